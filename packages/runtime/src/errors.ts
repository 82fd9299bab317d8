import { ERROR_KIND } from './protocol.ts';

/** A place in the source that a module was compiled from. Lines and columns count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
}

/** One wasm function on the call stack, in the terms of the module as its author built it. */
export interface Frame {
  readonly funcIndex: number;
  /** From the name section, demangled where that is possible, or else the name that the function is exported by. */
  readonly funcName?: string;
  /** The byte offset of the instruction in the module, where the backend knows it. */
  readonly offset?: number;
  /** From DWARF, a source map or the .wat file. */
  readonly source?: SourceLocation;
  /** The compiler inlined this call into the next frame, whose `funcIndex` and `offset` it shares. */
  readonly inlined?: true;
}

/** Why a guest was stopped, by Wasmtime's names. Components add codes of their own. */
export type TrapCode =
  | 'UnreachableCodeReached'
  | 'MemoryOutOfBounds'
  | 'HeapMisaligned'
  | 'TableOutOfBounds'
  | 'IndirectCallToNull'
  | 'BadSignature'
  | 'IntegerOverflow'
  | 'IntegerDivisionByZero'
  | 'BadConversionToInteger'
  | 'StackOverflow'
  | 'OutOfFuel'
  | 'Interrupt'
  | 'AtomicWaitNonSharedMemory'
  | 'NullReference'
  | 'ArrayOutOfBounds'
  | 'AllocationTooLarge'
  | 'CastFailure'
  | 'GrowthDenied'
  | 'UnknownImport'
  | 'Unknown'
  | (string & {});

/** What a terminal acts on: control characters, and those that break or reorder a line. Tabs are harmless. */
export const UNPRINTABLE: RegExp = /(?!\t)[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** Makes one line of text from a user's file safe to print. Each character keeps its column. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, '\ufffd');

/** The same for a message of several lines. */
export const printableLines = (text: string): string => text.split(/\r?\n/).map(printable).join('\n');

/** An import as messages name it. */
export const quoteImport = ({ module, name }: { module: string; name: string }): string =>
  `${JSON.stringify(module)}.${JSON.stringify(name)}`;

/** The class name of one of our errors, from any copy of wasmport. */
export const kindOf = (value: unknown): string | undefined =>
  (value as { [ERROR_KIND]?: string } | undefined)?.[ERROR_KIND];

/** The base of every error. `instanceof` also recognises the errors of another copy of wasmport. */
export class WasmportError<Code extends string = string> extends Error {
  /** Stable across releases, unlike the message. */
  declare readonly code: Code;

  /** Spelled out by each subclass, since minifiers rename classes. */
  declare protected static readonly kind: string;

  constructor(code: Code, message: string, options?: ErrorOptions) {
    // Messages quote names from the module, and an uncaught error is printed as it is.
    super(printableLines(String(message ?? '')), options);
    this.name = new.target.kind;
    this.code = code;
  }

  /** @internal */
  get [ERROR_KIND](): string {
    return this.name;
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return super[Symbol.hasInstance](value) || (Object.hasOwn(this, 'kind') && kindOf(value) === this.kind);
  }
}

/** The bytes could not be loaded, or are not a module that this engine accepts. */
export class CompileError extends WasmportError {
  protected static override readonly kind = 'CompileError';
}

/** Imports are missing or ill-typed, or a definition clashes with another. */
export class LinkError extends WasmportError {
  protected static override readonly kind = 'LinkError';
}

/** A store's or a pool's limit would be passed. */
export class LimitError extends WasmportError {
  protected static override readonly kind = 'LimitError';
}

/** The API was used in a way that it does not allow. The message names the remedy. */
export class UsageError extends WasmportError {
  protected static override readonly kind = 'UsageError';
}

/** The guest was stopped. A guest cannot catch one, even when a host function throws it. */
export class Trap extends WasmportError<TrapCode> {
  protected static override readonly kind = 'Trap';
  /** The wasm functions that were running, innermost first, cut off past some depth. */
  frames: readonly Frame[] = [];
}

/** The guest asked to exit. A guest cannot catch one. */
export class ExitError extends WasmportError<'Exit'> {
  protected static override readonly kind = 'ExitError';
  /** The status that the guest gave. */
  declare readonly exitCode: number;

  constructor(exitCode: number) {
    super('Exit', `the guest exited with status ${exitCode}`);
    this.exitCode = exitCode;
  }
}
