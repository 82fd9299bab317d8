/**
 * The `polyfill` option in dev. Vite has every page and every worker of its own load one script first, which can be run
 * as a module or as a classic script. That gets the whole polyfill, so nothing has to wait.
 */
import { posix } from 'node:path';
import { SCRIPT_FILE } from '@wasmport/build/paths';
import { splitQuery } from '@wasmport/build/request';
import { analyse } from '@wasmport/build/scripts/analyse';
import { applyEdits } from '@wasmport/build/scripts/edits';
import { literal } from '@wasmport/build/virtual/printer';
import type { Connect, Plugin } from 'vite';
import type { Core } from '../core/core.ts';
import { wholePolyfill } from '../core/polyfill.ts';
import { runsInNode } from './dev-output.ts';

const FIRST_SCRIPT = /\/vite\/dist\/client\/env\.mjs$/;
const FIRST_URL = '/@vite/env';
/** Marks the script of a worker that was started from a URL, and so not by Vite. */
const BY_URL = 'wasmport-worker-by-url';

export const markWorkers: Connect.NextHandleFunction = (request, _, next) => {
  const [path, query] = splitQuery(request.url ?? '');
  const { 'sec-fetch-dest': destination = '', 'sec-fetch-mode': mode } = request.headers;
  // What a module worker imports has the same destination, and another mode.
  const isWorker = /^(shared)?worker$/.test(String(destination)) && mode === 'same-origin';
  if (isWorker && SCRIPT_FILE.test(path) && !query.includes('worker_file'))
    request.url += `${query ? '&' : '?'}${BY_URL}`;
  next();
};

export function devPolyfill(core: () => Core): Plugin {
  return {
    name: 'wasmport:dev-polyfill',
    transform: {
      // After Vite's own, which need not read all that.
      order: 'post',
      async handler(code, id) {
        const { environment } = this;
        if (!core().polyfills || environment.mode !== 'dev' || runsInNode(environment)) return null;
        const [file, query] = splitQuery(id);
        if (FIRST_SCRIPT.test(file)) return { code: `${code}\n;${wholePolyfill()}`, map: null };
        if (!SCRIPT_FILE.test(file) || !(query.includes(BY_URL) || code.includes('WebAssembly'))) return null;
        // A framework may load Vite's client late, so a module that needs the polyfill asks for it too.
        const url = literal(posix.join(environment.config.base, FIRST_URL));
        const { isModule, tokens } = analyse(code, file);
        if (!isModule && !query.includes(BY_URL)) return null;
        const isStrict = !isModule && tokens.type(0) === 'string';
        const start = isStrict ? tokens.list[0].end : 0;
        const text = isModule ? `import ${url};` : `;try{importScripts(${url})}catch{${wholePolyfill()}};`;
        const edited = await applyEdits(code, file, [{ start, end: start, text }]);
        return { code: edited.code, map: edited.map!() };
      },
    },
  };
}
