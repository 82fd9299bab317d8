/**
 * A plan is a component with its nesting resolved: a straight list of steps, as plain data. Instantiation fills an
 * array of slots, first with the component's own core modules, then its imports, then the result of each step. In a
 * plan, equal types are one object, and a resource's `id` is its slot.
 */
import type { Extern, FuncType, ValueType } from './types.ts';

export type Slot = number;

export type StringEncoding = 'utf8' | 'utf16' | 'latin1+utf16';

/** The canonical options of a definition, and which of the nested component instances it belongs to. */
export interface StepOptions {
  instance: number;
  encoding?: StringEncoding;
  memory?: Slot;
  realloc?: Slot;
  postReturn?: Slot;
  callback?: Slot;
  async?: boolean;
  cancellable?: boolean;
}

export type ResourceBuiltin = `resource.${'new' | 'drop' | 'rep'}`;

export type AsyncBuiltin =
  | `backpressure.${'inc' | 'dec'}`
  | `task.${'return' | 'cancel'}`
  | `context.${'get' | 'set'}`
  | `subtask.${'cancel' | 'drop'}`
  | `${'stream' | 'future'}.${'new' | 'read' | 'write' | `cancel-${'read' | 'write'}` | `drop-${'readable' | 'writable'}`}`
  | `error-context.${'new' | 'debug-message' | 'drop'}`
  | `waitable-set.${'new' | 'wait' | 'poll' | 'drop'}`
  | 'waitable.join'
  | `thread.${'index' | 'new-indirect' | 'resume-later' | 'suspend' | 'yield'}`
  | `thread.${'suspend' | 'yield'}-then-${'resume' | 'promote'}`;

export interface BuiltinStep extends StepOptions {
  op: ResourceBuiltin | AsyncBuiltin;
  type?: ValueType;
  /** The slot of a resource or a table, or the number of a context slot. */
  operand?: number;
}

export interface CanonStep extends StepOptions {
  op: 'lift' | 'lower';
  type: FuncType;
  func: Slot;
  /** The callee's instance is the caller's, or contains it, or is inside it. Such a call traps. */
  reenters?: boolean;
}

export type PlanStep =
  | { op: 'instantiate'; instance: number; module: Slot; imports: [module: string, name: string, value: Slot][] }
  | { op: 'export'; from: Slot; name: string }
  | { op: 'resource'; instance: number; destructor?: Slot }
  | CanonStep
  | BuiltinStep;

/** An import or export. A function or module has a `slot`; an instance's exports are of this kind too. */
export interface Port extends Extern {
  readonly slot?: Slot;
}

export interface Plan {
  imports: readonly Port[];
  exports: readonly Port[];
  /** The slot of the first step. */
  firstStep: Slot;
  steps: PlanStep[];
  /** It uses the async ABI. */
  concurrent?: boolean;
  /** Its core code can block in mid-call, so it needs the suspend transform. */
  blocks?: boolean;
}
