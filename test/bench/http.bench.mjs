// `wasmport serve` against `jco serve`, each in its own process and with the same client; then memory under load.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { Agent, createServer, get } from 'node:http';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createHandler } from 'wasmport/wasi/http';
import { root } from '../../scripts/paths.mjs';
import { tempProject } from '../support/project.mjs';
import { javascriptService, NEWER_JCO, smallService } from '../wasi/http/guests.mjs';
import { installed } from '../wasi/programs.mjs';
import { publish, table } from './lib/report.mjs';

const IN_FLIGHT = 8;
const WARM_UP_MS = 4000;
const MEASURE_MS = 6000;

const project = tempProject({ 'service.wasm': await javascriptService() }, { link: {} });
process.on('exit', project.dispose);
const peer = installed('.cache/newer-jco');
const jco = join(peer, 'node_modules/@bytecodealliance/jco/dist/jco.js');
spawnSync(`npm install --silent --no-audit --no-fund --prefix "${peer}" ${NEWER_JCO}`, {
  shell: true,
  stdio: 'inherit',
});

const ours =
  (...flags) =>
  (port) => [join(root, 'dist/cli/bin.js'), 'serve', 'service.wasm', '--addr', `${port}`, ...flags];
const SERVERS = {
  '`jco serve --isolate-requests instance`': (port) => [
    jco,
    'serve',
    'service.wasm',
    '--host',
    '127.0.0.1',
    '--port',
    `${port}`,
    '--isolate-requests',
    'instance',
  ],
  '`wasmport serve`': ours(),
  [`\`wasmport serve --pool ${IN_FLIGHT}\``]: ours('--pool', `${IN_FLIGHT}`),
};

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function ask(port, agent) {
  const [response] = await once(get({ host: '127.0.0.1', port, agent }), 'response');
  const text = Buffer.concat(await response.toArray()).toString();
  if (text !== 'request 1') throw new Error(`the request had no state of its own: ${response.statusCode} ${text}`);
}

async function requestsPerSecond(port, ms) {
  const agent = new Agent({ keepAlive: true });
  const started = performance.now();
  let count = 0;
  const client = async () => {
    for (; performance.now() - started < ms; count++) await ask(port, agent);
  };
  await Promise.all(Array.from({ length: IN_FLIGHT }, client));
  agent.destroy();
  return count / ((performance.now() - started) / 1000);
}

async function measure(command) {
  const port = await freePort();
  const server = spawn(process.execPath, command(port), { cwd: project.dir, stdio: 'ignore' });
  const isUp = () =>
    ask(port).then(
      () => true,
      (error) => (error.code === 'ECONNREFUSED' ? false : Promise.reject(error)),
    );
  try {
    while (!(await isUp())) {
      if (server.exitCode !== null) throw new Error(`${command(port).join(' ')} ended`);
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
    await requestsPerSecond(port, WARM_UP_MS);
    return await requestsPerSecond(port, MEASURE_MS);
  } finally {
    server.kill();
  }
}

const rates = [];
for (const [name, command] of Object.entries(SERVERS)) rates.push([name, await measure(command)]);
const speed = rates.map(([name, rate]) => [name, rate.toFixed(0), `${(rate / rates[0][1]).toFixed(1)}×`]);

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

/** The MiB that stay reachable, in the heap and in buffers. */
async function kept() {
  for (let round = 0; round < 3; round++) await new Promise((resolve) => setImmediate(() => resolve(collect())));
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

const request = (path, init) => new Request(`http://localhost${path}`, init);

/** What is kept at the end of a body of 1 GiB, less what was after its first 64 MiB. */
async function growthOfStreaming(handle) {
  let left = 2 ** 14;
  const pull = (controller) => (left-- > 0 ? controller.enqueue(new Uint8Array(2 ** 16)) : controller.close());
  const response = await handle(request('/', { method: 'POST', body: new ReadableStream({ pull }), duplex: 'half' }));
  const samples = [];
  let length = 0;
  for await (const chunk of response.body) if ((length += chunk.length) % 2 ** 26 === 0) samples.push(await kept());
  if (length !== 2 ** 30) throw new Error(`only ${length} bytes came back`);
  return Math.max(...samples) - samples[0];
}

/** The same for 10,000 requests, of which a fifth each trap, spin, and hang up. */
async function growthOfServing(handle) {
  const paths = ['/count', '/trap', '/spin', '/zeros', '/count'];
  const serve = async (count) => {
    for (let i = 0; i < count; i++) {
      const response = await handle(request(paths[i % paths.length]));
      await (paths[i % paths.length] === '/zeros' ? response.body.cancel() : response.text());
    }
  };
  await serve(2000);
  const before = await kept();
  await serve(10_000);
  return (await kept()) - before;
}

const memory = [];
for (const version of ['0.2', '0.3']) {
  const service = await smallService(version);
  const [free, metered] = [await createHandler(service), await createHandler(service, { fuel: 1e5, onError() {} })];
  const growths = [await growthOfStreaming(free), await growthOfServing(metered)];
  memory.push([version, ...growths.map((mib) => `${mib.toFixed(1)} MiB`)]);
}

const tables = [
  table([['Server', 'Requests a second', 'Over jco'], ...speed]),
  table([
    [
      'Growth of memory, with a small guest of',
      'A body of 1 GiB, echoed',
      '10,000 requests; some trap, spin or hang up',
    ],
    ...memory,
  ]),
];
publish('http', tables.join('\n\n'), {}, 'http.md');
