/** From a module and the user's declarations to typed wrappers: what each function takes, and the plan of how. */
import { I64, readNames, type Signature as CoreSignature, signatureName, type WasmModule } from '@wasmport/binary';
import { coreSignature } from './abi.ts';
import { type Adapted, adaptModule, findStackPointer, hasOwnTable, type Needs } from './adapt.ts';
import { type Allocator, findAllocator, missingAllocator, namedFunction } from './allocator.ts';
import { type Declarations, type DescribedFunction, describeFunctions, type Description } from './describe.ts';
import { DwarfError } from './dwarf.ts';
import { findMembers, type Members, type Tool } from './members.ts';
import { BindingsError, holds, scalar, type Type, typesOf, visitTypes } from './model.ts';
import { frameOf, MAX_FRAME } from './plan/calls.ts';
import { planModule } from './plan/module.ts';
import type { Plan } from './run/plan.ts';
import type { SourceFiles } from './sources.ts';

export type { Declarations, DescribedFunction, Members, Tool };
export { spellSignature, spellStruct } from './declare/spell.ts';
export { SIGNATURE_SECTION } from './embedded.ts';
export * from './model.ts';

export interface Context extends SourceFiles {
  /** Leaves `_initialize` an export, where it would be made the start function. */
  keepsInitializer?: boolean;
}

export interface Bound {
  exports: DescribedFunction[];
  imports: DescribedFunction[];
  members: Members;
  /** Absent if there is none. `isSized` if freeing takes the size. */
  allocator?: { isSized: boolean };
  plan: Plan;
  /** The module that the plan is for, if that is not the one that was given. */
  changed?: Adapted['changed'];
}

/** The slots of a type of callback: one that the guest keeps, an argument, and one that is only a field behind a pointer. */
const SLOTS = { kept: 256, passed: 64, field: 8 };

const titleOf = ({ module, name }: DescribedFunction): string =>
  JSON.stringify(module === undefined ? name : `${module}.${name}`);

const paramTypes = ({ signature }: DescribedFunction): Type[] => signature?.params.map(({ type }) => type) ?? [];

/** The types whose values JavaScript gives: the parameters of exports, and the results of the host's functions. */
function loweredTypes(entry: DescribedFunction): (Type | undefined)[] {
  if (entry.module !== undefined) return [entry.signature?.result];
  const types: (Type | undefined)[] = paramTypes(entry).filter(
    (type) => type.kind !== 'reference' || type.mode !== 'out',
  );
  const results: (Type | undefined)[] = [];
  visitTypes(types, (type) => void (type.kind === 'callback' && results.push(type.signature.result)), 'values');
  return [...types, ...results];
}

function needsAllocator(entry: DescribedFunction, hasStack: boolean): boolean {
  if (!entry.signature) return false;
  let frees = false;
  visitTypes(typesOf(entry.signature), (type) => void (frees ||= 'owner' in type && type.owner === true), 'functions');
  const frame = entry.module === undefined ? frameOf(entry.signature) : 0;
  return frees || frame > (hasStack ? MAX_FRAME : 0) || holds(loweredTypes(entry), 'cstring', 'slice', 'managed');
}

function callbacksOf({ exports, imports, types, callbacks }: Description): Needs['callbacks'] {
  const counts = new Map<string, [CoreSignature, number]>();
  const counter = (slots: number) => (type: Type) => {
    if (type.kind !== 'callback') return;
    const core = coreSignature(type.signature);
    const count = callbacks ?? Math.max(type.kept ? SLOTS.kept : slots, counts.get(signatureName(core))?.[1] ?? 0);
    counts.set(signatureName(core), [core, count]);
  };
  const functions = [...exports, ...imports];
  visitTypes([...functions.flatMap(({ signature }) => typesOf(signature)), ...types], counter(SLOTS.field), 'pointers');
  visitTypes(functions.flatMap(loweredTypes), counter(SLOTS.passed), 'values');
  return [...counts.values()];
}

/** AssemblyScript allocates objects by their class, and collects those that are not pinned. */
function managedAllocator(module: WasmModule): Allocator {
  const [alloc, , free] = ['__new', '__pin', '__unpin'].map((name, index) => {
    if (module.exports.some((entry) => entry.name === name))
      return namedFunction(module, name, index === 0 ? 'alloc' : 'free', 'the runtime');
    throw new BindingsError(`its strings and arrays need the export "${name}"`, 'Compile it with --exportRuntime.');
  });
  return { alloc, free };
}

