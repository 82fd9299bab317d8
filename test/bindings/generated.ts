/** Generates C structs and signatures, with values for them and what the C code makes of those. */
import fc from 'fast-check';

const integer = (c, array, min, max) => ({
  c,
  array,
  values: fc.integer({ min, max }),
  bits: (value) => BigInt(value),
});
const wide = (c, array, min, max) => ({ c, array, values: fc.bigInt({ min, max }), bits: (value) => value });
const floatBits = (value) => new BigUint64Array(Float64Array.of(value).buffer)[0];

const SCALARS = [
  integer('int8_t', Int8Array, -128, 127),
  integer('uint8_t', Uint8Array, 0, 255),
  integer('int16_t', Int16Array, -32768, 32767),
  integer('uint16_t', Uint16Array, 0, 65535),
  integer('int32_t', Int32Array, -(2 ** 31), 2 ** 31 - 1),
  integer('uint32_t', Uint32Array, 0, 2 ** 32 - 1),
  integer('enum Level', Int32Array, -1, 7),
  wide('int64_t', BigInt64Array, -(2n ** 63n), 2n ** 63n - 1n),
  wide('uint64_t', BigUint64Array, 0n, 2n ** 64n - 1n),
  { c: 'float', array: Float32Array, values: fc.float({ noNaN: true }), bits: floatBits, isFloat: true },
  { c: 'double', array: Float64Array, values: fc.double({ noNaN: true }), bits: floatBits, isFloat: true },
  { c: 'bool', values: fc.boolean(), bits: (value) => BigInt(value) },
].map(({ c, array, values, bits, isFloat }) => ({
  c,
  array,
  values,
  declare: (name) => `${c} ${name}`,
  fold: (place) => `mix(${isFloat ? `bits(${place})` : place});`,
  words: (value) => [bits(value)],
}));

const TEXT = {
  hasText: true,
  values: fc.string({ unit: 'binary', maxLength: 20 }).filter((text) => !text.includes('\0')),
  declare: (name) => `const char *${name}`,
  fold: (place) => `for (const char *c = ${place}; *c; c++) mix((uint8_t)*c);`,
  words: (text) => [...Buffer.from(text)].map(BigInt),
};

let loops = 0;
function sequence(element, lengths, count) {
  return {
    hasText: element.hasText,
    values: fc.array(element.values, lengths).map((list) => element.array?.from(list) ?? list),
    fold(place) {
      const index = `i${loops++}`;
      return `for (size_t ${index} = 0; ${index} < ${count(place)}; ${index}++) { ${element.fold(`${place}[${index}]`)} }`;
    },
    words: (list) => [...list].flatMap(element.words),
  };
}

const fixed = (element, length) => ({
  ...sequence(element, { minLength: length, maxLength: length }, () => length),
  declare: (name) => element.declare(`${name}[${length}]`),
});

const slice = (element) => ({
  ...sequence(element, { maxLength: 40 }, (place) => `${place}_len`),
  declare: (name) => `const ${element.declare(`*${name}`)}, size_t ${name}_len`,
  pass: (name) => `${name}, ${name}_len`,
});

function struct(name, fields, attribute) {
  return {
    hasText: fields.some((field) => field.hasText),
    definition: `typedef struct ${attribute} { ${fields.map((field, i) => `${field.declare(`f${i}`)};`).join(' ')} } ${name};`,
    values: fc
      .tuple(...fields.map(({ values }) => values))
      .map((list) => Object.fromEntries(list.map((value, i) => [`f${i}`, value]))),
    declare: (variable) => `${name} ${variable}`,
    fold: (place) => fields.map((field, i) => field.fold(`${place}.f${i}`)).join(' '),
    words: (value) => fields.flatMap((field, i) => field.words(value[`f${i}`])),
  };
}

/** What `take_hash` gives after these words were mixed in. */
export const hashOf = (words) =>
  words.reduce((hash, word) => BigInt.asUintN(64, hash * 1099511628211n + word + 1n), 0n);

/**
 * Each function hashes its arguments field by field, passes them to a callback, hashes what that returns, and returns
 * it. So C itself says where every value lies, in both directions.
 */
export function generate(seed, count) {
  const dice = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 60 * count });
  const below = (limit) => dice.pop() % limit;
  const pick = (list) => list[below(list.length)];
  const structs = [];
  const value = () => (structs.length > 0 && below(3) === 0 ? pick(structs.slice(0, 10)) : pick(SCALARS));
  function field() {
    const kind = below(10);
    if (kind === 0) return TEXT;
    return kind === 1
      ? fixed(fixed(pick(SCALARS), 1 + below(2)), 1 + below(2))
      : kind < 4
        ? fixed(value(), 1 + below(3))
        : value();
  }
  while (structs.length < count / 2) {
    const attribute = ['__attribute__((packed))', '__attribute__((aligned(16)))'][below(10)] ?? '';
    structs.push(struct(`S${structs.length}`, Array.from({ length: pick([1, 1, 2, 3, 5]) }, field), attribute));
  }
  const functions = Array.from({ length: count }, (_, index) => {
    const param = () => [() => TEXT, () => slice(value()), () => pick(SCALARS)][below(6)]?.() ?? pick(structs);
    const params = Array.from({ length: below(6) }, param);
    // A string in a result of the host's is the guest's to free.
    const result = below(3) ? pick(structs.filter(({ hasText }) => !hasText)) : pick(SCALARS);
    const list = params.map((type, i) => type.declare(`p${i}`));
    const source = `${result.declare(`f${index}`)}(${[result.declare(`(*back)(${list.join(', ') || 'void'})`), ...list].join(', ')}) {
      ${params.map((type, i) => type.fold(`p${i}`)).join('\n')}
      ${result.declare('result')} = back(${params.map((type, i) => type.pass?.(`p${i}`) ?? `p${i}`).join(', ')});
      ${result.fold('result')}
      return result;
    }`;
    return { name: `f${index}`, params, result, source };
  });
  const source = `#include <stdbool.h>
    #include <stddef.h>
    #include <stdint.h>
    enum Level { LOW = -1, HIGH = 7 };
    static uint64_t hash;
    __attribute__((noinline)) static void mix(uint64_t word) { hash = hash * 1099511628211 + word + 1; }
    static uint64_t bits(double value) { union { double value; uint64_t bits; } both = {value}; return both.bits; }
    uint64_t take_hash(void) { uint64_t taken = hash; hash = 0; return taken; }
    ${structs.map(({ definition }) => definition).join('\n')}
    ${functions.map((each) => each.source).join('\n')}`;
  return { source, functions };
}
