/** Reads and validates canonical definitions: lifts, lowers and built-ins. */
import {
  F32,
  F64,
  FUNCREF,
  I32,
  I64,
  isSubtype,
  canonicalTypes,
  type Reader,
  type Signature,
  signatureName,
} from '@wasmport/binary';
import { type FlatType, MAX_FLAT_ASYNC_PARAMS, MAX_FLAT_PARAMS, MAX_FLAT_RESULTS } from '../abi/layout.ts';
import type { BuiltinStep } from '../plan.ts';
import type { FuncType, ValueType } from '../types.ts';
import { funcTypeIndex, newCoreFunc, signatureTextOf } from './core-types.ts';
import {
  type CanonOptions,
  type CoreType,
  type Definition,
  expectByte,
  type Item,
  malformed,
  readFlag,
  type Scope,
} from './scope.ts';
import { measure, wideLayoutOf } from './traverse.ts';
import { readResult } from './type-definitions.ts';

const CORE_TYPES: Record<FlatType, number> = { i32: I32, i64: I64, f32: F32, f64: F64 };

const words = (count: number): number[] => Array.from({ length: count }, () => I32);

function expectSignature(scope: Scope, func: Item | undefined, expected: Signature, what: string): void {
  const found = func && signatureTextOf(func.type as CoreType);
  if (found && found !== signatureName(expected))
    scope.fail(`${what} must be ${signatureName(expected)}, not ${found}`);
}

function readMemory(reader: Reader, scope: Scope): Item {
  const item = scope.at('core memory', reader.u32());
  const { addressType, shared, pageSizeLog2 } = item.type.module.memories[item.type.index];
  if (addressType === I64) scope.fail('a 64-bit memory is not supported in the canonical ABI');
  if (shared || pageSizeLog2 !== 16) scope.fail('the canonical ABI needs a memory that is unshared, with 64 KiB pages');
  return item;
}

const OPTION_NAMES = [
  'encoding',
  'encoding',
  'encoding',
  'memory',
  'realloc',
  'postReturn',
  'async',
  'callback',
] as const;

function readOptions(reader: Reader, scope: Scope, what: string, allowed: (keyof CanonOptions)[]): CanonOptions {
  const options: CanonOptions = {};
  reader.vector(() => {
    const code = reader.byte();
    if (code === 8 || code === 9) scope.fail('GC types are not supported in the canonical ABI');
    const key = OPTION_NAMES[code] ?? malformed(reader, 'canonical option');
    if (key in options) scope.fail(`the canonical option \`${key}\` is given more than once`);
    if (key === 'encoding') options.encoding = (['utf8', 'utf16', 'latin1+utf16'] as const)[code];
    else if (key === 'memory') options.memory = readMemory(reader, scope);
    else if (!allowed.includes(key)) scope.fail(`${what} does not take the canonical option \`${key}\``);
    else if (key === 'async') options.async = true;
    else options[key] = scope.at('core function', reader.u32());
  });
  if (options.realloc) demand(scope, options, 'memory');
  expectSignature(scope, options.realloc, { params: words(4), results: [I32] }, '`realloc`');
  expectSignature(scope, options.callback, { params: words(3), results: [I32] }, '`callback`');
  if (options.callback && !options.async) scope.fail('the canonical option `callback` needs `async`');
  if (options.postReturn && options.async) scope.fail('the canonical options `post-return` and `async` conflict');
  return options;
}

function demand(scope: Scope, options: CanonOptions, key: 'memory' | 'realloc'): void {
  if (!options[key]) scope.fail(`the canonical option \`${key}\` is required`);
}

/** The core values that carry these types, or nothing if they are too many and lie in memory. */
function flatten(types: readonly ValueType[], maxFlat: number): number[] | undefined {
  const { flat } = wideLayoutOf({ kind: 'tuple', elements: types });
  return flat.length > maxFlat ? undefined : flat.map((type) => CORE_TYPES[type]);
}

