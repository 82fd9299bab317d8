// Generated from the semantics table by `node packages/backend/generate/run.mjs`. Do not edit.
import type { CanonicalFuncType, FuncInstance, Word } from '../js-api/items.ts';
import * as helpers from '../semantics/helpers.ts';
import type { FuncCode } from './code-cache.ts';
import { createCold } from './cold.generated.ts';
import type { Machine } from './machine.ts';

/** The `formKey` of each plain operation. */
export const FORMS: readonly number[] = [6400,6584,6592,6640,6520,6521,6528,6529,6560,6561,6562,6563,6568,552,824,1536,1544,640,1376,1384,848,850,864,866,904,906,912,914,920,922,936,938,944,946,560,562,568,570,576,578,584,586,592,594,600,602,608,616,624,632,872,880,888,896,856,857,928,930,929,954,992,994,1008,1010,1048,1050,1056,1058,1064,1066,1072,1074,1080,1082,1088,1090,648,650,656,658,672,674,688,690,1000,1001,664,680,696,712,704,720,1098,1106,744,746,752,754,792,794,800,802,728,736,760,768,776,784,808,816,1112,1120,1344,1360,320,321,352,360,368,376,328,392,424,416,6408,6432,6440,6472,6504,6632,6448,6456,6464,6480,6488,6496,6600,6608,6552,6536,6537,6512,6513,6576,1168,1170,1184,1186,1280,1282,1296,1298,1176,1177,1288,1289,1192,1304,1424,1224,1232,1464,1456,1496,344,432,434,433,464,466,440,442,472,456];
/**
 * The words of each plain operation, for the warm-up: the slot of a value (s) or an address (a), a constant value (c)
 * or address (k), a memory offset (o), a result or a branch target (0), or another immediate (i).
 */
export const LAYOUTS: readonly string[] = /* @__PURE__ */ '0,0i,0i,0s,0s,0c,0s,0cc,0sss,0css,0scs,0ccs,0sss,0s,0s,0s,0s,0s,0s,0s,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0ss,0ss,0ss,0ss,0ss,0ss,0ss,0ss,0cs,0ss,0sc,0cs,0sc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0ccs,0ss,0ss,0ss,0ss,0ss,0ss,0scc,0scc,0ss,0sc,0ss,0sc,0ss,0sccc,0ss,0sccc,0ss,0ss,0ss,0ss,0ss,0ss,0ss,0ss,0s,0s,0s,0s,0ao,0ko,0ao,0ao,0ao,0ao,0ao,0ao,0ao,0ao,0,00i,00,0ii,0,0,s0,s0,si,siii,si,s,si,si,0s,0s,0ccc,s,0c,0sss,0ss,0sc,0ss,0sc,0ss,0sccc,0ss,0sccc,0ss,0cs,0ss,0cccs,0ss,0ss,0s,0s,0s,0s,0s,0s,0ao,aso,aco,0kso,aso,aco,aso,acco,aso,aso'.split(',');

/** Operations from 1 to this leave an integer in the accumulator. */
export const INTEGER_FORMS: number = 123;
/** The tokens of each fused operation. They follow the plain ones. */
export const SEQUENCES: readonly (readonly number[])[] = [[1042],[1042,32],[1042,168],[1040,168],[1058],[1050],[1050,40,1008],[1048,160],[40,1008],[40,1016],[40,40],[40,40,1016],[40,40,40,40],[40,32],[40,840],[40,168],[40,1381],[40,1363,960],[34],[34,1176],[32,1008],[32,1040],[32,1050],[32,1016],[32,32],[32,32,1016],[32,32,32,1016],[32,32,170],[32,880],[32,168],[32,378,1043],[32,912],[32,432],[32,432,69],[56,56],[56,677],[56,677,515],[1160,1163],[1160,1163,1219],[1152,1162],[816,87],[776,79],[760,1051],[760,79],[1168,1155],[1224,224,195,227],[8,171,1091,8],[8,171,1090],[170],[170,1059],[170,915],[170,912],[170,1325],[162],[162,171],[162,163],[162,162],[162,162,171,915],[162,912],[168,1008],[168,1042],[168,1059],[168,168],[168,203],[168,202],[168,915],[168,914],[168,912],[168,939],[168,1325],[168,963,547],[168,1091],[168,1091,1024],[168,1091,1128],[168,1090],[160,171],[160,160],[160,203],[160,203,1050],[160,915,291,1043],[160,939],[160,939,291,1043],[160,1347],[160,963],[202],[202,1051],[202,211],[202,475],[194],[194,1051],[194,163],[200,1043],[200,1051],[200,163],[200,459,163],[200,267],[192,162],[192,227],[282],[282,1043],[274,1043],[280,1043],[272,1043],[106],[104,136],[104,136,211,1043],[386,1043],[394,1043],[346,1043],[338,1043],[344,1043],[362],[362,1043],[354],[354,1043],[354,71],[360,1043],[370,1043],[368,1043],[378,1043],[376,1043],[376,1043,376,1043],[914],[912,1048],[912,32,32],[912,171],[912,171,1325],[912,163],[912,163,147],[912,912],[912,187,163],[912,291,1043],[912,456,163],[912,1324],[954],[938],[936,1051],[936,170,1059],[936,203,1051],[936,936],[936,1349,168,168],[314,1043],[314,1043,8],[306,1043],[312,1043],[304,1043],[330],[330,1043],[330,71],[322,1043],[328,1043],[320,1043],[186],[186,267],[184,163],[298,1043],[290,1043],[290,1043,168,168],[296,1043],[288,1043],[218],[218,171],[210],[210,1043],[210,203],[472,472,227],[472,227],[472,227,163,171],[472,227,163,163],[468,179],[458],[458,163],[458,163,915],[450,211],[456,163],[456,163,915],[456,163,1323,168],[266],[264,163],[264,203],[264,227],[264,227,163],[264,227,163,163],[260],[1340],[1330],[1322],[1322,168,1091,8],[1324],[1324,1040],[1324,168],[1324,160],[1324,912],[1320,1008],[1320,8],[1320,8,912,1324],[1320,168],[1320,168,322,1043],[1320,912],[1320,1320],[1320,1024],[1380],[1348],[1344,168],[1344,168,168],[1344,168,168,1042],[444],[434],[436],[436,320,1043],[432,1128],[896,1008],[234],[226],[226,776],[226,760],[224,195],[224,195,192,227],[224,195,227],[224,195,227,163],[520,499,483],[616,1043],[136,1043],[136,1051],[136,155],[154],[154,523],[152,491],[728,1043],[962],[960,491],[960,659],[960,960],[960,531],[960,1365],[960,547],[960,547,1365],[970],[648,1043,32],[496,483],[568,523],[568,523,499,483],[568,531],[1362],[1368,1368],[1360,960],[1360,960,482],[1360,960,547,739],[1360,1024],[544,739],[1130],[94],[94,195,227],[78],[86],[70],[1090],[1090,8],[1088,1024]];

/** Makes the hot switch, which runs the top frame until it returns an `Exit`, at the latest
 * after `budget` branches and calls. It is fast only if made once. */
