import {
  ANYREF,
  EXNREF,
  EXTERNREF,
  FUNCREF,
  Heap,
  heapOf,
  I32,
  I64,
  isConcrete,
  isDefaultable,
  isRef,
  refType,
  tagTypeOf,
  topOf,
  typeIndexOf,
  unpacked,
  type ValType,
} from '@wasmport/binary';
import type { Code } from '../code.ts';
import { TransformError } from '../error.ts';
import { SUSPEND } from '../hidden.ts';
import { emitZero, type Rewriter } from '../rewriter.ts';
import { VALUE_KINDS, type ValueKind } from './layout.ts';

export const nullable = (type: ValType): ValType => (isRef(type) ? refType(heapOf(type), true) : type);

/** The most values that one call saves or loads. */
const RUN = 8;
/** Fillers are made by recursion over their fields. */
const DEEPEST_FILLER = 100;

/** The functions that a pausable module imports. The runtime's `Unwinder` says what each one does. */
const HOST = {
  saveI32: [[I32], []],
  saveI64: [[I64], []],
  saveRef: [[EXTERNREF], []],
  saveFunc: [[FUNCREF], []],
  loadI32: [[], [I32]],
  loadI64: [[], [I64]],
  loadRef: [[], [EXTERNREF]],
  loadFunc: [[], [FUNCREF]],
  seek: [[I32], []],
  frame: [[I32, I32], []],
  deliver: [[], []],
  capture: [[FUNCREF], [EXTERNREF]],
  caught: [[], [EXTERNREF]],
  throwing: [[EXTERNREF], []],
  throw: [[EXTERNREF], []],
  pin: [[], []],
} satisfies Record<string, [ValType[], ValType[]]>;

export type HostFunction = keyof typeof HOST;

/** Moves values of every type between a pausable module and the host, and makes up values that nobody will read. */
export class Values {
  readonly host: Record<HostFunction, number>;
  private readonly rewriter: Rewriter;
  private readonly movers = new Map<number, number>();
  private readonly depths = new Map<ValType, number>();

  constructor(rewriter: Rewriter) {
    this.rewriter = rewriter;
    const imported = Object.entries(HOST).map(([name, [params, results]]) => [
      name,
      rewriter.importFunction(SUSPEND, name, { params, results }),
    ]);
    this.host = Object.fromEntries(imported) as Record<HostFunction, number>;
  }

  kindOf(type: ValType): ValueKind {
    if (!isRef(type)) return VALUE_KINDS[I32 - type];
    const top = topOf(heapOf(type), this.rewriter.input.types);
    return top === Heap.func ? 'func' : top === Heap.exn ? 'exn' : 'ref';
  }

  /** Saves values in order. `push` emits the one at an index. */
  save(code: Code, types: readonly ValType[], push: (i: number) => unknown): void {
    this.inRuns(types, (type, start, count) => {
      for (let i = 0; i < count; i++) push(start + i);
      code.emit('call', this.mover(true, type, count));
    });
  }

  /** Loads values in order. `take` emits what consumes the one at an index. */
  load(code: Code, types: readonly ValType[], take: (i: number) => unknown): void {
    this.inRuns(types, (type, start, count) => {
      code.emit('call', this.mover(false, type, count));
      for (let i = count - 1; i >= 0; i--) take(start + i);
    });
  }

  /** Pushes the value of one slot, out of order. */
  loadSlot(code: Code, type: ValType, slot: number): void {
    const write = (helper: Code): void => this.loadOne(helper.run(`local.get 0, call ${this.host.seek}`), type);
    code.emit('i32.const', slot);
    code.emit('call', this.rewriter.helper(`slot ${type}`, { params: [I32], results: [type] }, write));
  }

  /** Whether any value has the type. A function whose results have none can never return, so it cannot unwind. */
  isInhabited(type: ValType): boolean {
    return this.depthOf(type, 0) < Infinity;
  }

