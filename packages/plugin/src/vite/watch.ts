/**
 * Watches what the dev server's modules were made from. `addWatchFile` alone will not do: Vite takes such a path for an
 * import, which a folder, an absent file or a name with `#` cannot be.
 */
import { isFile, isWithin, slash } from '@wasmport/build/paths';
import { splitQuery } from '@wasmport/build/request';
import type { DevEnvironment, EnvironmentModuleNode, Rollup, ViteDevServer } from 'vite';

export class Inputs {
  /** For each environment, the inputs of each module. */
  readonly #inputs = new WeakMap<object, Map<string, string[]>>();
  #server: ViteDevServer | undefined;

  listen(server: ViteDevServer): void {
    this.#server = server;
    // Also where `server.hmr` is off, and so no `hotUpdate` hook is called.
    server.watcher.on('all', (_, path) => {
      for (const environment of Object.values(server.environments)) {
        for (const module of this.madeFrom(environment, slash(path))) environment.moduleGraph.invalidateModule(module);
      }
    });
  }

  /** Has the module `id` made again when one of these files or folders changes. */
  watch(context: Rollup.PluginContext, id: string, paths: readonly string[]): void {
    const { environment } = context;
    const inputs = paths.map(slash);
    if (environment.mode !== 'dev') return inputs.forEach((path) => context.addWatchFile(path));
    this.#inputs.set(environment, (this.#inputs.get(environment) ?? new Map()).set(id, inputs));
    for (const path of inputs) {
      if (!isWithin(path, environment.config.root)) this.#server?.watcher.add(path);
      // Vitest finds the tests to run again by the module graph alone.
      if (process.env.VITEST && path !== splitQuery(id)[0] && !/[#?%]/.test(path) && isFile(path)) {
        context.addWatchFile(path);
      }
    }
  }

  /** The modules that were made from a file, or from a folder that holds it. */
  madeFrom(environment: DevEnvironment, file: string): EnvironmentModuleNode[] {
    return [...(this.#inputs.get(environment) ?? [])]
      .filter(([, paths]) => paths.some((path) => file === path || file.startsWith(`${path}/`)))
      .flatMap(([id]) => environment.moduleGraph.getModuleById(id) ?? []);
  }
}
