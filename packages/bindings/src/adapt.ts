/** What wrappers need of a module that its author did not export: its memory, its stack, and slots for callbacks. */
import {
  encodeModule,
  FUNCREF,
  funcTypeOf,
  I32,
  importCount,
  InstructionReader,
  type Names,
  type Signature as CoreSignature,
  signatureName,
  type WasmModule,
} from '@wasmport/binary';
import { Code } from '@wasmport/transform/code';
import { firstStage, Rewriter, type Stage } from '@wasmport/transform/rewriter';
import { CALLBACKS } from './run/plan.ts';

/** Short, since an app carries each name several times. */
const ADDED = { memory: '$memory', alloc: '$malloc', free: '$dealloc', stack: '$stack', pointer: '$sp' };

export interface Needs {
  memory: boolean;
  /** The global that is the stack pointer. */
  stack?: number;
  /** Functions of the allocator that are not exported. */
  alloc?: number;
  free?: number;
  /** How many function pointers of each type the host may hand out. */
  callbacks: [type: CoreSignature, count: number][];
  /** The export that runs a library's constructors, which is to be the start function. */
  initialize?: string;
}

export interface Adapted {
  /** Absent if the module needs no change. */
  changed?: { bytes: Uint8Array; stage: Stage };
  names: Partial<Record<keyof typeof ADDED, string>>;
  /** The exports that were added. */
  added: string[];
  slots: Map<string, [first: number, count: number]>;
  /** With `stack`: how much of it a call may take for strings and arrays. */
  scratch?: number;
}

/** LLVM's linker names it. Without names it is the first global, which DWARF shows to be LLVM's. */
export function findStackPointer(module: WasmModule, names: Names, hasDwarf: boolean): number | undefined {
  const isIt = ({ kind, name }: { kind: string; name: string }): boolean =>
    kind === 'global' && name === '__stack_pointer';
  const named =
    [...module.exports, ...module.imports].find(isIt)?.index ??
    [...names.globals].find(([, name]) => name === '__stack_pointer')?.[0];
  const index = named ?? (hasDwarf && names.globals.size === 0 ? 0 : -1);
  const global = module.globals[index];
  return global?.mutable && global.type === I32 ? index : undefined;
}

function constantOf(expression: Uint8Array | undefined): number | undefined {
  const reader = expression && new InstructionReader(expression);
  return reader?.read().name === 'i32.const' ? reader.low >>> 0 : undefined;
}

/** A small share of the stack. Its size is known where it lies below all data, and is otherwise taken to be small. */
function scratchOf({ globals, dataSegments }: WasmModule, stackPointer: number): number {
  const top = constantOf(globals[stackPointer].init) ?? 0;
  const isFirst = dataSegments.every(({ offset }) => (constantOf(offset) ?? 0) >= top);
  return isFirst && top >= 2 ** 19 ? 4096 : 256;
}

/** C's function pointers index the first table. One that is imported may hold others' functions past its minimum. */
export const hasOwnTable = (module: WasmModule): boolean =>
  importCount(module, 'table') === 0 &&
  (module.tables.length === 0 || (module.tables[0].element === FUNCREF && module.tables[0].addressType === I32));

/** Each slot is a function that passes its own index, and its arguments, to the one import of its type. */
function addSlots(rewriter: Rewriter, callbacks: Needs['callbacks']): Adapted['slots'] {
  const { output } = rewriter;
  const slots: Adapted['slots'] = new Map();
  if (callbacks.length === 0) return slots;
  const imports = callbacks.map(([{ params, results }], index) =>
    rewriter.importFunction(CALLBACKS, String(index), { params: [I32, ...params], results }),
  );
  const table = output.tables[0] ?? { element: FUNCREF, minimum: 1, maximum: 1, addressType: I32 };
  // Index 0 is the null pointer.
  const first = Math.max(table.minimum, 1);
  const items: number[] = [];
  callbacks.forEach(([type, count], kind) => {
    slots.set(signatureName(type), [first + items.length, count]);
    for (let i = 0; i < count; i++) {
      const slot = rewriter.addFunction(type, (code) => {
        code.emit('i32.const', first + items.length);
        type.params.forEach((_, index) => code.emit('local.get', index));
        code.emit('call', imports[kind]);
      });
      // Segments are renumbered as the input's.
      items.push(slot - imports.length);
    }
  });
  const maximum =
    table.maximum === undefined
      ? undefined
      : Math.min(table.maximum + first - table.minimum + items.length, 2 ** 32 - 1);
  output.tables[0] = { ...table, minimum: first + items.length, maximum };
  const offset = new Code().emit('i32.const', first).emit('end').finish();
  output.elementSegments.push({ mode: 'active', type: FUNCREF, tableIndex: 0, offset, items });
  return slots;
}

export function adaptModule(module: WasmModule, needs: Needs): Adapted {
  const rewriter = new Rewriter(firstStage(module));
  const slots = addSlots(rewriter, needs.callbacks);
  const names: Adapted['names'] = {};
  const added: string[] = [];
  const add = (role: keyof typeof ADDED, kind: 'memory' | 'global' | 'function', index: number): void => {
    let name = ADDED[role];
    while (module.exports.some((entry) => entry.name === name)) name += '$';
    rewriter.addExport(name, kind, index);
    added.push((names[role] = name));
  };

  names.memory = module.exports.find(({ kind, index }) => kind === 'memory' && index === 0)?.name;
  if (needs.memory && names.memory === undefined) add('memory', 'memory', 0);
  if (needs.alloc !== undefined) add('alloc', 'function', rewriter.funcIndex(needs.alloc));
  if (needs.free !== undefined) add('free', 'function', rewriter.funcIndex(needs.free));
  if (needs.stack !== undefined) {
    const pointer = needs.stack;
    // JavaScript reaches a global several times more slowly than it calls this.
    const stack = rewriter.addFunction({ params: [I32, I32], results: [I32] }, (code) =>
      code.run(
        `local.get 0, global.get ${pointer}, local.get 0, select, local.get 1, i32.sub, global.set ${pointer}, global.get ${pointer}`,
      ),
    );
    add('stack', 'function', stack);
    add('pointer', 'global', pointer);
  }
  const { output } = rewriter;
  const start = module.exports.find(({ name, kind }) => name === needs.initialize && kind === 'function');
  const starts = start && module.start === undefined && signatureName(funcTypeOf(module, start.index)) === '() -> ()';
  if (starts) {
    output.start = start.index;
    output.exports = output.exports.filter((entry) => entry !== start);
  }
  if (added.length === 0 && slots.size === 0 && !starts) return { names, added, slots };

  const stage = rewriter.finish();
  if (slots.size === 0) {
    // No instruction has moved within the code section, so debuggers can still use these.
    stage.module.customSections.push(...module.customSections.filter(({ name }) => name.startsWith('.debug_')));
  }
  const scratch = needs.stack === undefined ? undefined : scratchOf(module, needs.stack);
  return { changed: { bytes: encodeModule(stage.module), stage }, names, added, slots, scratch };
}