  /** How deep the smallest value of a type nests, inside `outer` levels; Infinity if it has none. */
  private depthOf(type: ValType, outer: number): number {
    if (isDefaultable(type)) return 0;
    const heap = heapOf(type);
    if (!isConcrete(heap)) return heap < Heap.none ? 0 : Infinity;
    if (!this.depths.has(type)) {
      // A struct that must contain itself has no values.
      this.depths.set(type, Infinity);
      const defined = this.rewriter.input.types[typeIndexOf(heap)];
      const fields = defined.kind === 'struct' && outer < DEEPEST_FILLER ? defined.fields : [];
      const depth = fields.reduce((most, field) => Math.max(most, this.depthOf(field.type, outer + 1)), 0) + 1;
      if (outer >= DEEPEST_FILLER || (depth > DEEPEST_FILLER && depth < Infinity)) {
        throw new TransformError(
          `structs with non-null fields nest more than ${DEEPEST_FILLER} levels deep at type ${typeIndexOf(heap)}, ` +
            'which is too deep to be made pausable; make one of the fields nullable',
        );
      }
      this.depths.set(type, depth);
    }
    return this.depths.get(type)!;
  }

  /** Pushes some value of a type. */
  filler(code: Code, type: ValType): void {
    if (isDefaultable(type)) return emitZero(code, unpacked(type));
    const write = (helper: Code): void => {
      if (!this.isInhabited(type)) return void helper.emit('unreachable');
      const cache = this.rewriter.addGlobal(nullable(type));
      helper.run(`global.get ${cache}, br_on_non_null 0`);
      this.make(helper, type);
      helper.run(`global.set ${cache}, global.get ${cache}, ref.as_non_null`);
    };
    code.emit('call', this.rewriter.helper(`filler ${type}`, { params: [], results: [type] }, write));
  }

  /** Turns the nullable value on the stack into one of a type, with a filler in place of null if need be. */
  orFiller(code: Code, type: ValType): void {
    if (isDefaultable(type)) return;
    const write = (helper: Code): void => this.filler(helper.run('local.get 0, br_on_non_null 0'), type);
    code.emit('call', this.rewriter.helper(`or ${type}`, { params: [nullable(type)], results: [type] }, write));
  }

  /**
   * A function that takes the operands of `throw` with a tag, or without one of `throw_ref`, and gives the host's
   * record of the exception. The host can only get hold of one by catching it.
   */
  capture(tag: number | undefined): number {
    const { rewriter } = this;
    const params = tag === undefined ? [EXNREF] : tagTypeOf(rewriter.input, tag).params;
    return rewriter.helper(`capture ${tag}`, { params, results: [EXTERNREF] }, (code) => {
      const globals = params.map((type) => rewriter.addGlobal(nullable(type)));
      const thrower = rewriter.addFunction({ params: [], results: [] }, (inner) => {
        params.forEach((type, i) =>
          inner.run(`global.get ${globals[i]}, ${isDefaultable(type) ? '' : 'ref.as_non_null'}`),
        );
        inner.emit(tag === undefined ? 'throw_ref' : 'throw', tag);
      });
      // A null reference must trap here, and not where the host would catch it.
      if (tag === undefined) code.run('local.get 0, ref.is_null, if, local.get 0, throw_ref, end');
      globals.forEach((global, i) => code.run(`local.get ${i}, global.set ${global}`));
      code.run(`ref.func ${rewriter.declareFunction(thrower)}, call ${this.host.capture}`);
    });
  }

  /** The function that saves, or loads, a run of values. */
  private mover(saving: boolean, type: ValType, count: number): number {
    if (type === I32 && count === 1) return saving ? this.host.saveI32 : this.host.loadI32;
    const key = (type * RUN + count - 1) * 2 + Number(saving);
    if (!this.movers.has(key)) {
      const types = Array<ValType>(count).fill(type);
      const signature = saving ? { params: types, results: [] } : { params: [], results: types };
      const write = (code: Code): void =>
        types.forEach((_, i) => (saving ? this.saveOne(code, type, i) : this.loadOne(code, type)));
      this.movers.set(key, this.rewriter.addFunction(signature, write));
    }
    return this.movers.get(key)!;
  }

  private inRuns(types: readonly ValType[], each: (type: ValType, start: number, count: number) => void): void {
    for (let start = 0, end = 1; start < types.length; start = end++) {
      while (end - start < RUN && types[end] === types[start]) end++;
      each(types[start], start, end - start);
    }
  }

  private isInternal(type: ValType): boolean {
    return topOf(heapOf(type), this.rewriter.input.types) === Heap.any;
  }

