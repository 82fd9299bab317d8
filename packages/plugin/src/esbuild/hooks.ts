/** Translates esbuild's hooks for the core. */
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve as resolvePath } from 'node:path';
import { BuildError, displayPath } from '@wasmport/build/diagnostics';
import { isFile, isWasmPath, SCRIPT_FILE } from '@wasmport/build/paths';
import { INLINE_LIMIT, type OutputFile, type Target } from '@wasmport/build/plan/target';
import { onWorkerd } from '@wasmport/build/plan/workerd';
import { formOf, INTERNAL } from '@wasmport/build/request';
import { isFinished } from '@wasmport/build/scripts/adapt';
import { withInlineMap, withMapComment } from '@wasmport/build/scripts/edits';
import type * as Esbuild from 'esbuild';
import { inputsOf, SPECIFIER_HINT, type Core, type Request } from '../core/core.ts';
import { ImportLists } from '../graph/import-lists.ts';
import { ScriptGraph } from '../graph/script-graph.ts';
import {
  findServiceWorkers,
  IN_SERVICE_WORKER,
  isInServiceWorker,
  type ServiceWorkers,
} from '../graph/service-workers.ts';
import { Awaiting } from './awaiting.ts';
import { AS_FILE, Files } from './files.ts';
import { entryPointsOf, isSync, loaderOf, SCRIPT_URL, scriptUrlModule } from './output.ts';
import { spellOutStars } from './side-effects.ts';
import { lendWasmLoader, type WasmLoader } from './wasm-loader.ts';

const NAMESPACE = 'wasmport';
/** Marks our own calls of the resolver, which come back to us. */
const NESTED = { wasmport: true };
const FILES_OF_INTEREST = /\.([wW][aA]([sS][mM]|[tT])|[cm]?[jt]sx?)$/;

export interface Setting {
  /** Where the project's warnings collect until they are handed to esbuild. */
  warnings?: string[];
  /** Differences from an ordinary build, for Vite's dependency optimiser. */
  target?: Partial<Target>;
  /** No plugin is set up after this one. */
  isLast?: boolean;
}

/** The caller's own `stdin`, by the one that stands in its place until the build starts. */
const replacedStdin = new WeakMap<Esbuild.StdinOptions, Esbuild.StdinOptions>();

function toMessage({ diagnostic }: BuildError, root: string): Esbuild.PartialMessage {
  const { file, message, hint, line, column = 1, length = 1, lineText = '' } = diagnostic;
  const path = displayPath(file, root);
  // esbuild counts columns in bytes.
  const bytes = (from: number, to: number): number => Buffer.byteLength(lineText.slice(from, to));
  const place = { line, lineText, column: bytes(0, column - 1), length: bytes(column - 1, column - 1 + length) };
  return {
    text: line === undefined ? `${path}: ${message}` : message,
    location: line === undefined ? undefined : { file: path, ...place },
    notes: hint ? [{ text: hint }] : [],
  };
}

