// Where a handler's instances come from. This goes below `instantiate` and `createPool`, whose parts are files that a
// service worker could not load.
import { Component, type ComponentInstance, type ComponentSource } from '@wasmport/component';
import { type EmbedOptions, split } from '@wasmport/component/embed';
import type { PlannedImage } from '@wasmport/component/image';
import { instantiateComponent } from '@wasmport/component/on-demand';
import { componentPoolSource } from '@wasmport/component/pool';
import { fillPool } from '@wasmport/runtime/embedding';
import { CompileError } from '@wasmport/runtime/errors';
import { assetOf, IMAGE, imageOf } from '@wasmport/runtime/image';
import { settle } from '@wasmport/runtime/loading';
import { pick } from '../options.ts';
import { sharedOptions } from '../parts/console.ts';
import { WASI_OPTIONS } from '../parts/system.ts';
import { INSTANCE_OPTIONS, type RunOptions } from '../run.ts';
import { holdOpen } from '../saving/part.ts';
import { supplier, withWasi } from '../supply.ts';
import type { Wasi } from '../wasi.ts';

/** An imported component, a compiled one, or its bytes. */
export type Service = ComponentSource<unknown, unknown>;

/** Disposing of one ends it, or returns it to the pool. */
type Tenant = ComponentInstance & { readonly wasi: Wasi };

export interface Instances {
  take(): Tenant | Promise<Tenant>;
  dispose(): void;
}

/** @throws CompileError if it is no valid component */
export async function imageOfService(
  source: Service | PromiseLike<Service>,
  { features }: RunOptions,
): Promise<PlannedImage> {
  const [settled] = await settle(source);
  const known = imageOf(settled);
  if (known?.kind) return known as PlannedImage;
  if (known) throw new CompileError('InvalidComponent', 'this is a core module, and only a component can serve HTTP');
  return (await (await import('@wasmport/component/compile')).imageOfComponent(settled, { features }))[0];
}

/** With a `size` they come from a pool, and otherwise each is new. */
export async function instancesOf(image: PlannedImage, options: RunOptions, size?: number): Promise<Instances> {
  const { imports } = options;
  const wasi = sharedOptions(pick(options, WASI_OPTIONS));
  // A guest of 0.2 waits in plain calls, and one of either version must not hold the thread for long.
  const settings: EmbedOptions = { ...pick(options, INSTANCE_OPTIONS), suspend: true };
  if (size !== undefined) {
    const source = await componentPoolSource(image, { imports }, settings);
    const pool = await fillPool(source, { size }, await supplier(wasi, image, imports));
    return { take: () => pool.acquire() as unknown as Tenant, dispose: () => pool.dispose() };
  }
  const [engine] = split(image, settings);
  const compiled = (await Component.compile(engine, assetOf(image) as Service))[IMAGE];
  const take = (): Promise<unknown> =>
    withWasi(wasi, imports, async (_, importsOf) =>
      instantiateComponent(compiled, await importsOf(compiled), settings),
    );
  return { take: take as Instances['take'], dispose: holdOpen(wasi) };
}
