/** A function's top-level `result` is a return or a throw in JavaScript. */
import { isNullable } from '../names.ts';
import type { FuncType, ValueType } from '../types.ts';
import { beginCheck, type Codec, type Members, propertyOf, wrongValue } from './codec.ts';
import { resourceAt } from './resources.ts';
import type { Root } from './state.ts';

/** What an export throws when its result is an error. The instance stays usable. */
export class ComponentError<Payload = unknown> extends Error {
  /** Spelled out, since minifiers rename classes. */
  override name = 'ComponentError';
  /** The error case's value. */
  readonly payload: Payload;

  constructor(payload: Payload) {
    const summary = typeof payload === 'object' ? propertyOf(payload, 'tag') : payload;
    super(typeof payload === 'string' ? payload : `${String(summary ?? 'the call failed')} (see error.payload)`);
    this.payload = payload;
  }

  /** Also recognises those of another copy of wasmport. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && 'payload' in value && value.name === 'ComponentError';
  }
}

/** What JavaScript gets of an export's result. */
export function unwrapResult(type: FuncType, value: unknown): unknown {
  if (type.result?.kind !== 'result') return value;
  const { tag, val } = value as Members;
  if (tag === 'err') throw new ComponentError(val);
  return val;
}

const hasField = (type: ValueType | undefined, label: string): boolean =>
  type?.kind === 'record' && type.fields.some(({ name }) => name === label);

function mayHaveTag(type: ValueType | undefined, tag: string): boolean {
  if (type?.kind === 'option') return isNullable(type) && mayHaveTag(type.element, tag);
  if (type?.kind === 'variant') return type.cases.some(({ name }) => name === tag);
  return type?.kind === 'result' || hasField(type, 'tag');
}

/** The result of a host function that returned. It may spell out `{ tag: 'ok' | 'err', val }`, unless that is ambiguous. */
export function resultOfReturn({ result }: FuncType, value: unknown): unknown {
  if (result?.kind !== 'result') return value;
  const tag = propertyOf(value, 'tag');
  return (tag === 'ok' || tag === 'err') && !mayHaveTag(result.ok, tag) ? value : { tag: 'ok', val: value };
}

/** The result of a host function that threw. An Error without a `payload` is a fault, and is thrown on. */
export function resultOfThrow({ result }: Pick<FuncType, 'result'>, error: unknown): unknown {
  const hasPayload = Object.hasOwn(Object(error), 'payload');
  if (result?.kind !== 'result' || (error instanceof Error && !hasPayload)) throw error;
  const isValue = !hasPayload || (!(error instanceof Error) && hasField(result.error, 'payload'));
  return { tag: 'err', val: isValue ? error : propertyOf(error, 'payload') };
}

export function checkResult(root: Root, name: string, codec: Codec | undefined, value: unknown): void {
  beginCheck();
  const problem = codec?.check(value, root);
  if (problem) wrongValue(`${name}: result${problem}`);
}

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof propertyOf(value, 'then') === 'function';

/** Whether a value is the resource that the type asks for. A resource may have a method named `then`. */
function isResource(root: Root, type: ValueType | undefined, value: unknown): boolean {
  if (type?.kind === 'result') return isResource(root, type.ok, value);
  if (type?.kind === 'option') return isResource(root, type.element, value);
  return (
    type?.kind === 'own' && !(value instanceof Promise) && value instanceof resourceAt(root, type.resource.id).class
  );
}

/** Whether a host function's return value is one to wait for, rather than the `future` that it is to return. */
export function isPending(root: Root, { result }: FuncType, value: unknown): value is PromiseLike<unknown> {
  return isThenable(value) && result?.kind !== 'future' && !isResource(root, result, value);
}
