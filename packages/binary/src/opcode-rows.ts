import type { Feature } from './features.ts';

/**
 * A run of consecutive opcodes: the first one's number, their names, their type and their immediates.
 *
 * In names, `{a,b}` expands as in a shell, and `-` skips an unused number. A type is `params:results` in the letters
 * i, l, f, d and v (i32, i64, f32, f64, v128); it leaves out a memory access's address, whose type is the memory's.
 * An instruction whose type depends on its immediates or operands has `*`, and a rule in `rules/`.
 * Immediates are an `Immediates` kind, or one or two index spaces.
 */
export type Run = readonly [first: number, names: string, type: string, immediates?: string];

export interface Proposal {
  feature?: Feature;
  prefix?: number;
  runs: readonly Run[];
}

const INT_COMPARE = '{eq,ne,lt_s,lt_u,gt_s,gt_u,le_s,le_u,ge_s,ge_u}';
const FLOAT_COMPARE = '{eq,ne,lt,gt,le,ge}';
const INT_BINARY = '{add,sub,mul,div_s,div_u,rem_s,rem_u,and,or,xor,shl,shr_s,shr_u,rotl,rotr}';
const FLOAT_UNARY = '{abs,neg,ceil,floor,trunc,nearest,sqrt}';
const FLOAT_BINARY = '{add,sub,mul,div,min,max,copysign}';

const readModifyWrite = (operation: string, i: number): Run[] => {
  const first = 0x1e + 7 * i;
  const [narrow, wide] = operation === 'cmpxchg' ? ['ii:i', 'll:l'] : ['i:i', 'l:l'];
  return [
    [first, `i32.atomic.rmw.${operation}`, narrow, 'memarg'],
    [first + 1, `i64.atomic.rmw.${operation}`, wide, 'memarg'],
    [first + 2, `i32.atomic.rmw{8,16}.${operation}_u`, narrow, 'memarg'],
    [first + 4, `i64.atomic.rmw{8,16,32}.${operation}_u`, wide, 'memarg'],
  ];
};

