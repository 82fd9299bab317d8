// Random WIT types, each with a generator of its values in jco's conventions.
import fc from 'fast-check';

/** `wit` spells the type, given a function that declares a named one. `nullable`: `undefined` is one of its values. */
export interface RandomType {
  wit(declare: (keyword: string, members: string[]) => string): string;
  values: fc.Arbitrary<unknown>;
  typedArray?: { from(values: unknown[]): unknown };
  nullable?: boolean;
  isResult?: boolean;
}

const plain = (name, values, typedArray?): RandomType => ({ wit: () => name, values, typedArray });

function integer(name, typedArray): RandomType {
  const bits = BigInt(name.slice(1));
  const min = name[0] === 's' ? -(2n ** (bits - 1n)) : 0n;
  const values = fc.bigInt({ min, max: min + 2n ** bits - 1n });
  return plain(name, bits === 64n ? values : values.map(Number), typedArray);
}

const character = fc.string({ unit: 'binary', minLength: 1, maxLength: 1 });
const text = fc.oneof(
  fc.string(),
  fc.string({ unit: fc.constantFrom('a', 'é', 'ÿ', '\0') }),
  fc.string({ unit: fc.oneof(character, fc.constantFrom('a', '€')), maxLength: 80, size: 'max' }),
);

const keys = [
  plain('bool', fc.boolean()),
  plain('char', character),
  plain('string', text),
  ...Object.entries({
    u8: Uint8Array,
    s8: Int8Array,
    u16: Uint16Array,
    s16: Int16Array,
    u32: Uint32Array,
    s32: Int32Array,
    u64: BigUint64Array,
    s64: BigInt64Array,
  }).map(([name, typedArray]) => integer(name, typedArray)),
];
const primitives = [...keys, plain('f32', fc.float(), Float32Array), plain('f64', fc.double(), Float64Array)];

/** Labels of two words, so that the change to camel case shows. */
const labels = (count) => Array.from({ length: count }, (_, index) => `my-item${index}`);
const key = (index) => `myItem${index}`;
const object = (members) =>
  fc.record(Object.fromEntries(members.map((values, index) => [key(index), values])), { noNullPrototype: true });
const tagged = (tag, type?) => (type ? type.values.map((val) => ({ tag, val })) : fc.constant({ tag }));

const flags = (count): RandomType => ({
  wit: (declare) => declare('flags', labels(count)),
  values: object(labels(count).map(() => fc.boolean())),
});

const enumeration = (count): RandomType => ({
  wit: (declare) => declare('enum', labels(count)),
  values: fc.constantFrom(...labels(count)),
});

const list = (element: RandomType): RandomType => ({
  wit: (declare) => `list<${element.wit(declare)}>`,
  values: fc.array(element.values, { maxLength: 4 }).map((items) => element.typedArray?.from(items) ?? items),
});

const fixedList = (element: RandomType, length): RandomType => ({
  wit: (declare) => `list<${element.wit(declare)}, ${length}>`,
  values: fc.array(element.values, { minLength: length, maxLength: length }),
});

const map = (from: RandomType, to: RandomType): RandomType => ({
  wit: (declare) => `map<${from.wit(declare)}, ${to.wit(declare)}>`,
  values: fc.array(fc.tuple(from.values, to.values), { maxLength: 3 }).map((entries) => new Map(entries)),
});

const tuple = (elements: RandomType[]): RandomType => ({
  wit: (declare) => `tuple<${elements.map((element) => element.wit(declare)).join(', ')}>`,
  values: fc.tuple(...elements.map(({ values }) => values)),
});

const record = (fields: RandomType[]): RandomType => ({
  wit: (declare) =>
    declare(
      'record',
      labels(fields.length).map((label, index) => `${label}: ${fields[index].wit(declare)}`),
    ),
  values: object(fields.map(({ values }) => values)),
});

const variant = (cases: (RandomType | undefined)[]): RandomType => ({
  wit: (declare) =>
    declare(
      'variant',
      labels(cases.length).map((label, index) => (cases[index] ? `${label}(${cases[index].wit(declare)})` : label)),
    ),
  values: fc.oneof(...labels(cases.length).map((label, index) => tagged(label, cases[index]))),
});

const option = (element: RandomType): RandomType => ({
  wit: (declare) => `option<${element.wit(declare)}>`,
  values: element.nullable
    ? fc.oneof(tagged('none'), tagged('some', element))
    : fc.option(element.values, { nil: undefined, freq: 3 }),
  nullable: !element.nullable,
});

const result = (ok?: RandomType, error?: RandomType): RandomType => ({
  wit: (declare) =>
    error ? `result<${ok?.wit(declare) ?? '_'}, ${error.wit(declare)}>` : ok ? `result<${ok.wit(declare)}>` : 'result',
  values: fc.oneof(tagged('ok', ok), tagged('err', error)),
  isResult: true,
});

/** Types nested up to `depth`. The sizes of flags and enums lie on both sides of each change of width. */
export function randomTypes(depth: number): fc.Arbitrary<RandomType> {
  const leaf = fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...primitives) },
    fc.constantFrom(1, 8, 9, 16, 17, 32).map(flags),
    fc.constantFrom(1, 3, 256, 257).map(enumeration),
  );
  if (depth === 0) return leaf;
  const inner = randomTypes(depth - 1);
  const maybe = fc.option(inner, { nil: undefined });
  const several = (item) => fc.array(item, { minLength: 1, maxLength: 5 });
  return fc.oneof(
    { weight: 3, arbitrary: leaf },
    inner.map(list),
    inner.map(option),
    several(inner).map(tuple),
    several(inner).map(record),
    { weight: 2, arbitrary: several(maybe).map(variant) },
    fc.tuple(maybe, maybe).map((parts) => result(...parts)),
    fc.tuple(inner, fc.integer({ min: 1, max: 4 })).map((parts) => fixedList(...parts)),
    fc.tuple(fc.constantFrom(...keys), inner).map((parts) => map(...parts)),
  );
}
