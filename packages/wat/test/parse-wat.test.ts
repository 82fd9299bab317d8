import { decodeModule } from '@wasmport/binary';
import { CompileError } from '@wasmport/runtime/errors';
import loadWabt from 'wabt';
import { parseWat } from 'wasmport/wat';
import { describe, expect, it } from 'vitest';

const run = async (text) => (await WebAssembly.instantiate(await parseWat(text))).instance.exports;
const failure = (text, options) => parseWat(text, options).catch((error) => error);

describe('parseWat', () => {
  it('gives bytes that run', async () => {
    const { add } = await run(
      '(func (export "add") (param i32 i32) (result i32) (i32.add (local.get 0) (local.get 1)))',
    );
    expect(add(2, 3)).toBe(5);
  });

  it('takes components', async () => {
    expect([...(await parseWat('(component)'))]).toEqual([0, 97, 115, 109, 13, 0, 1, 0]);
  });

  it('adds a source map unless told not to', async () => {
    const sections = async (options) => decodeModule(await parseWat('(func)', options)).customSections;
    expect((await sections()).map(({ name }) => name)).toEqual(['sourceMappingURL']);
    expect(await sections({ sourceMap: false })).toEqual([]);
  });

  it('leaves validation to the caller when asked', async () => {
    expect(WebAssembly.validate(await parseWat('(func i32.add)', { validate: false }))).toBe(false);
  });

  it('assembles the folded legacy try as wabt does', async () => {
    const text = `(module (tag $e (param i32))
      (func (result i32)
        (i32.add
          (try $outer (result i32)
            (do (try (result i32) (do (throw $e (i32.const 1))) (delegate $outer)))
            (catch $e) ;; (do
            (catch_all (rethrow $outer)))
          (if (result i32) (try (result i32) (do i32.const 0)) (then (i32.const 1)) (else (i32.const 2))))))`;
    const expected = (await loadWabt()).parseWat('a.wat', text, { exceptions: true }).toBinary({}).buffer;
    const body = (bytes) => [...decodeModule(bytes).funcs[0].body];
    expect(body(await parseWat(text))).toEqual(body(expected));
  });

  it('keeps characters that change the direction of text', async () => {
    expect(Object.keys(await run(';; \u202e\n(func (export "a\u202eb"))'))).toEqual(['a\u202eb']);
  });

  it.each([
    ['folded', `${'(block (result i32) '.repeat(10_000)}(i32.const 7)${')'.repeat(10_000)}`],
    ['flat', `${'block (result i32)\n'.repeat(10_000)}i32.const 7${' end'.repeat(10_000)}`],
    ['legacy try', `${'(try (result i32) (do '.repeat(3000)}(i32.const 7)${'))'.repeat(3000)}`],
  ])('takes thousands of nested blocks: %s', async (_, body) => {
    expect((await run(`(func (export "f") (result i32) ${body})`)).f()).toBe(7);
  });

  it('refuses what is not text', async () => {
    await expect(parseWat(undefined)).rejects.toMatchObject({ name: 'UsageError' });
  });
});

describe('an error', () => {
  it('tells where, what and what to do', async () => {
    const error = await failure('(module\n  (func (param $n i32)\n    get_local $n))', { file: 'src/math.wat' });
    expect(error).toBeInstanceOf(CompileError);
    expect(error).toMatchObject({ code: 'MalformedText', line: 3, column: 5 });
    expect(error.message.split('\n')).toEqual([
      'src/math.wat:3:5: `get_local` is the old name of `local.get`',
      '    3 |     get_local $n))',
      '      |     ^^^^^^^^^',
    ]);
  });

  // The arrow marks the place that the error must name.
  it.each([
    ['(func (→i32.trunc_s/f32 (f32.const 0)))', 'old name of `i32.trunc_f32_s`'],
    ['(func →i32.wrap/i64)', 'old name of `i32.wrap_i64`'],
    ['(func →i64.trunc_u:sat/f64)', 'old name of `i64.trunc_sat_f64_u`'],
    ['(func →grow_memory)', 'old name of `memory.grow`'],
    ['(table 1 →anyfunc)', 'old name of `funcref`'],
    ['(func (; é漢😀 ;) →i32.plus)', 'unknown instruction `i32.plus`'],
    ['(func call →$nowhere)', 'unknown func `$nowhere`'],
    ['(module\n→(func (nop)', '`(func` is closed'],
    ['(module (func (nop)\n(→func))', 'A `)` may be missing'],
    ['(module) →(assert_return)', '.wast script'],
    ['(module (func (export →“f”)))', 'typographic quotation mark'],
    ['(module→\u00a0(func))', 'U+00A0 is an invisible character'],
    ['(module →// note\n)', 'A comment starts with'],
    ['(module →\x1b[31m(func))', 'colour code'],
    ['(module →\0)', 'U+0000 is an invisible character'],
    ['(func $gr→ö)', 'is quoted'],
    ['→(; open', 'never closed'],
    [';; nothing→', 'only comments'],
    ['(func (try (do) (catch_all)) (try (do →oops)))', 'unknown instruction `oops`'],
  ])('places the malformed %j', async (marked, words) => {
    const error = await failure(marked.replace('→', ''));
    const before = marked.split('→')[0].split('\n');
    expect(error.message).toContain(words);
    expect(error).toMatchObject({ code: 'MalformedText', line: before.length, column: before.at(-1).length + 1 });
  });

  it.each([
    ['(import "a" "b" (func))\n(func $f (drop (→i32.add (i32.const 1) (f32.const 2))))', 'in function `f`'],
    ['(func (import "a" "b")) (func) (func\n i32.const 1\n →i64.eqz\n drop)', 'in function 2'],
    ['(func (result i32) nop\n→)', 'type mismatch'],
    ['(func (→if (f32.const 0) (then) (else)))', 'type mismatch'],
    ['(func (if (result i32) (i32.const 0) (then) (→else (i32.const 1))))', 'type mismatch'],
    ['(type $s (struct (field i32))) (func (→struct.set $s 0 (ref.null $s) (i32.const 0)))', 'immutable'],
    ['(tag $t) (func (block $l (try_table (catch $t $l) (→i32.eqz))))', 'type mismatch'],
    ['(tag $t) (func (try (do) (catch $t (@note nop) (→drop))))', 'type mismatch'],
    ['(func (export "f")) (memory 1) (func (→export "f"))', 'duplicate export name'],
    ['(global i32 (i32.const 0))\n(→global i32 (f32.const 0))', 'type mismatch'],
    ['(memory 1) (data "") (→data (i32.ctz (i32.const 0)))', '`i32.ctz` cannot stand'],
    ['(func $f (param i32)) (→start $f)', 'start function'],
    ['(import "a" "m" (→memory 2 1))', 'minimum'],
    ['(rec (type $a (sub final (struct))) (→type (sub $a (struct))))', 'final'],
  ])('places the invalid %j', async (marked, words) => {
    const error = await failure(marked.replace('→', ''));
    const before = marked.split('→')[0].split('\n');
    expect(error.message).toContain(words);
    expect(error).toMatchObject({ code: 'InvalidModule', line: before.length, column: before.at(-1).length + 1 });
  });

  it('shows only a piece of a long line, and no control characters', async () => {
    const { message } = await failure(`(func ${'nop '.repeat(5000)} (; \x1b[2J ;) oops ${'nop '.repeat(5000)})`);
    expect(message.length).toBeLessThan(400);
    expect(message).not.toContain('\x1b');
    const [, line, underline] = message.split('\n');
    expect(underline.indexOf('^^^^')).toBe(line.indexOf('oops'));
  });
});
