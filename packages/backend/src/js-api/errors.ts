import { withName } from './webidl.ts';

/** Builds a class in the manner of `TypeError`, which `class` syntax cannot: it is callable without `new`. */
function errorClass(name: string): ErrorConstructor {
  function NativeError(message?: string, ...options: unknown[]): Error {
    return Reflect.construct(Error, [message, ...options], new.target ?? NativeError);
  }
  const field = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true });
  const fields = { constructor: field(NativeError), name: field(name), message: field('') };
  Object.defineProperty(NativeError, 'prototype', { value: Object.create(Error.prototype, fields), writable: false });
  return Object.setPrototypeOf(withName(NativeError, name, 1), Error);
}

export const CompileError: ErrorConstructor = /* @__PURE__ */ errorClass('CompileError');
export const LinkError: ErrorConstructor = /* @__PURE__ */ errorClass('LinkError');
export const RuntimeError: ErrorConstructor = /* @__PURE__ */ errorClass('RuntimeError');

/** Wasmtime's trap codes with V8's messages, which glue code sometimes matches. */
const TRAP_MESSAGES = {
  UnreachableCodeReached: 'unreachable',
  MemoryOutOfBounds: 'memory access out of bounds',
  HeapMisaligned: 'operation does not support unaligned accesses',
  TableOutOfBounds: 'table index is out of bounds',
  IndirectCallToNull: 'null function',
  BadSignature: 'function signature mismatch',
  IntegerOverflow: 'integer overflow',
  IntegerDivisionByZero: 'divide by zero',
  BadConversionToInteger: 'float unrepresentable in integer range',
  NullReference: 'dereferencing a null pointer',
  ArrayOutOfBounds: 'array element access out of bounds',
  AllocationTooLarge: 'requested new array is too large',
  CastFailure: 'illegal cast',
  AtomicWaitNonSharedMemory: 'atomic wait on non-shared memory',
  StackOverflow: 'Maximum call stack size exceeded',
};

export type TrapCode = keyof typeof TRAP_MESSAGES;

/** What is known about an error that wasm cannot catch. */
export interface Failure {
  code: TrapCode;
  /** The error that was made at the faulting instruction, whose `stack` shows it. */
  origin: Error;
}

export const failures: WeakMap<object, Failure> = /* @__PURE__ */ new WeakMap();

export function trap(code: TrapCode, message: string = TRAP_MESSAGES[code]): never {
  const error = code === 'StackOverflow' ? new RangeError(message) : new RuntimeError(message);
  failures.set(error, { code, origin: error });
  throw error;
}

let boundsMessages: Set<string> | undefined;

/** Engines word a DataView's RangeError differently, so ask this one. */
function probeBoundsMessages(): Set<string> {
  const messages = new Set<string>();
  const view = new DataView(new ArrayBuffer(0));
  for (const address of [0, -1, 2 ** 32, 2 ** 64]) {
    for (const access of [(): number => view.getInt32(address), (): void => view.setInt32(address, 0)]) {
      try {
        access();
      } catch (error) {
        messages.add((error as Error).message);
      }
    }
  }
  return messages;
}

/** Compiled code leaves it to the engine to check a memory's bounds, and a struct or a function for null. */
function trapCodeOf(error: Error): TrapCode | undefined {
  if (error instanceof TypeError) return error.message.includes('null') ? 'NullReference' : undefined;
  const isBounds = error instanceof RangeError && (boundsMessages ??= probeBoundsMessages()).has(error.message);
  return isBounds ? 'MemoryOutOfBounds' : undefined;
}

/** Turns an error that the JS engine raised inside wasm code into the trap that it stands for; others stay. */
export function asFailure(error: unknown): unknown {
  if (!(error instanceof Error) || failures.has(error)) return error;
  const code = trapCodeOf(error);
  if (code) {
    const converted = new RuntimeError(TRAP_MESSAGES[code]);
    converted.stack = error.stack?.replace(String(error), String(converted));
    failures.set(converted, { code, origin: error });
    return converted;
  }
  if (isStackOverflow(error)) failures.set(error, { code: 'StackOverflow', origin: error });
  return error;
}

/** Uses no regular expression: compiling one near the stack's end fails with another error. */
export function isStackOverflow(error: unknown): boolean {
  if (error instanceof RangeError) return error.message.startsWith(TRAP_MESSAGES.StackOverflow);
  return error instanceof Error && error.name === 'InternalError';
}
