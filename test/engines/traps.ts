import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { wat } from '../support/index.ts';

/** An instruction that traps, by the name of the case, with the code that it must give. */
const CASES = {
  unreachable: ['UnreachableCodeReached', '(unreachable)'],
  load: ['MemoryOutOfBounds', '(drop (i32.load (i32.const 65536)))'],
  fill: ['MemoryOutOfBounds', '(memory.fill (i32.const 65535) (i32.const 0) (i32.const 2))'],
  divide: ['IntegerDivisionByZero', '(drop (i32.div_u (i32.const 1) (i32.const 0)))'],
  remainder: ['IntegerDivisionByZero', '(drop (i64.rem_s (i64.const 1) (i64.const 0)))'],
  overflow: ['IntegerOverflow', '(drop (i32.div_s (i32.const 0x80000000) (i32.const -1)))'],
  truncate: ['BadConversionToInteger', '(drop (i32.trunc_f32_s (f32.const nan)))'],
  tableGet: ['TableOutOfBounds', '(drop (table.get (i32.const 2)))'],
  callOutside: ['TableOutOfBounds', '(call_indirect (i32.const 2))'],
  callNull: ['IndirectCallToNull', '(call_indirect (i32.const 1))'],
  signature: ['BadSignature', '(call_indirect (param i32) (i32.const 0) (i32.const 0))'],
  misaligned: ['HeapMisaligned', '(drop (i32.atomic.load (i32.const 1)))'],
  nullField: ['NullReference', '(drop (struct.get $pair 0 (ref.null $pair)))'],
  nullCast: ['NullReference', '(drop (ref.as_non_null (ref.null func)))'],
  element: ['ArrayOutOfBounds', '(drop (array.get $list (array.new_default $list (i32.const 1)) (i32.const 1)))'],
  cast: ['CastFailure', '(drop (ref.cast (ref $pair) (ref.i31 (i32.const 1))))'],
  recursion: ['StackOverflow', '(call $recursion_inner) (call $nothing)'],
};

export const expectedTraps = Object.fromEntries(
  Object.entries(CASES).map(([name, [code]]) => {
    const caller = name === 'recursion' ? 'recursion_inner' : name;
    return [name, { code, frames: [`${name}_inner`, caller] }];
  }),
);

/** Bundles a module of this folder, with all that it may load, as one script that sets `globalThis.subject`. */
export function bundle(file: string): string {
  const entryPoints = [fileURLToPath(new URL(file, import.meta.url))];
  return buildSync({ entryPoints, bundle: true, write: false, globalName: 'subject', logLevel: 'error' }).outputFiles[0]
    .text;
}

/** An expression whose value is a promise of the traps that `backend` gives, in the form of `expectedTraps`. */
export async function trapsExpression(backend: string): Promise<string> {
  const functions = Object.entries(CASES).map(
    ([name, [, body]]) =>
      `(func $${name}_inner ${body}) (func $${name} (export "${name}") (call $${name}_inner) (call $nothing))`,
  );
  const bytes = await wat(`(module
    (type $pair (struct (field i32))) (type $list (array i32))
    (memory 1) (table 2 funcref) (elem (i32.const 0) $nothing) (func $nothing)
    ${functions.join('\n')})`);
  return `(() => { ${bundle('traps.mjs')}; return subject.collectTraps([${bytes}], '${backend}'); })()`;
}
