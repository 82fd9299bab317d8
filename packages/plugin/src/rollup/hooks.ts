/** Translates the input hooks of Rollup for the core. They serve Rolldown, Vite and its dependency optimiser too. */
import { isAbsolute, resolve as resolvePath } from 'node:path';
import { BuildError } from '@wasmport/build/diagnostics';
import { isWithin, ownRoot, SCRIPT_FILE, slash } from '@wasmport/build/paths';
import type { ModulePlan } from '@wasmport/build/plan/plan';
import type { Target } from '@wasmport/build/plan/target';
import { formOf, INTERNAL, splitQuery } from '@wasmport/build/request';
import { SCRIPT_HINT } from '@wasmport/build/scripts/adapt';
import { namedExports } from '@wasmport/build/virtual/index';
import { listedName, literal } from '@wasmport/build/virtual/printer';
import type { Plugin, Rollup } from 'vite';
import { inputsOf, SPECIFIER_HINT, type Core, type Loaded, type Request } from '../core/core.ts';
import {
  findServiceWorkers,
  IN_SERVICE_WORKER,
  isInServiceWorker,
  type ServiceWorkers,
} from '../graph/service-workers.ts';
import { IMPORTED_FILE } from './files.ts';
import { Frontier, NESTED } from './frontier.ts';

export type Context = Rollup.PluginContext;

export interface Adapter {
  core(): Core;
  /** `id` is that of the module being loaded. */
  target(context: Context, id: string): Target;
  /** The bundler answers `?url` and `?raw` itself. */
  hasAssets: boolean;
  /** Has the module `id` made again when one of its inputs changes. The default is `addWatchFile`. */
  watch?(context: Context, id: string, inputs: string[]): void;
  start?(context: Context): void | Promise<void>;
  /** Whether an import is in a module, and not made up by a request to a dev server. */
  isImport?(context: Context, importer: string): boolean;
  /** Told of each id that an import of a folder or the like resolves to. */
  issued?(id: string): void;
  /** Throws if the module may not be loaded. */
  admit?(context: Context, id: string, request: Request): void;
  failed?(id: string): void;
  /** Whether a script needs no changes, since it has had them. */
  skips?(file: string): boolean;
}

/** The query of the module that waits for the frontier, behind one that loads at once. */
const SETTLED = 'wasmport-settled';

/** Rollup's shape of an error, from which Vite's overlay draws the place and the code frame. */
function toRollupError({ diagnostic, message: whole }: BuildError): Error {
  const { file, line, column = 1, frame } = diagnostic;
  const message = frame ? whole.replace(`\n${frame}`, '') : whole;
  const loc = line === undefined ? undefined : { file, line, column };
  return Object.assign(new Error(message), { id: file, plugin: 'wasmport', loc, frame, stack: whole });
}

/** A library often calls all that is not relative external. Generated code still needs the parts that it imports. */
export function keepOwnModules({ external }: Rollup.InputOptions, own: Set<string>): Rollup.InputOptions['external'] {
  const patterns = typeof external === 'function' ? [] : [external ?? []].flat();
  if (typeof external !== 'function' && patterns.every((pattern) => typeof pattern === 'string')) return external;
  return (id, importer, isResolved) => {
    const isOwnImport =
      importer !== undefined && isAbsolute(importer) && isWithin(importer, ownRoot) && !id.startsWith('node:');
    if (id.startsWith(INTERNAL) || own.has(id) || id.includes(SETTLED) || isOwnImport) return false;
    if (typeof external === 'function') return external(id, importer, isResolved);
    return patterns.some((pattern) => (typeof pattern === 'string' ? pattern === id : id.search(pattern) >= 0));
  };
}

/** Whether a bundler remarks on the imports of wasmport's own modules, which the user can do nothing about. */
function isAboutOwnCode({ code, id, ids = [], loc, message }: Rollup.RollupLog): boolean {
  // Before version 8, Vite names the file only in its message.
  const named = /\(!\) (.*) is dynamically imported by/.exec(message)?.[1];
  if (!named && !/^(INEFFECTIVE_DYNAMIC_IMPORT|CIRCULAR_DEPENDENCY|EMPTY_IMPORT_META)$/.test(code ?? '')) return false;
  const file = named ?? id ?? loc?.file ?? ids[0];
  return file !== undefined && isWithin(file, ownRoot);
}

