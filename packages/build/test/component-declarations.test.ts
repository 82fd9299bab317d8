import { expect, it } from 'vitest';
import { tempProject } from '../../../test/support/index.ts';
import { describeTypes, printDeclarations } from '../src/declarations/index.ts';
import { readSource } from '../src/input/read.ts';
import { EQUAL, tsconfig, typeErrors } from './tsc.ts';
import { componentOf, WIT } from './world.ts';

async function declarationsOf(contents, options) {
  const source = await readSource('/a.wat', Buffer.from(contents), { root: '/', debug: false });
  return printDeclarations(describeTypes(source), options);
}

const ASYNC = `(component
  (type $bytes (stream u8))
  (type $job (record (field "lines" (stream string)) (field "done" (future))))
  (import "job" (type $named (eq $job)))
  (import "fetch" (func $fetch async (param "job" $named) (param "table" (map string u64)) (result $bytes)))
  (import "fixed" (func $fixed (result (list u8 2))))
  (export "relay" (func $fetch))
  (export "fixed" (func $fixed)))`;

/** Names that JavaScript or the declarations themselves have a use for. */
const CLASHING = `package demo:clash;
interface api {
  resource %function { constructor(); length: static func() -> u32; name: static func() -> string; new: static func();
    prototype: static func() -> u32; call: static func(n: u32); %constructor: func() -> u32; to-string: func() -> u32;
    then: func() -> u32; dispose: func(n: u32) -> u32; %async: func(); }
  record data-view { value-of: option<u32> }
  record data-view-input { n: u8 }
  flags symbol { to-string }
  view: func(value: data-view, other: data-view-input, %flags: symbol, bytes: list<u8>);
  record promise { %map: list<u8> }
  take: async func(value: promise) -> promise;
}
world clash { import api; export api; }`;

const LOOSE = `package demo:loose;
interface api {
  record entry { id: u64, bytes: list<u8>, note: option<string> }
  put: func(entry: entry) -> result<entry, string>;
  later: func(value: future<result<u32, string>>, numbers: stream<f32>, bytes: stream<u8>) -> stream<u8>;
}
world loose { import api; export api; }`;

/** Each level uses the one below twice, so writing the type out would double at each. */
const SHARING = `(component (type $t0 (tuple u8 u8))
  ${Array.from({ length: 14 }, (_, i) => `(type $t${i + 1} (tuple $t${i} $t${i}))`).join(' ')}
  (import "f" (func (result $t14))))`;

