// What a visitor does on the playground. It uses only what Playwright's and Puppeteer's pages have in common.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { root } from '../support/index.ts';

export interface Page {
  click(selector: string): Promise<void>;
  $eval(selector: string, callback: (element: any, argument: any) => any, argument?: any): Promise<any>;
  $$eval(selector: string, callback: (elements: any[]) => any): Promise<any>;
}

export const playground = join(root, 'playground');

/** Copies the playground's own files, to be served or edited elsewhere. */
export function copyPlayground(folder: string) {
  for (const name of readdirSync(playground).filter((name) => name !== 'node_modules' && name !== 'dist')) {
    cpSync(join(playground, name), join(folder, name), { recursive: true });
  }
}

/** Builds the playground as `vite build` does for a user. */
export function buildPlayground(outDir: string) {
  const vite = join(root, 'node_modules/vite/bin/vite.js');
  const env = { ...process.env, NODE_ENV: 'production' };
  execFileSync(process.execPath, [vite, 'build', playground, '--outDir', outDir, '--emptyOutDir'], {
    env,
    stdio: 'pipe',
  });
}

/** The key that the package's own glue gives on Node, for the page's password and parameters. */
const ARGON2_KEY = '797ac2336162f76977a356de308d5381';

/** Replaces the text of the plugin's editor, as a paste over all of it does. */
export const typePlugin = (page: Page, text: string) =>
  page.$eval(
    '#plugin .code',
    (host, pasted) => {
      const content = host.shadowRoot.querySelector('.cm-content');
      content.dispatchEvent(new KeyboardEvent('keydown', { key: 'a', ctrlKey: true, bubbles: true }));
      const paste = new Event('paste', { bubbles: true, cancelable: true });
      content.dispatchEvent(Object.assign(paste, { clipboardData: { getData: () => pasted } }));
    },
    text,
  );

/** The text of each of the editor's elements that match. */
export const inEditor = (page: Page, selector: string): Promise<string[]> =>
  page.$eval(
    '#plugin .code',
    (host, inner) => [...host.shadowRoot.querySelectorAll(inner)].map((it) => it.textContent),
    selector,
  );

