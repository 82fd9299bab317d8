import { funcTypeOf, type ValType, type Walker } from '@wasmport/binary';
import { wordCount } from '../js-api/items.ts';
import { Builder } from './builder.ts';
import { constant, type Expr, name, type Range, VIEW } from './expression.ts';
import { type ItemKind, itemName, type ModuleScope } from './scope.ts';
import { index as indexed, member } from './simplify.ts';
import type { Step } from './steps.ts';
import { objectList } from './warm-up.ts';
import { rangesOf } from './words.ts';

export interface CompilerOptions {
  /** The estimated bytes of bytecode past which a function is split. */
  splitAt: number;
  /** Whether the engine that runs the code keeps a NaN's bits as it moves a double. */
  keepsNaNBits: boolean;
  /** How a call reaches another function of the module: by its name, by `linkedName`, or through its instance. */
  calls: 'named' | 'linked' | 'instance';
}

/** An open wasm block. */
export interface Block {
  label: Step;
  /** In words, below the block's parameters. */
  height: number;
  /** What a branch to it sets. */
  carried: Expr[];
  /** Whether any branch goes to it. */
  targeted: boolean;
  /** The parameters of an `if`, which its `else` needs again. */
  params?: Expr[];
  /** For `try` and `try_table`. */
  handler?: Handler;
  /** That of the innermost `try` whose body holds this block. */
  guardedBy: Handler | undefined;
}

export interface Handler {
  /** Open until the body ends. */
  guard: Step | undefined;
  /** Where an exception lands. */
  landing: Step;
  exception: Expr;
  /** The test of the legacy `catch` clause that is open. */
  clause?: Step;
  /** Emits the clauses of a `try_table`. */
  dispatch?: () => void;
}

/** Translates one instruction. */
export type Handlers = Record<string, (translation: Translation, walker: Walker) => void>;

export const INSTANCE: Expr = /* @__PURE__ */ name('instance');

export function segment(kind: 'dataSegments' | 'elementSegments', segmentIndex: number): Expr {
  return indexed(member(INSTANCE, kind), constant(segmentIndex));
}

/** The state of one function's translation. */
export class Translation extends Builder {
  readonly scope: ModuleScope;
  readonly walker: Walker;
  readonly options: CompilerOptions;
  readonly funcIndex: number;
  readonly blocks: Block[] = objectList();
  readonly resultRanges: Range[];
  readonly params: Expr[];
  /** Labels round the whole body, made on demand: where a self tail call goes, and where a delegated exception leaves. */
  restart: Step | undefined;
  escape: Handler | undefined;
  /** How many `try` bodies are open. */
  guards = 0;
  usesTrampoline = false;
  /** Whether an f32 is made from its bits. */
  makesFloats = false;
  /** Whether this form starts at a loop, and so is not what the function's calls to itself must reach. */
  startsMidway = false;
  /** By the offset of their instructions. */
  readonly loops = new Map<number, Step>();
  private readonly views: Expr[] = [VIEW];
  private readonly locals: (Expr[] | undefined)[];

  constructor(scope: ModuleScope, walker: Walker, funcIndex: number, options: CompilerOptions) {
    super();
    this.scope = scope;
    this.walker = walker;
    this.funcIndex = funcIndex;
    this.options = options;
    this.locals = Array<undefined>(walker.locals.length).fill(undefined);
    const { params, results } = funcTypeOf(scope.module, funcIndex);
    this.resultRanges = rangesOf(results);
    this.params = params.flatMap((_, index) => this.local(index));
  }

  local(index: number): Expr[] {
    return (this.locals[index] ??= this.newVariables('local', [this.walker.locals[index]]));
  }

  /** The words of the declared locals that the code has named. */
  usedLocals(): Expr[] {
    return this.locals
      .slice(funcTypeOf(this.scope.module, this.funcIndex).params.length)
      .flatMap((words) => words ?? []);
  }

  newVariables(kind: 'local' | 'temporary', types: readonly ValType[]): Expr[] {
    const variables = objectList<Expr>();
    const ranges = rangesOf(types);
    for (let i = 0; i < ranges.length; i++) variables.push(this.newVariable(kind, ranges[i]));
    return variables;
  }

  block(depth: number): Block {
    return this.blocks[this.blocks.length - 1 - depth];
  }

  item(kind: ItemKind, index: number): Expr {
    return name(itemName(kind, index));
  }

  view(memoryIndex: number): Expr {
    return (this.views[memoryIndex] ??= member(this.item('memory', memoryIndex), 'view'));
  }

  /** How many words the current instruction takes. */
  operandWords(): number {
    let words = 0;
    for (let i = 0; i < this.walker.pops; i++) words += wordCount(this.walker.operandType(i));
    return words;
  }

  /** Takes the current instruction's operands, each as its words. */
  operands(): Expr[][] {
    const words = this.take(this.operandWords());
    const operands: Expr[][] = [];
    for (let i = 0, at = 0; i < this.walker.pops; i++)
      operands.push(words.slice(at, (at += wordCount(this.walker.operandType(i)))));
    return operands;
  }
}
