/** What `run` and `serve` give a guest, by their flags. */
import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { BuildError } from '@wasmport/build/diagnostics';
import type { Source } from '@wasmport/build/input/read';
import { linksOf, mappedOnly } from '@wasmport/build/links';
import type { Project } from '@wasmport/build/project';
import { FROM_ROOT } from '@wasmport/build/request';
import type { BackendName } from '@wasmport/runtime';
import { printable } from '@wasmport/runtime/errors';
import type { RunOptions, WasiOptions } from '@wasmport/wasi';
import { hostDirectory, hostStdio } from '@wasmport/wasi/node/index';
import { Misuse, type Arguments } from '../command.ts';
import { report } from '../output.ts';
import { parseDuration, parseFuel } from './numbers.ts';

/** Splits at the first separator. */
function cut(text: string, separator: string): [before: string, after?: string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + separator.length)];
}

/** A `fetch` that reaches only these hosts, each as `NAME`, `NAME:PORT` or `*.NAME`. Without a port, any port will do. */
function fetchTo(words: readonly string[]): WasiOptions['fetch'] {
  const allowed = words.map((word) => {
    const [, wildcard, name, port] = /^(\*\.)?([^\s/:@*?#\\]+|\[[\da-f:.]+\])(?::(\d+))?$/i.exec(word) ?? [];
    if (!name || !URL.canParse(`http://${name}`))
      throw new Misuse(`--allow-host needs NAME, NAME:PORT or *.NAME, but got "${word}"`);
    const { hostname } = new URL(`http://${name}`);
    return (url: URL): boolean =>
      (wildcard ? url.hostname.endsWith(`.${hostname}`) : url.hostname === hostname) &&
      (port === undefined || Number(port) === Number(url.port || (url.protocol === 'https:' ? 443 : 80)));
  });
  if (allowed.length === 0) return undefined;
  return (request) => {
    const url = new URL(request.url);
    if (allowed.some((allows) => allows(url))) return fetch(request);
    report(`warning: a request to ${printable(url.host)} was denied; --allow-host would let it through`);
    throw new Error('denied');
  };
}

/** The bounds and the backend of a guest, from the flags and the file's configuration. */
export function guestOptions(
  args: Arguments,
  project: Project,
  file: string,
): Pick<RunOptions, 'fuel' | 'deadline' | 'deterministic' | 'backend'> {
  const [fuel, timeout] = [args.get('fuel'), args.get('timeout')];
  const { backend, deterministic } = project.config.optionsFor(file);
  return {
    fuel: fuel === undefined ? undefined : parseFuel(fuel),
    deadline: timeout === undefined ? undefined : { ms: parseDuration(timeout) },
    deterministic,
    backend: (args.get('backend') ?? backend) as BackendName,
  };
}

export function wasiOptions(args: Arguments, commandLine: string[]): WasiOptions {
  const preopens = args.all('dir').map((word) => {
    const [host, guest = host] = cut(word, '::');
    if (!statSync(host, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`--dir ${host} is not a folder`);
    return [guest, hostDirectory(host)];
  });
  const env = args.all('env').map((word) => {
    const [name, value = process.env[name]] = cut(word, '=');
    if (!name) throw new Misuse(`--env needs NAME or NAME=VALUE, but got "${word}"`);
    return [name, value];
  });
  const fetch = fetchTo(args.all('allow-host'));
  return {
    args: commandLine,
    env: Object.fromEntries(env),
    preopens: Object.fromEntries(preopens),
    fetch,
    ...hostStdio(),
  };
}

/** The ES modules that the file is linked to, by namespace. Only one that is `trusted` may name them itself. */
export async function linkedImports(
  project: Project,
  file: string,
  source: Source,
  trusted: boolean,
): Promise<Record<string, object> | undefined> {
  const names =
    source.kind === 'module'
      ? source.module.imports.map(({ module }) => module)
      : source.component.type.imports.map(({ name }) => name);
  if (names.every((name) => name.startsWith('wasi'))) return undefined;
  const built = await project.build(file, { debug: true, production: false });
  const found = await linksOf(built);
  const { links } = trusted ? found : mappedOnly(built, found);
  const refused = found.links.find((link) => !links.includes(link));
  if (refused) {
    const message = `it imports from ${JSON.stringify(refused.name)}, which would run outside the sandbox`;
    const hint = 'If you trust the file, add --link, or map the namespace with the `imports` option.';
    throw new BuildError({ file, message, hint }, project.root);
  }
  if (links.length > 0) await import('@wasmport/plugin/register');
  const imports: Record<string, object> = {};
  for (const { name, specifier, file: path } of links) {
    // The hooks resolve a package from the root.
    const bare = specifier.startsWith(FROM_ROOT) ? specifier : FROM_ROOT + specifier;
    imports[name] = await import(/* @vite-ignore */ path ? pathToFileURL(path).href : bare).catch((cause) => {
      const message = `its imports from ${JSON.stringify(name)} cannot be loaded: ${cause?.message ?? cause}`;
      const isTypeScript = cause?.code === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.[cm]?tsx?$/.test(path ?? '');
      const hint = isTypeScript
        ? 'For TypeScript, use Node 22.18 or later, or NODE_OPTIONS="--import tsx".'
        : undefined;
      throw new BuildError({ file, message, hint }, project.root, { cause });
    });
  }
  return imports;
}
