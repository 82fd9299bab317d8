import { expect, test, vi } from 'vitest';
import { app, inChromium, open, viteDev } from '../e2e/harness.ts';
import { GUEST_FILES } from './guest.ts';

const MAIN = `import { restart } from 'wasmport';
  import m, { ask, emit, keep, listen, live, tail } from './guest.wat';
  listen((value) => value + 1);
  keep('block');
  globalThis.look = () => [tail('abc'), m.tail('abc'), ask(), live()];
  Object.assign(globalThis, { emit: (value) => emit(value), restart: () => restart(m), result: 'ready' });`;

inChromium('bindings under hot reload', () => {
  test('wrappers call the new code with the old state and callbacks, and follow a restart', async () => {
    const project = app({ ...GUEST_FILES, 'main.js': MAIN });
    const { tab, messages, result } = await open(await viteDev(project));
    await result();
    await vi.waitFor(() => expect(messages).toContain('[vite] connected.'), { timeout: 30_000 });
    expect(await tab.evaluate('look()')).toEqual(['bc', 'bc', 'höst', 1]);

    project.write(
      'guest.wat',
      GUEST_FILES['guest.wat'].replace('(i32.add (local.get 0) (i32.const 1))', '(local.get 0)'),
    );
    await tab.waitForFunction("look()[0] === 'ab'", undefined, { polling: 10 });
    expect(await tab.evaluate('[look(), emit(1)]')).toEqual([['ab', 'ab', 'höst', 1], 2]);
    expect(await tab.evaluate('restart().then(look)')).toEqual(['ab', 'ab', 'höst', 0]);
  });
});