function coreSignature(scope: Scope, type: FuncType, options: CanonOptions, isLift: boolean): Signature {
  if (options.async && !type.async) scope.fail('the canonical option `async` needs an async function type');
  scope.session.spend(type.params.length);
  const paramTypes = type.params.map((param) => param.type);
  const resultTypes = type.result ? [type.result] : [];
  const params = flatten(paramTypes, options.async && !isLift ? MAX_FLAT_ASYNC_PARAMS : MAX_FLAT_PARAMS);
  const results = flatten(resultTypes, options.async ? (isLift ? MAX_FLAT_PARAMS : 0) : MAX_FLAT_RESULTS);
  const hasPointer = (types: ValueType[]): boolean => types.some((each) => measure(scope.session, each).hasPointer);
  if (!params || !results || hasPointer([...paramTypes, ...resultTypes])) demand(scope, options, 'memory');
  if (isLift ? !params || hasPointer(paramTypes) : hasPointer(resultTypes)) demand(scope, options, 'realloc');
  const coreParams = params ?? [I32];
  if (isLift && options.async) return { params: coreParams, results: options.callback ? [I32] : [] };
  if (isLift) return { params: coreParams, results: results ?? [I32] };
  // Results that lie in memory go where a last parameter points.
  return { params: results ? coreParams : [...coreParams, I32], results: options.async ? [I32] : (results ?? []) };
}

function readLift(reader: Reader, scope: Scope): void {
  const from = scope.at('core function', reader.u32());
  const options = readOptions(reader, scope, 'a lift', ['realloc', 'postReturn', 'async', 'callback']);
  const type = scope.typeAt(reader.u32(), 'func');
  const signature = coreSignature(scope, type, options, true);
  expectSignature(scope, from, signature, 'the lifted core function');
  expectSignature(scope, options.postReturn, { params: signature.results, results: [] }, '`post-return`');
  scope.definitions.push({ op: 'lift', item: scope.add('func', { type }), from, type, options });
}

function readLower(reader: Reader, scope: Scope): void {
  const from = scope.at('func', reader.u32());
  const options = readOptions(reader, scope, 'a lower', ['realloc', 'async']);
  const type = newCoreFunc(scope.session, coreSignature(scope, from.type, options, false));
  scope.definitions.push({ op: 'lower', item: scope.add('core function', { type }), from, type: from.type, options });
}

/** What follows a built-in's opcode. A `channel` is a stream or future type. */
type Immediate =
  | 'resource'
  | 'channel'
  | 'options'
  | 'async'
  | 'cancellable'
  | 'memory'
  | 'result'
  | 'context'
  | 'table';

type Row = [name: BuiltinStep['op'], params: number, results: number[], ...immediates: Immediate[]];

const BUILTINS: Record<number, Row> = {
  0x02: ['resource.new', 1, [I32], 'resource'],
  0x03: ['resource.drop', 1, [], 'resource'],
  0x04: ['resource.rep', 1, [I32], 'resource'],
  0x05: ['task.cancel', 0, []],
  0x06: ['subtask.cancel', 1, [I32], 'async'],
  0x09: ['task.return', 0, [], 'result', 'options'],
  0x0a: ['context.get', 0, [I32], 'context'],
  0x0b: ['context.set', 1, [], 'context'],
  0x0c: ['thread.yield', 0, [I32], 'cancellable'],
  0x0d: ['subtask.drop', 1, []],
  0x0e: ['stream.new', 0, [I64], 'channel'],
  0x0f: ['stream.read', 3, [I32], 'channel', 'options'],
  0x10: ['stream.write', 3, [I32], 'channel', 'options'],
  0x11: ['stream.cancel-read', 1, [I32], 'channel', 'async'],
  0x12: ['stream.cancel-write', 1, [I32], 'channel', 'async'],
  0x13: ['stream.drop-readable', 1, [], 'channel'],
  0x14: ['stream.drop-writable', 1, [], 'channel'],
  0x15: ['future.new', 0, [I64], 'channel'],
  0x16: ['future.read', 2, [I32], 'channel', 'options'],
  0x17: ['future.write', 2, [I32], 'channel', 'options'],
  0x18: ['future.cancel-read', 1, [I32], 'channel', 'async'],
  0x19: ['future.cancel-write', 1, [I32], 'channel', 'async'],
  0x1a: ['future.drop-readable', 1, [], 'channel'],
  0x1b: ['future.drop-writable', 1, [], 'channel'],
  0x1c: ['error-context.new', 2, [I32], 'options'],
  0x1d: ['error-context.debug-message', 2, [], 'options'],
  0x1e: ['error-context.drop', 1, []],
  0x1f: ['waitable-set.new', 0, [I32]],
  0x20: ['waitable-set.wait', 2, [I32], 'cancellable', 'memory'],
  0x21: ['waitable-set.poll', 2, [I32], 'cancellable', 'memory'],
  0x22: ['waitable-set.drop', 1, []],
  0x23: ['waitable.join', 2, []],
  0x24: ['backpressure.inc', 0, []],
  0x25: ['backpressure.dec', 0, []],
  0x26: ['thread.index', 0, [I32]],
  0x27: ['thread.new-indirect', 2, [I32], 'table'],
  0x28: ['thread.resume-later', 1, []],
  0x29: ['thread.suspend', 0, [I32], 'cancellable'],
  0x2a: ['thread.suspend-then-resume', 1, [I32], 'cancellable'],
  0x2b: ['thread.yield-then-resume', 1, [I32], 'cancellable'],
  0x2c: ['thread.suspend-then-promote', 1, [I32], 'cancellable'],
  0x2d: ['thread.yield-then-promote', 1, [I32], 'cancellable'],
};

