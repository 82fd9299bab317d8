// What a visitor waits, from navigation to the result of a short job in a real package, where wasm is blocked: as a
// ratio to the same page where it is not. Each visit has a new browser context, so nothing is cached.
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { build } from 'vite';
import wasm from 'wasmport/vite';
import { root } from '../../scripts/paths.mjs';
import { launchChromium } from '../support/browser.mjs';
import { findChromium } from '../support/host.mjs';
import { checkoutLinks, tempProject } from '../support/project.mjs';
import { serveFolder } from '../support/static-server.mjs';
import { publish, table, times } from './lib/report.mjs';

const RUNS = Number(process.env.RUNS ?? 5);
const CSP = { 'content-security-policy': "script-src 'self'" };

/** By package. Each sets `answer`, which must be the same on every visit. */
const JOBS = {
  tiktoken: `import { get_encoding } from 'tiktoken';
    const answer = get_encoding('cl100k_base').encode('The quick brown fox jumps over the lazy dog. '.repeat(200)).length;`,
  '@automerge/automerge': `import * as A from '@automerge/automerge';
    let doc = A.from({ items: [] });
    for (let i = 0; i < 100; i++) doc = A.change(doc, (draft) => { draft.items.push({ title: 'item ' + i }); });
    const answer = A.load(A.save(doc)).items.length;`,
  '@silvia-odwyer/photon': `import { gaussian_blur, PhotonImage, resize } from '@silvia-odwyer/photon';
    const image = new PhotonImage(Uint8Array.from({ length: 512 * 512 * 4 }, (_, i) => (i * 7) ^ (i >> 9)), 512, 512);
    gaussian_blur(image, 3);
    const answer = resize(image, 256, 256, 5).get_raw_pixels().reduce((sum, value) => sum + value);`,
};

/** The first is what the others are measured against. */
const VISITS = [
  { title: 'unblocked', fallback: 'auto' },
  { title: 'CSP', fallback: 'auto', headers: CSP },
  { title: "CSP, `'precompiled'`", fallback: 'precompiled', headers: CSP },
  { title: 'no JIT', fallback: 'auto', jitless: true },
  { title: "no JIT, `'precompiled'`", fallback: 'precompiled', jitless: true },
];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

async function visit(browser, folder, headers) {
  const site = await serveFolder(folder, headers);
  const context = await browser.newContext();
  try {
    const tab = await context.newPage();
    // A new window loads pages of Chromium's own, which would slow the unblocked visit most.
    await setTimeout(1500);
    // The page reports by itself, since polling it would take from its time.
    const reported = new Promise((resolve, reject) => {
      tab.on('console', (message) => /^\[\d/.test(message.text()) && resolve(JSON.parse(message.text())));
      tab.on('pageerror', reject);
    });
    await tab.goto(site.url, { waitUntil: 'commit' });
    return await reported;
  } finally {
    await context.close();
    site.close();
  }
}

function projectFor(name) {
  const link = { ...checkoutLinks(), [name]: join(root, 'test/e2e/node_modules', name) };
  return tempProject(
    {
      'index.html': '<link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
      'main.js': `${JOBS[name]} console.log(JSON.stringify([performance.now(), answer]));`,
    },
    { link },
  );
}

/** The median wait of each of `VISITS`, in milliseconds. */
async function measure(name, project, browsers) {
  for (const fallback of ['auto', 'precompiled']) {
    const settings = { outDir: fallback, reportCompressedSize: false };
    await build({
      root: project.dir,
      configFile: false,
      logLevel: 'error',
      plugins: [wasm({ fallback })],
      build: settings,
    });
  }
  const waits = VISITS.map(() => []);
  const answers = new Set();
  for (let run = 0; run < RUNS; run++) {
    for (const [index, { fallback, headers, jitless }] of VISITS.entries()) {
      const [ms, answer] = await visit(browsers[jitless ? 1 : 0], project.path(fallback), headers);
      waits[index].push(ms);
      answers.add(answer);
    }
  }
  if (answers.size > 1) throw new Error(`${name} gave different answers: ${[...answers]}`);
  return waits.map(median);
}

if (findChromium()) {
  const browsers = await Promise.all([launchChromium(), launchChromium(['--js-flags=--jitless'])]);
  try {
    const rows = [];
    for (const name of Object.keys(JOBS)) {
      const project = projectFor(name);
      const [unblocked, ...others] = await measure(name, project, browsers).finally(project.dispose);
      rows.push({ name: name.split('/').at(-1), unblocked, ratios: others.map((ms) => ms / unblocked) });
    }
    const means = VISITS.slice(1).map((_, index) => geometricMean(rows.map(({ ratios }) => ratios[index])));
    const text = table([
      ['package', ...VISITS.map(({ title }) => title)],
      ...rows.map(({ name, unblocked, ratios }) => [name, `${unblocked.toFixed(0)} ms`, ...ratios.map(times)]),
      ['geometric mean', '', ...means.map(times)],
    ]);
    publish('visitor', text);
  } finally {
    await Promise.all(browsers.map((browser) => browser.close()));
  }
} else console.log('Skipped: Chromium was not found');
