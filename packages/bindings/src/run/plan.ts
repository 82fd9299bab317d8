/**
 * A module's wrappers as data. The build prints a plan as JavaScript. Where that code cannot serve, in a call that
 * pauses and in a worker, the same plan is evaluated, so that how a value crosses is decided in one place.
 */
import type { Names } from './guest.ts';

export const PLAN_VERSION = 1;

/** The namespace of the imports that callbacks go through. */
export const CALLBACKS = 'wasmport/callbacks';

export type BinaryOperator = '+' | '-' | '*' | '/' | '&' | '<<' | '>>' | '>>>' | '===' | '!==' | '||' | '&&';

/** A string is a name: of a variable, a definition or a helper. No name comes from a user's file. */
export type Expression =
  | number
  | boolean
  | null
  | string
  | readonly ['text', string]
  | readonly ['bigint', string]
  /** A class or a function of JavaScript's, or `undefined`. */
  | readonly ['global', string]
  | readonly ['get', Expression, string]
  | readonly ['call', Expression, ...Expression[]]
  | readonly ['method', Expression, string, ...Expression[]]
  | readonly ['array', ...Expression[]]
  | readonly ['object', ...Member[]]
  | readonly [BinaryOperator, Expression, Expression]
  | readonly ['if', Expression, Expression, Expression]
  /** Only in a body. */
  | readonly ['const', string, Expression]
  /** Gives the value of the body's last expression. With a last operand, that is the path that errors within it get. */
  | readonly ['function', readonly string[], Body, string?]
  /** A function that calls the export of this name. */
  | readonly ['export', string, Crossing]
  /** An `Adapter`. */
  | readonly ['host', Crossing];

export type Member = readonly [key: string, value: Expression];

export type Body = readonly Expression[];

/** A call from one side to the other. The guest is `g`. */
export interface Crossing {
  readonly params: readonly string[];
  /** Present if anything is borrowed: how many bytes of the stack the call is known to need. */
  readonly frame?: number;
  /** What `enter` takes. */
  readonly scratch?: number;
  /** It borrows nothing but its frame, whose address is `at`. */
  readonly isFixed?: true;
  readonly quick?: QuickCall;
  /** The places of the arguments that the callee may change, which another thread must send back. */
  readonly changes?: readonly number[];
  /** The arguments that are functions, by their places, for a thread that cannot be sent one. */
  readonly callbacks?: readonly (readonly [index: number, callback: CallbackFacts])[];
  /** Of a host function: what it returns is used. */
  readonly hasResult?: boolean;
  readonly before: Body;
  readonly args: readonly Expression[];
  /** Sees the callee's result as `r`, and ends with the caller's. */
  readonly after: Body;
}

/**
 * A faster way for a call that borrows only for typed arrays, which printed code takes. After `checks`, it has one
 * block of `size` bytes at `at`: on the stack if that is small.
 */
export interface QuickCall extends Pick<Crossing, 'before' | 'args' | 'after'> {
  readonly checks: Body;
  readonly size: Expression;
}

export interface CallbackFacts extends Pick<Crossing, 'changes' | 'hasResult'> {
  readonly isKept: boolean;
}

export interface PlannedImport {
  readonly module: string;
  readonly name: string;
  /** An `Adapter` for the host's function. */
  readonly adapter?: Expression;
  /** The function to use where the host gives none. */
  readonly fallback?: Expression;
}

export interface Plan {
  readonly version: typeof PLAN_VERSION;
  readonly names: Names;
  /** What several wrappers share. None refers to `g`. */
  readonly definitions: readonly (readonly [name: string, value: Expression])[];
  /** The members of the bound exports that are not the raw ones. */
  readonly exports: readonly (readonly [name: string, value: Expression])[];
  /** The raw exports that only wrappers use. */
  readonly hidden: readonly string[];
  readonly imports: readonly PlannedImport[];
}
