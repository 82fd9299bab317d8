import { resolve } from 'node:path';
import { validateOptions, type Options } from '@wasmport/build/options';
import { slash } from '@wasmport/build/paths';
import { Project } from '@wasmport/build/project';
import type { Plugin, ResolvedConfig } from 'vite';
import { BuildOutput } from './vite/build-output.ts';
import { DevOutput } from './vite/dev-output.ts';
import { rollupHooks } from './vite/hooks.ts';
import { HotUpdates } from './vite/hot-update.ts';
import { modulesAbove } from './vite/watch.ts';
import { optimizerOptions } from './vite/optimizer.ts';
import { ServerDependencies } from './vite/server-dependencies.ts';

export type { Options };

/** The hooks that a worker's own build needs as well. */
function bundlePlugin(project: () => Project, dev: DevOutput): Plugin {
  const output = new BuildOutput();
  let config: ResolvedConfig;
  return {
    name: 'wasmport',
    enforce: 'pre',
    configResolved: (resolved) => void (config = resolved),
    ...output.hooks(),
    ...rollupHooks({
      project,
      target: (context, id) => ({
        ...(context.environment.mode === 'dev' ? dev.target(context.environment, id) : output.target(context)),
        isAsset: (file) => config.assetsInclude(slash(file)),
      }),
      failed: (id) => dev.updates.fail(id),
      start: ({ environment }) => output.start(environment),
      skips: (file) => file.startsWith(`${config.cacheDir}/`),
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
  const updates = new HotUpdates(() => project);
  const dev = new DevOutput(updates);
  let project: Project;
  let warn: (message: string) => void = console.warn;
  const open = async (root: string): Promise<void> => {
    project = await Project.open(root, options, (message) => warn(`[wasmport] ${message}`));
  };
  const plugin = bundlePlugin(() => project, dev);

  const servers = new ServerDependencies();

  const { configResolved, ...bundling } = plugin;
  const perEnvironment: Plugin = {
    ...bundling,

    hotUpdate(update) {
      const above = modulesAbove(this.environment, update.file);
      const modules = [...new Set([...update.modules, ...above])];
      return updates.update(this.environment, { ...update, modules }) ?? (above.length > 0 ? modules : undefined);
    },
  };

  return {
    ...perEnvironment,

    applyToEnvironment: ({ config }) => [perEnvironment, servers.pluginFor(config)],

    async config(config) {
      servers.configureVitest(config);
      await open(config.root ?? '');
      return { worker: { plugins: () => [bundlePlugin(() => project, dev)] } };
    },

    configEnvironment(name, { consumer = name === 'client' ? 'client' : 'server' }, { command }) {
      if (command !== 'serve') return undefined;
      // Before Vite 7, this hook has no context.
      const rolldown = Boolean((this as { meta?: { rolldownVersion?: string } } | undefined)?.meta?.rolldownVersion);
      return { optimizeDeps: optimizerOptions(project, rolldown, consumer === 'server') };
    },

    async configResolved(config) {
      // A framework's plugin may have moved the root.
      if (project?.root !== resolve(config.root)) await open(config.root);
      (configResolved as (config: ResolvedConfig) => void)(config);
      warn = (message) => config.logger.warn(message);
      servers.configureDev(config);
      // Vite restarts when one of these changes.
      if (project.config.file) config.configFileDependencies.push(slash(project.config.file));
    },

    configureServer(server) {
      updates.listen(server);
      server.middlewares.use(
        dev.middleware(server, (path) => project.config.handles(resolve(project.root, `.${path}`))),
      );
    },
  };
}
