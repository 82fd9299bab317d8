/** A function's top-level `result` is a return or a throw in JavaScript. */
import { isNullable } from '../names.ts';
import type { FuncType, ValueType } from '../types.ts';
import { beginCheck, type Codec, wrongValue } from './codec.ts';
import type { Root, Value } from './state.ts';

/** What an export throws when its result is an error. The instance stays usable. */
export class ComponentError<Payload = unknown> extends Error {
  /** Spelled out, since minifiers rename classes. */
  override name = 'ComponentError';
  /** The error case's value. */
  readonly payload: Payload;

  constructor(payload: Payload) {
    const summary = typeof payload === 'object' ? (payload as Value)?.tag : payload;
    super(typeof payload === 'string' ? payload : `${summary ?? 'the call failed'} (see error.payload)`);
    this.payload = payload;
  }

  /** Also recognises those of another copy of wasmport. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && 'payload' in value && value.name === 'ComponentError';
  }
}

/** What JavaScript gets of an export's result. */
export function unwrapResult(type: FuncType, value: Value): Value {
  if (type.result?.kind !== 'result') return value;
  if (value.tag === 'err') throw new ComponentError(value.val);
  return value.val;
}

function mayHaveTag(type: ValueType | undefined, tag: string): boolean {
  if (type?.kind === 'option') return isNullable(type) && mayHaveTag(type.element, tag);
  if (type?.kind === 'variant') return type.cases.some(({ name }) => name === tag);
  return type?.kind === 'record' ? type.fields.some(({ name }) => name === 'tag') : type?.kind === 'result';
}

/** The result of a host function that returned. It may spell out `{ tag: 'ok' | 'err', val }`, unless that is ambiguous. */
export function resultOfReturn({ result }: FuncType, value: Value): Value {
  if (result?.kind !== 'result') return value;
  const tag = value?.tag;
  return (tag === 'ok' || tag === 'err') && !mayHaveTag(result.ok, tag) ? value : { tag: 'ok', val: value };
}

/** The result of a host function that threw. An Error without a `payload` is a fault, and is thrown on. */
export function resultOfThrow({ result }: Pick<FuncType, 'result'>, error: Value): Value {
  const hasPayload = Object.hasOwn(Object(error), 'payload');
  if (result?.kind !== 'result' || (error instanceof Error && !hasPayload)) throw error;
  return { tag: 'err', val: hasPayload ? error.payload : error };
}

export function checkResult(root: Root, name: string, codec: Codec | undefined, value: Value): void {
  beginCheck();
  const problem = codec?.check(value, root);
  if (problem) wrongValue(`${name}: result${problem}`);
}

/** Whether a host function's return value is one to wait for, rather than the `future` that it is to return. */
export function isPending(type: FuncType, value: Value): value is PromiseLike<Value> {
  return typeof value?.then === 'function' && type.result?.kind !== 'future';
}