export const proposals = (): Proposal[] => [
  {
    runs: [
      [0x00, 'unreachable', '*'],
      [0x01, 'nop', ':'],
      [0x02, 'block loop if', '*', 'block'],
      [0x05, 'else - - - - - end - - - return', '*'],
      [0x0c, 'br br_if', '*', 'label'],
      [0x0e, 'br_table', '*', 'labels'],
      [0x10, 'call', '*', 'function'],
      [0x11, 'call_indirect', '*', 'type table'],
      [0x1a, 'drop select', '*'],
      [0x20, 'local.{get,set,tee}', '*', 'local'],
      [0x23, 'global.{get,set}', '*', 'global'],
      [0x28, 'i32.load - - - i32.load{8,16}_{s,u}', ':i', 'memarg'],
      [0x29, 'i64.load - - - - - - i64.load{8,16,32}_{s,u}', ':l', 'memarg'],
      [0x2a, 'f32.load', ':f', 'memarg'],
      [0x2b, 'f64.load', ':d', 'memarg'],
      [0x36, 'i32.store - - - i32.store{8,16}', 'i:', 'memarg'],
      [0x37, 'i64.store - - - - i64.store{8,16,32}', 'l:', 'memarg'],
      [0x38, 'f32.store', 'f:', 'memarg'],
      [0x39, 'f64.store', 'd:', 'memarg'],
      [0x3f, 'memory.{size,grow}', '*', 'memory'],
      [0x41, 'i32.const', ':i', 'i32'],
      [0x42, 'i64.const', ':l', 'i64'],
      [0x43, 'f32.const', ':f', 'f32'],
      [0x44, 'f64.const', ':d', 'f64'],
      [0x45, 'i32.eqz', 'i:i'],
      [0x46, `i32.${INT_COMPARE}`, 'ii:i'],
      [0x50, 'i64.eqz', 'l:i'],
      [0x51, `i64.${INT_COMPARE}`, 'll:i'],
      [0x5b, `f32.${FLOAT_COMPARE}`, 'ff:i'],
      [0x61, `f64.${FLOAT_COMPARE}`, 'dd:i'],
      [0x67, 'i32.{clz,ctz,popcnt}', 'i:i'],
      [0x6a, `i32.${INT_BINARY}`, 'ii:i'],
      [0x79, 'i64.{clz,ctz,popcnt}', 'l:l'],
      [0x7c, `i64.${INT_BINARY}`, 'll:l'],
      [0x8b, `f32.${FLOAT_UNARY}`, 'f:f'],
      [0x92, `f32.${FLOAT_BINARY}`, 'ff:f'],
      [0x99, `f64.${FLOAT_UNARY}`, 'd:d'],
      [0xa0, `f64.${FLOAT_BINARY}`, 'dd:d'],
      [0xa7, 'i32.wrap_i64', 'l:i'],
      [0xa8, 'i32.trunc_f32_{s,u}', 'f:i'],
      [0xaa, 'i32.trunc_f64_{s,u}', 'd:i'],
      [0xac, 'i64.extend_i32_{s,u}', 'i:l'],
      [0xae, 'i64.trunc_f32_{s,u}', 'f:l'],
      [0xb0, 'i64.trunc_f64_{s,u}', 'd:l'],
      [0xb2, 'f32.convert_i32_{s,u}', 'i:f'],
      [0xb4, 'f32.convert_i64_{s,u}', 'l:f'],
      [0xb6, 'f32.demote_f64', 'd:f'],
      [0xb7, 'f64.convert_i32_{s,u}', 'i:d'],
      [0xb9, 'f64.convert_i64_{s,u}', 'l:d'],
      [0xbb, 'f64.promote_f32', 'f:d'],
      [0xbc, 'i32.reinterpret_f32', 'f:i'],
      [0xbd, 'i64.reinterpret_f64', 'd:l'],
      [0xbe, 'f32.reinterpret_i32', 'i:f'],
      [0xbf, 'f64.reinterpret_i64', 'l:d'],
    ],
  },
  {
    feature: 'signExtension',
    runs: [
      [0xc0, 'i32.extend{8,16}_s', 'i:i'],
      [0xc2, 'i64.extend{8,16,32}_s', 'l:l'],
    ],
  },
  {
    feature: 'saturatingFloatToInt',
    prefix: 0xfc,
    runs: [
      [0, 'i32.trunc_sat_f32_{s,u}', 'f:i'],
      [2, 'i32.trunc_sat_f64_{s,u}', 'd:i'],
      [4, 'i64.trunc_sat_f32_{s,u}', 'f:l'],
      [6, 'i64.trunc_sat_f64_{s,u}', 'd:l'],
    ],
  },
  {
    feature: 'bulkMemory',
    prefix: 0xfc,
    runs: [
      [8, 'memory.init', '*', 'data memory'],
      [9, 'data.drop', '*', 'data'],
      [10, 'memory.copy', '*', 'memory memory'],
      [11, 'memory.fill', '*', 'memory'],
      [12, 'table.init', '*', 'element table'],
      [13, 'elem.drop', '*', 'element'],
      [14, 'table.copy', '*', 'table table'],
    ],
  },
  {
    feature: 'referenceTypes',
    runs: [
      [0x1c, 'select_t', '*', 'valTypes'],
      [0x25, 'table.{get,set}', '*', 'table'],
      [0xd0, 'ref.null', '*', 'heapType'],
      [0xd1, 'ref.is_null', '*'],
      [0xd2, 'ref.func', '*', 'function'],
    ],
  },
  { feature: 'referenceTypes', prefix: 0xfc, runs: [[15, 'table.{grow,size,fill}', '*', 'table']] },
  {
    feature: 'tailCall',
    runs: [
      [0x12, 'return_call', '*', 'function'],
      [0x13, 'return_call_indirect', '*', 'type table'],
    ],
  },
  {
    feature: 'functionReferences',
    runs: [
      [0x14, 'call_ref return_call_ref', '*', 'type'],
      [0xd4, 'ref.as_non_null', '*'],
      [0xd5, 'br_on_null br_on_non_null', '*', 'label'],
    ],
  },
  // Both forms of exceptions have `throw`, and the tag that it needs is what records the feature.
  { runs: [[0x08, 'throw', '*', 'tag']] },
  {
    feature: 'exceptions',
    runs: [
      [0x0a, 'throw_ref', '*'],
      [0x1f, 'try_table', '*', 'catches'],
    ],
  },
  {
    feature: 'legacyExceptions',
    runs: [
      [0x06, 'try', '*', 'block'],
      [0x07, 'catch', '*', 'tag'],
      [0x09, 'rethrow', '*', 'label'],
      [0x18, 'delegate', '*', 'label'],
      [0x19, 'catch_all', '*'],
    ],
  },
  { feature: 'gc', runs: [[0xd3, 'ref.eq', '*']] },
  {
    feature: 'gc',
    prefix: 0xfb,
    runs: [
      [0, 'struct.{new,new_default}', '*', 'type'],
      [2, 'struct.{get,get_s,get_u,set}', '*', 'type field'],
      [6, 'array.{new,new_default} - - - array.{get,get_s,get_u,set} - array.fill', '*', 'type'],
      [8, 'array.new_fixed', '*', 'type count'],
      [9, 'array.new_data', '*', 'type data'],
      [10, 'array.new_elem', '*', 'type element'],
      [15, 'array.len', '*'],
      [17, 'array.copy', '*', 'type type'],
      [18, 'array.init_data', '*', 'type data'],
      [19, 'array.init_elem', '*', 'type element'],
      [20, 'ref.{test,test_null,cast,cast_null}', '*', 'heapType'],
      [24, 'br_on_cast br_on_cast_fail', '*', 'cast'],
      [26, 'any.convert_extern extern.convert_any ref.i31 i31.get_{s,u}', '*'],
    ],
  },
  {
    feature: 'wideArithmetic',
    prefix: 0xfc,
    runs: [
      [19, 'i64.{add,sub}128', 'llll:ll'],
      [21, 'i64.mul_wide_{s,u}', 'll:ll'],
    ],
  },
  {
    feature: 'threads',
    prefix: 0xfe,
    runs: [
      [0, 'memory.atomic.notify', 'i:i', 'memarg'],
      [1, 'memory.atomic.wait32', 'il:i', 'memarg'],
      [2, 'memory.atomic.wait64', 'll:i', 'memarg'],
      [3, 'atomic.fence', ':', 'zero'],
      [0x10, 'i32.atomic.load - i32.atomic.load{8,16}_u', ':i', 'memarg'],
      [0x11, 'i64.atomic.load - - i64.atomic.load{8,16,32}_u', ':l', 'memarg'],
      [0x17, 'i32.atomic.store - i32.atomic.store{8,16}', 'i:', 'memarg'],
      [0x18, 'i64.atomic.store - - i64.atomic.store{8,16,32}', 'l:', 'memarg'],
      ...['add', 'sub', 'and', 'or', 'xor', 'xchg', 'cmpxchg'].flatMap(readModifyWrite),
    ],
  },
  {
    feature: 'simd',
    prefix: 0xfd,
    runs: [
      [0x00, 'v128.load v128.load{8x8,16x4,32x2}_{s,u} v128.load{8,16,32,64}_splat', ':v', 'memarg'],
      [0x0b, 'v128.store', 'v:', 'memarg'],
      [0x0c, 'v128.const', ':v', 'bytes16'],
      [0x0d, 'i8x16.shuffle', 'vv:v', 'bytes16'],
      [0x0e, 'i8x16.swizzle', 'vv:v'],
      [0x0f, '{i8x16,i16x8,i32x4}.splat', 'i:v'],
      [0x12, 'i64x2.splat', 'l:v'],
      [0x13, 'f32x4.splat', 'f:v'],
      [0x14, 'f64x2.splat', 'd:v'],
      [0x15, 'i8x16.extract_lane_{s,u} - i16x8.extract_lane_{s,u} - i32x4.extract_lane', 'v:i', 'lane'],
      [0x17, 'i8x16.replace_lane - - i16x8.replace_lane - i32x4.replace_lane', 'vi:v', 'lane'],
      [0x1d, 'i64x2.extract_lane', 'v:l', 'lane'],
      [0x1e, 'i64x2.replace_lane', 'vl:v', 'lane'],
      [0x1f, 'f32x4.extract_lane', 'v:f', 'lane'],
      [0x20, 'f32x4.replace_lane', 'vf:v', 'lane'],
      [0x21, 'f64x2.extract_lane', 'v:d', 'lane'],
      [0x22, 'f64x2.replace_lane', 'vd:v', 'lane'],
      [0x23, `{i8x16,i16x8,i32x4}.${INT_COMPARE} {f32x4,f64x2}.${FLOAT_COMPARE}`, 'vv:v'],
      [0x4d, 'v128.not', 'v:v'],
      [0x4e, 'v128.{and,andnot,or,xor}', 'vv:v'],
      [0x52, 'v128.bitselect', 'vvv:v'],
      [0x53, 'v128.any_true', 'v:i'],
      [0x54, 'v128.load{8,16,32,64}_lane', 'v:v', 'memargLane'],
      [0x58, 'v128.store{8,16,32,64}_lane', 'v:', 'memargLane'],
      [0x5c, 'v128.load{32,64}_zero', ':v', 'memarg'],
      [0x5e, 'f32x4.demote_f64x2_zero f64x2.promote_low_f32x4 i8x16.{abs,neg,popcnt}', 'v:v'],
      [0x63, 'i8x16.{all_true,bitmask}', 'v:i'],
      [0x65, 'i8x16.narrow_i16x8_{s,u}', 'vv:v'],
      [0x67, 'f32x4.{ceil,floor,trunc,nearest}', 'v:v'],
      [0x6b, 'i8x16.{shl,shr_s,shr_u}', 'vi:v'],
      [0x6e, 'i8x16.{add,sub}{,_sat_s,_sat_u} - - i8x16.{min,max}_{s,u} - i8x16.avgr_u', 'vv:v'],
      [0x74, 'f64x2.{ceil,floor} - - - - f64x2.trunc', 'v:v'],
      [0x7c, '{i16x8.extadd_pairwise_i8x16,i32x4.extadd_pairwise_i16x8}_{s,u} i16x8.{abs,neg}', 'v:v'],
      [0x82, 'i16x8.q15mulr_sat_s - - i16x8.narrow_i32x4_{s,u}', 'vv:v'],
      [0x83, 'i16x8.{all_true,bitmask}', 'v:i'],
      [0x87, 'i16x8.extend_{low,high}_i8x16_s i16x8.extend_{low,high}_i8x16_u', 'v:v'],
      [0x8b, 'i16x8.{shl,shr_s,shr_u}', 'vi:v'],
      [0x8e, 'i16x8.{add,sub}{,_sat_s,_sat_u} - i16x8.mul i16x8.{min,max}_{s,u} - i16x8.avgr_u', 'vv:v'],
      [0x94, 'f64x2.nearest', 'v:v'],
      [0x9c, 'i16x8.extmul_{low,high}_i8x16_s i16x8.extmul_{low,high}_i8x16_u', 'vv:v'],
      [0xa0, 'i32x4.{abs,neg}', 'v:v'],
      [0xa3, 'i32x4.{all_true,bitmask}', 'v:i'],
      [0xa7, 'i32x4.extend_{low,high}_i16x8_s i32x4.extend_{low,high}_i16x8_u', 'v:v'],
      [0xab, 'i32x4.{shl,shr_s,shr_u}', 'vi:v'],
      [0xae, 'i32x4.add - - i32x4.sub - - - i32x4.mul i32x4.{min,max}_{s,u} i32x4.dot_i16x8_s', 'vv:v'],
      [0xbc, 'i32x4.extmul_{low,high}_i16x8_s i32x4.extmul_{low,high}_i16x8_u', 'vv:v'],
      [0xc0, 'i64x2.{abs,neg}', 'v:v'],
      [0xc3, 'i64x2.{all_true,bitmask}', 'v:i'],
      [0xc7, 'i64x2.extend_{low,high}_i32x4_s i64x2.extend_{low,high}_i32x4_u', 'v:v'],
      [0xcb, 'i64x2.{shl,shr_s,shr_u}', 'vi:v'],
      [0xce, 'i64x2.add - - i64x2.sub - - - i64x2.{mul,eq,ne,lt_s,gt_s,le_s,ge_s}', 'vv:v'],
      [0xdc, 'i64x2.extmul_{low,high}_i32x4_s i64x2.extmul_{low,high}_i32x4_u', 'vv:v'],
      [0xe0, 'f32x4.{abs,neg} - f32x4.sqrt', 'v:v'],
      [0xe4, 'f32x4.{add,sub,mul,div,min,max,pmin,pmax}', 'vv:v'],
      [0xec, 'f64x2.{abs,neg} - f64x2.sqrt', 'v:v'],
      [0xf0, 'f64x2.{add,sub,mul,div,min,max,pmin,pmax}', 'vv:v'],
      [0xf8, '{i32x4.trunc_sat_f32x4,f32x4.convert_i32x4}_{s,u}', 'v:v'],
      [0xfc, 'i32x4.trunc_sat_f64x2_{s,u}_zero f64x2.convert_low_i32x4_{s,u}', 'v:v'],
    ],
  },
  {
    feature: 'relaxedSimd',
    prefix: 0xfd,
    runs: [
      [0x100, 'i8x16.relaxed_swizzle', 'vv:v'],
      [0x101, 'i32x4.relaxed_trunc_f32x4_{s,u} i32x4.relaxed_trunc_f64x2_{s,u}_zero', 'v:v'],
      [0x105, '{f32x4,f64x2}.relaxed_{madd,nmadd} {i8x16,i16x8,i32x4,i64x2}.relaxed_laneselect', 'vvv:v'],
      [0x10d, '{f32x4,f64x2}.relaxed_{min,max} i16x8.relaxed_{q15mulr_s,dot_i8x16_i7x16_s}', 'vv:v'],
      [0x113, 'i32x4.relaxed_dot_i8x16_i7x16_add_s', 'vvv:v'],
    ],
  },
];
