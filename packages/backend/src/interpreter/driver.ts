// Does what the hot switch leaves to it: entering from JS, calls out of the instance, and unwinding.
import { I32, Walker } from '@wasmport/binary';
import type { Frame } from '../backend.ts';
import { spillInts } from '../js-api/calls.ts';
import { trap } from '../js-api/errors.ts';
import { WasmException, type CanonicalFuncType, type FuncInstance, type Run, type Word } from '../js-api/items.ts';
import { giveResults, takeResults } from '../js-api/values.ts';
import { indirectCallee } from '../semantics/bulk.ts';
import { nonNull } from '../semantics/gc.ts';
import { CodeCache, FuncCode, countUpTo, offsetAt } from './code-cache.ts';
import { addCold } from './cold.generated.ts';
import { createExecute } from './execute.generated.ts';
import { Exit } from './format.ts';
import { MAX_DEPTH, Machine, RESERVED_WORDS, STACK_WORDS, type Operation } from './machine.ts';
import { WARM_UP_DEPTH, WARM_UP_SLOTS, warmUp } from './warm-up.ts';

/**
 * Branches and calls between returns from the hot switch. Each return lets V8 change to its newest code. With
 * many more, it would optimise a second copy of the switch for the call that is running.
 */
const BUDGET = 600;
const COLD_BUDGET = 10;
const MAX_FRAMES = 100;
/** The limits on slots and depth start here, and double on demand. */
const INITIAL_LIMIT = 1024;

/** What a return from the hot switch costs, in branches. */
const EXIT_WORK = 4;
/** How many branches to follow one at a time in search of a loop's head. */
const SEARCH_STEPS = 200;
/** Entries within entries fill the JS stack several times faster than compiled calls do. */
const MAX_TIERED_ENTRIES = 32;

/** Takes over an instance's functions once they are hot. */
export interface Tier {
  /** The most branches and calls between two `charge`s. */
  budget: number;
  /** Retires a function from the interpreter. */
  promote(func: FuncInstance): void;
  /** Counts branches and calls against a function. True if its running call should leave the interpreter. */
  charge(func: FuncInstance, work: number): boolean;
  /** What finishes a call from the head of a loop, given the words of all locals. */
  enter(func: FuncInstance, loopOffset: number): Run;
}

type ColdTable = (machine: Machine, cold: Operation[]) => void;

type Place = [func: FuncInstance, position: number];

/**
 * A frame that goes on at position 0 is a boundary: a return to it halts the hot switch. One lies under each entry
 * from JS and each call into another instance, so that ordinary returns need no check.
 */
export class Driver {
  readonly #machine = new Machine();
  readonly #cache: CodeCache;
  readonly #cold: Operation[] = [];
  readonly #execute = createExecute(this.#machine, this.#cold);
  readonly #tables = new Set<ColdTable>();
  readonly #traces = new WeakMap<object, Place[][]>();
  /** The first slot that an entry from JS may use. */
  #top = RESERVED_WORDS;
  /** The depth under each entry from JS. */
  readonly #entries: number[] = [];
  #willRelease = false;
  /** Returns from the hot switch until the warm-up, which the smallest programs never pay for. */
  #coldExits = 12;
  #expectsHighAddresses = false;

  constructor(codeCapacity?: number) {
    this.#cache = new CodeCache(this.#machine, codeCapacity);
    this.#makeRoom(0, 0);
    this.learn(addCold);
  }

