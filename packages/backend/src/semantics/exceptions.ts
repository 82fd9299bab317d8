import { type TagInstance, WasmException, type Word } from '../js-api/items.ts';

export function newException(tag: TagInstance, ...words: Word[]): WasmException {
  return new WasmException(tag, ...words);
}

/** What a JS `catch` caught, if a guest may catch it. Traps go on their way. */
export function caught(error: unknown): WasmException {
  if (error instanceof WasmException) return error;
  throw error;
}
