import { restart } from 'wasmport';
import { expect, test } from 'vitest';
import { bundle } from './support.ts';

const WIT = `/// Of the package.
  package demo:app@1.0.0;

  /// Shapes and their sizes.
  interface shapes {
    /// A place.
    record point {
      /// From the left.
      x: u32,
      // Not documentation.
      y: u32
    }
    /** How it is drawn. */
    enum style {
      /// With a fill.
      solid,
      dotted,
    }
    /// The distance
    /// from the edge. */
    @since(version = 1.0.0)
    left: func(of: point, %style: style) -> u32;
  }

  world other {
    /// Of another world.
    export crash: func();
  }

  world app {
    /// Traps.
    export crash: func();
    export count: func() -> u32;
    export shapes;
  }`;

const CORE = `(module (global $count (mut i32) (i32.const 0))
  (func (export "demo:app/shapes@1.0.0#left") (param i32 i32 i32) (result i32) (local.get 0))
  (func (export "count") (result i32) (global.set $count (i32.add (global.get $count) (i32.const 1))) (global.get $count))
  (func (export "crash") unreachable))`;

test("WIT's comments reach the declarations, and `restart` replaces a component that a trap has locked", async () => {
  const config = "export default { wit: { path: 'app.wit', world: 'app' } };";
  const { project, modules } = await bundle({ 'app.wit': WIT, 'app.wat': CORE, 'wasmport.config.js': config }, [
    'app.wat',
  ]);
  const text = project.read('app.wat.d.ts');
  expect(text).toContain(
    '/** A place. */\nexport interface Point {\n  /** From the left. */\n  x: number;\n  y: number;\n}',
  );
  expect(text).toContain('/**\n * How it is drawn.\n *\n * - `solid`: With a fill.\n */\nexport type Style');
  expect(text).toContain('   * The distance\n   * from the edge. * /\n   */\n  left(');
  expect(text).toContain('/** Traps. */\nexport declare function crash(');
  expect(text).toContain('/** Shapes and their sizes. */\nexport declare const shapes');

  const [m] = modules;
  expect([m.count(), m.count()]).toEqual([1, 2]);
  expect(() => m.crash()).toThrow(/unreachable/i);
  expect(() => m.count()).toThrow();
  await restart(m.default);
  expect([m.count(), m.default.count()]).toEqual([1, 2]);
});
