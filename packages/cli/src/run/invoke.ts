import { printable } from '@wasmport/runtime/errors';
import { Misuse } from '../command.ts';
import { count } from '../output.ts';

/** A call that has been checked against the file's types, before anything runs. */
export interface Invocation {
  /** Calls the export, and gives the lines to print. */
  call(exports: Record<string, unknown>): string[] | Promise<string[]>;
}

export function unknownFunction(name: string, known: string[]): Error {
  const more = known.length > 20 ? ', ...' : '';
  const choices = known.length > 0 ? `it exports ${known.slice(0, 20).join(', ')}${more}` : 'it exports none';
  return new Error(`the file exports no function "${name}"; ${printable(choices)}`);
}

export function checkCount(name: string, params: readonly string[], words: readonly unknown[]): void {
  if (params.length === words.length) return;
  throw new Misuse(`${name}(${params.join(', ')}) takes ${count(params.length, 'argument')}, but got ${words.length}`);
}
