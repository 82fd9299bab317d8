import type { ComponentOptions } from '@wasmport/component';
import { instantiateComponent } from '@wasmport/component/on-demand';
import type { InstantiateOptions, Store } from '@wasmport/runtime';
import { LinkError, UsageError } from '@wasmport/runtime/errors';
import { imageOf } from '@wasmport/runtime/image';
import type { System } from '../parts/system.ts';
import type { Started } from '../run.ts';
import { preview2 } from './index.ts';

/** Our keys have no version, so a later WASI would otherwise show only as functions that ours lack. */
function namePreview3(error: unknown): never {
  if (error instanceof LinkError && /\bwasi:\S+@0\.3\./.test(error.message)) {
    error.message +=
      '\nWASI 0.3 is not provided. Build the program for 0.2 (wasip2), or instantiate() it with interfaces of your own.';
  }
  throw error;
}

/** Instantiates a component that exports wasi:cli/run, given as bytes or as anything that has an image. */
export async function startCommand(
  component: unknown,
  system: System,
  extra: Record<string, object>,
  options: InstantiateOptions & ComponentOptions,
): Promise<Started> {
  const host: { store?: Store } = {};
  // A program may import two versions of one interface, and another version does not stand in for ours.
  const replaced = Object.keys(extra).map((name) => name.replace(/@0\.2\..*/, ''));
  const ours = Object.entries(preview2(system, host)).filter(([name]) => !replaced.includes(name));
  const source = imageOf(component) ?? (component as Uint8Array);
  const instance = await instantiateComponent(source, { ...Object.fromEntries(ours), ...extra }, options).catch(
    namePreview3,
  );
  host.store = instance.store;

  const entry = Object.keys(instance.exports).find((name) => /^wasi:cli\/run(@0\.2\.|$)/.test(name));
  const run = entry && instance.getFunc('run', entry);
  if (!run) {
    instance.dispose();
    throw new UsageError(
      'NotACommand',
      'run() needs a command, and this component does not export wasi:cli/run@0.2. For a reactor, pass ' +
        '`await new Wasi().preview2()` to instantiate().',
    );
  }
  return {
    instance,
    call: run,
    callAsync: () => instance.getAsyncFunc('run', entry)!(),
    isFailure: (error) => (error as Error | undefined)?.name === 'ComponentError',
  };
}
