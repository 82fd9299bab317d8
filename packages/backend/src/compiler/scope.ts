// The names that compiled functions share, and how an instance's items are bound to them.
import { type Expression, InstructionReader, importCount, type WasmModule } from '@wasmport/binary';

/** Names of constants: a letter and an index. Each stands for `instance.` and this, with `#` for the index. */
const ITEMS = {
  func: ['i', 'funcs[#]'],
  type: ['y', 'types[#]'],
  table: ['t', 'tables[#]'],
  elements: ['e', 'tables[#].elements'],
  memory: ['m', 'memories[#]'],
  tag: ['x', 'tags[#]'],
  cell: ['c', 'globals[#]'],
} as const;

export type ItemKind = keyof typeof ITEMS;

export const itemName = (kind: ItemKind, index: number): string => ITEMS[kind][0] + index;
export const runName = (funcIndex: number): string => `f${funcIndex}`;
/**
 * Stands for a function that `link` compiles when a call first needs it. A call site that saw a stub before the real
 * function would never be inlined.
 */
export const linkedName = (funcIndex: number): string => `(${runName(funcIndex)}??=link(${funcIndex}))`;
export const isLinkedName = (name: string): boolean => name[0] === '(';
/** The form of a function with tail calls that may return to the trampoline. */
export const bodyName = (funcIndex: number): string => `b${funcIndex}`;
export const partName = (funcIndex: number, part: number): string => `p${funcIndex}_${part}`;
/** Carries a value out of a part. */
export const outName = (position: number, round: number): string => `o${position}_${round}`;
export const cellField = (word: number): string => `v${word || ''}`;
/** A word of an immutable global. */
export const globalName = (index: number, word: number): string => `k${index}_${word}`;

const PATHS: Record<string, string> = /* @__PURE__ */ Object.fromEntries(/* @__PURE__ */ Object.values(ITEMS));

/**
 * Declares the outer names that some functions use, in a scope that has `helpers` and `instance`. A `var` that is not
 * assigned again is a constant to V8, without the checks of a `const`.
 */
export function declareNames(names: Iterable<string>): string {
  let declared = '';
  for (const name of names) {
    if (isLinkedName(name)) {
      declared += `,${name.slice(1, name.indexOf('?'))}`;
      continue;
    }
    const [, letter, index, word] = /^([a-z])(\d*)_?(\d*)$/.exec(name) ?? [];
    if (!letter) declared += /^(null|instance|Infinity|NaN|\W.*)$/.test(name) ? '' : `,${name}=helpers.${name}`;
    else if (letter in PATHS) declared += `,${name}=instance.${PATHS[letter].replace('#', index)}`;
    else if (letter === 'k') declared += `,${name}=instance.globals[${index}].${cellField(Number(word))}`;
    else if (letter === 'o') declared += `,${name}`;
  }
  return declared && `var ${declared.slice(1)};`;
}

/** What is known about a module's items before any function is compiled. */
export class ModuleScope {
  readonly module: WasmModule;
  readonly importedFuncs: number;
  private readonly tailCallers = new Map<number, boolean>();

  constructor(module: WasmModule) {
    this.module = module;
    this.importedFuncs = importCount(module, 'function');
  }

  /** The instruction that gives an immutable global its value, if that is a single constant. */
  constantOf(globalIndex: number): InstructionReader | undefined {
    const init: Expression | undefined = this.module.globals[globalIndex].init;
    const reader = init && new InstructionReader(init);
    return reader?.read().name.endsWith('.const') && reader.position === reader.end - 1 ? reader : undefined;
  }

  makesTailCalls(funcIndex: number): boolean {
    let found = this.tailCallers.get(funcIndex);
    if (found === undefined) {
      const reader = new InstructionReader(this.module.funcs[funcIndex].body!);
      reader.readLocals([]);
      for (found = false; !found && !reader.atEnd;) found = reader.read().name.startsWith('return_call');
      this.tailCallers.set(funcIndex, found);
    }
    return found;
  }
}
