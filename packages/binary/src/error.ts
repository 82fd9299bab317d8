import type { Feature } from './features.ts';
import type { SectionName } from './format.ts';

export interface ErrorPlace {
  /** The byte offset in the binary. */
  offset: number;
  funcIndex?: number;
  funcName?: string;
  /** Set when the cause is a proposal that is switched off. */
  feature?: Feature;
  /** Outside code: the item at fault, by its place in the module's list of such items. */
  entry?: { section: SectionName; index: number };
}

/** A malformed or invalid binary. Any other error from this package is a fault of ours. */
export class BinaryError extends Error {
  override name = 'BinaryError';
  /** The cause, without the place. */
  readonly reason: string;
  readonly offset: number;
  readonly funcIndex?: number;
  readonly funcName?: string;
  readonly feature?: Feature;
  readonly entry?: ErrorPlace['entry'];

  constructor(reason: string, { offset, funcIndex, funcName, feature, entry }: ErrorPlace) {
    const named = funcName === undefined ? '' : ` ${JSON.stringify(funcName)}`;
    const func = funcIndex === undefined ? '' : `in function ${funcIndex}${named}, `;
    super(`${reason} (${func}at offset 0x${offset.toString(16)})`);
    this.reason = reason;
    this.offset = offset;
    this.funcIndex = funcIndex;
    this.funcName = funcName;
    this.feature = feature;
    this.entry = entry;
  }
}
