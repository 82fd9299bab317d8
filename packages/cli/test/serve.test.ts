import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { tempProject } from '../../../test/support/index.ts';
import { smallService } from '../../../test/wasi/http/guests.mjs';
import { Arguments } from '../src/command.ts';
import { wasiOptions } from '../src/run/guest.ts';
import { BIN, MATH, wasmport } from './cli.ts';

test('serves on the loopback address, reports a failed request, and follows its file', async () => {
  using project = tempProject({ 'service.wasm': await smallService('0.2') });
  const server = spawn(process.execPath, [BIN, 'serve', 'service.wasm', '--addr', '0', '--fuel', '1e5'], {
    cwd: project.dir,
  });
  onTestFinished(() => void server.kill());
  let log = '';
  server.stderr.on('data', (chunk) => (log += chunk));
  const logged = (pattern) => vi.waitUntil(() => pattern.exec(log), { timeout: 100_000 });
  const [url] = await logged(/http:\/\/127\.0\.0\.1:\d+/);
  const status = async (path) => (await fetch(url + path)).status;

  expect(await (await fetch(url, { method: 'POST', body: 'hello' })).text()).toBe('hello');
  expect(await status('/spin')).toBe(500);
  await logged(/error: GET \/spin: wasm trap \(OutOfFuel\).*raise --fuel/);

  project.write('service.wasm', 'half written');
  await logged(/service\.wasm[^]*still being served/);
  expect([await status('/'), await status('/none')]).toEqual([200, 500]);
  project.write('service.wasm', await smallService('0.3'));
  await logged(/Reloaded service\.wasm/);
  expect(await status('/none')).toBe(200);
});

test.each([
  [['serve', 'math.wat'], 1, 'this is a core module, which cannot serve HTTP'],
  [['serve', 'service.wasm', '--addr', 'here'], 2, '--addr needs PORT or HOST:PORT'],
  [['serve', 'service.wasm', '--pool', '0'], 2, '--pool needs a count'],
  [['serve', 'service.wasm', '--allow-host', 'https://a.test/'], 2, '--allow-host needs NAME'],
  [['run', 'service.wasm'], 1, 'use `wasmport serve`'],
])('%j is refused', async (words, status, message) => {
  using project = tempProject({ 'math.wat': MATH, 'service.wasm': await smallService('0.2') });
  expect(await wasmport(project, ...words)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test('says when its port is taken', async () => {
  const other = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void other.close());
  await once(other, 'listening');
  using project = tempProject({ 'service.wasm': await smallService('0.2') });
  const { stderr } = await wasmport(project, 'serve', 'service.wasm', '--addr', `${other.address().port}`);
  expect(stderr).toContain('(EADDRINUSE); choose another --addr');
});

test.each([
  ['https://one.test/', true],
  ['http://ONE.test:81/', true],
  ['https://two.test/', true],
  ['http://two.test/', false],
  ['https://a.three.test/', true],
  ['https://three.test/', false],
  ['https://notthree.test/', false],
  ['https://one.test.other.test/', false],
])('--allow-host decides on %s', (url, isAllowed) => {
  const spies = [
    vi.spyOn(globalThis, 'fetch').mockResolvedValue(new Response()),
    vi.spyOn(process.stderr, 'write').mockReturnValue(true),
  ];
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
  const args = Object.assign(Object.create(Arguments.prototype), {
    all: (flag) => (flag === 'allow-host' ? ['one.test', 'two.test:443', '*.three.test'] : []),
  });
  const send = () => wasiOptions(args, []).fetch(new Request(url));
  if (isAllowed) send();
  else expect(send).toThrow('denied');
  expect(spies[0]).toHaveBeenCalledTimes(Number(isAllowed));
});
