import { validateOptions, type Options } from '@wasmport/build/options';
import type { Target } from '@wasmport/build/plan/target';
import type { Plugin, Rollup } from 'vite';
import { Core } from './core/core.ts';
import { refuseOtherBundlers } from './core/wrong-bundler.ts';
import { rollupHooks } from './rollup/hooks.ts';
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

/** Nitro moves its server's files about, and gives every chunk the entry's `import.meta.url`. */
function isNitro({ plugins }: Configuration): boolean {
  const names = ([plugins].flat(9) as ({ name?: string } | undefined)[]).map((plugin) => plugin?.name ?? '');
  return names.some((name) => name === 'import-meta' || name.startsWith('nitro'));
}

function targetOf(configuration: Configuration, bundle: Bundle, id: string): Target {
  const outputs = bundle.output ? [bundle.output] : [configuration.output ?? {}].flat();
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
    inlineLimit: isMoved ? Infinity : 4096,
    bundleFallback: isMoved || outputs.some(isSingleFile),
    ...(configuration.resolve?.conditionNames?.includes('workerd') && bundle.workerd(id)),
  };
}

/**
 * Lets Rollup and Rolldown import .wasm and .wat files, and so tsdown and Nitro. The options win over those in
 * `wasmport.config.js`.
 * @throws TypeError on an unknown or ill-typed option.
 */
export default function wasm(options: Options = {}): RollupPlugin {
  validateOptions(options, 'wasmport');
  const bundle = new Bundle();
  let configuration: Configuration = {};
  let core: Core;
  let warn: (message: string) => void;
  /** The wasm files whose modules were printed for an output that can await. */
  const awaiting = new Set<string>();

  const input = rollupHooks({
    core: () => core,
    hasAssets: false,
    target: (_, id) => targetOf(configuration, bundle, id),
    async start(context) {
      warn = (message) => context.warn(message);
      core ??= await Core.open(configuration.cwd ?? process.cwd(), options, (message) => warn(message));
      await core.refresh();
      bundle.files.startBuild();
      awaiting.clear();
    },
    admit(_, id, request) {
      if (core.mayAwait(request) && !targetOf(configuration, bundle, id).sync) awaiting.add(request.file);
    },
  });
  const output = outputHooks(
    () => bundle,
    () => ({ root: core.project.root }),
  );

  const polyfill = polyfillPlugin(
    () => core,
    () => (targetOf(configuration, bundle, '').server ? undefined : { folder: '' }),
  );

  const plugin: Plugin = {
    name: 'wasmport',
    ...input,
    ...output,

    options(given) {
      configuration = given;
      const changed = (input.options as (options: Rollup.InputOptions) => Rollup.InputOptions | null)(given) ?? given;
      // It needs a hook of which this plugin has one already.
      const plugins = [changed.plugins].flat();
      return { ...changed, plugins: plugins.includes(polyfill) ? plugins : [...plugins, polyfill] };
    },

    renderStart(outputOptions) {
      bundle.files.startOutput();
      if (awaiting.size === 0 || isModuleFormat(outputOptions as Rollup.OutputOptions)) return;
      this.error(
        `The format "${outputOptions.format}" has no top-level await, and the wasm was loaded before it was known. ` +
          'Give `output` along with the input options, or set the option `sync: true`.',
      );
    },
  };
  return refuseOtherBundlers(plugin, 'rollup');
}
