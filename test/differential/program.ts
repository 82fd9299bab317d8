// Turns a list of random numbers into a valid module that ends. A shorter list or smaller numbers give a simpler
// one, which is how fast-check shrinks a failure.
import { opcodes, typeName, type Opcode } from '../../packages/binary/src/index.ts';

type Type = string;

interface Signature {
  params: Type[];
  results: Type[];
}

const NUMBERS = ['i32', 'i32', 'i32', 'i32', 'i64', 'i64', 'f32', 'f64'];
const FUNCS = 4;
const CONSTANTS: Record<Type, string[]> = {
  i32: '0 1 2 3 4 8 -1 31 32 255 0x8000 0xffff 0x7fffffff -0x80000000 0x12345678 -0x1234567'.split(' '),
  i64: '0 1 -1 7 31 32 33 63 0xffffffff 0x100000000 0x7fffffffffffffff -0x8000000000000000 0x123456789abcdef1'.split(
    ' ',
  ),
  f32: '0 1 -0 -1.5 0.5 2.5 0.1 16777217 2147483648 -2147483904 1e-45 3e38 inf -inf nan'.split(' '),
  f64: '0 1 -0 -1.5 0.5 2.5 0.1 4294967296 -2147483649 9223372036854775808 5e-324 1e308 inf -inf nan'.split(' '),
};
const FIELDS = ['i8', 'i16', 'i32', 'i64', 'f32', 'f64', 'v128'];

/** Engines choose a NaN's bits, so these helpers fix them wherever they could be seen. */
const CANONICAL = `
  ${['f32', 'f64'].map((t) => `(func $${t} (param ${t}) (result ${t}) (select (local.get 0) (${t}.const nan) (${t}.eq (local.get 0) (local.get 0))))`).join('\n')}
  ${['f32x4', 'f64x2'].map((t) => `(func $${t} (param v128) (result v128) (v128.and (local.get 0) (${t}.eq (local.get 0) (local.get 0))))`).join('\n')}`;

const paramsOf = (op: Opcode): Type[] => op.type!.params.map(typeName);
const resultOf = (op: Opcode): Type => op.type!.results.map(typeName).join();
const USABLE = opcodes.filter(
  (op) => op.type && op.type.results.length < 2 && !/relaxed|const|wait|notify|fence|nop/.test(op.name),
);
const declare = ({ params, results }: Signature): string => `(param ${params.join(' ')}) (result ${results.join(' ')})`;

export interface Program {
  text: string;
  /** The parameters of each export `f0`, `f1`… */
  params: Type[][];
}