  /** Adds a table of cold operations, once. */
  learn(table: ColdTable): void {
    if (this.#tables.has(table)) return;
    this.#tables.add(table);
    table(this.#machine, this.#cold);
  }

  /** Warms up now, so that V8 optimises the hot switch on another thread while this one has other work. */
  prime(): void {
    if (this.#coldExits === 0 || this.#entries.length > 0) return;
    this.#coldExits = 0;
    this.#warmUp(0);
  }

  run(func: FuncInstance, words: Word[]): Word {
    const machine = this.#machine;
    const { params, results } = func.type;
    const outer = machine.depth;
    const base = this.#top;
    if (!this.#willRelease) this.#releaseLater();
    this.#entries.push(outer);
    try {
      if (!this.#interprets(func)) return func.run(...words);
      this.#enter(func, base, true);
      machine.writeAll(params, base, words);
      this.#finish(outer);
    } finally {
      this.#entries.pop();
      machine.depth = outer;
      this.#top = base;
    }
    if (results.length === 1 && results[0] === I32) return machine.ints[base];
    return results.length ? giveResults(results, machine.readAll(results, base)) : undefined;
  }

  /** The frames of each entry from JS, innermost first. */
  frames(error?: Error): Frame[][] {
    return ((error ? this.#traces.get(error) : this.#places()) ?? []).map((places) =>
      places.map(([func, position]) => ({
        funcIndex: func.index,
        offset: offsetAt(func, position),
        module: func.instance!.module,
      })),
    );
  }

  /** Runs until the depth is back at `outer`. */
  #finish(outer: number): void {
    const machine = this.#machine;
    // Counts down through zero, so that a search which fails is followed by a rest.
    let searching = -Infinity;
    while (machine.depth > outer) {
      try {
        const tier = machine.active[machine.depth].instance!.tier as Tier | undefined;
        const budget = searching > 0 ? 0 : Math.min(tier?.budget ?? BUDGET, this.#coldExits > 0 ? COLD_BUDGET : BUDGET);
        const exit = this.#execute(budget);
        if (tier?.charge(machine.active[machine.depth], budget - machine.unspent + EXIT_WORK)) {
          if (exit === Exit.resume && this.#leaveAtLoop(tier)) searching = -Infinity;
          else searching = searching < -SEARCH_STEPS ? SEARCH_STEPS : searching - 1;
        } else if (searching > 0) searching--;
        if (exit === Exit.halt) machine.depth--;
        else if (exit !== Exit.resume) this.#call(this.#callee(exit), machine.base, exit === Exit.tailCall);
        else if (!this.#expectsHighAddresses) this.#watchMemory();
        if (this.#coldExits > 0 && --this.#coldExits === 0) this.#warmUp(outer);
      } catch (error) {
        if (error instanceof WasmException) {
          if (this.#unwind(error, outer)) continue;
        } else if (error instanceof Error && !this.#traces.has(error)) this.#traces.set(error, this.#places());
        throw error;
      }
    }
  }

  /** Once a memory passes 2 GiB, one more warm-up spares V8 from optimising again for each kind of access. */
  #watchMemory(): void {
    const { active, depth } = this.#machine;
    const memories = active[depth]?.instance?.memories;
    if (!memories?.length || memories[0].bytes.length <= 2 ** 31) return;
    this.#expectsHighAddresses = true;
    this.#coldExits = 1;
  }

  #warmUp(outer: number): void {
    const machine = this.#machine;
    const { active, saved, depth } = machine;
    // Only a running frame tells which slots are free; without one, this waits for the next return.
    const isRunning = depth > outer && saved[2 * depth] !== 0;
    const free = this.#entries.length > 0 ? STACK_WORDS : RESERVED_WORDS;
    const fp = isRunning ? saved[2 * depth + 1] + (active[depth].code as FuncCode).frameSize : free;
    if (fp + 2 * WARM_UP_SLOTS >= STACK_WORDS || depth + WARM_UP_DEPTH >= MAX_DEPTH) return void this.#coldExits++;
    this.#makeRoom(fp / 2 + WARM_UP_SLOTS, depth + WARM_UP_DEPTH);
    warmUp(machine, this.#execute, fp, this.#expectsHighAddresses);
  }

  /** Whether a call to the function is the interpreter's to run. */
  #interprets(func: FuncInstance): boolean {
    if (!(func.code instanceof FuncCode) || func.code.retired) return false;
    const tier = func.instance!.tier as Tier | undefined;
    if (!tier || !(this.#entries.length > MAX_TIERED_ENTRIES || this.#cache.load(func).prefersCompiler)) return true;
    tier.promote(func);
    return false;
  }

  /** Replaces the top frame with compiled code, if it stands at the head of a loop. */
  #leaveAtLoop(tier: Tier): boolean {
    const machine = this.#machine;
    const { active, saved, depth } = machine;
    const func = active[depth];
    const { loops, start } = func.code as FuncCode;
    const loop = loops?.get(saved[2 * depth] - start);
    if (loop === undefined) return false;
    const base = (this.#top = saved[2 * depth + 1]);
    const run = tier.enter(func, loop);
    const words = machine.readAll(new Walker(func.instance!.module).startFunction(func.index).locals, base);
    machine.depth--;
    this.#takeResults(func, base, run(...words));
    return true;
  }

  #takeResults({ type: { results } }: FuncInstance, base: number, first: Word): void {
    if (results.length === 1) this.#machine.write(results[0], base, first, spillInts, 1);
    else if (results.length) this.#machine.writeAll(results, base, takeResults(results, first));
  }

  /** The function that the hot switch stopped to call, after the checks that may trap. */
  #callee(exit: number): FuncInstance {
    const { active, saved, ints, depth, callee, element } = this.#machine;
    if (exit !== Exit.indirectCall) return nonNull(callee);
    const { tables, types } = active[depth].instance!;
    // The instruction ends with its type and its table.
    const end = saved[2 * depth];
    return indirectCallee(tables[ints[end - 1]].elements, element, types[ints[end - 2]] as CanonicalFuncType);
  }

  #call(callee: FuncInstance, base: number, isTail: boolean): void {
    const machine = this.#machine;
    if (!this.#interprets(callee)) {
      this.#top = base;
      return this.#takeResults(callee, base, callee.run(...machine.readAll(callee.type.params, base)));
    }
    const crosses = callee.instance !== machine.active[machine.depth].instance;
    if (isTail) machine.depth--;
    this.#enter(callee, base, crosses && !(isTail && machine.saved[2 * machine.depth] === 0));
  }

  #enter(func: FuncInstance, base: number, boundary: boolean): void {
    const machine = this.#machine;
    const { active, saved } = machine;
    const { entry, frameSize } = this.#cache.load(func);
    const depth = machine.depth + (boundary ? 2 : 1);
    this.#makeRoom((base + frameSize) >> 1, depth);
    if (boundary) saved[2 * depth - 2] = 0;
    if (saved[2 * depth - 2] === 0) active[depth - 1] = func;
    active[depth] = func;
    saved[2 * depth] = entry;
    saved[2 * depth + 1] = base;
    machine.depth = depth;
  }

  #makeRoom(slots: number, depth: number): void {
    const { refs, active } = this.#machine;
    if (slots >= refs.length) extend(refs, slots, STACK_WORDS / 2);
    if (depth >= active.length) extend(active, depth, MAX_DEPTH);
  }

  /** Goes on at the nearest handler above `outer`, if there is one. */
  #unwind(exception: WasmException, outer: number): boolean {
    const machine = this.#machine;
    const { active, saved, refs } = machine;
    for (let depth = machine.depth; depth > outer; depth--) {
      const { code, instance } = active[depth];
      const { regions, start } = code as FuncCode;
      const fp = saved[2 * depth + 1];
      const passed = countUpTo(regions.length, (i) => regions[i][0], saved[2 * depth] - 1 - start);
      for (let handler = passed ? regions[passed - 1][1] : undefined; handler; handler = handler.parent) {
        const clause = handler.clauses.find(({ tag }) => tag === undefined || instance!.tags[tag] === exception.tag);
        if (!clause) continue;
        const { tag, slot, keep, label } = clause;
        const end = machine.writeAll(tag === undefined ? [] : exception.tag.type.params, fp + slot, exception.words);
        if (keep !== undefined) refs[(keep === 'after' ? end : fp + keep) >> 1] = exception;
        saved[2 * depth] = start + label.position;
        machine.depth = depth;
        return true;
      }
    }
    return false;
  }

  #places(): Place[][] {
    const { active, saved } = this.#machine;
    const runs: Place[][] = [];
    let { depth } = this.#machine;
    for (let entry = this.#entries.length, count = 0; entry > 0 && count < MAX_FRAMES; entry--) {
      const places: Place[] = [];
      for (; depth > this.#entries[entry - 1] && count < MAX_FRAMES; depth--) {
        if (saved[2 * depth] === 0) continue;
        places.push([active[depth], Math.max(saved[2 * depth] - 1 - (active[depth].code as FuncCode).start, 0)]);
        count++;
      }
      runs.push(places);
    }
    return runs;
  }

  /** Lets go of what dead frames refer to, once for each job rather than each call. */
  #releaseLater(): void {
    this.#willRelease = true;
    void Promise.resolve().then(() => {
      const machine = this.#machine;
      for (const list of [machine.refs, machine.active] as Word[][]) {
        list.length = INITIAL_LIMIT;
        list.fill(null);
      }
      machine.callee = null;
      machine.farView = undefined;
      this.#willRelease = false;
    });
  }
}

function extend(list: Word[], index: number, limit: number): void {
  if (index >= limit) trap('StackOverflow');
  const length = Math.min(Math.max(2 * index, INITIAL_LIMIT), limit);
  while (list.length < length) list.push(null);
}
