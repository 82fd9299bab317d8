import { statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { readOurs, replaceFile } from '@wasmport/build/declarations/files';
import { HEADER } from '@wasmport/build/declarations/print';
import { declarationsOf } from '@wasmport/build/declare';
import { BuildError, displayPath } from '@wasmport/build/diagnostics';
import type { Link } from '@wasmport/build/links';
import type { Options } from '@wasmport/build/options';
import type { Project } from '@wasmport/build/project';
import { FROM_ROOT, INTERNAL, RUNTIME } from '@wasmport/build/request';
import { generateModule } from '@wasmport/build/virtual/index';
import { SYNC_LIMIT } from '@wasmport/build/plan/delivery';
import { literal } from '@wasmport/build/virtual/printer';
import { Misuse, type Arguments } from './command.ts';
import { openProject, workOn } from './input.ts';
import { printLibrary, type Wanted } from './library.ts';
import { count, print } from './output.ts';

/** The two forms of import that the printer writes, at the top of a module. */
const IMPORT = /^import (?:\* as (\S+)|\{ (.*) \}) from (".*");\n/gmy;
const MODE = { debug: false, production: true };

const moduleName = (file: string, extension: string): string => basename(file).replace(/\.[^.]*$|$/, extension);

function ownModuleName(specifier: string): string | undefined {
  if (specifier === RUNTIME) return 'load/index';
  return specifier.startsWith(INTERNAL) && !specifier.startsWith(FROM_ROOT)
    ? specifier.slice(INTERNAL.length)
    : undefined;
}

/** Puts wasmport's own code in place of its imports, and gives every other import the specifier from `relocate`. */
function link(code: string, relocate: (specifier: string) => string): string {
  const wanted: Wanted[] = [];
  const imports: string[] = [];
  const body = code.replace(IMPORT, (line, namespace: string | undefined, list: string, quoted: string) => {
    const module = ownModuleName(JSON.parse(quoted));
    if (!module) imports.push(`${line.slice(0, line.lastIndexOf(quoted))}${literal(relocate(JSON.parse(quoted)))};`);
    for (const pair of !module ? [] : namespace ? [`* as ${namespace}`] : list.split(', ')) {
      const [name, local] = pair.split(' as ');
      wanted.push({ module: module!, name, local });
    }
    return '';
  });
  return [HEADER, '/* eslint-disable */', ...imports, printLibrary(wanted), body].join('\n');
}

/** Compiles a file, and the wasm files that it imports to modules beside it. Gives the text of each output by path. */
async function compileAll(project: Project, entry: string, entryOutput: string): Promise<Map<string, string>> {
  const outputs = new Map([[entry, entryOutput]]);
  const extension = entryOutput.endsWith('.mjs') ? '.mjs' : '.js';
  const folder = dirname(entryOutput);

  function outputOf(file: string): string {
    if (outputs.has(file)) return outputs.get(file)!;
    const output = join(folder, moduleName(file, extension));
    if ([...outputs.values()].includes(output)) {
      throw new BuildError({ file, message: `another file also compiles to ${basename(output)}`, hint: 'Rename one.' });
    }
    outputs.set(file, output);
    return output;
  }

  function relocate(specifier: string, links: Link[]): string {
    const file = links.find((item) => item.specifier === specifier)?.file ?? (isAbsolute(specifier) && specifier);
    if (!file) return specifier.replace(FROM_ROOT, '');
    const path = displayPath(project.config.handles(file) ? outputOf(file) : file, folder);
    return path.replace(/^(?!\.\.\/)/, './');
  }

  const texts = new Map<string, string>();
  for (const [file, output] of outputs) {
    const { code, built, links } = await workOn('Compiling', file, async () => {
      const { options, blobs } = await project.build(file, MODE);
      const sync = !options.compress && Object.values(blobs).every((blob) => blob.length <= SYNC_LIMIT);
      return generateModule(project, file, 'default', { ...MODE, sync, inlineLimit: Infinity });
    });
    const glue = links.links.find((item) => item.file && [...outputs.values()].includes(item.file));
    if (glue) {
      const message = `its output would replace ${displayPath(glue.file!, project.root)}, which it imports`;
      throw new BuildError({ file, message, hint: 'Name another with --output.' });
    }
    texts.set(
      output,
      link(code, (specifier) => relocate(specifier, links.links)),
    );
    texts.set(output.replace(/\.(m?)js$/, '.d.$1ts'), declarationsOf(built, links));
  }
  return texts;
}

export default async function compile(args: Arguments): Promise<number> {
  const file = resolve(args.file());
  const given = args.get('output');
  const place = resolve(given ?? dirname(file));
  const isFolder = statSync(place, { throwIfNoEntry: false })?.isDirectory() || !/\.\w+$/.test(given!);
  if (!isFolder && !/\.m?js$/.test(place)) throw new Misuse('--output must be a .js or .mjs file, or a folder');
  const output = isFolder ? join(place, moduleName(file, '.js')) : place;

  // A file of its own for the software backends would not be standalone.
  const { fallback } = (await openProject()).config.optionsFor(file);
  const backend = args.get('backend') as Options['backend'];
  const project = await openProject({ overrides: [{ include: /^/, backend, fallback: fallback && 'inline' }] });
  const texts = await compileAll(project, file, output);

  for (const path of texts.keys()) {
    const wasNamed = !isFolder && path === output;
    if (wasNamed || (await readOurs(path)) !== undefined) continue;
    const hint = 'Delete it, or name another place with --output.';
    throw new BuildError({ file: path, message: 'this file was not written by wasmport, so it is left alone', hint });
  }
  for (const [path, text] of texts) {
    await replaceFile(path, text);
    print(`Wrote ${displayPath(path, project.root)} (${count(Buffer.byteLength(text), 'byte')})`);
  }
  return 0;
}
