import { resolve } from 'node:path';
import { decodeModule } from '@wasmport/binary';
import type { Bound } from '@wasmport/bindings';
import { replaceFile } from '@wasmport/build/declarations/files';
import { displayPath } from '@wasmport/build/diagnostics';
import type { ComponentSource, ModuleSource, Source } from '@wasmport/build/input/read';
import type { ExternType } from '@wasmport/runtime';
import { printable } from '@wasmport/runtime/errors';
import { describeModule } from '@wasmport/runtime/prepare';
import { Misuse, type Arguments } from './command.ts';
import { openProject, readInput, workOn } from './input.ts';
import { boundOf, inspectBindings } from './inspect-bindings.ts';
import { count, type Inspection, list, print, printJson, report } from './output.ts';
import { type Breakdown, breakDown, type Sized } from './size/breakdown.ts';
import { printTreemap } from './size/treemap.ts';
import { printWit } from './wit.ts';

function describeType({ kind, type }: ExternType): string {
  if (kind === 'function') return `(${type.params.join(', ')}) -> (${type.results.join(', ')})`;
  if (kind === 'tag') return `(${type.params.join(', ')})`;
  if (kind === 'global') return `${type.mutable ? 'mut ' : ''}${type.value}`;
  const range = `${type.minimum}..${type.maximum ?? ''} ${kind === 'table' ? type.element : 'pages'}`;
  const more =
    kind === 'memory' ? [type.shared && 'shared', type.pageSize && `of ${count(type.pageSize, 'byte')}`] : [];
  return [range, type.address && '64-bit', ...more].filter(Boolean).join(', ');
}

function sizeTable(title: string, items: readonly Sized[], total: number, top: number): string {
  const rows = items
    .slice(0, top)
    .map(({ size, name }) => [
      size.toLocaleString('en'),
      `${((100 * size) / total).toFixed(1)}%`,
      name.length > 120 ? `${name.slice(0, 117)}...` : name,
    ]);
  const shown = items.length > top ? ` (the largest ${top} of ${items.length.toLocaleString('en')})` : '';
  return list(`${title}, in bytes${shown}`, rows);
}

function printSizes({ sections, functions }: Breakdown, total: number, top: number): string[] {
  const named = sections.map(({ name, size, custom }) => ({ name: custom ? `${name} (custom)` : name, size }));
  const numbered = functions.map(({ index, name = '', size }) => ({ name: `#${index} ${name}`, size }));
  return [sizeTable('Sections', named, total, Infinity), sizeTable('Functions', numbered, total, top)];
}

function printOrigins({ crates, sources }: Breakdown, total: number, top: number): string[] {
  const hint = 'Source files: unknown. Build it with debug information, such as `clang -g` or `debug = true` in Cargo.';
  return [
    ...(crates.length > 0 ? [sizeTable('Crates and namespaces', crates, total, top)] : []),
    sources.length > 0 ? sizeTable('Source files', sources, total, top) : hint,
  ];
}

function inspectModule({ module }: ModuleSource, bound: Bound | undefined): Inspection {
  const { imports, exports } = describeModule(module);
  const importRows = imports.map((entry) => [entry.kind, `${entry.module}.${entry.name}`, describeType(entry)]);
  const exportRows = exports.map((entry) => [entry.kind, entry.name, describeType(entry)]);
  const bindings = bound && inspectBindings(bound);
  return {
    json: { imports, exports, ...bindings?.json },
    paragraphs: [list('Imports', importRows), list('Exports', exportRows), ...(bindings?.paragraphs ?? [])],
  };
}

function inspectComponent({ component: { type } }: ComponentSource): Inspection {
  const [imports, exports] = [type.imports, type.exports].map((externs) =>
    externs.map(({ name, type }) => ({ name, kind: type.kind })),
  );
  const wit = printWit(type);
  return { json: { imports, exports, wit }, paragraphs: [wit.trimEnd()] };
}

/** The sizes in each core module. */
function sizesOf(source: Source): (Breakdown & { size: number })[] {
  if (source.kind === 'module') return [{ size: source.bytes.length, ...breakDown(source.module, source.lines) }];
  return source.component.modules.map((core, index) => ({
    size: core.length,
    ...breakDown(decodeModule(core), source.lines?.[index]),
  }));
}

/** Where the bytes come from is given only on request. */
function sizesAsJson(
  { size, sections, functions, crates, sources }: Breakdown & { size: number },
  withOrigins: boolean,
): object {
  if (withOrigins) return { size, sections, functions, crates, sources };
  return { size, sections, functions: functions.map(({ index, name, size }) => ({ index, name, size })) };
}

export default async function inspect(args: Arguments): Promise<number> {
  const file = resolve(args.file());
  const [page, bySize] = [args.get('html'), args.has('size') || args.has('html')];
  const top = args.get('top') ?? (bySize ? '20' : '10');
  if (!/^\d+$/.test(top)) throw new Misuse(`--top must be a whole number, but is "${top}"`);
  if (page !== undefined && !/\.html?$/i.test(page))
    throw new Misuse(`--html must name an .html file, but is "${page}"`);
  const project = await openProject();
  const source = await workOn('Reading', file, () => readInput(project, file));
  const { json, paragraphs } =
    source.kind === 'module' ? inspectModule(source, boundOf(project, file, source)) : inspectComponent(source);
  const modules = sizesOf(source);

  const { kind } = source;
  const [name, size, features] = [displayPath(file, project.root), source.bytes.length, [...source.features].sort()];
  if (args.has('json')) {
    const sizes = modules.map((module) => sizesAsJson(module, bySize));
    printJson({ file: name, kind, size, features, ...json, ...(kind === 'module' ? sizes[0] : { modules: sizes }) });
  } else {
    const heading = `${printable(name)}: ${kind === 'module' ? 'core module' : kind}, ${count(size, 'byte')}`;
    const sizes = modules.flatMap((module, index) => [
      ...(kind === 'module' ? [] : [`Core module ${index}: ${count(module.size, 'byte')}`]),
      ...printSizes(module, size, +top),
      ...(bySize ? printOrigins(module, size, +top) : []),
    ]);
    const overview = [`${heading}\nFeatures beyond Wasm 1.0: ${features.join(', ') || 'none'}`, ...paragraphs];
    print([...(bySize ? [heading] : overview), ...sizes].join('\n\n'));
  }
  if (page !== undefined) {
    await replaceFile(resolve(page), printTreemap(name, size, modules));
    report(`Wrote ${page}`);
  }
  return 0;
}
