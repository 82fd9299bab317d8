import type { WasmModule } from '@wasmport/binary';
import type { Frame, Strategy } from '../backend.ts';
import type { FuncInstance, ModuleInstance, Word } from '../js-api/items.ts';
import { expectDetaching } from '../js-api/memory-instance.ts';
import { UNTRANSLATED } from './code-cache.ts';
import { Driver } from './driver.ts';
import { addVector } from './vector.generated.ts';

let driver: Driver | undefined;

const theDriver = (): Driver => (driver ??= new Driver());

/** How an entry into the interpreter shows in a JS stack trace. */
export const ENTRY_NAME = 'wasm$interpreted';

// A property's name survives minifiers.
const entry = {
  wasm$interpreted(this: FuncInstance, ...words: Word[]): Word {
    return theDriver().run(this, words);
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

/** A program with less code may well be done before the warm-up would be. */
const PRIMED_FROM_BYTES = 32 * 1024;

export function expect({ sections, memories }: WasmModule): void {
  if ((sections.find(({ name }) => name === 'code')?.size ?? 0) < PRIMED_FROM_BYTES) return;
  // Toolchains that set no maximum start small, and grow.
  if (memories.some(({ maximum }) => maximum === undefined)) expectDetaching();
  theDriver().prime();
}

/** For a module that is still on its way. Its memory will probably grow. */
export function warmUp(): void {
  expectDetaching();
  theDriver().prime();
}

export const interpreter: Strategy = {
  name: 'interpreter',
  expect,
  prepare(module) {
    expect(module);
    theDriver().learn(addVector);
    return interpretAll;
  },
  frames: (error) => interpretedFrames(error).flat(),
};
