// Generated from the semantics table by `node packages/backend/generate/run.mjs`. Do not edit.
import * as helpers from '../semantics/helpers.ts';
import type { Machine, Operation } from './machine.ts';

/** Adds to `cold`, by their codes, the operations on vectors. */
export function addVector(machine: Machine, cold: Operation[]): void {
  const ceil = helpers.ceil;
  const f32Result = helpers.f32Result;
  const f64High = helpers.f64High;
  const f64Low = helpers.f64Low;
  const floor = helpers.floor;
  const fround = helpers.fround;
  const imul = helpers.imul;
  const max = helpers.max;
  const min = helpers.min;
  const nearest = helpers.nearest;
  const sqrt = helpers.sqrt;
  const swizzleWord = helpers.swizzleWord;
  const trunc = helpers.trunc;
  const I = machine.ints, F = machine.floats, D = machine.doubles, B = new Uint8Array(I.buffer), H = new Uint16Array(I.buffer), stack = new DataView(I.buffer);
  const F1 = machine.shifted(Float32Array, 1), F2 = machine.shifted(Float32Array, 2), F3 = machine.shifted(Float32Array, 3), I1 = machine.shifted(Int32Array, 1), I10 = machine.shifted(Int32Array, 10), I11 = machine.shifted(Int32Array, 11), I12 = machine.shifted(Int32Array, 12), I13 = machine.shifted(Int32Array, 13), I14 = machine.shifted(Int32Array, 14), I15 = machine.shifted(Int32Array, 15), I16 = machine.shifted(Int32Array, 16), I2 = machine.shifted(Int32Array, 2), I3 = machine.shifted(Int32Array, 3), I4 = machine.shifted(Int32Array, 4), I5 = machine.shifted(Int32Array, 5), I6 = machine.shifted(Int32Array, 6), I7 = machine.shifted(Int32Array, 7), I8 = machine.shifted(Int32Array, 8), I9 = machine.shifted(Int32Array, 9);
  Object.assign(cold, {
// gather16
846:(pc,fp)=>{const t0=fp<<1;const r0=H[t0+I1[pc]|0]|H[t0+I2[pc]|0]<<16;const r1=H[t0+I3[pc]|0]|H[t0+I4[pc]|0]<<16;const r2=H[t0+I5[pc]|0]|H[t0+I6[pc]|0]<<16;const r3=H[t0+I7[pc]|0]|H[t0+I8[pc]|0]<<16;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+9},
// gather8
847:(pc,fp)=>{const t0=fp<<2;const r0=B[t0+I1[pc]|0]|B[t0+I2[pc]|0]<<8|B[t0+I3[pc]|0]<<16|B[t0+I4[pc]|0]<<24;const r1=B[t0+I5[pc]|0]|B[t0+I6[pc]|0]<<8|B[t0+I7[pc]|0]<<16|B[t0+I8[pc]|0]<<24;const r2=B[t0+I9[pc]|0]|B[t0+I10[pc]|0]<<8|B[t0+I11[pc]|0]<<16|B[t0+I12[pc]|0]<<24;const r3=B[t0+I13[pc]|0]|B[t0+I14[pc]|0]<<8|B[t0+I15[pc]|0]<<16|B[t0+I16[pc]|0]<<24;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+17},
// v128.load
512:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const r0=view.getInt32(p,!0);const r1=view.getInt32(p+4,!0);const r2=view.getInt32(p+8,!0);const r3=view.getInt32(p+12,!0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.load8x8_s
513:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const t0=view.getInt32(p,!0);const t1=view.getInt32(p+4,!0);const r0=(((t0<<24>>24))&65535)|((t0<<16>>24))<<16;const r1=(((t0<<8>>24))&65535)|((t0>>24))<<16;const r2=(((t1<<24>>24))&65535)|((t1<<16>>24))<<16;const r3=(((t1<<8>>24))&65535)|((t1>>24))<<16;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.load8x8_u
514:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const t0=view.getInt32(p,!0);const t1=view.getInt32(p+4,!0);const r0=(((t0&255))&65535)|((t0>>>8&255))<<16;const r1=(((t0>>>16&255))&65535)|((t0>>>24))<<16;const r2=(((t1&255))&65535)|((t1>>>8&255))<<16;const r3=(((t1>>>16&255))&65535)|((t1>>>24))<<16;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.load16x4_s
515:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const t0=view.getInt32(p,!0);const t1=view.getInt32(p+4,!0);const r0=(t0<<16>>16)|0;const r1=(t0>>16)|0;const r2=(t1<<16>>16)|0;const r3=(t1>>16)|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.load16x4_u
516:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const t0=view.getInt32(p,!0);const t1=view.getInt32(p+4,!0);const r0=(t0&65535)|0;const r1=(t0>>>16)|0;const r2=(t1&65535)|0;const r3=(t1>>>16)|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.load32x2_s
517:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const t0=view.getInt32(p,!0);const t1=view.getInt32(p+4,!0);const r0=t0;const r1=t0>>31;const r2=t1;const r3=t1>>31;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.load32x2_u
518:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const t0=view.getInt32(p,!0);const t1=view.getInt32(p+4,!0);const r0=t0;const r1=0;const r2=t1;const r3=0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.load8_splat
519:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const t0=imul(view.getUint8(p)&255,16843009);const r0=t0;const r1=t0;const r2=t0;const r3=t0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.load16_splat
520:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const t0=imul(view.getUint16(p,!0)&65535,65537);const r0=t0;const r1=t0;const r2=t0;const r3=t0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.load32_splat
521:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const t0=view.getInt32(p,!0);const r0=t0;const r1=t0;const r2=t0;const r3=t0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.load64_splat
522:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const t0=view.getInt32(p,!0);const t1=view.getInt32(p+4,!0);const r0=t0;const r1=t1;const r2=t0;const r3=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.store
523:(pc,fp,view)=>{const $a=fp+I1[pc]|0;const p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt32(p+12,I3[$a],!0);view.setInt32(p+8,I2[$a],!0);view.setInt32(p+4,I1[$a],!0);view.setInt32(p,I[$a],!0);return pc+3},
// i8x16.swizzle
526:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];const r0=swizzleWord(a0,a1,a2,a3,I[$b]);const r1=swizzleWord(a0,a1,a2,a3,I1[$b]);const r2=swizzleWord(a0,a1,a2,a3,I2[$b]);const r3=swizzleWord(a0,a1,a2,a3,I3[$b]);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i8x16.splat
527:(pc,fp)=>{const t0=imul(I[fp+I1[pc]|0]&255,16843009);const r0=t0;const r1=t0;const r2=t0;const r3=t0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i16x8.splat
528:(pc,fp)=>{const t0=imul(I[fp+I1[pc]|0]&65535,65537);const r0=t0;const r1=t0;const r2=t0;const r3=t0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i32x4.splat
529:(pc,fp)=>{const a0=I[fp+I1[pc]|0];const r0=a0;const r1=a0;const r2=a0;const r3=a0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i64x2.splat
530:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const a1=I1[$a];const r0=a0;const r1=a1;const r2=a0;const r3=a1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i8x16.extract_lane_s
533:(pc,fp)=>{const $a=fp+I1[pc]|0;I[fp+(I[pc]>>11)|0]=stack.getInt8(($a<<2)+I2[pc]*1);return pc+3},
// i8x16.extract_lane_u
534:(pc,fp)=>{const $a=fp+I1[pc]|0;I[fp+(I[pc]>>11)|0]=stack.getUint8(($a<<2)+I2[pc]*1);return pc+3},
// i8x16.replace_lane
535:(pc,fp)=>{const $a=fp+I1[pc]|0;const $r=fp+(I[pc]>>11)|0;{const x0=I[fp+I2[pc]|0];I[$r]=I[$a];I1[$r]=I1[$a];I2[$r]=I2[$a];I3[$r]=I3[$a];stack.setInt8(($r<<2)+I3[pc]*1,x0)};return pc+4},
// i16x8.extract_lane_s
536:(pc,fp)=>{const $a=fp+I1[pc]|0;I[fp+(I[pc]>>11)|0]=stack.getInt16(($a<<2)+I2[pc]*2,!0);return pc+3},
// i16x8.extract_lane_u
537:(pc,fp)=>{const $a=fp+I1[pc]|0;I[fp+(I[pc]>>11)|0]=stack.getUint16(($a<<2)+I2[pc]*2,!0);return pc+3},
// i16x8.replace_lane
538:(pc,fp)=>{const $a=fp+I1[pc]|0;const $r=fp+(I[pc]>>11)|0;{const x0=I[fp+I2[pc]|0];I[$r]=I[$a];I1[$r]=I1[$a];I2[$r]=I2[$a];I3[$r]=I3[$a];stack.setInt16(($r<<2)+I3[pc]*2,x0,!0)};return pc+4},
// i32x4.extract_lane
539:(pc,fp)=>{const $a=fp+I1[pc]|0;I[fp+(I[pc]>>11)|0]=I[$a+I2[pc]|0];return pc+3},
// i32x4.replace_lane
540:(pc,fp)=>{const $a=fp+I1[pc]|0;const $r=fp+(I[pc]>>11)|0;{const x0=I[fp+I2[pc]|0];I[$r]=I[$a];I1[$r]=I1[$a];I2[$r]=I2[$a];I3[$r]=I3[$a];stack.setInt32(($r<<2)+I3[pc]*4,x0,!0)};return pc+4},
// i64x2.extract_lane
541:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=stack.getInt32(($a<<2)+I2[pc]*8,!0);const r1=stack.getInt32(($a<<2)+I2[pc]*8+4,!0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+3},
// i64x2.replace_lane
542:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;{const x0=I[$b],x1=I1[$b];I[$r]=I[$a];I1[$r]=I1[$a];I2[$r]=I2[$a];I3[$r]=I3[$a];stack.setInt32(($r<<2)+I3[pc]*8,x0,!0);stack.setInt32(($r<<2)+I3[pc]*8+4,x1,!0)};return pc+4},
// i8x16.eq
547:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const t0=I[$a+k]^I[$b+k];const r0=~imul(((t0&2139062143)+2139062143|t0)>>>7&16843009,255);const t1=I1[$a+k]^I1[$b+k];const r1=~imul(((t1&2139062143)+2139062143|t1)>>>7&16843009,255);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i8x16.ne
548:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const t0=I[$a+k]^I[$b+k];const r0=imul(((t0&2139062143)+2139062143|t0)>>>7&16843009,255);const t1=I1[$a+k]^I1[$b+k];const r1=imul(((t1&2139062143)+2139062143|t1)>>>7&16843009,255);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i8x16.lt_s
549:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=imul((a0&~b0|~(a0^b0|((a0|-2139062144)-(b0&2139062143))))>>>7&16843009,255);const r1=imul((a1&~b1|~(a1^b1|((a1|-2139062144)-(b1&2139062143))))>>>7&16843009,255);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i8x16.lt_u
550:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=imul((~a0&b0|~(a0^b0|((a0|-2139062144)-(b0&2139062143))))>>>7&16843009,255);const r1=imul((~a1&b1|~(a1^b1|((a1|-2139062144)-(b1&2139062143))))>>>7&16843009,255);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i8x16.gt_s
551:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=imul((b0&~a0|~(b0^a0|((b0|-2139062144)-(a0&2139062143))))>>>7&16843009,255);const r1=imul((b1&~a1|~(b1^a1|((b1|-2139062144)-(a1&2139062143))))>>>7&16843009,255);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i8x16.gt_u
552:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=imul((~b0&a0|~(b0^a0|((b0|-2139062144)-(a0&2139062143))))>>>7&16843009,255);const r1=imul((~b1&a1|~(b1^a1|((b1|-2139062144)-(a1&2139062143))))>>>7&16843009,255);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i8x16.le_s
553:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=~imul((b0&~a0|~(b0^a0|((b0|-2139062144)-(a0&2139062143))))>>>7&16843009,255);const r1=~imul((b1&~a1|~(b1^a1|((b1|-2139062144)-(a1&2139062143))))>>>7&16843009,255);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i8x16.le_u
554:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=~imul((~b0&a0|~(b0^a0|((b0|-2139062144)-(a0&2139062143))))>>>7&16843009,255);const r1=~imul((~b1&a1|~(b1^a1|((b1|-2139062144)-(a1&2139062143))))>>>7&16843009,255);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i8x16.ge_s
555:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=~imul((a0&~b0|~(a0^b0|((a0|-2139062144)-(b0&2139062143))))>>>7&16843009,255);const r1=~imul((a1&~b1|~(a1^b1|((a1|-2139062144)-(b1&2139062143))))>>>7&16843009,255);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i8x16.ge_u
556:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=~imul((~a0&b0|~(a0^b0|((a0|-2139062144)-(b0&2139062143))))>>>7&16843009,255);const r1=~imul((~a1&b1|~(a1^b1|((a1|-2139062144)-(b1&2139062143))))>>>7&16843009,255);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.eq
557:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const t0=I[$a+k]^I[$b+k];const r0=~imul(((t0&2147450879)+2147450879|t0)>>>15&65537,65535);const t1=I1[$a+k]^I1[$b+k];const r1=~imul(((t1&2147450879)+2147450879|t1)>>>15&65537,65535);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.ne
558:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const t0=I[$a+k]^I[$b+k];const r0=imul(((t0&2147450879)+2147450879|t0)>>>15&65537,65535);const t1=I1[$a+k]^I1[$b+k];const r1=imul(((t1&2147450879)+2147450879|t1)>>>15&65537,65535);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.lt_s
559:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=imul((a0&~b0|~(a0^b0|((a0|-2147450880)-(b0&2147450879))))>>>15&65537,65535);const r1=imul((a1&~b1|~(a1^b1|((a1|-2147450880)-(b1&2147450879))))>>>15&65537,65535);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.lt_u
560:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=imul((~a0&b0|~(a0^b0|((a0|-2147450880)-(b0&2147450879))))>>>15&65537,65535);const r1=imul((~a1&b1|~(a1^b1|((a1|-2147450880)-(b1&2147450879))))>>>15&65537,65535);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.gt_s
561:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=imul((b0&~a0|~(b0^a0|((b0|-2147450880)-(a0&2147450879))))>>>15&65537,65535);const r1=imul((b1&~a1|~(b1^a1|((b1|-2147450880)-(a1&2147450879))))>>>15&65537,65535);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.gt_u
562:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=imul((~b0&a0|~(b0^a0|((b0|-2147450880)-(a0&2147450879))))>>>15&65537,65535);const r1=imul((~b1&a1|~(b1^a1|((b1|-2147450880)-(a1&2147450879))))>>>15&65537,65535);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.le_s
563:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=~imul((b0&~a0|~(b0^a0|((b0|-2147450880)-(a0&2147450879))))>>>15&65537,65535);const r1=~imul((b1&~a1|~(b1^a1|((b1|-2147450880)-(a1&2147450879))))>>>15&65537,65535);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.le_u
564:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=~imul((~b0&a0|~(b0^a0|((b0|-2147450880)-(a0&2147450879))))>>>15&65537,65535);const r1=~imul((~b1&a1|~(b1^a1|((b1|-2147450880)-(a1&2147450879))))>>>15&65537,65535);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.ge_s
565:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=~imul((a0&~b0|~(a0^b0|((a0|-2147450880)-(b0&2147450879))))>>>15&65537,65535);const r1=~imul((a1&~b1|~(a1^b1|((a1|-2147450880)-(b1&2147450879))))>>>15&65537,65535);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.ge_u
566:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=~imul((~a0&b0|~(a0^b0|((a0|-2147450880)-(b0&2147450879))))>>>15&65537,65535);const r1=~imul((~a1&b1|~(a1^b1|((a1|-2147450880)-(b1&2147450879))))>>>15&65537,65535);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i32x4.eq
567:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+(I[$a]===I[$b]))|0;const r1=0-(+(I1[$a]===I1[$b]))|0;const r2=0-(+(I2[$a]===I2[$b]))|0;const r3=0-(+(I3[$a]===I3[$b]))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.ne
568:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+(I[$a]!==I[$b]))|0;const r1=0-(+(I1[$a]!==I1[$b]))|0;const r2=0-(+(I2[$a]!==I2[$b]))|0;const r3=0-(+(I3[$a]!==I3[$b]))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.lt_s
569:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+(I[$a]<I[$b]))|0;const r1=0-(+(I1[$a]<I1[$b]))|0;const r2=0-(+(I2[$a]<I2[$b]))|0;const r3=0-(+(I3[$a]<I3[$b]))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.lt_u
570:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+(I[$a]>>>0<I[$b]>>>0))|0;const r1=0-(+(I1[$a]>>>0<I1[$b]>>>0))|0;const r2=0-(+(I2[$a]>>>0<I2[$b]>>>0))|0;const r3=0-(+(I3[$a]>>>0<I3[$b]>>>0))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.gt_s
571:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+(I[$a]>I[$b]))|0;const r1=0-(+(I1[$a]>I1[$b]))|0;const r2=0-(+(I2[$a]>I2[$b]))|0;const r3=0-(+(I3[$a]>I3[$b]))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.gt_u
572:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+(I[$a]>>>0>I[$b]>>>0))|0;const r1=0-(+(I1[$a]>>>0>I1[$b]>>>0))|0;const r2=0-(+(I2[$a]>>>0>I2[$b]>>>0))|0;const r3=0-(+(I3[$a]>>>0>I3[$b]>>>0))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.le_s
573:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+(I[$a]<=I[$b]))|0;const r1=0-(+(I1[$a]<=I1[$b]))|0;const r2=0-(+(I2[$a]<=I2[$b]))|0;const r3=0-(+(I3[$a]<=I3[$b]))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.le_u
574:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+(I[$a]>>>0<=I[$b]>>>0))|0;const r1=0-(+(I1[$a]>>>0<=I1[$b]>>>0))|0;const r2=0-(+(I2[$a]>>>0<=I2[$b]>>>0))|0;const r3=0-(+(I3[$a]>>>0<=I3[$b]>>>0))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.ge_s
575:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+(I[$a]>=I[$b]))|0;const r1=0-(+(I1[$a]>=I1[$b]))|0;const r2=0-(+(I2[$a]>=I2[$b]))|0;const r3=0-(+(I3[$a]>=I3[$b]))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.ge_u
576:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+(I[$a]>>>0>=I[$b]>>>0))|0;const r1=0-(+(I1[$a]>>>0>=I1[$b]>>>0))|0;const r2=0-(+(I2[$a]>>>0>=I2[$b]>>>0))|0;const r3=0-(+(I3[$a]>>>0>=I3[$b]>>>0))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f32x4.eq
577:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+((F[$a])===(F[$b])))|0;const r1=0-(+((F1[$a])===(F1[$b])))|0;const r2=0-(+((F2[$a])===(F2[$b])))|0;const r3=0-(+((F3[$a])===(F3[$b])))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f32x4.ne
578:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+((F[$a])!==(F[$b])))|0;const r1=0-(+((F1[$a])!==(F1[$b])))|0;const r2=0-(+((F2[$a])!==(F2[$b])))|0;const r3=0-(+((F3[$a])!==(F3[$b])))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f32x4.lt
579:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+((F[$a])<(F[$b])))|0;const r1=0-(+((F1[$a])<(F1[$b])))|0;const r2=0-(+((F2[$a])<(F2[$b])))|0;const r3=0-(+((F3[$a])<(F3[$b])))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f32x4.gt
580:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+((F[$a])>(F[$b])))|0;const r1=0-(+((F1[$a])>(F1[$b])))|0;const r2=0-(+((F2[$a])>(F2[$b])))|0;const r3=0-(+((F3[$a])>(F3[$b])))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f32x4.le
581:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+((F[$a])<=(F[$b])))|0;const r1=0-(+((F1[$a])<=(F1[$b])))|0;const r2=0-(+((F2[$a])<=(F2[$b])))|0;const r3=0-(+((F3[$a])<=(F3[$b])))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f32x4.ge
582:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=0-(+((F[$a])>=(F[$b])))|0;const r1=0-(+((F1[$a])>=(F1[$b])))|0;const r2=0-(+((F2[$a])>=(F2[$b])))|0;const r3=0-(+((F3[$a])>=(F3[$b])))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.eq
583:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=0-(+((D[$a>>1])===(D[$b>>1])))|0;const r0=t0;const r1=t0;const t1=0-(+((D[$a+2>>1])===(D[$b+2>>1])))|0;const r2=t1;const r3=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.ne
584:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=0-(+((D[$a>>1])!==(D[$b>>1])))|0;const r0=t0;const r1=t0;const t1=0-(+((D[$a+2>>1])!==(D[$b+2>>1])))|0;const r2=t1;const r3=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.lt
585:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=0-(+((D[$a>>1])<(D[$b>>1])))|0;const r0=t0;const r1=t0;const t1=0-(+((D[$a+2>>1])<(D[$b+2>>1])))|0;const r2=t1;const r3=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.gt
586:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=0-(+((D[$a>>1])>(D[$b>>1])))|0;const r0=t0;const r1=t0;const t1=0-(+((D[$a+2>>1])>(D[$b+2>>1])))|0;const r2=t1;const r3=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.le
587:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=0-(+((D[$a>>1])<=(D[$b>>1])))|0;const r0=t0;const r1=t0;const t1=0-(+((D[$a+2>>1])<=(D[$b+2>>1])))|0;const r2=t1;const r3=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.ge
588:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=0-(+((D[$a>>1])>=(D[$b>>1])))|0;const r0=t0;const r1=t0;const t1=0-(+((D[$a+2>>1])>=(D[$b+2>>1])))|0;const r2=t1;const r3=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.not
589:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=~I[$a];const r1=~I1[$a];const r2=~I2[$a];const r3=~I3[$a];const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// v128.and
590:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=I[$a]&I[$b];const r1=I1[$a]&I1[$b];const r2=I2[$a]&I2[$b];const r3=I3[$a]&I3[$b];const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.andnot
591:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=I[$a]&~I[$b];const r1=I1[$a]&~I1[$b];const r2=I2[$a]&~I2[$b];const r3=I3[$a]&~I3[$b];const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.bitselect
594:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $c=fp+I3[pc]|0;const b0=I[$b];const b1=I1[$b];const b2=I2[$b];const b3=I3[$b];const r0=b0^(I[$a]^b0)&I[$c];const r1=b1^(I1[$a]^b1)&I1[$c];const r2=b2^(I2[$a]^b2)&I2[$c];const r3=b3^(I3[$a]^b3)&I3[$c];const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+4},
// v128.any_true
595:(pc,fp)=>{const $a=fp+I1[pc]|0;I[fp+(I[pc]>>11)|0]=+((I[$a]|I1[$a]|I2[$a]|I3[$a])!==0);return pc+2},
// v128.load8_lane
596:(pc,fp,view)=>{const $a=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;const p=(I[fp+I1[pc]|0]>>>0)+I3[pc];{const x0=view.getUint8(p);I[$r]=I[$a];I1[$r]=I1[$a];I2[$r]=I2[$a];I3[$r]=I3[$a];stack.setInt8(($r<<2)+I4[pc]*1,x0)};return pc+5},
// v128.load16_lane
597:(pc,fp,view)=>{const $a=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;const p=(I[fp+I1[pc]|0]>>>0)+I3[pc];{const x0=view.getUint16(p,!0);I[$r]=I[$a];I1[$r]=I1[$a];I2[$r]=I2[$a];I3[$r]=I3[$a];stack.setInt16(($r<<2)+I4[pc]*2,x0,!0)};return pc+5},
// v128.load32_lane
598:(pc,fp,view)=>{const $a=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;const p=(I[fp+I1[pc]|0]>>>0)+I3[pc];{const x0=view.getInt32(p,!0);I[$r]=I[$a];I1[$r]=I1[$a];I2[$r]=I2[$a];I3[$r]=I3[$a];stack.setInt32(($r<<2)+I4[pc]*4,x0,!0)};return pc+5},
// v128.load64_lane
599:(pc,fp,view)=>{const $a=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;const p=(I[fp+I1[pc]|0]>>>0)+I3[pc];{const x0=view.getInt32(p,!0),x1=view.getInt32(p+4,!0);I[$r]=I[$a];I1[$r]=I1[$a];I2[$r]=I2[$a];I3[$r]=I3[$a];stack.setInt32(($r<<2)+I4[pc]*8,x0,!0);stack.setInt32(($r<<2)+I4[pc]*8+4,x1,!0)};return pc+5},
// v128.store8_lane
600:(pc,fp,view)=>{const $a=fp+I1[pc]|0;const p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];{view.setInt8(p,stack.getUint8(($a<<2)+I3[pc]*1))};return pc+4},
// v128.store16_lane
601:(pc,fp,view)=>{const $a=fp+I1[pc]|0;const p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];{view.setInt16(p,stack.getUint16(($a<<2)+I3[pc]*2,!0),!0)};return pc+4},
// v128.store32_lane
602:(pc,fp,view)=>{const $a=fp+I1[pc]|0;const p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];{view.setInt32(p,stack.getInt32(($a<<2)+I3[pc]*4,!0),!0)};return pc+4},
// v128.store64_lane
603:(pc,fp,view)=>{const $a=fp+I1[pc]|0;const p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];{view.setInt32(p,stack.getInt32(($a<<2)+I3[pc]*8,!0),!0);view.setInt32(p+4,stack.getInt32(($a<<2)+I3[pc]*8+4,!0),!0)};return pc+4},
// v128.load32_zero
604:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const r0=view.getInt32(p,!0);const r1=0;const r2=0;const r3=0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// v128.load64_zero
605:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const r0=view.getInt32(p,!0);const r1=view.getInt32(p+4,!0);const r2=0;const r3=0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f32x4.demote_f64x2_zero
606:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=f32Result(D[$a>>1]);const r1=f32Result(D[$a+2>>1]);const r2=0;const r3=0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f64x2.promote_low_f32x4
607:(pc,fp)=>{const $a=fp+I1[pc]|0;const t0=F[$a];const r0=f64Low(t0);const r1=f64High(t0);const t1=F1[$a];const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i8x16.abs
608:(pc,fp)=>{const $a=fp+I1[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const t0=imul((a0)>>>7&16843009,255);const r0=(a0^t0)+(a0>>>7&16843009)|0;const t1=imul((a1)>>>7&16843009,255);const r1=(a1^t1)+(a1>>>7&16843009)|0;I[$r+k]=r0;I1[$r+k]=r1};return pc+2},
// i8x16.neg
609:(pc,fp)=>{const $a=fp+I1[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const r0=((0|-2139062144)-(a0&2139062143))^(0^~a0)&-2139062144;const r1=((0|-2139062144)-(a1&2139062143))^(0^~a1)&-2139062144;I[$r+k]=r0;I1[$r+k]=r1};return pc+2},
// i8x16.popcnt
610:(pc,fp)=>{const $a=fp+I1[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const t0=a0-(a0>>>1&1431655765)|0;const t1=(t0&858993459)+(t0>>>2&858993459);const r0=t1+(t1>>>4)&252645135;const t2=a1-(a1>>>1&1431655765)|0;const t3=(t2&858993459)+(t2>>>2&858993459);const r1=t3+(t3>>>4)&252645135;I[$r+k]=r0;I1[$r+k]=r1};return pc+2},
// i8x16.all_true
611:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];I[fp+(I[pc]>>11)|0]=+((((a0&2139062143)+2139062143|a0)&((a1&2139062143)+2139062143|a1)&((a2&2139062143)+2139062143|a2)&((a3&2139062143)+2139062143|a3)&-2139062144)===-2139062144);return pc+2},
// i8x16.bitmask
612:(pc,fp)=>{const $a=fp+I1[pc]|0;I[fp+(I[pc]>>11)|0]=imul(I[$a]&-2139062144,2113665)>>>28<<0|imul(I1[$a]&-2139062144,2113665)>>>28<<4|imul(I2[$a]&-2139062144,2113665)>>>28<<8|imul(I3[$a]&-2139062144,2113665)>>>28<<12;return pc+2},
// i8x16.narrow_i16x8_s
613:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];const b0=I[$b];const b1=I1[$b];const b2=I2[$b];const b3=I3[$b];const t0=(a0<<16>>16);const t1=(a0>>16);const t2=(a1<<16>>16);const t3=(a1>>16);const r0=((t0<-128?-128:t0>127?127:t0)&255)|((t1<-128?-128:t1>127?127:t1)&255)<<8|((t2<-128?-128:t2>127?127:t2)&255)<<16|(t3<-128?-128:t3>127?127:t3)<<24;const t4=(a2<<16>>16);const t5=(a2>>16);const t6=(a3<<16>>16);const t7=(a3>>16);const r1=((t4<-128?-128:t4>127?127:t4)&255)|((t5<-128?-128:t5>127?127:t5)&255)<<8|((t6<-128?-128:t6>127?127:t6)&255)<<16|(t7<-128?-128:t7>127?127:t7)<<24;const t8=(b0<<16>>16);const t9=(b0>>16);const t10=(b1<<16>>16);const t11=(b1>>16);const r2=((t8<-128?-128:t8>127?127:t8)&255)|((t9<-128?-128:t9>127?127:t9)&255)<<8|((t10<-128?-128:t10>127?127:t10)&255)<<16|(t11<-128?-128:t11>127?127:t11)<<24;const t12=(b2<<16>>16);const t13=(b2>>16);const t14=(b3<<16>>16);const t15=(b3>>16);const r3=((t12<-128?-128:t12>127?127:t12)&255)|((t13<-128?-128:t13>127?127:t13)&255)<<8|((t14<-128?-128:t14>127?127:t14)&255)<<16|(t15<-128?-128:t15>127?127:t15)<<24;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i8x16.narrow_i16x8_u
614:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];const b0=I[$b];const b1=I1[$b];const b2=I2[$b];const b3=I3[$b];const t0=(a0<<16>>16);const t1=(a0>>16);const t2=(a1<<16>>16);const t3=(a1>>16);const r0=((t0<0?0:t0>255?255:t0)&255)|((t1<0?0:t1>255?255:t1)&255)<<8|((t2<0?0:t2>255?255:t2)&255)<<16|(t3<0?0:t3>255?255:t3)<<24;const t4=(a2<<16>>16);const t5=(a2>>16);const t6=(a3<<16>>16);const t7=(a3>>16);const r1=((t4<0?0:t4>255?255:t4)&255)|((t5<0?0:t5>255?255:t5)&255)<<8|((t6<0?0:t6>255?255:t6)&255)<<16|(t7<0?0:t7>255?255:t7)<<24;const t8=(b0<<16>>16);const t9=(b0>>16);const t10=(b1<<16>>16);const t11=(b1>>16);const r2=((t8<0?0:t8>255?255:t8)&255)|((t9<0?0:t9>255?255:t9)&255)<<8|((t10<0?0:t10>255?255:t10)&255)<<16|(t11<0?0:t11>255?255:t11)<<24;const t12=(b2<<16>>16);const t13=(b2>>16);const t14=(b3<<16>>16);const t15=(b3>>16);const r3=((t12<0?0:t12>255?255:t12)&255)|((t13<0?0:t13>255?255:t13)&255)<<8|((t14<0?0:t14>255?255:t14)&255)<<16|(t15<0?0:t15>255?255:t15)<<24;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f32x4.ceil
615:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=f32Result((ceil((F[$a]))-0));const r1=f32Result((ceil((F1[$a]))-0));const r2=f32Result((ceil((F2[$a]))-0));const r3=f32Result((ceil((F3[$a]))-0));const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f32x4.floor
616:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=f32Result((floor((F[$a]))-0));const r1=f32Result((floor((F1[$a]))-0));const r2=f32Result((floor((F2[$a]))-0));const r3=f32Result((floor((F3[$a]))-0));const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f32x4.trunc
617:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=f32Result((trunc((F[$a]))-0));const r1=f32Result((trunc((F1[$a]))-0));const r2=f32Result((trunc((F2[$a]))-0));const r3=f32Result((trunc((F3[$a]))-0));const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f32x4.nearest
618:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=f32Result((nearest((F[$a]))));const r1=f32Result((nearest((F1[$a]))));const r2=f32Result((nearest((F2[$a]))));const r3=f32Result((nearest((F3[$a]))));const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i8x16.shl
619:(pc,fp)=>{const $a=fp+I1[pc]|0;const b0=I[fp+I2[pc]|0];const r0=(I[$a]&imul(255>>(b0&7),16843009))<<(b0&7);const r1=(I1[$a]&imul(255>>(b0&7),16843009))<<(b0&7);const r2=(I2[$a]&imul(255>>(b0&7),16843009))<<(b0&7);const r3=(I3[$a]&imul(255>>(b0&7),16843009))<<(b0&7);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i8x16.shr_s
620:(pc,fp)=>{const $a=fp+I1[pc]|0;const b0=I[fp+I2[pc]|0];const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=1){const a0=I[$a+k];I[$r+k]=a0>>>(b0&7)&imul(255>>(b0&7),16843009)|imul((a0)>>>7&16843009,255)&~imul(255>>(b0&7),16843009)};return pc+3},
// i8x16.shr_u
621:(pc,fp)=>{const $a=fp+I1[pc]|0;const b0=I[fp+I2[pc]|0];const r0=I[$a]>>>(b0&7)&imul(255>>(b0&7),16843009);const r1=I1[$a]>>>(b0&7)&imul(255>>(b0&7),16843009);const r2=I2[$a]>>>(b0&7)&imul(255>>(b0&7),16843009);const r3=I3[$a]>>>(b0&7)&imul(255>>(b0&7),16843009);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i8x16.add
622:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=(a0&2139062143)+(b0&2139062143)^(a0^b0)&-2139062144;const r1=(a1&2139062143)+(b1&2139062143)^(a1^b1)&-2139062144;I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i8x16.add_sat_s
623:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=1){const a0=I[$a+k];const b0=I[$b+k];const t0=(a0&2139062143)+(b0&2139062143)^(a0^b0)&-2139062144;I[$r+k]=t0^((imul((a0)>>>7&16843009,255)^2139062143)^t0)&imul((~(a0^b0)&(a0^t0))>>>7&16843009,255)};return pc+3},
// i8x16.add_sat_u
624:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=1){const a0=I[$a+k];const b0=I[$b+k];const t0=(a0&2139062143)+(b0&2139062143)^(a0^b0)&-2139062144;I[$r+k]=t0|imul((a0&b0|(a0|b0)&~t0)>>>7&16843009,255)};return pc+3},
// i8x16.sub
625:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=((a0|-2139062144)-(b0&2139062143))^(a0^~b0)&-2139062144;const r1=((a1|-2139062144)-(b1&2139062143))^(a1^~b1)&-2139062144;I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i8x16.sub_sat_s
626:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=1){const a0=I[$a+k];const b0=I[$b+k];const t0=((a0|-2139062144)-(b0&2139062143))^(a0^~b0)&-2139062144;I[$r+k]=t0^((imul((a0)>>>7&16843009,255)^2139062143)^t0)&imul(((a0^b0)&(a0^t0))>>>7&16843009,255)};return pc+3},
// i8x16.sub_sat_u
627:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=1){const a0=I[$a+k];const b0=I[$b+k];I[$r+k]=(((a0|-2139062144)-(b0&2139062143))^(a0^~b0)&-2139062144)&~imul((~a0&b0|~(a0^b0|((a0|-2139062144)-(b0&2139062143))))>>>7&16843009,255)};return pc+3},
// f64x2.ceil
628:(pc,fp)=>{const $a=fp+I1[pc]|0;const t0=(ceil((D[$a>>1]))-0);const r0=f64Low(t0);const r1=f64High(t0);const t1=(ceil((D[$a+2>>1]))-0);const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f64x2.floor
629:(pc,fp)=>{const $a=fp+I1[pc]|0;const t0=(floor((D[$a>>1]))-0);const r0=f64Low(t0);const r1=f64High(t0);const t1=(floor((D[$a+2>>1]))-0);const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i8x16.min_s
630:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=b0^(a0^b0)&imul((a0&~b0|~(a0^b0|((a0|-2139062144)-(b0&2139062143))))>>>7&16843009,255);const r1=b1^(a1^b1)&imul((a1&~b1|~(a1^b1|((a1|-2139062144)-(b1&2139062143))))>>>7&16843009,255);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i8x16.min_u
631:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=b0^(a0^b0)&imul((~a0&b0|~(a0^b0|((a0|-2139062144)-(b0&2139062143))))>>>7&16843009,255);const r1=b1^(a1^b1)&imul((~a1&b1|~(a1^b1|((a1|-2139062144)-(b1&2139062143))))>>>7&16843009,255);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i8x16.max_s
632:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=a0^(b0^a0)&imul((a0&~b0|~(a0^b0|((a0|-2139062144)-(b0&2139062143))))>>>7&16843009,255);const r1=a1^(b1^a1)&imul((a1&~b1|~(a1^b1|((a1|-2139062144)-(b1&2139062143))))>>>7&16843009,255);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i8x16.max_u
633:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=a0^(b0^a0)&imul((~a0&b0|~(a0^b0|((a0|-2139062144)-(b0&2139062143))))>>>7&16843009,255);const r1=a1^(b1^a1)&imul((~a1&b1|~(a1^b1|((a1|-2139062144)-(b1&2139062143))))>>>7&16843009,255);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// f64x2.trunc
634:(pc,fp)=>{const $a=fp+I1[pc]|0;const t0=(trunc((D[$a>>1]))-0);const r0=f64Low(t0);const r1=f64High(t0);const t1=(trunc((D[$a+2>>1]))-0);const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i8x16.avgr_u
635:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];const b0=I[$b];const b1=I1[$b];const b2=I2[$b];const b3=I3[$b];const r0=(a0|b0)-((a0^b0)>>>1&2139062143)|0;const r1=(a1|b1)-((a1^b1)>>>1&2139062143)|0;const r2=(a2|b2)-((a2^b2)>>>1&2139062143)|0;const r3=(a3|b3)-((a3^b3)>>>1&2139062143)|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i16x8.extadd_pairwise_i8x16_s
636:(pc,fp)=>{const $a=fp+I1[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const r0=(((a0<<24>>24)+(a0<<16>>24))&65535)|((a0<<8>>24)+(a0>>24))<<16;const r1=(((a1<<24>>24)+(a1<<16>>24))&65535)|((a1<<8>>24)+(a1>>24))<<16;I[$r+k]=r0;I1[$r+k]=r1};return pc+2},
// i16x8.extadd_pairwise_i8x16_u
637:(pc,fp)=>{const $a=fp+I1[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const r0=(((a0&255)+(a0>>>8&255))&65535)|((a0>>>16&255)+(a0>>>24))<<16;const r1=(((a1&255)+(a1>>>8&255))&65535)|((a1>>>16&255)+(a1>>>24))<<16;I[$r+k]=r0;I1[$r+k]=r1};return pc+2},
// i32x4.extadd_pairwise_i16x8_s
638:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];const r0=(a0<<16>>16)+(a0>>16)|0;const r1=(a1<<16>>16)+(a1>>16)|0;const r2=(a2<<16>>16)+(a2>>16)|0;const r3=(a3<<16>>16)+(a3>>16)|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i32x4.extadd_pairwise_i16x8_u
639:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];const r0=(a0&65535)+(a0>>>16)|0;const r1=(a1&65535)+(a1>>>16)|0;const r2=(a2&65535)+(a2>>>16)|0;const r3=(a3&65535)+(a3>>>16)|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i16x8.abs
640:(pc,fp)=>{const $a=fp+I1[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const t0=imul((a0)>>>15&65537,65535);const r0=(a0^t0)+(a0>>>15&65537)|0;const t1=imul((a1)>>>15&65537,65535);const r1=(a1^t1)+(a1>>>15&65537)|0;I[$r+k]=r0;I1[$r+k]=r1};return pc+2},
// i16x8.neg
641:(pc,fp)=>{const $a=fp+I1[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const r0=(0&65535)-(a0&65535)&65535|((0&-65536)-(a0&-65536)|0);const r1=(0&65535)-(a1&65535)&65535|((0&-65536)-(a1&-65536)|0);I[$r+k]=r0;I1[$r+k]=r1};return pc+2},
// i16x8.q15mulr_sat_s
642:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=1){const a0=I[$a+k];const b0=I[$b+k];const t0=imul((a0<<16>>16),(b0<<16>>16))+16384>>15;const t1=imul((a0>>16),(b0>>16))+16384>>15;I[$r+k]=((t0<-32768?-32768:t0>32767?32767:t0)&65535)|(t1<-32768?-32768:t1>32767?32767:t1)<<16};return pc+3},
// i16x8.all_true
643:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];I[fp+(I[pc]>>11)|0]=+((((a0&2147450879)+2147450879|a0)&((a1&2147450879)+2147450879|a1)&((a2&2147450879)+2147450879|a2)&((a3&2147450879)+2147450879|a3)&-2147450880)===-2147450880);return pc+2},
// i16x8.bitmask
644:(pc,fp)=>{const $a=fp+I1[pc]|0;I[fp+(I[pc]>>11)|0]=imul(I[$a]&-2147450880,32769)>>>30<<0|imul(I1[$a]&-2147450880,32769)>>>30<<2|imul(I2[$a]&-2147450880,32769)>>>30<<4|imul(I3[$a]&-2147450880,32769)>>>30<<6;return pc+2},
// i16x8.narrow_i32x4_s
645:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=I[$a];const t1=I1[$a];const r0=((t0<-32768?-32768:t0>32767?32767:t0)&65535)|(t1<-32768?-32768:t1>32767?32767:t1)<<16;const t2=I2[$a];const t3=I3[$a];const r1=((t2<-32768?-32768:t2>32767?32767:t2)&65535)|(t3<-32768?-32768:t3>32767?32767:t3)<<16;const t4=I[$b];const t5=I1[$b];const r2=((t4<-32768?-32768:t4>32767?32767:t4)&65535)|(t5<-32768?-32768:t5>32767?32767:t5)<<16;const t6=I2[$b];const t7=I3[$b];const r3=((t6<-32768?-32768:t6>32767?32767:t6)&65535)|(t7<-32768?-32768:t7>32767?32767:t7)<<16;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i16x8.narrow_i32x4_u
646:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=I[$a];const t1=I1[$a];const r0=((t0<0?0:t0>65535?65535:t0)&65535)|(t1<0?0:t1>65535?65535:t1)<<16;const t2=I2[$a];const t3=I3[$a];const r1=((t2<0?0:t2>65535?65535:t2)&65535)|(t3<0?0:t3>65535?65535:t3)<<16;const t4=I[$b];const t5=I1[$b];const r2=((t4<0?0:t4>65535?65535:t4)&65535)|(t5<0?0:t5>65535?65535:t5)<<16;const t6=I2[$b];const t7=I3[$b];const r3=((t6<0?0:t6>65535?65535:t6)&65535)|(t7<0?0:t7>65535?65535:t7)<<16;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i16x8.extend_low_i8x16_s
647:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const a1=I1[$a];const r0=(((a0<<24>>24))&65535)|((a0<<16>>24))<<16;const r1=(((a0<<8>>24))&65535)|((a0>>24))<<16;const r2=(((a1<<24>>24))&65535)|((a1<<16>>24))<<16;const r3=(((a1<<8>>24))&65535)|((a1>>24))<<16;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i16x8.extend_high_i8x16_s
648:(pc,fp)=>{const $a=fp+I1[pc]|0;const a2=I2[$a];const a3=I3[$a];const r0=(((a2<<24>>24))&65535)|((a2<<16>>24))<<16;const r1=(((a2<<8>>24))&65535)|((a2>>24))<<16;const r2=(((a3<<24>>24))&65535)|((a3<<16>>24))<<16;const r3=(((a3<<8>>24))&65535)|((a3>>24))<<16;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i16x8.extend_low_i8x16_u
649:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const a1=I1[$a];const r0=(((a0&255))&65535)|((a0>>>8&255))<<16;const r1=(((a0>>>16&255))&65535)|((a0>>>24))<<16;const r2=(((a1&255))&65535)|((a1>>>8&255))<<16;const r3=(((a1>>>16&255))&65535)|((a1>>>24))<<16;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i16x8.extend_high_i8x16_u
650:(pc,fp)=>{const $a=fp+I1[pc]|0;const a2=I2[$a];const a3=I3[$a];const r0=(((a2&255))&65535)|((a2>>>8&255))<<16;const r1=(((a2>>>16&255))&65535)|((a2>>>24))<<16;const r2=(((a3&255))&65535)|((a3>>>8&255))<<16;const r3=(((a3>>>16&255))&65535)|((a3>>>24))<<16;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i16x8.shl
651:(pc,fp)=>{const $a=fp+I1[pc]|0;const b0=I[fp+I2[pc]|0];const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const r0=(a0&65535)<<(b0&15)&65535|(a0&-65536)<<(b0&15);const r1=(a1&65535)<<(b0&15)&65535|(a1&-65536)<<(b0&15);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.shr_s
652:(pc,fp)=>{const $a=fp+I1[pc]|0;const b0=I[fp+I2[pc]|0];const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const r0=a0<<16>>(b0&15)>>>16|(a0&-65536)>>(b0&15)&-65536;const r1=a1<<16>>(b0&15)>>>16|(a1&-65536)>>(b0&15)&-65536;I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.shr_u
653:(pc,fp)=>{const $a=fp+I1[pc]|0;const b0=I[fp+I2[pc]|0];const r0=I[$a]>>>(b0&15)&imul(65535>>(b0&15),65537);const r1=I1[$a]>>>(b0&15)&imul(65535>>(b0&15),65537);const r2=I2[$a]>>>(b0&15)&imul(65535>>(b0&15),65537);const r3=I3[$a]>>>(b0&15)&imul(65535>>(b0&15),65537);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i16x8.add_sat_s
655:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=1){const a0=I[$a+k];const b0=I[$b+k];const t0=(a0&65535)+(b0&65535)&65535|((a0&-65536)+(b0&-65536)|0);I[$r+k]=t0^((imul((a0)>>>15&65537,65535)^2147450879)^t0)&imul((~(a0^b0)&(a0^t0))>>>15&65537,65535)};return pc+3},
// i16x8.add_sat_u
656:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=1){const a0=I[$a+k];const b0=I[$b+k];const t0=(a0&65535)+(b0&65535)&65535|((a0&-65536)+(b0&-65536)|0);I[$r+k]=t0|imul((a0&b0|(a0|b0)&~t0)>>>15&65537,65535)};return pc+3},
// i16x8.sub_sat_s
658:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=1){const a0=I[$a+k];const b0=I[$b+k];const t0=(a0&65535)-(b0&65535)&65535|((a0&-65536)-(b0&-65536)|0);I[$r+k]=t0^((imul((a0)>>>15&65537,65535)^2147450879)^t0)&imul(((a0^b0)&(a0^t0))>>>15&65537,65535)};return pc+3},
// i16x8.sub_sat_u
659:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=1){const a0=I[$a+k];const b0=I[$b+k];I[$r+k]=((a0&65535)-(b0&65535)&65535|((a0&-65536)-(b0&-65536)|0))&~imul((~a0&b0|~(a0^b0|((a0|-2147450880)-(b0&2147450879))))>>>15&65537,65535)};return pc+3},
// f64x2.nearest
660:(pc,fp)=>{const $a=fp+I1[pc]|0;const t0=(nearest((D[$a>>1])));const r0=f64Low(t0);const r1=f64High(t0);const t1=(nearest((D[$a+2>>1])));const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i16x8.mul
661:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=imul(a0&65535,b0&65535)&65535|imul(a0&-65536,b0>>16);const r1=imul(a1&65535,b1&65535)&65535|imul(a1&-65536,b1>>16);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.min_s
662:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=b0^(a0^b0)&imul((a0&~b0|~(a0^b0|((a0|-2147450880)-(b0&2147450879))))>>>15&65537,65535);const r1=b1^(a1^b1)&imul((a1&~b1|~(a1^b1|((a1|-2147450880)-(b1&2147450879))))>>>15&65537,65535);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.min_u
663:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=b0^(a0^b0)&imul((~a0&b0|~(a0^b0|((a0|-2147450880)-(b0&2147450879))))>>>15&65537,65535);const r1=b1^(a1^b1)&imul((~a1&b1|~(a1^b1|((a1|-2147450880)-(b1&2147450879))))>>>15&65537,65535);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.max_s
664:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=a0^(b0^a0)&imul((a0&~b0|~(a0^b0|((a0|-2147450880)-(b0&2147450879))))>>>15&65537,65535);const r1=a1^(b1^a1)&imul((a1&~b1|~(a1^b1|((a1|-2147450880)-(b1&2147450879))))>>>15&65537,65535);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.max_u
665:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=a0^(b0^a0)&imul((~a0&b0|~(a0^b0|((a0|-2147450880)-(b0&2147450879))))>>>15&65537,65535);const r1=a1^(b1^a1)&imul((~a1&b1|~(a1^b1|((a1|-2147450880)-(b1&2147450879))))>>>15&65537,65535);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i16x8.avgr_u
667:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];const b0=I[$b];const b1=I1[$b];const b2=I2[$b];const b3=I3[$b];const r0=(a0|b0)-((a0^b0)>>>1&2147450879)|0;const r1=(a1|b1)-((a1^b1)>>>1&2147450879)|0;const r2=(a2|b2)-((a2^b2)>>>1&2147450879)|0;const r3=(a3|b3)-((a3^b3)>>>1&2147450879)|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i16x8.extmul_low_i8x16_s
668:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const b0=I[$b];const b1=I1[$b];const r0=(((imul(((a0<<24>>24)),((b0<<24>>24)))))&65535)|((imul(((a0<<16>>24)),((b0<<16>>24)))))<<16;const r1=(((imul(((a0<<8>>24)),((b0<<8>>24)))))&65535)|((imul(((a0>>24)),((b0>>24)))))<<16;const r2=(((imul(((a1<<24>>24)),((b1<<24>>24)))))&65535)|((imul(((a1<<16>>24)),((b1<<16>>24)))))<<16;const r3=(((imul(((a1<<8>>24)),((b1<<8>>24)))))&65535)|((imul(((a1>>24)),((b1>>24)))))<<16;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i16x8.extmul_high_i8x16_s
669:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a2=I2[$a];const a3=I3[$a];const b2=I2[$b];const b3=I3[$b];const r0=(((imul(((a2<<24>>24)),((b2<<24>>24)))))&65535)|((imul(((a2<<16>>24)),((b2<<16>>24)))))<<16;const r1=(((imul(((a2<<8>>24)),((b2<<8>>24)))))&65535)|((imul(((a2>>24)),((b2>>24)))))<<16;const r2=(((imul(((a3<<24>>24)),((b3<<24>>24)))))&65535)|((imul(((a3<<16>>24)),((b3<<16>>24)))))<<16;const r3=(((imul(((a3<<8>>24)),((b3<<8>>24)))))&65535)|((imul(((a3>>24)),((b3>>24)))))<<16;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i16x8.extmul_low_i8x16_u
670:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const b0=I[$b];const b1=I1[$b];const r0=(((imul(((a0&255)),((b0&255)))))&65535)|((imul(((a0>>>8&255)),((b0>>>8&255)))))<<16;const r1=(((imul(((a0>>>16&255)),((b0>>>16&255)))))&65535)|((imul(((a0>>>24)),((b0>>>24)))))<<16;const r2=(((imul(((a1&255)),((b1&255)))))&65535)|((imul(((a1>>>8&255)),((b1>>>8&255)))))<<16;const r3=(((imul(((a1>>>16&255)),((b1>>>16&255)))))&65535)|((imul(((a1>>>24)),((b1>>>24)))))<<16;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i16x8.extmul_high_i8x16_u
671:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a2=I2[$a];const a3=I3[$a];const b2=I2[$b];const b3=I3[$b];const r0=(((imul(((a2&255)),((b2&255)))))&65535)|((imul(((a2>>>8&255)),((b2>>>8&255)))))<<16;const r1=(((imul(((a2>>>16&255)),((b2>>>16&255)))))&65535)|((imul(((a2>>>24)),((b2>>>24)))))<<16;const r2=(((imul(((a3&255)),((b3&255)))))&65535)|((imul(((a3>>>8&255)),((b3>>>8&255)))))<<16;const r3=(((imul(((a3>>>16&255)),((b3>>>16&255)))))&65535)|((imul(((a3>>>24)),((b3>>>24)))))<<16;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.abs
672:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];const r0=(a0^a0>>31)-(a0>>31)|0;const r1=(a1^a1>>31)-(a1>>31)|0;const r2=(a2^a2>>31)-(a2>>31)|0;const r3=(a3^a3>>31)-(a3>>31)|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i32x4.neg
673:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=0-I[$a]|0;const r1=0-I1[$a]|0;const r2=0-I2[$a]|0;const r3=0-I3[$a]|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i32x4.all_true
675:(pc,fp)=>{const $a=fp+I1[pc]|0;I[fp+(I[pc]>>11)|0]=+(I[$a]!==0&&I1[$a]!==0&&I2[$a]!==0&&I3[$a]!==0);return pc+2},
// i32x4.bitmask
676:(pc,fp)=>{const $a=fp+I1[pc]|0;I[fp+(I[pc]>>11)|0]=I[$a]>>>31|I1[$a]>>>31<<1|I2[$a]>>>31<<2|I3[$a]>>>31<<3;return pc+2},
// i32x4.extend_low_i16x8_s
679:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const a1=I1[$a];const r0=(a0<<16>>16)|0;const r1=(a0>>16)|0;const r2=(a1<<16>>16)|0;const r3=(a1>>16)|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i32x4.extend_high_i16x8_s
680:(pc,fp)=>{const $a=fp+I1[pc]|0;const a2=I2[$a];const a3=I3[$a];const r0=(a2<<16>>16)|0;const r1=(a2>>16)|0;const r2=(a3<<16>>16)|0;const r3=(a3>>16)|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i32x4.extend_low_i16x8_u
681:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const a1=I1[$a];const r0=(a0&65535)|0;const r1=(a0>>>16)|0;const r2=(a1&65535)|0;const r3=(a1>>>16)|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i32x4.extend_high_i16x8_u
682:(pc,fp)=>{const $a=fp+I1[pc]|0;const a2=I2[$a];const a3=I3[$a];const r0=(a2&65535)|0;const r1=(a2>>>16)|0;const r2=(a3&65535)|0;const r3=(a3>>>16)|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i32x4.shl
683:(pc,fp)=>{const $a=fp+I1[pc]|0;const b0=I[fp+I2[pc]|0];const r0=(I[$a]<<b0);const r1=(I1[$a]<<b0);const r2=(I2[$a]<<b0);const r3=(I3[$a]<<b0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.shr_s
684:(pc,fp)=>{const $a=fp+I1[pc]|0;const b0=I[fp+I2[pc]|0];const r0=(I[$a]>>b0);const r1=(I1[$a]>>b0);const r2=(I2[$a]>>b0);const r3=(I3[$a]>>b0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.shr_u
685:(pc,fp)=>{const $a=fp+I1[pc]|0;const b0=I[fp+I2[pc]|0];const r0=(I[$a]>>>b0|0);const r1=(I1[$a]>>>b0|0);const r2=(I2[$a]>>>b0|0);const r3=(I3[$a]>>>b0|0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.sub
689:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=(I[$a]-I[$b]|0);const r1=(I1[$a]-I1[$b]|0);const r2=(I2[$a]-I2[$b]|0);const r3=(I3[$a]-I3[$b]|0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.mul
693:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=(imul(I[$a],I[$b]));const r1=(imul(I1[$a],I1[$b]));const r2=(imul(I2[$a],I2[$b]));const r3=(imul(I3[$a],I3[$b]));const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.min_s
694:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];const b0=I[$b];const b1=I1[$b];const b2=I2[$b];const b3=I3[$b];const r0=(+(a0<b0))?a0:b0;const r1=(+(a1<b1))?a1:b1;const r2=(+(a2<b2))?a2:b2;const r3=(+(a3<b3))?a3:b3;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.min_u
695:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];const b0=I[$b];const b1=I1[$b];const b2=I2[$b];const b3=I3[$b];const r0=(+(a0>>>0<b0>>>0))?a0:b0;const r1=(+(a1>>>0<b1>>>0))?a1:b1;const r2=(+(a2>>>0<b2>>>0))?a2:b2;const r3=(+(a3>>>0<b3>>>0))?a3:b3;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.max_s
696:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];const b0=I[$b];const b1=I1[$b];const b2=I2[$b];const b3=I3[$b];const r0=(+(a0>b0))?a0:b0;const r1=(+(a1>b1))?a1:b1;const r2=(+(a2>b2))?a2:b2;const r3=(+(a3>b3))?a3:b3;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.max_u
697:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];const b0=I[$b];const b1=I1[$b];const b2=I2[$b];const b3=I3[$b];const r0=(+(a0>>>0>b0>>>0))?a0:b0;const r1=(+(a1>>>0>b1>>>0))?a1:b1;const r2=(+(a2>>>0>b2>>>0))?a2:b2;const r3=(+(a3>>>0>b3>>>0))?a3:b3;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.dot_i16x8_s
698:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const a1=I1[$a+k];const b0=I[$b+k];const b1=I1[$b+k];const r0=imul((a0<<16>>16),(b0<<16>>16))+imul((a0>>16),(b0>>16))|0;const r1=imul((a1<<16>>16),(b1<<16>>16))+imul((a1>>16),(b1>>16))|0;I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i32x4.extmul_low_i16x8_s
700:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const b0=I[$b];const b1=I1[$b];const r0=(imul(((a0<<16>>16)),((b0<<16>>16))))|0;const r1=(imul(((a0>>16)),((b0>>16))))|0;const r2=(imul(((a1<<16>>16)),((b1<<16>>16))))|0;const r3=(imul(((a1>>16)),((b1>>16))))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.extmul_high_i16x8_s
701:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a2=I2[$a];const a3=I3[$a];const b2=I2[$b];const b3=I3[$b];const r0=(imul(((a2<<16>>16)),((b2<<16>>16))))|0;const r1=(imul(((a2>>16)),((b2>>16))))|0;const r2=(imul(((a3<<16>>16)),((b3<<16>>16))))|0;const r3=(imul(((a3>>16)),((b3>>16))))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.extmul_low_i16x8_u
702:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const b0=I[$b];const b1=I1[$b];const r0=(imul(((a0&65535)),((b0&65535))))|0;const r1=(imul(((a0>>>16)),((b0>>>16))))|0;const r2=(imul(((a1&65535)),((b1&65535))))|0;const r3=(imul(((a1>>>16)),((b1>>>16))))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.extmul_high_i16x8_u
703:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a2=I2[$a];const a3=I3[$a];const b2=I2[$b];const b3=I3[$b];const r0=(imul(((a2&65535)),((b2&65535))))|0;const r1=(imul(((a2>>>16)),((b2>>>16))))|0;const r2=(imul(((a3&65535)),((b3&65535))))|0;const r3=(imul(((a3>>>16)),((b3>>>16))))|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.abs
704:(pc,fp)=>{const $a=fp+I1[pc]|0;const a1=I1[$a];const a3=I3[$a];const t0=a1>>31;const t1=I[$a]^t0;const r0=(t1-t0|0);const r1=((a1^t0)-t0-+(t1>>>0<t0>>>0)|0);const t2=a3>>31;const t3=I2[$a]^t2;const r2=(t3-t2|0);const r3=((a3^t2)-t2-+(t3>>>0<t2>>>0)|0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i64x2.neg
705:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const a2=I2[$a];const r0=(0-a0|0);const r1=(0-I1[$a]-+(0>>>0<a0>>>0)|0);const r2=(0-a2|0);const r3=(0-I3[$a]-+(0>>>0<a2>>>0)|0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i64x2.all_true
707:(pc,fp)=>{const $a=fp+I1[pc]|0;I[fp+(I[pc]>>11)|0]=+((I[$a]|I1[$a])!==0&&(I2[$a]|I3[$a])!==0);return pc+2},
// i64x2.bitmask
708:(pc,fp)=>{const $a=fp+I1[pc]|0;I[fp+(I[pc]>>11)|0]=I1[$a]>>>31|I3[$a]>>>31<<1;return pc+2},
// i64x2.extend_low_i32x4_s
711:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const a1=I1[$a];const r0=a0;const r1=a0>>31;const r2=a1;const r3=a1>>31;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i64x2.extend_high_i32x4_s
712:(pc,fp)=>{const $a=fp+I1[pc]|0;const a2=I2[$a];const a3=I3[$a];const r0=a2;const r1=a2>>31;const r2=a3;const r3=a3>>31;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i64x2.extend_low_i32x4_u
713:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=I[$a];const r1=0;const r2=I1[$a];const r3=0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i64x2.extend_high_i32x4_u
714:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=I2[$a];const r1=0;const r2=I3[$a];const r3=0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i64x2.shl
715:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const a2=I2[$a];const b0=I[fp+I2[pc]|0];const r0=(b0&32?0:a0<<b0);const r1=(b0&32?a0<<b0:I1[$a]<<b0|a0>>>1>>>~b0);const r2=(b0&32?0:a2<<b0);const r3=(b0&32?a2<<b0:I3[$a]<<b0|a2>>>1>>>~b0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.shr_s
716:(pc,fp)=>{const $a=fp+I1[pc]|0;const a1=I1[$a];const a3=I3[$a];const b0=I[fp+I2[pc]|0];const r0=(b0&32?a1>>b0:I[$a]>>>b0|a1<<1<<~b0);const r1=(b0&32?a1>>31:a1>>b0);const r2=(b0&32?a3>>b0:I2[$a]>>>b0|a3<<1<<~b0);const r3=(b0&32?a3>>31:a3>>b0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.shr_u
717:(pc,fp)=>{const $a=fp+I1[pc]|0;const a1=I1[$a];const a3=I3[$a];const b0=I[fp+I2[pc]|0];const r0=(b0&32?a1>>>b0|0:I[$a]>>>b0|a1<<1<<~b0);const r1=(b0&32?0:a1>>>b0|0);const r2=(b0&32?a3>>>b0|0:I2[$a]>>>b0|a3<<1<<~b0);const r3=(b0&32?0:a3>>>b0|0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.add
718:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const b0=I[$b];const b2=I2[$b];const t0=I[$a]+b0|0;const r0=(t0);const r1=(I1[$a]+I1[$b]+ +(t0>>>0<b0>>>0)|0);const t1=I2[$a]+b2|0;const r2=(t1);const r3=(I3[$a]+I3[$b]+ +(t1>>>0<b2>>>0)|0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.sub
721:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a2=I2[$a];const b0=I[$b];const b2=I2[$b];const r0=(a0-b0|0);const r1=(I1[$a]-I1[$b]-+(a0>>>0<b0>>>0)|0);const r2=(a2-b2|0);const r3=(I3[$a]-I3[$b]-+(a2>>>0<b2>>>0)|0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.mul
725:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const a0=I[$a+k];const b0=I[$b+k];const t0=imul(a0,b0);const r0=(t0);const r1=((((a0>>>0)*(b0>>>0)-(t0^-2147483648))*2.3283064365386963e-10|0)+imul(a0,I1[$b+k])+imul(I1[$a+k],b0)|0);I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// i64x2.eq
726:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=0-(+(I[$a]===I[$b]&&I1[$a]===I1[$b]))|0;const r0=t0;const r1=t0;const t1=0-(+(I2[$a]===I2[$b]&&I3[$a]===I3[$b]))|0;const r2=t1;const r3=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.ne
727:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=0-(+(I[$a]!==I[$b]||I1[$a]!==I1[$b]))|0;const r0=t0;const r1=t0;const t1=0-(+(I2[$a]!==I2[$b]||I3[$a]!==I3[$b]))|0;const r2=t1;const r3=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.lt_s
728:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a1=I1[$a];const a3=I3[$a];const b1=I1[$b];const b3=I3[$b];const t0=0-(+(a1===b1?I[$a]>>>0<I[$b]>>>0:a1<b1))|0;const r0=t0;const r1=t0;const t1=0-(+(a3===b3?I2[$a]>>>0<I2[$b]>>>0:a3<b3))|0;const r2=t1;const r3=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.gt_s
729:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a1=I1[$a];const a3=I3[$a];const b1=I1[$b];const b3=I3[$b];const t0=0-(+(a1===b1?I[$a]>>>0>I[$b]>>>0:a1>b1))|0;const r0=t0;const r1=t0;const t1=0-(+(a3===b3?I2[$a]>>>0>I2[$b]>>>0:a3>b3))|0;const r2=t1;const r3=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.le_s
730:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a1=I1[$a];const a3=I3[$a];const b1=I1[$b];const b3=I3[$b];const t0=0-(+(a1===b1?I[$a]>>>0<=I[$b]>>>0:a1<=b1))|0;const r0=t0;const r1=t0;const t1=0-(+(a3===b3?I2[$a]>>>0<=I2[$b]>>>0:a3<=b3))|0;const r2=t1;const r3=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.ge_s
731:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a1=I1[$a];const a3=I3[$a];const b1=I1[$b];const b3=I3[$b];const t0=0-(+(a1===b1?I[$a]>>>0>=I[$b]>>>0:a1>=b1))|0;const r0=t0;const r1=t0;const t1=0-(+(a3===b3?I2[$a]>>>0>=I2[$b]>>>0:a3>=b3))|0;const r2=t1;const r3=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.extmul_low_i32x4_s
732:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const b0=I[$b];const b1=I1[$b];const t0=imul(a0,b0);const r0=(t0);const r1=((((a0>>>0)*(b0>>>0)-(t0^-2147483648))*2.3283064365386963e-10|0)+imul(a0,(b0>>31))+imul((a0>>31),b0)|0);const t1=imul(a1,b1);const r2=(t1);const r3=((((a1>>>0)*(b1>>>0)-(t1^-2147483648))*2.3283064365386963e-10|0)+imul(a1,(b1>>31))+imul((a1>>31),b1)|0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.extmul_high_i32x4_s
733:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a2=I2[$a];const a3=I3[$a];const b2=I2[$b];const b3=I3[$b];const t0=imul(a2,b2);const r0=(t0);const r1=((((a2>>>0)*(b2>>>0)-(t0^-2147483648))*2.3283064365386963e-10|0)+imul(a2,(b2>>31))+imul((a2>>31),b2)|0);const t1=imul(a3,b3);const r2=(t1);const r3=((((a3>>>0)*(b3>>>0)-(t1^-2147483648))*2.3283064365386963e-10|0)+imul(a3,(b3>>31))+imul((a3>>31),b3)|0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.extmul_low_i32x4_u
734:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const b0=I[$b];const b1=I1[$b];const t0=imul(a0,b0);const r0=(t0);const r1=((((a0>>>0)*(b0>>>0)-(t0^-2147483648))*2.3283064365386963e-10|0)+imul(a0,0)+imul(0,b0)|0);const t1=imul(a1,b1);const r2=(t1);const r3=((((a1>>>0)*(b1>>>0)-(t1^-2147483648))*2.3283064365386963e-10|0)+imul(a1,0)+imul(0,b1)|0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64x2.extmul_high_i32x4_u
735:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a2=I2[$a];const a3=I3[$a];const b2=I2[$b];const b3=I3[$b];const t0=imul(a2,b2);const r0=(t0);const r1=((((a2>>>0)*(b2>>>0)-(t0^-2147483648))*2.3283064365386963e-10|0)+imul(a2,0)+imul(0,b2)|0);const t1=imul(a3,b3);const r2=(t1);const r3=((((a3>>>0)*(b3>>>0)-(t1^-2147483648))*2.3283064365386963e-10|0)+imul(a3,0)+imul(0,b3)|0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f32x4.abs
736:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=I[$a]&2147483647;const r1=I1[$a]&2147483647;const r2=I2[$a]&2147483647;const r3=I3[$a]&2147483647;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f32x4.neg
737:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=I[$a]^-2147483648;const r1=I1[$a]^-2147483648;const r2=I2[$a]^-2147483648;const r3=I3[$a]^-2147483648;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f32x4.sqrt
739:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=f32Result((sqrt((F[$a]))));const r1=f32Result((sqrt((F1[$a]))));const r2=f32Result((sqrt((F2[$a]))));const r3=f32Result((sqrt((F3[$a]))));const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f32x4.add
740:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const r0=f32Result(((F[$a+k])+(F[$b+k])));const r1=f32Result(((F1[$a+k])+(F1[$b+k])));I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// f32x4.sub
741:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const r0=f32Result(((F[$a+k])-(F[$b+k])));const r1=f32Result(((F1[$a+k])-(F1[$b+k])));I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// f32x4.mul
742:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const r0=f32Result(((F[$a+k])*(F[$b+k])));const r1=f32Result(((F1[$a+k])*(F1[$b+k])));I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// f32x4.div
743:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const r0=f32Result(((F[$a+k])/(F[$b+k])));const r1=f32Result(((F1[$a+k])/(F1[$b+k])));I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// f32x4.min
744:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const r0=f32Result((min((F[$a+k]),(F[$b+k]))));const r1=f32Result((min((F1[$a+k]),(F1[$b+k]))));I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// f32x4.max
745:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const r0=f32Result((max((F[$a+k]),(F[$b+k]))));const r1=f32Result((max((F1[$a+k]),(F1[$b+k]))));I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// f32x4.pmin
746:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=(+((F[$a])>(F[$b])))?I[$b]:I[$a];const r1=(+((F1[$a])>(F1[$b])))?I1[$b]:I1[$a];const r2=(+((F2[$a])>(F2[$b])))?I2[$b]:I2[$a];const r3=(+((F3[$a])>(F3[$b])))?I3[$b]:I3[$a];const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f32x4.pmax
747:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const r0=(+((F[$a])<(F[$b])))?I[$b]:I[$a];const r1=(+((F1[$a])<(F1[$b])))?I1[$b]:I1[$a];const r2=(+((F2[$a])<(F2[$b])))?I2[$b]:I2[$a];const r3=(+((F3[$a])<(F3[$b])))?I3[$b]:I3[$a];const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.abs
748:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=I[$a];const r1=I1[$a]&2147483647;const r2=I2[$a];const r3=I3[$a]&2147483647;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f64x2.neg
749:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=I[$a];const r1=I1[$a]^-2147483648;const r2=I2[$a];const r3=I3[$a]^-2147483648;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f64x2.sqrt
751:(pc,fp)=>{const $a=fp+I1[pc]|0;const t0=(sqrt((D[$a>>1])));const r0=f64Low(t0);const r1=f64High(t0);const t1=(sqrt((D[$a+2>>1])));const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f64x2.add
752:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=((D[$a>>1])+(D[$b>>1]));const r0=f64Low(t0);const r1=f64High(t0);const t1=((D[$a+2>>1])+(D[$b+2>>1]));const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.sub
753:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=((D[$a>>1])-(D[$b>>1]));const r0=f64Low(t0);const r1=f64High(t0);const t1=((D[$a+2>>1])-(D[$b+2>>1]));const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.mul
754:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=((D[$a>>1])*(D[$b>>1]));const r0=f64Low(t0);const r1=f64High(t0);const t1=((D[$a+2>>1])*(D[$b+2>>1]));const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.div
755:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=((D[$a>>1])/(D[$b>>1]));const r0=f64Low(t0);const r1=f64High(t0);const t1=((D[$a+2>>1])/(D[$b+2>>1]));const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.min
756:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=(min((D[$a>>1]),(D[$b>>1])));const r0=f64Low(t0);const r1=f64High(t0);const t1=(min((D[$a+2>>1]),(D[$b+2>>1])));const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.max
757:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=(max((D[$a>>1]),(D[$b>>1])));const r0=f64Low(t0);const r1=f64High(t0);const t1=(max((D[$a+2>>1]),(D[$b+2>>1])));const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.pmin
758:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=(+((D[$a>>1])>(D[$b>>1])));const r0=t0?I[$b]:I[$a];const r1=t0?I1[$b]:I1[$a];const t1=(+((D[$a+2>>1])>(D[$b+2>>1])));const r2=t1?I2[$b]:I2[$a];const r3=t1?I3[$b]:I3[$a];const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.pmax
759:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=(+((D[$a>>1])<(D[$b>>1])));const r0=t0?I[$b]:I[$a];const r1=t0?I1[$b]:I1[$a];const t1=(+((D[$a+2>>1])<(D[$b+2>>1])));const r2=t1?I2[$b]:I2[$a];const r3=t1?I3[$b]:I3[$a];const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.trunc_sat_f32x4_s
760:(pc,fp)=>{const $a=fp+I1[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const t0=F[$a+k];const r0=(t0>2147483647?2147483647:t0<-2147483648?-2147483648:t0|0);const t1=F1[$a+k];const r1=(t1>2147483647?2147483647:t1<-2147483648?-2147483648:t1|0);I[$r+k]=r0;I1[$r+k]=r1};return pc+2},
// i32x4.trunc_sat_f32x4_u
761:(pc,fp)=>{const $a=fp+I1[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const t0=F[$a+k];const r0=(t0>4294967295?-1:t0>0?t0|0:0);const t1=F1[$a+k];const r1=(t1>4294967295?-1:t1>0?t1|0:0);I[$r+k]=r0;I1[$r+k]=r1};return pc+2},
// f32x4.convert_i32x4_s
762:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=f32Result((I[$a]));const r1=f32Result((I1[$a]));const r2=f32Result((I2[$a]));const r3=f32Result((I3[$a]));const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f32x4.convert_i32x4_u
763:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=f32Result((I[$a]>>>0));const r1=f32Result((I1[$a]>>>0));const r2=f32Result((I2[$a]>>>0));const r3=f32Result((I3[$a]>>>0));const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i32x4.trunc_sat_f64x2_s_zero
764:(pc,fp)=>{const $a=fp+I1[pc]|0;const t0=D[$a>>1];const r0=(t0>2147483647?2147483647:t0<-2147483648?-2147483648:t0|0);const t1=D[$a+2>>1];const r1=(t1>2147483647?2147483647:t1<-2147483648?-2147483648:t1|0);const r2=0;const r3=0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i32x4.trunc_sat_f64x2_u_zero
765:(pc,fp)=>{const $a=fp+I1[pc]|0;const t0=D[$a>>1];const r0=(t0>4294967295?-1:t0>0?t0|0:0);const t1=D[$a+2>>1];const r1=(t1>4294967295?-1:t1>0?t1|0:0);const r2=0;const r3=0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f64x2.convert_low_i32x4_s
766:(pc,fp)=>{const $a=fp+I1[pc]|0;const t0=(I[$a]);const r0=f64Low(t0);const r1=f64High(t0);const t1=(I1[$a]);const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f64x2.convert_low_i32x4_u
767:(pc,fp)=>{const $a=fp+I1[pc]|0;const t0=(I[$a]>>>0);const r0=f64Low(t0);const r1=f64High(t0);const t1=(I1[$a]>>>0);const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i8x16.relaxed_swizzle
768:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const a2=I2[$a];const a3=I3[$a];const r0=swizzleWord(a0,a1,a2,a3,I[$b]);const r1=swizzleWord(a0,a1,a2,a3,I1[$b]);const r2=swizzleWord(a0,a1,a2,a3,I2[$b]);const r3=swizzleWord(a0,a1,a2,a3,I3[$b]);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i32x4.relaxed_trunc_f32x4_s
769:(pc,fp)=>{const $a=fp+I1[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const t0=F[$a+k];const r0=(t0>2147483647?2147483647:t0<-2147483648?-2147483648:t0|0);const t1=F1[$a+k];const r1=(t1>2147483647?2147483647:t1<-2147483648?-2147483648:t1|0);I[$r+k]=r0;I1[$r+k]=r1};return pc+2},
// i32x4.relaxed_trunc_f32x4_u
770:(pc,fp)=>{const $a=fp+I1[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const t0=F[$a+k];const r0=(t0>4294967295?-1:t0>0?t0|0:0);const t1=F1[$a+k];const r1=(t1>4294967295?-1:t1>0?t1|0:0);I[$r+k]=r0;I1[$r+k]=r1};return pc+2},
// i32x4.relaxed_trunc_f64x2_s_zero
771:(pc,fp)=>{const $a=fp+I1[pc]|0;const t0=D[$a>>1];const r0=(t0>2147483647?2147483647:t0<-2147483648?-2147483648:t0|0);const t1=D[$a+2>>1];const r1=(t1>2147483647?2147483647:t1<-2147483648?-2147483648:t1|0);const r2=0;const r3=0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// i32x4.relaxed_trunc_f64x2_u_zero
772:(pc,fp)=>{const $a=fp+I1[pc]|0;const t0=D[$a>>1];const r0=(t0>4294967295?-1:t0>0?t0|0:0);const t1=D[$a+2>>1];const r1=(t1>4294967295?-1:t1>0?t1|0:0);const r2=0;const r3=0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+2},
// f32x4.relaxed_madd
773:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $c=fp+I3[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const r0=f32Result(F[$c+k]+fround(F[$a+k]*F[$b+k]));const r1=f32Result(F1[$c+k]+fround(F1[$a+k]*F1[$b+k]));I[$r+k]=r0;I1[$r+k]=r1};return pc+4},
// f32x4.relaxed_nmadd
774:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $c=fp+I3[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const r0=f32Result(F[$c+k]-fround(F[$a+k]*F[$b+k]));const r1=f32Result(F1[$c+k]-fround(F1[$a+k]*F1[$b+k]));I[$r+k]=r0;I1[$r+k]=r1};return pc+4},
// f64x2.relaxed_madd
775:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $c=fp+I3[pc]|0;const t0=D[$c>>1]+D[$a>>1]*D[$b>>1];const r0=f64Low(t0);const r1=f64High(t0);const t1=D[$c+2>>1]+D[$a+2>>1]*D[$b+2>>1];const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+4},
// f64x2.relaxed_nmadd
776:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $c=fp+I3[pc]|0;const t0=D[$c>>1]-D[$a>>1]*D[$b>>1];const r0=f64Low(t0);const r1=f64High(t0);const t1=D[$c+2>>1]-D[$a+2>>1]*D[$b+2>>1];const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+4},
// i8x16.relaxed_laneselect
777:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $c=fp+I3[pc]|0;const b0=I[$b];const b1=I1[$b];const b2=I2[$b];const b3=I3[$b];const r0=b0^(I[$a]^b0)&I[$c];const r1=b1^(I1[$a]^b1)&I1[$c];const r2=b2^(I2[$a]^b2)&I2[$c];const r3=b3^(I3[$a]^b3)&I3[$c];const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+4},
// i16x8.relaxed_laneselect
778:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $c=fp+I3[pc]|0;const b0=I[$b];const b1=I1[$b];const b2=I2[$b];const b3=I3[$b];const r0=b0^(I[$a]^b0)&I[$c];const r1=b1^(I1[$a]^b1)&I1[$c];const r2=b2^(I2[$a]^b2)&I2[$c];const r3=b3^(I3[$a]^b3)&I3[$c];const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+4},
// i32x4.relaxed_laneselect
779:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $c=fp+I3[pc]|0;const b0=I[$b];const b1=I1[$b];const b2=I2[$b];const b3=I3[$b];const r0=b0^(I[$a]^b0)&I[$c];const r1=b1^(I1[$a]^b1)&I1[$c];const r2=b2^(I2[$a]^b2)&I2[$c];const r3=b3^(I3[$a]^b3)&I3[$c];const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+4},
// i64x2.relaxed_laneselect
780:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $c=fp+I3[pc]|0;const b0=I[$b];const b1=I1[$b];const b2=I2[$b];const b3=I3[$b];const r0=b0^(I[$a]^b0)&I[$c];const r1=b1^(I1[$a]^b1)&I1[$c];const r2=b2^(I2[$a]^b2)&I2[$c];const r3=b3^(I3[$a]^b3)&I3[$c];const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+4},
// f32x4.relaxed_min
781:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const r0=f32Result((min((F[$a+k]),(F[$b+k]))));const r1=f32Result((min((F1[$a+k]),(F1[$b+k]))));I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// f32x4.relaxed_max
782:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=2){const r0=f32Result((max((F[$a+k]),(F[$b+k]))));const r1=f32Result((max((F1[$a+k]),(F1[$b+k]))));I[$r+k]=r0;I1[$r+k]=r1};return pc+3},
// f64x2.relaxed_min
783:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=(min((D[$a>>1]),(D[$b>>1])));const r0=f64Low(t0);const r1=f64High(t0);const t1=(min((D[$a+2>>1]),(D[$b+2>>1])));const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// f64x2.relaxed_max
784:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=(max((D[$a>>1]),(D[$b>>1])));const r0=f64Low(t0);const r1=f64High(t0);const t1=(max((D[$a+2>>1]),(D[$b+2>>1])));const r2=f64Low(t1);const r3=f64High(t1);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i16x8.relaxed_q15mulr_s
785:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=1){const a0=I[$a+k];const b0=I[$b+k];const t0=imul((a0<<16>>16),(b0<<16>>16))+16384>>15;const t1=imul((a0>>16),(b0>>16))+16384>>15;I[$r+k]=((t0<-32768?-32768:t0>32767?32767:t0)&65535)|(t1<-32768?-32768:t1>32767?32767:t1)<<16};return pc+3},
// i16x8.relaxed_dot_i8x16_i7x16_s
786:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=1){const a0=I[$a+k];const b0=I[$b+k];const t0=imul((a0<<24>>24),(b0<<24>>24))+imul((a0<<16>>24),(b0<<16>>24));const t1=imul((a0<<8>>24),(b0<<8>>24))+imul((a0>>24),(b0>>24));I[$r+k]=((t0<-32768?-32768:t0>32767?32767:t0)&65535)|(t1<-32768?-32768:t1>32767?32767:t1)<<16};return pc+3},
// i32x4.relaxed_dot_i8x16_i7x16_add_s
787:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $c=fp+I3[pc]|0;const $r=fp+(I[pc]>>11)|0;for(let k=0;k<4;k+=1){const a0=I[$a+k];const b0=I[$b+k];const t0=imul((a0<<24>>24),(b0<<24>>24))+imul((a0<<16>>24),(b0<<16>>24));const t1=imul((a0<<8>>24),(b0<<8>>24))+imul((a0>>24),(b0>>24));I[$r+k]=(t0<-32768?-32768:t0>32767?32767:t0)+(t1<-32768?-32768:t1>32767?32767:t1)+I[$c+k]|0};return pc+4},
  } satisfies Record<number, Operation>);
}
