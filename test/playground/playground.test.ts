import { join } from 'node:path';
import { createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { checkoutLinks, describeWith, findChromium, launchChromium, tempProject } from '../support/index.ts';
import { serveFolder } from '../support/static-server.mjs';
import { buildPlayground, copyPlayground, playground, testEachPart } from './scenario.ts';

describeWith(findChromium(), 'Chromium')('the playground', () => {
  let browser, built;
  beforeAll(async () => {
    built = tempProject({}, { link: {} });
    buildPlayground(built.dir);
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    built?.dispose();
  });

  /** Opens the page that `serve` serves and tests each part, and then whatever `more` declares. */
  function visit(serve, allowed, more = (_page) => {}) {
    let server, page;
    const errors: string[] = [];
    beforeAll(async () => {
      server = await serve();
      page = await browser.newPage();
      page.on('pageerror', (error) => errors.push(error.message));
      await page.goto(server.url);
    });
    afterAll(async () => {
      await page?.close();
      await server?.close();
    });
    testEachPart(() => page, allowed);
    more(() => page);
    it('raises no uncaught error', () => expect(errors).toEqual([]));
  }

  describe('in dev', () => {
    let copy;
    async function serve() {
      const argon2 = join(playground, 'node_modules/@phi-ag/argon2');
      copy = tempProject({}, { link: { ...checkoutLinks(), '@phi-ag/argon2': argon2 } });
      copyPlayground(copy.dir);
      const fs = { allow: [copy.dir, checkoutLinks().wasmport] };
      const vite = await createServer({
        root: copy.dir,
        logLevel: 'error',
        server: { host: '127.0.0.1', port: 0, fs },
      });
      await vite.listen();
      return { url: vite.resolvedUrls!.local[0], close: () => vite.close().then(copy.dispose) };
    }

    visit(serve, ['native', 'js', 'interpreter'], (page) => {
      it('takes an edit of the animation without losing its state', async () => {
        const frame = async () => Number(await page().textContent('#animation .frame'));
        const before = await frame();
        await page().evaluate('window.notReloaded = true');
        const file = 'src/animation/lorenz.wat';
        copy.write(
          file,
          copy.read(file).replace('(global.get $frames))', '(i32.mul (global.get $frames) (i32.const -1)))'),
        );
        await page().click('#animation .toggle');
        await expect.poll(frame, { timeout: 60_000, interval: 20 }).toBeLessThan(0);
        expect(-(await frame())).toBeGreaterThan(before);
        expect(await page().evaluate('window.notReloaded')).toBe(true);
      });
    });
  });

  describe('built', () => {
    visit(
      () => serveFolder(built.dir),
      ['native', 'js', 'interpreter'],
      (page) => {
        it('fits a phone', async () => {
          await page().setViewportSize({ width: 360, height: 740 });
          expect(await page().evaluate('document.documentElement.scrollWidth')).toBe(360);
        });

        it('can be played by keyboard', async () => {
          await page().focus('#dialogue .options button');
          for (const next of ['Only tea.', 'Play again']) {
            await page().keyboard.press('Enter');
            await expect
              .poll(() => page().evaluate('document.activeElement.textContent'), { timeout: 30_000 })
              .toBe(next);
          }
        });
      },
    );
  });

  describe('built, under a strict CSP', () => {
    visit(() => serveFolder(built.dir, { 'content-security-policy': "default-src 'self'" }), ['interpreter']);
  });
});
