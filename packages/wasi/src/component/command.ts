import type { EmbedOptions } from '@wasmport/component/embed';
import { instantiateComponent } from '@wasmport/component/on-demand';
import type { Store } from '@wasmport/runtime';
import { LinkError, UsageError } from '@wasmport/runtime/errors';
import { imageOf } from '@wasmport/runtime/image';
import type { System } from '../parts/system.ts';
import type { Started } from '../started.ts';
import { loadInterfaces } from './index.ts';
import { preview3Versions } from './interfaces.ts';

/** The keys of 0.2 have no version, so another WASI would otherwise show only as functions that those lack. */
function nameVersion(error: unknown): never {
  const versions = error instanceof LinkError ? error.message.match(/(?<=\bwasi:\S+@)0\.3\.\d+-[\w-]+/g) : null;
  const other = versions?.find((version) => !preview3Versions.includes(version));
  if (other) {
    (error as Error).message +=
      `\nWASI ${other} is not provided. Build the program for 0.2, ${preview3Versions.join(' or ')}.`;
  }
  throw error;
}

/** Instantiates a component that exports wasi:cli/run, given as bytes or as anything that has an image. */
export async function startCommand(
  component: unknown,
  system: System,
  extra: Record<string, object>,
  options: EmbedOptions,
): Promise<Started> {
  const host: { system: System; store?: Store } = { system };
  const source = imageOf(component) ?? (component as Uint8Array);
  const ours = (await loadInterfaces(source, extra))(host);
  const instance = await instantiateComponent(source, { ...ours, ...extra }, options).catch(nameVersion);
  host.store = instance.store;

  // Rust's programs for 0.3 also export the entry point of 0.2, as a stub.
  const find = (pattern: RegExp): string | undefined =>
    Object.keys(instance.exports).find((name) => pattern.test(name));
  const entry3 = find(/^wasi:cli\/run@0\.3\./);
  const entry = entry3 ?? find(/^wasi:cli\/run(@0\.2\.|$)/);
  const run = entry && instance.getFunc('run', entry);
  if (!run) {
    instance.dispose();
    throw new UsageError(
      'NotACommand',
      'run() needs a command, and this component does not export wasi:cli/run 0.2 or 0.3. For a reactor, ' +
        'instantiate() it with the option `wasi`.',
    );
  }
  return {
    instance,
    call: run,
    callAsync: () => instance.getAsyncFunc('run', entry)!(),
    callConcurrently: entry3 ? async (signal) => (signal ? run({ signal }) : run()) : undefined,
    isFailure: (error) => (error as Error | undefined)?.name === 'ComponentError',
  };
}
