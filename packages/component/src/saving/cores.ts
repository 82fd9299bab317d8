/** The core instances of a component, which share memories, tables and functions, as one piece of state. */
import {
  callRefLoader,
  callRefSaver,
  checkGrowth,
  decode,
  encode,
  type FuncNumbers,
  type InstanceState,
  type Machine,
  machineOf,
  replaceRaw,
  type SavedCore,
  spareOf,
  type StoreState,
  type Values,
} from '@wasmport/runtime/embedding';
import { START } from '@wasmport/transform/hidden';
import type { Members } from '../abi/codec.ts';
import type { CoreMemory, Root } from '../abi/state.ts';
import type { FrameCoder } from '../link/executor.ts';

/** A function's number is its index, plus this much for each core instance before its own. */
const FUNCS_PER_CORE = 2 ** 32;

export class Cores implements FuncNumbers {
  private readonly root: Root;
  private readonly cores: readonly InstanceState[];
  private machines: Machine[] = [];
  private readonly owners = new Map<unknown, Machine>();

  /** `cores` is filled as they are made. */
  constructor(root: Root, cores: readonly InstanceState[]) {
    this.root = root;
    this.cores = cores;
  }

  get hashes(): string[] {
    return this.machines.map(({ layout }) => layout.hash);
  }

  /** Whether they may hold state that only making them again resets. */
  get isOpaque(): boolean {
    return this.machines.some(({ layout }) => layout.opaque);
  }

  get obstacle(): string | undefined {
    return this.machines.find(({ layout }) => layout.unsavable)?.layout.unsavable;
  }

  /** Whether one has data segments for another's memory, which then does not start as its owner has it. */
  private get sharesData(): boolean {
    return this.cores.some(({ program }) => {
      const { memories, imported } = program.image.rewrite!.items!;
      return memories.slice(0, imported.memories).some(({ dataEnd }) => dataEnd !== 0);
    });
  }

  /** Before a core instance is made: a table that it can change must be watched from now on. */
  beforeInstance({ image }: InstanceState['program'], values: readonly unknown[]): void {
    const tables = values.filter((_, i) => image.imports[i].kind === 'table');
    tables.forEach((table, i) => {
      if (image.rewrite!.snapshots!.tables[i].written) this.owners.get(table)!.touch(table as object);
    });
  }

  afterInstance(core: InstanceState): void {
    const machine = machineOf(core)!;
    this.machines.push(machine);
    for (const item of [...machine.memories, ...machine.tables]) this.owners.set(item, machine);
    core.linked.forEach((item, i) => {
      const isMemory = core.program.image.imports[i].kind === 'memory';
      if (isMemory) machine.borrowed.set(item as Machine['memories'][number], this.owners.get(item)!);
    });
    if (machine.layout.shifts) this.root.onWrite = this.touch;
  }

  private readonly touch = (memory: CoreMemory, start: number, end: number): void => {
    this.owners.get(memory)!.touch(memory, start, end);
  };

  /**
   * The first that must be made anew to take on `values`, or -1. Those after it may import its items, and go with it.
   * Without `values`, they are to be as their start functions leave them.
   */
  firstToRenew(values: readonly Values[] | undefined): number {
    return !values || this.isOpaque ? 0 : this.machines.findIndex((machine, i) => machine.exceeds(values[i]));
  }

  /** @throws UsageError `NeedsAsync` unless those from `first` on can be made anew at once */
  checkRenewable(first: number): void {
    if (first >= 0) this.cores.slice(first).forEach((core, i) => spareOf(core)?.check(i === 0));
  }

  /** Gives what replaces the backend's instances from `first` on. It is called for each, in the order of their making. */
  renewer(first: number, withStart: boolean): (imports: Record<string, Members>) => Members {
    this.checkRenewable(first);
    for (const { memories, tables } of this.machines.splice(first)) {
      for (const item of [...memories, ...tables]) this.owners.delete(item);
    }
    for (const cx of this.root.contexts) cx.forgetViews();
    let place = 0;
    return (imports) => {
      const core = this.cores[place];
      if (place++ < first) return core.raw!;
      core.program.image.imports.forEach(({ module, name }, i) => {
        core.imports[module][name] = core.linked[i] = imports[module][name];
      });
      this.beforeInstance(core.program, core.linked);
      replaceRaw(core);
      this.afterInstance(core);
      if (withStart) void core.hooks!.start();
      return core.raw!;
    };
  }

  numberOf(value: unknown): number | undefined {
    for (const [place, machine] of this.machines.entries()) {
      const index = machine.numberOf(value);
      if (index !== undefined) return place * FUNCS_PER_CORE + index;
    }
    return undefined;
  }

  funcOf(number: unknown): unknown {
    if (typeof number !== 'number') return undefined;
    return this.machines[Math.floor(number / FUNCS_PER_CORE)]?.funcOf(number % FUNCS_PER_CORE);
  }

  get saver(): FrameCoder {
    return { cores: this.cores, code: callRefSaver(this) };
  }

  get loader(): FrameCoder {
    return { cores: this.cores, code: callRefLoader(this) };
  }

  read(): Values[] {
    return this.machines.map((machine) => machine.read());
  }

  /** The same just after instantiation, which mostly takes no look at the memories. */
  readFresh(): Values[] {
    if (this.sharesData || this.cores.some(({ raw }) => raw![START])) return this.read();
    return this.machines.map((machine) => ({ ...machine.readUntouched(), tables: machine.readTables() }));
  }

  encode(values: readonly Values[]): SavedCore[] {
    return this.machines.map((machine, i) => encode(machine, values[i], this));
  }

  decode(saved: readonly SavedCore[]): Values[] {
    return this.machines.map((machine, i) => decode(machine, saved[i], this));
  }

  checkGrowth(store: StoreState, values: readonly Values[]): void {
    this.machines.forEach((machine, i) => checkGrowth(store, machine, values[i]));
  }

  /** No code has run in those from `firstNew` on. */
  write(values: readonly Values[], firstNew: number): void {
    const { sharesData } = this;
    this.machines.forEach((machine, i) => machine.write(values[i], i >= firstNew && !sharesData));
  }

  keep(): void {
    for (const machine of this.machines) machine.keep();
  }

  rewind(values: readonly Values[]): void {
    // Each tells the owners of its imported memories, which come before it, what it wrote there.
    for (let i = this.machines.length - 1; i >= 0; i--) this.machines[i].rewind(values[i]);
  }

  /** Lets go of the backend's instances. */
  dispose(): void {
    this.machines = [];
    this.owners.clear();
  }
}
