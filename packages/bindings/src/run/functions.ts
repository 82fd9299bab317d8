/** Functions of the host: imports, and callbacks that the guest holds as function pointers. */
import { pointer, wrong } from './checks.ts';
import { connect, type Func, type Guest, hold, type Value } from './guest.ts';

/** Makes the function that wasm calls in place of `host`. */
export type Adapter = (g: Guest, host: Func) => Func;

/** A slot that stays taken until `releaseCallback`. */
interface Kept extends Func {
  host?: Func;
  adapter?: Adapter;
}

/** Before an import touches the memory. One that is called while the module starts finds the exports through its caller. */
export function arrive(g: Guest, caller: Value): void {
  if (!g.exports) g.connect?.();
  if (g.exports) return;
  const exports = caller?.exports;
  if (!exports) throw new Error("an import cannot read the module's memory while its start function runs");
  connect(g, exports);
}

/** Ends a host function: at once, or where the call can pause, after its promise. */
export function settle(g: Guest, caller: Value, result: Value, finish: (result: Value) => Value): Value {
  if (typeof result?.then !== 'function' || !caller?.store) return finish(result);
  // The runtime refuses a promise that the call cannot wait for, and names the remedy.
  if (!g.resume || !caller.canPause) return result;
  return result.then((value: Value) => g.resume!(caller, () => finish(value)));
}

/** A function pointer for `host`: one of `count` slots from `first` on, which the build added to the function table. */
export function lowerCallback(
  g: Guest,
  host: Value,
  path: string,
  keep: number,
  adapter: Adapter,
  first: number,
  count: number,
): number {
  if (typeof host === 'number' || host === null) return pointer(host, path);
  if (typeof host !== 'function') wrong(path, 'a function or null', host);
  const slots = g.slots as (Kept | undefined)[];
  let free = -1;
  for (let index = first + count - 1; index >= first; index--) {
    const slot = slots[index];
    // A function that is registered and later unregistered must be the same pointer both times.
    if (slot?.host === host && slot!.adapter === adapter) return index;
    if (!slot) free = index;
  }
  if (free < 0) {
    throw new RangeError(
      `${path}: all ${count} callbacks of this type are in use; \`$release\` some, or raise \`$callbacks\` in the \`bindings\` option`,
    );
  }
  slots[free] = keep ? Object.assign(adapter(g, host), { host, adapter }) : adapter(g, host);
  return keep ? free : hold(g, free, 0);
}

/** The import that every slot calls, with its own index first. */
export function dispatcher(g: Guest): Func {
  return function (index: number, ...args) {
    const slot = g.slots[index];
    if (slot) return slot.apply(this, args);
    throw new TypeError(
      'the module called a function pointer after its call had ended, or after `$release`; declare the parameter as `kept` in the `bindings` option',
    );
  };
}

/** Gives whether the guest held the function. */
export function releaseCallback(g: Guest, host: Value): boolean {
  let found = false;
  (g.slots as (Kept | undefined)[]).forEach((slot, index) => {
    if (!host || slot?.host !== host) return;
    g.slots[index] = undefined;
    found = true;
  });
  return found;
}

/** A value that is no function is left for the linker to refuse. */
export const adaptImport = (g: Guest, adapter: Adapter, host: Value): Value =>
  typeof host === 'function' ? adapter(g, host) : host;
