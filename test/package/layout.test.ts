// The shape of the source, where the linter cannot see it. The linter forbids circles of value imports.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript-api';
import { expect, test } from 'vitest';
import { root } from '../support/index.ts';

const packages = join(root, 'packages');
const nameOf = (file) => relative(packages, file).replaceAll('\\', '/');
const packageOf = (name) => name.split('/')[0];

/** The text of each source file, by its name from packages/. */
const sources = new Map(
  readdirSync(packages)
    .flatMap((name) =>
      readdirSync(join(packages, name, 'src'), { recursive: true }).map((file) => join(packages, name, 'src', file)),
    )
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [nameOf(file), readFileSync(file, 'utf8')]),
);

function resolveImport(specifier, importer) {
  if (specifier.startsWith('.')) return nameOf(resolve(packages, dirname(importer), specifier));
  const [, name, path = 'index'] = /^@wasmport\/([^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  return name && `${name}/src/${path}.ts`;
}

/** What each file imports: types and `import()` too. */
const imports = new Map(
  [...sources].map(([name, text]) => [
    name,
    ts
      .preProcessFile(text)
      .importedFiles.map(({ fileName }) => resolveImport(fileName, name))
      .filter((target) => sources.has(target)),
  ]),
);

function reachableFrom(start) {
  const seen = new Set(imports.get(start));
  for (const name of seen) for (const target of imports.get(name)) seen.add(target);
  return seen;
}

test('no circle of imports has more than eight files', () => {
  const reach = new Map([...sources.keys()].map((name) => [name, reachableFrom(name)]));
  const circles = [...reach].map(([name, others]) => [...others].filter((other) => reach.get(other).has(name)).sort());
  expect(reach.get('plugin/src/vite.ts')).toContain('binary/src/decode.ts');
  expect([...new Set(circles.filter((circle) => circle.length > 8).map((circle) => circle.join(' ')))]).toEqual([]);
});

test('other packages enter the runtime by at most ten files', () => {
  const entries = new Set(
    [...imports]
      .filter(([name]) => packageOf(name) !== 'runtime')
      .flatMap(([, targets]) => targets.filter((target) => packageOf(target) === 'runtime')),
  );
  expect(entries).toContain('runtime/src/index.ts');
  expect(entries.size, [...entries].join(' ')).toBeLessThanOrEqual(10);
});

test('no folder has more than 26 files', () => {
  const counts = new Map();
  for (const name of sources.keys()) counts.set(dirname(name), (counts.get(dirname(name)) ?? 0) + 1);
  expect([...counts].filter(([, count]) => count > 26)).toEqual([]);
});

test('at most eight symbols are registered for other copies of wasmport', () => {
  const keys = [...sources.values()].flatMap((text) => text.match(/(?<=Symbol\.for\(.)wasmport[^'"`]*/g) ?? []);
  expect(keys.length).toBeGreaterThan(0);
  expect(new Set(keys).size, [...new Set(keys)].join(' ')).toBeLessThanOrEqual(8);
});
