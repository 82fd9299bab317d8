/** Large packages under a strict CSP, with the one option that they need. */
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { open, page, serve, STRICT_CSP, viteBuild } from '../e2e/harness.ts';
import { describeWith, findChromium } from '../support/index.ts';
import { hasTools, hostApp } from './tools.ts';

/** A protobuf field that has a length. */
const field = (number, ...parts) => {
  const bytes = parts.flatMap((part) => (typeof part === 'string' ? [...Buffer.from(part)] : part));
  return [(number << 3) | 2, bytes.length, ...bytes];
};
const floats = (name) => [field(1, name), field(2, field(1, [8, 1], field(2, field(1, [8, 2]))))];
const NEGATE = field(1, field(1, 'x'), field(2, 'y'), field(4, 'Neg'));
const ONNX_MODEL = [
  8,
  7,
  ...field(7, NEGATE, field(2, 'g'), field(11, ...floats('x')), field(12, ...floats('y'))),
  ...field(8, [16, 13]),
];

/** Each is used as its own manual says, and has the right answer. `copies` are the files that it wants beside the page. */
const PACKAGES = {
  'yoga-layout': {
    code: `import Yoga from 'yoga-layout';
      const [root, child] = [Yoga.Node.create(), Yoga.Node.create()];
      child.setWidth('25%'); root.insertChild(child, 0); root.calculateLayout(200, 100);
      globalThis.result = child.getComputedWidth();`,
    answer: 50,
  },
  shiki: {
    code: `import { createHighlighterCore } from 'shiki/core'; import { createOnigurumaEngine } from 'shiki/engine/oniguruma';
      import json from 'shiki/langs/json.mjs'; import nord from 'shiki/themes/nord.mjs';
      const shiki = await createHighlighterCore({ langs: [json], themes: [nord], engine: createOnigurumaEngine(import('shiki/wasm')) });
      globalThis.result = shiki.codeToTokens('[1, true]', { lang: 'json', theme: 'nord', tokenizeTimeLimit: 0 }).tokens[0].map(({ content }) => content.trim());`,
    answer: ['[', '1', ',', '', 'true', ']'],
  },
  'canvaskit-wasm': {
    code: `import init from 'canvaskit-wasm'; import url from 'canvaskit-wasm/bin/canvaskit.wasm?url';
      const kit = await init({ locateFile: () => url });
      const canvas = kit.MakeSurface(4, 4).getCanvas();
      canvas.clear(kit.RED);
      const info = { width: 1, height: 1, colorType: kit.ColorType.RGBA_8888, alphaType: kit.AlphaType.Unpremul, colorSpace: kit.ColorSpace.SRGB };
      globalThis.result = [...canvas.readPixels(0, 0, info)];`,
    answer: [255, 0, 0, 255],
  },
  'onnxruntime-web': {
    code: `import { InferenceSession, Tensor } from 'onnxruntime-web/wasm';
      const session = await InferenceSession.create(Uint8Array.of(${ONNX_MODEL}));
      globalThis.result = [...(await session.run({ x: new Tensor('float32', [1, 2], [2]) })).y.data];`,
    answer: [-1, -2],
  },
  '@duckdb/duckdb-wasm': {
    code: `import * as duckdb from '@duckdb/duckdb-wasm';
      import wasm from '@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?url';
      import worker from '@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js?url';
      const db = new duckdb.AsyncDuckDB(new duckdb.VoidLogger(), new Worker(worker));
      await db.instantiate(wasm);
      globalThis.result = (await (await db.connect()).query('select 6 * 7 as n')).toArray()[0].n;`,
    answer: 42,
  },
  pyodide: {
    code: `import { loadPyodide } from 'pyodide';
      globalThis.result = (await loadPyodide({ indexURL: '/pyodide/' })).runPython('sum(range(10))');`,
    copies: 'pyodide',
    answer: 45,
  },
  '@electric-sql/pglite': {
    code: `import { PGlite } from '@electric-sql/pglite';
      globalThis.result = (await new PGlite().query('select 6 * 7 as n')).rows[0].n;`,
    answer: 42,
  },
};

describeWith(hasTools && findChromium(), 'test/hosts/tools/node_modules, or Chromium')('`polyfill: true`', () => {
  test.each(Object.keys(PACKAGES))('%s', { timeout: 600_000 }, async (name) => {
    const { code, copies, answer } = PACKAGES[name];
    const project = hostApp({ 'index.html': page(), 'main.js': code }, [name]);
    await viteBuild(project, { polyfill: true });
    const from = project.path('node_modules', name);
    if (copies) cpSync(from, project.path('dist', copies), { recursive: true, dereference: true });
    const { result } = await open(await serve(project.path('dist'), { headers: STRICT_CSP }));
    expect(await result(500_000)).toEqual(answer);
  });
});