it("type a component's whole world", async () => {
  const app = await componentOf(WIT);
  using project = tempProject({
    'tsconfig.json': tsconfig({}),
    'app.wasm.d.ts': await declarationsOf(app, { shared: false }),
    'shared.wasm.d.ts': await declarationsOf(app, { shared: true, supplied: ['demo:game/host@1.2.0', 'log-line'] }),
    'async.wasm.d.ts': await declarationsOf(ASYNC, { shared: true }),
    'clashing.wasm.d.ts': await declarationsOf(await componentOf(CLASHING), { shared: true }),
    'loose.wasm.d.ts': await declarationsOf(await componentOf(LOOSE), { shared: true }),
    'sharing.wasm.d.ts': await declarationsOf(SHARING, { shared: false }),
    'main.ts': `${EQUAL}
      import { createPool, instantiate, type Future } from 'wasmport';
      import { spawn } from 'wasmport/worker';
      import app, { type Access, type Event, type Imports, type Mood, type Point } from './app.wasm';
      import shared, { engine as named } from './shared.wasm';
      import { api, type DataViewInput } from './clashing.wasm';
      import { api as loose, type ApiImports, type Entry } from './loose.wasm';
      import { relay, fixed } from './async.wasm';

      equal<Mood, 'happy' | 'very-sad'>(true);
      equal<Point, { x: number; theY: number; label?: string | undefined }>(true);
      equal<Access, { canRead?: boolean; canWrite?: boolean }>(true);
      equal<Event, { tag: 'quit' } | { tag: 'moved'; val: Point }
        | { tag: 'nested'; val: { tag: 'none' } | { tag: 'some'; val: number | undefined } }>(true);

      class Canvas {
        pixels = new Uint8Array();
        constructor(readonly width: number) {}
        draw(at: Point) {}
        static shared() { return new Canvas(1); }
      }
      const host = { Canvas, showMessage: (who: string, mood: Mood) => true, pixels: (of: Canvas) => of.pixels };
      const logLine = (text: string) => {};
      ({ 'demo:game/host@1.2.0': host, 'log-line': logLine }) satisfies Imports;
      // @ts-expect-error
      ({ logLine }) satisfies Imports;
      // @ts-expect-error
      ({ 'demo:game/host': { ...host, showMessage: () => 1 }, logLine }) satisfies Imports;

      const instance = await instantiate(app, {
        'demo:game/host': { ...host, showMessage: async (who, mood) => who.length > mood.length },
        logLine: (text) => text.length,
      });
      const { engine } = instance.exports;
      equal<typeof engine, typeof instance.exports['demo:game/engine@1.2.0']>(true);
      using game = new engine.Game(new Canvas(2));
      equal<ReturnType<typeof game.step>, Point[]>(true);
      equal<ReturnType<typeof game.async.step>, Future<Point[]>>(true);
      equal<ReturnType<typeof instance.async.interface>, Future<number>>(true);
      equal<ReturnType<typeof engine.all>,
        [string, Array<{ tag: 'ok'; val?: undefined } | { tag: 'err'; val: string }>, Float64Array]>(true);
      engine.all({ z: 1n });
      engine.rights(engine.Game.load([1, 2])).canRead;
      game.dispose();
      // @ts-expect-error
      engine.rights({ step: game.step, async: game.async, dispose() {}, [Symbol.dispose]() {} });
      // @ts-expect-error
      app.engine;

      const remote = await spawn(app, { 'demo:game/host': host, logLine });
      const far = await remote.exports.engine.Game(new Canvas(2));
      (await far.step({ tag: 'quit' })) satisfies Point[];
      (await remote.exports.engine.rights(far)).canRead;
      // @ts-expect-error
      await remote.exports.engine.rights(game);
      const pool = await createPool(app, { 'demo:game/host': host, logLine }, { size: 1, init: (first) => first.exports.interface() });
      pool.acquire().exports.interface() satisfies number;
      // @ts-expect-error
      await createPool(app, { logLine }, { size: 1 });

      equal<ReturnType<typeof api.Function.length>, number>(true);
      const made = new api.Function();
      [api.Function.prototype_(), made.constructor(), made.toString(), made.then(), made.dispose(1)] satisfies number[];
      equal<DataViewInput, { n: number }>(true);
      api.view({}, { n: 1 }, {}, []);

      equal<Entry, { id: bigint; bytes: Uint8Array; note?: string | undefined }>(true);
      loose.put(loose.put({ id: 1, bytes: new ArrayBuffer(1), note: null }));
      using bytes = loose.later(1, [new Float32Array(1), 2], new Uint8Array());
      loose.later(Promise.resolve({ tag: 'err' as const, val: '' }), new Float32Array(1), bytes).dispose();
      ((entry) => entry.id ? { tag: 'err', val: 'no' } : { id: 1, bytes: [1] }) satisfies ApiImports['put'];
      // @ts-expect-error
      (() => ({ tag: 'err' as const, val: 1 })) satisfies ApiImports['put'];

      await instantiate(shared);
      named.rights satisfies typeof shared.engine.rights;

      const stream = await relay({ lines: ['a'], done: Promise.resolve() }, new Map([['a', 1n]]), { signal: AbortSignal.abort() });
      for await (const block of stream) block satisfies Uint8Array;
      stream.toReadableStream() satisfies ReadableStream;
      equal<ReturnType<typeof fixed>, [number, number]>(true);`,
  });
  expect(typeErrors(project)).toBe('');
  expect(project.read('sharing.wasm.d.ts').length).toBeLessThan(5000);
  expect(project.read('app.wasm.d.ts')).toContain('@throws an error whose `payload` is `Error2`');
});
