// Breakpoints and the overlay, in Chromium. SCREENSHOTS=folder saves what the manual shows.
import { SourceMap } from 'node:module';
import { expect, test } from 'vitest';
import { app, inChromium, open, viteDev } from '../e2e/harness.ts';
import { compiledApp, withCargo, withClang } from './support.ts';

const C = `#include <assert.h>

int triple(int n) {
  int sum = 0;
  for (volatile int i = 0; i < 3; i++)
    sum += n;
  return sum;
}

int half(int n) {
  assert(n % 2 == 0);
  return n / 2;
}
`;
const RUST = `#[inline(always)]
fn pick(items: &[u32], index: usize) -> u32 {
    items[index]
}

#[no_mangle]
pub extern "C" fn score(level: usize) -> u32 {
    pick(&[10, 20, 30], level) + 1
}
`;
const CARGO = '[package]\nname = "game"\nversion = "0.1.0"\nedition = "2021"\n[lib]\ncrate-type = ["cdylib"]\n';
const exposing = (file) => `import * as wasm from '${file}'; globalThis.wasm = wasm; globalThis.result = true;`;

/** Does what a debugger's front end does: finds the line in the newest module's map, and breaks at its offset. */
async function hitsLine({ tab }, file, line, call) {
  const session = await tab.context().newCDPSession(tab);
  const scripts = [];
  session.on('Debugger.scriptParsed', (script) => script.scriptLanguage === 'WebAssembly' && scripts.push(script));
  await session.send('Debugger.enable');
  const mapOf = ({ sourceMapURL }) => sourceMapURL && JSON.parse(Buffer.from(sourceMapURL.split(',')[1], 'base64'));
  const script = scripts
    .sort((a, b) => a.scriptId - b.scriptId)
    .findLast((each) => mapOf(each)?.sources?.includes(file));
  const payload = mapOf(script);
  const map = new SourceMap(payload);
  const lineAt = (offset) =>
    (({ originalSource, originalLine }) => originalSource === file && originalLine + 1)(map.findEntry(0, offset));
  const columnNumber = Array.from({ length: script.endColumn }, (_, offset) => offset).find(
    (offset) => lineAt(offset) === line,
  );
  await session.send('Debugger.setBreakpoint', {
    location: { scriptId: script.scriptId, lineNumber: 0, columnNumber },
  });
  const paused = new Promise((resolve) => session.once('Debugger.paused', resolve));
  const running = tab.evaluate(call);
  const { callFrames } = await Promise.race([paused, running.then(() => ({ callFrames: [] }))]);
  await session.detach();
  await running;
  const text = payload.sourcesContent[payload.sources.indexOf(file)];
  return text.split('\n')[lineAt(callFrames[0].location.columnNumber) - 1];
}

async function overlayAfter({ tab }, call, name) {
  await tab.evaluate(`setTimeout(() => ${call})`);
  const overlay = tab.locator('vite-error-overlay .window');
  const text = await overlay.innerText();
  if (process.env.SCREENSHOTS && name) await overlay.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
  return text;
}

async function openApp(project, options) {
  const page = await open(await viteDev(project, options));
  await page.result();
  return page;
}

inChromium('in the dev server', () => {
  const WAT =
    '(global $n (mut i32) (i32.const 0))\n(func (export "f") (result i32)\n  global.get $n\n  i32.const 1\n  i32.div_u)';

  test('a breakpoint in a .wat is hit after a hot update, and after a rewrite', async () => {
    const main = `${exposing('./a.wat')} import { instantiate } from 'wasmport'; globalThis.instantiate = instantiate;`;
    const project = app({ 'a.wat': WAT, 'main.js': main });
    const page = await openApp(project);
    project.write('a.wat', `;; edited\n${WAT.replace('global.get $n', 'i32.const 8')}`);
    await expect.poll(() => page.tab.evaluate('wasm.f()'), { timeout: 60_000 }).toBe(8);
    expect(await hitsLine(page, '/a.wat', 5, 'wasm.f()')).toBe('  i32.const 1');
    await page.tab.evaluate(
      'instantiate(wasm.default, {}, { fuel: 99 }).then((made) => void (globalThis.metered = made))',
    );
    expect(await hitsLine(page, '/a.wat', 5, 'metered.exports.f()')).toBe('  i32.const 1');
  });

  test.each(['native', 'js', 'interpreter'])('the overlay shows the line of a trap on %s', async (backend) => {
    const files = {
      'a.wat': WAT.replace('const 1', 'const 0'),
      'b.wat': WAT.replace('"f"', '"g"'),
      'main.js': `${exposing('./a.wat')} import './b.wat';`,
    };
    const text = await overlayAfter(await openApp(app(files), { backend }), 'wasm.f()');
    expect(text).toMatch(/IntegerDivisionByZero[^]*a\.wat:[25]:\d[^]*\| +\^/);
  });

  withClang('of C', () => {
    test('a breakpoint is hit, and the overlay has the line and the message of an assertion', async () => {
      const page = await openApp(
        compiledApp({ '**/*.c': 'clang()' }, { 'src/sum.c': C, 'main.js': exposing('./src/sum.c') }),
      );
      expect(await hitsLine(page, '/src/sum.c', 6, 'wasm.triple(5)')).toBe('    sum += n;');
      const text = await overlayAfter(page, 'wasm.half(3)', 'overlay');
      expect(text).toMatch(/Assertion failed: n % 2 == 0[^]*11 \| +assert\(n % 2 == 0\);[^]*at half/);
    });
  });

  withCargo('of Rust', () => {
    test("a panic shows the user's own line, and readable names", async () => {
      const files = { 'game/Cargo.toml': CARGO, 'game/src/lib.rs': RUST, 'main.js': exposing('./game/Cargo.toml') };
      const page = await openApp(compiledApp({ '**/Cargo.toml': 'cargo()' }, files));
      const text = await overlayAfter(page, 'wasm.score(7)', 'panic');
      expect(text).toMatch(
        /3 \| +items\[index\][^]*at core::panicking::panic_bounds_check[^]*at game::pick \(.*lib\.rs:3:5, inlined\)\s+at score \(.*lib\.rs:8/,
      );
    });
  });
});