/**
 * The module that a wasm file's id stands for while the real one waits. Another plugin may await this one from a hook
 * that the frontier waits for. It also has the real one's imports, so that the bundler goes on to those.
 */
function printFacade(id: string, plan: ModulePlan, { protect = String }: Target): string {
  const names = [...new Set([...namedExports(plan), 'default'])].map((name) => protect(listedName(name)));
  const settled = `${id}${id.includes('?') ? '&' : '?'}${SETTLED}`;
  const imports = plan.links.map(({ specifier }) => `import ${literal(specifier)};\n`);
  return `${imports.join('')}export { ${names.join(', ')} } from ${literal(settled)};\n`;
}

type Hooks = Pick<Plugin, 'options' | 'onLog' | 'buildStart' | 'resolveId' | 'load' | 'transform' | 'moduleParsed'>;

export function rollupHooks(adapter: Adapter): Hooks {
  /** For each environment whose bundler keeps `require` as such. Rollup turns it into an import. */
  const frontiers = new WeakMap<object, Frontier>();
  const frontierOf = (context: Context): Frontier | undefined => frontiers.get(context.environment ?? adapter);

  /** For each environment that is built: its entries, and once a module has asked, the service workers among them. */
  const builds = new WeakMap<object, { entries: string[]; serviceWorkers?: Promise<ServiceWorkers> }>();
  /** The ids that the core has answered imports with. */
  const own = new Set<string>();

  function watch(context: Context, id: string, inputs: string[]): void {
    if (adapter.watch) adapter.watch(context, id, inputs);
    else for (const path of inputs) context.addWatchFile(path);
  }

  function targetOf(context: Context, id: string): Target {
    const resolves: Target['resolves'] = async (specifier, importer) => {
      const found = await context.resolve(specifier, slash(importer), { custom: NESTED }).catch(() => null);
      return found && !found.external ? found.id : undefined;
    };
    return { resolves, ...adapter.target(context, id) };
  }

  function claim(context: Context, id: string): Request | undefined {
    const core = adapter.core();
    if (id.startsWith('\0')) return id.startsWith(`\0${INTERNAL}`) ? core.claimGenerated(id.slice(1)) : undefined;
    const request = core.claim(...splitQuery(id), (file) => adapter.target(context, id).isAsset?.(file) ?? false);
    return adapter.hasAssets && (request?.kind === 'url' || request?.kind === 'raw') ? undefined : request;
  }

  async function resolve(context: Context, specifier: string, importer: string): Promise<Rollup.ResolveIdResult> {
    const core = adapter.core();
    const resolution = await core.resolve(specifier, splitQuery(importer)[0].replace('\0', ''));
    if (!resolution) return null;
    if (resolution.kind !== 'redirect') {
      const id = resolution.kind === 'own' ? slash(resolution.file) : `\0${resolution.id}`;
      own.add(id);
      adapter.issued?.(id);
      return id;
    }
    const found = await context.resolve(resolution.specifier, slash(resolution.importer), { custom: NESTED });
    if (found && core.accepts(resolution, found.id)) {
      return resolution.query ? { ...found, id: splitQuery(found.id)[0] + resolution.query } : found;
    }
    return resolution.otherwise ? slash(resolution.otherwise) : context.error(resolution.problem);
  }

  async function generate(context: Context, id: string, request: Request): Promise<Loaded | undefined> {
    const core = adapter.core();
    const target = targetOf(context, id);
    const build = builds.get(context.environment ?? adapter);
    if (build && !target.server && (core.mayAwait(request) || request.kind === 'lazy')) {
      const entries = build.entries.map((entry) => resolvePath(core.project.root, entry));
      build.serviceWorkers ??= findServiceWorkers(entries, target.resolves!);
      const found = await build.serviceWorkers;
      if (request.kind === 'lazy') return core.load(request, { ...target, hasServiceWorker: found.files.size > 0 });
      if (isInServiceWorker(found, request.file)) return core.load(request, { ...target, ...IN_SERVICE_WORKER });
    }
    const frontier = !target.sync && core.mayAwait(request) ? frontierOf(context) : undefined;
    if (!frontier) return core.load(request, target);
    if (request.kind === 'wasm' && !id.includes(SETTLED)) {
      const loaded = (await core.load(request, target))!;
      return { ...loaded, map: undefined, code: printFacade(id, loaded.generated!.plan, target) };
    }
    const steps = await frontier.trace(context, request.kind === 'folder' ? id : request.file);
    return core.load(request, { ...target, sync: steps.some(({ kind }) => kind === 'require') });
  }

  async function load(context: Context, id: string, request: Request): Promise<Rollup.LoadResult> {
    try {
      const loaded = await generate(context, id, request);
      if (!loaded) return null;
      watch(context, id, loaded.inputs);
      return {
        code: loaded.code,
        map: loaded.map ?? { mappings: '' },
        moduleType: 'js',
        moduleSideEffects: loaded.sideEffects,
      };
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      watch(context, id, [request.file, ...inputsOf(error)]);
      adapter.failed?.(id);
      throw toRollupError(error);
    }
  }

  return {
    options: (options) => (options.external ? { ...options, external: keepOwnModules(options, own) } : null),

    onLog: (_, log) => !isAboutOwnCode(log),

    async buildStart({ input }) {
      await adapter.start?.(this);
      if (this.environment?.mode !== 'dev')
        builds.set(this.environment ?? adapter, { entries: Object.values(input ?? []) });
      if (!('rolldownVersion' in this.meta) || this.environment?.mode === 'dev') return;
      const isWaiting = (id: string): boolean => id.includes(SETTLED) || id.startsWith(`\0${INTERNAL}`);
      frontiers.set(this.environment ?? adapter, new Frontier(Object.values(input ?? []), isWaiting));
    },

    resolveId: {
      // Before any plugin that would answer without us seeing the import.
      order: 'pre',
      handler(specifier, importer, options) {
        if (!importer || adapter.isImport?.(this, importer) === false) return null;
        if (IMPORTED_FILE.test(specifier)) return { id: specifier, external: true, moduleSideEffects: false };
        if (specifier.includes(SETTLED)) return specifier;
        const isNested = Boolean(options.custom?.wasmport);
        if (!isNested) frontierOf(this)?.resolving(specifier, importer, options.kind as 'require-call');
        if (isNested && !specifier.startsWith(INTERNAL)) return null;
        return SPECIFIER_HINT.test(specifier) ? resolve(this, specifier, importer) : null;
      },
    },

    moduleParsed(module) {
      frontierOf(this)?.parsed(module);
    },

    load(id) {
      frontierOf(this)?.loading(id);
      const request = claim(this, id);
      if (!request) return null;
      adapter.admit?.(this, id, request);
      return load(this, id, request);
    },

    transform: {
      filter: { code: SCRIPT_HINT },
      async handler(code, id) {
        const core = adapter.core();
        const [file, query] = splitQuery(id);
        if (id.startsWith('\0') || core.project.config.handles(file) || adapter.skips?.(file)) return null;
        // The script of a component or a page has its extension at the end of the query.
        const syntax = [query, file].find((name) => SCRIPT_FILE.test(name));
        if (!syntax || !(formOf(query) || query.includes('worker_file'))) return null;
        const adapted = await core.transform(file, code, targetOf(this, id), syntax);
        if (!adapted) return null;
        if (this.environment?.mode !== 'dev') watch(this, id, adapted.inputs);
        const map = adapted.edited?.map?.() ?? null;
        return { code: adapted.edited?.code ?? code, map, ...(adapted.sideEffects && { moduleSideEffects: true }) };
      },
    },
  };
}
