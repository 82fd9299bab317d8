// The `wasi` option of `instantiate`, `createPool` and `spawn`.
import { type Handle, STATE, type Supply } from '@wasmport/runtime/embedding';
import type { Image } from '@wasmport/runtime/image';
import { check, checkWasiOption } from './options.ts';
import { checkOptions, type Host, type WasiOptions } from './parts/system.ts';
import { preview1 } from './preview1/index.ts';
import { holdOpen, WasiPart } from './saving/part.ts';

const namespace = 'wasi_snapshot_preview1';

type Component = Image | Uint8Array;

async function loadInterfaces(component: Component, imports: object | undefined): Promise<(host: Host) => object> {
  return (await import('./component/index.ts')).loadInterfaces(component, imports);
}

function optionsOf(option: true | WasiOptions): WasiOptions {
  const options = checkWasiOption(option);
  checkOptions('`wasi`', options);
  return options;
}

/** Gives a function that makes the WASI of each instance of a pool. `component` is absent for a core module. */
export async function supplier(
  option: true | WasiOptions,
  component?: Component,
  imports?: object,
): Promise<(() => Supply) & { end(): void }> {
  const options = optionsOf(option);
  const interfacesFor = component && (await loadInterfaces(component, imports));
  const supply = (): Supply => {
    const part = new WasiPart(options, true);
    return { imports: interfacesFor?.(part) ?? { [namespace]: preview1(part) }, attach: (guest) => part.attach(guest) };
  };
  return Object.assign(supply, { end: holdOpen(options) });
}

/**
 * Makes an instance with a WASI of its own. The host's own imports win. It is not yet known whether the guest is a
 * component, so `instantiate` is given the imports of a core module, and a way to those of a component.
 */
export async function withWasi(
  option: true | WasiOptions,
  imports: object | undefined,
  instantiate: (ofModule: object, ofComponent: (component: Component) => Promise<object>) => Promise<unknown>,
): Promise<Handle> {
  check(!Array.isArray(imports), 'With `wasi`, imports are given by namespace and name, and not as a list.');
  const part = new WasiPart(optionsOf(option), false);
  const functions = { ...preview1(part), ...(imports as Record<string, object> | undefined)?.[namespace] };
  try {
    const handle = (await instantiate(
      Object.create(imports ?? null, { [namespace]: { value: functions, enumerable: true } }),
      async (component) => ({ ...(await loadInterfaces(component, imports))(part), ...imports }),
    )) as Handle;
    part.attach(handle[STATE]);
    return handle;
  } catch (error) {
    part.dispose();
    throw error;
  }
}
