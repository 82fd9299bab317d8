/** Where the generated code of the dev server goes. */
import { createHash } from 'node:crypto';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inDependency, isWasmPath } from '@wasmport/build/paths';
import { INLINE_LIMIT, type Target } from '@wasmport/build/plan/target';
import { onWorkerd } from '@wasmport/build/plan/workerd';
import { splitQuery } from '@wasmport/build/request';
import { literal } from '@wasmport/build/virtual/printer';
import type { Connect, DevEnvironment, Environment, ViteDevServer } from 'vite';
import type { HotUpdates } from './hot-update.ts';
import { runsOnWorkerd, storeCompiled } from './workerd.ts';
import { sourceRule } from './access.ts';

const PREFIX = '@wasmport/';
const TYPES: Record<string, string> = { '.wasm': 'application/wasm', '.js': 'text/javascript' };
/** A module keeps the files of its last few versions, for a page that has yet to fetch them. */
const KEPT = 8;
/** Marks the request of a scope that can neither fetch nor wait. */
export const ISOLATED = 'wasmport-isolated';

/** Vitest runs even its client environment in Node, unless it drives a browser. */
export function runsInNode({ config }: Environment): boolean {
  const has = (prefix: string): boolean => config.plugins.some(({ name }) => name.startsWith(prefix));
  return config.consumer === 'server' || (has('vitest') && !has('vitest:browser'));
}

function showsOverlay({ config: { server } }: DevEnvironment): boolean {
  return typeof server.hmr !== 'object' || server.hmr.overlay !== false;
}

export class DevOutput {
  /** By module, then by digest. */
  readonly #files = new Map<string, Map<string, Uint8Array>>();

  readonly updates: HotUpdates;

  constructor(updates: HotUpdates) {
    this.updates = updates;
  }

  target(environment: DevEnvironment, id: string): Target {
    const { base, isProduction } = environment.config;
    const server = runsInNode(environment);
    return {
      sync: id.includes(ISOLATED),
      debug: true,
      namesMap: true,
      hidesSource: sourceRule(environment),
      production: isProduction,
      dev: true,
      overlay: !server && showsOverlay(environment),
      server,
      worker: !server,
      hot: this.updates.target(environment, id, splitQuery(id)[0]),
      inlineLimit: INLINE_LIMIT,
      bundleFallback: true,
      copyUrls: server,
      emitsOnlySources: server,
      emit: ({ name, bytes, source }) => {
        if (server) return literal(pathToFileURL(source!).href);
        const digest = createHash('sha1').update(bytes).digest('hex');
        const others = [...(this.#files.get(id) ?? [])].filter(([key]) => key !== digest).slice(1 - KEPT);
        this.#files.set(id, new Map([...others, [digest, bytes]]));
        const owner = isDependencyWasm(id) ? `?for=${encodeURIComponent(id)}` : '';
        // The page may be on another origin than the dev server. The `+` keeps Vite from resolving the path.
        return `new URL("" + ${literal(`${base}${PREFIX}${digest}/${encodeURIComponent(name)}${owner}`)}, import.meta.url)`;
      },
      ...(runsOnWorkerd(environment) && onWorkerd((file) => storeCompiled(environment.config.cacheDir, file))),
    };
  }

  /** Marks the requests of the scopes that can neither fetch nor wait, so that they get a module of their own. */
  markIsolated(handles: (path: string) => boolean): Connect.NextHandleFunction {
    return (request, response, next) => {
      const [path, query] = splitQuery(request.url ?? '');
      if (/[?&]import\b/.test(query) && handles(path)) {
        response.appendHeader('Vary', 'Sec-Fetch-Dest');
        if (/worklet|serviceworker/.test(String(request.headers['sec-fetch-dest']))) request.url += `&${ISOLATED}`;
      }
      next();
    };
  }

  /** Serves what modules have emitted. A request names it by its digest, and so names nothing on disk. */
  serveFiles(server: ViteDevServer): Connect.NextHandleFunction {
    return async (request, response, next) => {
      // Vite has by now put the page's URL in place of one that it does not know.
      const url = request.originalUrl ?? request.url ?? '';
      const [, digest, name, query] = /\/@wasmport\/([0-9a-f]{40})\/([^?]*)(.*)/.exec(url) ?? [];
      if (!digest) return next();
      const find = (): Uint8Array | undefined =>
        [...this.#files.values()].find((files) => files.has(digest))?.get(digest);
      // A browser keeps a dependency's module for good, and so may name a file that this run has not built yet.
      const owner = new URLSearchParams(query).get('for');
      if (!find() && owner && isDependencyWasm(owner)) await server.environments.client.warmupRequest(owner);
      const bytes = find();
      if (!bytes) return void response.writeHead(404).end();
      response.writeHead(200, {
        'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream',
        'Cache-Control': 'max-age=31536000, immutable',
        ...server.config.server.headers,
        'Content-Length': bytes.length,
      });
      response.end(bytes);
    };
  }
}

function isDependencyWasm(id: string): boolean {
  const [file] = splitQuery(id);
  return inDependency(file) && isWasmPath(file) && !file.includes('..');
}