  private saveOne(code: Code, type: ValType, local: number): void {
    const { saveI32, saveI64, saveRef, saveFunc } = this.host;
    code.emit('local.get', local);
    switch (this.kindOf(type)) {
      case 'i32':
        return void code.emit('call', saveI32);
      case 'i64':
        return void code.emit('call', saveI64);
      case 'f32':
        return void code.emit('i32.reinterpret_f32').emit('call', saveI32);
      case 'f64':
        return void code.emit('i64.reinterpret_f64').emit('call', saveI64);
      case 'v128':
        code.emit('i64x2.extract_lane', { lane: 0 }).run(`call ${saveI64}, local.get ${local}`);
        return void code.emit('i64x2.extract_lane', { lane: 1 }).emit('call', saveI64);
      case 'ref':
        return void code.run(`${this.isInternal(type) ? 'extern.convert_any' : ''}, call ${saveRef}`);
      case 'func':
        return void code.emit('call', saveFunc);
      case 'exn':
        code.emit('ref.is_null').emit('if', EXTERNREF).emit('ref.null', EXTERNREF);
        return void code.run(`else, local.get ${local}, call ${this.capture(undefined)}, end, call ${saveRef}`);
    }
  }

  private loadOne(code: Code, type: ValType): void {
    const { loadI32, loadI64, loadRef, loadFunc } = this.host;
    switch (this.kindOf(type)) {
      case 'i32':
        return void code.emit('call', loadI32);
      case 'i64':
        return void code.emit('call', loadI64);
      case 'f32':
        return void code.emit('call', loadI32).emit('f32.reinterpret_i32');
      case 'f64':
        return void code.emit('call', loadI64).emit('f64.reinterpret_i64');
      case 'v128':
        return void code.run(`call ${loadI64}, i64x2.splat, call ${loadI64}`).emit('i64x2.replace_lane', { lane: 1 });
      case 'ref':
        code.run(`call ${loadRef}, ${this.isInternal(type) ? 'any.convert_extern' : ''}`);
        break;
      case 'func':
        code.emit('call', loadFunc);
        break;
      case 'exn':
        code.emit('block', EXNREF).emit('try_table', { catches: [{ tag: undefined, ref: true, label: 0 }] });
        code.run(`call ${loadRef}, call ${this.host.throw}, end`).emit('ref.null', EXNREF).emit('end');
    }
    if (![EXTERNREF, ANYREF, FUNCREF, EXNREF].includes(nullable(type)))
      code.emit('ref.cast_null', { type: nullable(type) });
    this.orFiller(code, type);
  }

  /** Makes a value of an inhabited reference type. */
  private make(code: Code, type: ValType): void {
    const { rewriter } = this;
    const heap = heapOf(type);
    const { types } = rewriter.output;
    const kind = isConcrete(heap)
      ? types[typeIndexOf(heap)].kind
      : Object.entries(Heap).find(([, byte]) => byte === heap)![0];
    const alone = { final: true, groupStart: types.length, groupSize: 1 };
    if (kind === 'func') {
      const typeIndex = isConcrete(heap) ? typeIndexOf(heap) : rewriter.addType({ params: [], results: [] });
      code.emit(
        'ref.func',
        rewriter.declareFunction(rewriter.addFunction(typeIndex, (stub) => stub.emit('unreachable'))),
      );
    } else if (kind === 'struct') {
      const index = isConcrete(heap) ? typeIndexOf(heap) : types.push({ kind, fields: [], ...alone }) - 1;
      const defined = types[index];
      if (defined.kind === 'struct') for (const field of defined.fields) this.filler(code, field.type);
      code.emit('struct.new', index);
    } else if (kind === 'array') {
      const element = { type: I32, mutable: false };
      code.emit('array.new_fixed', {
        index: isConcrete(heap) ? typeIndexOf(heap) : types.push({ kind, element, ...alone }) - 1,
      });
    } else if (kind === 'exn') {
      code.emit('block', type).emit('try_table', { catches: [{ tag: undefined, ref: true, label: 0 }] });
      code.run(`throw ${rewriter.addTag([])}, end, unreachable, end`);
    } else code.run(`i32.const 0, ref.i31, ${kind === 'extern' ? 'extern.convert_any' : ''}`);
  }
}