/** A C library's allocator comes without DWARF, and its pointers are of use only with their brand. */
function describeAllocator({ exports }: Description, { alloc, free }: Allocator, declarations: Declarations): void {
  for (const entry of exports.filter(({ name }) => !Object.hasOwn(declarations, name))) {
    const pointer: Type = { kind: 'pointer' };
    const sizes = ['size', 'align'].map((name) => ({ name, type: scalar('u32') }));
    if (entry.funcIndex === alloc.index)
      Object.assign(entry, { signature: { params: sizes.slice(0, alloc.arity), result: pointer }, notes: [] });
    if (entry.funcIndex === free?.index && !entry.signature?.result) {
      Object.assign(entry, {
        signature: { params: [{ name: 'pointer', type: pointer }, ...sizes].slice(0, free.arity) },
        notes: [],
      });
    }
  }
}

function bind(module: WasmModule, declarations: Declarations, context: Context): Bound {
  if (module.memories[0]?.addressType === I64) {
    throw new BindingsError(
      'bindings do not support a 64-bit memory',
      'Compile it for wasm32, or set `bindings: false` for this file.',
    );
  }
  const names = readNames(module);
  const description = describeFunctions(module, names, declarations, context);
  const { exports, imports, language } = description;
  const functions = [...exports, ...imports];
  const types = functions.flatMap(({ signature }) => typesOf(signature));
  const isManaged = language === 'assemblyscript' || holds(types, 'managed');
  if (isManaged && holds(types, 'cstring', 'slice', 'struct', 'reference', 'callback')) {
    throw new BindingsError("C's strings, arrays, structs and function pointers cannot be declared for AssemblyScript");
  }
  const optional = exports.find(({ signature }) => signature?.params.some((param) => param.optional));
  if (optional && !module.exports.some(({ name }) => name === '__setArgumentsLength')) {
    throw new BindingsError(
      `${titleOf(optional)} is declared with an optional parameter, which only AssemblyScript has`,
    );
  }

  const stackPointer = isManaged ? undefined : findStackPointer(module, names, language !== undefined);
  const needy = functions.find((entry) => needsAllocator(entry, stackPointer !== undefined));
  const allocator = isManaged ? needy && managedAllocator(module) : findAllocator(module, names, description.allocator);
  if (needy && !allocator) throw missingAllocator(titleOf(needy), module, language === 'rust');

  const members = findMembers(
    types,
    description.types,
    module.exports.map(({ name }) => name),
    !!allocator && !isManaged,
  );
  // After that, since these alone are no reason to carry the tools for pointers.
  if (allocator && !isManaged) describeAllocator(description, allocator, declarations);
  const borrows = exports.some(
    (entry) =>
      entry.signature && (frameOf(entry.signature) > 0 || holds(paramTypes(entry), 'cstring', 'slice', 'callback')),
  );
  const reads =
    needy !== undefined || borrows || members.hasPointers || holds(types, 'cstring', 'slice', 'reference', 'managed');
  const hasMemory = module.memories.length > 0;
  if (!hasMemory && (needy || holds(types, 'cstring', 'slice', 'reference', 'managed'))) {
    throw new BindingsError('its declarations pass values through a memory, and it has none');
  }
  const callbacks = callbacksOf(description);
  if (callbacks.length > 0 && !hasOwnTable(module)) {
    throw new BindingsError(
      'a function pointer cannot take a function, because the module imports its table',
      'Link it without --import-table, or declare the parameter as `ptr`.',
    );
  }
  const usesWasi = module.imports.some((entry) => entry.module.startsWith('wasi'));
  const adapted = adaptModule(module, {
    memory: hasMemory && (reads || holds(types, 'struct')),
    stack: borrows ? stackPointer : undefined,
    alloc: allocator && allocator.alloc.name === undefined && reads ? allocator.alloc.index : undefined,
    free: allocator?.free && allocator.free.name === undefined && reads ? allocator.free.index : undefined,
    callbacks,
    // `Wasi` calls it for a module that imports WASI.
    initialize: usesWasi || context.keepsInitializer ? undefined : '_initialize',
  });
  const plan = planModule(module, description, members, allocator, adapted);
  const isSized = (allocator?.free?.arity ?? 0) > 1;
  const kept = adapted.changed?.stage.module.exports ?? module.exports;
  const left = new Set(kept.map(({ name }) => name));
  return {
    exports: exports.filter(({ name }) => left.has(name)),
    imports,
    members,
    allocator: allocator && { isSized },
    plan,
    changed: adapted.changed,
  };
}

/** Throws BindingsError, and nothing else. */
export function bindModule(module: WasmModule, declarations: Declarations, context: Context): Bound {
  try {
    return bind(module, declarations, context);
  } catch (error) {
    if (!(error instanceof DwarfError)) throw error;
    const hint = 'Build it again, and run no tool on it that moves code without updating DWARF.';
    throw new BindingsError(`its DWARF cannot be read: ${error.message}`, hint);
  }
}
