// What a visitor does on the playground. It uses only what Playwright's and Puppeteer's pages have in common.
import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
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
  for (const name of ['index.html', 'package.json', 'public', 'src', 'vite.config.ts', 'wasmport.config.js']) {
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

/** Declares a test for each part of the page. `allowed` are the backends that the host permits, fastest first. */
export function testEachPart(page: () => Page, allowed: string[]) {
  const texts = (selector) => page().$$eval(selector, (elements) => elements.map((element) => element.textContent));
  const text = async (selector) => (await texts(selector)).join('\n');
  const until = (check) => vi.waitFor(check, { timeout: 90_000, interval: 100 });
  const shows = (selector, expected) => until(async () => expect(await text(selector)).toMatch(expected));
  const number = async (selector) => Number((await text(selector)).replaceAll(',', ''));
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
    await until(async () => expect(await texts('section:not([data-state])')).toEqual([]));
    expect(await texts('.error')).toEqual([]);
    expect(await texts('.source pre')).toEqual(Array(6).fill(expect.stringContaining('import ')));
  });

  it('animates on the fastest backend, and pauses', async () => {
    expect(await text('#animation .backend')).toBe(allowed[0]);
    const [frame, before] = [await number('#animation .frame'), await picture('#animation canvas')];
    await until(async () => expect(await number('#animation .frame')).toBeGreaterThan(frame + 2));
    await page().click('#animation .toggle');
    const paused = await picture('#animation canvas');
    expect(paused).not.toBe(before);
    await new Promise((resolve) => setTimeout(resolve, 100));
    expect(await picture('#animation canvas')).toBe(paused);
  });

  it('calls a .wat on each backend', async () => {
    expect(await texts('#hello td:first-of-type')).toEqual(byBackend('23416728348467685n'));
    await enter('#hello input', '10');
    await until(async () => expect(await texts('#hello td:last-of-type')).toEqual(byBackend('[1, 3]')));
  });

  it('hashes a password on each backend', async () => {
    await page().click('#race form button');
    await shows('#race li:last-child .hash', /./);
    expect(await texts('#race .hash')).toEqual(byBackend(ARGON2_KEY));
    expect(await text('#race li:last-child .time')).toMatch(/^\d+ ms/);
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
    await enter('#plugin textarea', '(module (func (export "main") (loop (br 0))))');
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

  it("shows a plugin's syntax error with its line", async () => {
    await enter('#plugin textarea', '(module\n  (func (export "main") get_local 0))');
    await press('run');
    await shows('#plugin .status', /plugin\.wat:2:\d+: .*local\.get/);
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
    expect(await text('#files .listing')).toBe('cargo.txt, poem.txt, report.txt');
    await enter('#files input', 'wc ../etc/passwd');
    await page().click('#files .primary');
    await shows('#files .terminal', '../etc/passwd: cannot open\nexit code 1');
  });
}
