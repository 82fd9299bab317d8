/**
 * On a server, Vite and Vitest leave dependencies to Node, which cannot import wasm. So the dependencies that do are
 * kept in. They are found as they are imported, since searching all of node_modules would slow every start.
 */
import { pathToFileURL } from 'node:url';
import { inDependency, isFile, packageName, slash } from '@wasmport/build/paths';
import { splitQuery } from '@wasmport/build/request';
import { importsOf } from '@wasmport/build/scripts/analyse';
import { literal } from '@wasmport/build/virtual/printer';
import type { Plugin, ResolvedConfig, UserConfig } from 'vite';
import { NodeImports } from '../node-imports.ts';

const BY_NODE = '\0wasmport-by-node:';

/** A module that has Node load a file. A `data:` URL is the one kind that a dev server always leaves to Node. */
function loadedByNode(file: string): string {
  const forward = (url: string): string => `export * from ${literal(url)}; export { default } from ${literal(url)};`;
  return forward(`data:text/javascript,${encodeURIComponent(forward(pathToFileURL(file).href))}`);
}

interface VitestOptions {
  server?: { deps?: { inline?: true | (string | RegExp)[] } };
}

/** Both tools take only strings and patterns, and call `test` on a pattern when they need the answer. */
function pattern(name: string, test: (id: string) => boolean): RegExp {
  return Object.assign(new RegExp(`^wasmport:${name}$`), { test });
}

export class ServerDependencies {
  readonly #imports = new NodeImports();
  /** The packages that are kept in: by name for Vite, and by folder for Vitest. */
  readonly #kept = new Set<string>();

  /** All of a package's ES modules are kept together, so that they share their state. Its CommonJS is left to Node. */
  #keeps(owner: string, file: string): boolean {
    if (!this.#imports.reachesWasm(file)) return this.#kept.has(owner) && this.#imports.moduleText(file) !== undefined;
    this.#kept.add(owner);
    return true;
  }

  /** The file of an import of CommonJS from a package that is kept, which a dev server takes along by its name. */
  #findCommonJs(specifier: string, importer: string): string | undefined {
    const file = this.#kept.has(packageName(specifier)!) && this.#imports.resolve(specifier, splitQuery(importer)[0]);
    return file && /\.c?js$/.test(file) && this.#imports.moduleText(file) === undefined ? file : undefined;
  }

  /** The file of a bare import, if that must be kept in. */
  #find(specifier: string, importer: string): string | undefined {
    const name = packageName(specifier);
    const file = name && name !== 'wasmport' && this.#imports.resolve(specifier, splitQuery(importer)[0]);
    return file && this.#keeps(name, file) ? file : undefined;
  }

  #keepsFile(id: string): boolean {
    const [file] = splitQuery(id);
    const folder = inDependency(file) && isFile(file) && this.#imports.packageOf(file);
    return Boolean(folder && this.#keeps(folder, file));
  }

  configureVitest(config: UserConfig & { test?: VitestOptions }): void {
    if (!process.env.VITEST) return;
    const deps = (((config.test ??= {}).server ??= {}).deps ??= {});
    if (deps.inline !== true) deps.inline = [...(deps.inline ?? []), pattern('files', (id) => this.#keepsFile(id))];
  }

  configureDev({ command, environments }: ResolvedConfig): void {
    for (const { consumer, resolve } of command === 'serve' ? Object.values(environments) : []) {
      if (consumer !== 'server' || resolve.noExternal === true) continue;
      resolve.noExternal = [resolve.noExternal, pattern('names', (name) => this.#kept.has(name))].flat();
    }
  }

  /** The hooks for one environment, if it leaves dependencies to Node. */
  pluginFor({ consumer, command, resolve }: ResolvedConfig & { consumer: string }): Plugin | false {
    const viteDecides = consumer === 'server' && resolve.noExternal !== true;
    if (!viteDecides && !process.env.VITEST) return false;
    const find = this.#find.bind(this);
    const findCommonJs = this.#findCommonJs.bind(this);
    const isDev = viteDecides && command === 'serve';
    const listed = resolve.external === true ? [] : resolve.external;
    return {
      name: 'wasmport:server-dependencies',

      // A dev server asks no plugin, only the pattern, and by the package's name alone. So the answer is prepared.
      ...(isDev && {
        transform: (code, id) => importsOf(code, `${id}.js`).forEach(({ specifier }) => find(specifier, id)),
      }),

      load: (id) => (isDev && id.startsWith(BY_NODE) ? loadedByNode(id.slice(BY_NODE.length)) : null),

      async resolveId(specifier, importer, options) {
        const isListed = listed.includes(specifier) || listed.includes(packageName(specifier)!);
        const file = importer && !isListed && find(specifier, importer);
        const commonJs = !file && isDev && importer && findCommonJs(specifier, importer);
        if (!file) return commonJs ? BY_NODE + commonJs : null;
        // Vitest finds no entry in a package that has only `module`, as wasm-pack used to write them.
        const usual = await this.resolve(specifier, importer, { ...options, skipSelf: true }).catch(() => null);
        return usual && !usual.external ? usual : slash(file) + splitQuery(specifier)[1];
      },
    };
  }
}
