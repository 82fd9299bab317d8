import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { checkoutLinks, describeWith, findChromium, launchChromium, tempProject } from '../support/index.ts';
import { serveFolder } from '../support/static-server.mjs';
import { buildPlayground, copyPlayground, inEditor, playground, testEachPart, typePlugin } from './scenario.ts';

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
      page = await (await browser.newContext()).newPage();
      page.on('pageerror', (error) => errors.push(error.message));
      await page.goto(server.url);
    });
    afterAll(async () => {
      await page?.context().close();
      await server?.close();
    });
    testEachPart(() => page, allowed);
    more(() => page);
    it('raises no uncaught error', () => expect(errors).toEqual([]));
  }

  describe('in dev', () => {
    let copy;
    async function serve() {
      const { dependencies } = JSON.parse(readFileSync(join(playground, 'package.json'), 'utf8'));
      const links = Object.keys(dependencies).map((name) => [name, join(playground, 'node_modules', name)]);
      copy = tempProject({}, { link: { ...Object.fromEntries(links), ...checkoutLinks() } });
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

      it('says when an edit traps or draws nothing, and restarts', async () => {
        const file = 'src/animation/lorenz.wat';
        const original = readFileSync(join(playground, file), 'utf8');
        const trouble = () => expect.poll(() => page().textContent('#animation .trouble'), { timeout: 60_000 });
        copy.write(file, original.replace('(call $fade)', 'unreachable'));
        await trouble().toMatch(/unreachable/i);
        copy.write(
          file,
          original.replace(
            '(call $fade)',
            '(memory.fill (i32.const 0) (i32.const 0) (i32.const 691200)) (return (i32.const 0))',
          ),
        );
        await trouble().toContain('draws nothing');
        copy.write(file, original.replace('"draw"', '"drew"'));
        await trouble().toContain('must export "draw"');
        copy.write(file, original.replace('(i32.const 480)', '(i32.const 4800)'));
        await trouble().toContain('4800 × 360 pixels');
        // At this speed the particles fly off, and the mended file does not bring them back.
        const fadesAtOnce = original.replace('(i32.const 238)', '(i32.const 0)');
        copy.write(file, fadesAtOnce.replace('(f32.const 0.003)', '(f32.const 30)'));
        await trouble().toContain('draws nothing');
        copy.write(file, original);
        const afterRestart = async () => {
          await page().click('#animation .restart');
          return page().textContent('#animation .trouble');
        };
        await expect.poll(afterRestart, { timeout: 60_000, interval: 500 }).toBe('');
        await page().click('#animation .toggle');
        await page().click('#animation .restart');
        await expect.poll(() => page().textContent('#animation .frame'), { timeout: 60_000 }).toBe('1');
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

        it.each([
          [1366, 768],
          [360, 740],
        ])('shows the install command and three results on the first screen of %i by %i', async (width, height) => {
          await page().setViewportSize({ width, height });
          await page().evaluate('scrollTo(0, 0)');
          for (const selector of ['.install', '#hello .manual', '#hello tr:last-child']) {
            const box = await page().locator(selector).boundingBox();
            expect(box.y + box.height, selector).toBeLessThan(height);
          }
          for (const link of await page().locator('nav a').all())
            expect((await link.boundingBox()).height).toBeGreaterThanOrEqual(44);
        });

        it('links to the manual', async () => {
          const tab = await browser.newPage();
          await tab.goto(page().url());
          await tab.click('#hello .manual');
          await tab.click('a[href="docs/bindings.html"] >> nth=0');
          expect(await tab.textContent('h1')).toMatch(/bindings/i);
          await tab.close();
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

        const press = (name) => page().click(`#plugin button[name=${name}]`);
        const source = async () => (await inEditor(page(), '.cm-line')).join('\n');
        async function reloadAt(section) {
          await page().evaluate(`location.hash = '${section}'`);
          await page().reload();
          await page().waitForSelector(`${section}[data-state=ready]`);
        }

        it('keeps an edited plugin through Restore, another example and a reload', async () => {
          await page().selectOption('#plugin select', 'An endless loop');
          await press('revert');
          await press('step');
          await press('save');
          await typePlugin(page(), ';; mine');
          await page().selectOption('#plugin select', 'A memory hog');
          await press('restore');
          await expect
            .poll(() => page().textContent('#plugin .status'), { timeout: 30_000 })
            .toContain('Undo brings back');
          expect(await page().inputValue('#plugin select')).toBe('An endless loop');
          await reloadAt('#plugin');
          await press('undo');
          expect(await source()).toBe(';; mine');
          await press('undo');
          await press('redo');
          expect(await source()).toBe(';; mine');
        });

        it('takes on the edits of another tab, which starts over a damaged draft', async () => {
          await page().evaluate(`localStorage['wasmport:draft:An endless loop'] = '{"doc":3}'`);
          const tab = await page().context().newPage();
          await tab.goto(page().url());
          await tab.waitForSelector('#plugin[data-state=ready]');
          await typePlugin(tab, ';; theirs');
          await expect.poll(source).toBe(';; theirs');
          await tab.close();
        });

        it('says when it cannot keep an edit', async () => {
          await page().evaluate(`void (Storage.prototype.setItem = () => { throw new Error('full'); })`);
          await typePlugin(page(), ';; not stored');
          expect(await page().textContent('#plugin .trouble')).toContain('a reload would lose them');
          await reloadAt('#plugin');
        });

        it('goes on with the dialogue after a reload, and a link lands on its section', async () => {
          await page().click('#dialogue button >> text=Code that I found at sea.');
          await page().waitForSelector('#dialogue button >> text=Enough for one trip.');
          await reloadAt('#dialogue');
          await page().waitForSelector('#plugin[data-state=ready]');
          await expect.poll(async () => Math.abs((await page().locator('#dialogue').boundingBox()).y)).toBeLessThan(2);
          await page().click('#dialogue button >> text=As much as it likes.');
          await page().waitForSelector('#dialogue button >> text=Play again');
          expect(await page().textContent('#dialogue .lines')).toMatch(/^Harbour masterEvening.*found at sea.*Brave\./);
        });
      },
    );
  });

  describe('built, under a strict CSP', () => {
    visit(() => serveFolder(built.dir, { 'content-security-policy': "default-src 'self'" }), ['interpreter']);
  });
});
