import { validateOptions, type Options } from '@wasmport/build/options';
import { INLINE_LIMIT, type Target } from '@wasmport/build/plan/target';
import type { Plugin, Rollup } from 'vite';
import { Core } from './core/core.ts';
import { refuseOtherBundlers } from './core/wrong-bundler.ts';
import { keepOwnModules, rollupHooks } from './rollup/hooks.ts';
import { isNitro, keepDependencies } from './rollup/nitro.ts';
import { Bundle, isModuleFormat, isSingleFile, outputHooks } from './rollup/output.ts';
import { polyfillPlugin } from './rollup/polyfill.ts';
import { supportsTopLevelAwait } from './targets.ts';

export type { Options };

/** A plugin for Rollup and for Rolldown. The type names neither, so that it needs only the one that is installed. */
export interface RollupPlugin {
  name: string;
}

/** What a configuration has beside the input options. */
type Configuration = Rollup.InputOptions & { output?: Rollup.OutputOptions | Rollup.OutputOptions[] };

function targetOf(configuration: Configuration, bundle: Bundle, id: string): Target {
  const outputs = bundle.output ? [bundle.output] : [configuration.output ?? {}].flat();
  // Nitro moves its server's files about, and gives every chunk the entry's `import.meta.url`.
  const isMoved = isNitro(configuration);
  const { platform = isMoved ? 'node' : 'neutral', transform } = configuration;
  const isModule = outputs.every(isModuleFormat);
  return {
    ...bundle.target(id),
    sync: !isModule || !supportsTopLevelAwait(transform?.target),
    debug: outputs.some(({ sourcemap }) => sourcemap),
    namesMap: outputs.every(
      ({ sourcemap, sourcemapExcludeSources }) => sourcemap && sourcemap !== 'hidden' && !sourcemapExcludeSources,
    ),
    production: process.env.NODE_ENV === 'production' || outputs.some(({ minify }) => minify === true),
    server: platform === 'node',
    anyHost: platform === 'neutral',
    worker: platform !== 'node',
    loadsLater: !isMoved,
    copyUrls: true,
    inlineLimit: isMoved ? Infinity : INLINE_LIMIT,
    bundleFallback: isMoved || outputs.some(isSingleFile),
    ...(configuration.resolve?.conditionNames?.includes('workerd') && bundle.workerd(id)),
  };
}

/** The plugins of one build. Several may run at once on one configuration's plugin, as tsdown's formats do. */
function pluginsFor(
  configuration: Configuration,
  bundle: Bundle,
  own: Set<string>,
  open: (context: Rollup.PluginContext) => Promise<Core>,
): Plugin[] {
  let core: Core;
  /** Whether a module was printed for an output that can await. */
  let awaits = false;
  const target = (id: string): Target => targetOf(configuration, bundle, id);
  const plugin: Plugin = {
    name: 'wasmport',
    ...outputHooks(
      () => bundle,
      () => ({ root: core.project.root }),
    ),
    ...rollupHooks({
      core: () => core,
      hasAssets: false,
      target: (_, id) => target(id),
      async start(context) {
        core = await open(context);
        await core.refresh();
        bundle.files.startBuild();
      },
      issued: (id) => own.add(id),
      admit(_, id, request) {
        awaits ||= core.mayAwait(request) && !target(id).sync;
      },
    }),
  };
  const checkFormat: Plugin = {
    name: 'wasmport:format',
    renderStart({ format }) {
      if (!awaits || isModuleFormat({ format })) return;
      this.error(
        `The format "${format}" has no top-level await, and the wasm was loaded before it was known. ` +
          'Give `output` along with the input options, or set the option `sync: true`.',
      );
    },
  };
  const polyfill = polyfillPlugin(
    () => core,
    () => (target('').server ? undefined : { folder: '' }),
  );
  return [plugin, checkFormat, polyfill, ...(isNitro(configuration) ? [keepDependencies()] : [])];
}

/**
 * Lets Rollup and Rolldown import .wasm and .wat files, and so tsdown and Nitro. The options win over those in
 * `wasmport.config.js`.
 * @throws TypeError on an unknown or ill-typed option.
 */
export default function wasm(options: Options = {}): RollupPlugin {
  validateOptions(options, 'wasmport');
  const cores = new Map<string, Promise<Core>>();
  const own = new Set<string>();
  let latest: Rollup.PluginContext;
  let bundle: Bundle | undefined;

  function open(context: Rollup.PluginContext, root: string): Promise<Core> {
    latest = context;
    if (!cores.has(root)) {
      const opening = Core.open(root, options, (message) => latest.warn(message));
      cores.set(root, opening);
      opening.catch(() => cores.delete(root));
    }
    return cores.get(root)!;
  }

  const plugin: Plugin = {
    name: 'wasmport',
    options(given) {
      bundle = new Bundle(bundle);
      const mine = pluginsFor(given, bundle, own, (context) => open(context, given.cwd ?? process.cwd()));
      const others = [given.plugins].flat(9) as Plugin[];
      // They take this one's place, unless that is hidden in a promise.
      const plugins = others.toSpliced(others.indexOf(plugin) + 1, 0, ...mine);
      return { ...given, plugins, ...(given.external && { external: keepOwnModules(given, own) }) };
    },
  };
  return refuseOtherBundlers(plugin, 'rollup');
}
