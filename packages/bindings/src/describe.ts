/** Puts together what DWARF, the module's own declarations and the user's say of each function. */
import { funcTypeOf, type Names, signatureName, type WasmModule } from '@wasmport/binary';
import { coreSignature, fits } from './abi.ts';
import { hasOwnTable } from './adapt.ts';
import type { AllocatorSettings } from './allocator.ts';
import { checkSignature } from './declare/check.ts';
import { parseDefinition, parseSignature } from './declare/parse.ts';
import { spellSignature } from './declare/spell.ts';
import { readDwarf } from './dwarf.ts';
import { readEmbedded } from './embedded.ts';
import { Inference } from './infer/functions.ts';
import { Unreadable } from './infer/types.ts';
import { BindingsError, type BoundFunction, type Struct, type Type } from './model.ts';
import { type SourceFiles, Sources } from './sources.ts';

/** The `bindings` option as an object: signatures and types by name, and the settings, whose names start with `$`. */
export type Declarations = Readonly<Record<string, string | number | false>>;

export interface DescribedFunction extends BoundFunction {
  funcIndex: number;
}

export interface Description {
  exports: DescribedFunction[];
  imports: DescribedFunction[];
  /** The types that the user declared, which are exported even if no function has them. */
  types: Type[];
  allocator: AllocatorSettings;
  /** The user's number of slots for each type of callback. */
  callbacks?: number;
  language: 'dwarf' | 'rust' | 'assemblyscript' | undefined;
}

const SETTINGS = ['$malloc', '$free', '$callbacks'];
const MAX_CALLBACKS = 10_000;

/** WASI's functions are for `Wasi`, which takes them raw. */
const isWasi = (namespace: string): boolean => /^wasi(_snapshot_preview1|_unstable)?$/.test(namespace);

function readSettings({ $malloc, $free, $callbacks }: Declarations): Pick<Description, 'allocator' | 'callbacks'> {
  if ($malloc !== undefined && typeof $malloc !== 'string')
    throw new BindingsError('`$malloc` must be the name of an export');
  if (typeof $free === 'number') throw new BindingsError('`$free` must be the name of an export, or false');
  if ($callbacks !== undefined && !(Number.isInteger($callbacks) && +$callbacks > 0 && +$callbacks <= MAX_CALLBACKS)) {
    throw new BindingsError(`\`$callbacks\` must be a whole number from 1 to ${MAX_CALLBACKS}`);
  }
  return { allocator: { alloc: $malloc, free: $free }, callbacks: $callbacks as number | undefined };
}

function noSuchFunction(key: string, keys: string[]): BindingsError {
  const bare = (name: string): string => name.toLowerCase().replace(/^.*\.|_/g, '');
  const near = keys.find((other) => bare(other) === bare(key));
  const list =
    keys.length > 12 ? `${keys.slice(0, 12).join(', ')} and ${keys.length - 12} more` : keys.join(', ') || 'none';
  return new BindingsError(
    `\`bindings\` declares ${JSON.stringify(key)}, which the module neither exports nor imports`,
    near ? `Did you mean ${JSON.stringify(near)}?` : `Its functions are: ${list}. An import is named as in 'env.log'.`,
  );
}

/** Throws BindingsError or DwarfError. */
export function describeFunctions(
  module: WasmModule,
  names: Names,
  given: Declarations,
  files: SourceFiles,
): Description {
  const embedded = readEmbedded(module);
  const declared = new Map(
    Object.entries({ ...embedded?.declarations, ...given }).filter(([key]) => !SETTINGS.includes(key)),
  );
  const functions = [
    ...module.exports
      .filter(({ kind }) => kind === 'function')
      .map((entry) => ({ ...entry, key: entry.name, module: undefined })),
    ...module.imports
      .filter(({ kind }) => kind === 'function')
      .map((entry) => ({ ...entry, key: `${entry.module}.${entry.name}` })),
  ];
  const keys = new Set(functions.map(({ key }) => key));

  const definitions = new Map<string, string>();
  for (const [key, text] of declared) {
    if (typeof text === 'number')
      throw new BindingsError(`the declaration of ${JSON.stringify(key)} must be a string, or false`);
    const isType =
      text &&
      /^[A-Za-z_]\w*$/.test(key) &&
      (/^\s*\{/.test(text) || (!keys.has(key) && (/^[A-Z]/.test(key) || !/^\s*\(/.test(text))));
    if (isType) definitions.set(key, text);
    else if (!keys.has(key)) throw noSuchFunction(key, [...keys]);
  }
  /** Undefined while it is being parsed. */
  const parsed = new Map<string, Type | undefined>();
  function named(name: string): Type | string | undefined {
    if (!definitions.has(name)) {
      const type = inference?.named(name);
      return type instanceof Unreadable
        ? `\`${name}\` is or holds ${type.message}; declare it as a struct, or use \`ptr<${name}>\``
        : type;
    }
    if (!parsed.has(name)) {
      parsed.set(name, undefined);
      parsed.set(name, parseDefinition(definitions.get(name)!, { key: name, named }));
    }
    return parsed.get(name) ?? `\`${name}\` cannot hold itself; use \`ptr<${name}>\``;
  }
  function declaredStruct(name: string): Struct | undefined {
    const type = definitions.has(name) ? named(name) : undefined;
    return typeof type === 'object' && type.kind === 'struct' ? type.struct : undefined;
  }
  const dwarf = readDwarf(module.customSections);
  const noCallbacks = hasOwnTable(module) ? undefined : 'a function table that the module imports';
  const inference: Inference | undefined =
    dwarf && new Inference(module, dwarf, names, new Sources(files), { declaredStruct, noCallbacks });

  const described = functions.map(({ key, name, index, module: namespace }): DescribedFunction => {
    const isExport = namespace === undefined;
    const inferred = isExport
      ? inference?.exported(name, index)
      : isWasi(namespace)
        ? undefined
        : inference?.imported(name, index);
    const own = embedded?.docs.get(key);
    const base = { notes: [], ...inferred, ...own, name, module: namespace, funcIndex: index };
    const text = definitions.has(key) ? undefined : declared.get(key);
    if (text === undefined) return base;
    if (typeof text !== 'string') return { ...base, signature: undefined, notes: [] };

    const signature = parseSignature(text, { key, named, inferred: inferred?.signature });
    checkSignature(key, signature, isExport);
    const core = funcTypeOf(module, index);
    if (!fits(signature, core)) {
      const rows = [
        `declared:        ${spellSignature(signature)}`,
        `which in wasm is ${signatureName(coreSignature(signature))}`,
        `the function is  ${signatureName(core)}`,
        ...(inferred?.signature ? [`DWARF says:      ${spellSignature(inferred.signature)}`] : []),
      ];
      throw new BindingsError(`the declaration of ${JSON.stringify(key)} does not fit the function`, rows.join('\n'));
    }
    return { ...base, signature, notes: Object.hasOwn(given, key) ? [] : base.notes };
  });

  const types = [...definitions.keys()].map((name) => named(name) as Type);
  for (const [index, key] of [...definitions.keys()].entries())
    checkSignature(
      key,
      { params: [{ name: key, type: { kind: 'reference', mode: 'const', target: types[index] } }] },
      true,
    );
  return {
    exports: described.filter((entry) => entry.module === undefined),
    imports: described.filter((entry) => entry.module !== undefined),
    types,
    ...readSettings(given),
    language: embedded ? 'assemblyscript' : inference && (inference.isRust ? 'rust' : 'dwarf'),
  };
}
