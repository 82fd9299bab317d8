/** Bundles what compiled modules need of wasmport. Their own code, which may be many megabytes, is never parsed. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { OutputOptions, Plugin } from '@rollup/wasm-node';
import { type Entry, throughCache } from '@wasmport/build/cache';
import { ownModule, ownRoot, slash } from '@wasmport/build/paths';
import { jsTokens } from '@wasmport/build/scripts/lexer';

/** Where wasmport's code goes: into each output, into files beside them, or nowhere, since they import the package. */
export type Runtime = 'inline' | 'shared' | 'import';

export interface Layout {
  runtime: Runtime;
  /** Each output holds all that it may need, also what the runtime would load on demand. */
  standalone: boolean;
  /** A module is large enough for the compiler that interprets first. */
  isLarge: boolean;
  extension: string;
}

/** An export of one of wasmport's modules, such as `load/light`; without a `name`, its namespace. */
export interface Wanted {
  module: string;
  name?: string;
  local: string;
}

interface Chunk {
  fileName: string;
  code: string;
  imports: string[];
  /** The prebuilt parts whose statements must come before it. */
  parts: string[];
}

interface Bundled {
  chunks: Chunk[];
  /** The prebuilt parts that go beside the outputs. */
  copied: string[];
}

/** The modules that a prebuilt part stands in for. It is minified, and imports nothing. */
const PARTS: Record<string, string | undefined> = {
  'load/fallback-js': 'fallback-js',
  'backend/js': 'fallback-js',
  'backend/compiled': 'fallback-js',
  'load/fallback-interpreter': 'fallback-interpreter',
  'backend/interpreter': 'fallback-interpreter',
  'runtime/loading/rewriter': 'rewriter',
};

/** The modules that the installed package gives by a public name. No other is the same from release to release. */
const ENTRIES: Record<string, string | undefined> = {
  'load/index': 'wasmport',
  'backend/js': 'wasmport/js',
  'backend/compiled': 'wasmport/js',
  'backend/interpreter': 'wasmport/interpreter',
};

const ENTRY = '\0entry';
const PART = '\0part:';
const keyOf = ({ module, name = '' }: Wanted): string => `${module.replace(/\W/g, '_')}$${name}`;

/** Drops comments and indentation, which are half of a module's bytes. Line ends stay. */
function compact(code: string): string {
  const kept: string[] = [];
  for (const { type, value } of jsTokens(code)) {
    const isComment = type.endsWith('Comment') && !value.includes('__PURE__');
    const isBlank = type === 'WhiteSpace' || type === 'LineTerminatorSequence';
    if (!isComment && !(isBlank && kept.at(-1) === '\n')) kept.push(value);
  }
  return kept.join('');
}

const partText = (part: string): string => readFileSync(join(ownRoot, `wasmport-${part}.js`), 'utf8');
const globals = (specifier: string): string => `$${specifier.replace(/\W/g, '_')}`;
const variableOf = (part: string): string => `$wasmport_${part.replace(/\W/g, '_')}`;

/**
 * A prebuilt part as a statement that declares its exports as one object, and a module that stands for it meanwhile.
 * Rollup would take seconds to read a part, only to keep all of it.
 */
function inlinePart(part: string): { statement: string; standIn: string } {
  const text = partText(part);
  const end = text.lastIndexOf('export{');
  const pairs = text
    .slice(end + 'export{'.length, text.indexOf('}', end))
    .split(',')
    .map((pair) => pair.split(' as '));
  const members = pairs.map(([local, name = local]) => `${name}: ${local}`);
  return {
    statement: `const ${variableOf(part)} = (() => {\n${text.slice(0, end)}\nreturn { ${members.join(', ')} };\n})();`,
    standIn: `export const { ${pairs.map((pair) => pair.at(-1)).join(', ')} } = ${variableOf(part)};`,
  };
}

export class Bundler {
  /** The files that go beside the outputs, by name. A name holds a digest, so equal files of two runs are one. */
  readonly files = new Map<string, string>();
  readonly #layout: Layout;
  readonly #cacheDir: string | false;

  constructor(layout: Layout, cacheDir: string | false) {
    this.#layout = layout;
    this.#cacheDir = cacheDir;
  }

  /** Bundles the fallback as a file of its own, and gives the specifier of that. */
  async fallback(): Promise<string> {
    const module = this.#layout.runtime === 'import' ? 'cli/compile/fallback' : 'cli/compile/lazy-fallback';
    return this.#asFiles(`export * from ${JSON.stringify(module)};`, 'fallback');
  }

