import { readFileSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve as resolvePath } from 'node:path';
import { BuildError, displayPath } from '@wasmport/build/diagnostics';
import { isFile, isWasmPath, ownModule } from '@wasmport/build/paths';
import type { Project } from '@wasmport/build/project';
import { FROM_ROOT, INTERNAL } from '@wasmport/build/request';
import { isFinished, type ScriptTarget } from '@wasmport/build/scripts';
import { generateLazy } from '@wasmport/build/virtual/lazy';
import { FOLDER, folderSpecifier, generateFolder } from '@wasmport/build/wasi';
import type { OnLoadArgs, OnLoadResult, OnResolveArgs, OnResolveResult, PartialMessage, PluginBuild } from 'esbuild';
import { declareImport } from '../declare-import.ts';
import { claim, isGenerated, loadGenerated, loadWasm, SCRIPT_FILE, transformScript } from '../modules.ts';
import { AS_FILE, Files } from './files.ts';
import { breaksAwait } from './lazy.ts';
import { isSync, SCRIPT_URL, scriptUrlModule } from './output.ts';
import { ScriptGraph } from './script-graph.ts';
import { spellOutStars } from './side-effects.ts';

const NAMESPACE = 'wasmport';
const FOLDERS = 'wasmport-folder';
/** Marks our own calls of the resolver, which come back to us. */
const NESTED = { wasmport: true };

export interface Setting {
  /** Where the project's warnings collect until they are handed to esbuild. */
  warnings?: string[];
  /** Differences from an ordinary build, for Vite's dependency optimiser. */
  target?: Partial<ScriptTarget>;
}

