/** The dev server's half of hot reload. Each module accepts its own updates; this decides when it should not. */
import { statSync } from 'node:fs';
import { displayPath } from '@wasmport/build/diagnostics';
import type { Project } from '@wasmport/build/project';
import type { Target } from '@wasmport/build/plan/target';
import { RELOAD_EVENT } from '@wasmport/load/hot';
import type { DevEnvironment, EnvironmentModuleNode, HotUpdateOptions, ViteDevServer } from 'vite';
import { refreshDeclarations } from '../core/declare.ts';
import { ISOLATED, runsInNode } from './dev-output.ts';
import { sourceRule } from './access.ts';

/** The watcher reports a file at most once in 50 ms, so it may report half of a write and not the rest. */
const SETTLE_MS = 70;

function stampOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats ? `${stats.mtimeMs} ${stats.size}` : '';
}

export class HotUpdates {
  readonly #project: () => Project;
  /** The wasm files that have been updated, and so need a successor. */
  readonly #updated = new Set<string>();
  readonly #failed = new Set<string>();

  constructor(project: () => Project) {
    this.#project = project;
  }

  #isOurs({ file }: EnvironmentModuleNode): boolean {
    return file !== null && this.#project().config.handles(file);
  }

  /** The wasm modules that an edit comes to: its own, and those that import it or whose compiler read it. */
  #reached(modules: EnvironmentModuleNode[]): EnvironmentModuleNode[] {
    const reached = new Set(modules);
    for (const module of reached) {
      if (!module.isSelfAccepting && !this.#isOurs(module))
        for (const importer of module.importers) reached.add(importer);
    }
    return [...reached].filter((module) => this.#isOurs(module));
  }

  /** Why the page must reload for this module, if it must. */
  #reloadReason({ id, file, isSelfAccepting }: EnvironmentModuleNode): string | undefined {
    if (id?.includes(ISOLATED)) return 'a worklet runs it';
    if (this.#project().config.optionsFor(file!).hmr === 'reload') return "`hmr` is 'reload'";
    // Vite sends no update for a module that it has never analysed.
    return this.#failed.has(id!) && isSelfAccepting === undefined ? 'it has not loaded yet' : undefined;
  }

  /** Notes that a module could not be built. */
  fail(id: string): void {
    this.#failed.add(id);
  }

  /** How a module takes part, or undefined where it cannot. */
  target(environment: DevEnvironment, id: string, file: string): Target['hot'] {
    if (runsInNode(environment) || id.includes(ISOLATED) || file.includes('/node_modules/')) return undefined;
    if (environment.config.server.hmr === false || environment.config.isBundled) return undefined;
    const module = environment.moduleGraph.getModuleById(id);
    // Glue imports the wasm that imports it, and other wasm may import its memory.
    const holder = [...(module?.importers ?? [])].find(
      (importer) => module!.importedModules.has(importer) || this.#isOurs(importer),
    );
    return {
      updated: this.#updated.has(file),
      holder: holder?.file ? displayPath(holder.file, this.#project().root) : undefined,
    };
  }

  listen({ environments: { client } }: ViteDevServer): void {
    client.hot.on(RELOAD_EVENT, (message) => reload(client, String(message)));
  }

  update(environment: DevEnvironment, { file, modules, server, type }: HotUpdateOptions): [] | undefined {
    const project = this.#project();
    const affected = this.#reached(modules);
    if (affected.length === 0) return undefined;
    for (const module of affected) {
      this.#updated.add(module.file!);
      // Vite would only renew the imports of a module whose dependency changed, which leaves it with no successor.
      if (!modules.includes(module)) environment.moduleGraph.invalidateModule(module);
    }

    if (environment.name === 'client' || runsInNode(environment)) {
      const stamp = stampOf(file);
      const recheck = (): void => {
        if (type !== 'delete' && stampOf(file) !== stamp) server.watcher.emit('change', file);
      };
      setTimeout(recheck, SETTLE_MS).unref();
    }
    // With no page open, nothing would ask for the new module.
    for (const path of new Set(affected.map((module) => module.file!))) {
      const mode = {
        debug: true,
        namesMap: true,
        hidesSource: sourceRule(environment),
        production: environment.config.isProduction,
        hot: this.target(environment, path, path),
      };
      void refreshDeclarations(project, path, mode);
    }
    if (runsInNode(environment)) return undefined;

    for (const module of affected) {
      const reason = this.#reloadReason(module);
      if (!reason) continue;
      reload(environment, `${displayPath(module.file!, project.root)} reloads the page: ${reason}`);
      return [];
    }
    return undefined;
  }
}

function reload(environment: DevEnvironment, message: string): void {
  environment.logger.info(`[wasmport] ${message}`, { timestamp: true });
  environment.hot.send({ type: 'full-reload', path: '*' });
}
