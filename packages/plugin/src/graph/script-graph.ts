import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { Packages } from '@wasmport/build/packages';
import { dependencyOf, entriesOf, isWasmPath, packageName, SCRIPT_FILE, slash } from '@wasmport/build/paths';
import { splitQuery } from '@wasmport/build/request';
import { analyse, type ScriptFacts } from '@wasmport/build/scripts/analyse';
import { MARKUP_FILE } from '@wasmport/build/scripts/tokens';
import { ImportGraph, namesNoScript, type EdgeKind, type Resolver, type Step } from './import-graph.ts';
import type { CodeImport, ImportLists } from './import-lists.ts';

const ENDINGS = ['', '.tsx', '.ts', '.jsx', '.js'];

/** The file that an import leads to, if any. */
type Followed = string | undefined | Promise<string | undefined>;

/** Where a name means one file. The scripts of one package, or of the app, get the same for the name of a package. */
function scopeOf(specifier: string, importer: string): string {
  return packageName(specifier) ? (dependencyOf(importer) ?? '') : dirname(importer);
}

/** A link is left to the bundler, which knows a file by its real path. */
function plainFilesIn(folder: string): Set<string> {
  return new Set(entriesOf(folder).flatMap((entry) => (entry.isFile() ? entry.name : [])));
}

function readText(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    // The bundler reports it, unless another plugin loads that path.
    return undefined;
  }
}

interface Script {
  code: string;
  /** Present once it has been read. */
  imports?: CodeImport[];
  facts?: ScriptFacts;
}

/**
 * The graph of imports, read from the text of the scripts. It runs ahead of a bundler that does not say when it has
 * found them all, and only when it is asked. Each question to the bundler's resolver is a round trip, so few are asked.
 */
export class ScriptGraph {
  readonly packages: Packages = new Packages();
  readonly lists: ImportLists;
  readonly #graph = new ImportGraph();
  readonly #resolver: Resolver;
  readonly #keepsLazy: boolean;
  readonly #scripts = new Map<string, Script>();
  /** The names of the files in each folder that an import has led to. */
  readonly #folders = new Map<string, Set<string>>();
  readonly #unread: string[] = [];
  /** By a key that is equal for imports of one file. */
  readonly #followed = new Map<string, Followed>();
  readonly #resolving = new Set<Promise<unknown>>();

  /** With `keepsLazy`, the target of an `import()` stays in the same output file. */
  constructor(resolver: Resolver, keepsLazy: boolean, lists: ImportLists) {
    this.lists = lists;
    this.#resolver = resolver;
    this.#keepsLazy = keepsLazy;
  }

  addScript(file: string, code: string): void {
    if (this.#scripts.get(slash(file))?.code === code) return;
    this.#scripts.set(slash(file), { code });
    this.#unread.push(slash(file));
  }

  /** The text of a file, which is read once in a build. Undefined if there is no such file. */
  textOf(file: string): string | undefined {
    return this.#scripts.get(slash(file))?.code ?? readText(file);
  }

  /** Adds a file if it is a script, such as an entry point. */
  addFile(file: string | undefined): void {
    if (!file || !(SCRIPT_FILE.test(file) || MARKUP_FILE.test(file))) return;
    const code = this.textOf(file);
    if (code !== undefined) this.addScript(file, code);
  }

  /** Adds an import that is in no script, such as one of a wasm file's. */
  addImport(importer: string, specifier: string): void {
    this.#graph.add(importer, specifier, 'import');
    void this.#follow({ specifier, kind: 'static' }, slash(importer));
  }

  /** Of a script that has been added. */
  factsOf(file: string): ScriptFacts | undefined {
    const script = this.#scripts.get(slash(file));
    return script && (script.facts ??= analyse(script.code, file));
  }

  /** The imports that are there at run time, of a script that has been added. */
  importsOf(file: string): CodeImport[] {
    const script = this.#scripts.get(slash(file));
    if (!script) return [];
    return (script.imports ??= this.lists.get(script.code, file));
  }

  /** The file that an import leads to, which is added to the graph. */
  #follow({ specifier, kind }: CodeImport, importer: string): Followed {
    if (namesNoScript(specifier)) return undefined;
    const path = specifier.startsWith('.') ? slash(resolve(dirname(importer), specifier)) : undefined;
    const isRequire = kind === 'require';
    const key = path ?? `${isRequire} ${scopeOf(specifier, importer)} ${specifier}`;
    if (!this.#followed.has(key))
      this.#followed.set(key, this.#addNamed(path) ?? this.#ask(specifier, importer, isRequire));
    return this.#followed.get(key);
  }

  /** Adds the file that a path names with or without its extension, and gives that. */
  #addNamed(path: string | undefined): string | undefined {
    if (path === undefined) return undefined;
    const [folder, name] = [dirname(path), basename(path)];
    if (!this.#folders.has(folder)) this.#folders.set(folder, plainFilesIn(folder));
    const ending = ENDINGS.find((each) => this.#folders.get(folder)!.has(name + each));
    if (ending === undefined) return undefined;
    this.addFile(path + ending);
    return path + ending;
  }

  /** Adds the file that the bundler finds, and gives that. */
  #ask(specifier: string, importer: string, isRequire: boolean): Promise<string | undefined> {
    const added = this.#resolver(specifier, importer, isRequire).then((file) => {
      this.addFile(file);
      return file && slash(file);
    });
    this.#resolving.add(added);
    return added;
  }

  #read(file: string): void {
    for (const each of this.importsOf(file)) {
      const kind: EdgeKind = each.kind === 'require' ? 'require' : each.kind.startsWith('dynamic') ? 'lazy' : 'import';
      if (kind !== 'lazy' || this.#keepsLazy) this.#graph.add(file, each.specifier, kind);
      void this.#follow(each, file);
    }
  }

  /** Follows every import, and gives the code of each script. */
  async readAll(): Promise<[file: string, code: string][]> {
    while (this.#unread.length > 0 || this.#resolving.size > 0) {
      while (this.#unread.length > 0) this.#read(this.#unread.pop()!);
      const waiting = [...this.#resolving];
      await Promise.all(waiting);
      for (const each of waiting) this.#resolving.delete(each);
    }
    return [...this.#scripts].map(([file, { code }]) => [file, code]);
  }

  /** The imports that lead to the file, back as far as any that is not a plain one. */
  async trace(file: string, always: boolean = false): Promise<Step[]> {
    await this.readAll();
    return this.#graph.trace(file, this.#resolver, always);
  }

  /** Whether a script that has been added imports, at any depth, a file for which `isSought` holds. */
  async leadsTo(start: string, isSought: (file: string) => boolean): Promise<boolean> {
    const reached = new Set([slash(start)]);
    for (const file of reached) {
      for (const each of this.importsOf(file)) {
        const [path, query] = splitQuery(each.specifier);
        const named = resolve(dirname(file), path);
        if (isWasmPath(path) || isSought(named) || /[?&]zip\b/.test(query)) return true;
        const found = await this.#follow(each, file);
        if (found && isSought(found)) return true;
        if (found) reached.add(found);
      }
    }
    return false;
  }
}
