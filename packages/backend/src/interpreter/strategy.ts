import type { Frame, Strategy } from '../backend.ts';
import type { FuncInstance, ModuleInstance, Word } from '../js-api/items.ts';
import { UNTRANSLATED } from './code-cache.ts';
import { Driver } from './driver.ts';

let driver: Driver | undefined;

/** How an entry into the interpreter shows in a JS stack trace. */
export const ENTRY_NAME = 'wasm$interpreted';

// A property's name survives minifiers.
const entry = {
  wasm$interpreted(this: FuncInstance, ...words: Word[]): Word {
    return (driver ??= new Driver()).run(this, words);
  },
};

export function interpretAll(instance: ModuleInstance): void {
  for (const func of instance.funcs) {
    if (func.instance !== instance) continue;
    func.run = entry[ENTRY_NAME];
    func.code = UNTRANSLATED;
  }
}

/** The frames of each entry into the interpreter, innermost first. */
export const interpretedFrames = (error?: Error): Frame[][] => driver?.frames(error) ?? [];

export const interpreter: Strategy = {
  name: 'interpreter',
  prepare: () => interpretAll,
  frames: (error) => interpretedFrames(error).flat(),
};
