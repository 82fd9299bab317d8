// The Memory, Table, Global and Tag interfaces.
import { EXTERNREF, FUNCREF, I32, type ValType } from '@wasmport/binary/types';
import { hostFuncType, newGlobal, type GlobalInstance, type Word } from './items.ts';
import { MemoryInstance } from './memory-instance.ts';
import { TableInstance } from './table-instance.ts';
import { checkCrossable, defaultWords, tagSlot, toJs, toValueType, toWords } from './values.ts';
import {
  Slot,
  defineInterface,
  fromAddress,
  rangeError,
  toAddress,
  toAddressType,
  toDictionary,
  toEnum,
  toSequence,
  toSizes,
  typeError,
  type AddressValue,
} from './webidl.ts';

export const memorySlot: Slot<MemoryInstance> = /* @__PURE__ */ new Slot('Memory');
export const tableSlot: Slot<TableInstance> = /* @__PURE__ */ new Slot('Table');
export const globalSlot: Slot<GlobalInstance> = /* @__PURE__ */ new Slot('Global');

const wordsOrDefault = (type: ValType, value: unknown): Word[] =>
  value === undefined ? defaultWords(type) : toWords(type, [], value);

export const NO_THREADS =
  "wasmport's js and interpreter backends run in one thread, so pthread glue, which shares a memory with workers, " +
  'is not supported. Use a single-threaded build, or native WebAssembly.';

/** `postMessage` reads enumerable properties, so this one stops it from sending an empty object in silence. */
function refuseCloning(object: object, memory: MemoryInstance): object {
  if (!memory.type.shared || Object.hasOwn(object, 'threads')) return object;
  return Object.defineProperty(object, 'threads', { enumerable: true, get: () => typeError(NO_THREADS) });
}

export const Memory = /* @__PURE__ */ defineInterface(
  class {
    constructor(descriptor: unknown) {
      const fields = toDictionary(descriptor, 'the descriptor');
      const addressType = toAddressType(fields);
      const { minimum, maximum } = toSizes(fields, addressType);
      const shared = Boolean(fields.shared);
      if ((maximum ?? 0) > (addressType === I32 ? 2 ** 16 : 2 ** 37 - 1)) rangeError('`maximum` is too large');
      if (shared && maximum === undefined) typeError('a shared memory needs a `maximum`');
      const memory = new MemoryInstance({ minimum, maximum, addressType, shared, pageSizeLog2: 16 });
      refuseCloning(memorySlot.bind(this, memory), memory);
    }

    grow(delta: unknown): AddressValue {
      const memory = memorySlot.of(this);
      const { addressType } = memory.type;
      const before = memory.grow(toAddress(delta, addressType, 'the number of pages'));
      return before < 0 ? rangeError('the memory cannot grow that far') : fromAddress(before, addressType);
    }

    toFixedLengthBuffer(): ArrayBufferLike {
      const memory = memorySlot.of(this);
      memory.setResizable(false);
      return memory.expose();
    }

    toResizableBuffer(): ArrayBufferLike {
      const memory = memorySlot.of(this);
      if (memory.type.maximum === undefined) typeError('only a memory with a maximum has a resizable buffer');
      if (!('resize' in ArrayBuffer.prototype)) typeError('this host has no resizable buffers');
      memory.setResizable(true);
      return memory.expose();
    }

    get buffer(): ArrayBufferLike {
      return memorySlot.of(this).expose();
    }
  },
  'Memory',
);

export const exportMemory = (memory: MemoryInstance): object => refuseCloning(memorySlot.wrap(memory, Memory), memory);

function checkIndex({ elements }: TableInstance, index: number): number {
  return index < elements.length ? index : rangeError(`a table of ${elements.length} elements has no index ${index}`);
}

/** As in browsers, `set` and `grow` tell an `undefined` that was passed from a missing value. */
const optionalElement = ({ element, scope }: TableInstance, given: unknown[]): Word =>
  (given.length ? toWords(element, scope, given[0]) : defaultWords(element))[0];

export const Table = /* @__PURE__ */ defineInterface(
  class {
    constructor(descriptor: unknown, ...[value]: unknown[]) {
      const fields = toDictionary(descriptor, 'the descriptor');
      const element = toEnum(fields.element, { anyfunc: FUNCREF, externref: EXTERNREF }, '`element`');
      const addressType = toAddressType(fields);
      const limits = { addressType, ...toSizes(fields, addressType) };
      tableSlot.bind(this, new TableInstance(limits, element, [], wordsOrDefault(element, value)[0]));
    }

    grow(delta: unknown, ...value: unknown[]): AddressValue {
      const table = tableSlot.of(this);
      const { addressType } = table.limits;
      const count = toAddress(delta, addressType, 'the number of elements');
      const before = table.grow(optionalElement(table, value), count);
      return before < 0 ? rangeError('the table cannot grow that far') : fromAddress(before, addressType);
    }

    get(index: unknown): unknown {
      const table = tableSlot.of(this);
      checkCrossable(table.element);
      const position = toAddress(index, table.limits.addressType, 'the index');
      return toJs(table.element, table.scope, table.elements[checkIndex(table, position)]);
    }

    set(index: unknown, ...value: unknown[]): void {
      const table = tableSlot.of(this);
      checkCrossable(table.element);
      const position = toAddress(index, table.limits.addressType, 'the index');
      const ref = optionalElement(table, value);
      table.elements[checkIndex(table, position)] = ref;
    }

    get length(): AddressValue {
      const { elements, limits } = tableSlot.of(this);
      return fromAddress(elements.length, limits.addressType);
    }
  },
  'Table',
);

const globalValue = ({ type, scope, v, v1 }: GlobalInstance): unknown => toJs(type, scope, v, v1);

export const Global = /* @__PURE__ */ defineInterface(
  class {
    constructor(descriptor: unknown, ...[value]: unknown[]) {
      const fields = toDictionary(descriptor, 'the descriptor');
      const mutable = Boolean(fields.mutable);
      const type = toValueType(fields.value);
      checkCrossable(type);
      globalSlot.bind(this, newGlobal(type, [], mutable, wordsOrDefault(type, value)));
    }

    valueOf(): unknown {
      return globalValue(globalSlot.of(this));
    }

    get value(): unknown {
      return globalValue(globalSlot.of(this));
    }

    set value(value: unknown) {
      const global = globalSlot.of(this);
      if (!global.mutable) typeError('the global is immutable');
      [global.v, global.v1 = 0] = toWords(global.type, global.scope, value);
    }
  },
  'Global',
);

export const Tag = /* @__PURE__ */ defineInterface(
  // oxlint-disable-next-line typescript/no-extraneous-class -- the interface has only a constructor
  class {
    constructor(type: unknown) {
      const params = toSequence(toDictionary(type, 'the tag type').parameters, '`parameters`').map(toValueType);
      tagSlot.bind(this, { type: hostFuncType(params, []) });
    }
  },
  'Tag',
);
