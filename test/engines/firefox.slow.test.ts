import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { buildPlayground, testEachPart } from '../playground/scenario.ts';
import { describeWith, findFirefox, tempProject } from '../support/index.ts';
import { serveFolder } from '../support/static-server.mjs';
import { launchFirefox } from './firefox.ts';
import { expectedTraps, trapsExpression } from './traps.ts';

describeWith(findFirefox(), 'Firefox')('Firefox', () => {
  let built, server;
  beforeAll(async () => {
    built = tempProject({}, { link: {} });
    buildPlayground(built.dir);
    server = await serveFolder(built.dir);
  });
  afterAll(() => {
    server?.close();
    built?.dispose();
  });

  describe.each([
    ['on', ['native', 'js', 'interpreter']],
    ['off', ['js', 'interpreter']],
  ])('with WebAssembly %s', (setting, backends) => {
    let browser, page;
    beforeAll(async () => {
      browser = await launchFirefox({ 'javascript.options.wasm': setting === 'on', 'ui.prefersReducedMotion': 0 });
      page = await browser.newPage();
      await page.goto(server.url);
    });
    afterAll(() => browser?.close());

    testEachPart(() => page, backends);

    it.each(backends)('gives the code and frames of each trap on %s', async (backend) => {
      const expected = structuredClone(expectedTraps);
      // SpiderMonkey says "index out of bounds" of a memory, an array and call_indirect alike.
      if (backend === 'native') expected.callOutside.code = expected.element.code = 'MemoryOutOfBounds';
      expect(await page.evaluate(await trapsExpression(backend))).toEqual(expected);
    });
  });
});
