// The little that the runner reads and writes of the binary format. It shares no code with what it tests.

const I32 = 0x7f;
const I64 = 0x7e;
const F32 = 0x7d;
const F64 = 0x7c;
export const V128 = 0x7b;
const ANYREF = 0x6e;
export const TYPE_CODE = { i32: I32, i64: I64, f32: F32, f64: F64, v128: V128 };
export const isExn = (t) => t === 0x69 || t === 0x74;
const HUGE_PAGES = 16384;
const MAX_TABLE = 10_000_000;

// The shells of other engines have no TextDecoder.
const decodeUtf8 = (bytes) =>
  decodeURIComponent(Array.from(bytes, (b) => `%${b.toString(16).padStart(2, '0')}`).join(''));

/** Reads what the runner needs from a valid binary: signatures of exports, and whether it is huge. */
export function describe(bytes) {
  let p = 8,
    huge = false,
    overLimit = false;
  const types = [],
    funcs = [],
    signatures = new Map();
  const leb = () => {
    let v = 0,
      k = 1,
      b;
    do {
      b = bytes[p++];
      v += (b & 127) * k;
      k *= 128;
    } while (b & 128);
    return v;
  };
  const vec = (item) => Array.from({ length: leb() }, item);
  const name = () => {
    const n = leb();
    return decodeUtf8(bytes.subarray(p, (p += n)));
  };
  const valtype = () => {
    // null stands for a type that a wrapper cannot name
    const t = bytes[p++];
    if (t !== 0x63 && t !== 0x64) return t;
    if (bytes[p] === 0x62) p++;
    const first = bytes[p];
    leb();
    return t === 0x63 && first >= 0x69 && first <= 0x74 ? first : null;
  };
  const limits = () => {
    const flags = leb(),
      min = leb(),
      max = flags & 1 ? leb() : min;
    return { min: flags & 8 ? min * 2 ** (leb() - 16) : min, max };
  };
  const subtype = () => {
    let form = bytes[p++];
    if (form === 0x50 || form === 0x4f) {
      vec(leb);
      form = bytes[p++];
    }
    while (form === 0x4c || form === 0x4d) {
      leb();
      form = bytes[p++];
    }
    const field = () => {
      valtype();
      p++;
    };
    if (form === 0x60) return types.push({ params: vec(valtype), results: vec(valtype) });
    if (form === 0x5f) vec(field);
    else field();
    types.push(undefined);
  };
  const importDesc = [
    () => funcs.push(leb()),
    () => {
      valtype();
      limits();
    },
    limits,
    () => {
      valtype();
      p++;
    },
    () => {
      p++;
      leb();
    },
  ];
  while (p < bytes.length) {
    const id = bytes[p++],
      size = leb(),
      end = p + size;
    if (id === 1) vec(() => (bytes[p] === 0x4e ? (p++, vec(subtype)) : subtype()));
    if (id === 2)
      vec(() => {
        name();
        name();
        importDesc[bytes[p++] & 7]();
      });
    if (id === 3) vec(() => funcs.push(leb()));
    if (id === 4)
      for (let n = leb(); n-- && bytes[p] !== 0x40;) {
        valtype();
        if (limits().min > MAX_TABLE) overLimit = true;
      }
    if (id === 5)
      vec(() => {
        const { min, max } = limits();
        huge ||= min >= HUGE_PAGES;
        overLimit ||= max >= 2 ** 37;
      });
    if (id === 7)
      vec(() => {
        const n = name(),
          kind = bytes[p++],
          i = leb();
        if (kind === 0) signatures.set(n, types[funcs[i]]);
      });
    p = end;
  }
  return { signatures, huge, overLimit };
}

const u32 = (n) => (n < 128 ? [n] : [(n & 127) | 128, ...u32(n >>> 7)]);
const sized = (bytes) => [...u32(bytes.length), ...bytes];
const vector = (items) => [...u32(items.length), ...items.flat()];
const ascii = (s) => sized([...s].map((c) => c.charCodeAt(0)));
const funcType = (params, results) => [0x60, ...sized(params), ...sized(results)];
const encode = (sections) =>
  Uint8Array.from([
    0,
    97,
    115,
    109,
    1,
    0,
    0,
    0,
    ...Object.entries(sections).flatMap(([id, items]) => [Number(id), ...sized(vector(items))]),
  ]);

/** Imports m.x (a function, or a global if `mutable` is given) and exports `run`, over integers. */
export function wrapperBytes({ params, results }, mutable) {
  const carrier = (t) => (t === F32 || isExn(t) ? [I32] : t === F64 ? [I64] : t === V128 ? [I64, I64] : [t]);
  const outer = params.flatMap(carrier),
    code = [],
    isGlobal = mutable !== undefined;
  let next = 0;
  const arg = () => [0x20, ...u32(next++)];
  for (const t of params) {
    if (isExn(t)) {
      next++;
      code.push(0xd0, t);
    } else
      code.push(
        ...arg(),
        ...(t === F32 ? [0xbe] : t === F64 ? [0xbf] : t === V128 ? [0xfd, 0x12, ...arg(), 0xfd, 0x1e, 1] : []),
      );
  }
  code.push(isGlobal ? 0x23 : 0x10, 0);
  for (let i = results.length; i--;) code.push(0x21, ...u32(next + i));
  results.forEach((t, i) => {
    const get = [0x20, ...u32(next + i)];
    code.push(
      ...get,
      ...(t === F32
        ? [0xbc]
        : t === F64
          ? [0xbd]
          : isExn(t)
            ? [0xd1]
            : t === V128
              ? [0xfd, 0x1d, 0, ...get, 0xfd, 0x1d, 1]
              : []),
    );
  });
  return encode({
    1: [funcType(outer, results.flatMap(carrier)), funcType(params, results)],
    2: [[...ascii('m'), ...ascii('x'), ...(isGlobal ? [3, results[0], mutable] : [0, 1])]],
    3: [[0]],
    7: [[...ascii('run'), 0, isGlobal ? 0 : 1]],
    10: [sized([...vector(results.map((t) => [1, t])), ...code, 0x0b])],
  });
}

export const HEAP_TYPES = { eq: 0x6d, i31: 0x6c, struct: 0x6b, array: 0x6a };
export const refTesterBytes = () =>
  encode({
    1: [funcType([ANYREF], [I32])],
    3: Object.keys(HEAP_TYPES).map(() => [0]),
    7: Object.keys(HEAP_TYPES).map((n, i) => [...ascii(n), 0, i]),
    10: Object.values(HEAP_TYPES).map((t) => sized([0, 0x20, 0, 0xfb, 0x14, t, 0x0b])),
  });
