/** A function body for each way to trap, with its code. A host may lack the feature that a body needs. */
export const TRAP_CASES = [
  ['UnreachableCodeReached', 'unreachable'],
  ['MemoryOutOfBounds', '(drop (i32.load (i32.const -1)))'],
  ['MemoryOutOfBounds', '(memory.fill (i32.const -1) (i32.const 0) (i32.const 9))'],
  ['MemoryOutOfBounds', '(memory.init $d (i32.const 0) (i32.const 0) (i32.const 99))'],
  ['IntegerDivisionByZero', '(drop (i32.div_s (i32.const 1) (i32.const 0)))'],
  ['IntegerDivisionByZero', '(drop (i64.rem_u (i64.const 1) (i64.const 0)))'],
  ['IntegerOverflow', '(drop (i32.div_s (i32.const 0x80000000) (i32.const -1)))'],
  ['BadConversionToInteger', '(drop (i32.trunc_f32_s (f32.const nan)))'],
  ['TableOutOfBounds', '(drop (table.get (i32.const 9)))'],
  ['IndirectCallToNull', '(call_indirect (i32.const 1))'],
  ['StackOverflow', '(call $inner)'],
  ['HeapMisaligned', '(drop (i32.atomic.load (i32.const 1)))'],
  ['NullReference', '(drop (ref.as_non_null (ref.null func)))'],
  ['NullReference', '(drop (array.len (ref.null $a)))'],
  ['ArrayOutOfBounds', '(drop (array.get $a (array.new_default $a (i32.const 0)) (i32.const 1)))'],
  ['MemoryOutOfBounds', '(drop (array.new_data $a $d (i32.const 0) (i32.const 99)))'],
  ['AllocationTooLarge', '(drop (array.new_default $a (i32.const -1)))'],
  ['CastFailure', '(drop (ref.cast (ref $a) (ref.i31 (i32.const 1))))'],
  // Each of these shares its message with a likelier cause on the engines that are named.
  ['BadSignature', '(call_indirect (param i32) (i32.const 0) (i32.const 0))', { v8: 'IndirectCallToNull' }],
  [
    'IntegerOverflow',
    '(drop (i32.trunc_f32_s (f32.const 1e30)))',
    { v8: 'BadConversionToInteger', jsc: 'BadConversionToInteger' },
  ],
  ['TableOutOfBounds', '(call_indirect (i32.const 9))', { spidermonkey: 'MemoryOutOfBounds' }],
  [
    'AtomicWaitNonSharedMemory',
    '(drop (memory.atomic.wait32 (i32.const 0) (i32.const 0) (i64.const 0)))',
    { jsc: 'MemoryOutOfBounds' },
  ],
];

export const trapModule = (body) => `(module ${body.includes('$a') ? '(type $a (array (mut i32)))' : ''}
  (memory 1) (table 2 funcref) (elem (i32.const 0) $inner) (data $d "x")
  (func $inner ${body}) (func (call $inner)) (func $outer (export "f") (call 1)))`;
