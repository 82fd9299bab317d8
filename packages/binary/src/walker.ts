import type { Feature } from './features.ts';
import { funcTypeOf, type Expression } from './module.ts';
import { byOpcode, type Opcode, opcode } from './opcodes.ts';
import { controlRules } from './rules/control.ts';
import { referenceRules } from './rules/references.ts';
import { checkAccess, storageRules } from './rules/storage.ts';
import { type Control, type ControlKind, TypeStack } from './type-stack.ts';
import { featureOfType } from './type-features.ts';
import {
  type DefinedType,
  heapOf,
  isConcrete,
  isDefaultable,
  isRef,
  type Signature,
  typeIndexOf,
  typeName,
  type ValType,
} from './types.ts';

/** Types one instruction whose type is not fixed. */
export type Rule = (walker: Walker) => void;

const rules = /* @__PURE__ */ (() => byOpcode<Rule>({ ...controlRules, ...storageRules, ...referenceRules }))();
const LOCAL_GET = /* @__PURE__ */ opcode('local.get');
const NO_TYPES: readonly ValType[] = [];

/**
 * Reads and types a function body or a constant expression, an instruction at a time:
 *
 *     const walker = new Walker(module).startFunction(funcIndex);
 *     while (walker.next()) use(walker.op, walker.index, walker.stack);
 *
 * The walker is itself the current `Instruction`. One walker serves any number of bodies in turn.
 */
export class Walker extends TypeStack {
  /** Parameters, then declared locals. A new array for each function. */
  locals: ValType[] = [];
  /** Whether control can reach the current instruction; for `end`, `else` and `catch`, by falling into it. */
  reachable = true;
  /** The block that the current instruction opened, continued or closed, if it is one that does. */
  control!: Control;
  /** When set, the functions that `ref.func` may name. */
  declaredFuncs: ReadonlySet<number> | undefined;
  private paramCount = 0;
  private lastFeature: Feature | undefined;
  /** The locals without a default value that hold one here, as a set and in the order of setting. */
  private readonly isSet = new Set<number>();
  private readonly setLocals: number[] = [];

  /** Starts on a function, and reads its locals. `position` is then that of its first instruction. */
  startFunction(funcIndex: number): this {
    const { body, offset } = this.module.funcs[funcIndex];
    const { params, results } = funcTypeOf(this.module, funcIndex);
    this.restart(body!, offset, results);
    this.paramCount = params.length;
    const locals = (this.locals = this.readLocals(params.slice()));
    for (let i = params.length; i < locals.length; i++) if (locals[i] !== locals[i - 1]) this.checkType(locals[i]);
    return this;
  }

  startExpression(expression: Expression, type: ValType, offset = 0): this {
    this.restart(expression, offset, [type]);
    this.locals = [];
    return this;
  }

  /** Moves to the next instruction. The last one is the body's own `end`. */
  next(): boolean {
    if (this.controls.length === 0) {
      return this.position < this.end ? this.fail('there are bytes after the end of the function') : false;
    }
    const op = this.read();
    this.reachable = !(this.top.unreachable || this.top.dead);
    this.pops = 0;
    this.pushes = 0;
    if (op.feature !== undefined) this.use(op.feature);
    const { type } = op;
    if (type === undefined) {
      // A third of all instructions: a call through the table would cost as much as the rule.
      if (op === LOCAL_GET) this.push(this.local(false));
      else rules[op.code]!(this);
      return true;
    }
    const { params, results } = type;
    for (let i = params.length - 1; i >= 0; i--) this.pop(params[i]);
    if (op.width !== 0) checkAccess(this);
    if (op.prefix !== 0) this.checkLanes(op);
    for (let i = 0; i < results.length; i++) this.push(results[i]);
    return true;
  }

  use(feature: Feature | undefined): void {
    if (feature === undefined || feature === this.lastFeature) return;
    this.onFeature?.(feature);
    this.lastFeature = feature;
  }

  item<T>(items: readonly T[], index: number, what: string): T {
    return index < items.length ? items[index] : this.invalid(`unknown ${what} ${index}`);
  }

  definedType<K extends DefinedType['kind']>(index: number, kind: K): Extract<DefinedType, { kind: K }> {
    const type = this.item(this.module.types, index, 'type');
    if (type.kind !== kind) this.mismatch(`expects a type of kind ${kind}, but type ${index} is of kind ${type.kind}`);
    return type as Extract<DefinedType, { kind: K }>;
  }

  checkType(type: ValType): ValType {
    if (isRef(type) && isConcrete(heapOf(type))) this.item(this.module.types, typeIndexOf(heapOf(type)), 'type');
    this.use(featureOfType(type));
    return type;
  }

  local(setting: boolean): ValType {
    const { index } = this;
    const type = this.item(this.locals, index, 'local');
    if (!isDefaultable(type) && index >= this.paramCount && !this.isSet.has(index)) {
      if (!setting) this.invalid(`uninitialized local ${index}: ${typeName(type)} has no default, so set it first`);
      this.isSet.add(index);
      this.setLocals.push(index);
    }
    return type;
  }

  /** Opens a block of the current instruction's block type. */
  open(kind: ControlKind): void {
    if (this.index < 0) return this.enter(kind, NO_TYPES, this.type ? [this.checkType(this.type)] : NO_TYPES);
    const { params, results }: Signature = this.definedType(this.index, 'func');
    this.use('multiValue');
    this.popAll(params);
    this.enter(kind, params, results);
    this.pushAll(params);
  }

  /** Ends the current arm of the innermost block, and starts one of another kind with the given operands. */
  nextArm(kind: ControlKind, operands: readonly ValType[]): void {
    this.finishArm();
    this.top.kind = kind;
    this.top.unreachable = false;
    this.pushAll(operands);
  }

  close(): void {
    this.finishArm();
    const { results } = this.controls.pop()!;
    if (this.controls.length) this.top = this.controls[this.controls.length - 1];
    this.pushAll(results);
  }

  private enter(kind: ControlKind, params: readonly ValType[], results: readonly ValType[]): void {
    const height = this.stack.length;
    const control = {
      kind,
      params,
      results,
      height,
      unreachable: false,
      dead: !this.reachable,
      setLocals: this.setLocals.length,
    };
    this.controls.push((this.control = this.top = control));
  }

  private finishArm(): void {
    const control = (this.control = this.top);
    this.popAll(control.results);
    if (this.stack.length > control.height) {
      const extra = this.stack.slice(control.height).slice(-8).map(typeName).join(', ');
      this.invalid(
        `type mismatch: the ${control.kind} ends with ${extra} left on the stack; drop it or declare it as a result`,
      );
    }
    while (this.setLocals.length > control.setLocals) this.isSet.delete(this.setLocals.pop()!);
  }

  private checkLanes(op: Opcode): void {
    if (op.lanes ? this.lane >= op.lanes : op.name === 'i8x16.shuffle' && this.bytes16.some((lane) => lane >= 32)) {
      this.invalid(`invalid lane index in ${op.name}`);
    }
  }

  private restart(bytes: Uint8Array, offset: number, results: readonly ValType[]): void {
    this.bytes = bytes;
    this.base = offset;
    this.position = this.start = 0;
    this.end = bytes.length;
    // A body that was walked to its end leaves at most its results.
    while (this.stack.length) this.stack.pop();
    while (this.controls.length) this.controls.pop();
    while (this.setLocals.length) this.isSet.delete(this.setLocals.pop()!);
    this.reachable = true;
    this.enter('function', NO_TYPES, results);
  }
}
