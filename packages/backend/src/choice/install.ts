/** Makes a namespace the global `WebAssembly`. */
export function install(namespace: object): void {
  Object.defineProperty(globalThis, 'WebAssembly', { value: namespace, writable: true, configurable: true });
}
