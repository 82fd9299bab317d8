/** Takes a guest's reports, and keeps the fuel of each path in a buffer that wasm can reach too. */
import type { ProfileReport } from '@wasmport/transform/profile';
import type { Func } from '../../api/types.ts';
import type { Program } from '../../loading/program.ts';
import { MAX_PATHS, Paths, ROOT } from './paths.ts';
import { REPORTS_BYTES } from './reports.generated.ts';

export type Reports = Record<ProfileReport, unknown>;

/** The layout is that of reports.wat. Pages that are never touched cost nothing. */
const PAGE = 65_536;
const PAGES = 1 + (8 * MAX_PATHS) / PAGE;

const compiled = /* @__PURE__ */ new WeakMap<object, WebAssembly.Module>();

/** Undefined on the software backends, for which JS is faster, and on a host that compiles nothing at run time. */
function nativeParts({
  backend,
  namespace,
}: Program): { module: WebAssembly.Module; memory: WebAssembly.Memory } | undefined {
  if (backend.name !== 'native') return undefined;
  try {
    if (!compiled.has(namespace)) compiled.set(namespace, new namespace.Module(Uint8Array.from(REPORTS_BYTES)));
    return { module: compiled.get(namespace)!, memory: new namespace.Memory({ initial: PAGES, maximum: PAGES }) };
  } catch {
    return undefined;
  }
}

export class Ledger {
  paths: Paths = new Paths();
  /** By path. */
  readonly fuel: Float64Array;
  /** Word 0 is the path of the function that is running. */
  readonly #words: Int32Array;
  /** Above the counter by the fuel that the present path has used and that is not booked yet. */
  readonly #mark: Float64Array;
  readonly #native: ReturnType<typeof nativeParts>;

  /** `program` is any of the store's. */
  constructor(program: Program, counter: number) {
    this.#native = nativeParts(program);
    const buffer = this.#native?.memory.buffer ?? new ArrayBuffer(PAGES * PAGE);
    this.#words = new Int32Array(buffer, 0, PAGE / 4).fill(ROOT, 0, 1);
    this.#mark = new Float64Array(buffer, 8, 1).fill(counter);
    this.fuel = new Float64Array(buffer, PAGE);
  }

  get current(): number {
    return this.#words[0];
  }

  /** Books what was used until the counter stood at `now`, and goes on at a path, with the counter at `next`. */
  move(path: number, now: number, next: number = now): void {
    this.fuel[this.#words[0]] += this.#mark[0] - now;
    this.#mark[0] = next;
    this.#words[0] = path;
  }

  /** Forgets all paths. None but the root may be in use. */
  clear(): void {
    this.#words.fill(0, 4);
    this.fuel.fill(0, 0, this.paths.count);
    this.paths = new Paths();
  }

  /** For a module whose functions are numbered from `first`. */
  reportsFor({ namespace }: Program, first: number): Reports {
    const step: Func = (caller, func) => this.paths.step(caller as number, func as number);
    if (this.#native) {
      const { module, memory } = this.#native;
      return new namespace.Instance(module, { '': { memory, first, step } }).exports as Reports;
    }
    return {
      enter: (func: number, atEntry: number): number => {
        const caller = this.current;
        this.move(this.paths.step(caller, first + func), atEntry);
        return caller;
      },
      leave: (caller: number, now: number): void => this.move(caller, now),
      leaf: (func: number, atEntry: number, now: number): void => {
        this.fuel[this.paths.step(this.current, first + func)] += atEntry - now;
        this.#mark[0] -= atEntry - now;
      },
    };
  }
}