function toWatch(inputs: string[]): Pick<Esbuild.OnLoadResult, 'watchFiles' | 'watchDirs'> {
  const watchDirs = inputs.filter((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory());
  return { watchFiles: inputs.filter((path) => !watchDirs.includes(path)), watchDirs };
}

class Adapter {
  readonly wasmLoader: WasmLoader = { isTaken: false };
  readonly #build: Esbuild.PluginBuild;
  readonly #options: Esbuild.BuildOptions;
  readonly #core: Core;
  readonly #files: Files;
  readonly #target: Target;
  /** From the start of a build on. */
  #awaiting!: Awaiting;
  #entries: Promise<string[]> | undefined;
  #serviceWorkers: Promise<ServiceWorkers> | undefined;
  #stdin: { file: string; code: string } | undefined;

  constructor(build: Esbuild.PluginBuild, core: Core, differences?: Partial<Target>) {
    const options = build.initialOptions;
    const sync = isSync(options);
    this.#build = build;
    this.#options = options;
    this.#core = core;
    this.#files = new Files(build, this.wasmLoader);
    // An output that needs .mjs to be taken for a module needs it for the parts that it imports too.
    const ending = (options.outfile ?? options.outExtension?.['.js'])?.endsWith('.mjs') ? '.mjs' : '.js';
    const named = (file: OutputFile): OutputFile => ({
      ...file,
      name: file.name.replace(/^(wasmport-.*)\.js$/, `$1${ending}`),
    });
    const emit: Target['emit'] = (file, use) =>
      `new URL(${this.#files.pathOf(named(file), use)}, ${sync ? use(SCRIPT_URL, 'default') : 'import.meta.url'})`;
    this.#target = {
      sync,
      debug: Boolean(options.sourcemap),
      namesMap: options.sourcemap !== 'external' && options.sourcesContent !== false,
      production: Boolean(options.minify) || options.define?.['process.env.NODE_ENV'] === '"production"',
      inlineLimit: INLINE_LIMIT,
      copyUrls: true,
      server: options.platform === 'node',
      anyHost: options.platform === 'neutral',
      worker: options.platform !== 'node',
      isAsset: (file) => isWasmPath(file) && loaderOf(options, file) !== undefined,
      emit: options.outdir || options.outfile ? emit : undefined,
      resolves: async (specifier, importer) => {
        const { errors, external, path } = await this.#find(specifier, importer, 'import-statement');
        return errors.length === 0 && !external ? path : undefined;
      },
      ...(options.conditions?.includes('workerd') &&
        (options.outdir || options.outfile) &&
        onWorkerd((file) => this.#files.add(file, true))),
      ...differences,
    };
  }

  #find(path: string, importer: string, kind: Esbuild.ImportKind): Promise<Esbuild.ResolveResult> {
    return this.#build.resolve(path, { importer, resolveDir: dirname(importer), kind, pluginData: NESTED });
  }

  async start(): Promise<void> {
    await this.#core.refresh();
    const { config, root } = this.#core.project;
    const graph = new ScriptGraph(
      async (specifier, importer, isRequire) =>
        (await this.#find(specifier, importer, isRequire ? 'require-call' : 'import-statement')).path,
      !this.#options.splitting,
      new ImportLists(config.optionsFor(root).cacheDir, entryPointsOf(this.#options)),
    );
    if (this.#stdin) graph.addScript(this.#stdin.file, this.#stdin.code);
    this.#files.keepOnly(this.#stdin?.code ?? '');
    this.#awaiting = new Awaiting(graph);
    this.#entries = undefined;
    this.#serviceWorkers = undefined;
  }

  end(): void {
    // A build ends even if its start has failed.
    this.#awaiting?.graph.lists.save();
  }

  /** esbuild calls no hook for `stdin`, so that is replaced in the options, and put back when esbuild has read them. */
  async adaptStdin(): Promise<void> {
    const options = this.#options;
    const stdin = options.stdin && (replacedStdin.get(options.stdin) ?? options.stdin);
    if (typeof stdin?.contents !== 'string') return;
    const file = resolvePath(this.#core.project.root, stdin.resolveDir ?? '', basename(stdin.sourcefile ?? 'stdin.js'));
    // The resolver cannot be called before the build starts.
    const target = { ...this.#target, resolves: undefined };
    const adapted = await this.#core.transform(file, stdin.contents, target, `${file}.${stdin.loader ?? 'js'}`);
    this.#stdin = { file, code: adapted?.edited?.code ?? stdin.contents };
    if (!adapted?.edited) return;
    const contents = options.sourcemap ? await withInlineMap(adapted.edited, file) : adapted.edited.code;
    options.stdin = { ...stdin, contents };
    replacedStdin.set(options.stdin, stdin);
    this.#build.onStart(() => {
      options.stdin = stdin;
    });
  }

  async resolve(args: Esbuild.OnResolveArgs): Promise<Esbuild.OnResolveResult | undefined> {
    const { path, kind, resolveDir } = args;
    if (args.pluginData === NESTED && !path.startsWith(INTERNAL)) return undefined;
    if (path === SCRIPT_URL) return { path: path.slice(INTERNAL.length), namespace: NAMESPACE };
    const isFromFile = args.namespace === 'file' && isAbsolute(args.importer);
    const importer = isFromFile ? args.importer : join(resolveDir, basename(this.#stdin?.file ?? 'index.js'));
    const file = this.#files.resolve(path);
    const resolution = file || kind === 'entry-point' ? undefined : await this.#core.resolve(path, importer);
    if (!resolution) return file;
    if (resolution.kind === 'own') return { path: resolution.file, sideEffects: false };
    if (resolution.kind === 'generated') return { path: resolution.id.slice(INTERNAL.length), namespace: NAMESPACE };
    const found = await this.#find(resolution.specifier, resolution.importer, kind);
    if (found.errors.length === 0 && this.#core.accepts(resolution, found.path)) {
      return { ...found, suffix: resolution.query || found.suffix };
    }
    return resolution.otherwise ? { path: resolution.otherwise } : { errors: [{ text: resolution.problem }] };
  }

  async #targetFor(request: Request): Promise<Target> {
    if (this.#target.sync || !(this.#core.mayAwait(request) || request.kind === 'lazy')) return this.#target;
    const root = join(this.#core.project.root, 'package.json');
    this.#entries ??= Promise.all(
      entryPointsOf(this.#options).map(async (entry) => {
        const file = resolvePath(dirname(root), entry);
        return isFile(file) ? file : (await this.#find(entry, root, 'entry-point')).path;
      }),
    );
    const entries = (await this.#entries).filter(Boolean);
    this.#serviceWorkers ??= findServiceWorkers(entries, this.#target.resolves!);
    const found = await this.#serviceWorkers;
    if (isInServiceWorker(found, request.file)) return { ...this.#target, ...IN_SERVICE_WORKER };
    if (request.kind === 'lazy') return { ...this.#target, hasServiceWorker: found.files.size > 0 };
    return { ...this.#target, ...(await this.#awaiting.limitsFor(request.file, entries)) };
  }

  async #load(request: Request): Promise<Esbuild.OnLoadResult | undefined> {
    const loaded = await this.#core.load(request, await this.#targetFor(request));
    // A wasm file's own imports may lead to other wasm files.
    for (const { specifier } of loaded?.generated?.plan.links ?? []) {
      this.#awaiting.graph.addImport(request.file, specifier);
    }
    return loaded && { contents: withMapComment(loaded.code, loaded.map), loader: 'js', ...toWatch(loaded.inputs) };
  }

  async loadGenerated({ path }: Esbuild.OnLoadArgs): Promise<Esbuild.OnLoadResult> {
    const request = this.#core.claimGenerated(INTERNAL + path);
    const loaded = request ? await this.#load(request) : { contents: scriptUrlModule(this.#options) };
    return { ...loaded, resolveDir: this.#core.project.root };
  }

  async #loadScript(path: string, code: string, loader?: string): Promise<Esbuild.OnLoadResult | undefined> {
    const { config } = this.#core.project;
    const mark = this.#target.sync ? '' : await this.#awaiting.loadScript(path, code, (file) => config.handles(file));
    const adapted = await this.#core.transform(path, code, this.#target, loader && `${path}.${loader}`);
    const tail = mark + (adapted?.sideEffects ? spellOutStars(path, code, this.#awaiting.graph.packages) : '');
    if (!adapted?.edited && !tail) return undefined;
    const { edited = { code }, inputs = [] } = adapted ?? {};
    const whole = { ...edited, code: tail ? `${edited.code}\n;${tail}\n` : edited.code };
    const contents = this.#options.sourcemap ? await withInlineMap(whole, path) : whole.code;
    return { contents, loader: 'default', watchFiles: inputs };
  }

  async loadFile({ path, suffix, with: attributes }: Esbuild.OnLoadArgs): Promise<Esbuild.OnLoadResult | undefined> {
    if (/^(bytes|text|json)$/.test(attributes.type)) return undefined;
    const loader = loaderOf(this.#options, path);
    const hasLentLoader = this.#files.hasLentLoader(path);
    if (hasLentLoader && suffix === AS_FILE) return undefined;
    const request = this.#core.claim(path, suffix, this.#target.isAsset);
    if (request && ['asset', 'url', 'raw'].includes(request.kind)) {
      if (loader || (hasLentLoader && request.kind === 'url')) return undefined;
      if (request.kind !== 'asset')
        return { contents: readFileSync(path), loader: request.kind === 'url' ? 'file' : 'text' };
    }
    if (request) return this.#load(request);
    if (hasLentLoader) {
      const name = displayPath(path, this.#core.project.root) + suffix;
      return { errors: [{ text: `No loader is configured for ".wasm" files: ${name}` }] };
    }
    const isCode = SCRIPT_FILE.test(path) && /^([jt]sx?|default)$/.test(loader ?? 'default') && formOf(suffix);
    // Another plugin may load a path that is no file.
    const code = isCode && !isFinished(path) ? this.#awaiting.graph.textOf(path) : undefined;
    if (code === undefined) return undefined;
    return this.#loadScript(path, code, loader === 'default' ? undefined : loader);
  }
}

/** Without `bundle`, esbuild follows no import, so scripts stay as they are and wasm cannot be imported. */
function refuseWasmEntries(build: Esbuild.PluginBuild, { project }: Core): void {
  build.onLoad({ filter: /^/, namespace: 'file' }, ({ path }) => {
    if (!project.config.handles(path) || loaderOf(build.initialOptions, path)) return undefined;
    const text = `${displayPath(path, project.root)}: its module imports parts of wasmport, which have to be bundled`;
    return { errors: [{ text, notes: [{ text: 'Set `bundle: true`, or use `wasmport compile`.' }] }] };
  });
}

export async function setUp(build: Esbuild.PluginBuild, core: Core, setting: Setting): Promise<void> {
  const { warnings = [], target, isLast } = setting;
  // Vite 6 and 7 build an entry of their optimiser without `bundle`, only to list its exports.
  if (!build.initialOptions.bundle && !target) return refuseWasmEntries(build, core);
  const adapter = new Adapter(build, core, target);
  const takeWarnings = (): Esbuild.PartialMessage[] => warnings.splice(0).map((text) => ({ text }));
  const reporting =
    (load: (args: Esbuild.OnLoadArgs) => Promise<Esbuild.OnLoadResult | undefined>) =>
    async (args: Esbuild.OnLoadArgs): Promise<Esbuild.OnLoadResult | undefined> => {
      try {
        const result = await load(args);
        return result && { ...result, warnings: takeWarnings() };
      } catch (error) {
        if (!(error instanceof BuildError)) throw error;
        const inputs = args.namespace === 'file' ? [args.path, ...inputsOf(error)] : inputsOf(error);
        return { errors: [toMessage(error, core.project.root)], ...toWatch(inputs) };
      }
    };

  build.onStart(() => adapter.start());
  build.onEnd(() => {
    adapter.end();
    return { warnings: takeWarnings() };
  });
  build.onResolve({ filter: SPECIFIER_HINT }, (args) => adapter.resolve(args));
  build.onLoad(
    { filter: /^/, namespace: NAMESPACE },
    reporting((args) => adapter.loadGenerated(args)),
  );
  const filter = core.project.config.hasCompilers ? /^/ : FILES_OF_INTEREST;
  build.onLoad(
    { filter, namespace: 'file' },
    reporting((args) => adapter.loadFile(args)),
  );
  await adapter.adaptStdin();
  if (isLast) lendWasmLoader(build.initialOptions, adapter.wasmLoader);
}
