import { expect, it } from 'vitest';
import { extensionsOf } from '../src/extensions/adopt.ts';
import { Engine, UsageError } from '../src/index.ts';
import { prepareModule } from '../src/loading/prepare.ts';
import { checkOption, ENGINE_RULES, REWRITE_OPTIONS, rewriteOptions } from '../src/options.ts';
import { lackingOptions } from '../src/options/engine.ts';
import { TABLE } from '../src/options/table.ts';
import { extensionsFor } from '../src/options/transforms.ts';
import { wat } from '../../../test/support/index.ts';
import { expectError, thrown } from './support.ts';

it('has the light columns of the table in facts.generated.ts', async () => {
  const rows = Object.entries(TABLE).map(([name, { passes: _, extensions: __, ...facts }]) => {
    const columns = Object.entries(facts).map(([column, value]) => `${column}: ${JSON.stringify(value)}`);
    return `  ${name}: { ${columns.join(', ').replaceAll('"', "'")} },`;
  });
  const text = [
    '// Generated from table.ts by `npx vitest run options -u`.',
    "import type { OptionFacts } from './row.ts';",
    "import type { EngineOptions } from './types.ts';",
    '',
    'export const FACTS: Readonly<Record<keyof EngineOptions, OptionFacts>> = {',
    ...rows,
    '};\n',
  ];
  await expect(text.join('\n')).toMatchFileSnapshot('../src/options/facts.generated.ts');
});

const SAMPLES = { fuelCosts: { nop: 3 }, maxCallDepth: 10 };
const turnedOn = (name) => ({ [name]: SAMPLES[name] ?? true });

it.each(REWRITE_OPTIONS)('`%s` changes the bytes, and is recorded in the image', async (name) => {
  const source = await wat(`(module (memory 1024)
    (func (export "f") (param f32) nop (loop (f32.store (memory.grow (i32.const 0)) (f32.sqrt (local.get 0))))))`);
  const base = { fuelCosts: { fuel: true }, trackWrites: { snapshots: true } }[name] ?? {};
  const { bytes, info } = prepareModule(source, { ...base, ...turnedOn(name) });
  expect(bytes).not.toEqual(prepareModule(source, base).bytes);
  expect(lackingOptions(JSON.parse(JSON.stringify(info.rewrite.options)), turnedOn(name))).toEqual([]);
  expect(lackingOptions(base, turnedOn(name))).toContain(name);
});

it('has the extensions of the table in extensions.generated.ts', async () => {
  const entries = extensionsFor(Object.assign({}, ...REWRITE_OPTIONS.map(turnedOn))).slice(1);
  const neededBy = (entry) => Object.keys(TABLE).filter((name) => TABLE[name].extensions?.includes(entry));
  const text = [
    '// Generated from table.ts by `npx vitest run options -u`.',
    ...entries.map(({ name, file }) => `import { ${name} } from '../extensions/${file}.ts';`),
    "import type { EngineOptions } from './types.ts';",
    '',
    'export const EXTENSIONS: readonly { extension: object; neededBy: readonly (keyof EngineOptions)[] }[] = [',
    ...entries.map((entry) => `  { extension: ${entry.name}, neededBy: ['${neededBy(entry).join("', '")}'] },`),
    '];\n',
  ];
  await expect(text.join('\n')).toMatchFileSnapshot('../src/options/extensions.generated.ts');
});

it.each([
  { suspend: true, profile: true },
  { limits: true, fuel: true },
])('gives %j one order of extensions, built in or not', (options) => {
  const names = extensionsFor(options).map(({ name }) => name);
  expect(names.slice(0, 2)).toEqual(['combining', 'metering']);
  expect(
    extensionsOf(options)
      .slice(1)
      .map(({ name }) => name),
  ).toEqual(names.slice(1));
});

it.each([
  [{ suspend: 'false' }, "the option `suspend` must be a boolean, but is 'false'"],
  [{ snapshots: {} }, 'the option `snapshots` must be a boolean, but is an object'],
  [{ maxCallDepth: 1.5 }, 'the option `maxCallDepth` must be a whole number of 1 or more, but is 1.5'],
  [{ features: { gc: 0 } }, 'the option `features.gc` must be a boolean, but is 0'],
  [{ features: { smid: false } }, 'unknown option `features.smid`. Did you mean `simd`?'],
  [{ fuelCosts: { nop: '2' } }, "the option `fuelCosts['nop']` must be a number, but is '2'"],
  [{ backend: 'jit' }, "the option `backend` must be 'auto', 'native', 'js' or 'interpreter', but is 'jit'"],
])('refuses %j in the same words for an Engine and for a build', (options, message) => {
  const [[name, value]] = Object.entries(options);
  expectError(
    thrown(() => new Engine(options)),
    UsageError,
    'InvalidOption',
    message,
  );
  expect(() => checkOption(value, ENGINE_RULES[name], name)).toThrow(message);
});

it.each([
  [
    { fuel: 1000, deadline: 1, limits: 'true' },
    { fuel: true, deadline: true, limits: true },
  ],
  [{ suspend: '1' }, { suspend: true, snapshots: true }],
  [{ fuel: 0, suspend: null, snapshots: '', maxCallDepth: 0, fuelCosts: null, features: null }, {}],
  [{ maxCallDepth: Infinity, features: { gc: 1, simd: undefined } }, { maxCallDepth: 2 ** 31 - 1 }],
])('reads %j from an untyped caller', (options, meaning) => {
  expect(rewriteOptions(new Engine(options).config)).toEqual(meaning);
});

it('gives one key to options that mean the same', () => {
  const key = (options) => JSON.stringify(rewriteOptions(options));
  expect(key({ suspend: 1, fuelCosts: { nop: 1, drop: 2 }, limits: false })).toBe(
    key({ fuelCosts: { drop: 2, nop: 1 }, snapshots: true, suspend: true }),
  );
});
