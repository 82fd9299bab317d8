/** Translates the hooks and the loader interface of webpack and Rspack for the core. */
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { promisify } from 'node:util';
import { BuildError } from '@wasmport/build/diagnostics';
import type { Options } from '@wasmport/build/options';
import { findPackage, inDependency, isWasmPath, ownModule, SCRIPT_FILE } from '@wasmport/build/paths';
import { INLINE_LIMIT, type Target } from '@wasmport/build/plan/target';
import { fingerprintOf } from '@wasmport/build/project';
import { formOf, splitQuery } from '@wasmport/build/request';
import { toolVersion } from '@wasmport/build/version';
import { Core, inputsOf, type Request } from '../core/core.ts';
import { addPolyfill, POLYFILL_STAGE } from './polyfill.ts';
import { emit, isAssetBy, isServer, isSync, LIMITS, settingOf } from './output.ts';
import type { Compilation, Compiler, Factory, LoaderContext, ResolveData, Result, Rule, Setting } from './types.ts';

const NAME = 'wasmport';
const LOADER = ownModule('plugin/webpack/loader');
const GENERATED = ownModule('plugin/webpack/generated');

/** In a request, webpack takes `#` for the start of a fragment. */
const asRequest = (file: string): string => file.replaceAll('#', '\0#');

function watch(context: LoaderContext, inputs: string[]): void {
  for (const path of inputs) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) context.addMissingDependency(path);
    else if (stats.isDirectory()) context.addContextDependency(path);
    else context.addDependency(path);
  }
}

export class Adapter {
  readonly #compiler: Compiler;
  readonly #options: Options;
  readonly #warnings: string[] = [];
  /** What the last graph said of each generated module, by its identifier. */
  readonly #settings = new Map<string, Setting>();
  #usersRules: readonly (Rule | undefined)[] = [];
  #core!: Core;

  constructor(compiler: Compiler, options: Options) {
    this.#compiler = compiler;
    this.#options = options;
  }

