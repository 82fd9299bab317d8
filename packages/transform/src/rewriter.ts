import {
  byOpcode,
  type Expression,
  type ExternKind,
  type Func,
  funcTypeOf,
  type Global,
  Heap,
  heapOf,
  importCount,
  type Instruction,
  InstructionReader,
  isRef,
  refType,
  type Signature,
  type ValType,
  type WasmModule,
  Writer,
} from '@wasmport/binary';
import { Body, type Runs } from './body.ts';
import { Code } from './code.ts';
import { carrySections } from './custom-sections.ts';
import { START } from './hidden.ts';

/** A transform. It reads `rewriter.input`, and describes its changes to the rewriter. */
export type Pass = (rewriter: Rewriter) => void;

/** Emits what stands in place of the instruction in hand, which `body.keep()` emits as it was. */
export type Hook = (body: Body) => unknown;

/** A module between passes, and where its parts came from. */
export interface Stage {
  readonly module: WasmModule;
  /** The author's index of each function and global; undefined for those that a pass added. */
  readonly funcs: readonly (number | undefined)[];
  readonly globals: readonly (number | undefined)[];
  readonly runs: readonly Runs[];
  /** The author's module has a source map, by which a debugger may stop at any instruction. */
  readonly placesAll: boolean;
}

export function firstStage(module: WasmModule): Stage {
  const runs = module.funcs.map((func) => [0, func.offset]);
  const placesAll = module.customSections.some(({ name }) => name === 'sourceMappingURL');
  return { module, funcs: [...module.funcs.keys()], globals: [...module.globals.keys()], runs, placesAll };
}

const signatureKey = ({ params, results }: Signature): string => `${params.join()}:${results.join()}`;

/** The default value of a type that has one. */
export function emitZero(code: Code, type: ValType): void {
  if (isRef(type)) code.emit('ref.null', refType(heapOf(type), true));
  else code.emit(`${['i32', 'i64', 'f32', 'f64', 'v128'][0x7f - type]}.const`);
}

/**
 * Makes a changed copy of a valid module. Whatever is added goes last among the imports or the definitions of its
 * kind, so only the indices of defined functions and globals move. Declare imports before anything else: every index
 * that this class gives is then final, and `funcIndex` and `globalIndex` turn the input's into the output's.
 */
export class Rewriter {
  readonly input: WasmModule;
  /**
   * The output so far, which a pass may also edit directly. Functions, globals and whatever refers to them are the
   * input's, under the input's indices, until `finish`.
   */
  readonly output: WasmModule;
  readonly placesAll: boolean;
  private readonly stage: Stage;
  private readonly runs: Runs[];
  private readonly importedFuncs: number;
  private readonly importedGlobals: number;
  private readonly funcImports: Func[] = [];
  private readonly globalImports: Global[] = [];
  private readonly addedFuncs: Func[] = [];
  private readonly addedGlobals: Global[] = [];
  private readonly addedExports: WasmModule['exports'] = [];
  private readonly declared: number[] = [];
  private readonly signatures = new Map<string, number>();
  private readonly helpers = new Map<string, number>();
  private numbered = false;
  private rewritten = false;

  constructor(stage: Stage) {
    const input = (this.input = stage.module);
    const copies = Object.entries(input).map(([key, value]) => [key, Array.isArray(value) ? value.slice() : value]);
    this.output = { ...(Object.fromEntries(copies) as WasmModule), sections: [] };
    this.stage = stage;
    this.placesAll = stage.placesAll;
    this.runs = stage.runs.slice();
    this.importedFuncs = importCount(input, 'function');
    this.importedGlobals = importCount(input, 'global');
    input.types.forEach((type, index) => {
      const plain = type.kind === 'func' && type.final && type.groupSize === 1 && type.superIndex === undefined;
      if (plain) this.signatures.set(signatureKey(type), index);
    });
  }

  /** The output's index for a function of the input. */
  funcIndex(index: number): number {
    this.numbered = true;
    return index < this.importedFuncs ? index : index + this.funcImports.length;
  }

