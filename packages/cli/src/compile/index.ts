import { statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { readOurs, replaceFile } from '@wasmport/build/declarations/files';
import { HEADER } from '@wasmport/build/declarations/print';
import { declarationsOf } from '@wasmport/build/declare';
import { BuildError, displayPath } from '@wasmport/build/diagnostics';
import type { Options } from '@wasmport/build/options';
import { Packages } from '@wasmport/build/packages';
import type { Project } from '@wasmport/build/project';
import { FALLBACK, FROM_ROOT, INTERNAL, RUNTIME } from '@wasmport/build/request';
import { isLarge } from '@wasmport/build/sections';
import { type Generated, generateModule } from '@wasmport/build/virtual/index';
import { SYNC_LIMIT } from '@wasmport/build/plan/delivery';
import { listedName, literal } from '@wasmport/build/virtual/printer';
import { printable } from '@wasmport/runtime/errors';
import { missingFile, Misuse, type Arguments } from '../command.ts';
import { openProject, workOn } from '../input.ts';
import { count, print } from '../output.ts';
import { Bundler, type Runtime, type Wanted } from './bundle.ts';

const MODE = { debug: false, production: true };
const FALLBACKS: Record<string, Options['fallback']> = { inline: 'inline', lazy: 'auto', none: false };

const withHeader = (...lines: string[]): string => [HEADER, '/* eslint-disable */', ...lines].join('\n');
const declarationPath = (output: string): string => output.replace(/\.(m?)js$/, '.d.$1ts');

function ownModuleName(specifier: string): string | undefined {
  if (specifier === RUNTIME) return 'load/index';
  if (specifier === FALLBACK) return 'cli/compile/fallback';
  const isOwn = specifier.startsWith(INTERNAL) && !specifier.startsWith(FROM_ROOT);
  return isOwn ? specifier.slice(INTERNAL.length) : undefined;
}

/** Whether Node takes a .js file in this folder for CommonJS, whatever it holds. */
function isCommonJs(folder: string): boolean {
  return new Packages().manifestOf(join(folder, 'index.js'))?.type === 'commonjs';
}

/** Files on their way into one folder, with the wasm files that they import. */
class Compilation {
  /** The text of each file to write, by path. */
  readonly texts = new Map<string, string>();
  readonly #outputs = new Map<string, string>();
  readonly #project: Project;
  readonly #folder: string;
  readonly #extension: string;

  constructor(project: Project, folder: string, extension: string) {
    this.#project = project;
    this.#folder = folder;
    this.#extension = extension;
  }

  /** Has a file compiled, and gives the path of its output. */
  add(file: string, output = join(this.#folder, basename(file).replace(/\.[^.]*$|$/, this.#extension))): string {
    if (this.#outputs.has(file)) return this.#outputs.get(file)!;
    if ([...this.#outputs.values()].includes(output)) {
      throw new BuildError({ file, message: `another file also compiles to ${basename(output)}`, hint: 'Rename one.' });
    }
    this.#outputs.set(file, output);
    return output;
  }

  async run(runtime: Runtime, isLazy: boolean): Promise<void> {
    const entries = await Promise.all(
      [...this.#outputs.keys()].map((file) => workOn('Compiling', file, () => this.#project.build(file, MODE))),
    );
    const hasTiers = entries.some(({ contents }) => isLarge(contents));
    const standalone = runtime === 'inline' && !isLazy;
    const bundler = new Bundler(
      { runtime, standalone, isLarge: hasTiers, extension: this.#extension },
      entries[0].options.cacheDir,
    );
    const modules: { output: string; imports: string[]; wanted: Wanted[]; body: string }[] = [];
    let fallbackSpecifier: string | undefined;
    // The map grows by the wasm files that are imported.
    for (const [file, output] of this.#outputs) {
      const { options, blobs } = await this.#project.build(file, MODE);
      const fetches = options.backend === 'auto' && options.fallback === 'auto' && options.sync !== true;
      if (fetches) fallbackSpecifier ??= await bundler.fallback();
      const sync = !fetches && !options.compress && Object.values(blobs).every((blob) => blob.length <= SYNC_LIMIT);
      const target = { ...MODE, sync, inlineLimit: Infinity, fallbackSpecifier };
      const generated = await generateModule(this.#project, file, 'default', target);
      modules.push({ output, body: generated.body, ...this.#sortImports(generated) });
      this.texts.set(output, '');
      this.texts.set(declarationPath(output), declarationsOf(generated.built, generated.links));
    }
    const preludes = await bundler.declare(modules.map(({ wanted }) => wanted));
    for (const [index, { output, imports, body }] of modules.entries()) {
      this.texts.set(output, withHeader(...imports, preludes[index], body));
    }
    for (const [name, text] of bundler.files) this.texts.set(join(this.#folder, name), withHeader(text));
  }

  /** What a module needs of wasmport, and its other imports as they are seen from the folder. */
  #sortImports({ imports: all, links: { links }, built }: Generated): { imports: string[]; wanted: Wanted[] } {
    const imports: string[] = [];
    const wanted: Wanted[] = [];
    for (const { specifier, name, local } of all) {
      const module = ownModuleName(specifier);
      if (module) {
        wanted.push({ module, name, local });
        continue;
      }
      const file = links.find((link) => link.specifier === specifier)?.file ?? (isAbsolute(specifier) && specifier);
      const from = file ? this.#specifierOf(file, built.file) : specifier.replace(FROM_ROOT, '');
      imports.push(
        `import ${name === undefined ? `* as ${local}` : `{ ${listedName(name)} as ${local} }`} from ${literal(from)};`,
      );
    }
    return { imports, wanted };
  }

  #specifierOf(file: string, importer: string): string {
    const { root, config } = this.#project;
    if ([...this.#outputs.values()].includes(file)) {
      const message = `its output would replace ${displayPath(file, root)}, which it imports`;
      throw new BuildError({ file: importer, message, hint: 'Name another with --output.' });
    }
    return displayPath(config.handles(file) ? this.add(file) : file, this.#folder).replace(/^(?!\.\.\/)/, './');
  }
}

/** A bundler reads an ES module under any name, so a script that imports `x.js` works in a package of every type. */
async function addForwarder(texts: Map<string, string>, output: string): Promise<void> {
  const path = output.replace(/\.mjs$/, '.js');
  if ((await readOurs(path)) === undefined || (await readOurs(declarationPath(path))) === undefined) return;
  const from = literal(`./${basename(output)}`);
  const text = withHeader(`export * from ${from};`, `export { default } from ${from};\n`);
  texts.set(path, text).set(declarationPath(path), text);
}

export default async function compile(args: Arguments): Promise<number> {
  const files = args.positionals.map((path) => resolve(path));
  const first = files[0] ?? missingFile();
  const given = args.get('output');
  if (given === undefined && files.some((file) => dirname(file) !== dirname(first))) {
    throw new Misuse('the files are in several folders; name one for the outputs with --output');
  }
  const place = resolve(given ?? dirname(first));
  const isFolder = !given || statSync(place, { throwIfNoEntry: false })?.isDirectory() || !/\.\w+$/.test(given);
  if (!isFolder && !/\.m?js$/.test(place)) throw new Misuse('--output must be a .js or .mjs file, or a folder');
  if (!isFolder && files.length > 1) throw new Misuse('--output must be a folder for several files');
  const folder = isFolder ? place : dirname(place);
  const extension = (isFolder ? isCommonJs(folder) : place.endsWith('.mjs')) ? '.mjs' : '.js';

  const runtime = (args.get('runtime') ?? 'inline') as Runtime;
  const configured = (await openProject()).config.optionsFor(first);
  const isSync = runtime === 'inline' || configured.sync === true;
  const usual = configured.fallback && (isSync || configured.fallback === 'inline' ? 'inline' : 'auto');
  const fallback = FALLBACKS[args.get('fallback') ?? ''] ?? usual;
  if (fallback === 'auto' && configured.sync === true) {
    throw new Misuse('--fallback lazy needs top-level await, which the option `sync: true` forbids');
  }
  const backend = args.get('backend') as Options['backend'];
  const project = await openProject({ overrides: [{ include: /^/, backend, fallback }] });
  if (extension === '.js' && isCommonJs(folder)) {
    project.warn(`Node cannot load ${basename(place)} in a package of "type": "commonjs"; end its name in .mjs`);
  }

  const compilation = new Compilation(project, folder, extension);
  const outputs = files.map((file) => compilation.add(file, isFolder ? undefined : place));
  await compilation.run(runtime, fallback === 'auto');
  const { texts } = compilation;
  if (isFolder && extension === '.mjs') for (const output of outputs) await addForwarder(texts, output);

  for (const path of texts.keys()) {
    if (path === place || (await readOurs(path)) !== undefined) continue;
    const hint = 'Delete it, or name another place with --output.';
    throw new BuildError({ file: path, message: 'this file was not written by wasmport, so it is left alone', hint });
  }
  for (const [path, text] of texts) {
    await replaceFile(path, text);
    print(`Wrote ${printable(displayPath(path, project.root))} (${count(Buffer.byteLength(text), 'byte')})`);
  }
  return 0;
}