  /** For each list, the statements that declare its local names. */
  async declare(lists: Wanted[][]): Promise<string[]> {
    if (this.#layout.runtime !== 'shared') return Promise.all(lists.map((wanted) => this.#inline(wanted)));
    const specifier = await this.#asFiles(entryOf(lists.flat()), 'runtime');
    return lists.map((wanted) => {
      const names = wanted.map((each) => `${keyOf(each)} as ${each.local}`);
      return `import { ${names.join(', ')} } from ${JSON.stringify(specifier)};`;
    });
  }

  /** A function's scope keeps wasmport's names from hiding a global from the module's own code. */
  async #inline(all: Wanted[]): Promise<string> {
    const lines = all.flatMap(({ module, name, local }) => {
      const entry = this.#entryOf(module);
      return entry ? `import ${name ? `{ ${name} as ${local} }` : `* as ${local}`} from "${entry}";` : [];
    });
    const wanted = all.filter(({ module }) => !this.#entryOf(module));
    if (wanted.length === 0) return lines.join('\n');
    const options: OutputOptions = { format: 'iife', name: '$wasmport', inlineDynamicImports: true, globals };
    const [{ code, imports, parts }] = await this.#bundle(entryOf(wanted), options);
    return [
      ...lines,
      ...imports.map((specifier) => `import * as ${globals(specifier)} from "${specifier}";`),
      ...parts.map((part) => inlinePart(part).statement),
      code,
      `const { ${wanted.map((each) => `${keyOf(each)}: ${each.local}`).join(', ')} } = $wasmport;`,
    ].join('\n');
  }

  async #asFiles(entry: string, name: string): Promise<string> {
    const { extension } = this.#layout;
    const chunks = await this.#bundle(entry, {
      format: 'es',
      entryFileNames: `wasmport-${name}-[hash]${extension}`,
      chunkFileNames: `wasmport-[name]-[hash]${extension}`,
      hashCharacters: 'hex',
    });
    for (const { fileName, code } of chunks) this.files.set(fileName, code);
    return `./${chunks[0].fileName}`;
  }

  #entryOf(module: string): string | undefined {
    return this.#layout.runtime === 'import' ? ENTRIES[module] : undefined;
  }

  #fileOf(part: string): string {
    const digest = createHash('sha256').update(partText(part)).digest('hex').slice(0, 8);
    return `wasmport-${part}-${digest}${this.#layout.extension}`;
  }

  #resolve(
    specifier: string,
    importer: string,
    isDynamic: boolean,
    copied: Set<string>,
  ): string | { id: string; external: true } {
    // A dependency of wasmport's. The build of fflate for Node needs Node's own modules.
    if (importer !== ENTRY && !specifier.startsWith('.')) {
      return fileURLToPath(import.meta.resolve(specifier === 'fflate' ? 'fflate/browser' : specifier));
    }
    const file = importer === ENTRY ? ownModule(specifier) : resolve(dirname(importer), specifier);
    const module = slash(relative(ownRoot, file)).replace(/\.js$/, '');
    const entry = this.#entryOf(module);
    const part = PARTS[module] === 'fallback-js' && this.#layout.isLarge ? 'fallback-tiered' : PARTS[module];
    if (entry) return { id: entry, external: true };
    if (!part) return file;
    const isBeside = isDynamic ? !this.#layout.standalone : this.#layout.runtime === 'shared';
    if (!isBeside) return PART + part;
    copied.add(part);
    return { id: `./${this.#fileOf(part)}`, external: true };
  }

  async #bundle(entry: string, options: OutputOptions): Promise<Chunk[]> {
    const request = JSON.stringify([this.#layout, options, entry]);
    const make = async (): Promise<Entry<Bundled>> => ({ data: await this.#runRollup(entry, options), blobs: {} });
    const { data } = await throughCache(this.#cacheDir, [request], make);
    for (const part of data.copied) this.files.set(this.#fileOf(part), partText(part));
    return data.chunks;
  }

  async #runRollup(entry: string, options: OutputOptions): Promise<Bundled> {
    const copied = new Set<string>();
    // Rollup's parser is wasm, and `node --jitless` has no WebAssembly.
    if (typeof WebAssembly === 'undefined') await import('@wasmport/load/polyfill');
    const { rollup } = await import('@rollup/wasm-node');
    const plugin: Plugin = {
      name: 'wasmport',
      resolveId: (specifier, importer) => (importer ? this.#resolve(specifier, importer, false, copied) : ENTRY),
      resolveDynamicImport: (specifier, importer) =>
        typeof specifier === 'string' ? this.#resolve(specifier, importer, true, copied) : false,
      load(id) {
        if (id === ENTRY) return entry;
        return id.startsWith(PART) ? inlinePart(id.slice(PART.length)).standIn : compact(readFileSync(id, 'utf8'));
      },
    };
    const build = await rollup({
      input: ENTRY,
      plugins: [plugin],
      treeshake: { moduleSideEffects: false },
      makeAbsoluteExternalsRelative: false,
      logLevel: 'silent',
    });
    const { output } = await build.generate({
      ...options,
      indent: false,
      generatedCode: { preset: 'es2015', symbols: false },
    });
    const chunks = output
      .filter((chunk) => chunk.type === 'chunk')
      .map(({ fileName, code, imports, moduleIds }) => {
        const parts = moduleIds.filter((id) => id.startsWith(PART)).map((id) => id.slice(PART.length));
        return { fileName, code, imports, parts };
      });
    return { chunks, copied: [...copied] };
  }
}

/** A module that exports what is wanted, in an order that does not depend on who wants it. */
function entryOf(wanted: Wanted[]): string {
  const lines = wanted.map((each) => {
    const clause = each.name ? `{ ${each.name} as ${keyOf(each)} }` : `* as ${keyOf(each)}`;
    return `export ${clause} from ${JSON.stringify(each.module)};`;
  });
  return [...new Set(lines)].sort().join('\n');
}