  /** The output's index for a global of the input. */
  globalIndex(index: number): number {
    this.numbered = true;
    return index < this.importedGlobals ? index : index + this.globalImports.length;
  }

  /** The author's index for a function of the input; undefined if an earlier pass added it. */
  originalFunc(index: number): number | undefined {
    return this.stage.funcs[index];
  }

  /** The author's index for a global of the input; undefined if an earlier pass added it. */
  originalGlobal(index: number): number | undefined {
    return this.stage.globals[index];
  }

  /** The index of a function type, which is added if the module lacks it. */
  addType(signature: Signature): number {
    const key = signatureKey(signature);
    const { types } = this.output;
    if (!this.signatures.has(key)) {
      const { params, results } = signature;
      this.signatures.set(key, types.length);
      types.push({ kind: 'func', params, results, final: true, groupStart: types.length, groupSize: 1 });
    }
    return this.signatures.get(key)!;
  }

  /** The immediates of a block of this type. */
  blockType(signature: Signature): Partial<Instruction> {
    const short = signature.params.length === 0 && signature.results.length <= 1;
    return short ? { index: -1, type: signature.results[0] ?? 0 } : { index: this.addType(signature) };
  }

  importFunction(module: string, name: string, signature: Signature): number {
    const index = this.importedFuncs + this.funcImports.push({ typeIndex: this.addType(signature), offset: 0 }) - 1;
    return this.addImport(module, name, 'function', index);
  }

  importGlobal(module: string, name: string, type: ValType, mutable = true): number {
    return this.addImport(
      module,
      name,
      'global',
      this.importedGlobals + this.globalImports.push({ type, mutable }) - 1,
    );
  }

  /** Adds a function of a signature or type index. `write` emits its instructions, less the last `end`, and may add further functions. */
  addFunction(
    type: Signature | number,
    write: (code: Code, index: number) => unknown,
    locals: readonly ValType[] = [],
  ): number {
    const func: Func = { typeIndex: typeof type === 'number' ? type : this.addType(type), offset: 0 };
    const index = this.funcIndex(this.input.funcs.length) + this.addedFuncs.push(func) - 1;
    const code = new Code().locals(locals);
    write(code, index);
    func.body = code.emit('end').finish();
    return index;
  }

  /** Like `addFunction`, but once for each key. */
  helper(key: string, signature: Signature, write: (code: Code) => unknown, locals?: readonly ValType[]): number {
    const known = this.helpers.get(key);
    if (known !== undefined) return known;
    return this.addFunction(signature, (code, index) => (this.helpers.set(key, index), write(code)), locals);
  }

  /** Adds a mutable global. `init` emits its first value, less the `end`; by default that is zero or null. */
  addGlobal(type: ValType, init: (code: Code) => unknown = (code) => emitZero(code, type)): number {
    const code = new Code(16);
    init(code);
    const global = { type, mutable: true, init: code.emit('end').finish() };
    return this.globalIndex(this.input.globals.length) + this.addedGlobals.push(global) - 1;
  }

  addTag(params: readonly ValType[]): number {
    return this.output.tags.push({ typeIndex: this.addType({ params, results: [] }) }) - 1;
  }

  /** `index` is the output's. */
  addExport(name: string, kind: ExternKind, index: number): void {
    this.addedExports.push({ name, kind, index });
  }

  /** Lets `ref.func` name a function, by the output's index. */
  declareFunction(index: number): number {
    this.declared.push(index);
    return index;
  }

  /** Turns the start function, if there is one, into the export `START`. */
  deferStart(): void {
    const { start, exports } = this.output;
    if (start !== undefined) exports.push({ name: START, kind: 'function', index: start });
    this.output.start = undefined;
  }

  /**
   * Rewrites instructions, also in functions that earlier passes added unless `added` is false. A key lists
   * names as `byOpcode` takes them. Hooks see unreachable code as well: `body.walker.reachable` tells.
   */
  rewriteInstructions(hooks: Record<string, Hook>, { added = true } = {}): void {
    const table = byOpcode(hooks);
    this.rewriteBodies((body) => {
      const { walker } = body;
      const hooked = added || this.originalFunc(body.funcIndex) !== undefined;
      while (walker.next()) {
        const hook = hooked ? table[walker.op.code] : undefined;
        if (hook) hook(body);
        else body.keep();
      }
    });
  }