/** `latest` adds what Node 20's engine lacks: GC, try_table, and a second, 64-bit memory. */
export function program(tape: readonly number[], latest: boolean): Program {
  let position = 0;
  const below = (limit: number): number => (tape[position++] ?? 0) % limit;
  const pick = <T>(choices: readonly T[]): T => choices[below(choices.length)];
  const some = <T>(most: number, make: () => T): T[] => Array.from({ length: below(most + 1) }, make);
  const anyType = (): Type => (below(8) === 7 ? 'v128' : pick(NUMBERS));
  const signatures = Array.from({ length: FUNCS }, () => ({
    params: some(4, () => pick(NUMBERS)),
    results: some(2, () => pick(NUMBERS)),
  }));
  const ALL = ['i32', 'i32', 'i32', 'i64', 'i64', 'f32', 'f64', 'v128'];
  let func = 0;
  let locals: Type[] = [];
  /** What each enclosing label takes, innermost first. Null for those that may not be branched to. */
  let labels: (Type[] | null)[] = [];

  const indexOf = (types: Type[], type: Type): number => pick(types.flatMap((each, i) => (each === type ? [i] : [])));
  const constant = (type: Type): string =>
    type === 'v128'
      ? `v128.const i32x4 ${[0, 0, 0, 0].map(() => pick(CONSTANTS.i32)).join(' ')}`
      : `${type}.const ${pick(CONSTANTS[type])}`;
  const inside = (label: Type[] | null, body: () => string): string => {
    labels.unshift(label);
    const text = body();
    labels.shift();
    return text;
  };
  const values = (types: Type[], depth: number): string => types.map((type) => value(type, depth)).join(' ');
  const statements = (depth: number): string => some(3, () => statement(depth)).join('\n');
  const body = (results: Type[], depth: number): string => `${statements(depth)} ${values(results, depth)}`;
  const small = (depth: number, mask: number): string => `${value('i32', depth)} i32.const ${mask} i32.and`;
  const seen = (type: Type, depth: number): string => value(type, depth) + (type[0] === 'f' ? ` call $${type}` : '');

  function operation(results: Type, depth: number): string {
    const fitting = USABLE.filter((op) => resultOf(op) === results && (op.prefix === 0 || results === 'v128'));
    const op = pick(below(6) < 5 && fitting.length ? fitting : USABLE.filter((each) => resultOf(each) === results));
    const showsBits = /reinterpret|store|copysign|splat|replace/.test(op.name);
    const operands = paramsOf(op).map((type) => (showsBits ? seen : value)(type, depth));
    let immediates = op.lanes ? ` ${below(op.lanes)}` : '';
    if (op.immediates === 'bytes16') immediates = ` ${Array.from({ length: 16 }, () => below(32)).join(' ')}`;
    if (op.width) {
      const far = latest && below(5) === 4;
      const mask = op.name.includes('atomic') ? 0xf8 : below(40) === 39 ? -1 : 0xff;
      operands.unshift(below(8) === 7 ? 'i32.const 8' : small(depth, mask), far ? 'i64.extend_i32_u' : '');
      immediates = `${far ? ' $far' : ''} offset=${below(60) === 59 ? 65528 : 8 * below(4)}${immediates}`;
    }
    const shape = results === 'v128' && /^f\d+x\d/.exec(op.name);
    // Most divisors are made odd, or few programs would get far.
    const safely = /\.(div|rem)_/.test(op.name) && below(8) < 7 ? ` ${results}.const 1 ${results}.or` : '';
    const name = below(8) < 7 ? op.name.replace(/^(i\d+\.trunc)_f/, '$1_sat_f') : op.name;
    return `${operands.join(' ')}${safely} ${name}${immediates}${shape ? ` call $${shape[0]}` : ''}`;
  }

  function structured(results: Type[], depth: number): string {
    const params = below(4) === 3 ? [anyType()] : [];
    const type = declare({ params, results });
    const entry = values(params, depth);
    const take = (): string => params.map((param) => `local.set ${indexOf(locals, param)}`).join(' ');
    const arm = (): string => inside(results, () => `${take()} ${body(results, depth)}`);
    const thrown = (): string =>
      inside(results, () => `local.set ${indexOf(locals, 'i64')} drop ${body(results, depth)}`);
    switch (below(5)) {
      case 1:
        return `${entry} ${value('i32', depth)} if ${type} ${arm()} else ${arm()} end`;
      case 2: {
        const again =
          '(global.set $fuel (i32.sub (global.get $fuel) (i32.const 1))) (br_if 0 (i32.and (i32.gt_s (global.get $fuel) (i32.const 0)) (i32.and (global.get $fuel) (i32.const 1))))';
        return `loop ${inside(null, () => statements(depth))} ${again} end ${values(results, depth)}`;
      }
      case 3: {
        if (!latest)
          return `${entry} try ${type} ${arm()} catch $tag ${thrown()} ${below(2) ? `catch_all ${inside(results, () => body(results, depth))}` : ''} end`;
        const guarded = inside(results, () => inside(null, () => inside(results, () => body(results, depth))));
        const clause = `try_table (result ${results.join(' ')}) (catch $tag 0) ${guarded} end`;
        return `block (result ${results.join(' ')}) block (result i32 i64) ${clause} br 1 end ${thrown()} end`;
      }
      default:
        return `${entry} block ${type} ${arm()} end`;
    }
  }

  /** Calls go only to later functions, so they end. */
  function call(depth: number): { text: string; results: Type[] } | undefined {
    if (func === FUNCS - 1) return undefined;
    const callee = func + 1 + below(FUNCS - 1 - func);
    const { params, results } = signatures[callee];
    const tail = results.join() === signatures[func].results.join() && below(4) === 3 ? 'return_' : '';
    const slot = below(30) === 29 ? FUNCS + below(2) : callee;
    const how = below(2)
      ? `i32.const ${slot} ${tail}call_indirect ${declare({ params, results })}`
      : `${tail}call $f${callee}`;
    return { text: `${values(params, depth)} ${how}`, results };
  }

  function heapValue(type: Type, depth: number): string {
    const field = indexOf(
      FIELDS.map((each) => (/^i(8|16)$/.test(each) ? 'i32' : each)),
      type,
    );
    const sign = field < 2 ? pick(['_s', '_u']) : '';
    const stored = value(type, depth);
    if (below(2))
      return `global.get $struct ${stored} struct.set $struct ${field} global.get $struct struct.get${sign} $struct ${field}`;
    const cast = below(2) ? `extern.convert_any any.convert_extern ref.cast (ref $array${field})` : '';
    return `${stored} i32.const 3 array.new $array${field} ${cast} ${small(depth, below(9) === 8 ? 3 : 1)} array.get${sign} $array${field}`;
  }

  function value(type: Type, depth: number): string {
    const kind = depth > 0 ? below(20) : below(3);
    const next = depth - 1;
    if (kind === 0) return constant(type);
    if (kind < 4) return `local.get ${indexOf(locals, type)}`;
    if (kind < 12) return operation(type, next);
    if (kind < 14) return `${value(type, next)} local.tee ${indexOf(locals, type)}`;
    if (kind === 14) return `${values([type, type, 'i32'], next)} select`;
    if (kind === 15) return structured([type], next);
    // The value waits on the stack while others run, and may be a local that they change.
    if (kind === 16) return `${value(type, next)} ${statement(next)}`;
    if (kind === 17) return latest && below(2) ? heapValue(type, next) : `global.get ${indexOf(ALL, type)}`;
    const called = call(next);
    if (!called?.results.includes(type)) return operation(type, next);
    return called.results[0] === type
      ? called.text + ' drop'.repeat(called.results.length - 1)
      : `${called.text} local.set ${locals.indexOf(type)} drop local.get ${locals.indexOf(type)}`;
  }

  function branch(depth: number): string {
    const open = labels.flatMap((types, index) => (types ? [index] : []));
    const target = pick(open);
    const types = labels[target]!;
    if (below(3) < 2) return `${values([...types, 'i32'], depth)} br_if ${target}${' drop'.repeat(types.length)}`;
    const alike = open.filter((index) => labels[index]!.join() === types.join()).map((index) => index + 1);
    const guard = small(depth, 1);
    const leave = (): string => {
      const kind = below(4);
      if (kind === 0) return `${values(types, depth)} br ${target + 1}`;
      if (kind === 1) return `${values(signatures[func].results, depth)} return`;
      if (kind === 2) return `${values(['i32', 'i64'], depth)} throw $tag`;
      return `${values(types, depth)} ${small(depth, 3)} br_table ${some(3, () => pick(alike)).join(' ')} ${target + 1}`;
    };
    return `${guard} if ${inside(null, leave)} end`;
  }

  function statement(depth: number): string {
    const kind = depth > 0 ? below(14) : below(4);
    const next = depth - 1;
    const type = anyType();
    if (kind < 4) return `${value(type, depth)} local.set ${indexOf(locals, type)}`;
    if (kind < 7) return operation('', next);
    if (kind === 7) return `${seen(type, next)} global.set ${indexOf(ALL, type)}`;
    if (kind < 10) return branch(next);
    if (kind === 13) return `${small(next, 1)} if ${inside(null, () => values(['i32', 'i64'], next))} throw $tag end`;
    if (kind === 10)
      return `${[0, 0, 0].map(() => small(next, 127)).join(' ')} ${pick(['memory.copy', 'memory.fill'])}`;
    const results = some(2, anyType);
    const made = (kind === 11 && call(next)) || { text: structured(results, next), results };
    return `${made.text} ${made.results
      .map((each) => `local.set ${indexOf(locals, each)}`)
      .toReversed()
      .join(' ')}`;
  }

  /** Stores values from `address` on, so that the memory shows them. */
  const dump = (types: Type[], get: string, address: number): string =>
    types
      .map(
        (type, i) =>
          `i32.const ${address + 16 * i} ${get} ${i} ${type[0] === 'f' ? `call $${type}` : ''} ${type}.store`,
      )
      .join('\n');

  const funcs = signatures.map((signature, index) => {
    func = index;
    locals = [...signature.params, ...ALL];
    labels = [signature.results];
    const code = `${statement(4)}\n${statements(4)}\n${dump(locals, 'local.get', 1024 + 256 * index)}\n${values(signature.results, 3)}`;
    return `(func $f${index} (export "f${index}") ${declare(signature)} (local ${ALL.join(' ')})\n${code})`;
  });
  const heap = `
    (type $struct (struct ${FIELDS.map((field) => `(field (mut ${field}))`).join(' ')}))
    ${FIELDS.map((field, i) => `(type $array${i} (array (mut ${field})))`).join(' ')}
    (global $struct (ref $struct) (struct.new_default $struct))
    (memory $far (export "far") i64 1)`;
  const text = `(module
    (memory (export "memory") 1)
    (data (i32.const 0) "${Array.from({ length: 300 }, (_, i) => `\\${((i * i * 37 + 11) & 255).toString(16).padStart(2, '0')}`).join('')}")
    (table ${FUNCS + 1} funcref) (elem (i32.const 0) ${signatures.map((_, i) => `$f${i}`).join(' ')})
    (tag $tag (export "tag") (param i32 i64))
    ${ALL.map((type) => `(global (mut ${type}) (${constant(type)}))`).join(' ')}
    (global $fuel (mut i32) (i32.const 20))
    ${latest ? heap : ''}${CANONICAL}
    (func (export "dump") (global.set $fuel (i32.const 20)) ${dump(ALL, 'global.get', 4096)})
    ${funcs.join('\n')})`;
  return { text, params: signatures.map(({ params }) => params) };
}
