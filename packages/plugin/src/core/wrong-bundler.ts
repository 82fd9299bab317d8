/** Makes a plugin that is given to another bundler name the right entry, where that bundler would fail obscurely. */

const BUNDLERS = { vite: 'Vite', esbuild: 'esbuild', rollup: 'Rollup or Rolldown', webpack: 'webpack or Rspack' };

type Entry = keyof typeof BUNDLERS;

export function wrongBundler(given: Entry, needed: Entry): Error {
  return new TypeError(
    `'wasmport/${given}' is the plugin for ${BUNDLERS[given]}, but was given to ${BUNDLERS[needed]}. ` +
      `Import it from 'wasmport/${needed}'.`,
  );
}

/** Adds what each other bundler looks at first. It is not enumerable, since esbuild refuses unknown keys. */
export function refuseOtherBundlers<Plugin extends object>(plugin: Plugin, entry: Entry): Plugin {
  const refuse = (needed: Entry) => (): never => {
    throw wrongBundler(entry, needed);
  };
  const own = (plugin as { apply?: (compiler: unknown) => void }).apply;
  // Vite and webpack both call `apply`: with its configuration, and with its compiler.
  function apply(argument: object): unknown {
    const caller = 'hooks' in argument && 'webpack' in argument ? 'webpack' : 'vite';
    if (caller !== entry) refuse(caller)();
    return own ? own(argument) : true;
  }
  return Object.defineProperties(plugin, {
    apply: { value: apply, configurable: true, writable: true, enumerable: false },
    ...(entry !== 'esbuild' && { setup: { get: refuse('esbuild') } }),
    // Vite's plugin is Rollup's too, and tells by the hooks that were not called.
    ...((entry === 'esbuild' || entry === 'webpack') && { options: { value: refuse('rollup') } }),
  });
}
