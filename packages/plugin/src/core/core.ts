/** What every adapter does to resolve, load and transform a module. An adapter only translates its bundler's hooks. */
import { readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { timestamp } from '@wasmport/build/cached-image';
import { BuildError } from '@wasmport/build/diagnostics';
import type { Options } from '@wasmport/build/options';
import { dependencyOf, isWasmPath, ownModule, slash } from '@wasmport/build/paths';
import { hostRequest, planHost } from '@wasmport/build/plan/host';
import { plainName, type Target } from '@wasmport/build/plan/target';
import { Project } from '@wasmport/build/project';
import {
  FOLDER,
  folderOf,
  formOf,
  FROM_ROOT,
  HOST,
  INTERNAL,
  KNOWN,
  SOURCE_PHASE,
  splitQuery,
  type Form,
} from '@wasmport/build/request';
import { adaptScript, type Adapted } from '@wasmport/build/scripts/adapt';
import type { SourceMap } from '@wasmport/build/scripts/edits';
import { generateFolder } from '@wasmport/build/virtual/folder';
import { printHost } from '@wasmport/build/virtual/host';
import { generateModule, type Generated } from '@wasmport/build/virtual/index';
import { generateKnown } from '@wasmport/build/virtual/known';
import { generateLazy, LAZY_FILE } from '@wasmport/build/virtual/lazy';
import { literal, Printer } from '@wasmport/build/virtual/printer';
import { declareImport } from '../declare-import.ts';
import { declareFile } from './declare.ts';

/** Only a specifier that matches this can be one that the core resolves or declares. */
export const SPECIFIER_HINT: RegExp = /^wasmport:|\?|\.[wW][aA]([sS][mM]|[tT])$/;

export type Resolution =
  /** One of wasmport's own modules. */
  | { kind: 'own'; file: string }
  /** A module with no file. Its id starts with `wasmport:`, and holds no absolute path. */
  | { kind: 'generated'; id: string }
  /** What the bundler finds for another import, with `query` added; or else `otherwise`, or the error `problem`. */
  | { kind: 'redirect'; specifier: string; importer: string; query: string; otherwise?: string; problem: string };

/** A module that the core loads. `file` is the one whose place in the graph says whether the module may await. */
export type Request =
  | { kind: 'wasm'; file: string; form: Form }
  /** `?url` or `?raw` of wasm, for a bundler that has no such thing itself. */
  | { kind: 'url' | 'raw'; file: string }
  /** A default import of a file that the user has called an asset. */
  | { kind: 'asset'; file: string }
  | { kind: 'folder'; file: string }
  /** The backend of the glue in `file`, or the wasm that it loads by itself. */
  | { kind: 'host'; file: string; specifier: string }
  /** One of wasmport's own files that may be replaced. */
  | { kind: 'lazy'; file: string };

export interface Loaded {
  code: string;
  /** Every file and folder that it was made from, and those that it would be made from if they existed. */
  inputs: string[];
  sideEffects: boolean;
  /** Where it holds JavaScript that was compiled from sources. */
  map?: SourceMap;
  /** Of a wasm file. */
  generated?: Generated;
}

/** Names like `load/light`. Nothing else may become part of a path. */
const OWN_NAME = /^[\w-]+(\/[\w-]+)+$/;
const FOR_GLUE = '/for/';

/** The inputs of a module that failed to load, a change to which may mend it. */
export function inputsOf({ diagnostic }: BuildError): string[] {
  return [...new Set([diagnostic.file, ...(diagnostic.watchFiles ?? [])])];
}

export class Core {
  project: Project;
  /** Whether declarations are written. */
  declares: boolean = true;
  readonly #reopen: () => Promise<Project>;
  #configStamp: string;
  /** The files whose declarations were written with the bundler's knowledge of their imports. */
  readonly #declared = new Set<string>();
  /** The packages whose wasm will run only where the host can compile it. */
  readonly #uncovered = new Set<string>();
  /** Whether a script has imported `wasmport/polyfill`, or the notice has been given. */
  #needsNoNotice = false;

  private constructor(project: Project, reopen: () => Promise<Project>) {
    this.project = project;
    this.#reopen = reopen;
    this.#configStamp = this.#configInputs().map(timestamp).join();
  }

  /** Reads `wasmport.config.js`, over which `options` win. */
  static async open(root: string, options: Options, warn: (message: string) => void): Promise<Core> {
    const open = (): Promise<Project> => Project.open(root, options, warn);
    return new Core(await open(), open);
  }

  #configInputs(): string[] {
    const { file } = this.project.config;
    return file ? [file] : [];
  }

  /** For the start of a rebuild: reads the configuration again if it has changed. */
  async refresh(): Promise<void> {
    const stamp = this.#configInputs().map(timestamp).join();
    if (stamp !== this.#configStamp) this.project = await this.#reopen();
    this.#configStamp = stamp;
  }

  /** A path as part of an id. It has no `..`, which a browser would take out of a URL, and nothing that ends a path. */
  #encode(path: string): string {
    const steps = slash(relative(this.project.root, path)).split('/');
    return steps.map((step) => (step === '..' ? '~' : step.replace(/[^\w.@-]/g, hexEscape) || '~0000')).join('/');
  }

  #decode(text: string): string {
    const steps = text.split('/').map((step) => (step === '~' ? '..' : step.replace(/~(\w{4})/g, hexUnescape)));
    return resolve(this.project.root, steps.join('/'));
  }

  #resolveInternal(specifier: string, importer: string): Resolution | undefined {
    if (specifier.startsWith(HOST)) return { kind: 'generated', id: specifier + FOR_GLUE + this.#encode(importer) };
    if (specifier.startsWith(SOURCE_PHASE)) {
      const inner = specifier.slice(SOURCE_PHASE.length);
      const problem = `\`import source\` names ${literal(inner)}, which does not lead to a wasm file.`;
      return { kind: 'redirect', specifier: inner, importer, query: '?module', problem };
    }
    if (specifier.startsWith(FROM_ROOT)) {
      const inner = specifier.slice(FROM_ROOT.length);
      return {
        kind: 'redirect',
        specifier: inner,
        importer: join(this.project.root, 'index.html'),
        query: '',
        otherwise: inner === 'wasmport' ? ownModule('load/index') : undefined,
        problem: `The \`imports\` option names ${literal(inner)}, which was not found. A path starts with "./".`,
      };
    }
    const name = specifier.slice(INTERNAL.length);
    return OWN_NAME.test(name) ? { kind: 'own', file: ownModule(name) } : undefined;
  }

  /** Answers an import that is in the file `importer`, and declares it if it needs that. Undefined leaves it alone. */
  async resolve(specifier: string, importer: string): Promise<Resolution | undefined> {
    if (specifier.startsWith(INTERNAL)) return this.#resolveInternal(specifier, importer);
    if (!SPECIFIER_HINT.test(specifier) || !isAbsolute(importer)) return undefined;
    if (this.declares && !this.project.config.handles(importer)) await declareImport(this.project, importer, specifier);
    const folder = folderOf(specifier, importer);
    // The ending keeps bundlers from taking a folder such as `data.json` for a file of that kind.
    return folder === undefined ? undefined : { kind: 'generated', id: `${FOLDER}${this.#encode(folder)}/index.js` };
  }

  /** Whether what the bundler found for a redirect will do. */
  accepts({ query }: Resolution & { kind: 'redirect' }, found: string): boolean {
    return query === '' || this.project.config.handles(splitQuery(found)[0]);
  }

  /** What a generated module's id asks for. */
  claimGenerated(id: string): Request | undefined {
    if (id.startsWith(FOLDER)) return { kind: 'folder', file: this.#decode(dirname(id.slice(FOLDER.length))) };
    const at = id.indexOf(FOR_GLUE, HOST.length);
    if (!id.startsWith(HOST) || at < 0) return undefined;
    return { kind: 'host', specifier: id.slice(0, at), file: this.#decode(id.slice(at + FOR_GLUE.length)) };
  }

  /** What an import of a resolved file asks for, or undefined if that is left to the bundler. */
  claim(file: string, query: string, isAsset?: (file: string) => boolean): Request | undefined {
    if (LAZY_FILE.test(file)) return { kind: 'lazy', file };
    if (!isAbsolute(file) || !this.project.config.handles(file)) return undefined;
    const form = formOf(query);
    const keys = new URLSearchParams(query);
    if (form === 'default' && isAsset?.(file) && !keys.has('instance')) return { kind: 'asset', file };
    if (form) return { kind: 'wasm', file, form };
    const kind = (['url', 'raw'] as const).find((key) => keys.has(key));
    return kind && isWasmPath(file) ? { kind, file } : undefined;
  }

  /** Whether the module's code depends on whether it may await, and the options leave that open. */
  mayAwait({ kind, file }: Request): boolean {
    return ['wasm', 'host', 'folder'].includes(kind) && this.project.config.optionsFor(file).sync === 'auto';
  }

  async #loadWasm(file: string, form: Form, target: Target): Promise<Loaded> {
    const generated = await generateModule(this.project, file, form, target);
    const { built, links, code } = generated;
    if (form === 'default') this.#declared.add(built.file);
    if (this.declares && (form === 'default' || !this.#declared.has(built.file))) {
      await declareFile(this.project, built, links);
    }
    const { contents } = generated.plan;
    const { compile } = (contents.kind === 'module' ? contents.image : contents.modules.at(0)) ?? {};
    if (compile && 'fallback' in compile && compile.fallback.kind === 'none') this.#addUncovered(file, target);
    const inputs = [...built.watchFiles, ...built.absentFiles];
    const isMapped = target.debug && built.options.backend === 'js';
    const map = isMapped
      ? (await import('@wasmport/build/code-map')).mapOfCode(built, code, this.project.root)
      : undefined;
    return { code, map, inputs, sideEffects: form === 'default' && links.shared, generated };
  }

  async #load(request: Request, target: Target): Promise<Loaded | undefined> {
    const { file } = request;
    const pure = (code: string, inputs: string[] = []): Loaded => ({ code, inputs, sideEffects: false });
    switch (request.kind) {
      case 'wasm':
        return this.#loadWasm(file, request.form, target);
      case 'asset':
        return pure(`export { default } from ${literal(`${slash(file)}?url`)};`);
      case 'raw':
        return pure(`export default ${literal(readFileSync(file, 'utf8'))};`, [file]);
      case 'url': {
        const printer = new Printer(target);
        const output = { name: plainName(basename(file)), bytes: readFileSync(file), origin: file, source: file };
        printer.add(`export default String(${printer.url(output)});`);
        return pure(printer.toString(), [file]);
      }
      case 'folder': {
        const { code, inputs } = await generateFolder(this.project, file, target);
        return pure(code, inputs);
      }
      case 'host':
        if (request.specifier === KNOWN)
          return { ...(await generateKnown(this.project, file, target)), sideEffects: true };
        return pure(printHost(await planHost(hostRequest(request.specifier), target), target));
      case 'lazy': {
        const code = generateLazy(file, target);
        return code === undefined ? undefined : pure(code);
      }
    }
  }

  /** Undefined where the file stays as it is. Throws BuildError. */
  async load(request: Request, target: Target): Promise<Loaded | undefined> {
    const loaded = await this.#load(request, target);
    return loaded && { ...loaded, inputs: [...loaded.inputs, ...this.#configInputs()] };
  }

  /** Makes the changes that a script needs. `syntax` is a name whose extension says how to read it. */
  async transform(file: string, code: string, target: Target, syntax?: string): Promise<Adapted | undefined> {
    const adapted = await adaptScript(this.project, resolve(file), code, target, syntax);
    if (adapted?.coverage === 'polyfill') this.#needsNoNotice = true;
    if (adapted?.coverage === 'none') this.#addUncovered(file, target);
    return adapted;
  }

  get polyfills(): boolean {
    return this.project.config.optionsFor(this.project.root).polyfill === true;
  }

  #addUncovered(file: string, { server, dev }: Target): void {
    const { backend, fallback, polyfill } = this.project.config.optionsFor(file);
    const name = dependencyOf(file)?.split('/node_modules/').at(-1);
    if (name && !server && !dev && backend !== 'native' && fallback && polyfill === undefined)
      this.#uncovered.add(name);
  }

  /** For the end of a build for browsers: names, once, the packages that will not fall back. */
  noteUncovered(): void {
    if (this.#needsNoNotice || this.#uncovered.size === 0) return;
    this.#needsNoNotice = true;
    this.project.warn(
      `These packages will not fall back where WebAssembly is blocked: ${[...this.#uncovered].sort().join(', ')}. ` +
        'Set the option `polyfill: true` to cover them, or `polyfill: false` to leave them so.',
    );
  }
}

function hexEscape(unit: string): string {
  return `~${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Zero stands for no character: the root itself has an empty path. */
function hexUnescape(_: string, digits: string): string {
  const unit = parseInt(digits, 16);
  return unit ? String.fromCharCode(unit) : '';
}
