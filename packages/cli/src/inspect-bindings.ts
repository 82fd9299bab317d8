/** The part of `inspect` that shows a module's bindings. */
import { type Bound, type DescribedFunction, spellSignature, spellStruct } from '@wasmport/bindings';
import { BuildError } from '@wasmport/build/diagnostics';
import { bindSource } from '@wasmport/build/input/bindings';
import type { ModuleSource } from '@wasmport/build/input/read';
import type { Project } from '@wasmport/build/project';
import { type Inspection, list } from './output.ts';

interface BoundRow {
  name: string;
  /** Absent for a function that stays raw. */
  signature?: string;
  notes: string[];
}

/** Signatures as the `bindings` option declares them, so that one can be copied there and corrected. */
export function inspectBindings({ exports, imports, members }: Bound): Inspection {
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

/** What the option gives; or without the option, what it would give if the file has DWARF that allows it. */
export function boundOf({ config, root }: Project, file: string, source: ModuleSource): Bound | undefined {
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