/** Declares a test for each part of the page. `allowed` are the backends that the host permits, fastest first. */
export function testEachPart(page: () => Page, allowed: string[]) {
  const texts = (selector) => page().$$eval(selector, (elements) => elements.map((element) => element.textContent));
  const text = async (selector) => (await texts(selector)).join('\n');
  const until = (check) => vi.waitFor(check, { timeout: 90_000, interval: 100 });
  const shows = (selector, expected) => until(async () => expect(await text(selector)).toMatch(expected));
  const number = async (selector) => Number((await text(selector)).replaceAll(',', ''));
  const scrollTo = (selector) => page().$eval(selector, (section) => section.scrollIntoView());
  const picture = (selector) => page().$eval(selector, (canvas) => canvas.toDataURL());
  const enter = (selector, value) =>
    page().$eval(
      selector,
      (field, content) => {
        field.value = content;
        for (const type of ['input', 'change']) field.dispatchEvent(new Event(type));
      },
      value,
    );
  const byBackend = (result) =>
    ['native', 'js', 'interpreter'].map((backend) => (allowed.includes(backend) ? result : 'not allowed on this page'));

  it('loads every part', async () => {
    await scrollTo('#plugin');
    await until(async () => expect(await texts('section:not([data-state])')).toEqual([]));
    expect(await texts('.error')).toEqual([]);
    expect(await texts('.source pre')).toEqual(Array(6).fill(expect.stringMatching(/import |#include/)));
  });

  it('animates on the fastest backend, and pauses', async () => {
    await scrollTo('#animation');
    expect(await text('#animation .backend')).toBe(allowed[0]);
    const [frame, before] = [await number('#animation .frame'), await picture('#animation canvas')];
    await until(async () => expect(await number('#animation .frame')).toBeGreaterThan(frame + 2));
    await page().click('#animation .toggle');
    const paused = await picture('#animation canvas');
    expect(paused).not.toBe(before);
    await new Promise((resolve) => setTimeout(resolve, 100));
    expect(await picture('#animation canvas')).toBe(paused);
  });

  it('calls C with a string on each backend', async () => {
    expect(await text('#hello tr:last-child td')).toMatch(/^\{ words: 8, hash: \d+ \}$/);
    await enter('#hello input', 'foobar');
    // FNV-1a's published value, which is past the range of a signed integer.
    await until(async () => expect(await texts('#hello td')).toEqual(byBackend(`{ words: 1, hash: ${0xbf9cf968} }`)));
  });

  it('hashes a password on each backend', async () => {
    await page().click('#race form button');
    await shows('#race li:last-child .hash', /^[0-9a-f]{32}$/);
    expect(await texts('#race .hash')).toEqual(byBackend(ARGON2_KEY));
    expect(await text('#race li:last-child')).toMatch(/first run\d+ ms.*steady\d+ ms/);
  });

  const press = (name) => page().click(`#plugin button[name=${name}]`);
  const screen = async () => ({ fuel: await number('#plugin .fuel'), picture: await picture('#plugin canvas') });

  it('steps, saves and restores a plugin', async () => {
    await press('step');
    await shows('#plugin .status', 'Paused after one slice');
    await press('save');
    const saved = await screen();
    await press('step');
    const later = await screen();
    expect(later.fuel).toBeLessThan(saved.fuel);
    expect(later.picture).not.toBe(saved.picture);

    await press('restore');
    await shows('#plugin .status', 'Restored');
    expect(await screen()).toEqual(saved);
    await press('step');
    expect((await screen()).picture).toBe(later.picture);
  });

  it('stays responsive while a plugin spins', async () => {
    await typePlugin(page(), '(module (func (export "main") (loop (br 0))))');
    await press('run');
    await shows('#plugin .status', `Running on ${allowed[0]}`);
    await until(async () => expect(await number('#plugin .fuel')).toBeLessThan(9_950_000));
    await press('run');
    await shows('#plugin .status', 'Paused');
  });

  it.each([
    ['A buffer overrun', /^Trap: MemoryOutOfBounds\n {2}at fill \(plugin\.wat:1[56]\)\n {2}at stripe .*\n {2}at main /],
    ['A memory hog', 'main returned 1024.'],
    ['A picture', 'main returned 6912.'],
  ])('runs the plugin "%s"', async (example, outcome) => {
    await enter('#plugin select', example);
    await press('run');
    await shows('#plugin .status', outcome);
  });

  it("shows where a plugin's fuel went", async () => {
    expect(await texts('#plugin .profile td:first-child')).toEqual(expect.arrayContaining(['main', 'shade']));
    const spent = (await texts('#plugin .profile td:nth-child(2)')).map((cell) => Number(cell.replaceAll(',', '')));
    expect(spent[0] + spent[1]).toBe(10_000_000 - (await number('#plugin .fuel')));
  });

  it("shows a plugin's syntax error with its line", async () => {
    await typePlugin(page(), '(module\n  (func (export "main") get_local 0))');
    await press('run');
    await shows('#plugin .status', /plugin\.wat:2:\d+: .*local\.get/);
    expect(await inEditor(page(), '.cm-lintRange-error')).toEqual(['get_local']);
    expect(await inEditor(page(), '.cm-lineNumbers .cm-gutterElement')).toContain('2');
    // The editor's styles apply under any policy.
    const display = (host) => getComputedStyle(host.shadowRoot.querySelector('.cm-scroller')).display;
    expect(await page().$eval('#plugin .code', display)).toBe('flex');
  });

  it.each([
    ['(memory 16) (memory 16) (func (export "main"))', /^The sandbox allows one memory/],
    ['(memory 17) (func (export "main"))', /^The sandbox allows one memory/],
    ['(table 10001 funcref) (func (export "main"))', /^The sandbox allows one table/],
    ['(import "env" "log" (func)) (func (export "main"))', /^The sandbox gives a plugin no imports.*"log"/s],
    ['(memory 0) (data (i32.const 0) "x") (func (export "main"))', /^A data or element segment does not fit/],
    ['(memory (export "m") 0) (func (export "main"))', /screen is blank/],
    [
      '(memory (export "m") 1) (func $f (export "main") (call $f))',
      /^Trap: StackOverflow\n {2}at f \(plugin\.wat:1\)$/,
    ],
    [
      '(type $a (array i8)) (func (export "main") (drop (array.new_default $a (i32.const 9999999))))',
      /^The sandbox allows no GC/,
    ],
    ['(func (export "main") (param i64))', /must take no parameters/],
    ['(func (export "main") (result v128) (v128.const i64x2 0 0))', /return only numbers/],
    // Each exception could hold the one before, and so any amount of the host's heap.
    ['(tag $link (param exnref)) (func (export "main") (throw $link (ref.null exn)))', /allows no GC, exceptions/],
    ['(memory 1) (func (export "main"))', /exports no memory/],
    [
      '(func $start (loop (br 0))) (start $start) (func (export "main"))',
      /^The start function failed\. Trap: (OutOfFuel|Interrupt)/,
    ],
  ])('explains the plugin %s', async (fields, message) => {
    await typePlugin(page(), `(module ${fields})`);
    await press('run');
    await shows('#plugin .status', message);
    if (fields.includes('start')) expect(await number('#plugin .fuel')).toBeLessThan(10_000_000);
  });

  it('refuses a plugin that is too long to compile at once', async () => {
    await typePlugin(page(), `(module (func (export "main")\n${'nop\n'.repeat(25_000)}))`);
    await press('run');
    await shows('#plugin .status', 'at most 100,000 characters');
    await press('undo');
  });

  it('waits for the choices in the dialogue', async () => {
    await shows('#dialogue .options', 'Code that I found at sea.');
    await page().click('#dialogue .options button:last-child');
    await shows('#dialogue .options', 'Enough for one trip.');
    await page().click('#dialogue .options button:first-child');
    await shows('#dialogue .options', 'Play again');
    expect(await text('#dialogue .lines li:last-child')).toMatch(/^Harbour masterWise\./);
  });

  it('runs a WASI program on the files that it is given, and no others', async () => {
    expect(await text('#files .terminal')).toMatch(/ 4 +24 +123 poem\.txt\n +3 +7 +34 cargo\.txt\nexit code 0$/);
    expect(await texts('#files summary')).toEqual(['cargo.txt', 'poem.txt', 'report.txt']);
    expect(await text('#files details:last-child pre')).toMatch(/123 poem\.txt\n/);
    for (const [path, outcome] of [
      ['../etc/passwd', '../etc/passwd: cannot open\nexit code 1'],
      ['/poem.txt', '123 /poem.txt\nexit code 0'],
      ['.', '.: cannot read\nexit code 1'],
      ['/', '/: cannot read\nexit code 1'],
      ['', 'usage: wc FILE...\nexit code 2'],
    ]) {
      await enter('#files input', `wc ${path}`);
      await page().click('#files .primary');
      await shows('#files .terminal', outcome);
    }
  });
}