  install(): void {
    const { hooks, options, context } = this.#compiler;
    this.#usersRules = [...options.module.rules];
    options.module.rules.push(...this.#rules());
    hooks.beforeCompile.tapPromise(NAME, async () => {
      this.#core ??= await Core.open(context, this.#options, (message) => this.#warnings.push(message));
      await this.#core.refresh();
    });
    hooks.normalModuleFactory.tap(NAME, (factory) => {
      factory.hooks.beforeResolve.tapPromise(NAME, (data) => this.#resolve(factory, data));
    });
    hooks.finishMake.tapPromise(NAME, (compilation) => this.#finish(compilation));
    hooks.thisCompilation.tap(NAME, (compilation) => {
      compilation.hooks.processAssets.tap({ name: NAME, stage: POLYFILL_STAGE }, () => {
        if (!isServer(this.#compiler)) addPolyfill(this.#core, compilation, this.#compiler);
        const { WebpackError } = this.#compiler.webpack;
        compilation.warnings.push(...this.#warnings.splice(0).map((text) => new WebpackError(`[wasmport] ${text}`)));
      });
    });
  }

  #isAsset = (file: string): boolean => isWasmPath(file) && isAssetBy(this.#usersRules, file);

  /** They come last, so their `type` wins. A `new URL()` is left to the bundler. */
  #rules(): Rule[] {
    // The bundler's own cache tells loaders apart by this name.
    const settings = fingerprintOf([toolVersion(), this.#options], this.#compiler.context);
    const ident = `${NAME}-${createHash('sha256').update(settings).digest('hex').slice(0, 12)}`;
    const use = [{ loader: LOADER, ident, options: { run: this.#run } }];
    const asks = (key: string) => (query: string) => new URLSearchParams(query).has(key);
    const generated = { type: 'javascript/auto', enforce: 'post', use };
    const oneOf = [
      { test: (file: string) => file === GENERATED, ...generated },
      {
        // webpack tries each condition on an empty string, before the configuration has been read.
        test: (file: string) => file !== '' && this.#core.project.config.handles(file),
        oneOf: [
          { resourceQuery: asks('url'), type: 'asset/resource' },
          { resourceQuery: asks('raw'), type: 'asset/source' },
          { test: this.#isAsset, resourceQuery: (query: string) => query === '' },
          { resourceQuery: (query: string) => formOf(query) !== undefined, ...generated },
        ],
      },
      {
        test: /\.([cm]?[jt]sx?|vue|svelte)$/,
        resourceQuery: { not: /[?&](raw|url|type=style)\b/ },
        enforce: 'post',
        use,
      },
    ];
    return [{ dependency: { not: 'url' }, oneOf }];
  }

  async #resolve(factory: Factory, data: ResolveData): Promise<void> {
    const [issuer] = splitQuery(data.contextInfo.issuer ?? '');
    const resolution = await this.#core.resolve(data.request, issuer);
    if (resolution?.kind === 'own') data.request = asRequest(resolution.file);
    if (resolution?.kind === 'generated') data.request = `${asRequest(GENERATED)}?${encodeURIComponent(resolution.id)}`;
    if (resolution?.kind === 'redirect') {
      const { specifier, importer, query, otherwise } = resolution;
      data.context = dirname(importer);
      data.request = otherwise && !findPackage(specifier, data.context) ? asRequest(otherwise) : specifier + query;
    }
    // webpack takes a query for a part of the key in a package's `exports` or `imports`.
    const [path, query] = splitQuery(data.request);
    if (!query || !/^[#@\w]/.test(path) || /[!:]/.test(path)) return;
    const resolver = factory.getResolver('normal', { dependencyType: 'esm' });
    const found = await new Promise<unknown>((done) =>
      resolver.resolve({}, data.context, path, {}, (_, file) => done(file)),
    );
    if (typeof found === 'string' && this.#core.project.config.handles(found)) data.request = found + query;
  }

  #claim(file: string, query: string): Request | undefined {
    return file === GENERATED
      ? this.#core.claimGenerated(decodeURIComponent(query.slice(1)))
      : this.#core.claim(file, query);
  }

  #target(context: LoaderContext): Target {
    const compiler = this.#compiler;
    const { mode, devtool, output } = compiler.options;
    const server = isServer(compiler);
    return {
      sync: isSync(compiler),
      debug: Boolean(devtool),
      namesMap: typeof devtool === 'string' && !/hidden|nosources/.test(devtool),
      production: mode !== 'development',
      inlineLimit: INLINE_LIMIT,
      server,
      worker: !server,
      library: Boolean(output.library),
      loadsLater: output.environment?.asyncFunction !== false,
      // Node would take an emitted .js file for CommonJS.
      bundleFallback: server,
      isAsset: this.#isAsset,
      emit: (file) => emit(context, compiler, file),
      resolves: async (specifier, importer) =>
        (await context
          .getResolve({ dependencyType: 'esm' })(dirname(importer), specifier)
          .catch(() => false as const)) || undefined,
    };
  }

  #run = async (context: LoaderContext, contents: Buffer, map: unknown): Promise<Result> => {
    const request = this.#claim(context.resourcePath, context.resourceQuery);
    try {
      return (request && (await this.#load(context, request))) ?? (await this.#transform(context, contents, map));
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      watch(context, inputsOf(error));
      throw Object.assign(new Error(error.message), { hideStack: true, stack: error.message });
    }
  };

  async #load(context: LoaderContext, request: Request): Promise<Result | undefined> {
    const setting = this.#settings.get(context._module.identifier()) ?? 'imported';
    const loaded = await this.#core.load(request, { ...this.#target(context), ...LIMITS[setting] });
    if (request.kind === 'lazy' || this.#core.mayAwait(request)) context._module.buildInfo!.wasmport = setting;
    if (!loaded) return undefined;
    watch(context, loaded.inputs);
    const folder = dirname(request.file);
    return {
      code: loaded.code,
      map: loaded.map && { ...loaded.map, sources: loaded.map.sources.map((path) => resolve(folder, path)) },
    };
  }

  /** This runs after the user's loaders, so the code is JavaScript. */
  async #transform(context: LoaderContext, contents: Buffer, map: unknown): Promise<Result> {
    const file = context.resourcePath;
    const syntax = SCRIPT_FILE.test(file) ? file : `${file}.js`;
    const adapted = await this.#core.transform(file, contents.toString(), this.#target(context), syntax);
    watch(context, adapted?.inputs ?? []);
    if (adapted?.sideEffects && context._module.factoryMeta?.sideEffectFree !== false && inDependency(file)) {
      context._module.factoryMeta = { sideEffectFree: false };
      // The bundler's cache would not keep that.
      context.cacheable(false);
    }
    if (!adapted?.edited) return { code: contents, map };
    // Text that was only added at the end moves nothing.
    if (!adapted.edited.map) return { code: adapted.edited.code, map };
    const own = context.sourceMap ? adapted.edited.map() : undefined;
    if (!own || !map) return { code: adapted.edited.code, map: own && { ...own, sources: [file] } };
    const { default: remapping } = await import('@jridgewell/remapping');
    return { code: adapted.edited.code, map: { ...remapping([own, map] as never, () => null) } };
  }

  /** Only the whole graph shows how a module comes to run, so one that was built for another setting is built again. */
  async #finish(compilation: Compilation): Promise<void> {
    const rebuild = promisify(compilation.rebuildModule.bind(compilation));
    for (const module of [...compilation.modules].filter(({ buildInfo }) => buildInfo?.wasmport)) {
      const setting = await settingOf(compilation, module);
      this.#settings.set(module.identifier(), setting);
      if (setting !== module.buildInfo!.wasmport) await rebuild(module);
    }
  }
}
