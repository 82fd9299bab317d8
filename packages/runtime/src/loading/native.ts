/** Traps and frames of the host's own WebAssembly, read from V8's, SpiderMonkey's and JavaScriptCore's errors. */
import { BACKEND } from '@wasmport/backend/backend';
import { decode } from '@wasmport/backend/choice/base64';
import { TRAP_WASM, trapModule } from '@wasmport/backend/choice/trap';
import type { Backend, RawFrame } from './backend.ts';
import type { TrapCode } from '../errors.ts';

/** How many lines of a stack trace are asked for, where the host lets us say. */
export const STACK_LINES = 100;

// The first match wins. Where a host has one message for two causes, it goes to the likelier.
const CAUSES: [RegExp, TrapCode][] = [
  [/unreachable/i, 'UnreachableCodeReached'],
  [/by zero/, 'IntegerDivisionByZero'],
  [/float|conversion|Trunc/, 'BadConversionToInteger'],
  [/overflow|unrepresentable/, 'IntegerOverflow'],
  [/null (func|table)|call to null/, 'IndirectCallToNull'],
  [/signature/, 'BadSignature'],
  [/cast/, 'CastFailure'],
  [/null/, 'NullReference'],
  [/align/, 'HeapMisaligned'],
  [/wait/, 'AtomicWaitNonSharedMemory'],
  [/data/, 'MemoryOutOfBounds'],
  [/\btable|call_indirect|element seg|_elem/, 'TableOutOfBounds'],
  [/too (large|many)|allocate/, 'AllocationTooLarge'],
  [/array/, 'ArrayOutOfBounds'],
  [/bounds/, 'MemoryOutOfBounds'],
];

/** The code of a native trap or stack overflow; undefined for any other error. */
function causeOf(error: Error): TrapCode | undefined {
  // JavaScriptCore quotes the calling source after the cause.
  const [message] = error.message.split(' (evaluating');
  if (error instanceof WebAssembly.RuntimeError)
    return CAUSES.find(([pattern]) => pattern.test(message))?.[1] ?? 'Unknown';
  return /^(Maximum call stack|too much recursion)/.test(message) ? 'StackOverflow' : undefined;
}

/** Runs `action` with a property of `Error` changed, unless the host has frozen it. */
function withSetting<T>(name: keyof ErrorConstructor, value: unknown, action: () => T): T {
  const before = Error[name];
  Reflect.set(Error, name, value);
  try {
    return action();
  } finally {
    Reflect.set(Error, name, before);
  }
}

/** Each line of an error's stack: a wasm frame, or null for JavaScript. */
function linesOf(error: Error): (RawFrame | null)[] {
  // V8 formats a stack when it is first read, and only its call sites know each frame's instance.
  let sites: NodeJS.CallSite[] | undefined;
  const format = (_: Error, all: NodeJS.CallSite[]): string => [error, ...(sites = all)].join('\n    at ');
  const text = withSetting('prepareStackTrace', format, () => error.stack ?? '');
  return (sites ?? text.split('\n')).map((line, i) => {
    const match = /^(?:\d+@|\(null\)@|.*\.@|(.*?)@)?.*wasm-function\[(\d+)\](?::(0x\w+))?\)?$/s.exec(String(line));
    return (
      match && { funcIndex: +match[2], offset: +match[3] || undefined, module: sites?.[i].getThis(), label: match[1] }
    );
  });
}

/** Runs `make` while errors keep a long stack. V8 and JavaScriptCore record only `Error.stackTraceLimit` lines. */
export const withLongStack = <T>(make: () => T): T => withSetting('stackTraceLimit', STACK_LINES, make);

const callStack = (): RawFrame[] => linesOf(withLongStack(() => new Error())).filter((line) => !!line);

let unreachable: (() => never) | undefined;

export const native: Backend = {
  name: 'native',
  callStack,

  trapOf(error) {
    const code = error instanceof Error && causeOf(error);
    if (!code) return;
    // The error's own stack may be short, so it gives only the innermost run of wasm frames, and the rest are ours.
    const frames: RawFrame[] = [];
    for (const line of linesOf(error)) {
      if (line) frames.push(line);
      else if (frames.length) return { code, frames: [...frames, ...callStack()] };
    }
    return { code, frames };
  },

  trap() {
    trapModule.compiled ??= new WebAssembly.Module(decode(TRAP_WASM));
    unreachable ??= new WebAssembly.Instance(trapModule.compiled).exports[''] as () => never;
    return unreachable();
  },
};

/** A software backend's namespace carries its hooks; any other is the host's own. */
export const backendIn = (namespace: object): Backend => (namespace as { [BACKEND]?: Backend })[BACKEND] ?? native;
