// Generated from the semantics table by `node packages/backend/generate/run.mjs`. Do not edit.
import * as helpers from '../semantics/helpers.ts';
import type { Machine, Operation } from './machine.ts';
import { isOfType, readField, writeField } from './fields.ts';
import { runStep } from './steps.ts';

/** Adds to `cold`, by their codes, the scalar operations outside the hot switch. */
export function addCold(machine: Machine, cold: Operation[]): void {
  const badConversion = helpers.badConversion;
  const ceil = helpers.ceil;
  const copysign = helpers.copysign;
  const divide64 = helpers.divide64;
  const divideEdge = helpers.divideEdge;
  const f32FromI64 = helpers.f32FromI64;
  const floor = helpers.floor;
  const fround = helpers.fround;
  const highWord = helpers.highWord;
  const imul = helpers.imul;
  const itemsAt = helpers.itemsAt;
  const max = helpers.max;
  const memoryCopy = helpers.memoryCopy;
  const memoryFill = helpers.memoryFill;
  const min = helpers.min;
  const nearest = helpers.nearest;
  const nonNull = helpers.nonNull;
  const popcnt32 = helpers.popcnt32;
  const spillInts = helpers.spillInts;
  const sqrt = helpers.sqrt;
  const trap = helpers.trap;
  const trunc = helpers.trunc;
  const I = machine.ints, F = machine.floats, D = machine.doubles, R = machine.refs;
  const I1 = machine.shifted(Int32Array, 1), I2 = machine.shifted(Int32Array, 2), I3 = machine.shifted(Int32Array, 3), I4 = machine.shifted(Int32Array, 4);
  Object.assign(cold, {
// step
802:(pc,fp)=>{const $r=fp+(I[pc]>>11)|0;{runStep(machine,I1[pc],fp,$r)};return pc+2},
// far
803:(pc,fp)=>{{return cold[(I[(pc+1)]&2047)-1024]((pc+1),fp,machine.farView!)}},
// copyMemory
827:(pc,fp,_,memory)=>{{memoryCopy(memory!,memory!,I[fp+(I[pc]>>11)|0]>>>0,I[fp+I1[pc]|0]>>>0,I[fp+I2[pc]|0]>>>0)};return pc+3},
// fillMemory
828:(pc,fp,_,memory)=>{{memoryFill(memory!,I[fp+(I[pc]>>11)|0]>>>0,I[fp+I1[pc]|0],I[fp+I2[pc]|0]>>>0)};return pc+3},
// getFieldRef
832:(pc,fp)=>{R[fp+(I[pc]>>11)>>1]=readField(nonNull(R[fp+I1[pc]>>1]),I2[pc]);return pc+3},
// getField32
833:(pc,fp)=>{I[fp+(I[pc]>>11)|0]=readField(nonNull(R[fp+I1[pc]>>1]),I2[pc]);return pc+3},
// setFieldRef
834:(pc,fp)=>{{writeField(nonNull(R[fp+(I[pc]>>11)>>1]),I2[pc],R[fp+I1[pc]>>1])};return pc+3},
// setField32
835:(pc,fp)=>{{writeField(nonNull(R[fp+(I[pc]>>11)>>1]),I2[pc],I[fp+I1[pc]|0]&I3[pc])};return pc+4},
// getItemRef
836:(pc,fp)=>{const b0=I[fp+I2[pc]|0];R[fp+(I[pc]>>11)>>1]=itemsAt(R[fp+I1[pc]>>1],b0)[b0];return pc+3},
// getItem32
837:(pc,fp)=>{const b0=I[fp+I2[pc]|0];I[fp+(I[pc]>>11)|0]=itemsAt(R[fp+I1[pc]>>1],b0)[b0];return pc+3},
// setItemRef
838:(pc,fp)=>{const b0=I[fp+I1[pc]|0];{itemsAt(R[fp+(I[pc]>>11)>>1],b0)[b0]=R[fp+I2[pc]>>1]};return pc+3},
// setItem32
839:(pc,fp)=>{const b0=I[fp+I1[pc]|0];{itemsAt(R[fp+(I[pc]>>11)>>1],b0)[b0]=I[fp+I2[pc]|0]&I3[pc]};return pc+4},
// length
840:(pc,fp)=>{I[fp+(I[pc]>>11)|0]=nonNull(R[fp+I1[pc]>>1]).length;return pc+2},
// same
841:(pc,fp)=>{I[fp+(I[pc]>>11)|0]=+(R[fp+I1[pc]>>1]===R[fp+I2[pc]>>1]);return pc+3},
// nonNull
842:(pc,fp)=>{R[fp+(I[pc]>>11)>>1]=nonNull(R[fp+I1[pc]>>1]);return pc+2},
// test
843:(pc,fp)=>{I[fp+(I[pc]>>11)|0]=+isOfType(R[fp+I1[pc]>>1],machine.active[machine.depth].instance!.types[I2[pc]],I3[pc]);return pc+4},
// cast
844:(pc,fp)=>{const a0=R[fp+I1[pc]>>1];R[fp+(I[pc]>>11)>>1]=isOfType(a0,machine.active[machine.depth].instance!.types[I2[pc]],I3[pc])?a0:trap('CastFailure');return pc+4},
// i32.load
40:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];I[fp+(I[pc]>>11)|0]=view.getInt32(p,!0);return pc+3},
// i64.load
41:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const r0=view.getInt32(p,!0);const r1=view.getInt32(p+4,!0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+3},
// f64.load
43:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];D[fp+(I[pc]>>11)>>1]=view.getFloat64(p,!0);return pc+3},
// i32.load8_s
44:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];I[fp+(I[pc]>>11)|0]=view.getInt8(p);return pc+3},
// i32.load8_u
45:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];I[fp+(I[pc]>>11)|0]=view.getUint8(p);return pc+3},
// i32.load16_s
46:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];I[fp+(I[pc]>>11)|0]=view.getInt16(p,!0);return pc+3},
// i32.load16_u
47:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];I[fp+(I[pc]>>11)|0]=view.getUint16(p,!0);return pc+3},
// i64.load8_s
48:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const t0=view.getInt8(p);const r0=t0;const r1=t0>>31;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+3},
// i64.load8_u
49:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const r0=view.getUint8(p);const r1=0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+3},
// i64.load16_s
50:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const t0=view.getInt16(p,!0);const r0=t0;const r1=t0>>31;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+3},
// i64.load16_u
51:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const r0=view.getUint16(p,!0);const r1=0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+3},
// i64.load32_s
52:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const t0=view.getInt32(p,!0);const r0=t0;const r1=t0>>31;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+3},
// i64.load32_u
53:(pc,fp,view)=>{const p=(I[fp+I1[pc]|0]>>>0)+I2[pc];const r0=view.getInt32(p,!0);const r1=0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+3},
// i32.store
54:(pc,fp,view)=>{const p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt32(p,I[fp+I1[pc]|0],!0);return pc+3},
// i64.store
55:(pc,fp,view)=>{const $a=fp+I1[pc]|0;const p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt32(p+4,I1[$a],!0);view.setInt32(p,I[$a],!0);return pc+3},
// f64.store
57:(pc,fp,view)=>{const p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setFloat64(p,D[fp+I1[pc]>>1],!0);return pc+3},
// i32.store8
58:(pc,fp,view)=>{const p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt8(p,I[fp+I1[pc]|0]);return pc+3},
// i32.store16
59:(pc,fp,view)=>{const p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt16(p,I[fp+I1[pc]|0],!0);return pc+3},
// i32.popcnt
105:(pc,fp)=>{I[fp+(I[pc]>>11)|0]=popcnt32(I[fp+I1[pc]|0]);return pc+2},
// i32.div_s
109:(pc,fp)=>{const a0=I[fp+I1[pc]|0];const b0=I[fp+I2[pc]|0];I[fp+(I[pc]>>11)|0]=b0!==0&&(b0!==-1||a0!==-2147483648)?a0/b0|0:divideEdge(a0,b0);return pc+3},
// i32.div_u
110:(pc,fp)=>{const b0=I[fp+I2[pc]|0];I[fp+(I[pc]>>11)|0]=b0?(I[fp+I1[pc]|0]>>>0)/(b0>>>0)|0:divideEdge(0,0);return pc+3},
// i32.rem_s
111:(pc,fp)=>{const b0=I[fp+I2[pc]|0];I[fp+(I[pc]>>11)|0]=b0?I[fp+I1[pc]|0]%b0|0:divideEdge(0,0);return pc+3},
// i32.rem_u
112:(pc,fp)=>{const b0=I[fp+I2[pc]|0];I[fp+(I[pc]>>11)|0]=b0?(I[fp+I1[pc]|0]>>>0)%(b0>>>0)|0:divideEdge(0,0);return pc+3},
// i32.rotl
119:(pc,fp)=>{const a0=I[fp+I1[pc]|0];const b0=I[fp+I2[pc]|0];I[fp+(I[pc]>>11)|0]=a0<<b0|a0>>>32-b0;return pc+3},
// i32.rotr
120:(pc,fp)=>{const a0=I[fp+I1[pc]|0];const b0=I[fp+I2[pc]|0];I[fp+(I[pc]>>11)|0]=a0>>>b0|a0<<32-b0;return pc+3},
// i64.popcnt
123:(pc,fp)=>{const $a=fp+I1[pc]|0;const r0=popcnt32(I[$a])+popcnt32(I1[$a]);const r1=0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+2},
// i64.div_s
127:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=divide64(I[$a],I1[$a],I[$b],I1[$b],0);const t1=spillInts[1];const r0=t0;const r1=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+3},
// i64.div_u
128:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=divide64(I[$a],I1[$a]>>>0,I[$b],I1[$b]>>>0,0);const t1=spillInts[1];const r0=t0;const r1=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+3},
// i64.rem_s
129:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=divide64(I[$a],I1[$a],I[$b],I1[$b],1);const t1=spillInts[1];const r0=t0;const r1=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+3},
// i64.rem_u
130:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const t0=divide64(I[$a],I1[$a]>>>0,I[$b],I1[$b]>>>0,1);const t1=spillInts[1];const r0=t0;const r1=t1;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+3},
// i64.rotl
137:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const b0=I[$b];const t0=b0&32?a1:a0;const t1=b0&32?a0:a1;const r0=t0<<b0|t1>>>1>>>~b0;const r1=t1<<b0|t0>>>1>>>~b0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+3},
// i64.rotr
138:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const b0=I[$b];const t0=b0&32?a1:a0;const t1=b0&32?a0:a1;const r0=t0>>>b0|t1<<1<<~b0;const r1=t1>>>b0|t0<<1<<~b0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+3},
// f32.ceil
141:(pc,fp)=>{F[fp+(I[pc]>>11)|0]=fround(ceil(F[fp+I1[pc]|0]));return pc+2},
// f32.floor
142:(pc,fp)=>{F[fp+(I[pc]>>11)|0]=fround(floor(F[fp+I1[pc]|0]));return pc+2},
// f32.trunc
143:(pc,fp)=>{F[fp+(I[pc]>>11)|0]=fround(trunc(F[fp+I1[pc]|0]));return pc+2},
// f32.nearest
144:(pc,fp)=>{F[fp+(I[pc]>>11)|0]=fround(nearest(F[fp+I1[pc]|0]));return pc+2},
// f32.sqrt
145:(pc,fp)=>{F[fp+(I[pc]>>11)|0]=fround(sqrt(F[fp+I1[pc]|0]));return pc+2},
// f32.copysign
152:(pc,fp)=>{I[fp+(I[pc]>>11)|0]=I[fp+I1[pc]|0]&2147483647|I[fp+I2[pc]|0]&-2147483648;return pc+3},
// f64.ceil
155:(pc,fp)=>{D[fp+(I[pc]>>11)>>1]=ceil(D[fp+I1[pc]>>1])-0;return pc+2},
// f64.floor
156:(pc,fp)=>{D[fp+(I[pc]>>11)>>1]=floor(D[fp+I1[pc]>>1])-0;return pc+2},
// f64.trunc
157:(pc,fp)=>{D[fp+(I[pc]>>11)>>1]=trunc(D[fp+I1[pc]>>1])-0;return pc+2},
// f64.nearest
158:(pc,fp)=>{D[fp+(I[pc]>>11)>>1]=nearest(D[fp+I1[pc]>>1]);return pc+2},
// f64.sqrt
159:(pc,fp)=>{D[fp+(I[pc]>>11)>>1]=sqrt(D[fp+I1[pc]>>1]);return pc+2},
// f64.min
164:(pc,fp)=>{D[fp+(I[pc]>>11)>>1]=min(D[fp+I1[pc]>>1],D[fp+I2[pc]>>1]);return pc+3},
// f64.max
165:(pc,fp)=>{D[fp+(I[pc]>>11)>>1]=max(D[fp+I1[pc]>>1],D[fp+I2[pc]>>1]);return pc+3},
// f64.copysign
166:(pc,fp)=>{D[fp+(I[pc]>>11)>>1]=copysign(D[fp+I1[pc]>>1],D[fp+I2[pc]>>1]);return pc+3},
// i32.trunc_f32_s
168:(pc,fp)=>{const a0=F[fp+I1[pc]|0];I[fp+(I[pc]>>11)|0]=a0>-2147483649&&a0<2147483648?a0|0:badConversion(a0);return pc+2},
// i32.trunc_f32_u
169:(pc,fp)=>{const a0=F[fp+I1[pc]|0];I[fp+(I[pc]>>11)|0]=a0>-1&&a0<4294967296?a0|0:badConversion(a0);return pc+2},
// i32.trunc_f64_s
170:(pc,fp)=>{const a0=D[fp+I1[pc]>>1];I[fp+(I[pc]>>11)|0]=a0>-2147483649&&a0<2147483648?a0|0:badConversion(a0);return pc+2},
// i32.trunc_f64_u
171:(pc,fp)=>{const a0=D[fp+I1[pc]>>1];I[fp+(I[pc]>>11)|0]=a0>-1&&a0<4294967296?a0|0:badConversion(a0);return pc+2},
// i64.trunc_f32_s
174:(pc,fp)=>{const a0=F[fp+I1[pc]|0];const t0=a0>=-9223372036854776000&&a0<9223372036854776000?a0|0:badConversion(a0);const r0=t0;const r1=highWord(a0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+2},
// i64.trunc_f32_u
175:(pc,fp)=>{const a0=F[fp+I1[pc]|0];const t0=a0>-1&&a0<18446744073709552000?a0|0:badConversion(a0);const r0=t0;const r1=highWord(a0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+2},
// i64.trunc_f64_s
176:(pc,fp)=>{const a0=D[fp+I1[pc]>>1];const t0=a0>=-9223372036854776000&&a0<9223372036854776000?a0|0:badConversion(a0);const r0=t0;const r1=highWord(a0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+2},
// i64.trunc_f64_u
177:(pc,fp)=>{const a0=D[fp+I1[pc]>>1];const t0=a0>-1&&a0<18446744073709552000?a0|0:badConversion(a0);const r0=t0;const r1=highWord(a0);const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+2},
// f32.convert_i64_s
180:(pc,fp)=>{const $a=fp+I1[pc]|0;F[fp+(I[pc]>>11)|0]=f32FromI64(I[$a],I1[$a]);return pc+2},
// f32.convert_i64_u
181:(pc,fp)=>{const $a=fp+I1[pc]|0;F[fp+(I[pc]>>11)|0]=f32FromI64(I[$a],I1[$a]>>>0);return pc+2},
// f64.convert_i64_s
185:(pc,fp)=>{const $a=fp+I1[pc]|0;D[fp+(I[pc]>>11)>>1]=I1[$a]*4294967296+(I[$a]>>>0);return pc+2},
// f64.convert_i64_u
186:(pc,fp)=>{const $a=fp+I1[pc]|0;D[fp+(I[pc]>>11)>>1]=(I1[$a]>>>0)*4294967296+(I[$a]>>>0);return pc+2},
// i64.extend8_s
194:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const r0=a0<<24>>24;const r1=a0<<24>>31;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+2},
// i64.extend16_s
195:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const r0=a0<<16>>16;const r1=a0<<16>>31;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+2},
// i64.extend32_s
196:(pc,fp)=>{const $a=fp+I1[pc]|0;const a0=I[$a];const r0=a0;const r1=a0>>31;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+2},
// i64.trunc_sat_f32_s
324:(pc,fp)=>{const a0=F[fp+I1[pc]|0];const r0=a0>=9223372036854776000?-1:a0<-9223372036854776000?0:a0|0;const r1=a0>=9223372036854776000?2147483647:highWord(max(a0,-9223372036854776000));const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+2},
// i64.trunc_sat_f32_u
325:(pc,fp)=>{const a0=F[fp+I1[pc]|0];const r0=a0>=18446744073709552000?-1:a0>0?a0|0:0;const r1=a0>=18446744073709552000?-1:a0>0?highWord(a0):0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+2},
// i64.trunc_sat_f64_s
326:(pc,fp)=>{const a0=D[fp+I1[pc]>>1];const r0=a0>=9223372036854776000?-1:a0<-9223372036854776000?0:a0|0;const r1=a0>=9223372036854776000?2147483647:highWord(max(a0,-9223372036854776000));const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+2},
// i64.trunc_sat_f64_u
327:(pc,fp)=>{const a0=D[fp+I1[pc]>>1];const r0=a0>=18446744073709552000?-1:a0>0?a0|0:0;const r1=a0>=18446744073709552000?-1:a0>0?highWord(a0):0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;return pc+2},
// i64.add128
339:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $c=fp+I3[pc]|0;const $d=fp+I4[pc]|0;const t0=(I[$a]>>>0)+(I[$c]>>>0);const t1=+(t0>4294967295);const t2=(I1[$a]>>>0)+(I1[$c]>>>0)+t1;const t3=+(t2>4294967295);const t4=(I[$b]>>>0)+(I[$d]>>>0)+t3;const t5=+(t4>4294967295);const t6=(I1[$b]>>>0)+(I1[$d]>>>0)+t5;const t7=+(t6>4294967295);const r0=t0|0;const r1=t2|0;const r2=t4|0;const r3=t6|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+5},
// i64.sub128
340:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const $c=fp+I3[pc]|0;const $d=fp+I4[pc]|0;const t0=(I[$a]>>>0)-(I[$c]>>>0);const t1=t0>=0?0:-1;const t2=(I1[$a]>>>0)-(I1[$c]>>>0)+t1;const t3=t2>=0?0:-1;const t4=(I[$b]>>>0)-(I[$d]>>>0)+t3;const t5=t4>=0?0:-1;const t6=(I1[$b]>>>0)-(I1[$d]>>>0)+t5;const t7=t6>=0?0:-1;const r0=t0|0;const r1=t2|0;const r2=t4|0;const r3=t6|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+5},
// i64.mul_wide_s
341:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const b0=I[$b];const b1=I1[$b];const t0=imul(a0,b0);const t1=(((a0>>>0)*(b0>>>0)-(t0^-2147483648))*2.3283064365386963e-10|0);const t2=imul(a0,b1);const t3=(((a0>>>0)*(b1>>>0)-(t2^-2147483648))*2.3283064365386963e-10|0);const t4=imul(a1,b0);const t5=(((a1>>>0)*(b0>>>0)-(t4^-2147483648))*2.3283064365386963e-10|0);const t6=imul(a1,b1);const t7=(((a1>>>0)*(b1>>>0)-(t6^-2147483648))*2.3283064365386963e-10|0);const t8=(t1>>>0)+(t2>>>0)+(t4>>>0);const t9=(t3>>>0)+(t5>>>0)+(t6>>>0)+highWord(t8)-((a1>>31&b0)>>>0)-((b1>>31&a0)>>>0);const r0=t0;const r1=t8|0;const r2=t9|0;const r3=t7+highWord(t9)-((a1>>31&b1)>>>0)-((b1>>31&a1)>>>0)|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
// i64.mul_wide_u
342:(pc,fp)=>{const $a=fp+I1[pc]|0;const $b=fp+I2[pc]|0;const a0=I[$a];const a1=I1[$a];const b0=I[$b];const b1=I1[$b];const t0=imul(a0,b0);const t1=(((a0>>>0)*(b0>>>0)-(t0^-2147483648))*2.3283064365386963e-10|0);const t2=imul(a0,b1);const t3=(((a0>>>0)*(b1>>>0)-(t2^-2147483648))*2.3283064365386963e-10|0);const t4=imul(a1,b0);const t5=(((a1>>>0)*(b0>>>0)-(t4^-2147483648))*2.3283064365386963e-10|0);const t6=imul(a1,b1);const t7=(((a1>>>0)*(b1>>>0)-(t6^-2147483648))*2.3283064365386963e-10|0);const t8=(t1>>>0)+(t2>>>0)+(t4>>>0);const t9=(t3>>>0)+(t5>>>0)+(t6>>>0)+highWord(t8);const r0=t0;const r1=t8|0;const r2=t9|0;const r3=t7+highWord(t9)|0;const $r=fp+(I[pc]>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;return pc+3},
  } satisfies Record<number, Operation>);
}
