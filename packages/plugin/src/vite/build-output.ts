/** Where the generated code of `vite build` goes. */
import { INLINE_LIMIT, type Target } from '@wasmport/build/plan/target';
import type { Environment, Plugin, Rollup } from 'vite';
import type { Placing } from '../rollup/files.ts';
import { Bundle, isModuleFormat, isSingleFile, outputHooks } from '../rollup/output.ts';
import { supportsTopLevelAwait } from '../targets.ts';
import { runsOnWorkerd } from './workerd.ts';

/** A limit over this is taken to ask for a single file, as the plugins that make one set it. */
const SINGLE_FILE_LIMIT = 1 << 20;

function configuredOutputs({ config: { build } }: Environment): Rollup.OutputOptions[] {
  const { output } = build.rollupOptions;
  if (Array.isArray(output)) return output;
  if (!build.lib) return [output ?? {}];
  return (build.lib.formats ?? ['es', 'cjs']).map((format) => ({ format, ...output }) as Rollup.OutputOptions);
}

function placingOf({ config: { root, build, consumer } }: Environment): Placing {
  // Vite drops a server build's assets, as the client build has them too.
  if (consumer === 'server') return { root, lateFolder: build.emitAssets ? undefined : build.assetsDir };
  // Vite fills in the base.
  return build.lib ? { root } : { root, url: ({ reference }) => `"__VITE_ASSET__${reference}__"` };
}

export class BuildOutput {
  readonly #bundles = new WeakMap<object, Bundle>();

  #bundle(environment: Environment | undefined): Bundle {
    const key = environment ?? this;
    if (!this.#bundles.has(key)) this.#bundles.set(key, new Bundle());
    return this.#bundles.get(key)!;
  }

  target(environment: Environment, id: string): Target {
    const { appType, build, consumer, isWorker, isProduction, ssr } = environment.config;
    const bundle = this.#bundle(environment);
    const outputs = bundle.output ? [bundle.output] : configuredOutputs(environment);
    const server = consumer === 'server';
    // A framework moves a server's scripts or bundles them again, and leaves behind the files that they name.
    const isMoved = server && !build.lib && (appType === 'custom' || build.emitAssets);
    const limit = isMoved ? Infinity : build.assetsInlineLimit;
    const isModule = outputs.every(isModuleFormat);
    const inlinesAll = !build.lib && typeof limit === 'number' && limit > SINGLE_FILE_LIMIT;
    const inlineLimit: Target['inlineLimit'] =
      typeof limit === 'number'
        ? limit
        : (file, bytes) => limit(file, Buffer.from(bytes)) ?? bytes.length < INLINE_LIMIT;
    return {
      ...bundle.target(id),
      ...(server && ssr.target === 'webworker' && { emit: undefined }),
      // A worker may be an AudioWorklet, which can neither fetch nor wait.
      sync: isWorker || !isModule || !supportsTopLevelAwait(build.target),
      debug: Boolean(build.sourcemap),
      namesMap: build.sourcemap !== 'hidden',
      production: isProduction,
      server,
      library: Boolean(build.lib),
      worker: isWorker || Boolean(build.lib),
      loadsLater: isModule && !isWorker,
      copyUrls: server,
      inlineLimit: build.lib ? 0 : inlineLimit,
      bundleFallback: outputs.some(isSingleFile) || inlinesAll,
      ...(runsOnWorkerd(environment) && bundle.workerd(id)),
    };
  }

  start(environment: Environment): void {
    this.#bundle(environment).files.startBuild();
  }

  hooks(): Partial<Plugin> {
    return outputHooks(
      ({ environment }) => this.#bundle(environment),
      ({ environment }) => placingOf(environment),
    );
  }

  /**
   * Takes wasmport's own parts off the assets of the chunks, before Vite writes its manifests. Frameworks preload what
   * is listed there, and the parts are for the few visitors who need them.
   */
  unlistParts(): Plugin {
    const bundleOf = (environment: Environment): Bundle => this.#bundle(environment);
    return {
      name: 'wasmport:unlist-parts',
      generateBundle: {
        order: 'pre',
        handler(output, outputs) {
          const parts = bundleOf(this.environment).files.partsOf(output);
          for (const chunk of parts.length > 0 ? Object.values(outputs) : []) {
            if (chunk.type === 'chunk') for (const part of parts) chunk.viteMetadata?.importedAssets.delete(part);
          }
        },
      },
    };
  }
}