function toMessage({ diagnostic }: BuildError, root: string): PartialMessage {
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

export async function setUp(build: PluginBuild, project: Project, { warnings = [], target }: Setting): Promise<void> {
  const options = build.initialOptions;
  const { root, config } = project;
  const graph = new ScriptGraph(Boolean(options.splitting));
  const stdinFile = resolvePath(
    root,
    options.stdin?.resolveDir ?? '',
    basename(options.stdin?.sourcefile ?? 'stdin.js'),
  );
  const { loader: loaders } = options;
  const hasFolder = Boolean(options.outdir || options.outfile);
  const files = new Files(build, hasFolder && !target);

  const resolve = (path: string, importer: string, kind: OnResolveArgs['kind']): ReturnType<PluginBuild['resolve']> =>
    build.resolve(path, { importer, resolveDir: dirname(importer), kind, pluginData: NESTED });
  const hasLoader = (file: string): boolean => Boolean(loaders?.[extname(file)]) && isWasmPath(file);

  const base: ScriptTarget = {
    sync: isSync(options),
    debug: Boolean(options.sourcemap),
    production: Boolean(options.minify) || options.define?.['process.env.NODE_ENV'] === '"production"',
    inlineLimit: 4096,
    copyUrls: true,
    server: options.platform === 'node',
    worker: options.platform !== 'node',
    isAsset: hasLoader,
    emit(file, printer) {
      if (!hasFolder) return undefined;
      const script = base.sync ? printer.import(SCRIPT_URL, 'default') : 'import.meta.url';
      return `new URL(${printer.import(files.add(file), 'default')}, ${script})`;
    },
    async resolves(specifier, importer) {
      const { errors, external } = await resolve(specifier, importer, 'import-statement');
      return errors.length === 0 && !external;
    },
    ...target,
  };

  async function targetFor(file: string, mayAwait: boolean = true): Promise<ScriptTarget> {
    if (base.sync || !mayAwait) return base;
    const steps = await graph.trace(file, async (specifier, importer, isRequire) => {
      return (await resolve(specifier, importer, isRequire ? 'require-call' : 'import-statement')).path;
    });
    if (steps.some(({ kind }) => kind === 'require')) return { ...base, sync: true };
    return breaksAwait(steps) ? { ...base, sync: true, inlineFallback: true } : base;
  }

  async function resolveInternal({ path, kind }: OnResolveArgs): Promise<OnResolveResult> {
    if (isGenerated(path) || path === SCRIPT_URL) return { path: path.slice(INTERNAL.length), namespace: NAMESPACE };
    if (!path.startsWith(FROM_ROOT)) return { path: ownModule(path.slice(INTERNAL.length)), sideEffects: false };
    const specifier = path.slice(FROM_ROOT.length);
    const found = await resolve(specifier, join(root, 'package.json'), kind);
    return specifier === 'wasmport' && found.errors.length > 0 ? { path: ownModule('load/index') } : found;
  }

  async function resolveAny(args: OnResolveArgs): Promise<OnResolveResult | undefined> {
    const { path, importer, resolveDir } = args;
    if (path.startsWith(INTERNAL)) return files.resolve(path) ?? resolveInternal(args);
    if (args.pluginData === NESTED || !resolveDir) return undefined;
    if (importer && args.namespace === 'file') await declareImport(project, importer, path);
    const folder = folderSpecifier(path, join(resolveDir, 'index.js'));
    return folder ? { path: relative(root, folder.slice(FOLDER.length)), namespace: FOLDERS } : undefined;
  }

  async function loadFile({ path, suffix, with: attributes }: OnLoadArgs): Promise<OnLoadResult | undefined> {
    if (suffix === AS_FILE) return undefined;
    const form = /^(bytes|text)$/.test(attributes.type) ? undefined : claim(project, path, suffix, hasLoader);
    if (form) {
      const { code, built, links } = await loadWasm(project, path, form, await targetFor(path));
      // Its own imports may lead to other wasm files.
      if (!base.sync) graph.addScript(path, links.links.map(({ specifier }) => `import "${specifier}"`).join());
      return { contents: code, loader: 'js', watchFiles: built.watchFiles };
    }
    if (isWasmPath(path)) {
      const loader = /[?&]url\b/.test(suffix) ? 'file' : /[?&]raw\b/.test(suffix) ? 'text' : undefined;
      return loader && !hasLoader(path) ? { contents: readFileSync(path), loader } : undefined;
    }
    // Another plugin may load a path that is no file.
    if (!SCRIPT_FILE.test(path) || !isFile(path)) return undefined;
    const lazy = generateLazy(path, base);
    if (lazy) return { contents: lazy };
    if (isFinished(path)) return undefined;
    const code = readFileSync(path, 'utf8');
    if (!base.sync) graph.addScript(path, code);
    const adapted = await transformScript(project, path, code, (isGlue) => targetFor(path, isGlue));
    const names = adapted?.sideEffects ? await spellOutStars(path, code) : '';
    return adapted?.code || names ? { contents: (adapted?.code ?? code) + names, loader: 'default' } : undefined;
  }

  build.onStart(() => {
    graph.clear();
    if (typeof options.stdin?.contents === 'string') graph.addScript(stdinFile, options.stdin.contents);
  });
  build.onEnd(() => ({ warnings: warnings.splice(0).map((text) => ({ text })) }));
  build.onResolve({ filter: /^wasmport:|\?|\.[wW][aA]([sS][mM]|[tT])$/ }, resolveAny);
  build.onLoad({ filter: /^/, namespace: NAMESPACE }, async ({ path }) => ({
    contents: INTERNAL + path === SCRIPT_URL ? scriptUrlModule(options) : await loadGenerated(INTERNAL + path, base),
    resolveDir: root,
  }));
  build.onLoad({ filter: /^/, namespace: FOLDERS }, async ({ path }) => {
    const { code, watchFiles } = await generateFolder(project, FOLDER + join(root, path), base);
    return { contents: code, resolveDir: root, watchFiles, watchDirs: watchFiles };
  });
  const filter = config.hasCompilers ? /^/ : /\.([wW][aA]([sS][mM]|[tT])|[cm]?[jt]sx?)$/;
  build.onLoad({ filter, namespace: 'file' }, async (args) => {
    try {
      const result = await loadFile(args);
      return result && { ...result, warnings: warnings.splice(0).map((text) => ({ text })) };
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      return { errors: [toMessage(error, root)], watchFiles: [args.path, ...(error.diagnostic.watchFiles ?? [])] };
    }
  });

  const { stdin } = options;
  if (typeof stdin?.contents === 'string') {
    // The resolver cannot be called before the build starts.
    const adapted = await transformScript(project, stdinFile, stdin.contents, async () => ({
      ...base,
      resolves: undefined,
    }));
    if (adapted?.code) options.stdin = { ...stdin, contents: adapted.code };
  }
}
