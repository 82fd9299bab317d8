/** The Rollup hooks, which serve both the Vite plugin and Vite 8's dependency optimiser. */
import { isAbsolute, join } from 'node:path';
import { BuildError } from '@wasmport/build/diagnostics';
import { isWasmPath, ownModule, slash } from '@wasmport/build/paths';
import type { Project } from '@wasmport/build/project';
import { FROM_ROOT, INTERNAL, splitQuery } from '@wasmport/build/request';
import type { ScriptTarget } from '@wasmport/build/scripts';
import { FOLDER, folderSpecifier, generateFolder } from '@wasmport/build/wasi';
import { generateLazy, LAZY_FILE } from '@wasmport/build/virtual/lazy';
import { literal } from '@wasmport/build/virtual/printer';
import type { Plugin, Rollup } from 'vite';
import { declareImport } from '../declare-import.ts';
import { ImportGraph } from '../import-graph.ts';
import { claim, isGenerated, loadGenerated, loadWasm, SCRIPT_FILE, SCRIPT_HINT, transformScript } from '../modules.ts';
import { Frontier } from './frontier.ts';
import { watchPaths } from './watch.ts';

export type Context = Rollup.PluginContext;

export interface Adapter {
  project(): Project;
  /** `id` is that of the module being loaded. */
  target(context: Context, id: string): ScriptTarget;
  failed?(id: string): void;
  start?(context: Context): void;
  /** Whether a script needs no changes, since it has had them. */
  skips?(file: string): boolean;
}

const NESTED = { wasmport: { nested: true } };

/** Rollup's shape of an error, from which Vite's overlay draws the place and the code frame. */
function toRollupError({ diagnostic, message: whole }: BuildError): Error {
  const { file, line, column = 1, frame } = diagnostic;
  const message = frame ? whole.replace(`\n${frame}`, '') : whole;
  const loc = line === undefined ? undefined : { file, line, column };
  return Object.assign(new Error(message), { id: file, plugin: 'wasmport', loc, frame, stack: whole });
}

type Hooks = Pick<Plugin, 'buildStart' | 'resolveId' | 'load' | 'transform' | 'moduleParsed'>;

export function rollupHooks(adapter: Adapter): Hooks {
  const graph = new ImportGraph();
  let frontier = new Frontier();
  /** Rollup turns `require` into an import. Rolldown keeps it, and then refuses top-level await below it. */
  const keepsRequire = (context: Context): boolean =>
    'rolldownVersion' in context.meta && context.environment?.mode !== 'dev';

  async function targetFor(context: Context, id: string, mayAwait: boolean = true): Promise<ScriptTarget> {
    const target: ScriptTarget = {
      async resolves(specifier, importer) {
        const found = await context.resolve(specifier, slash(importer), { custom: NESTED }).catch(() => null);
        return found !== null && !found.external;
      },
      ...adapter.target(context, id),
    };
    if (target.sync || !mayAwait || !keepsRequire(context)) return target;
    await frontier.allBut(id);
    const steps = await graph.trace(splitQuery(id)[0], async (specifier, importer, isRequire) => {
      const kind = isRequire ? 'require-call' : 'import-statement';
      return (await context.resolve(specifier, importer, { kind, custom: NESTED }).catch(() => null))?.id;
    });
    return { ...target, sync: steps.some(({ kind }) => kind === 'require') };
  }

  async function resolveFromRoot(context: Context, specifier: string): Promise<Rollup.ResolveIdResult> {
    const found = await context.resolve(specifier, slash(join(adapter.project().root, 'index.html')), {
      custom: NESTED,
    });
    if (found) return found;
    if (specifier === 'wasmport') return slash(ownModule('load/index'));
    return context.error(`The \`imports\` option names "${specifier}", which was not found. A path starts with "./".`);
  }

  async function loadFolder(context: Context, id: string): Promise<Rollup.LoadResult> {
    const { code, watchFiles } = await generateFolder(adapter.project(), id.slice(1), adapter.target(context, id));
    watchPaths(context, id, watchFiles);
    return { code, map: { mappings: '' }, moduleSideEffects: false };
  }

  return {
    buildStart() {
      graph.clear();
      frontier = new Frontier();
      adapter.start?.(this);
    },

    resolveId(specifier, importer, options) {
      if (specifier.startsWith(FROM_ROOT)) return resolveFromRoot(this, specifier.slice(FROM_ROOT.length));
      if (specifier.startsWith(INTERNAL)) {
        return isGenerated(specifier) ? `\0${specifier}` : slash(ownModule(specifier.slice(INTERNAL.length)));
      }
      if (!importer || options.custom?.wasmport) return null;
      const [file] = splitQuery(importer);
      if (keepsRequire(this) && options.kind !== 'dynamic-import')
        graph.add(file, specifier, options.kind === 'require-call' ? 'require' : 'import');
      if (!specifier.includes('?') && !isWasmPath(specifier)) return null;
      const folder = folderSpecifier(specifier, file);
      return declareImport(adapter.project(), file, specifier).then(() => (folder ? `\0${folder}` : null));
    },

    moduleParsed(module) {
      if (keepsRequire(this)) frontier.parsed(module.id, [...module.importedIds, ...module.dynamicallyImportedIds]);
    },

    load(id) {
      if (keepsRequire(this)) frontier.loading(id);
      if (id.startsWith(`\0${FOLDER}`)) return loadFolder(this, id);
      if (id.startsWith('\0'))
        return isGenerated(id.slice(1)) ? loadGenerated(id.slice(1), adapter.target(this, id)) : null;
      if (LAZY_FILE.test(id)) return generateLazy(id, adapter.target(this, id));
      const project = adapter.project();
      const [file, query] = splitQuery(id);
      if (!isAbsolute(file) || !claim(project, file, query)) return null;
      const form = claim(project, file, query, adapter.target(this, id).isAsset);
      // Vite 8 would instantiate the file, whatever `assetsInclude` says.
      if (!form) return { code: `export { default } from ${literal(`${file}?url`)};`, moduleType: 'js' };
      const watch = (files: string[] = []): void => {
        watchPaths(
          this,
          id,
          files.filter((path) => slash(path) !== file || this.environment?.mode !== 'dev'),
        );
      };
      return targetFor(this, id)
        .then((target) => loadWasm(project, file, form, target))
        .then(
          (generated) => {
            watch(generated.built.watchFiles);
            const moduleSideEffects = form === 'default' && generated.links.shared;
            return { code: generated.code, map: { mappings: '' }, moduleType: 'js', moduleSideEffects };
          },
          (error) => {
            if (!(error instanceof BuildError)) throw error;
            watch([file, ...(error.diagnostic.watchFiles ?? [])]);
            adapter.failed?.(id);
            throw toRollupError(error);
          },
        );
    },

    transform: {
      filter: { code: SCRIPT_HINT },
      async handler(code, id) {
        const project = adapter.project();
        const [file, query] = splitQuery(id);
        if (id.startsWith('\0') || project.config.handles(file) || adapter.skips?.(file)) return null;
        if (/[?&](raw|url)\b/.test(query) || !(SCRIPT_FILE.test(file) || SCRIPT_FILE.test(query))) return null;
        const adapted = await transformScript(project, file, code, (isGlue) => targetFor(this, id, isGlue));
        if (!adapted?.code && !adapted?.sideEffects) return null;
        return { code: adapted.code ?? code, map: null, ...(adapted.sideEffects && { moduleSideEffects: true }) };
      },
    },
  };
}
