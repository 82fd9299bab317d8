import { resolve } from 'node:path';
import { validateOptions, type Options } from '@wasmport/build/options';
import { slash } from '@wasmport/build/paths';
import { onWorkerd } from '@wasmport/build/plan/workerd';
import type { Plugin, ResolvedConfig } from 'vite';
import { Core } from './core/core.ts';
import { refuseOtherBundlers, wrongBundler } from './core/wrong-bundler.ts';
import { rollupHooks } from './rollup/hooks.ts';
import { polyfillPlugin } from './rollup/polyfill.ts';
import { Access, isDenied } from './vite/access.ts';
import { BuildOutput } from './vite/build-output.ts';
import { DevOutput } from './vite/dev-output.ts';
import { HotUpdates } from './vite/hot-update.ts';
import { optimizerOptions } from './vite/optimizer.ts';
import { devPolyfill, markWorkers } from './vite/polyfill.ts';
import { ServerDependencies } from './vite/server-dependencies.ts';
import { Inputs } from './vite/watch.ts';
import { hasCloudflare, hasWorkerdCondition, keepWasmImports, storeCompiled } from './vite/workerd.ts';

export type { Options };

/** What the plugin shares with its copies in the builds of workers. */
interface Shared {
  core(): Core;
  /** Whether `assetsInclude` names a file. */
  isAsset(file: string): boolean;
  dev: DevOutput;
  access: Access;
  inputs: Inputs;
}

/** The hooks that a worker's own build needs as well. */
function bundlePlugin(
  { core, isAsset, dev, access, inputs }: Shared,
  output: BuildOutput,
  cacheDir: () => string,
): Plugin {
  return {
    name: 'wasmport',
    enforce: 'pre',
    ...output.hooks(),
    ...rollupHooks({
      core,
      hasAssets: true,
      target: ({ environment }, id) => ({
        ...(environment.mode === 'dev' ? dev.target(environment, id) : output.target(environment, id)),
        isAsset,
        isDenied: (file) => isDenied(environment, file),
      }),
      async start({ environment }) {
        if (!environment) throw wrongBundler('vite', 'rollup');
        output.start(environment);
        if (environment.mode !== 'dev') await core().refresh();
      },
      watch: (context, id, paths) => inputs.watch(context, id, paths),
      isImport: ({ environment }, importer) => access.isImport(environment, importer),
      issued: (id) => access.issue(id),
      admit: ({ environment }, id, request) => access.admit(environment, id, request),
      failed: (id) => dev.updates.fail(id),
      skips: (file) => file.startsWith(`${cacheDir()}/`),
    }),
  };
}

/**
 * Lets Vite import .wasm and .wat files: in dev and build, SSR, workers, libraries and Vitest. The options win over
 * those in `wasmport.config.js`.
 * @throws TypeError on an unknown or ill-typed option.
 */
export default function wasm(options: Options = {}): Plugin {
  validateOptions(options, 'wasmport');
  let core: Core;
  let config: ResolvedConfig | undefined;
  let usesCloudflare = false;
  const open = async (root: string): Promise<void> => {
    core = await Core.open(root, options, (message) => (config?.logger ?? console).warn(`[wasmport] ${message}`));
  };
  const updates = new HotUpdates(() => core.project);
  const shared: Shared = {
    core: () => core,
    isAsset: (file) => config!.assetsInclude(slash(file)),
    dev: new DevOutput(updates),
    access: new Access(),
    inputs: new Inputs(),
  };
  const cacheDir = (): string => config!.cacheDir;
  const output = new BuildOutput();
  const servers = new ServerDependencies();
  const polyfill = polyfillPlugin(shared.core, ({ environment }) => {
    const { consumer, build, isWorker } = environment.config;
    return consumer === 'client' ? { folder: build.lib ? '' : build.assetsDir, isWorker } : undefined;
  });

  const perEnvironment: Plugin = {
    ...bundlePlugin(shared, output, cacheDir),

    hotUpdate(update) {
      const modules = [...new Set([...update.modules, ...shared.inputs.madeFrom(this.environment, update.file)])];
      const hasMore = modules.length > update.modules.length;
      return updates.update(this.environment, { ...update, modules }) ?? (hasMore ? modules : undefined);
    },
  };

  const plugin: Plugin = {
    ...perEnvironment,

    applyToEnvironment: (environment) => [
      perEnvironment,
      output.unlistParts(),
      environment.config.command === 'build' ? polyfill : devPolyfill(shared.core),
      servers.pluginFor(environment.config),
      hasWorkerdCondition(environment.config.resolve) && usesCloudflare && keepWasmImports,
    ],

    async config(given) {
      servers.configureVitest(given);
      usesCloudflare = hasCloudflare(
        ((await Promise.all([given.plugins].flat(9))).flat(9) as Plugin[]).filter(Boolean),
      );
      await open(given.root ?? '');
      return { worker: { plugins: () => [bundlePlugin(shared, new BuildOutput(), cacheDir), polyfill] } };
    },

    configEnvironment(name, { consumer = name === 'client' ? 'client' : 'server', resolve: resolving }, { command }) {
      if (command !== 'serve') return undefined;
      // Before Vite 7, this hook has no context.
      const rolldown = Boolean((this as { meta?: { rolldownVersion?: string } } | undefined)?.meta?.rolldownVersion);
      const host =
        hasWorkerdCondition(resolving) && usesCloudflare
          ? onWorkerd((file) => storeCompiled(cacheDir(), file))
          : undefined;
      return { optimizeDeps: optimizerOptions({ ...shared, host }, rolldown, consumer === 'server') };
    },

    async configResolved(resolved) {
      // A framework's plugin may have moved the root.
      if (core?.project.root !== resolve(resolved.root)) await open(resolved.root);
      config = resolved;
      servers.configureDev(config);
      // Vite restarts when one of these changes.
      const { file } = core.project.config;
      if (file) config.configFileDependencies.push(slash(file));
    },

    configureServer(server) {
      updates.listen(server);
      shared.inputs.listen(server);
      if (core.polyfills) server.middlewares.use(markWorkers);
      server.middlewares.use(
        shared.dev.markIsolated((path) => core.project.config.handles(resolve(core.project.root, `.${path}`))),
      );
      // After Vite's own, which check the host and the origin.
      return () => void server.middlewares.use(shared.dev.serveFiles(server));
    },
  };
  return refuseOtherBundlers(plugin, 'vite');
}