export function createExecute(state: Machine): (budget: number) => number {
  const NO_MEMORY = new DataView(new ArrayBuffer(0));
  const abs_ = helpers.abs;
  const badConversion_ = helpers.badConversion;
  const clz32_ = helpers.clz32;
  const divideEdge_ = helpers.divideEdge;
  const fround_ = helpers.fround;
  const imul_ = helpers.imul;
  const indirectCallee_ = helpers.indirectCallee;
  const nonNull_ = helpers.nonNull;
  const { ints, floats, doubles, refs, active: frames, saved: places } = state;
  const others = createCold(state);
  return function execute(budget: number): number {
    // V8 sees that a closure's variable is a constant only if it is read before the loop.
    const I = ints, F = floats, D = doubles, R = refs;
    const machine = state, active = frames, saved = places, cold = others;
  const abs = abs_;
  const badConversion = badConversion_;
  const clz32 = clz32_;
  const divideEdge = divideEdge_;
  const fround = fround_;
  const imul = imul_;
  const indirectCallee = indirectCallee_;
  const nonNull = nonNull_;
    const instance = active[machine.depth].instance!;
    const { funcs, globals, memories, tables, types } = instance;
    const memory = memories.length ? memories[0] : undefined;
    const view = memory ? memory.view : NO_MEMORY;
    let pc = saved[machine.depth << 1];
    let fp = saved[(machine.depth << 1) + 1];
    let t0: Word, r0: Word, r1: Word, $r: Word, $a: Word, b0: Word, c0: Word, $b: Word, a0: Word, a1: Word, b1: Word, t1: Word, p: Word, at: Word, taken: Word, n: Word, elements: Word, type: Word, cell: Word, v00: Word, v10: Word, v01: Word, v11: Word;
    budget |= 0;
    let acc = I[fp];
    let exit = 0;
    try {
      run: for (;;) {
        let callee: FuncInstance | null;
        let base: number;
        let target: number;
        jump: {
          call: {
            branch: {
              // Changes nothing, but tells V8 that sums with it cannot overflow.
              pc &= 16777215;
              let w = I[pc];
              store: {
                switch (w & 2047) {
// halt()
case 0:{{pc=0;exit=1;break run}}
// getGlobal32()
case 1:{acc=globals[I[pc+1]].v|0;pc+=2;break store}
// getGlobal64()
case 2:{t0=globals[I[pc+1]];r0=t0.v|0;r1=t0.v1|0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=2;continue}
// isNull(s)
case 3:{acc=+(R[fp+I[pc+1]>>1]===null);pc+=2;break store}
// copy32(s)
case 4:{acc=I[fp+I[pc+1]];pc+=2;break store}
// copy32(c)
case 5:{acc=I[pc+1];pc+=2;break store}
// copy64(s)
case 6:{$a=fp+I[pc+1];r0=I[$a];r1=I[$a+1];$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=2;continue}
// copy64(c)
case 7:{r0=I[pc+1];r1=I[pc+2];$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// select32(sss)
case 8:{b0=I[fp+I[pc+2]];c0=I[fp+I[pc+3]];acc=b0^(I[fp+I[pc+1]]^b0)&(c0|0-c0)>>31;pc+=4;break store}
// select32(css)
case 9:{b0=I[fp+I[pc+2]];c0=I[fp+I[pc+3]];acc=b0^(I[pc+1]^b0)&(c0|0-c0)>>31;pc+=4;break store}
// select32(scs)
case 10:{b0=I[pc+2];c0=I[fp+I[pc+3]];acc=b0^(I[fp+I[pc+1]]^b0)&(c0|0-c0)>>31;pc+=4;break store}
// select32(ccs)
case 11:{b0=I[pc+2];c0=I[fp+I[pc+3]];acc=b0^(I[pc+1]^b0)&(c0|0-c0)>>31;pc+=4;break store}
// select64(sss)
case 12:{$a=fp+I[pc+1];$b=fp+I[pc+2];c0=I[fp+I[pc+3]];r0=c0?I[$a]:I[$b];r1=c0?I[$a+1]:I[$b+1];$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=4;continue}
// i32.eqz(s)
case 13:{acc=+!I[fp+I[pc+1]];pc+=2;break store}
// i32.clz(s)
case 14:{acc=clz32(I[fp+I[pc+1]]);pc+=2;break store}
// i32.extend8_s(s)
case 15:{acc=I[fp+I[pc+1]]<<24>>24;pc+=2;break store}
// i32.extend16_s(s)
case 16:{acc=I[fp+I[pc+1]]<<16>>16;pc+=2;break store}
// i64.eqz(s)
case 17:{$a=fp+I[pc+1];acc=+!(I[$a]|I[$a+1]);pc+=2;break store}
// i64.extend_i32_s(s)
case 18:{a0=I[fp+I[pc+1]];r0=a0;r1=a0>>31;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=2;continue}
// i64.extend_i32_u(s)
case 19:{r0=I[fp+I[pc+1]];r1=0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=2;continue}
// i32.add(ss)
case 20:{acc=I[fp+I[pc+1]]+I[fp+I[pc+2]]|0;pc+=3;break store}
// i32.add(sc)
case 21:{acc=I[fp+I[pc+1]]+I[pc+2]|0;pc+=3;break store}
// i32.mul(ss)
case 22:{acc=imul(I[fp+I[pc+1]],I[fp+I[pc+2]]);pc+=3;break store}
// i32.mul(sc)
case 23:{acc=imul(I[fp+I[pc+1]],I[pc+2]);pc+=3;break store}
// i32.and(ss)
case 24:{acc=I[fp+I[pc+1]]&I[fp+I[pc+2]];pc+=3;break store}
// i32.and(sc)
case 25:{acc=I[fp+I[pc+1]]&I[pc+2];pc+=3;break store}
// i32.or(ss)
case 26:{acc=I[fp+I[pc+1]]|I[fp+I[pc+2]];pc+=3;break store}
// i32.or(sc)
case 27:{acc=I[fp+I[pc+1]]|I[pc+2];pc+=3;break store}
// i32.xor(ss)
case 28:{acc=I[fp+I[pc+1]]^I[fp+I[pc+2]];pc+=3;break store}
// i32.xor(sc)
case 29:{acc=I[fp+I[pc+1]]^I[pc+2];pc+=3;break store}
// i32.shr_s(ss)
case 30:{acc=I[fp+I[pc+1]]>>I[fp+I[pc+2]];pc+=3;break store}
// i32.shr_s(sc)
case 31:{acc=I[fp+I[pc+1]]>>I[pc+2];pc+=3;break store}
// i32.shr_u(ss)
case 32:{acc=I[fp+I[pc+1]]>>>I[fp+I[pc+2]]|0;pc+=3;break store}
// i32.shr_u(sc)
case 33:{acc=I[fp+I[pc+1]]>>>I[pc+2]|0;pc+=3;break store}
// i32.eq(ss)
case 34:{acc=+(I[fp+I[pc+1]]===I[fp+I[pc+2]]);pc+=3;break store}
// i32.eq(sc)
case 35:{acc=+(I[fp+I[pc+1]]===I[pc+2]);pc+=3;break store}
// i32.ne(ss)
case 36:{acc=+(I[fp+I[pc+1]]!==I[fp+I[pc+2]]);pc+=3;break store}
// i32.ne(sc)
case 37:{acc=+(I[fp+I[pc+1]]!==I[pc+2]);pc+=3;break store}
// i32.lt_s(ss)
case 38:{acc=+(I[fp+I[pc+1]]<I[fp+I[pc+2]]);pc+=3;break store}
// i32.lt_s(sc)
case 39:{acc=+(I[fp+I[pc+1]]<I[pc+2]);pc+=3;break store}
// i32.lt_u(ss)
case 40:{acc=+(I[fp+I[pc+1]]>>>0<I[fp+I[pc+2]]>>>0);pc+=3;break store}
// i32.lt_u(sc)
case 41:{acc=+(I[fp+I[pc+1]]>>>0<I[pc+2]>>>0);pc+=3;break store}
// i32.gt_s(ss)
case 42:{acc=+(I[fp+I[pc+1]]>I[fp+I[pc+2]]);pc+=3;break store}
// i32.gt_s(sc)
case 43:{acc=+(I[fp+I[pc+1]]>I[pc+2]);pc+=3;break store}
// i32.gt_u(ss)
case 44:{acc=+(I[fp+I[pc+1]]>>>0>I[fp+I[pc+2]]>>>0);pc+=3;break store}
// i32.gt_u(sc)
case 45:{acc=+(I[fp+I[pc+1]]>>>0>I[pc+2]>>>0);pc+=3;break store}
// i32.le_s(ss)
case 46:{acc=+(I[fp+I[pc+1]]<=I[fp+I[pc+2]]);pc+=3;break store}
// i32.le_u(ss)
case 47:{acc=+(I[fp+I[pc+1]]>>>0<=I[fp+I[pc+2]]>>>0);pc+=3;break store}
// i32.ge_s(ss)
case 48:{acc=+(I[fp+I[pc+1]]>=I[fp+I[pc+2]]);pc+=3;break store}
// i32.ge_u(ss)
case 49:{acc=+(I[fp+I[pc+1]]>>>0>=I[fp+I[pc+2]]>>>0);pc+=3;break store}
// i32.div_s(ss)
case 50:{a0=I[fp+I[pc+1]];b0=I[fp+I[pc+2]];acc=b0!==0&&b0!==-1?a0/b0|0:divideEdge(a0,b0)|0;pc+=3;break store}
// i32.div_u(ss)
case 51:{b0=I[fp+I[pc+2]];acc=b0?(I[fp+I[pc+1]]>>>0)/(b0>>>0)|0:divideEdge(0,0)|0;pc+=3;break store}
// i32.rem_s(ss)
case 52:{b0=I[fp+I[pc+2]];acc=b0?I[fp+I[pc+1]]%b0|0:divideEdge(0,0)|0;pc+=3;break store}
// i32.rem_u(ss)
case 53:{b0=I[fp+I[pc+2]];acc=b0?(I[fp+I[pc+1]]>>>0)%(b0>>>0)|0:divideEdge(0,0)|0;pc+=3;break store}
// i32.sub(ss)
case 54:{acc=I[fp+I[pc+1]]-I[fp+I[pc+2]]|0;pc+=3;break store}
// i32.sub(cs)
case 55:{acc=I[pc+1]-I[fp+I[pc+2]]|0;pc+=3;break store}
// i32.shl(ss)
case 56:{acc=I[fp+I[pc+1]]<<I[fp+I[pc+2]];pc+=3;break store}
// i32.shl(sc)
case 57:{acc=I[fp+I[pc+1]]<<I[pc+2];pc+=3;break store}
// i32.shl(cs)
case 58:{acc=I[pc+1]<<I[fp+I[pc+2]];pc+=3;break store}
// i32.rotl(sc)
case 59:{a0=I[fp+I[pc+1]];b0=I[pc+2];acc=a0<<b0|a0>>>32-b0;pc+=3;break store}
// i64.add(ss)
case 60:{$a=fp+I[pc+1];$b=fp+I[pc+2];b0=I[$b];t0=I[$a]+b0|0;r0=t0;r1=I[$a+1]+I[$b+1]+ +(t0>>>0<b0>>>0)|0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.add(sc)
case 61:{$a=fp+I[pc+1];b0=I[pc+2];t0=I[$a]+b0|0;r0=t0;r1=I[$a+1]+I[pc+3]+ +(t0>>>0<b0>>>0)|0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=4;continue}
// i64.mul(ss)
case 62:{$a=fp+I[pc+1];$b=fp+I[pc+2];a0=I[$a];b0=I[$b];t0=imul(a0,b0);r0=t0;r1=(((a0>>>0)*(b0>>>0)-(t0>>>0))*2.3283064365386963e-10+.5|0)+imul(a0,I[$b+1])+imul(I[$a+1],b0)|0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.mul(sc)
case 63:{$a=fp+I[pc+1];a0=I[$a];b0=I[pc+2];t0=imul(a0,b0);r0=t0;r1=(((a0>>>0)*(b0>>>0)-(t0>>>0))*2.3283064365386963e-10+.5|0)+imul(a0,I[pc+3])+imul(I[$a+1],b0)|0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=4;continue}
// i64.and(ss)
case 64:{$a=fp+I[pc+1];$b=fp+I[pc+2];r0=I[$a]&I[$b];r1=I[$a+1]&I[$b+1];$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.and(sc)
case 65:{$a=fp+I[pc+1];r0=I[$a]&I[pc+2];r1=I[$a+1]&I[pc+3];$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=4;continue}
// i64.or(ss)
case 66:{$a=fp+I[pc+1];$b=fp+I[pc+2];r0=I[$a]|I[$b];r1=I[$a+1]|I[$b+1];$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.or(sc)
case 67:{$a=fp+I[pc+1];r0=I[$a]|I[pc+2];r1=I[$a+1]|I[pc+3];$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=4;continue}
// i64.xor(ss)
case 68:{$a=fp+I[pc+1];$b=fp+I[pc+2];r0=I[$a]^I[$b];r1=I[$a+1]^I[$b+1];$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.xor(sc)
case 69:{$a=fp+I[pc+1];r0=I[$a]^I[pc+2];r1=I[$a+1]^I[pc+3];$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=4;continue}
// i64.shl(ss)
case 70:{$a=fp+I[pc+1];$b=fp+I[pc+2];a0=I[$a];b0=I[$b];r0=b0&32?0:a0<<b0;r1=b0&32?a0<<b0:I[$a+1]<<b0|a0>>>1>>>~b0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.shl(sc)
case 71:{$a=fp+I[pc+1];a0=I[$a];b0=I[pc+2];r0=b0&32?0:a0<<b0;r1=b0&32?a0<<b0:I[$a+1]<<b0|a0>>>1>>>~b0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=4;continue}
// i64.shr_s(ss)
case 72:{$a=fp+I[pc+1];$b=fp+I[pc+2];a1=I[$a+1];b0=I[$b];r0=b0&32?a1>>b0:I[$a]>>>b0|a1<<1<<~b0;r1=b0&32?a1>>31:a1>>b0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.shr_s(sc)
case 73:{$a=fp+I[pc+1];a1=I[$a+1];b0=I[pc+2];r0=b0&32?a1>>b0:I[$a]>>>b0|a1<<1<<~b0;r1=b0&32?a1>>31:a1>>b0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=4;continue}
// i64.shr_u(ss)
case 74:{$a=fp+I[pc+1];$b=fp+I[pc+2];a1=I[$a+1];b0=I[$b];r0=b0&32?a1>>>b0|0:I[$a]>>>b0|a1<<1<<~b0;r1=b0&32?0:a1>>>b0|0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.shr_u(sc)
case 75:{$a=fp+I[pc+1];a1=I[$a+1];b0=I[pc+2];r0=b0&32?a1>>>b0|0:I[$a]>>>b0|a1<<1<<~b0;r1=b0&32?0:a1>>>b0|0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=4;continue}
// i64.eq(ss)
case 76:{$a=fp+I[pc+1];$b=fp+I[pc+2];acc=+(I[$a]===I[$b]&&I[$a+1]===I[$b+1]);pc+=3;break store}
// i64.eq(sc)
case 77:{$a=fp+I[pc+1];acc=+(I[$a]===I[pc+2]&&I[$a+1]===I[pc+3]);pc+=4;break store}
// i64.ne(ss)
case 78:{$a=fp+I[pc+1];$b=fp+I[pc+2];acc=+(I[$a]!==I[$b]||I[$a+1]!==I[$b+1]);pc+=3;break store}
// i64.ne(sc)
case 79:{$a=fp+I[pc+1];acc=+(I[$a]!==I[pc+2]||I[$a+1]!==I[pc+3]);pc+=4;break store}
// i64.lt_u(ss)
case 80:{$a=fp+I[pc+1];$b=fp+I[pc+2];a1=I[$a+1];b1=I[$b+1];acc=+(a1===b1?I[$a]>>>0<I[$b]>>>0:a1>>>0<b1>>>0);pc+=3;break store}
// i64.lt_u(sc)
case 81:{$a=fp+I[pc+1];a1=I[$a+1];b1=I[pc+3];acc=+(a1===b1?I[$a]>>>0<I[pc+2]>>>0:a1>>>0<b1>>>0);pc+=4;break store}
// i64.gt_u(ss)
case 82:{$a=fp+I[pc+1];$b=fp+I[pc+2];a1=I[$a+1];b1=I[$b+1];acc=+(a1===b1?I[$a]>>>0>I[$b]>>>0:a1>>>0>b1>>>0);pc+=3;break store}
// i64.gt_u(sc)
case 83:{$a=fp+I[pc+1];a1=I[$a+1];b1=I[pc+3];acc=+(a1===b1?I[$a]>>>0>I[pc+2]>>>0:a1>>>0>b1>>>0);pc+=4;break store}
// i64.sub(ss)
case 84:{$a=fp+I[pc+1];$b=fp+I[pc+2];a0=I[$a];b0=I[$b];r0=a0-b0|0;r1=I[$a+1]-I[$b+1]-+(a0>>>0<b0>>>0)|0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.sub(cs)
case 85:{$b=fp+I[pc+3];a0=I[pc+1];b0=I[$b];r0=a0-b0|0;r1=I[pc+2]-I[$b+1]-+(a0>>>0<b0>>>0)|0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=4;continue}
// i64.lt_s(ss)
case 86:{$a=fp+I[pc+1];$b=fp+I[pc+2];a1=I[$a+1];b1=I[$b+1];acc=+(a1===b1?I[$a]>>>0<I[$b]>>>0:a1<b1);pc+=3;break store}
// i64.gt_s(ss)
case 87:{$a=fp+I[pc+1];$b=fp+I[pc+2];a1=I[$a+1];b1=I[$b+1];acc=+(a1===b1?I[$a]>>>0>I[$b]>>>0:a1>b1);pc+=3;break store}
// i64.le_s(ss)
case 88:{$a=fp+I[pc+1];$b=fp+I[pc+2];a1=I[$a+1];b1=I[$b+1];acc=+(a1===b1?I[$a]>>>0<=I[$b]>>>0:a1<=b1);pc+=3;break store}
// i64.ge_s(ss)
case 89:{$a=fp+I[pc+1];$b=fp+I[pc+2];a1=I[$a+1];b1=I[$b+1];acc=+(a1===b1?I[$a]>>>0>=I[$b]>>>0:a1>=b1);pc+=3;break store}
// i64.le_u(ss)
case 90:{$a=fp+I[pc+1];$b=fp+I[pc+2];a1=I[$a+1];b1=I[$b+1];acc=+(a1===b1?I[$a]>>>0<=I[$b]>>>0:a1>>>0<=b1>>>0);pc+=3;break store}
// i64.ge_u(ss)
case 91:{$a=fp+I[pc+1];$b=fp+I[pc+2];a1=I[$a+1];b1=I[$b+1];acc=+(a1===b1?I[$a]>>>0>=I[$b]>>>0:a1>>>0>=b1>>>0);pc+=3;break store}
// i64.rotl(sc)
case 92:{$a=fp+I[pc+1];a0=I[$a];a1=I[$a+1];b0=I[pc+2];t0=b0&32?a1:a0;t1=b0&32?a0:a1;r0=t0<<b0|t1>>>1>>>~b0;r1=t1<<b0|t0>>>1>>>~b0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=4;continue}
// i64.rotr(sc)
case 93:{$a=fp+I[pc+1];a0=I[$a];a1=I[$a+1];b0=I[pc+2];t0=b0&32?a1:a0;t1=b0&32?a0:a1;r0=t0>>>b0|t1<<1<<~b0;r1=t1>>>b0|t0<<1<<~b0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=4;continue}
// f32.lt(ss)
case 94:{acc=+(F[fp+I[pc+1]]<F[fp+I[pc+2]]);pc+=3;break store}
// f32.lt(sc)
case 95:{acc=+(F[fp+I[pc+1]]<F[pc+2]);pc+=3;break store}
// f32.gt(ss)
case 96:{acc=+(F[fp+I[pc+1]]>F[fp+I[pc+2]]);pc+=3;break store}
// f32.gt(sc)
case 97:{acc=+(F[fp+I[pc+1]]>F[pc+2]);pc+=3;break store}
// f64.lt(ss)
case 98:{acc=+(D[fp+I[pc+1]>>1]<D[fp+I[pc+2]>>1]);pc+=3;break store}
// f64.lt(sc)
case 99:{acc=+(D[fp+I[pc+1]>>1]<D[pc+3>>1]);pc+=5;break store}
// f64.gt(ss)
case 100:{acc=+(D[fp+I[pc+1]>>1]>D[fp+I[pc+2]>>1]);pc+=3;break store}
// f64.gt(sc)
case 101:{acc=+(D[fp+I[pc+1]>>1]>D[pc+3>>1]);pc+=5;break store}
// f32.eq(ss)
case 102:{acc=+(F[fp+I[pc+1]]===F[fp+I[pc+2]]);pc+=3;break store}
// f32.ne(ss)
case 103:{acc=+(F[fp+I[pc+1]]!==F[fp+I[pc+2]]);pc+=3;break store}
// f32.le(ss)
case 104:{acc=+(F[fp+I[pc+1]]<=F[fp+I[pc+2]]);pc+=3;break store}
// f32.ge(ss)
case 105:{acc=+(F[fp+I[pc+1]]>=F[fp+I[pc+2]]);pc+=3;break store}
// f64.eq(ss)
case 106:{acc=+(D[fp+I[pc+1]>>1]===D[fp+I[pc+2]>>1]);pc+=3;break store}
// f64.ne(ss)
case 107:{acc=+(D[fp+I[pc+1]>>1]!==D[fp+I[pc+2]>>1]);pc+=3;break store}
// f64.le(ss)
case 108:{acc=+(D[fp+I[pc+1]>>1]<=D[fp+I[pc+2]>>1]);pc+=3;break store}
// f64.ge(ss)
case 109:{acc=+(D[fp+I[pc+1]>>1]>=D[fp+I[pc+2]>>1]);pc+=3;break store}
// f32.abs(s)
case 110:{acc=I[fp+I[pc+1]]&2147483647;pc+=2;break store}
// f32.neg(s)
case 111:{acc=I[fp+I[pc+1]]^-2147483648;pc+=2;break store}
// i32.trunc_f32_s(s)
case 112:{a0=F[fp+I[pc+1]];acc=a0>-2147483649&&a0<2147483648?a0|0:badConversion(a0)|0;pc+=2;break store}
// i32.trunc_f64_s(s)
case 113:{a0=D[fp+I[pc+1]>>1];acc=a0>-2147483649&&a0<2147483648?a0|0:badConversion(a0)|0;pc+=2;break store}
// i32.load(s)
case 114:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];acc=view.getInt32(p,!0);pc+=3;break store}
// i32.load(c)
case 115:{p=(I[pc+1]>>>0)+I[pc+2];acc=view.getInt32(p,!0);pc+=3;break store}
// i32.load8_s(s)
case 116:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];acc=view.getInt8(p);pc+=3;break store}
// i32.load8_u(s)
case 117:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];acc=view.getUint8(p);pc+=3;break store}
// i32.load16_s(s)
case 118:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];acc=view.getInt16(p,!0);pc+=3;break store}
// i32.load16_u(s)
case 119:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];acc=view.getUint16(p,!0);pc+=3;break store}
// i64.load(s)
case 120:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.load8_u(s)
case 121:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getUint8(p);r1=0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.load32_u(s)
case 122:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.load32_s(s)
case 123:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];t0=view.getInt32(p,!0);r0=t0;r1=t0>>31;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// leave()
case 124:{{pc=(pc+1);exit=0;break run}}
// zero()
case 125:{{for(let i=I[pc+2];i>0;i--){at=fp+I[pc+2+i]|0;I[at]=0;I[at+1]=0}target=(pc+1);break branch}}
// br()
case 126:{{target=(pc+1);break branch}}
// call()
case 127:{{callee=funcs[I[pc+2]];base=fp+I[pc+1]|0;pc=(pc+3);break call}}
// return()
case 128:{{at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// null()
case 129:{R[fp+(w>>11)>>1]=null;pc+=1;continue}
// br_if(s)
case 130:{taken=I[fp+(w>>11)];target=(pc+1);pc=target+1;if(taken)break branch;continue}
// br_unless(s)
case 131:{taken=!I[fp+(w>>11)];target=(pc+1);pc=target+1;if(taken)break branch;continue}
// br_table(s)
case 132:{a0=I[fp+(w>>11)];{n=I[pc+1];target=(pc+2)+(a0>=0&&a0<n?a0:n)|0;break branch}}
// call_indirect(s)
case 133:{a0=I[fp+(w>>11)];{elements=tables[I[pc+3]].elements;type=types[I[pc+2]] as CanonicalFuncType;callee=a0>=0&&a0<elements.length?elements[a0]:null;if(callee===null||callee.type!==type)callee=indirectCallee(elements,a0,type);base=fp+I[pc+1]|0;pc=(pc+4);break call}}
// call_ref(s)
case 134:{{callee=nonNull(R[fp+(w>>11)>>1]);base=fp+I[pc+1]|0;pc=(pc+2);break call}}
// tail_call(s)
case 135:{{machine.callee=nonNull(R[fp+(w>>11)>>1]);machine.base=fp;pc=(pc+1);exit=3;break run}}
// setGlobal32(s)
case 136:{{globals[I[pc+1]].v=I[fp+(w>>11)]};pc+=2;continue}
// setGlobal64(s)
case 137:{$a=fp+(w>>11);{cell=globals[I[pc+1]];cell.v=I[$a];cell.v1=I[$a+1]};pc+=2;continue}
// copyRef(s)
case 138:{R[fp+(w>>11)>>1]=R[fp+I[pc+1]>>1];pc+=2;continue}
// copyF64(s)
case 139:{D[fp+(w>>11)>>1]=D[fp+I[pc+1]>>1];pc+=2;continue}
// copyF64(c)
case 140:{D[fp+(w>>11)>>1]=D[pc+2>>1];pc+=4;continue}
// return32(s)
case 141:{{I[fp]=I[fp+(w>>11)];at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// return32(c)
case 142:{{I[fp]=I[pc+1];at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// selectF64(sss)
case 143:{D[fp+(w>>11)>>1]=I[fp+I[pc+3]]?D[fp+I[pc+1]>>1]:D[fp+I[pc+2]>>1];pc+=4;continue}
// f32.add(ss)
case 144:{F[fp+(w>>11)]=fround(F[fp+I[pc+1]]+F[fp+I[pc+2]]);pc+=3;continue}
// f32.add(sc)
case 145:{F[fp+(w>>11)]=fround(F[fp+I[pc+1]]+F[pc+2]);pc+=3;continue}
// f32.mul(ss)
case 146:{F[fp+(w>>11)]=fround(F[fp+I[pc+1]]*F[fp+I[pc+2]]);pc+=3;continue}
// f32.mul(sc)
case 147:{F[fp+(w>>11)]=fround(F[fp+I[pc+1]]*F[pc+2]);pc+=3;continue}
// f64.add(ss)
case 148:{D[fp+(w>>11)>>1]=D[fp+I[pc+1]>>1]+D[fp+I[pc+2]>>1];pc+=3;continue}
// f64.add(sc)
case 149:{D[fp+(w>>11)>>1]=D[fp+I[pc+1]>>1]+D[pc+3>>1];pc+=5;continue}
// f64.mul(ss)
case 150:{D[fp+(w>>11)>>1]=D[fp+I[pc+1]>>1]*D[fp+I[pc+2]>>1];pc+=3;continue}
// f64.mul(sc)
case 151:{D[fp+(w>>11)>>1]=D[fp+I[pc+1]>>1]*D[pc+3>>1];pc+=5;continue}
// f32.sub(ss)
case 152:{F[fp+(w>>11)]=fround(F[fp+I[pc+1]]-F[fp+I[pc+2]]);pc+=3;continue}
// f32.sub(cs)
case 153:{F[fp+(w>>11)]=fround(F[pc+1]-F[fp+I[pc+2]]);pc+=3;continue}
// f64.sub(ss)
case 154:{D[fp+(w>>11)>>1]=D[fp+I[pc+1]>>1]-D[fp+I[pc+2]>>1];pc+=3;continue}
// f64.sub(cs)
case 155:{D[fp+(w>>11)>>1]=D[pc+2>>1]-D[fp+I[pc+4]>>1];pc+=5;continue}
// f32.div(ss)
case 156:{F[fp+(w>>11)]=fround(F[fp+I[pc+1]]/F[fp+I[pc+2]]);pc+=3;continue}
// f64.div(ss)
case 157:{D[fp+(w>>11)>>1]=D[fp+I[pc+1]>>1]/D[fp+I[pc+2]>>1];pc+=3;continue}
// f32.convert_i32_s(s)
case 158:{F[fp+(w>>11)]=fround(I[fp+I[pc+1]]);pc+=2;continue}
// f64.abs(s)
case 159:{D[fp+(w>>11)>>1]=abs(D[fp+I[pc+1]>>1]);pc+=2;continue}
// f64.neg(s)
case 160:{D[fp+(w>>11)>>1]=-D[fp+I[pc+1]>>1];pc+=2;continue}
// f64.convert_i32_s(s)
case 161:{D[fp+(w>>11)>>1]=I[fp+I[pc+1]];pc+=2;continue}
// f32.demote_f64(s)
case 162:{F[fp+(w>>11)]=fround(D[fp+I[pc+1]>>1]);pc+=2;continue}
// f64.promote_f32(s)
case 163:{D[fp+(w>>11)>>1]=F[fp+I[pc+1]];pc+=2;continue}
// f64.load(s)
case 164:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];D[fp+(w>>11)>>1]=view.getFloat64(p,!0);pc+=3;continue}
// i32.store(ss)
case 165:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,I[fp+I[pc+1]],!0);pc+=3;continue}
// i32.store(sc)
case 166:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,I[pc+1],!0);pc+=3;continue}
// i32.store(cs)
case 167:{p=(I[pc+1]>>>0)+I[pc+3];view.setInt32(p,I[fp+I[pc+2]],!0);pc+=4;continue}
// i32.store8(ss)
case 168:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt8(p,I[fp+I[pc+1]]);pc+=3;continue}
// i32.store8(sc)
case 169:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt8(p,I[pc+1]);pc+=3;continue}
// i64.store(ss)
case 170:{$a=fp+I[pc+1];p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p+4,I[$a+1],!0);view.setInt32(p,I[$a],!0);pc+=3;continue}
// i64.store(sc)
case 171:{p=(I[fp+(w>>11)]>>>0)+I[pc+3];view.setInt32(p+4,I[pc+2],!0);view.setInt32(p,I[pc+1],!0);pc+=4;continue}
// i32.store16(ss)
case 172:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt16(p,I[fp+I[pc+1]],!0);pc+=3;continue}
// f64.store(ss)
case 173:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setFloat64(p,D[fp+I[pc+1]>>1],!0);pc+=3;continue}
// br_if(f)
case 174:{taken=acc;target=(pc+1);pc=target+1;if(taken)break branch;continue}
// br_if(f) copy32(s)
case 175:{{target=(pc+1);if(acc)break branch};acc=I[fp+I[pc+3]];w=I[pc+2];pc+=4;break store}
// br_if(f) i32.add(sc)
case 176:{{target=(pc+1);if(acc)break branch};acc=I[fp+I[pc+3]]+I[pc+4]|0;w=I[pc+2];pc+=5;break store}
// br_if(s) i32.add(sc)
case 177:{{target=(pc+1);if(I[fp+(w>>11)])break branch};acc=I[fp+I[pc+3]]+I[pc+4]|0;w=I[pc+2];pc+=5;break store}
// br_table(f)
case 178:{{n=I[pc+1];target=(pc+2)+(acc>=0&&acc<n?acc:n)|0;break branch}}
// br_unless(f)
case 179:{taken=!acc;target=(pc+1);pc=target+1;if(taken)break branch;continue}
// br_unless(f) copy32(c) br()
case 180:{{target=(pc+1);if(!acc)break branch};I[fp+(I[pc+2]>>11)]=I[pc+3];{target=(pc+5);break branch}}
// br_unless(s) i32.add(ss)
case 181:{{target=(pc+1);if(!I[fp+(w>>11)])break branch};acc=I[fp+I[pc+3]]+I[fp+I[pc+4]]|0;w=I[pc+2];pc+=5;break store}
// copy32(c) br()
case 182:{I[fp+(w>>11)]=I[pc+1];{target=(pc+3);break branch}}
// copy32(c) call()
case 183:{I[fp+(w>>11)]=I[pc+1];{callee=funcs[I[pc+4]];base=fp+I[pc+3]|0;pc=(pc+5);break call}}
// copy32(c) copy32(c)
case 184:{I[fp+(w>>11)]=I[pc+1];acc=I[pc+3];w=I[pc+2];pc+=4;break store}
// copy32(c) copy32(c) call()
case 185:{I[fp+(w>>11)]=I[pc+1];I[fp+(I[pc+2]>>11)]=I[pc+3];{callee=funcs[I[pc+6]];base=fp+I[pc+5]|0;pc=(pc+7);break call}}
// copy32(c) copy32(c) copy32(c) copy32(c)
case 186:{I[fp+(w>>11)]=I[pc+1];I[fp+(I[pc+2]>>11)]=I[pc+3];I[fp+(I[pc+4]>>11)]=I[pc+5];acc=I[pc+7];w=I[pc+6];pc+=8;break store}
// copy32(c) copy32(s)
case 187:{I[fp+(w>>11)]=I[pc+1];acc=I[fp+I[pc+3]];w=I[pc+2];pc+=4;break store}
// copy32(c) f32.ge(ss)
case 188:{I[fp+(w>>11)]=I[pc+1];acc=+(F[fp+I[pc+3]]>=F[fp+I[pc+4]]);w=I[pc+2];pc+=5;break store}
// copy32(c) i32.add(sc)
case 189:{I[fp+(w>>11)]=I[pc+1];acc=I[fp+I[pc+3]]+I[pc+4]|0;w=I[pc+2];pc+=5;break store}
// copy32(c) i32.store16(sF)
case 190:{v00=I[pc+1];pc+=2;p=(I[fp+(I[pc]>>11)]>>>0)+I[pc+2];view.setInt16(p,v00,!0);pc+=3;continue}
// copy32(c) i64.store(Fs) i64.load(s)
case 191:{v00=I[pc+1];pc+=2;$a=fp+I[pc+1];p=(v00>>>0)+I[pc+2];view.setInt32(p+4,I[$a+1],!0);view.setInt32(p,I[$a],!0);pc+=3;p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);$r=fp+(I[pc]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// copy32(f)
case 192:{acc=acc;pc+=2;break store}
// copy32(f) f32.mul(sc)
case 193:{I[fp+(w>>11)]=acc;F[fp+(I[pc+2]>>11)]=fround(F[fp+I[pc+3]]*F[pc+4]);pc+=5;continue}
// copy32(s) br()
case 194:{I[fp+(w>>11)]=I[fp+I[pc+1]];{target=(pc+3);break branch}}
// copy32(s) br_if(s)
case 195:{I[fp+(w>>11)]=I[fp+I[pc+1]];taken=I[fp+(I[pc+2]>>11)];target=(pc+3);pc=target+1;if(taken)break branch;continue}
// copy32(s) br_unless(f)
case 196:{v00=I[fp+I[pc+1]];I[fp+(w>>11)]=v00;taken=!v00;target=(pc+3);pc=target+1;if(taken)break branch;continue}
// copy32(s) call()
case 197:{I[fp+(w>>11)]=I[fp+I[pc+1]];{callee=funcs[I[pc+4]];base=fp+I[pc+3]|0;pc=(pc+5);break call}}
// copy32(s) copy32(s)
case 198:{I[fp+(w>>11)]=I[fp+I[pc+1]];acc=I[fp+I[pc+3]];w=I[pc+2];pc+=4;break store}
// copy32(s) copy32(s) call()
case 199:{I[fp+(w>>11)]=I[fp+I[pc+1]];I[fp+(I[pc+2]>>11)]=I[fp+I[pc+3]];{callee=funcs[I[pc+6]];base=fp+I[pc+5]|0;pc=(pc+7);break call}}
// copy32(s) copy32(s) copy32(s) call()
case 200:{I[fp+(w>>11)]=I[fp+I[pc+1]];I[fp+(I[pc+2]>>11)]=I[fp+I[pc+3]];I[fp+(I[pc+4]>>11)]=I[fp+I[pc+5]];{callee=funcs[I[pc+8]];base=fp+I[pc+7]|0;pc=(pc+9);break call}}
// copy32(s) copy32(s) i32.add(fc)
case 201:{I[fp+(w>>11)]=I[fp+I[pc+1]];v10=I[fp+I[pc+3]];I[fp+(I[pc+2]>>11)]=v10;acc=v10+I[pc+6]|0;w=I[pc+4];pc+=7;break store}
// copy32(s) f32.abs(s)
case 202:{I[fp+(w>>11)]=I[fp+I[pc+1]];acc=I[fp+I[pc+3]]&2147483647;w=I[pc+2];pc+=4;break store}
// copy32(s) i32.add(sc)
case 203:{I[fp+(w>>11)]=I[fp+I[pc+1]];acc=I[fp+I[pc+3]]+I[pc+4]|0;w=I[pc+2];pc+=5;break store}
// copy32(s) i32.le_u(fs) br_if(F)
case 204:{v00=I[fp+I[pc+1]];I[fp+(w>>11)]=v00;v10=(v00>>>0<=I[fp+I[pc+4]]>>>0);taken=v10;target=(pc+6);pc=target+1;if(taken)break branch;continue}
// copy32(s) i32.load(s)
case 205:{I[fp+(w>>11)]=I[fp+I[pc+1]];pc+=2;p=(I[fp+I[pc+1]]>>>0)+I[pc+2];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// copy32(s) i32.sub(ss)
case 206:{I[fp+(w>>11)]=I[fp+I[pc+1]];acc=I[fp+I[pc+3]]-I[fp+I[pc+4]]|0;w=I[pc+2];pc+=5;break store}
// copy32(s) i32.sub(ss) select32(sFs)
case 207:{I[fp+(w>>11)]=I[fp+I[pc+1]];v10=I[fp+I[pc+3]]-I[fp+I[pc+4]]|0;c0=I[fp+I[pc+8]];acc=v10^(I[fp+I[pc+6]]^v10)&(c0|0-c0)>>31;w=I[pc+5];pc+=9;break store}
// copy64(c) copy64(c)
case 208:{r0=I[pc+1];r1=I[pc+2];$r=fp+(w>>11);I[$r]=r0;I[$r+1]=r1;r0=I[pc+4];r1=I[pc+5];$r=fp+(I[pc+3]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=6;continue}
// copy64(c) i64.sub(sF)
case 209:{r0=I[pc+1];r1=I[pc+2];v00=r0;v01=r1;$a=fp+I[pc+4];a0=I[$a];r0=a0-v00|0;r1=I[$a+1]-v01-+(a0>>>0<v00>>>0)|0;$r=fp+(I[pc+3]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=6;continue}
// copy64(c) i64.sub(sF) i64.and(Fs)
case 210:{r0=I[pc+1];r1=I[pc+2];v00=r0;v01=r1;$a=fp+I[pc+4];a0=I[$a];r0=a0-v00|0;r1=I[$a+1]-v01-+(a0>>>0<v00>>>0)|0;v10=r0;v11=r1;$b=fp+I[pc+8];r0=v10&I[$b];r1=v11&I[$b+1];$r=fp+(I[pc+6]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=9;continue}
// f32.add(sc) f32.add(Fc)
case 211:{v00=fround(F[fp+I[pc+1]]+F[pc+2]);F[fp+(I[pc+3]>>11)]=fround(v00+F[pc+5]);pc+=6;continue}
// f32.add(sc) f32.add(Fc) f32.sub(Fs)
case 212:{v00=fround(F[fp+I[pc+1]]+F[pc+2]);v10=fround(v00+F[pc+5]);F[fp+(I[pc+6]>>11)]=fround(v10-F[fp+I[pc+8]]);pc+=9;continue}
// f32.add(ss) f32.add(fc)
case 213:{v00=fround(F[fp+I[pc+1]]+F[fp+I[pc+2]]);F[fp+(w>>11)]=v00;F[fp+(I[pc+3]>>11)]=fround(v00+F[pc+5]);pc+=6;continue}
// f32.eq(ss) select32(scF)
case 214:{v00=+(F[fp+I[pc+1]]===F[fp+I[pc+2]]);b0=I[pc+5];acc=b0^(I[fp+I[pc+4]]^b0)&(v00|0-v00)>>31;w=I[pc+3];pc+=7;break store}
// f32.gt(sc) select32(csF)
case 215:{v00=+(F[fp+I[pc+1]]>F[pc+2]);b0=I[fp+I[pc+5]];acc=b0^(I[pc+4]^b0)&(v00|0-v00)>>31;w=I[pc+3];pc+=7;break store}
// f32.lt(sc) br_unless(F)
case 216:{v00=(F[fp+I[pc+1]]<F[pc+2]);taken=!v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// f32.lt(sc) select32(csF)
case 217:{v00=+(F[fp+I[pc+1]]<F[pc+2]);b0=I[fp+I[pc+5]];acc=b0^(I[pc+4]^b0)&(v00|0-v00)>>31;w=I[pc+3];pc+=7;break store}
// f32.mul(ss) f32.add(Fs)
case 218:{v00=fround(F[fp+I[pc+1]]*F[fp+I[pc+2]]);F[fp+(I[pc+3]>>11)]=fround(v00+F[fp+I[pc+5]]);pc+=6;continue}
// f32.sub(cs) i32.xor(ss) i32.and(Fs) i32.xor(Fs)
case 219:{F[fp+(w>>11)]=fround(F[pc+1]-F[fp+I[pc+2]]);v10=I[fp+I[pc+4]]^I[fp+I[pc+5]];v00=v10&I[fp+I[pc+8]];acc=v00^I[fp+I[pc+11]];w=I[pc+9];pc+=12;break store}
// getGlobal32() i32.add(Fc) setGlobal32(F) getGlobal32()
case 220:{v00=globals[I[pc+1]].v|0;v10=v00+I[pc+4]|0;{globals[I[pc+6]].v=v10};acc=globals[I[pc+8]].v|0;w=I[pc+7];pc+=9;break store}
// getGlobal32() i32.add(Fc) setGlobal32(f)
case 221:{v00=globals[I[pc+1]].v|0;v10=v00+I[pc+4]|0;I[fp+(I[pc+2]>>11)]=v10;{globals[I[pc+6]].v=v10};pc+=7;continue}
// i32.add(fc)
case 222:{acc=acc+I[pc+2]|0;pc+=3;break store}
// i32.add(fc) br_table(F)
case 223:{v00=acc+I[pc+2]|0;{n=I[pc+4];target=(pc+5)+(v00>=0&&v00<n?v00:n)|0;break branch}}
// i32.add(fc) i32.load(F)
case 224:{v00=acc+I[pc+2]|0;pc+=3;p=(v00>>>0)+I[pc+2];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.add(fc) i32.load(s)
case 225:{I[fp+(w>>11)]=acc+I[pc+2]|0;pc+=3;p=(I[fp+I[pc+1]]>>>0)+I[pc+2];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.add(fc) i32.store(sF)
case 226:{v00=acc+I[pc+2]|0;pc+=3;p=(I[fp+(I[pc]>>11)]>>>0)+I[pc+2];view.setInt32(p,v00,!0);pc+=3;continue}
// i32.add(fs)
case 227:{acc=acc+I[fp+I[pc+2]]|0;pc+=3;break store}
// i32.add(fs) i32.add(Fc)
case 228:{v00=acc+I[fp+I[pc+2]]|0;acc=v00+I[pc+5]|0;w=I[pc+3];pc+=6;break store}
// i32.add(fs) i32.add(Fs)
case 229:{v00=acc+I[fp+I[pc+2]]|0;acc=v00+I[fp+I[pc+5]]|0;w=I[pc+3];pc+=6;break store}
// i32.add(fs) i32.add(fs)
case 230:{v00=acc+I[fp+I[pc+2]]|0;I[fp+(w>>11)]=v00;acc=v00+I[fp+I[pc+5]]|0;w=I[pc+3];pc+=6;break store}
// i32.add(fs) i32.add(fs) i32.add(Fc) i32.load(F)
case 231:{v00=acc+I[fp+I[pc+2]]|0;I[fp+(w>>11)]=v00;v10=v00+I[fp+I[pc+5]]|0;v00=v10+I[pc+8]|0;pc+=9;p=(v00>>>0)+I[pc+2];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.add(fs) i32.load(s)
case 232:{I[fp+(w>>11)]=acc+I[fp+I[pc+2]]|0;pc+=3;p=(I[fp+I[pc+1]]>>>0)+I[pc+2];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.add(sc) br()
case 233:{I[fp+(w>>11)]=I[fp+I[pc+1]]+I[pc+2]|0;{target=(pc+4);break branch}}
// i32.add(sc) br_if(f)
case 234:{v00=I[fp+I[pc+1]]+I[pc+2]|0;I[fp+(w>>11)]=v00;taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.add(sc) br_table(F)
case 235:{v00=I[fp+I[pc+1]]+I[pc+2]|0;{n=I[pc+4];target=(pc+5)+(v00>=0&&v00<n?v00:n)|0;break branch}}
// i32.add(sc) i32.add(sc)
case 236:{I[fp+(w>>11)]=I[fp+I[pc+1]]+I[pc+2]|0;acc=I[fp+I[pc+4]]+I[pc+5]|0;w=I[pc+3];pc+=6;break store}
// i32.add(sc) i32.and(Fc)
case 237:{v00=I[fp+I[pc+1]]+I[pc+2]|0;acc=v00&I[pc+5];w=I[pc+3];pc+=6;break store}
// i32.add(sc) i32.and(fc)
case 238:{v00=I[fp+I[pc+1]]+I[pc+2]|0;I[fp+(w>>11)]=v00;acc=v00&I[pc+5];w=I[pc+3];pc+=6;break store}
// i32.add(sc) i32.load(F)
case 239:{v00=I[fp+I[pc+1]]+I[pc+2]|0;pc+=3;p=(v00>>>0)+I[pc+2];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.add(sc) i32.load(f)
case 240:{v00=I[fp+I[pc+1]]+I[pc+2]|0;I[fp+(w>>11)]=v00;pc+=3;p=(v00>>>0)+I[pc+2];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.add(sc) i32.load(s)
case 241:{I[fp+(w>>11)]=I[fp+I[pc+1]]+I[pc+2]|0;pc+=3;p=(I[fp+I[pc+1]]>>>0)+I[pc+2];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.add(sc) i32.load8_u(F)
case 242:{v00=I[fp+I[pc+1]]+I[pc+2]|0;pc+=3;p=(v00>>>0)+I[pc+2];acc=view.getUint8(p);w=I[pc];pc+=3;break store}
// i32.add(sc) i32.store(sF)
case 243:{v00=I[fp+I[pc+1]]+I[pc+2]|0;pc+=3;p=(I[fp+(I[pc]>>11)]>>>0)+I[pc+2];view.setInt32(p,v00,!0);pc+=3;continue}
// i32.add(sc) i64.load(F) i64.xor(Fs)
case 244:{v00=I[fp+I[pc+1]]+I[pc+2]|0;pc+=3;p=(v00>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v10=r0;v11=r1;$b=fp+I[pc+5];r0=v10^I[$b];r1=v11^I[$b+1];$r=fp+(I[pc+3]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=6;continue}
// i32.add(sc) setGlobal32(F)
case 245:{v00=I[fp+I[pc+1]]+I[pc+2]|0;{globals[I[pc+4]].v=v00};pc+=5;continue}
// i32.add(sc) setGlobal32(F) return()
case 246:{v00=I[fp+I[pc+1]]+I[pc+2]|0;{globals[I[pc+4]].v=v00};{at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// i32.add(sc) setGlobal32(F) return32(s)
case 247:{v00=I[fp+I[pc+1]]+I[pc+2]|0;{globals[I[pc+4]].v=v00};{I[fp]=I[fp+(I[pc+5]>>11)];at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// i32.add(sc) setGlobal32(f)
case 248:{v00=I[fp+I[pc+1]]+I[pc+2]|0;I[fp+(w>>11)]=v00;{globals[I[pc+4]].v=v00};pc+=5;continue}
// i32.add(ss) i32.add(Fc)
case 249:{v00=I[fp+I[pc+1]]+I[fp+I[pc+2]]|0;acc=v00+I[pc+5]|0;w=I[pc+3];pc+=6;break store}
// i32.add(ss) i32.add(ss)
case 250:{I[fp+(w>>11)]=I[fp+I[pc+1]]+I[fp+I[pc+2]]|0;acc=I[fp+I[pc+4]]+I[fp+I[pc+5]]|0;w=I[pc+3];pc+=6;break store}
// i32.add(ss) i32.and(Fc)
case 251:{v00=I[fp+I[pc+1]]+I[fp+I[pc+2]]|0;acc=v00&I[pc+5];w=I[pc+3];pc+=6;break store}
// i32.add(ss) i32.and(Fc) br_unless(f)
case 252:{v00=I[fp+I[pc+1]]+I[fp+I[pc+2]]|0;v10=v00&I[pc+5];I[fp+(I[pc+3]>>11)]=v10;taken=!v10;target=(pc+7);pc=target+1;if(taken)break branch;continue}
// i32.add(ss) i32.load(F) i32.ne(Fs) br_if(F)
case 253:{v00=I[fp+I[pc+1]]+I[fp+I[pc+2]]|0;pc+=3;p=(v00>>>0)+I[pc+2];v10=view.getInt32(p,!0);v00=(v10!==I[fp+I[pc+5]]);taken=v00;target=(pc+7);pc=target+1;if(taken)break branch;continue}
// i32.add(ss) i32.load8_u(F)
case 254:{v00=I[fp+I[pc+1]]+I[fp+I[pc+2]]|0;pc+=3;p=(v00>>>0)+I[pc+2];acc=view.getUint8(p);w=I[pc];pc+=3;break store}
// i32.add(ss) i32.load8_u(F) i32.ne(Fs) br_if(F)
case 255:{v00=I[fp+I[pc+1]]+I[fp+I[pc+2]]|0;pc+=3;p=(v00>>>0)+I[pc+2];v10=view.getUint8(p);v00=(v10!==I[fp+I[pc+5]]);taken=v00;target=(pc+7);pc=target+1;if(taken)break branch;continue}
// i32.add(ss) i32.store8(Fs)
case 256:{v00=I[fp+I[pc+1]]+I[fp+I[pc+2]]|0;pc+=3;p=(v00>>>0)+I[pc+2];view.setInt8(p,I[fp+I[pc+1]]);pc+=3;continue}
// i32.add(ss) i64.load(F)
case 257:{v00=I[fp+I[pc+1]]+I[fp+I[pc+2]]|0;pc+=3;p=(v00>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);$r=fp+(I[pc]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i32.and(fc)
case 258:{acc=acc&I[pc+2];pc+=3;break store}
// i32.and(fc) br_unless(F)
case 259:{v00=acc&I[pc+2];taken=!v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.and(fc) i32.or(Fs)
case 260:{v00=acc&I[pc+2];acc=v00|I[fp+I[pc+5]];w=I[pc+3];pc+=6;break store}
// i32.and(fc) i32.rotl(Fc)
case 261:{v00=acc&I[pc+2];b0=I[pc+5];acc=v00<<b0|v00>>>32-b0;w=I[pc+3];pc+=6;break store}
// i32.and(fs)
case 262:{acc=acc&I[fp+I[pc+2]];pc+=3;break store}
// i32.and(fs) br_unless(F)
case 263:{v00=acc&I[fp+I[pc+2]];taken=!v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.and(fs) i32.add(Fs)
case 264:{v00=acc&I[fp+I[pc+2]];acc=v00+I[fp+I[pc+5]]|0;w=I[pc+3];pc+=6;break store}
// i32.and(sc) br_if(F)
case 265:{v00=I[fp+I[pc+1]]&I[pc+2];taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.and(sc) br_unless(F)
case 266:{v00=I[fp+I[pc+1]]&I[pc+2];taken=!v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.and(sc) i32.add(Fs)
case 267:{v00=I[fp+I[pc+1]]&I[pc+2];acc=v00+I[fp+I[pc+5]]|0;w=I[pc+3];pc+=6;break store}
// i32.and(sc) i32.shl(Fc) i32.add(Fs)
case 268:{v00=I[fp+I[pc+1]]&I[pc+2];v10=v00<<I[pc+5];acc=v10+I[fp+I[pc+8]]|0;w=I[pc+6];pc+=9;break store}
// i32.and(sc) i32.shr_u(Fc)
case 269:{v00=I[fp+I[pc+1]]&I[pc+2];acc=v00>>>I[pc+5]|0;w=I[pc+3];pc+=6;break store}
// i32.and(ss) i32.add(fs)
case 270:{v00=I[fp+I[pc+1]]&I[fp+I[pc+2]];I[fp+(w>>11)]=v00;acc=v00+I[fp+I[pc+5]]|0;w=I[pc+3];pc+=6;break store}
// i32.and(ss) i32.xor(Fs)
case 271:{v00=I[fp+I[pc+1]]&I[fp+I[pc+2]];acc=v00^I[fp+I[pc+5]];w=I[pc+3];pc+=6;break store}
// i32.eq(fc)
case 272:{acc=+(acc===I[pc+2]);pc+=3;break store}
// i32.eq(fc) br_if(F)
case 273:{v00=(acc===I[pc+2]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.eq(fs) br_if(F)
case 274:{v00=(acc===I[fp+I[pc+2]]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.eq(sc) br_if(F)
case 275:{v00=(I[fp+I[pc+1]]===I[pc+2]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.eq(ss) br_if(F)
case 276:{v00=(I[fp+I[pc+1]]===I[fp+I[pc+2]]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.eqz(f)
case 277:{acc=+!acc;pc+=2;break store}
// i32.eqz(s) i64.eqz(s)
case 278:{I[fp+(w>>11)]=+!I[fp+I[pc+1]];$a=fp+I[pc+3];acc=+!(I[$a]|I[$a+1]);w=I[pc+2];pc+=4;break store}
// i32.eqz(s) i64.eqz(s) i32.or(Fs) br_if(F)
case 279:{I[fp+(w>>11)]=+!I[fp+I[pc+1]];$a=fp+I[pc+3];v10=+!(I[$a]|I[$a+1]);v00=v10|I[fp+I[pc+6]];taken=v00;target=(pc+8);pc=target+1;if(taken)break branch;continue}
// i32.ge_s(fs) br_if(F)
case 280:{v00=(acc>=I[fp+I[pc+2]]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.ge_u(fs) br_if(F)
case 281:{v00=(acc>>>0>=I[fp+I[pc+2]]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.gt_s(fc) br_if(F)
case 282:{v00=(acc>I[pc+2]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.gt_s(fs) br_if(F)
case 283:{v00=(acc>I[fp+I[pc+2]]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.gt_s(sc) br_if(F)
case 284:{v00=(I[fp+I[pc+1]]>I[pc+2]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.gt_u(fc)
case 285:{acc=+(acc>>>0>I[pc+2]>>>0);pc+=3;break store}
// i32.gt_u(fc) br_if(F)
case 286:{v00=(acc>>>0>I[pc+2]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.gt_u(fs)
case 287:{acc=+(acc>>>0>I[fp+I[pc+2]]>>>0);pc+=3;break store}
// i32.gt_u(fs) br_if(F)
case 288:{v00=(acc>>>0>I[fp+I[pc+2]]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.gt_u(fs) select32(ssF)
case 289:{v00=+(acc>>>0>I[fp+I[pc+2]]>>>0);b0=I[fp+I[pc+5]];acc=b0^(I[fp+I[pc+4]]^b0)&(v00|0-v00)>>31;w=I[pc+3];pc+=7;break store}
// i32.gt_u(sc) br_if(F)
case 290:{v00=(I[fp+I[pc+1]]>>>0>I[pc+2]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.le_s(fs) br_if(F)
case 291:{v00=(acc<=I[fp+I[pc+2]]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.le_s(ss) br_if(F)
case 292:{v00=(I[fp+I[pc+1]]<=I[fp+I[pc+2]]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.le_u(fs) br_if(F)
case 293:{v00=(acc>>>0<=I[fp+I[pc+2]]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.le_u(ss) br_if(F)
case 294:{v00=(I[fp+I[pc+1]]>>>0<=I[fp+I[pc+2]]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.le_u(ss) br_if(F) i32.le_u(ss) br_if(F)
case 295:{v00=(I[fp+I[pc+1]]>>>0<=I[fp+I[pc+2]]>>>0);{target=(pc+4);if(v00)break branch};v00=(I[fp+I[pc+6]]>>>0<=I[fp+I[pc+7]]>>>0);taken=v00;target=(pc+9);pc=target+1;if(taken)break branch;continue}
// i32.load(f)
case 296:{p=(acc>>>0)+I[pc+2];acc=view.getInt32(p,!0);pc+=3;break store}
// i32.load(s) br_unless(s)
case 297:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];I[fp+(w>>11)]=view.getInt32(p,!0);taken=!I[fp+(I[pc+3]>>11)];target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.load(s) copy32(s) copy32(s)
case 298:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];I[fp+(w>>11)]=view.getInt32(p,!0);I[fp+(I[pc+3]>>11)]=I[fp+I[pc+4]];acc=I[fp+I[pc+6]];w=I[pc+5];pc+=7;break store}
// i32.load(s) i32.add(Fc)
case 299:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];v00=view.getInt32(p,!0);acc=v00+I[pc+5]|0;w=I[pc+3];pc+=6;break store}
// i32.load(s) i32.add(Fc) i32.store(sF)
case 300:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];v00=view.getInt32(p,!0);v10=v00+I[pc+5]|0;pc+=6;p=(I[fp+(I[pc]>>11)]>>>0)+I[pc+2];view.setInt32(p,v10,!0);pc+=3;continue}
// i32.load(s) i32.add(Fs)
case 301:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];v00=view.getInt32(p,!0);acc=v00+I[fp+I[pc+5]]|0;w=I[pc+3];pc+=6;break store}
// i32.load(s) i32.add(Fs) i64.extend_i32_s(F)
case 302:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];v00=view.getInt32(p,!0);v10=v00+I[fp+I[pc+5]]|0;r0=v10;r1=v10>>31;$r=fp+(I[pc+6]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=8;continue}
// i32.load(s) i32.load(s)
case 303:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];I[fp+(w>>11)]=view.getInt32(p,!0);pc+=3;p=(I[fp+I[pc+1]]>>>0)+I[pc+2];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.load(s) i32.mul(Fc) i32.add(Fs)
case 304:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];v00=view.getInt32(p,!0);v10=imul(v00,I[pc+5]);acc=v10+I[fp+I[pc+8]]|0;w=I[pc+6];pc+=9;break store}
// i32.load(s) i32.ne(Fs) br_if(F)
case 305:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];v00=view.getInt32(p,!0);v10=(v00!==I[fp+I[pc+5]]);taken=v10;target=(pc+7);pc=target+1;if(taken)break branch;continue}
// i32.load(s) i32.shl(sc) i32.add(Fs)
case 306:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];I[fp+(w>>11)]=view.getInt32(p,!0);v10=I[fp+I[pc+4]]<<I[pc+5];acc=v10+I[fp+I[pc+8]]|0;w=I[pc+6];pc+=9;break store}
// i32.load(s) i32.store(sf)
case 307:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];v00=view.getInt32(p,!0);I[fp+(w>>11)]=v00;pc+=3;p=(I[fp+(I[pc]>>11)]>>>0)+I[pc+2];view.setInt32(p,v00,!0);pc+=3;continue}
// i32.load16_u(f)
case 308:{p=(acc>>>0)+I[pc+2];acc=view.getUint16(p,!0);pc+=3;break store}
// i32.load8_u(f)
case 309:{p=(acc>>>0)+I[pc+2];acc=view.getUint8(p);pc+=3;break store}
// i32.load8_u(s) br_unless(F)
case 310:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];v00=view.getUint8(p);taken=!v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.load8_u(s) i32.add(fc) br_table(F)
case 311:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];v00=view.getUint8(p);I[fp+(w>>11)]=v00;v10=v00+I[pc+5]|0;{n=I[pc+7];target=(pc+8)+(v10>=0&&v10<n?v10:n)|0;break branch}}
// i32.load8_u(s) i32.and(Fc) br_unless(F)
case 312:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];v00=view.getUint8(p);v10=v00&I[pc+5];taken=!v10;target=(pc+7);pc=target+1;if(taken)break branch;continue}
// i32.load8_u(s) i32.load8_u(s)
case 313:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];I[fp+(w>>11)]=view.getUint8(p);pc+=3;p=(I[fp+I[pc+1]]>>>0)+I[pc+2];acc=view.getUint8(p);w=I[pc];pc+=3;break store}
// i32.load8_u(s) i32.store8(sF) i32.add(sc) i32.add(sc)
case 314:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];v00=view.getUint8(p);pc+=3;p=(I[fp+(I[pc]>>11)]>>>0)+I[pc+2];view.setInt8(p,v00);I[fp+(I[pc+3]>>11)]=I[fp+I[pc+4]]+I[pc+5]|0;acc=I[fp+I[pc+7]]+I[pc+8]|0;w=I[pc+6];pc+=9;break store}
// i32.lt_s(fc) br_if(F)
case 315:{v00=(acc<I[pc+2]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.lt_s(fc) br_if(F) getGlobal32()
case 316:{v00=(acc<I[pc+2]);{target=(pc+4);if(v00)break branch};acc=globals[I[pc+6]].v|0;w=I[pc+5];pc+=7;break store}
// i32.lt_s(fs) br_if(F)
case 317:{v00=(acc<I[fp+I[pc+2]]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.lt_s(sc) br_if(F)
case 318:{v00=(I[fp+I[pc+1]]<I[pc+2]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.lt_s(ss) br_if(F)
case 319:{v00=(I[fp+I[pc+1]]<I[fp+I[pc+2]]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.lt_u(fc)
case 320:{acc=+(acc>>>0<I[pc+2]>>>0);pc+=3;break store}
// i32.lt_u(fc) br_if(F)
case 321:{v00=(acc>>>0<I[pc+2]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.lt_u(fc) select32(ssF)
case 322:{v00=+(acc>>>0<I[pc+2]>>>0);b0=I[fp+I[pc+5]];acc=b0^(I[fp+I[pc+4]]^b0)&(v00|0-v00)>>31;w=I[pc+3];pc+=7;break store}
// i32.lt_u(fs) br_if(F)
case 323:{v00=(acc>>>0<I[fp+I[pc+2]]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.lt_u(sc) br_if(F)
case 324:{v00=(I[fp+I[pc+1]]>>>0<I[pc+2]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.lt_u(ss) br_if(F)
case 325:{v00=(I[fp+I[pc+1]]>>>0<I[fp+I[pc+2]]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.mul(fc)
case 326:{acc=imul(acc,I[pc+2]);pc+=3;break store}
// i32.mul(fc) i32.shr_u(Fc)
case 327:{v00=imul(acc,I[pc+2]);acc=v00>>>I[pc+5]|0;w=I[pc+3];pc+=6;break store}
// i32.mul(sc) i32.add(Fs)
case 328:{v00=imul(I[fp+I[pc+1]],I[pc+2]);acc=v00+I[fp+I[pc+5]]|0;w=I[pc+3];pc+=6;break store}
// i32.ne(fc) br_if(F)
case 329:{v00=(acc!==I[pc+2]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.ne(fs) br_if(F)
case 330:{v00=(acc!==I[fp+I[pc+2]]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.ne(fs) br_if(F) i32.add(sc) i32.add(sc)
case 331:{v00=(acc!==I[fp+I[pc+2]]);{target=(pc+4);if(v00)break branch};I[fp+(I[pc+5]>>11)]=I[fp+I[pc+6]]+I[pc+7]|0;acc=I[fp+I[pc+9]]+I[pc+10]|0;w=I[pc+8];pc+=11;break store}
// i32.ne(sc) br_if(F)
case 332:{v00=(I[fp+I[pc+1]]!==I[pc+2]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.ne(ss) br_if(F)
case 333:{v00=(I[fp+I[pc+1]]!==I[fp+I[pc+2]]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.or(fc)
case 334:{acc=acc|I[pc+2];pc+=3;break store}
// i32.or(fc) i32.add(Fc)
case 335:{v00=acc|I[pc+2];acc=v00+I[pc+5]|0;w=I[pc+3];pc+=6;break store}
// i32.or(fs)
case 336:{acc=acc|I[fp+I[pc+2]];pc+=3;break store}
// i32.or(fs) br_if(F)
case 337:{v00=acc|I[fp+I[pc+2]];taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.or(fs) i32.and(Fc)
case 338:{v00=acc|I[fp+I[pc+2]];acc=v00&I[pc+5];w=I[pc+3];pc+=6;break store}
// i32.rotl(sc) i32.rotl(sc) i32.xor(Fs)
case 339:{a0=I[fp+I[pc+1]];b0=I[pc+2];I[fp+(w>>11)]=a0<<b0|a0>>>32-b0;a0=I[fp+I[pc+4]];b0=I[pc+5];v10=a0<<b0|a0>>>32-b0;acc=v10^I[fp+I[pc+8]];w=I[pc+6];pc+=9;break store}
// i32.rotl(sc) i32.xor(Fs)
case 340:{a0=I[fp+I[pc+1]];b0=I[pc+2];v00=a0<<b0|a0>>>32-b0;acc=v00^I[fp+I[pc+5]];w=I[pc+3];pc+=6;break store}
// i32.rotl(sc) i32.xor(Fs) i32.add(Fs) i32.add(Fc)
case 341:{a0=I[fp+I[pc+1]];b0=I[pc+2];v00=a0<<b0|a0>>>32-b0;v10=v00^I[fp+I[pc+5]];v00=v10+I[fp+I[pc+8]]|0;acc=v00+I[pc+11]|0;w=I[pc+9];pc+=12;break store}
// i32.rotl(sc) i32.xor(Fs) i32.add(Fs) i32.add(Fs)
case 342:{a0=I[fp+I[pc+1]];b0=I[pc+2];v00=a0<<b0|a0>>>32-b0;v10=v00^I[fp+I[pc+5]];v00=v10+I[fp+I[pc+8]]|0;acc=v00+I[fp+I[pc+11]]|0;w=I[pc+9];pc+=12;break store}
// i32.shl(cf) i32.mul(Fs)
case 343:{v00=I[pc+1]<<acc;acc=imul(v00,I[fp+I[pc+5]]);w=I[pc+3];pc+=6;break store}
// i32.shl(fc)
case 344:{acc=acc<<I[pc+2];pc+=3;break store}
// i32.shl(fc) i32.add(Fs)
case 345:{v00=acc<<I[pc+2];acc=v00+I[fp+I[pc+5]]|0;w=I[pc+3];pc+=6;break store}
// i32.shl(fc) i32.add(Fs) i32.load(F)
case 346:{v00=acc<<I[pc+2];v10=v00+I[fp+I[pc+5]]|0;pc+=6;p=(v10>>>0)+I[pc+2];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.shl(fs) i32.or(Fs)
case 347:{v00=acc<<I[fp+I[pc+2]];acc=v00|I[fp+I[pc+5]];w=I[pc+3];pc+=6;break store}
// i32.shl(sc) i32.add(Fs)
case 348:{v00=I[fp+I[pc+1]]<<I[pc+2];acc=v00+I[fp+I[pc+5]]|0;w=I[pc+3];pc+=6;break store}
// i32.shl(sc) i32.add(Fs) i32.load(F)
case 349:{v00=I[fp+I[pc+1]]<<I[pc+2];v10=v00+I[fp+I[pc+5]]|0;pc+=6;p=(v10>>>0)+I[pc+2];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.shl(sc) i32.add(Fs) i32.store(Fs) i32.add(sc)
case 350:{v00=I[fp+I[pc+1]]<<I[pc+2];v10=v00+I[fp+I[pc+5]]|0;pc+=6;p=(v10>>>0)+I[pc+2];view.setInt32(p,I[fp+I[pc+1]],!0);acc=I[fp+I[pc+4]]+I[pc+5]|0;w=I[pc+3];pc+=6;break store}
// i32.shr_u(fc)
case 351:{acc=acc>>>I[pc+2]|0;pc+=3;break store}
// i32.shr_u(sc) i32.add(Fs)
case 352:{v00=I[fp+I[pc+1]]>>>I[pc+2]|0;acc=v00+I[fp+I[pc+5]]|0;w=I[pc+3];pc+=6;break store}
// i32.shr_u(sc) i32.and(Fc)
case 353:{v00=I[fp+I[pc+1]]>>>I[pc+2]|0;acc=v00&I[pc+5];w=I[pc+3];pc+=6;break store}
// i32.shr_u(sc) i32.xor(Fs)
case 354:{v00=I[fp+I[pc+1]]>>>I[pc+2]|0;acc=v00^I[fp+I[pc+5]];w=I[pc+3];pc+=6;break store}
// i32.shr_u(sc) i32.xor(Fs) i32.add(Fs)
case 355:{v00=I[fp+I[pc+1]]>>>I[pc+2]|0;v10=v00^I[fp+I[pc+5]];acc=v10+I[fp+I[pc+8]]|0;w=I[pc+6];pc+=9;break store}
// i32.shr_u(sc) i32.xor(Fs) i32.add(Fs) i32.add(Fs)
case 356:{v00=I[fp+I[pc+1]]>>>I[pc+2]|0;v10=v00^I[fp+I[pc+5]];v00=v10+I[fp+I[pc+8]]|0;acc=v00+I[fp+I[pc+11]]|0;w=I[pc+9];pc+=12;break store}
// i32.shr_u(sf)
case 357:{acc=I[fp+I[pc+1]]>>>acc|0;pc+=3;break store}
// i32.store(cf)
case 358:{p=(I[pc+1]>>>0)+I[pc+3];view.setInt32(p,acc,!0);pc+=4;continue}
// i32.store(fc)
case 359:{p=(acc>>>0)+I[pc+2];view.setInt32(p,I[pc+1],!0);pc+=3;continue}
// i32.store(fs)
case 360:{p=(acc>>>0)+I[pc+2];view.setInt32(p,I[fp+I[pc+1]],!0);pc+=3;continue}
// i32.store(fs) i32.add(sc) setGlobal32(F) getGlobal32()
case 361:{p=(acc>>>0)+I[pc+2];view.setInt32(p,I[fp+I[pc+1]],!0);v10=I[fp+I[pc+4]]+I[pc+5]|0;{globals[I[pc+7]].v=v10};acc=globals[I[pc+9]].v|0;w=I[pc+8];pc+=10;break store}
// i32.store(sf)
case 362:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,acc,!0);pc+=3;continue}
// i32.store(sf) br_if(s)
case 363:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,acc,!0);taken=I[fp+(I[pc+3]>>11)];target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.store(sf) i32.add(sc)
case 364:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,acc,!0);acc=I[fp+I[pc+4]]+I[pc+5]|0;w=I[pc+3];pc+=6;break store}
// i32.store(sf) i32.add(ss)
case 365:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,acc,!0);acc=I[fp+I[pc+4]]+I[fp+I[pc+5]]|0;w=I[pc+3];pc+=6;break store}
// i32.store(sf) i32.load(s)
case 366:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,acc,!0);pc+=3;p=(I[fp+I[pc+1]]>>>0)+I[pc+2];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.store(ss) br()
case 367:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,I[fp+I[pc+1]],!0);{target=(pc+4);break branch}}
// i32.store(ss) getGlobal32()
case 368:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,I[fp+I[pc+1]],!0);acc=globals[I[pc+4]].v|0;w=I[pc+3];pc+=5;break store}
// i32.store(ss) getGlobal32() i32.load(s) i32.store(sf)
case 369:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,I[fp+I[pc+1]],!0);I[fp+(I[pc+3]>>11)]=globals[I[pc+4]].v|0;pc+=5;p=(I[fp+I[pc+1]]>>>0)+I[pc+2];v00=view.getInt32(p,!0);I[fp+(I[pc]>>11)]=v00;pc+=3;p=(I[fp+(I[pc]>>11)]>>>0)+I[pc+2];view.setInt32(p,v00,!0);pc+=3;continue}
// i32.store(ss) i32.add(sc)
case 370:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,I[fp+I[pc+1]],!0);acc=I[fp+I[pc+4]]+I[pc+5]|0;w=I[pc+3];pc+=6;break store}
// i32.store(ss) i32.add(sc) i32.lt_u(fs) br_if(F)
case 371:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,I[fp+I[pc+1]],!0);v10=I[fp+I[pc+4]]+I[pc+5]|0;I[fp+(I[pc+3]>>11)]=v10;v00=(v10>>>0<I[fp+I[pc+8]]>>>0);taken=v00;target=(pc+10);pc=target+1;if(taken)break branch;continue}
// i32.store(ss) i32.load(s)
case 372:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,I[fp+I[pc+1]],!0);pc+=3;p=(I[fp+I[pc+1]]>>>0)+I[pc+2];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.store(ss) i32.store(ss)
case 373:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,I[fp+I[pc+1]],!0);pc+=3;p=(I[fp+(I[pc]>>11)]>>>0)+I[pc+2];view.setInt32(p,I[fp+I[pc+1]],!0);pc+=3;continue}
// i32.store(ss) return()
case 374:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p,I[fp+I[pc+1]],!0);{at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// i32.store16(sf)
case 375:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt16(p,acc,!0);pc+=3;continue}
// i32.store8(sf)
case 376:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt8(p,acc);pc+=3;continue}
// i32.store8(ss) i32.add(sc)
case 377:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt8(p,I[fp+I[pc+1]]);acc=I[fp+I[pc+4]]+I[pc+5]|0;w=I[pc+3];pc+=6;break store}
// i32.store8(ss) i32.add(sc) i32.add(sc)
case 378:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt8(p,I[fp+I[pc+1]]);I[fp+(I[pc+3]>>11)]=I[fp+I[pc+4]]+I[pc+5]|0;acc=I[fp+I[pc+7]]+I[pc+8]|0;w=I[pc+6];pc+=9;break store}
// i32.store8(ss) i32.add(sc) i32.add(sc) br_if(f)
case 379:{p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt8(p,I[fp+I[pc+1]]);I[fp+(I[pc+3]>>11)]=I[fp+I[pc+4]]+I[pc+5]|0;v00=I[fp+I[pc+7]]+I[pc+8]|0;I[fp+(I[pc+6]>>11)]=v00;taken=v00;target=(pc+10);pc=target+1;if(taken)break branch;continue}
// i32.sub(cf)
case 380:{acc=I[pc+1]-acc|0;pc+=3;break store}
// i32.sub(fs)
case 381:{acc=acc-I[fp+I[pc+2]]|0;pc+=3;break store}
// i32.sub(sf)
case 382:{acc=I[fp+I[pc+1]]-acc|0;pc+=3;break store}
// i32.sub(sf) i32.lt_u(ss) br_if(F)
case 383:{I[fp+(w>>11)]=I[fp+I[pc+1]]-acc|0;v10=(I[fp+I[pc+4]]>>>0<I[fp+I[pc+5]]>>>0);taken=v10;target=(pc+7);pc=target+1;if(taken)break branch;continue}
// i32.sub(ss) return32(s)
case 384:{I[fp+(w>>11)]=I[fp+I[pc+1]]-I[fp+I[pc+2]]|0;{I[fp]=I[fp+(I[pc+3]>>11)];at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// i32.trunc_f32_s(s) br()
case 385:{a0=F[fp+I[pc+1]];I[fp+(w>>11)]=a0>-2147483649&&a0<2147483648?a0|0:badConversion(a0)|0;{target=(pc+3);break branch}}
// i32.xor(fc)
case 386:{acc=acc^I[pc+2];pc+=3;break store}
// i32.xor(fs)
case 387:{acc=acc^I[fp+I[pc+2]];pc+=3;break store}
// i32.xor(fs) f32.gt(sc)
case 388:{I[fp+(w>>11)]=acc^I[fp+I[pc+2]];acc=+(F[fp+I[pc+4]]>F[pc+5]);w=I[pc+3];pc+=6;break store}
// i32.xor(fs) f32.lt(sc)
case 389:{I[fp+(w>>11)]=acc^I[fp+I[pc+2]];acc=+(F[fp+I[pc+4]]<F[pc+5]);w=I[pc+3];pc+=6;break store}
// i32.xor(ss) i32.and(Fs)
case 390:{v00=I[fp+I[pc+1]]^I[fp+I[pc+2]];acc=v00&I[fp+I[pc+5]];w=I[pc+3];pc+=6;break store}
// i32.xor(ss) i32.and(Fs) i32.and(ss) i32.xor(Fs)
case 391:{v00=I[fp+I[pc+1]]^I[fp+I[pc+2]];I[fp+(I[pc+3]>>11)]=v00&I[fp+I[pc+5]];v00=I[fp+I[pc+7]]&I[fp+I[pc+8]];acc=v00^I[fp+I[pc+11]];w=I[pc+9];pc+=12;break store}
// i32.xor(ss) i32.and(Fs) i32.xor(Fs)
case 392:{v00=I[fp+I[pc+1]]^I[fp+I[pc+2]];v10=v00&I[fp+I[pc+5]];acc=v10^I[fp+I[pc+8]];w=I[pc+6];pc+=9;break store}
// i32.xor(ss) i32.and(Fs) i32.xor(Fs) i32.add(Fs)
case 393:{v00=I[fp+I[pc+1]]^I[fp+I[pc+2]];v10=v00&I[fp+I[pc+5]];v00=v10^I[fp+I[pc+8]];acc=v00+I[fp+I[pc+11]]|0;w=I[pc+9];pc+=12;break store}
// i64.and(sc) i64.mul(Fs) i64.add(Fs)
case 394:{$a=fp+I[pc+1];r0=I[$a]&I[pc+2];r1=I[$a+1]&I[pc+3];v00=r0;v01=r1;$b=fp+I[pc+6];b0=I[$b];t0=imul(v00,b0);r0=t0;r1=(((v00>>>0)*(b0>>>0)-(t0>>>0))*2.3283064365386963e-10+.5|0)+imul(v00,I[$b+1])+imul(v01,b0)|0;v10=r0;v11=r1;$b=fp+I[pc+9];b0=I[$b];t0=v10+b0|0;r0=t0;r1=v11+I[$b+1]+ +(t0>>>0<b0>>>0)|0;$r=fp+(I[pc+7]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=10;continue}
// i64.eq(sc) br_if(F)
case 395:{$a=fp+I[pc+1];v00=(I[$a]===I[pc+2]&&I[$a+1]===I[pc+3]);taken=v00;target=(pc+5);pc=target+1;if(taken)break branch;continue}
// i64.eqz(s) br_if(F)
case 396:{$a=fp+I[pc+1];v00=!(I[$a]|I[$a+1]);taken=v00;target=(pc+3);pc=target+1;if(taken)break branch;continue}
// i64.eqz(s) br_unless(F)
case 397:{$a=fp+I[pc+1];v00=!(I[$a]|I[$a+1]);taken=!v00;target=(pc+3);pc=target+1;if(taken)break branch;continue}
// i64.eqz(s) i64.extend_i32_u(F)
case 398:{$a=fp+I[pc+1];v00=+!(I[$a]|I[$a+1]);r0=v00;r1=0;$r=fp+(I[pc+2]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=4;continue}
// i64.extend_i32_u(f)
case 399:{r0=acc;r1=0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=2;continue}
// i64.extend_i32_u(f) i64.and(Fc)
case 400:{r0=acc;r1=0;v00=r0;v01=r1;r0=v00&I[pc+4];r1=v01&I[pc+5];$r=fp+(I[pc+2]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=6;continue}
// i64.extend_i32_u(s) i64.add(Fc)
case 401:{r0=I[fp+I[pc+1]];r1=0;v00=r0;v01=r1;b0=I[pc+4];t0=v00+b0|0;r0=t0;r1=v01+I[pc+5]+ +(t0>>>0<b0>>>0)|0;$r=fp+(I[pc+2]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=6;continue}
// i64.ge_u(ss) br_if(F)
case 402:{$a=fp+I[pc+1];$b=fp+I[pc+2];a1=I[$a+1];b1=I[$b+1];v00=(a1===b1?I[$a]>>>0>=I[$b]>>>0:a1>>>0>=b1>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i64.load(f)
case 403:{p=(acc>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.load(s) i64.add(Fc)
case 404:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v00=r0;v01=r1;b0=I[pc+5];t0=v00+b0|0;r0=t0;r1=v01+I[pc+6]+ +(t0>>>0<b0>>>0)|0;$r=fp+(I[pc+3]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=7;continue}
// i64.load(s) i64.gt_u(Fs)
case 405:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v00=r0;v01=r1;$b=fp+I[pc+5];b1=I[$b+1];acc=+(v01===b1?v00>>>0>I[$b]>>>0:v01>>>0>b1>>>0);w=I[pc+3];pc+=6;break store}
// i64.load(s) i64.load(s)
case 406:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);$r=fp+(w>>11);I[$r]=r0;I[$r+1]=r1;pc+=3;p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);$r=fp+(I[pc]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.load(s) i64.or(Fs)
case 407:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v00=r0;v01=r1;$b=fp+I[pc+5];r0=v00|I[$b];r1=v01|I[$b+1];$r=fp+(I[pc+3]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=6;continue}
// i64.load(s) i64.store(sF)
case 408:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v00=r0;v01=r1;pc+=3;p=(I[fp+(I[pc]>>11)]>>>0)+I[pc+2];view.setInt32(p+4,v01,!0);view.setInt32(p,v00,!0);pc+=3;continue}
// i64.load(s) i64.xor(Fs)
case 409:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v00=r0;v01=r1;$b=fp+I[pc+5];r0=v00^I[$b];r1=v01^I[$b+1];$r=fp+(I[pc+3]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=6;continue}
// i64.load(s) i64.xor(Fs) i64.store(sF)
case 410:{p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v00=r0;v01=r1;$b=fp+I[pc+5];r0=v00^I[$b];r1=v01^I[$b+1];v10=r0;v11=r1;pc+=6;p=(I[fp+(I[pc]>>11)]>>>0)+I[pc+2];view.setInt32(p+4,v11,!0);view.setInt32(p,v10,!0);pc+=3;continue}
// i64.load8_u(f)
case 411:{p=(acc>>>0)+I[pc+2];r0=view.getUint8(p);r1=0;$r=fp+(w>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.lt_u(sc) br_if(F) copy32(s)
case 412:{$a=fp+I[pc+1];a1=I[$a+1];b1=I[pc+3];v00=(a1===b1?I[$a]>>>0<I[pc+2]>>>0:a1>>>0<b1>>>0);{target=(pc+5);if(v00)break branch};acc=I[fp+I[pc+7]];w=I[pc+6];pc+=8;break store}
// i64.mul(ss) i64.add(Fs)
case 413:{$a=fp+I[pc+1];$b=fp+I[pc+2];a0=I[$a];b0=I[$b];t0=imul(a0,b0);r0=t0;r1=(((a0>>>0)*(b0>>>0)-(t0>>>0))*2.3283064365386963e-10+.5|0)+imul(a0,I[$b+1])+imul(I[$a+1],b0)|0;v00=r0;v01=r1;$b=fp+I[pc+5];b0=I[$b];t0=v00+b0|0;r0=t0;r1=v01+I[$b+1]+ +(t0>>>0<b0>>>0)|0;$r=fp+(I[pc+3]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=6;continue}
// i64.shl(sc) i64.and(Fc)
case 414:{$a=fp+I[pc+1];a0=I[$a];b0=I[pc+2];r0=b0&32?0:a0<<b0;r1=b0&32?a0<<b0:I[$a+1]<<b0|a0>>>1>>>~b0;v00=r0;v01=r1;r0=v00&I[pc+6];r1=v01&I[pc+7];$r=fp+(I[pc+4]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=8;continue}
// i64.shl(sc) i64.and(Fc) i64.mul(Fs) i64.add(Fs)
case 415:{$a=fp+I[pc+1];a0=I[$a];b0=I[pc+2];r0=b0&32?0:a0<<b0;r1=b0&32?a0<<b0:I[$a+1]<<b0|a0>>>1>>>~b0;v00=r0;v01=r1;r0=v00&I[pc+6];r1=v01&I[pc+7];v10=r0;v11=r1;$b=fp+I[pc+10];b0=I[$b];t0=imul(v10,b0);r0=t0;r1=(((v10>>>0)*(b0>>>0)-(t0>>>0))*2.3283064365386963e-10+.5|0)+imul(v10,I[$b+1])+imul(v11,b0)|0;v00=r0;v01=r1;$b=fp+I[pc+13];b0=I[$b];t0=v00+b0|0;r0=t0;r1=v01+I[$b+1]+ +(t0>>>0<b0>>>0)|0;$r=fp+(I[pc+11]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=14;continue}
// i64.shl(sc) i64.or(Fs)
case 416:{$a=fp+I[pc+1];a0=I[$a];b0=I[pc+2];r0=b0&32?0:a0<<b0;r1=b0&32?a0<<b0:I[$a+1]<<b0|a0>>>1>>>~b0;v00=r0;v01=r1;$b=fp+I[pc+6];r0=v00|I[$b];r1=v01|I[$b+1];$r=fp+(I[pc+4]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=7;continue}
// i64.store(fs)
case 417:{$a=fp+I[pc+1];p=(acc>>>0)+I[pc+2];view.setInt32(p+4,I[$a+1],!0);view.setInt32(p,I[$a],!0);pc+=3;continue}
// i64.store(sc) i64.store(sc)
case 418:{p=(I[fp+(w>>11)]>>>0)+I[pc+3];view.setInt32(p+4,I[pc+2],!0);view.setInt32(p,I[pc+1],!0);pc+=4;p=(I[fp+(I[pc]>>11)]>>>0)+I[pc+3];view.setInt32(p+4,I[pc+2],!0);view.setInt32(p,I[pc+1],!0);pc+=4;continue}
// i64.store(ss) i64.load(s)
case 419:{$a=fp+I[pc+1];p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p+4,I[$a+1],!0);view.setInt32(p,I[$a],!0);pc+=3;p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);$r=fp+(I[pc]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=3;continue}
// i64.store(ss) i64.load(s) i64.add(fs)
case 420:{$a=fp+I[pc+1];p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p+4,I[$a+1],!0);view.setInt32(p,I[$a],!0);pc+=3;p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v10=r0;v11=r1;$r=fp+(I[pc]>>11);I[$r]=v10;I[$r+1]=v11;$b=fp+I[pc+5];b0=I[$b];t0=v10+b0|0;r0=t0;r1=v11+I[$b+1]+ +(t0>>>0<b0>>>0)|0;$r=fp+(I[pc+3]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=6;continue}
// i64.store(ss) i64.load(s) i64.xor(Fs) i64.rotl(Fc)
case 421:{$a=fp+I[pc+1];p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p+4,I[$a+1],!0);view.setInt32(p,I[$a],!0);pc+=3;p=(I[fp+I[pc+1]]>>>0)+I[pc+2];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v10=r0;v11=r1;$b=fp+I[pc+5];r0=v10^I[$b];r1=v11^I[$b+1];v00=r0;v01=r1;b0=I[pc+8];t0=b0&32?v01:v00;t1=b0&32?v00:v01;r0=t0<<b0|t1>>>1>>>~b0;r1=t1<<b0|t0>>>1>>>~b0;$r=fp+(I[pc+6]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=10;continue}
// i64.store(ss) return()
case 422:{$a=fp+I[pc+1];p=(I[fp+(w>>11)]>>>0)+I[pc+2];view.setInt32(p+4,I[$a+1],!0);view.setInt32(p,I[$a],!0);{at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// i64.xor(ss) i64.rotl(Fc)
case 423:{$a=fp+I[pc+1];$b=fp+I[pc+2];r0=I[$a]^I[$b];r1=I[$a+1]^I[$b+1];v00=r0;v01=r1;b0=I[pc+5];t0=b0&32?v01:v00;t1=b0&32?v00:v01;r0=t0<<b0|t1>>>1>>>~b0;r1=t1<<b0|t0>>>1>>>~b0;$r=fp+(I[pc+3]>>11);I[$r]=acc=r0;I[$r+1]=r1;pc+=7;continue}
// return32(f)
case 424:{{I[fp]=acc;at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// select32(ccf)
case 425:{b0=I[pc+2];acc=b0^(I[pc+1]^b0)&(acc|0-acc)>>31;pc+=4;break store}
// select32(ccf) i32.and(Fs) i32.xor(Fs)
case 426:{b0=I[pc+2];v00=b0^(I[pc+1]^b0)&(acc|0-acc)>>31;v10=v00&I[fp+I[pc+6]];acc=v10^I[fp+I[pc+9]];w=I[pc+7];pc+=10;break store}
// select32(csf)
case 427:{b0=I[fp+I[pc+2]];acc=b0^(I[pc+1]^b0)&(acc|0-acc)>>31;pc+=4;break store}
// select32(scf)
case 428:{b0=I[pc+2];acc=b0^(I[fp+I[pc+1]]^b0)&(acc|0-acc)>>31;pc+=4;break store}
// select32(ssf)
case 429:{b0=I[fp+I[pc+2]];acc=b0^(I[fp+I[pc+1]]^b0)&(acc|0-acc)>>31;pc+=4;break store}
// setGlobal32(f)
case 430:{{globals[I[pc+1]].v=acc};pc+=2;continue}
// setGlobal32(f) getGlobal32()
case 431:{{globals[I[pc+1]].v=acc};acc=globals[I[pc+3]].v|0;w=I[pc+2];pc+=4;break store}
// setGlobal32(s) return()
case 432:{{globals[I[pc+1]].v=I[fp+(w>>11)]};{at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
default:{pc=cold[(w&2047)-1024](pc,fp,view,memory!)|0;continue}
                }
              }
              I[(fp + (w >> 11)) | 0] = acc;
              continue;
            }
            pc = (target + I[target]) | 0;
            break jump;
          }
          const depth = (machine.depth + 1) | 0;
          const code = callee!.code as FuncCode;
          if (
            callee!.instance !== instance ||
            code.epoch !== machine.epoch ||
            (base + code.frameSize) >> 1 >= R.length ||
            depth >= active.length
          ) {
            machine.callee = callee!;
            machine.base = base;
            exit = 2;
            break;
          }
          saved[((depth << 1) - 2) | 0] = pc;
          saved[(depth << 1) | 1] = fp = base;
          active[depth] = callee!;
          machine.depth = depth;
          pc = code.entry | 0;
        }
        if ((budget = (budget - 1) | 0) < 0) break;
      }
    } catch (error) {
      saved[machine.depth << 1] = pc + 1;
      throw error;
    }
    saved[machine.depth << 1] = pc;
    machine.unspent = budget;
    return exit;
  };
}