  /** Rewrites each defined function, once in a pass. `rewrite` walks `body.walker` and emits up to the last `end`. */
  rewriteBodies(rewrite: (body: Body) => void): void {
    if (this.rewritten) throw new Error('a pass rewrites the bodies once');
    this.numbered = this.rewritten = true;
    const { input, output } = this;
    const body = new Body(this);
    for (let index = this.importedFuncs; index < input.funcs.length; index++) {
      body.open(index, funcTypeOf(input, index).params.length, this.runs[index]);
      rewrite(body);
      const { bytes, runs } = body.close();
      output.funcs[index] = { typeIndex: input.funcs[index].typeIndex, body: bytes, offset: 0 };
      this.runs[index] = runs;
    }
  }

  finish(): Stage {
    const { output, stage, funcImports, globalImports, addedFuncs, addedGlobals, importedFuncs, importedGlobals } =
      this;
    if (funcImports.length || globalImports.length) {
      if (!this.rewritten) this.rewriteInstructions({});
      this.renumber();
    }
    output.exports = output.exports.concat(this.addedExports);
    if (this.declared.length) {
      const type = refType(Heap.func, false);
      output.elementSegments.push({ mode: 'declarative', type, items: this.declared, tableIndex: 0 });
    }
    output.customSections = carrySections(output.customSections, this);
    const join = <T>(items: readonly T[], at: number, imports: T[], definitions: T[]): T[] =>
      items.slice(0, at).concat(imports, items.slice(at), definitions);
    const unknown = (items: unknown[]): undefined[] => items.map(() => undefined);
    const nowhere = (items: unknown[]): Runs[] => items.map(() => [0, 0]);
    output.funcs = join(output.funcs, importedFuncs, funcImports, addedFuncs);
    output.globals = join(output.globals, importedGlobals, globalImports, addedGlobals);
    return {
      module: output,
      placesAll: this.placesAll,
      funcs: join(stage.funcs, importedFuncs, unknown(funcImports), unknown(addedFuncs)),
      globals: join(stage.globals, importedGlobals, unknown(globalImports), unknown(addedGlobals)),
      runs: join(this.runs, importedFuncs, nowhere(funcImports), nowhere(addedFuncs)),
    };
  }

  private addImport(module: string, name: string, kind: ExternKind, index: number): number {
    if (this.numbered) throw new Error('a pass declares its imports before it uses any index');
    this.output.imports.push({ module, name, kind, index });
    return index;
  }

  /** Renumbers every reference outside the bodies. */
  private renumber(): void {
    const { output } = this;
    const expression = (bytes: Expression): Expression => {
      const writer = new Writer(bytes.length + 4);
      for (const reader = new InstructionReader(bytes); !reader.atEnd;) {
        const { spaces, number } = reader.read();
        if (spaces[0] === 'function') writer.byte(number).u32(this.funcIndex(reader.index));
        else if (spaces[0] === 'global') writer.byte(number).u32(this.globalIndex(reader.index));
        else writer.copy(bytes, reader.start, reader.position);
      }
      return writer.finish();
    };
    output.globals = output.globals.map((item) => ({ ...item, init: item.init && expression(item.init) }));
    output.tables = output.tables.map((item) => ({ ...item, init: item.init && expression(item.init) }));
    output.dataSegments = output.dataSegments.map((item) => ({
      ...item,
      offset: item.offset && expression(item.offset),
    }));
    output.elementSegments = output.elementSegments.map((segment) => ({
      ...segment,
      offset: segment.offset && expression(segment.offset),
      items: segment.items.map((item) => (typeof item === 'number' ? this.funcIndex(item) : expression(item))),
    }));
    output.exports = output.exports.map(({ name, kind, index }) => ({
      name,
      kind,
      index: kind === 'function' ? this.funcIndex(index) : kind === 'global' ? this.globalIndex(index) : index,
    }));
    if (output.start !== undefined) output.start = this.funcIndex(output.start);
  }
}
