import { resolve } from 'node:path';
import { decodeModule, readNames, type WasmModule } from '@wasmport/binary';
import { type Bound, type DescribedFunction, spellSignature, spellStruct } from '@wasmport/bindings';
import { BuildError, displayPath } from '@wasmport/build/diagnostics';
import { bindSource } from '@wasmport/build/input/bindings';
import type { Project } from '@wasmport/build/project';
import type { ComponentSource, ModuleSource } from '@wasmport/build/input/read';
import type { ExternType } from '@wasmport/runtime';
import { printable } from '@wasmport/runtime/errors';
import { describeModule } from '@wasmport/runtime/prepare';
import { Misuse, type Arguments } from './command.ts';
import { openProject, readInput, workOn } from './input.ts';
import { count, print, printJson, table } from './output.ts';
import { printWit } from './wit.ts';

interface Sized {
  name?: string;
  /** In bytes. */
  size: number;
}

interface Sizes {
  sections: Sized[];
  /** Largest first. */
  functions: (Sized & { index: number })[];
}

interface BoundRow {
  name: string;
  /** Absent for a function that stays raw. */
  signature?: string;
  notes: string[];
}

/** The part of a report that both kinds of file have. */
interface Inspection {
  json: object;
  paragraphs: string[];
}

function sizesOf(module: WasmModule): Sizes {
  const exported = module.exports.filter(({ kind }) => kind === 'function').reverse();
  const names = new Map([...exported.map(({ index, name }) => [index, name] as const), ...readNames(module).funcs]);
  const functions = module.funcs.flatMap(({ body }, index) =>
    body ? [{ index, name: names.get(index), size: body.length }] : [],
  );
  return {
    sections: module.sections.map(({ id, name, size }) => ({ name, size, ...(id === 0 && { custom: true }) })),
    functions: functions.sort((a, b) => b.size - a.size),
  };
}

function describeType({ kind, type }: ExternType): string {
  if (kind === 'function') return `(${type.params.join(', ')}) -> (${type.results.join(', ')})`;
  if (kind === 'tag') return `(${type.params.join(', ')})`;
  if (kind === 'global') return `${type.mutable ? 'mut ' : ''}${type.value}`;
  const range = `${type.minimum}..${type.maximum ?? ''} ${kind === 'table' ? type.element : 'pages'}`;
  const more =
    kind === 'memory' ? [type.shared && 'shared', type.pageSize && `of ${count(type.pageSize, 'byte')}`] : [];
  return [range, type.address && '64-bit', ...more].filter(Boolean).join(', ');
}

const list = (title: string, rows: string[][]): string => `${title}:${rows.length > 0 ? `\n${table(rows)}` : ' none'}`;

function printSizes({ sections, functions }: Sizes, total: number, top: number): string[] {
  const row = (size: number, name: string): string[] => [
    size.toLocaleString('en'),
    `${((100 * size) / total).toFixed(1)}%`,
    name.length > 120 ? `${name.slice(0, 117)}...` : name,
  ];
  const sectionRows = sections.map((entry) => row(entry.size, `${entry.name}${'custom' in entry ? ' (custom)' : ''}`));
  const functionRows = functions.slice(0, top).map(({ size, index, name = '' }) => row(size, `#${index} ${name}`));
  const shown = functions.length > top ? ` (the largest ${top} of ${functions.length.toLocaleString('en')})` : '';
  return [list('Sections, in bytes', sectionRows), list(`Functions, in bytes${shown}`, functionRows)];
}

/** Signatures as the `bindings` option declares them, so that one can be copied there and corrected. */
function inspectBindings({ exports, imports, members }: Bound): Inspection {
  const describe = ({ module, name, signature, notes }: DescribedFunction): BoundRow => ({
    name: module === undefined ? name : `${module}.${name}`,
    signature: signature && spellSignature(signature),
    notes,
  });
  const functions = [...exports, ...imports]
    .map(describe)
    .filter(({ signature, notes }) => signature ?? notes.length > 0);
  const types = [...members.typeNames].map(([type, name]) => ({
    name,
    type:
      'fields' in type ? spellStruct(type) : `enum { ${type.members.map((member) => member.join(' = ')).join(', ')} }`,
  }));
  const rows = functions.flatMap(({ name, signature = 'raw', notes }) => [
    [name, signature],
    ...notes.map((note) => ['', `// ${note}`]),
  ]);
  return {
    json: { bindings: { functions, types } },
    paragraphs: [list('Bindings', [...rows, ...types.map(({ name, type }) => [name, type])])],
  };
}

function inspectModule({ module, bytes }: ModuleSource, top: number, bound?: Bound): Inspection {
  const bindings = bound && inspectBindings(bound);
  const { imports, exports } = describeModule(module);
  const sizes = sizesOf(module);
  const importRows = imports.map((entry) => [entry.kind, `${entry.module}.${entry.name}`, describeType(entry)]);
  const exportRows = exports.map((entry) => [entry.kind, entry.name, describeType(entry)]);
  return {
    json: { imports, exports, ...bindings?.json, ...sizes },
    paragraphs: [
      list('Imports', importRows),
      list('Exports', exportRows),
      ...(bindings?.paragraphs ?? []),
      ...printSizes(sizes, bytes.length, top),
    ],
  };
}

function inspectComponent({ component, bytes }: ComponentSource, top: number): Inspection {
  const { type } = component;
  const [imports, exports] = [type.imports, type.exports].map((externs) =>
    externs.map(({ name, type }) => ({ name, kind: type.kind })),
  );
  const wit = printWit(type);
  const modules = component.modules.map((core) => ({ size: core.length, ...sizesOf(decodeModule(core)) }));
  return {
    json: { imports, exports, wit, modules },
    paragraphs: [
      wit.trimEnd(),
      ...modules.flatMap((module, index) => [
        `Core module ${index}: ${count(module.size, 'byte')}`,
        ...printSizes(module, bytes.length, top),
      ]),
    ],
  };
}

/** What the option gives; or without the option, what it would give if the file has DWARF that allows it. */
function boundOf({ config, root }: Project, file: string, source: ModuleSource): Bound | undefined {
  const { bindings } = config.optionsFor(file);
  const hasDwarf = source.module.customSections.some(({ name }) => name === '.debug_info');
  if (!(bindings ?? hasDwarf)) return undefined;
  const declarations = typeof bindings === 'object' ? bindings : {};
  try {
    return bindSource(source, { file, root, declarations, keepsInitializer: true, watchFiles: [] }).bound;
  } catch (error) {
    if (bindings || !(error instanceof BuildError)) throw error;
    return undefined;
  }
}

export default async function inspect(args: Arguments): Promise<number> {
  const file = resolve(args.file());
  const top = args.get('top') ?? '10';
  if (!/^\d+$/.test(top)) throw new Misuse(`--top must be a whole number, but is "${top}"`);
  const project = await openProject();
  const source = await workOn('Reading', file, () => readInput(project, file));
  const { json, paragraphs } =
    source.kind === 'module'
      ? inspectModule(source, +top, boundOf(project, file, source))
      : inspectComponent(source, +top);

  const { kind } = source;
  const [name, size, features] = [displayPath(file, project.root), source.bytes.length, [...source.features].sort()];
  if (args.has('json')) {
    printJson({ file: name, kind, size, features, ...json });
  } else {
    const heading = `${printable(name)}: ${kind === 'module' ? 'core module' : kind}, ${count(size, 'byte')}`;
    print([`${heading}\nFeatures beyond Wasm 1.0: ${features.join(', ') || 'none'}`, ...paragraphs].join('\n\n'));
  }
  return 0;
}
