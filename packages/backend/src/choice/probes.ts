import type { Feature } from '@wasmport/binary/features';

/** For each proposal that some host lacks, the smallest module that needs it, in base64. */
export const PROBES: Partial<Record<Feature | 'js-string', string>> = {
  // (func (drop (i8x16.splat (i32.const 0))))
  simd: 'AGFzbQEAAAABBAFgAAADAgEACgkBBwBBAP0PGgs',
  // (func (param v128) (drop (i32x4.relaxed_trunc_f32x4_s (local.get 0))))
  relaxedSimd: 'AGFzbQEAAAABBQFgAXsAAwIBAAoKAQgAIAD9gQIaCw',
  // (func (return_call 0))
  tailCall: 'AGFzbQEAAAABBAFgAAADAgEACgYBBAASAAs',
  // (global i32 (i32.add (i32.const 0) (i32.const 0)))
  extendedConst: 'AGFzbQEAAAAGCQF/AEEAQQBqCw',
  // (func (param funcref) (drop (ref.as_non_null (local.get 0))))
  functionReferences: 'AGFzbQEAAAABBQFgAXAAAwIBAAoIAQYAIADUGgs',
  // (type (struct))
  gc: 'AGFzbQEAAAABAwFfAA',
  // (func (try_table))
  exceptions: 'AGFzbQEAAAABBAFgAAADAgEACggBBgAfQAALCw',
  // (func try catch_all end)
  legacyExceptions: 'AGFzbQEAAAABBAFgAAADAgEACggBBgAGQBkLCw',
  // (memory i64 0) (table i64 0 funcref)
  memory64: 'AGFzbQEAAAAEBAFwBAAFAwEEAA',
  // (memory 0) (memory 0)
  multiMemory: 'AGFzbQEAAAAFBQIAAAAA',
  // (memory 0 0 shared)
  threads: 'AGFzbQEAAAAFBAEDAAA',
  // (func (result i64 i64) (i64.mul_wide_u (i64.const 0) (i64.const 0)))
  wideArithmetic: 'AGFzbQEAAAABBgFgAAJ+fgMCAQAKCgEIAEIAQgD8Fgs',
  // (memory 0 (pagesize 1))
  customPageSizes: 'AGFzbQEAAAAFBAEIAAA',
  // (import "wasm:js-string" "cast" (func)) has the wrong type, so this one is valid only where the builtins are absent.
  'js-string': 'AGFzbQEAAAABBAFgAAACFwEOd2FzbTpqcy1zdHJpbmcEY2FzdAAA',
};
