import type { TypeScope } from '@wasmport/binary/canonical';
import type { Limits } from '@wasmport/binary/module';
import type { RefType } from '@wasmport/binary/types';
import { wordList, type Word } from './items.ts';
import { rangeError } from './webidl.ts';

/** The JS API's limit. */
const MAX_TABLE_SIZE = 10_000_000;

export class TableInstance {
  /** Its identity never changes. */
  readonly elements: Word[] = wordList();
  readonly limits: Limits;
  readonly element: RefType;
  /** What `element` refers to. */
  readonly scope: TypeScope;
  object: object | undefined;

  constructor(limits: Limits, element: RefType, scope: TypeScope, value: Word) {
    this.limits = limits;
    this.element = element;
    this.scope = scope;
    if (this.grow(value, limits.minimum) < 0) rangeError(`a table of ${limits.minimum} elements is too large`);
  }

  /** Returns the former size, or -1. `delta` is unsigned. */
  grow(value: Word, delta: number): number {
    const { elements } = this;
    const before = elements.length;
    if (before + delta > Math.min(this.limits.maximum ?? Infinity, MAX_TABLE_SIZE)) return -1;
    for (let i = 0; i < delta; i++) elements.push(value);
    return before;
  }
}
