import { once } from 'node:events';
import { unwatchFile, watchFile } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, resolve } from 'node:path';
import { BuildError, displayPath } from '@wasmport/build/diagnostics';
import { printable, Trap } from '@wasmport/runtime/errors';
import { nodeListener } from '@wasmport/wasi/node/index';
import { createHandler, type Handler, type HandlerOptions } from '@wasmport/wasi/serve/index';
import { missingFile, Misuse, type Arguments } from './command.ts';
import { openProject, readInput, workOn } from './input.ts';
import { report } from './output.ts';
import { guestOptions, linkedImports, wasiOptions } from './run/guest.ts';
import { describeTrap } from './run/trap.ts';

const DEFAULT_ADDRESS = '127.0.0.1:8080';
const WATCH_INTERVAL_MS = 200;

function parseAddress(text: string): { host: string; port: number } {
  const [, host = '127.0.0.1', port] = /^(?:\[?(.+?)\]?:)?(\d+)$/.exec(text) ?? [];
  if (!(Number(port) < 65_536)) throw new Misuse(`--addr needs PORT or HOST:PORT, but got "${text}"`);
  return { host, port: Number(port) };
}

function parseCount(args: Arguments, flag: string): number | undefined {
  const text = args.get(flag);
  if (text !== undefined && !/^[1-9]\d*$/.test(text)) throw new Misuse(`--${flag} needs a count, but got "${text}"`);
  return text === undefined ? undefined : Number(text);
}

export default async function serve(args: Arguments): Promise<number> {
  const [path = missingFile(), ...words] = args.positionals;
  const address = parseAddress(args.get('addr') ?? DEFAULT_ADDRESS);
  const file = resolve(path);
  const project = await openProject({ cacheDir: false });
  const name = displayPath(file, project.root);
  const { stdin: _, ...world } = wasiOptions(args, [basename(path), ...words]);
  const options = { ...world, ...guestOptions(args, project, file), pool: parseCount(args, 'pool') };

  async function load(): Promise<{ handle: Handler; inputs: string[] }> {
    const source = await readInput(project, file, project.config.optionsFor(file).features);
    if (source.kind !== 'component') {
      const hint = 'Build it as a component for wasi:http, or if it is a program, use `wasmport run`.';
      throw new BuildError({ file, message: 'this is a core module, which cannot serve HTTP', hint }, project.root);
    }
    const onError: HandlerOptions['onError'] = (error, { method, url }) => {
      const cause =
        error instanceof Trap ? describeTrap(error, source) : printable(String(Object(error).message ?? error));
      report(`error: ${method} ${printable(new URL(url).pathname)}: ${cause}`);
    };
    const imports = await linkedImports(project, file, source, args.has('link'));
    const handle = await createHandler(source.bytes, { ...options, imports, onError }).catch((cause: Error) => {
      throw new BuildError({ file, message: cause.message }, project.root, { cause });
    });
    return { handle, inputs: [file, ...source.watchFiles] };
  }

  let current = await workOn('Compiling', file, load);
  let reloading = Promise.resolve();
  /** Requests that are under way finish on the old handler, which is then garbage. */
  async function reload(): Promise<void> {
    try {
      const next = await load();
      for (const input of current.inputs) if (!next.inputs.includes(input)) unwatchFile(input);
      watch(next.inputs.filter((input) => !current.inputs.includes(input)));
      current = next;
      report(`Reloaded ${printable(name)}`);
    } catch (error) {
      report(`error: ${(error as Error).message}\nThe last version that worked is still being served.`);
    }
  }
  // Polling follows a file that a compiler replaces, or whose folder it removes and makes again.
  function watch(inputs: string[]): void {
    for (const input of inputs) {
      watchFile(input, { interval: WATCH_INTERVAL_MS, persistent: false }, () => (reloading = reloading.then(reload)));
    }
  }
  watch(current.inputs);

  const server = createServer(nodeListener((request) => current.handle(request)));
  await once(server.listen(address), 'listening').catch((cause: NodeJS.ErrnoException) => {
    throw new Error(`cannot listen on ${address.host}:${address.port} (${cause.code}); choose another --addr`, {
      cause,
    });
  });
  const { address: host, port, family } = server.address() as AddressInfo;
  report(`Serving HTTP on http://${family === 'IPv6' ? `[${host}]` : host}:${port}/`);
  await once(server, 'close');
  return 0;
}