type Builtin = Omit<Extract<Definition, { op: 'builtin' }>, 'item'>;

function readBuiltinOptions(reader: Reader, scope: Scope, { name, type }: Builtin): CanonOptions {
  const isCopy = /read|write/.test(name);
  const allowed: (keyof CanonOptions)[] = name === 'task.return' ? [] : isCopy ? ['realloc', 'async'] : ['realloc'];
  const options = readOptions(reader, scope, name, allowed);
  const element = isCopy ? (type as { element?: ValueType }).element : undefined;
  if (element || name.startsWith('error-context')) demand(scope, options, 'memory');
  if (name.endsWith('message') || (name.endsWith('read') && element && measure(scope.session, element).hasPointer)) {
    demand(scope, options, 'realloc');
  }
  return options;
}

function readThreadTable(reader: Reader, scope: Scope): Item {
  const start = scope.session.pool.types[funcTypeIndex(scope, reader.u32())] as Signature;
  if (signatureName(start) !== '(i32) -> ()') scope.fail('the function of a thread must be (i32) -> ()');
  const item = scope.at('core table', reader.u32());
  const { element, addressType } = item.type.module.tables[item.type.index];
  if (addressType !== I32 || !isSubtype(element, canonicalTypes(item.type.module), FUNCREF)) {
    scope.fail('thread.new-indirect needs a 32-bit table of functions');
  }
  return item;
}

function readImmediate(reader: Reader, scope: Scope, builtin: Builtin, immediate: Immediate): void {
  const { name, options } = builtin;
  if (immediate === 'async' || immediate === 'cancellable') options[immediate] = readFlag(reader);
  else if (immediate === 'memory') options.memory = readMemory(reader, scope);
  else if (immediate === 'result') builtin.type = readResult(reader, scope);
  else if (immediate === 'options') builtin.options = readBuiltinOptions(reader, scope, builtin);
  else if (immediate === 'table') builtin.operand = readThreadTable(reader, scope);
  else if (immediate === 'channel') builtin.type = scope.typeAt(reader.u32(), name[0] === 's' ? 'stream' : 'future');
  else if (immediate === 'context') {
    if (reader.valType() !== I32) scope.fail(`${name} is supported only for i32`);
    if ((builtin.operand = reader.u32()) > 1) scope.fail('a thread has only the context slots 0 and 1');
  } else {
    const index = reader.u32();
    const { id } = scope.typeAt(index, 'resource');
    if (name !== 'resource.drop' && !scope.localIds.has(id))
      scope.fail(`${name} needs a resource of this component's own`);
    builtin.operand = scope.at('type', index);
  }
}

export function readCanon(reader: Reader, scope: Scope): void {
  const opcode = reader.byte();
  if (opcode <= 1) {
    expectByte(reader, 0, 'sort of a lift or lower');
    return (opcode === 0 ? readLift : readLower)(reader, scope);
  }
  if (opcode >= 0x40 && opcode <= 0x42) scope.fail('the built-ins of shared-everything threads are not supported');
  const [name, paramCount, results, ...immediates] = BUILTINS[opcode] ?? malformed(reader, 'canonical definition');
  const builtin: Builtin = { op: 'builtin', name, options: {} };
  for (const immediate of immediates) readImmediate(reader, scope, builtin, immediate);
  let signature: Signature = { params: words(paramCount), results };
  if (name === 'task.return' && builtin.type) {
    const takesResult: FuncType = { kind: 'func', async: false, params: [{ name, type: builtin.type }] };
    signature = coreSignature(scope, takesResult, builtin.options, false);
  }
  scope.definitions.push({
    ...builtin,
    item: scope.add('core function', { type: newCoreFunc(scope.session, signature) }),
  });
}
