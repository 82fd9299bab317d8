// A component states the types of its imports itself, and may name any method or constructor of a class. With types of
// its own it could have the host keep what no limit counts: a long string for a timeout, or a chain of resources. So
// whatever is more than a few numbers links only where WASI has it.
import { partsOf } from '@wasmport/component/abi/layout';
import { PARAMS_CHECK, type ParamsCheck } from '@wasmport/component/link/imports';
import type { ValueType } from '@wasmport/component/types';

/** A timestamp has four parts, and `error-code` about a hundred. */
const maxPlainParts = 8;
const maxParts = 256;

const body = 'Fields, option<stream<u8>>, future<result<option<Fields>, variant>>';
const handled = 'future<result<variant>>';

/** The parameters that are more than a few numbers, and the names of the functions of 0.2 and 0.3 that take them. */
const namesByParams: Record<string, string> = {
  string:
    'create-directory-at stat-at set-times-at open-at readlink-at remove-directory-at unlink-file-at ' +
    'metadata-hash-at get has delete get-and-delete',
  'string, string': 'symlink-at',
  Descriptor: 'is-same-object',
  'string, Descriptor, string': 'link-at rename-at',
  'list<u8>': 'write blocking-write-and-flush',
  'stream<u8>': 'write-via-stream append-via-stream',
  InputStream: 'splice blocking-splice',
  'list<Pollable>': 'poll',
  Error: 'filesystem-error-code http-error-code',
  'list<tuple<string, list<u8>>>': 'from-list',
  'string, list<list<u8>>': 'set',
  'string, list<u8>': 'append',
  Fields: 'constructor send-informational',
  variant: 'set-method',
  'option<variant>': 'set-scheme',
  'option<string>': 'set-path-with-query set-authority',
  IncomingBody: 'finish',
  'OutgoingBody, option<Fields>': 'finish',
  'ResponseOutparam, result<OutgoingResponse, variant>': 'set',
  'OutgoingRequest, option<RequestOptions>': 'handle',
  Request: 'handle send',
  [body]: 'new',
  [`${body}, option<RequestOptions>`]: 'new',
  [`Request, ${handled}`]: 'consume-body',
  [`Response, ${handled}`]: 'consume-body',
};

/** A type and those within it, cut off past `maxParts`. */
function allParts(type: ValueType): ValueType[] {
  const parts = [type];
  for (const part of parts) {
    for (const inner of partsOf(part)) if (inner && parts.length <= maxParts) parts.push(inner);
  }
  return parts;
}

const hasFixedSize = ({ kind }: ValueType): boolean =>
  !/^(string|list|map|own|borrow|stream|future|error-context)$/.test(kind);

function isPlain(type: ValueType): boolean {
  const parts = allParts(type);
  return parts.length <= maxPlainParts && parts.every(hasFixedSize);
}

/** A variant of numbers and strings is just `variant`, since `error-code` gains cases. */
function spell(type: ValueType, nameOf: (resourceId: number) => string): string {
  if ('resource' in type) return nameOf(type.resource.id);
  const parts = allParts(type);
  if (parts.length > maxParts) return 'a large type';
  if (type.kind === 'variant' && parts.every((part) => part.kind === 'string' || hasFixedSize(part))) return 'variant';
  const inner = partsOf(type).flatMap((part) => (part ? spell(part, nameOf) : []));
  return inner.length > 0 ? `${type.kind}<${inner.join(', ')}>` : type.kind;
}

const fitsWasi: ParamsCheck = (name, types, nameOf) => {
  const params = types.flatMap((type) => (isPlain(type) ? [] : spell(type, nameOf))).join(', ');
  return params === '' || (Object.hasOwn(namesByParams, params) && namesByParams[params].split(' ').includes(name));
};

/** Has linking check the parameters of the functions and classes of these interfaces. Sockets keep nothing. */
export function withCheckedParams<Interfaces extends Record<string, object>>(interfaces: Interfaces): Interfaces {
  for (const [name, members] of Object.entries(interfaces)) {
    if (name.startsWith('wasi:sockets/')) continue;
    for (const member of Object.values(members)) if (typeof member === 'function') member[PARAMS_CHECK] = fitsWasi;
  }
  return interfaces;
}
