import { describe, expect, it } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import {
  BinaryError,
  canonicalTypes,
  decodeModule,
  FEATURES,
  isCanonicalSubtype,
  MODULE_HEADER,
  validateModule,
  Writer,
} from '../src/index.ts';

function failure(bytes, options?) {
  try {
    validateModule(bytes, options);
  } catch (error) {
    expect(error).toBeInstanceOf(BinaryError);
    return error;
  }
  throw new Error('the module was accepted');
}

describe('errors', () => {
  it('give the function, its name and the offset of the instruction', async () => {
    const bytes = await wat('(module (func) (func $area (result i32) (i32.add (i32.const 1) (f32.const 2))))');
    const error = failure(bytes);
    expect(error).toMatchObject({
      funcIndex: 1,
      funcName: 'area',
      reason: 'type mismatch: i32.add expects i32, but found f32',
    });
    expect(bytes[error.offset]).toBe(0x6a);
    expect(error.message).toContain(`in function 1 "area", at offset 0x${error.offset.toString(16)}`);
  });

  it('name a function by its export where there is no name section', async () => {
    expect(failure(await wat('(module (func (export "run") (local.get 3)))')).funcName).toBe('run');
  });

  it.each([
    ['(global i32 (i32.const 0)) (func (global.set 0 (i32.const 1)))', 'declare it as (mut i32)'],
    ['(func (drop (ref.func 0)))', '(elem declare func 0)'],
    ['(func (i32.const 1))', 'i32 left on the stack'],
    ['(func (result i32) (if (result i32) (i32.const 1) (then (i32.const 1))))', 'needs an else'],
    ['(type $s (struct)) (func (local (ref $s)) (drop (local.get 0)))', 'uninitialized local 0'],
    [
      '(func (param (ref any)) (local (ref any)) (block (local.set 1 (local.get 0))) (drop (local.get 1)))',
      'uninitialized local 1',
    ],
    ['(func (export "a")) (func (export "a"))', 'duplicate export name "a"'],
  ])('say what is wrong with %s', async (fields, reason) => {
    expect(failure(await wat(`(module ${fields})`)).reason).toContain(reason);
  });
});

describe('features', () => {
  const users = {
    signExtension: '(func (drop (i32.extend8_s (i32.const 0))))',
    saturatingFloatToInt: '(func (drop (i32.trunc_sat_f32_s (f32.const 0))))',
    multiValue: '(type (func (result i32 i32)))',
    bulkMemory: '(memory 1) (data "passive")',
    referenceTypes: '(type (func (param externref)))',
    simd: '(func (local v128))',
    relaxedSimd: '(func unreachable i8x16.relaxed_swizzle drop)',
    tailCall: '(func (return_call 0))',
    extendedConst: '(global i32 (i32.add (i32.const 1) (i32.const 2)))',
    functionReferences: '(type (func (param (ref func))))',
    gc: '(type (struct))',
    exceptions: '(func (try_table))',
    legacyExceptions: '(func try end)',
    memory64: '(memory i64 1)',
    multiMemory: '(memory 1) (memory 1)',
    threads: '(memory 1 1 shared)',
    wideArithmetic: '(func unreachable i64.add128 drop drop)',
    customPageSizes: '(memory 1 (pagesize 1))',
  };

  it.each(FEATURES)('%s is reported when used, and refused by name when off', async (feature) => {
    const bytes = await wat(`(module ${users[feature]})`);
    expect([...validateModule(bytes).features]).toEqual([feature]);
    const error = failure(bytes, { features: { [feature]: false } });
    expect(error.feature).toBe(feature);
    expect(error.message).toContain(`"${feature}"`);
  });

  it('are none for a WebAssembly 1.0 module', async () => {
    const bytes = await wat(
      '(module (memory 1) (table 1 funcref) (elem (i32.const 0) 0) (func (call_indirect (i32.const 0))))',
    );
    expect([...validateModule(bytes).features]).toEqual([]);
  });
});

describe('size limits', () => {
  const withSection = (id, write) => {
    const writer = new Writer().bytes(MODULE_HEADER).byte(id);
    return writer.nested(() => write(writer)).finish();
  };

  it.each([1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 13])('refuse a huge count in section %i before reading an item', (id) => {
    expect(failure(withSection(id, (writer) => writer.u32(0xffff_ffff))).reason).toMatch(
      /^too many .*: 4294967295, and the limit is/,
    );
    expect(failure(withSection(id, (writer) => writer.u32(99))).reason).toContain(
      '99 items are announced and 0 bytes are left',
    );
  });

  it('bound the locals of a function and of a module', async () => {
    const withLocals = (count, funcs) => {
      const writer = new Writer().bytes([...MODULE_HEADER, 1, 4, 1, 0x60, 0, 0]);
      const each = Array.from({ length: funcs });
      writer.byte(3).nested(() => writer.vector(each, () => writer.u32(0)));
      return writer
        .byte(10)
        .nested(() => writer.vector(each, () => writer.nested(() => writer.u32(1).u32(count).bytes([0x7f, 0x0b]))))
        .finish();
    };
    expect(validateModule(withLocals(50_000, 1)).module.funcs).toHaveLength(1);
    expect(failure(withLocals(0xffff_ffff, 1)).reason).toContain('too many locals in a function');
    expect(failure(withLocals(50_000, 1001)).reason).toContain('too many locals in a module');
  });

  it('bound the operand stack', async () => {
    const bytes = await wat(
      `(module (func $many (result ${'i32 '.repeat(1000)}) ${'call $many '.repeat(1001)} unreachable))`,
    );
    expect(failure(bytes, { proportional: false }).reason).toContain('too many operands on the stack');
  });
});

it('gives equivalent types one identity across modules', async () => {
  const types = async (before) => {
    const text = `(module ${before} (rec (type $a (sub (struct (field (ref null $b))))) (type $b (sub $a (struct (field (ref null $b)) (field i8))))))`;
    return canonicalTypes(decodeModule(await wat(text))).slice(-2);
  };
  const [a, b] = await types('');
  const [otherA, otherB] = await types('(type (func)) (type (struct (field (ref null 0))))');
  expect(otherA).toBe(a);
  expect(otherB).toBe(b);
  expect([isCanonicalSubtype(b, a), isCanonicalSubtype(a, b)]).toEqual([true, false]);
});
