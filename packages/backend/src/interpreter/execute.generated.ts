// Generated from the semantics table by `node packages/backend/generate/run.mjs`. Do not edit.
import type { FuncInstance, Word } from '../js-api/items.ts';
import * as helpers from '../semantics/helpers.ts';
import type { FuncCode } from './code-cache.ts';
import type { Machine, Operation } from './machine.ts';

/** The `formKey` of each plain operation. */
export const FORMS: readonly number[] = [6400,6584,6592,6640,6520,6521,6528,6529,6560,6561,6562,6563,6568,552,824,832,1536,1544,640,968,976,1376,1384,848,850,864,866,904,906,912,914,920,922,936,938,944,946,560,562,568,570,576,578,584,586,592,594,600,602,608,616,624,632,872,880,888,896,856,857,928,930,929,954,992,994,1008,1010,1048,1050,1056,1058,1064,1066,1072,1074,1080,1082,1088,1090,648,650,656,658,672,674,688,690,1000,1001,664,680,696,712,704,720,1098,1106,744,746,752,754,792,794,800,802,728,736,760,768,776,784,808,816,1112,1120,1344,1352,1360,1368,2560,2568,2576,2584,320,321,352,360,368,376,328,392,408,424,416,6408,6432,6440,6472,6504,6648,6632,6448,6456,6464,6480,6488,6496,6600,6608,6552,6536,6537,6512,6513,6576,1168,1170,1184,1186,1280,1282,1296,1298,1176,1177,1288,1289,1192,1304,1424,1432,1224,1232,1464,1472,1456,1496,1200,1208,344,432,434,433,464,466,440,442,472,456,4184,4192,6760,4096,4840,6544,4744,4736,5488,5232,5256];
/**
 * The words of each plain operation, for the warm-up: the slot of a value (s) or an address (a), a constant value (c)
 * or address (k), a memory offset (o), a result or a branch target (0), or another immediate (i).
 */
export const LAYOUTS: readonly string[] = /* @__PURE__ */ '0,0i,0i,0s,0s,0c,0s,0cc,0sss,0css,0scs,0ccs,0sss,0s,0s,0s,0s,0s,0s,0s,0s,0s,0s,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0sc,0ss,0ss,0ss,0ss,0ss,0ss,0ss,0ss,0ss,0cs,0ss,0sc,0cs,0sc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0scc,0ss,0ccs,0ss,0ss,0ss,0ss,0ss,0ss,0scc,0scc,0ss,0sc,0ss,0sc,0ss,0sccc,0ss,0sccc,0ss,0ss,0ss,0ss,0ss,0ss,0ss,0ss,0s,0s,0s,0s,0s,0s,0s,0s,0s,0s,0ao,0ko,0ao,0ao,0ao,0ao,0ao,0ao,0ao,0ao,0ao,0,00i,00,0ii,0,0i,0,s0,s0,si,siii,si,s,si,si,0s,0s,0ccc,s,0c,0sss,0ss,0sc,0ss,0sc,0ss,0sccc,0ss,0sccc,0ss,0cs,0ss,0cccs,0ss,0ss,0s,0s,0s,0s,0s,0s,0s,0s,0ss,0ss,0ao,aso,aco,0kso,aso,aco,aso,acco,aso,aso,aso,0iiii,0iiii,0ao,0ao,0s,0ss,0ss,0ss,0ss,0ss'.split(',');

/** Operations from 1 to this leave an integer in the accumulator. */
export const INTEGER_FORMS: number = 133;
/** The tokens of each fused operation. They follow the plain ones. */
export const SEQUENCES: readonly (readonly number[])[] = [[1130],[1130,32],[1130,192],[1128,192],[1146],[1138],[1138,40,1088],[1136,184],[40,1088],[40,1096],[40,40],[40,40,1096],[40,40,40,40],[40,32],[40,864],[40,192],[40,1501],[40,1483,1032],[34],[34,1264],[32,1088],[32,1128],[32,1138],[32,1096],[32,32],[32,32,1096],[32,32,32,1096],[32,32,194],[32,904],[32,192],[32,402,1131],[32,984],[32,456],[32,456,69],[56,56],[56,701],[56,701,539],[1248,1251],[1248,1251,1307],[1240,1250],[840,87],[800,79],[784,1139],[784,79],[1256,1243],[1312,248,219,251],[8,195,1179,8],[8,195,1178],[194],[194,1147],[194,987],[194,984],[194,1445],[186],[186,195],[186,187],[186,186],[186,186,195,987],[186,984],[192,1088],[192,1130],[192,1147],[192,192],[192,227],[192,226],[192,987],[192,986],[192,984],[192,1011],[192,1445],[192,1035,571],[192,1179],[192,1179,1104],[192,1179,1216],[192,1178],[184,195],[184,184],[184,227],[184,227,1138],[184,987,315,1131],[184,1011],[184,1011,315,1131],[184,1467],[184,1035],[226],[226,1139],[226,235],[226,499],[218],[218,1139],[218,187],[224,1131],[224,1139],[224,187],[224,483,187],[224,291],[216,186],[216,251],[306],[306,1131],[298,1131],[304,1131],[296,1131],[106],[104,144],[104,144,235,1131],[410,1131],[418,1131],[370,1131],[362,1131],[368,1131],[386],[386,1131],[378],[378,1131],[378,71],[384,1131],[394,1131],[392,1131],[402,1131],[400,1131],[400,1131,400,1131],[986],[984,1136],[984,32,32],[984,195],[984,195,1445],[984,187],[984,187,171],[984,984],[984,211,187],[984,315,1131],[984,480,187],[984,1444],[1026],[1010],[1008,1139],[1008,194,1147],[1008,227,1139],[1008,1008],[1008,1469,192,192],[338,1131],[338,1131,8],[330,1131],[336,1131],[328,1131],[354],[354,1131],[354,71],[346,1131],[352,1131],[344,1131],[210],[210,291],[208,187],[322,1131],[314,1131],[314,1131,192,192],[320,1131],[312,1131],[242],[242,195],[234],[234,1131],[234,227],[496,496,251],[496,251],[496,251,187,195],[496,251,187,187],[492,203],[482],[482,187],[482,187,987],[474,235],[480,187],[480,187,987],[480,187,1443,192],[290],[288,187],[288,227],[288,251],[288,251,187],[288,251,187,187],[284],[1460],[1450],[1442],[1442,192,1179,8],[1444],[1444,1128],[1444,192],[1444,184],[1444,984],[1440,1088],[1440,8],[1440,8,984,1444],[1440,192],[1440,192,346,1131],[1440,984],[1440,1440],[1440,1104],[1500],[1468],[1464,192],[1464,192,192],[1464,192,192,1130],[468],[458],[460],[460,344,1131],[456,1216],[920,1088],[258],[250],[250,800],[250,784],[248,219],[248,219,216,251],[248,219,251],[248,219,251,187],[544,523,507],[640,1131],[144,1131],[144,1139],[144,179],[178],[178,547],[176,515],[752,1131],[1034],[1032,515],[1032,683],[1032,1032],[1032,555],[1032,1485],[1032,571],[1032,571,1485],[1042],[672,1131,32],[520,507],[592,547],[592,547,523,507],[592,555],[1482],[1488,1488],[1480,1032],[1480,1032,506],[1480,1032,571,763],[1480,1104],[568,763],[1218],[94],[94,219,251],[78],[86],[70],[1178],[1178,8],[1176,1104]];

/**
 * Makes the hot switch, which runs the top frame until it returns an `Exit`, at the latest after `budget` branches
 * and calls. It is fast only if made once.
 */
export function createExecute(state: Machine, others: Operation[]): (budget: number) => number {
  const NO_MEMORY = new DataView(new ArrayBuffer(0));
  const abs_ = helpers.abs;
  const clz32_ = helpers.clz32;
  const fround_ = helpers.fround;
  const imul_ = helpers.imul;
  const max_ = helpers.max;
  const min_ = helpers.min;
  const { ints, floats, doubles, refs, active: frames, saved: places } = state;
  const F1_ = state.shifted(Float32Array, 1), F2_ = state.shifted(Float32Array, 2), F4_ = state.shifted(Float32Array, 4), F5_ = state.shifted(Float32Array, 5), I1_ = state.shifted(Int32Array, 1), I10_ = state.shifted(Int32Array, 10), I11_ = state.shifted(Int32Array, 11), I13_ = state.shifted(Int32Array, 13), I2_ = state.shifted(Int32Array, 2), I3_ = state.shifted(Int32Array, 3), I4_ = state.shifted(Int32Array, 4), I5_ = state.shifted(Int32Array, 5), I6_ = state.shifted(Int32Array, 6), I7_ = state.shifted(Int32Array, 7), I8_ = state.shifted(Int32Array, 8), I9_ = state.shifted(Int32Array, 9);
  return function execute(budget: number): number {
    // V8 sees that a closure's variable is a constant only if it is read before the loop.
    const I = ints, F = floats, D = doubles, R = refs;
    const machine = state, active = frames, saved = places, cold = others;
  const F1 = F1_, F2 = F2_, F4 = F4_, F5 = F5_, I1 = I1_, I10 = I10_, I11 = I11_, I13 = I13_, I2 = I2_, I3 = I3_, I4 = I4_, I5 = I5_, I6 = I6_, I7 = I7_, I8 = I8_, I9 = I9_;
  const abs = abs_;
  const clz32 = clz32_;
  const fround = fround_;
  const imul = imul_;
  const max = max_;
  const min = min_;
    const instance = active[machine.depth].instance!;
    const { funcs, globals, memories, tables, types } = instance;
    const memory = memories.length ? memories[0] : undefined;
    const view = memory ? memory.view : NO_MEMORY;
    let pc = saved[machine.depth << 1];
    let fp = saved[(machine.depth << 1) + 1];
    let t0: Word, r0: Word, r1: Word, $r: Word, $a: Word, b0: Word, c0: Word, $b: Word, a0: Word, a1: Word, b1: Word, t1: Word, p: Word, at: Word, taken: Word, n: Word, elements: Word, cell: Word, r2: Word, r3: Word, v00: Word, v10: Word, v01: Word, v11: Word;
    let acc = I[fp];
    let exit = 0;
    try {
      // The outer loops never repeat. V8 compiles a second copy of a function for a loop that is running, but the deeper
      // that loop lies, the longer it waits. By then the budget is spent, and the next entry gets the first copy.
      // Loops that start at the same place would count as one.
      run: for (;;) for (budget |= 0; ; ) for (acc |= 0; ; ) for (fp |= 0; ; ) {
        let callee: FuncInstance | null;
        let base: number;
        let target: number;
        // Changes nothing, but tells V8 that sums with it cannot overflow.
        pc &= 16777215;
        let w = I[pc];
        store: {
          jump: {
            call: {
              branch: {
                switch (w & 2047) {
// halt()
case 0:{{pc=0;exit=1;break run}}
// getGlobal32()
case 1:{acc=globals[I1[pc]].v|0;pc+=2;break store}
// getGlobal64()
case 2:{t0=globals[I1[pc]];r0=t0.v|0;r1=t0.v1|0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=2;continue}
// isNull(s)
case 3:{acc=+(R[fp+I1[pc]>>1]===null);pc+=2;break store}
// copy32(s)
case 4:{acc=I[fp+I1[pc]|0];pc+=2;break store}
// copy32(c)
case 5:{acc=I1[pc];pc+=2;break store}
// copy64(s)
case 6:{$a=fp+I1[pc]|0;r0=I[$a];r1=I1[$a];$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=2;continue}
// copy64(c)
case 7:{r0=I1[pc];r1=I2[pc];$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// select32(sss)
case 8:{b0=I[fp+I2[pc]|0];c0=I[fp+I3[pc]|0];acc=b0^(I[fp+I1[pc]|0]^b0)&(c0|0-c0)>>31;pc+=4;break store}
// select32(css)
case 9:{b0=I[fp+I2[pc]|0];c0=I[fp+I3[pc]|0];acc=b0^(I1[pc]^b0)&(c0|0-c0)>>31;pc+=4;break store}
// select32(scs)
case 10:{b0=I2[pc];c0=I[fp+I3[pc]|0];acc=b0^(I[fp+I1[pc]|0]^b0)&(c0|0-c0)>>31;pc+=4;break store}
// select32(ccs)
case 11:{b0=I2[pc];c0=I[fp+I3[pc]|0];acc=b0^(I1[pc]^b0)&(c0|0-c0)>>31;pc+=4;break store}
// select64(sss)
case 12:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;c0=I[fp+I3[pc]|0];r0=c0?I[$a]:I[$b];r1=c0?I1[$a]:I1[$b];$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=4;continue}
// i32.eqz(s)
case 13:{acc=+!I[fp+I1[pc]|0];pc+=2;break store}
// i32.clz(s)
case 14:{acc=clz32(I[fp+I1[pc]|0]);pc+=2;break store}
// i32.ctz(s)
case 15:{a0=I[fp+I1[pc]|0];acc=32-clz32(~a0&a0-1)|0;pc+=2;break store}
// i32.extend8_s(s)
case 16:{acc=I[fp+I1[pc]|0]<<24>>24;pc+=2;break store}
// i32.extend16_s(s)
case 17:{acc=I[fp+I1[pc]|0]<<16>>16;pc+=2;break store}
// i64.eqz(s)
case 18:{$a=fp+I1[pc]|0;acc=+!(I[$a]|I1[$a]);pc+=2;break store}
// i64.clz(s)
case 19:{$a=fp+I1[pc]|0;a1=I1[$a];r0=a1?clz32(a1):32+clz32(I[$a]);r1=0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=2;continue}
// i64.ctz(s)
case 20:{$a=fp+I1[pc]|0;a0=I[$a];a1=I1[$a];r0=(a0?32-clz32(~a0&a0-1):32+32-clz32(~a1&a1-1))|0;r1=0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=2;continue}
// i64.extend_i32_s(s)
case 21:{a0=I[fp+I1[pc]|0];r0=a0;r1=a0>>31;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=2;continue}
// i64.extend_i32_u(s)
case 22:{r0=I[fp+I1[pc]|0];r1=0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=2;continue}
// i32.add(ss)
case 23:{acc=I[fp+I1[pc]|0]+I[fp+I2[pc]|0]|0;pc+=3;break store}
// i32.add(sc)
case 24:{acc=I[fp+I1[pc]|0]+I2[pc]|0;pc+=3;break store}
// i32.mul(ss)
case 25:{acc=imul(I[fp+I1[pc]|0],I[fp+I2[pc]|0]);pc+=3;break store}
// i32.mul(sc)
case 26:{acc=imul(I[fp+I1[pc]|0],I2[pc]);pc+=3;break store}
// i32.and(ss)
case 27:{acc=I[fp+I1[pc]|0]&I[fp+I2[pc]|0];pc+=3;break store}
// i32.and(sc)
case 28:{acc=I[fp+I1[pc]|0]&I2[pc];pc+=3;break store}
// i32.or(ss)
case 29:{acc=I[fp+I1[pc]|0]|I[fp+I2[pc]|0];pc+=3;break store}
// i32.or(sc)
case 30:{acc=I[fp+I1[pc]|0]|I2[pc];pc+=3;break store}
// i32.xor(ss)
case 31:{acc=I[fp+I1[pc]|0]^I[fp+I2[pc]|0];pc+=3;break store}
// i32.xor(sc)
case 32:{acc=I[fp+I1[pc]|0]^I2[pc];pc+=3;break store}
// i32.shr_s(ss)
case 33:{acc=I[fp+I1[pc]|0]>>I[fp+I2[pc]|0];pc+=3;break store}
// i32.shr_s(sc)
case 34:{acc=I[fp+I1[pc]|0]>>I2[pc];pc+=3;break store}
// i32.shr_u(ss)
case 35:{acc=I[fp+I1[pc]|0]>>>I[fp+I2[pc]|0]|0;pc+=3;break store}
// i32.shr_u(sc)
case 36:{acc=I[fp+I1[pc]|0]>>>I2[pc]|0;pc+=3;break store}
// i32.eq(ss)
case 37:{acc=+(I[fp+I1[pc]|0]===I[fp+I2[pc]|0]);pc+=3;break store}
// i32.eq(sc)
case 38:{acc=+(I[fp+I1[pc]|0]===I2[pc]);pc+=3;break store}
// i32.ne(ss)
case 39:{acc=+(I[fp+I1[pc]|0]!==I[fp+I2[pc]|0]);pc+=3;break store}
// i32.ne(sc)
case 40:{acc=+(I[fp+I1[pc]|0]!==I2[pc]);pc+=3;break store}
// i32.lt_s(ss)
case 41:{acc=+(I[fp+I1[pc]|0]<I[fp+I2[pc]|0]);pc+=3;break store}
// i32.lt_s(sc)
case 42:{acc=+(I[fp+I1[pc]|0]<I2[pc]);pc+=3;break store}
// i32.lt_u(ss)
case 43:{acc=+(I[fp+I1[pc]|0]>>>0<I[fp+I2[pc]|0]>>>0);pc+=3;break store}
// i32.lt_u(sc)
case 44:{acc=+(I[fp+I1[pc]|0]>>>0<I2[pc]>>>0);pc+=3;break store}
// i32.gt_s(ss)
case 45:{acc=+(I[fp+I1[pc]|0]>I[fp+I2[pc]|0]);pc+=3;break store}
// i32.gt_s(sc)
case 46:{acc=+(I[fp+I1[pc]|0]>I2[pc]);pc+=3;break store}
// i32.gt_u(ss)
case 47:{acc=+(I[fp+I1[pc]|0]>>>0>I[fp+I2[pc]|0]>>>0);pc+=3;break store}
// i32.gt_u(sc)
case 48:{acc=+(I[fp+I1[pc]|0]>>>0>I2[pc]>>>0);pc+=3;break store}
// i32.le_s(ss)
case 49:{acc=+(I[fp+I1[pc]|0]<=I[fp+I2[pc]|0]);pc+=3;break store}
// i32.le_u(ss)
case 50:{acc=+(I[fp+I1[pc]|0]>>>0<=I[fp+I2[pc]|0]>>>0);pc+=3;break store}
// i32.ge_s(ss)
case 51:{acc=+(I[fp+I1[pc]|0]>=I[fp+I2[pc]|0]);pc+=3;break store}
// i32.ge_u(ss)
case 52:{acc=+(I[fp+I1[pc]|0]>>>0>=I[fp+I2[pc]|0]>>>0);pc+=3;break store}
// i32.div_s(ss)
case 53:{a0=I[fp+I1[pc]|0];b0=I[fp+I2[pc]|0];if(!(b0!==0&&(b0!==-1||a0!==-2147483648))){w=1133;break};acc=a0/b0|0;pc+=3;break store}
// i32.div_u(ss)
case 54:{b0=I[fp+I2[pc]|0];if(!(b0)){w=1134;break};acc=(I[fp+I1[pc]|0]>>>0)/(b0>>>0)|0;pc+=3;break store}
// i32.rem_s(ss)
case 55:{b0=I[fp+I2[pc]|0];if(!(b0)){w=1135;break};acc=I[fp+I1[pc]|0]%b0|0;pc+=3;break store}
// i32.rem_u(ss)
case 56:{b0=I[fp+I2[pc]|0];if(!(b0)){w=1136;break};acc=(I[fp+I1[pc]|0]>>>0)%(b0>>>0)|0;pc+=3;break store}
// i32.sub(ss)
case 57:{acc=I[fp+I1[pc]|0]-I[fp+I2[pc]|0]|0;pc+=3;break store}
// i32.sub(cs)
case 58:{acc=I1[pc]-I[fp+I2[pc]|0]|0;pc+=3;break store}
// i32.shl(ss)
case 59:{acc=I[fp+I1[pc]|0]<<I[fp+I2[pc]|0];pc+=3;break store}
// i32.shl(sc)
case 60:{acc=I[fp+I1[pc]|0]<<I2[pc];pc+=3;break store}
// i32.shl(cs)
case 61:{acc=I1[pc]<<I[fp+I2[pc]|0];pc+=3;break store}
// i32.rotl(sc)
case 62:{a0=I[fp+I1[pc]|0];b0=I2[pc];acc=a0<<b0|a0>>>32-b0;pc+=3;break store}
// i64.add(ss)
case 63:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;b0=I[$b];t0=I[$a]+b0|0;r0=t0;r1=I1[$a]+I1[$b]+ +(t0>>>0<b0>>>0)|0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.add(sc)
case 64:{$a=fp+I1[pc]|0;b0=I2[pc];t0=I[$a]+b0|0;r0=t0;r1=I1[$a]+I3[pc]+ +(t0>>>0<b0>>>0)|0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=4;continue}
// i64.mul(ss)
case 65:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a0=I[$a];b0=I[$b];t0=imul(a0,b0);r0=t0;r1=(((a0>>>0)*(b0>>>0)-(t0^-2147483648))*2.3283064365386963e-10|0)+imul(a0,I1[$b])+imul(I1[$a],b0)|0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.mul(sc)
case 66:{$a=fp+I1[pc]|0;a0=I[$a];b0=I2[pc];t0=imul(a0,b0);r0=t0;r1=(((a0>>>0)*(b0>>>0)-(t0^-2147483648))*2.3283064365386963e-10|0)+imul(a0,I3[pc])+imul(I1[$a],b0)|0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=4;continue}
// i64.and(ss)
case 67:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;r0=I[$a]&I[$b];r1=I1[$a]&I1[$b];$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.and(sc)
case 68:{$a=fp+I1[pc]|0;r0=I[$a]&I2[pc];r1=I1[$a]&I3[pc];$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=4;continue}
// i64.or(ss)
case 69:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;r0=I[$a]|I[$b];r1=I1[$a]|I1[$b];$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.or(sc)
case 70:{$a=fp+I1[pc]|0;r0=I[$a]|I2[pc];r1=I1[$a]|I3[pc];$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=4;continue}
// i64.xor(ss)
case 71:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;r0=I[$a]^I[$b];r1=I1[$a]^I1[$b];$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.xor(sc)
case 72:{$a=fp+I1[pc]|0;r0=I[$a]^I2[pc];r1=I1[$a]^I3[pc];$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=4;continue}
// i64.shl(ss)
case 73:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a0=I[$a];b0=I[$b];r0=b0&32?0:a0<<b0;r1=b0&32?a0<<b0:I1[$a]<<b0|a0>>>1>>>~b0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.shl(sc)
case 74:{$a=fp+I1[pc]|0;a0=I[$a];b0=I2[pc];r0=b0&32?0:a0<<b0;r1=b0&32?a0<<b0:I1[$a]<<b0|a0>>>1>>>~b0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=4;continue}
// i64.shr_s(ss)
case 75:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a1=I1[$a];b0=I[$b];r0=b0&32?a1>>b0:I[$a]>>>b0|a1<<1<<~b0;r1=b0&32?a1>>31:a1>>b0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.shr_s(sc)
case 76:{$a=fp+I1[pc]|0;a1=I1[$a];b0=I2[pc];r0=b0&32?a1>>b0:I[$a]>>>b0|a1<<1<<~b0;r1=b0&32?a1>>31:a1>>b0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=4;continue}
// i64.shr_u(ss)
case 77:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a1=I1[$a];b0=I[$b];r0=b0&32?a1>>>b0|0:I[$a]>>>b0|a1<<1<<~b0;r1=b0&32?0:a1>>>b0|0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.shr_u(sc)
case 78:{$a=fp+I1[pc]|0;a1=I1[$a];b0=I2[pc];r0=b0&32?a1>>>b0|0:I[$a]>>>b0|a1<<1<<~b0;r1=b0&32?0:a1>>>b0|0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=4;continue}
// i64.eq(ss)
case 79:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;acc=+(I[$a]===I[$b]&&I1[$a]===I1[$b]);pc+=3;break store}
// i64.eq(sc)
case 80:{$a=fp+I1[pc]|0;acc=+(I[$a]===I2[pc]&&I1[$a]===I3[pc]);pc+=4;break store}
// i64.ne(ss)
case 81:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;acc=+(I[$a]!==I[$b]||I1[$a]!==I1[$b]);pc+=3;break store}
// i64.ne(sc)
case 82:{$a=fp+I1[pc]|0;acc=+(I[$a]!==I2[pc]||I1[$a]!==I3[pc]);pc+=4;break store}
// i64.lt_u(ss)
case 83:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a1=I1[$a];b1=I1[$b];acc=+(a1===b1?I[$a]>>>0<I[$b]>>>0:a1>>>0<b1>>>0);pc+=3;break store}
// i64.lt_u(sc)
case 84:{$a=fp+I1[pc]|0;a1=I1[$a];b1=I3[pc];acc=+(a1===b1?I[$a]>>>0<I2[pc]>>>0:a1>>>0<b1>>>0);pc+=4;break store}
// i64.gt_u(ss)
case 85:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a1=I1[$a];b1=I1[$b];acc=+(a1===b1?I[$a]>>>0>I[$b]>>>0:a1>>>0>b1>>>0);pc+=3;break store}
// i64.gt_u(sc)
case 86:{$a=fp+I1[pc]|0;a1=I1[$a];b1=I3[pc];acc=+(a1===b1?I[$a]>>>0>I2[pc]>>>0:a1>>>0>b1>>>0);pc+=4;break store}
// i64.sub(ss)
case 87:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a0=I[$a];b0=I[$b];r0=a0-b0|0;r1=I1[$a]-I1[$b]-+(a0>>>0<b0>>>0)|0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.sub(cs)
case 88:{$b=fp+I3[pc]|0;a0=I1[pc];b0=I[$b];r0=a0-b0|0;r1=I2[pc]-I1[$b]-+(a0>>>0<b0>>>0)|0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=4;continue}
// i64.lt_s(ss)
case 89:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a1=I1[$a];b1=I1[$b];acc=+(a1===b1?I[$a]>>>0<I[$b]>>>0:a1<b1);pc+=3;break store}
// i64.gt_s(ss)
case 90:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a1=I1[$a];b1=I1[$b];acc=+(a1===b1?I[$a]>>>0>I[$b]>>>0:a1>b1);pc+=3;break store}
// i64.le_s(ss)
case 91:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a1=I1[$a];b1=I1[$b];acc=+(a1===b1?I[$a]>>>0<=I[$b]>>>0:a1<=b1);pc+=3;break store}
// i64.ge_s(ss)
case 92:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a1=I1[$a];b1=I1[$b];acc=+(a1===b1?I[$a]>>>0>=I[$b]>>>0:a1>=b1);pc+=3;break store}
// i64.le_u(ss)
case 93:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a1=I1[$a];b1=I1[$b];acc=+(a1===b1?I[$a]>>>0<=I[$b]>>>0:a1>>>0<=b1>>>0);pc+=3;break store}
// i64.ge_u(ss)
case 94:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a1=I1[$a];b1=I1[$b];acc=+(a1===b1?I[$a]>>>0>=I[$b]>>>0:a1>>>0>=b1>>>0);pc+=3;break store}
// i64.rotl(sc)
case 95:{$a=fp+I1[pc]|0;a0=I[$a];a1=I1[$a];b0=I2[pc];t0=b0&32?a1:a0;t1=b0&32?a0:a1;r0=t0<<b0|t1>>>1>>>~b0;r1=t1<<b0|t0>>>1>>>~b0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=4;continue}
// i64.rotr(sc)
case 96:{$a=fp+I1[pc]|0;a0=I[$a];a1=I1[$a];b0=I2[pc];t0=b0&32?a1:a0;t1=b0&32?a0:a1;r0=t0>>>b0|t1<<1<<~b0;r1=t1>>>b0|t0<<1<<~b0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=4;continue}
// f32.lt(ss)
case 97:{acc=+(F[fp+I1[pc]|0]<F[fp+I2[pc]|0]);pc+=3;break store}
// f32.lt(sc)
case 98:{acc=+(F[fp+I1[pc]|0]<F2[pc]);pc+=3;break store}
// f32.gt(ss)
case 99:{acc=+(F[fp+I1[pc]|0]>F[fp+I2[pc]|0]);pc+=3;break store}
// f32.gt(sc)
case 100:{acc=+(F[fp+I1[pc]|0]>F2[pc]);pc+=3;break store}
// f64.lt(ss)
case 101:{acc=+(D[fp+I1[pc]>>1]<D[fp+I2[pc]>>1]);pc+=3;break store}
// f64.lt(sc)
case 102:{acc=+(D[fp+I1[pc]>>1]<D[pc+3>>1]);pc+=5;break store}
// f64.gt(ss)
case 103:{acc=+(D[fp+I1[pc]>>1]>D[fp+I2[pc]>>1]);pc+=3;break store}
// f64.gt(sc)
case 104:{acc=+(D[fp+I1[pc]>>1]>D[pc+3>>1]);pc+=5;break store}
// f32.eq(ss)
case 105:{acc=+(F[fp+I1[pc]|0]===F[fp+I2[pc]|0]);pc+=3;break store}
// f32.ne(ss)
case 106:{acc=+(F[fp+I1[pc]|0]!==F[fp+I2[pc]|0]);pc+=3;break store}
// f32.le(ss)
case 107:{acc=+(F[fp+I1[pc]|0]<=F[fp+I2[pc]|0]);pc+=3;break store}
// f32.ge(ss)
case 108:{acc=+(F[fp+I1[pc]|0]>=F[fp+I2[pc]|0]);pc+=3;break store}
// f64.eq(ss)
case 109:{acc=+(D[fp+I1[pc]>>1]===D[fp+I2[pc]>>1]);pc+=3;break store}
// f64.ne(ss)
case 110:{acc=+(D[fp+I1[pc]>>1]!==D[fp+I2[pc]>>1]);pc+=3;break store}
// f64.le(ss)
case 111:{acc=+(D[fp+I1[pc]>>1]<=D[fp+I2[pc]>>1]);pc+=3;break store}
// f64.ge(ss)
case 112:{acc=+(D[fp+I1[pc]>>1]>=D[fp+I2[pc]>>1]);pc+=3;break store}
// f32.abs(s)
case 113:{acc=I[fp+I1[pc]|0]&2147483647;pc+=2;break store}
// f32.neg(s)
case 114:{acc=I[fp+I1[pc]|0]^-2147483648;pc+=2;break store}
// i32.trunc_f32_s(s)
case 115:{a0=F[fp+I1[pc]|0];if(!(a0>-2147483649&&a0<2147483648)){w=1192;break};acc=a0|0;pc+=2;break store}
// i32.trunc_f32_u(s)
case 116:{a0=F[fp+I1[pc]|0];if(!(a0>-1&&a0<4294967296)){w=1193;break};acc=a0|0;pc+=2;break store}
// i32.trunc_f64_s(s)
case 117:{a0=D[fp+I1[pc]>>1];if(!(a0>-2147483649&&a0<2147483648)){w=1194;break};acc=a0|0;pc+=2;break store}
// i32.trunc_f64_u(s)
case 118:{a0=D[fp+I1[pc]>>1];if(!(a0>-1&&a0<4294967296)){w=1195;break};acc=a0|0;pc+=2;break store}
// i32.trunc_sat_f32_s(s)
case 119:{a0=F[fp+I1[pc]|0];acc=a0>2147483647?2147483647:a0<-2147483648?-2147483648:a0|0;pc+=2;break store}
// i32.trunc_sat_f32_u(s)
case 120:{a0=F[fp+I1[pc]|0];acc=a0>4294967295?-1:a0>0?a0|0:0;pc+=2;break store}
// i32.trunc_sat_f64_s(s)
case 121:{a0=D[fp+I1[pc]>>1];acc=a0>2147483647?2147483647:a0<-2147483648?-2147483648:a0|0;pc+=2;break store}
// i32.trunc_sat_f64_u(s)
case 122:{a0=D[fp+I1[pc]>>1];acc=a0>4294967295?-1:a0>0?a0|0:0;pc+=2;break store}
// i32.load(s)
case 123:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];acc=view.getInt32(p,!0);pc+=3;break store}
// i32.load(c)
case 124:{p=(I1[pc]>>>0)+I2[pc];acc=view.getInt32(p,!0);pc+=3;break store}
// i32.load8_s(s)
case 125:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];acc=view.getInt8(p);pc+=3;break store}
// i32.load8_u(s)
case 126:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];acc=view.getUint8(p);pc+=3;break store}
// i32.load16_s(s)
case 127:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];acc=view.getInt16(p,!0);pc+=3;break store}
// i32.load16_u(s)
case 128:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];acc=view.getUint16(p,!0);pc+=3;break store}
// i64.load(s)
case 129:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.load8_u(s)
case 130:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getUint8(p);r1=0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.load16_u(s)
case 131:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getUint16(p,!0);r1=0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.load32_u(s)
case 132:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.load32_s(s)
case 133:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];t0=view.getInt32(p,!0);r0=t0;r1=t0>>31;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// leave()
case 134:{{pc=(pc+1);exit=0;break run}}
// zero()
case 135:{{for(let i=I2[pc];i>0;i--){at=fp+I[pc+2+i]|0;I[at]=0;I1[at]=0}target=(pc+1);break branch}}
// br()
case 136:{{target=(pc+1);break branch}}
// call()
case 137:{{callee=funcs[I2[pc]];base=fp+I1[pc]|0;pc=(pc+3);break call}}
// return()
case 138:{{at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// getGlobalRef()
case 139:{R[fp+(w>>11)>>1]=globals[I1[pc]].v;pc+=2;continue}
// null()
case 140:{R[fp+(w>>11)>>1]=null;pc+=1;continue}
// br_if(s)
case 141:{taken=I[fp+(w>>11)|0];target=(pc+1);pc=target+1;if(taken)break branch;continue}
// br_unless(s)
case 142:{taken=!I[fp+(w>>11)|0];target=(pc+1);pc=target+1;if(taken)break branch;continue}
// br_table(s)
case 143:{a0=I[fp+(w>>11)|0];{n=I1[pc];target=(pc+2)+(a0>=0&&a0<n?a0:n)|0;break branch}}
// call_indirect(s)
case 144:{a0=I[fp+(w>>11)|0];{elements=tables[I3[pc]].elements;callee=a0>=0&&a0<elements.length?elements[a0]:null;if(callee===null||callee.type!==types[I2[pc]]){machine.element=a0;machine.base=fp+I1[pc]|0;pc=(pc+4);exit=4;break run}base=fp+I1[pc]|0;pc=(pc+4);break call}}
// call_ref(s)
case 145:{{callee=R[fp+(w>>11)>>1];if(callee===null){machine.callee=null;pc=(pc+2);exit=2;break run}base=fp+I1[pc]|0;pc=(pc+2);break call}}
// tail_call(s)
case 146:{{machine.callee=R[fp+(w>>11)>>1];machine.base=fp;pc=(pc+1);exit=3;break run}}
// setGlobal32(s)
case 147:{{globals[I1[pc]].v=I[fp+(w>>11)|0]};pc+=2;continue}
// setGlobal64(s)
case 148:{$a=fp+(w>>11)|0;{cell=globals[I1[pc]];cell.v=I[$a];cell.v1=I1[$a]};pc+=2;continue}
// copyRef(s)
case 149:{R[fp+(w>>11)>>1]=R[fp+I1[pc]>>1];pc+=2;continue}
// copyF64(s)
case 150:{D[fp+(w>>11)>>1]=D[fp+I1[pc]>>1];pc+=2;continue}
// copyF64(c)
case 151:{D[fp+(w>>11)>>1]=D[pc+2>>1];pc+=4;continue}
// return32(s)
case 152:{{I[fp]=I[fp+(w>>11)|0];at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// return32(c)
case 153:{{I[fp]=I1[pc];at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// selectF64(sss)
case 154:{D[fp+(w>>11)>>1]=I[fp+I3[pc]|0]?D[fp+I1[pc]>>1]:D[fp+I2[pc]>>1];pc+=4;continue}
// f32.add(ss)
case 155:{F[fp+(w>>11)|0]=fround(F[fp+I1[pc]|0]+F[fp+I2[pc]|0]);pc+=3;continue}
// f32.add(sc)
case 156:{F[fp+(w>>11)|0]=fround(F[fp+I1[pc]|0]+F2[pc]);pc+=3;continue}
// f32.mul(ss)
case 157:{F[fp+(w>>11)|0]=fround(F[fp+I1[pc]|0]*F[fp+I2[pc]|0]);pc+=3;continue}
// f32.mul(sc)
case 158:{F[fp+(w>>11)|0]=fround(F[fp+I1[pc]|0]*F2[pc]);pc+=3;continue}
// f64.add(ss)
case 159:{D[fp+(w>>11)>>1]=D[fp+I1[pc]>>1]+D[fp+I2[pc]>>1];pc+=3;continue}
// f64.add(sc)
case 160:{D[fp+(w>>11)>>1]=D[fp+I1[pc]>>1]+D[pc+3>>1];pc+=5;continue}
// f64.mul(ss)
case 161:{D[fp+(w>>11)>>1]=D[fp+I1[pc]>>1]*D[fp+I2[pc]>>1];pc+=3;continue}
// f64.mul(sc)
case 162:{D[fp+(w>>11)>>1]=D[fp+I1[pc]>>1]*D[pc+3>>1];pc+=5;continue}
// f32.sub(ss)
case 163:{F[fp+(w>>11)|0]=fround(F[fp+I1[pc]|0]-F[fp+I2[pc]|0]);pc+=3;continue}
// f32.sub(cs)
case 164:{F[fp+(w>>11)|0]=fround(F1[pc]-F[fp+I2[pc]|0]);pc+=3;continue}
// f64.sub(ss)
case 165:{D[fp+(w>>11)>>1]=D[fp+I1[pc]>>1]-D[fp+I2[pc]>>1];pc+=3;continue}
// f64.sub(cs)
case 166:{D[fp+(w>>11)>>1]=D[pc+2>>1]-D[fp+I4[pc]>>1];pc+=5;continue}
// f32.div(ss)
case 167:{F[fp+(w>>11)|0]=fround(F[fp+I1[pc]|0]/F[fp+I2[pc]|0]);pc+=3;continue}
// f64.div(ss)
case 168:{D[fp+(w>>11)>>1]=D[fp+I1[pc]>>1]/D[fp+I2[pc]>>1];pc+=3;continue}
// f32.convert_i32_s(s)
case 169:{F[fp+(w>>11)|0]=fround(I[fp+I1[pc]|0]);pc+=2;continue}
// f32.convert_i32_u(s)
case 170:{F[fp+(w>>11)|0]=fround(I[fp+I1[pc]|0]>>>0);pc+=2;continue}
// f64.abs(s)
case 171:{D[fp+(w>>11)>>1]=abs(D[fp+I1[pc]>>1]);pc+=2;continue}
// f64.neg(s)
case 172:{D[fp+(w>>11)>>1]=-D[fp+I1[pc]>>1];pc+=2;continue}
// f64.convert_i32_s(s)
case 173:{D[fp+(w>>11)>>1]=I[fp+I1[pc]|0];pc+=2;continue}
// f64.convert_i32_u(s)
case 174:{D[fp+(w>>11)>>1]=I[fp+I1[pc]|0]>>>0;pc+=2;continue}
// f32.demote_f64(s)
case 175:{F[fp+(w>>11)|0]=fround(D[fp+I1[pc]>>1]);pc+=2;continue}
// f64.promote_f32(s)
case 176:{D[fp+(w>>11)>>1]=F[fp+I1[pc]|0];pc+=2;continue}
// f32.min(ss)
case 177:{F[fp+(w>>11)|0]=fround(min(F[fp+I1[pc]|0],F[fp+I2[pc]|0]));pc+=3;continue}
// f32.max(ss)
case 178:{F[fp+(w>>11)|0]=fround(max(F[fp+I1[pc]|0],F[fp+I2[pc]|0]));pc+=3;continue}
// f64.load(s)
case 179:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];D[fp+(w>>11)>>1]=view.getFloat64(p,!0);pc+=3;continue}
// i32.store(ss)
case 180:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,I[fp+I1[pc]|0],!0);pc+=3;continue}
// i32.store(sc)
case 181:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,I1[pc],!0);pc+=3;continue}
// i32.store(cs)
case 182:{p=(I1[pc]>>>0)+I3[pc];view.setInt32(p,I[fp+I2[pc]|0],!0);pc+=4;continue}
// i32.store8(ss)
case 183:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt8(p,I[fp+I1[pc]|0]);pc+=3;continue}
// i32.store8(sc)
case 184:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt8(p,I1[pc]);pc+=3;continue}
// i64.store(ss)
case 185:{$a=fp+I1[pc]|0;p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p+4,I1[$a],!0);view.setInt32(p,I[$a],!0);pc+=3;continue}
// i64.store(sc)
case 186:{p=(I[fp+(w>>11)|0]>>>0)+I3[pc];view.setInt32(p+4,I2[pc],!0);view.setInt32(p,I1[pc],!0);pc+=4;continue}
// i32.store16(ss)
case 187:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt16(p,I[fp+I1[pc]|0],!0);pc+=3;continue}
// f64.store(ss)
case 188:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setFloat64(p,D[fp+I1[pc]>>1],!0);pc+=3;continue}
// v128.store(ss)
case 189:{$a=fp+I1[pc]|0;p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p+12,I3[$a],!0);view.setInt32(p+8,I2[$a],!0);view.setInt32(p+4,I1[$a],!0);view.setInt32(p,I[$a],!0);pc+=3;continue}
// v128.const()
case 190:{r0=I1[pc];r1=I2[pc];r2=I3[pc];r3=I4[pc];$r=fp+(w>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;pc+=5;continue}
// gather32()
case 191:{r0=I[fp+I1[pc]|0];r1=I[fp+I2[pc]|0];r2=I[fp+I3[pc]|0];r3=I[fp+I4[pc]|0];$r=fp+(w>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;pc+=5;continue}
// v128.load(s)
case 192:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);r2=view.getInt32(p+8,!0);r3=view.getInt32(p+12,!0);$r=fp+(w>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;pc+=3;continue}
// v128.load64_zero(s)
case 193:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);r2=0;r3=0;$r=fp+(w>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;pc+=3;continue}
// copy128(s)
case 194:{$a=fp+I1[pc]|0;r0=I[$a];r1=I1[$a];r2=I2[$a];r3=I3[$a];$r=fp+(w>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;pc+=2;continue}
// v128.xor(ss)
case 195:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;r0=I[$a]^I[$b];r1=I1[$a]^I1[$b];r2=I2[$a]^I2[$b];r3=I3[$a]^I3[$b];$r=fp+(w>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;pc+=3;continue}
// v128.or(ss)
case 196:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;r0=I[$a]|I[$b];r1=I1[$a]|I1[$b];r2=I2[$a]|I2[$b];r3=I3[$a]|I3[$b];$r=fp+(w>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;pc+=3;continue}
// i32x4.add(ss)
case 197:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;r0=(I[$a]+I[$b]|0);r1=(I1[$a]+I1[$b]|0);r2=(I2[$a]+I2[$b]|0);r3=(I3[$a]+I3[$b]|0);$r=fp+(w>>11)|0;I[$r]=r0;I1[$r]=r1;I2[$r]=r2;I3[$r]=r3;pc+=3;continue}
// i16x8.add(ss)
case 198:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;$r=fp+(w>>11)|0;for(let k=0;k<4;k+=2){a0=I[$a+k];a1=I1[$a+k];b0=I[$b+k];b1=I1[$b+k];r0=(a0&65535)+(b0&65535)&65535|((a0&-65536)+(b0&-65536)|0);r1=(a1&65535)+(b1&65535)&65535|((a1&-65536)+(b1&-65536)|0);I[$r+k]=r0;I1[$r+k]=r1};pc+=3;continue}
// i16x8.sub(ss)
case 199:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;$r=fp+(w>>11)|0;for(let k=0;k<4;k+=2){a0=I[$a+k];a1=I1[$a+k];b0=I[$b+k];b1=I1[$b+k];r0=(a0&65535)-(b0&65535)&65535|((a0&-65536)-(b0&-65536)|0);r1=(a1&65535)-(b1&65535)&65535|((a1&-65536)-(b1&-65536)|0);I[$r+k]=r0;I1[$r+k]=r1};pc+=3;continue}
// br_if(f)
case 200:{taken=acc;target=(pc+1);pc=target+1;if(taken)break branch;continue}
// br_if(f) copy32(s)
case 201:{{target=(pc+1);if(acc)break branch};acc=I[fp+I3[pc]|0];w=I2[pc];pc+=4;break store}
// br_if(f) i32.add(sc)
case 202:{{target=(pc+1);if(acc)break branch};acc=I[fp+I3[pc]|0]+I4[pc]|0;w=I2[pc];pc+=5;break store}
// br_if(s) i32.add(sc)
case 203:{{target=(pc+1);if(I[fp+(w>>11)|0])break branch};acc=I[fp+I3[pc]|0]+I4[pc]|0;w=I2[pc];pc+=5;break store}
// br_table(f)
case 204:{{n=I1[pc];target=(pc+2)+(acc>=0&&acc<n?acc:n)|0;break branch}}
// br_unless(f)
case 205:{taken=!acc;target=(pc+1);pc=target+1;if(taken)break branch;continue}
// br_unless(f) copy32(c) br()
case 206:{{target=(pc+1);if(!acc)break branch};I[fp+(I2[pc]>>11)|0]=I3[pc];{target=(pc+5);break branch}}
// br_unless(s) i32.add(ss)
case 207:{{target=(pc+1);if(!I[fp+(w>>11)|0])break branch};acc=I[fp+I3[pc]|0]+I[fp+I4[pc]|0]|0;w=I2[pc];pc+=5;break store}
// copy32(c) br()
case 208:{I[fp+(w>>11)|0]=I1[pc];{target=(pc+3);break branch}}
// copy32(c) call()
case 209:{I[fp+(w>>11)|0]=I1[pc];{callee=funcs[I4[pc]];base=fp+I3[pc]|0;pc=(pc+5);break call}}
// copy32(c) copy32(c)
case 210:{I[fp+(w>>11)|0]=I1[pc];acc=I3[pc];w=I2[pc];pc+=4;break store}
// copy32(c) copy32(c) call()
case 211:{I[fp+(w>>11)|0]=I1[pc];I[fp+(I2[pc]>>11)|0]=I3[pc];{callee=funcs[I6[pc]];base=fp+I5[pc]|0;pc=(pc+7);break call}}
// copy32(c) copy32(c) copy32(c) copy32(c)
case 212:{I[fp+(w>>11)|0]=I1[pc];I[fp+(I2[pc]>>11)|0]=I3[pc];I[fp+(I4[pc]>>11)|0]=I5[pc];acc=I7[pc];w=I6[pc];pc+=8;break store}
// copy32(c) copy32(s)
case 213:{I[fp+(w>>11)|0]=I1[pc];acc=I[fp+I3[pc]|0];w=I2[pc];pc+=4;break store}
// copy32(c) f32.ge(ss)
case 214:{I[fp+(w>>11)|0]=I1[pc];acc=+(F[fp+I3[pc]|0]>=F[fp+I4[pc]|0]);w=I2[pc];pc+=5;break store}
// copy32(c) i32.add(sc)
case 215:{I[fp+(w>>11)|0]=I1[pc];acc=I[fp+I3[pc]|0]+I4[pc]|0;w=I2[pc];pc+=5;break store}
// copy32(c) i32.store16(sF)
case 216:{v00=I1[pc];pc+=2;p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt16(p,v00,!0);pc+=3;continue}
// copy32(c) i64.store(Fs) i64.load(s)
case 217:{v00=I1[pc];pc+=2;$a=fp+I1[pc]|0;p=(v00>>>0)+I2[pc];view.setInt32(p+4,I1[$a],!0);view.setInt32(p,I[$a],!0);pc+=3;p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);$r=fp+(I[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// copy32(f)
case 218:{acc=acc;pc+=2;break store}
// copy32(f) f32.mul(sc)
case 219:{I[fp+(w>>11)|0]=acc;F[fp+(I2[pc]>>11)|0]=fround(F[fp+I3[pc]|0]*F4[pc]);pc+=5;continue}
// copy32(s) br()
case 220:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0];{target=(pc+3);break branch}}
// copy32(s) br_if(s)
case 221:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0];taken=I[fp+(I2[pc]>>11)|0];target=(pc+3);pc=target+1;if(taken)break branch;continue}
// copy32(s) br_unless(f)
case 222:{v00=I[fp+I1[pc]|0];I[fp+(w>>11)|0]=v00;taken=!v00;target=(pc+3);pc=target+1;if(taken)break branch;continue}
// copy32(s) call()
case 223:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0];{callee=funcs[I4[pc]];base=fp+I3[pc]|0;pc=(pc+5);break call}}
// copy32(s) copy32(s)
case 224:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0];acc=I[fp+I3[pc]|0];w=I2[pc];pc+=4;break store}
// copy32(s) copy32(s) call()
case 225:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0];I[fp+(I2[pc]>>11)|0]=I[fp+I3[pc]|0];{callee=funcs[I6[pc]];base=fp+I5[pc]|0;pc=(pc+7);break call}}
// copy32(s) copy32(s) copy32(s) call()
case 226:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0];I[fp+(I2[pc]>>11)|0]=I[fp+I3[pc]|0];I[fp+(I4[pc]>>11)|0]=I[fp+I5[pc]|0];{callee=funcs[I8[pc]];base=fp+I7[pc]|0;pc=(pc+9);break call}}
// copy32(s) copy32(s) i32.add(fc)
case 227:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0];v10=I[fp+I3[pc]|0];I[fp+(I2[pc]>>11)|0]=v10;acc=v10+I6[pc]|0;w=I4[pc];pc+=7;break store}
// copy32(s) f32.abs(s)
case 228:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0];acc=I[fp+I3[pc]|0]&2147483647;w=I2[pc];pc+=4;break store}
// copy32(s) i32.add(sc)
case 229:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0];acc=I[fp+I3[pc]|0]+I4[pc]|0;w=I2[pc];pc+=5;break store}
// copy32(s) i32.le_u(fs) br_if(F)
case 230:{v00=I[fp+I1[pc]|0];I[fp+(w>>11)|0]=v00;v10=(v00>>>0<=I[fp+I4[pc]|0]>>>0);taken=v10;target=(pc+6);pc=target+1;if(taken)break branch;continue}
// copy32(s) i32.load(s)
case 231:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0];pc+=2;p=(I[fp+I1[pc]|0]>>>0)+I2[pc];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// copy32(s) i32.sub(ss)
case 232:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0];acc=I[fp+I3[pc]|0]-I[fp+I4[pc]|0]|0;w=I2[pc];pc+=5;break store}
// copy32(s) i32.sub(ss) select32(sFs)
case 233:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0];v10=I[fp+I3[pc]|0]-I[fp+I4[pc]|0]|0;c0=I[fp+I8[pc]|0];acc=v10^(I[fp+I6[pc]|0]^v10)&(c0|0-c0)>>31;w=I5[pc];pc+=9;break store}
// copy64(c) copy64(c)
case 234:{r0=I1[pc];r1=I2[pc];$r=fp+(w>>11)|0;I[$r]=r0;I1[$r]=r1;r0=I4[pc];r1=I5[pc];$r=fp+(I3[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=6;continue}
// copy64(c) i64.sub(sF)
case 235:{r0=I1[pc];r1=I2[pc];v00=r0;v01=r1;$a=fp+I4[pc]|0;a0=I[$a];r0=a0-v00|0;r1=I1[$a]-v01-+(a0>>>0<v00>>>0)|0;$r=fp+(I3[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=6;continue}
// copy64(c) i64.sub(sF) i64.and(Fs)
case 236:{r0=I1[pc];r1=I2[pc];v00=r0;v01=r1;$a=fp+I4[pc]|0;a0=I[$a];r0=a0-v00|0;r1=I1[$a]-v01-+(a0>>>0<v00>>>0)|0;v10=r0;v11=r1;$b=fp+I8[pc]|0;r0=v10&I[$b];r1=v11&I1[$b];$r=fp+(I6[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=9;continue}
// f32.add(sc) f32.add(Fc)
case 237:{v00=fround(F[fp+I1[pc]|0]+F2[pc]);F[fp+(I3[pc]>>11)|0]=fround(v00+F5[pc]);pc+=6;continue}
// f32.add(sc) f32.add(Fc) f32.sub(Fs)
case 238:{v00=fround(F[fp+I1[pc]|0]+F2[pc]);v10=fround(v00+F5[pc]);F[fp+(I6[pc]>>11)|0]=fround(v10-F[fp+I8[pc]|0]);pc+=9;continue}
// f32.add(ss) f32.add(fc)
case 239:{v00=fround(F[fp+I1[pc]|0]+F[fp+I2[pc]|0]);F[fp+(w>>11)|0]=v00;F[fp+(I3[pc]>>11)|0]=fround(v00+F5[pc]);pc+=6;continue}
// f32.eq(ss) select32(scF)
case 240:{v00=+(F[fp+I1[pc]|0]===F[fp+I2[pc]|0]);b0=I5[pc];acc=b0^(I[fp+I4[pc]|0]^b0)&(v00|0-v00)>>31;w=I3[pc];pc+=7;break store}
// f32.gt(sc) select32(csF)
case 241:{v00=+(F[fp+I1[pc]|0]>F2[pc]);b0=I[fp+I5[pc]|0];acc=b0^(I4[pc]^b0)&(v00|0-v00)>>31;w=I3[pc];pc+=7;break store}
// f32.lt(sc) br_unless(F)
case 242:{v00=(F[fp+I1[pc]|0]<F2[pc]);taken=!v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// f32.lt(sc) select32(csF)
case 243:{v00=+(F[fp+I1[pc]|0]<F2[pc]);b0=I[fp+I5[pc]|0];acc=b0^(I4[pc]^b0)&(v00|0-v00)>>31;w=I3[pc];pc+=7;break store}
// f32.mul(ss) f32.add(Fs)
case 244:{v00=fround(F[fp+I1[pc]|0]*F[fp+I2[pc]|0]);F[fp+(I3[pc]>>11)|0]=fround(v00+F[fp+I5[pc]|0]);pc+=6;continue}
// f32.sub(cs) i32.xor(ss) i32.and(Fs) i32.xor(Fs)
case 245:{F[fp+(w>>11)|0]=fround(F1[pc]-F[fp+I2[pc]|0]);v10=I[fp+I4[pc]|0]^I[fp+I5[pc]|0];v00=v10&I[fp+I8[pc]|0];acc=v00^I[fp+I11[pc]|0];w=I9[pc];pc+=12;break store}
// getGlobal32() i32.add(Fc) setGlobal32(F) getGlobal32()
case 246:{v00=globals[I1[pc]].v|0;v10=v00+I4[pc]|0;{globals[I6[pc]].v=v10};acc=globals[I8[pc]].v|0;w=I7[pc];pc+=9;break store}
// getGlobal32() i32.add(Fc) setGlobal32(f)
case 247:{v00=globals[I1[pc]].v|0;v10=v00+I4[pc]|0;I[fp+(I2[pc]>>11)|0]=v10;{globals[I6[pc]].v=v10};pc+=7;continue}
// i32.add(fc)
case 248:{acc=acc+I2[pc]|0;pc+=3;break store}
// i32.add(fc) br_table(F)
case 249:{v00=acc+I2[pc]|0;{n=I4[pc];target=(pc+5)+(v00>=0&&v00<n?v00:n)|0;break branch}}
// i32.add(fc) i32.load(F)
case 250:{v00=acc+I2[pc]|0;pc+=3;p=(v00>>>0)+I2[pc];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.add(fc) i32.load(s)
case 251:{I[fp+(w>>11)|0]=acc+I2[pc]|0;pc+=3;p=(I[fp+I1[pc]|0]>>>0)+I2[pc];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.add(fc) i32.store(sF)
case 252:{v00=acc+I2[pc]|0;pc+=3;p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt32(p,v00,!0);pc+=3;continue}
// i32.add(fs)
case 253:{acc=acc+I[fp+I2[pc]|0]|0;pc+=3;break store}
// i32.add(fs) i32.add(Fc)
case 254:{v00=acc+I[fp+I2[pc]|0]|0;acc=v00+I5[pc]|0;w=I3[pc];pc+=6;break store}
// i32.add(fs) i32.add(Fs)
case 255:{v00=acc+I[fp+I2[pc]|0]|0;acc=v00+I[fp+I5[pc]|0]|0;w=I3[pc];pc+=6;break store}
// i32.add(fs) i32.add(fs)
case 256:{v00=acc+I[fp+I2[pc]|0]|0;I[fp+(w>>11)|0]=v00;acc=v00+I[fp+I5[pc]|0]|0;w=I3[pc];pc+=6;break store}
// i32.add(fs) i32.add(fs) i32.add(Fc) i32.load(F)
case 257:{v00=acc+I[fp+I2[pc]|0]|0;I[fp+(w>>11)|0]=v00;v10=v00+I[fp+I5[pc]|0]|0;v00=v10+I8[pc]|0;pc+=9;p=(v00>>>0)+I2[pc];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.add(fs) i32.load(s)
case 258:{I[fp+(w>>11)|0]=acc+I[fp+I2[pc]|0]|0;pc+=3;p=(I[fp+I1[pc]|0]>>>0)+I2[pc];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.add(sc) br()
case 259:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0]+I2[pc]|0;{target=(pc+4);break branch}}
// i32.add(sc) br_if(f)
case 260:{v00=I[fp+I1[pc]|0]+I2[pc]|0;I[fp+(w>>11)|0]=v00;taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.add(sc) br_table(F)
case 261:{v00=I[fp+I1[pc]|0]+I2[pc]|0;{n=I4[pc];target=(pc+5)+(v00>=0&&v00<n?v00:n)|0;break branch}}
// i32.add(sc) i32.add(sc)
case 262:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0]+I2[pc]|0;acc=I[fp+I4[pc]|0]+I5[pc]|0;w=I3[pc];pc+=6;break store}
// i32.add(sc) i32.and(Fc)
case 263:{v00=I[fp+I1[pc]|0]+I2[pc]|0;acc=v00&I5[pc];w=I3[pc];pc+=6;break store}
// i32.add(sc) i32.and(fc)
case 264:{v00=I[fp+I1[pc]|0]+I2[pc]|0;I[fp+(w>>11)|0]=v00;acc=v00&I5[pc];w=I3[pc];pc+=6;break store}
// i32.add(sc) i32.load(F)
case 265:{v00=I[fp+I1[pc]|0]+I2[pc]|0;pc+=3;p=(v00>>>0)+I2[pc];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.add(sc) i32.load(f)
case 266:{v00=I[fp+I1[pc]|0]+I2[pc]|0;I[fp+(w>>11)|0]=v00;pc+=3;p=(v00>>>0)+I2[pc];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.add(sc) i32.load(s)
case 267:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0]+I2[pc]|0;pc+=3;p=(I[fp+I1[pc]|0]>>>0)+I2[pc];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.add(sc) i32.load8_u(F)
case 268:{v00=I[fp+I1[pc]|0]+I2[pc]|0;pc+=3;p=(v00>>>0)+I2[pc];acc=view.getUint8(p);w=I[pc];pc+=3;break store}
// i32.add(sc) i32.store(sF)
case 269:{v00=I[fp+I1[pc]|0]+I2[pc]|0;pc+=3;p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt32(p,v00,!0);pc+=3;continue}
// i32.add(sc) i64.load(F) i64.xor(Fs)
case 270:{v00=I[fp+I1[pc]|0]+I2[pc]|0;pc+=3;p=(v00>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v10=r0;v11=r1;$b=fp+I5[pc]|0;r0=v10^I[$b];r1=v11^I1[$b];$r=fp+(I3[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=6;continue}
// i32.add(sc) setGlobal32(F)
case 271:{v00=I[fp+I1[pc]|0]+I2[pc]|0;{globals[I4[pc]].v=v00};pc+=5;continue}
// i32.add(sc) setGlobal32(F) return()
case 272:{v00=I[fp+I1[pc]|0]+I2[pc]|0;{globals[I4[pc]].v=v00};{at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// i32.add(sc) setGlobal32(F) return32(s)
case 273:{v00=I[fp+I1[pc]|0]+I2[pc]|0;{globals[I4[pc]].v=v00};{I[fp]=I[fp+(I5[pc]>>11)|0];at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// i32.add(sc) setGlobal32(f)
case 274:{v00=I[fp+I1[pc]|0]+I2[pc]|0;I[fp+(w>>11)|0]=v00;{globals[I4[pc]].v=v00};pc+=5;continue}
// i32.add(ss) i32.add(Fc)
case 275:{v00=I[fp+I1[pc]|0]+I[fp+I2[pc]|0]|0;acc=v00+I5[pc]|0;w=I3[pc];pc+=6;break store}
// i32.add(ss) i32.add(ss)
case 276:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0]+I[fp+I2[pc]|0]|0;acc=I[fp+I4[pc]|0]+I[fp+I5[pc]|0]|0;w=I3[pc];pc+=6;break store}
// i32.add(ss) i32.and(Fc)
case 277:{v00=I[fp+I1[pc]|0]+I[fp+I2[pc]|0]|0;acc=v00&I5[pc];w=I3[pc];pc+=6;break store}
// i32.add(ss) i32.and(Fc) br_unless(f)
case 278:{v00=I[fp+I1[pc]|0]+I[fp+I2[pc]|0]|0;v10=v00&I5[pc];I[fp+(I3[pc]>>11)|0]=v10;taken=!v10;target=(pc+7);pc=target+1;if(taken)break branch;continue}
// i32.add(ss) i32.load(F) i32.ne(Fs) br_if(F)
case 279:{v00=I[fp+I1[pc]|0]+I[fp+I2[pc]|0]|0;pc+=3;p=(v00>>>0)+I2[pc];v10=view.getInt32(p,!0);v00=(v10!==I[fp+I5[pc]|0]);taken=v00;target=(pc+7);pc=target+1;if(taken)break branch;continue}
// i32.add(ss) i32.load8_u(F)
case 280:{v00=I[fp+I1[pc]|0]+I[fp+I2[pc]|0]|0;pc+=3;p=(v00>>>0)+I2[pc];acc=view.getUint8(p);w=I[pc];pc+=3;break store}
// i32.add(ss) i32.load8_u(F) i32.ne(Fs) br_if(F)
case 281:{v00=I[fp+I1[pc]|0]+I[fp+I2[pc]|0]|0;pc+=3;p=(v00>>>0)+I2[pc];v10=view.getUint8(p);v00=(v10!==I[fp+I5[pc]|0]);taken=v00;target=(pc+7);pc=target+1;if(taken)break branch;continue}
// i32.add(ss) i32.store8(Fs)
case 282:{v00=I[fp+I1[pc]|0]+I[fp+I2[pc]|0]|0;pc+=3;p=(v00>>>0)+I2[pc];view.setInt8(p,I[fp+I1[pc]|0]);pc+=3;continue}
// i32.add(ss) i64.load(F)
case 283:{v00=I[fp+I1[pc]|0]+I[fp+I2[pc]|0]|0;pc+=3;p=(v00>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);$r=fp+(I[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i32.and(fc)
case 284:{acc=acc&I2[pc];pc+=3;break store}
// i32.and(fc) br_unless(F)
case 285:{v00=acc&I2[pc];taken=!v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.and(fc) i32.or(Fs)
case 286:{v00=acc&I2[pc];acc=v00|I[fp+I5[pc]|0];w=I3[pc];pc+=6;break store}
// i32.and(fc) i32.rotl(Fc)
case 287:{v00=acc&I2[pc];b0=I5[pc];acc=v00<<b0|v00>>>32-b0;w=I3[pc];pc+=6;break store}
// i32.and(fs)
case 288:{acc=acc&I[fp+I2[pc]|0];pc+=3;break store}
// i32.and(fs) br_unless(F)
case 289:{v00=acc&I[fp+I2[pc]|0];taken=!v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.and(fs) i32.add(Fs)
case 290:{v00=acc&I[fp+I2[pc]|0];acc=v00+I[fp+I5[pc]|0]|0;w=I3[pc];pc+=6;break store}
// i32.and(sc) br_if(F)
case 291:{v00=I[fp+I1[pc]|0]&I2[pc];taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.and(sc) br_unless(F)
case 292:{v00=I[fp+I1[pc]|0]&I2[pc];taken=!v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.and(sc) i32.add(Fs)
case 293:{v00=I[fp+I1[pc]|0]&I2[pc];acc=v00+I[fp+I5[pc]|0]|0;w=I3[pc];pc+=6;break store}
// i32.and(sc) i32.shl(Fc) i32.add(Fs)
case 294:{v00=I[fp+I1[pc]|0]&I2[pc];v10=v00<<I5[pc];acc=v10+I[fp+I8[pc]|0]|0;w=I6[pc];pc+=9;break store}
// i32.and(sc) i32.shr_u(Fc)
case 295:{v00=I[fp+I1[pc]|0]&I2[pc];acc=v00>>>I5[pc]|0;w=I3[pc];pc+=6;break store}
// i32.and(ss) i32.add(fs)
case 296:{v00=I[fp+I1[pc]|0]&I[fp+I2[pc]|0];I[fp+(w>>11)|0]=v00;acc=v00+I[fp+I5[pc]|0]|0;w=I3[pc];pc+=6;break store}
// i32.and(ss) i32.xor(Fs)
case 297:{v00=I[fp+I1[pc]|0]&I[fp+I2[pc]|0];acc=v00^I[fp+I5[pc]|0];w=I3[pc];pc+=6;break store}
// i32.eq(fc)
case 298:{acc=+(acc===I2[pc]);pc+=3;break store}
// i32.eq(fc) br_if(F)
case 299:{v00=(acc===I2[pc]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.eq(fs) br_if(F)
case 300:{v00=(acc===I[fp+I2[pc]|0]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.eq(sc) br_if(F)
case 301:{v00=(I[fp+I1[pc]|0]===I2[pc]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.eq(ss) br_if(F)
case 302:{v00=(I[fp+I1[pc]|0]===I[fp+I2[pc]|0]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.eqz(f)
case 303:{acc=+!acc;pc+=2;break store}
// i32.eqz(s) i64.eqz(s)
case 304:{I[fp+(w>>11)|0]=+!I[fp+I1[pc]|0];$a=fp+I3[pc]|0;acc=+!(I[$a]|I1[$a]);w=I2[pc];pc+=4;break store}
// i32.eqz(s) i64.eqz(s) i32.or(Fs) br_if(F)
case 305:{I[fp+(w>>11)|0]=+!I[fp+I1[pc]|0];$a=fp+I3[pc]|0;v10=+!(I[$a]|I1[$a]);v00=v10|I[fp+I6[pc]|0];taken=v00;target=(pc+8);pc=target+1;if(taken)break branch;continue}
// i32.ge_s(fs) br_if(F)
case 306:{v00=(acc>=I[fp+I2[pc]|0]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.ge_u(fs) br_if(F)
case 307:{v00=(acc>>>0>=I[fp+I2[pc]|0]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.gt_s(fc) br_if(F)
case 308:{v00=(acc>I2[pc]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.gt_s(fs) br_if(F)
case 309:{v00=(acc>I[fp+I2[pc]|0]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.gt_s(sc) br_if(F)
case 310:{v00=(I[fp+I1[pc]|0]>I2[pc]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.gt_u(fc)
case 311:{acc=+(acc>>>0>I2[pc]>>>0);pc+=3;break store}
// i32.gt_u(fc) br_if(F)
case 312:{v00=(acc>>>0>I2[pc]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.gt_u(fs)
case 313:{acc=+(acc>>>0>I[fp+I2[pc]|0]>>>0);pc+=3;break store}
// i32.gt_u(fs) br_if(F)
case 314:{v00=(acc>>>0>I[fp+I2[pc]|0]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.gt_u(fs) select32(ssF)
case 315:{v00=+(acc>>>0>I[fp+I2[pc]|0]>>>0);b0=I[fp+I5[pc]|0];acc=b0^(I[fp+I4[pc]|0]^b0)&(v00|0-v00)>>31;w=I3[pc];pc+=7;break store}
// i32.gt_u(sc) br_if(F)
case 316:{v00=(I[fp+I1[pc]|0]>>>0>I2[pc]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.le_s(fs) br_if(F)
case 317:{v00=(acc<=I[fp+I2[pc]|0]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.le_s(ss) br_if(F)
case 318:{v00=(I[fp+I1[pc]|0]<=I[fp+I2[pc]|0]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.le_u(fs) br_if(F)
case 319:{v00=(acc>>>0<=I[fp+I2[pc]|0]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.le_u(ss) br_if(F)
case 320:{v00=(I[fp+I1[pc]|0]>>>0<=I[fp+I2[pc]|0]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.le_u(ss) br_if(F) i32.le_u(ss) br_if(F)
case 321:{v00=(I[fp+I1[pc]|0]>>>0<=I[fp+I2[pc]|0]>>>0);{target=(pc+4);if(v00)break branch};v00=(I[fp+I6[pc]|0]>>>0<=I[fp+I7[pc]|0]>>>0);taken=v00;target=(pc+9);pc=target+1;if(taken)break branch;continue}
// i32.load(f)
case 322:{p=(acc>>>0)+I2[pc];acc=view.getInt32(p,!0);pc+=3;break store}
// i32.load(s) br_unless(s)
case 323:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];I[fp+(w>>11)|0]=view.getInt32(p,!0);taken=!I[fp+(I3[pc]>>11)|0];target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.load(s) copy32(s) copy32(s)
case 324:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];I[fp+(w>>11)|0]=view.getInt32(p,!0);I[fp+(I3[pc]>>11)|0]=I[fp+I4[pc]|0];acc=I[fp+I6[pc]|0];w=I5[pc];pc+=7;break store}
// i32.load(s) i32.add(Fc)
case 325:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];v00=view.getInt32(p,!0);acc=v00+I5[pc]|0;w=I3[pc];pc+=6;break store}
// i32.load(s) i32.add(Fc) i32.store(sF)
case 326:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];v00=view.getInt32(p,!0);v10=v00+I5[pc]|0;pc+=6;p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt32(p,v10,!0);pc+=3;continue}
// i32.load(s) i32.add(Fs)
case 327:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];v00=view.getInt32(p,!0);acc=v00+I[fp+I5[pc]|0]|0;w=I3[pc];pc+=6;break store}
// i32.load(s) i32.add(Fs) i64.extend_i32_s(F)
case 328:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];v00=view.getInt32(p,!0);v10=v00+I[fp+I5[pc]|0]|0;r0=v10;r1=v10>>31;$r=fp+(I6[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=8;continue}
// i32.load(s) i32.load(s)
case 329:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];I[fp+(w>>11)|0]=view.getInt32(p,!0);pc+=3;p=(I[fp+I1[pc]|0]>>>0)+I2[pc];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.load(s) i32.mul(Fc) i32.add(Fs)
case 330:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];v00=view.getInt32(p,!0);v10=imul(v00,I5[pc]);acc=v10+I[fp+I8[pc]|0]|0;w=I6[pc];pc+=9;break store}
// i32.load(s) i32.ne(Fs) br_if(F)
case 331:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];v00=view.getInt32(p,!0);v10=(v00!==I[fp+I5[pc]|0]);taken=v10;target=(pc+7);pc=target+1;if(taken)break branch;continue}
// i32.load(s) i32.shl(sc) i32.add(Fs)
case 332:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];I[fp+(w>>11)|0]=view.getInt32(p,!0);v10=I[fp+I4[pc]|0]<<I5[pc];acc=v10+I[fp+I8[pc]|0]|0;w=I6[pc];pc+=9;break store}
// i32.load(s) i32.store(sf)
case 333:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];v00=view.getInt32(p,!0);I[fp+(w>>11)|0]=v00;pc+=3;p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt32(p,v00,!0);pc+=3;continue}
// i32.load16_u(f)
case 334:{p=(acc>>>0)+I2[pc];acc=view.getUint16(p,!0);pc+=3;break store}
// i32.load8_u(f)
case 335:{p=(acc>>>0)+I2[pc];acc=view.getUint8(p);pc+=3;break store}
// i32.load8_u(s) br_unless(F)
case 336:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];v00=view.getUint8(p);taken=!v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.load8_u(s) i32.add(fc) br_table(F)
case 337:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];v00=view.getUint8(p);I[fp+(w>>11)|0]=v00;v10=v00+I5[pc]|0;{n=I7[pc];target=(pc+8)+(v10>=0&&v10<n?v10:n)|0;break branch}}
// i32.load8_u(s) i32.and(Fc) br_unless(F)
case 338:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];v00=view.getUint8(p);v10=v00&I5[pc];taken=!v10;target=(pc+7);pc=target+1;if(taken)break branch;continue}
// i32.load8_u(s) i32.load8_u(s)
case 339:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];I[fp+(w>>11)|0]=view.getUint8(p);pc+=3;p=(I[fp+I1[pc]|0]>>>0)+I2[pc];acc=view.getUint8(p);w=I[pc];pc+=3;break store}
// i32.load8_u(s) i32.store8(sF) i32.add(sc) i32.add(sc)
case 340:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];v00=view.getUint8(p);pc+=3;p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt8(p,v00);I[fp+(I3[pc]>>11)|0]=I[fp+I4[pc]|0]+I5[pc]|0;acc=I[fp+I7[pc]|0]+I8[pc]|0;w=I6[pc];pc+=9;break store}
// i32.lt_s(fc) br_if(F)
case 341:{v00=(acc<I2[pc]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.lt_s(fc) br_if(F) getGlobal32()
case 342:{v00=(acc<I2[pc]);{target=(pc+4);if(v00)break branch};acc=globals[I6[pc]].v|0;w=I5[pc];pc+=7;break store}
// i32.lt_s(fs) br_if(F)
case 343:{v00=(acc<I[fp+I2[pc]|0]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.lt_s(sc) br_if(F)
case 344:{v00=(I[fp+I1[pc]|0]<I2[pc]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.lt_s(ss) br_if(F)
case 345:{v00=(I[fp+I1[pc]|0]<I[fp+I2[pc]|0]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.lt_u(fc)
case 346:{acc=+(acc>>>0<I2[pc]>>>0);pc+=3;break store}
// i32.lt_u(fc) br_if(F)
case 347:{v00=(acc>>>0<I2[pc]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.lt_u(fc) select32(ssF)
case 348:{v00=+(acc>>>0<I2[pc]>>>0);b0=I[fp+I5[pc]|0];acc=b0^(I[fp+I4[pc]|0]^b0)&(v00|0-v00)>>31;w=I3[pc];pc+=7;break store}
// i32.lt_u(fs) br_if(F)
case 349:{v00=(acc>>>0<I[fp+I2[pc]|0]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.lt_u(sc) br_if(F)
case 350:{v00=(I[fp+I1[pc]|0]>>>0<I2[pc]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.lt_u(ss) br_if(F)
case 351:{v00=(I[fp+I1[pc]|0]>>>0<I[fp+I2[pc]|0]>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.mul(fc)
case 352:{acc=imul(acc,I2[pc]);pc+=3;break store}
// i32.mul(fc) i32.shr_u(Fc)
case 353:{v00=imul(acc,I2[pc]);acc=v00>>>I5[pc]|0;w=I3[pc];pc+=6;break store}
// i32.mul(sc) i32.add(Fs)
case 354:{v00=imul(I[fp+I1[pc]|0],I2[pc]);acc=v00+I[fp+I5[pc]|0]|0;w=I3[pc];pc+=6;break store}
// i32.ne(fc) br_if(F)
case 355:{v00=(acc!==I2[pc]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.ne(fs) br_if(F)
case 356:{v00=(acc!==I[fp+I2[pc]|0]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.ne(fs) br_if(F) i32.add(sc) i32.add(sc)
case 357:{v00=(acc!==I[fp+I2[pc]|0]);{target=(pc+4);if(v00)break branch};I[fp+(I5[pc]>>11)|0]=I[fp+I6[pc]|0]+I7[pc]|0;acc=I[fp+I9[pc]|0]+I10[pc]|0;w=I8[pc];pc+=11;break store}
// i32.ne(sc) br_if(F)
case 358:{v00=(I[fp+I1[pc]|0]!==I2[pc]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.ne(ss) br_if(F)
case 359:{v00=(I[fp+I1[pc]|0]!==I[fp+I2[pc]|0]);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.or(fc)
case 360:{acc=acc|I2[pc];pc+=3;break store}
// i32.or(fc) i32.add(Fc)
case 361:{v00=acc|I2[pc];acc=v00+I5[pc]|0;w=I3[pc];pc+=6;break store}
// i32.or(fs)
case 362:{acc=acc|I[fp+I2[pc]|0];pc+=3;break store}
// i32.or(fs) br_if(F)
case 363:{v00=acc|I[fp+I2[pc]|0];taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.or(fs) i32.and(Fc)
case 364:{v00=acc|I[fp+I2[pc]|0];acc=v00&I5[pc];w=I3[pc];pc+=6;break store}
// i32.rotl(sc) i32.rotl(sc) i32.xor(Fs)
case 365:{a0=I[fp+I1[pc]|0];b0=I2[pc];I[fp+(w>>11)|0]=a0<<b0|a0>>>32-b0;a0=I[fp+I4[pc]|0];b0=I5[pc];v10=a0<<b0|a0>>>32-b0;acc=v10^I[fp+I8[pc]|0];w=I6[pc];pc+=9;break store}
// i32.rotl(sc) i32.xor(Fs)
case 366:{a0=I[fp+I1[pc]|0];b0=I2[pc];v00=a0<<b0|a0>>>32-b0;acc=v00^I[fp+I5[pc]|0];w=I3[pc];pc+=6;break store}
// i32.rotl(sc) i32.xor(Fs) i32.add(Fs) i32.add(Fc)
case 367:{a0=I[fp+I1[pc]|0];b0=I2[pc];v00=a0<<b0|a0>>>32-b0;v10=v00^I[fp+I5[pc]|0];v00=v10+I[fp+I8[pc]|0]|0;acc=v00+I11[pc]|0;w=I9[pc];pc+=12;break store}
// i32.rotl(sc) i32.xor(Fs) i32.add(Fs) i32.add(Fs)
case 368:{a0=I[fp+I1[pc]|0];b0=I2[pc];v00=a0<<b0|a0>>>32-b0;v10=v00^I[fp+I5[pc]|0];v00=v10+I[fp+I8[pc]|0]|0;acc=v00+I[fp+I11[pc]|0]|0;w=I9[pc];pc+=12;break store}
// i32.shl(cf) i32.mul(Fs)
case 369:{v00=I1[pc]<<acc;acc=imul(v00,I[fp+I5[pc]|0]);w=I3[pc];pc+=6;break store}
// i32.shl(fc)
case 370:{acc=acc<<I2[pc];pc+=3;break store}
// i32.shl(fc) i32.add(Fs)
case 371:{v00=acc<<I2[pc];acc=v00+I[fp+I5[pc]|0]|0;w=I3[pc];pc+=6;break store}
// i32.shl(fc) i32.add(Fs) i32.load(F)
case 372:{v00=acc<<I2[pc];v10=v00+I[fp+I5[pc]|0]|0;pc+=6;p=(v10>>>0)+I2[pc];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.shl(fs) i32.or(Fs)
case 373:{v00=acc<<I[fp+I2[pc]|0];acc=v00|I[fp+I5[pc]|0];w=I3[pc];pc+=6;break store}
// i32.shl(sc) i32.add(Fs)
case 374:{v00=I[fp+I1[pc]|0]<<I2[pc];acc=v00+I[fp+I5[pc]|0]|0;w=I3[pc];pc+=6;break store}
// i32.shl(sc) i32.add(Fs) i32.load(F)
case 375:{v00=I[fp+I1[pc]|0]<<I2[pc];v10=v00+I[fp+I5[pc]|0]|0;pc+=6;p=(v10>>>0)+I2[pc];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.shl(sc) i32.add(Fs) i32.store(Fs) i32.add(sc)
case 376:{v00=I[fp+I1[pc]|0]<<I2[pc];v10=v00+I[fp+I5[pc]|0]|0;pc+=6;p=(v10>>>0)+I2[pc];view.setInt32(p,I[fp+I1[pc]|0],!0);acc=I[fp+I4[pc]|0]+I5[pc]|0;w=I3[pc];pc+=6;break store}
// i32.shr_u(fc)
case 377:{acc=acc>>>I2[pc]|0;pc+=3;break store}
// i32.shr_u(sc) i32.add(Fs)
case 378:{v00=I[fp+I1[pc]|0]>>>I2[pc]|0;acc=v00+I[fp+I5[pc]|0]|0;w=I3[pc];pc+=6;break store}
// i32.shr_u(sc) i32.and(Fc)
case 379:{v00=I[fp+I1[pc]|0]>>>I2[pc]|0;acc=v00&I5[pc];w=I3[pc];pc+=6;break store}
// i32.shr_u(sc) i32.xor(Fs)
case 380:{v00=I[fp+I1[pc]|0]>>>I2[pc]|0;acc=v00^I[fp+I5[pc]|0];w=I3[pc];pc+=6;break store}
// i32.shr_u(sc) i32.xor(Fs) i32.add(Fs)
case 381:{v00=I[fp+I1[pc]|0]>>>I2[pc]|0;v10=v00^I[fp+I5[pc]|0];acc=v10+I[fp+I8[pc]|0]|0;w=I6[pc];pc+=9;break store}
// i32.shr_u(sc) i32.xor(Fs) i32.add(Fs) i32.add(Fs)
case 382:{v00=I[fp+I1[pc]|0]>>>I2[pc]|0;v10=v00^I[fp+I5[pc]|0];v00=v10+I[fp+I8[pc]|0]|0;acc=v00+I[fp+I11[pc]|0]|0;w=I9[pc];pc+=12;break store}
// i32.shr_u(sf)
case 383:{acc=I[fp+I1[pc]|0]>>>acc|0;pc+=3;break store}
// i32.store(cf)
case 384:{p=(I1[pc]>>>0)+I3[pc];view.setInt32(p,acc,!0);pc+=4;continue}
// i32.store(fc)
case 385:{p=(acc>>>0)+I2[pc];view.setInt32(p,I1[pc],!0);pc+=3;continue}
// i32.store(fs)
case 386:{p=(acc>>>0)+I2[pc];view.setInt32(p,I[fp+I1[pc]|0],!0);pc+=3;continue}
// i32.store(fs) i32.add(sc) setGlobal32(F) getGlobal32()
case 387:{p=(acc>>>0)+I2[pc];view.setInt32(p,I[fp+I1[pc]|0],!0);v10=I[fp+I4[pc]|0]+I5[pc]|0;{globals[I7[pc]].v=v10};acc=globals[I9[pc]].v|0;w=I8[pc];pc+=10;break store}
// i32.store(sf)
case 388:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,acc,!0);pc+=3;continue}
// i32.store(sf) br_if(s)
case 389:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,acc,!0);taken=I[fp+(I3[pc]>>11)|0];target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i32.store(sf) i32.add(sc)
case 390:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,acc,!0);acc=I[fp+I4[pc]|0]+I5[pc]|0;w=I3[pc];pc+=6;break store}
// i32.store(sf) i32.add(ss)
case 391:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,acc,!0);acc=I[fp+I4[pc]|0]+I[fp+I5[pc]|0]|0;w=I3[pc];pc+=6;break store}
// i32.store(sf) i32.load(s)
case 392:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,acc,!0);pc+=3;p=(I[fp+I1[pc]|0]>>>0)+I2[pc];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.store(ss) br()
case 393:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,I[fp+I1[pc]|0],!0);{target=(pc+4);break branch}}
// i32.store(ss) getGlobal32()
case 394:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,I[fp+I1[pc]|0],!0);acc=globals[I4[pc]].v|0;w=I3[pc];pc+=5;break store}
// i32.store(ss) getGlobal32() i32.load(s) i32.store(sf)
case 395:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,I[fp+I1[pc]|0],!0);I[fp+(I3[pc]>>11)|0]=globals[I4[pc]].v|0;pc+=5;p=(I[fp+I1[pc]|0]>>>0)+I2[pc];v00=view.getInt32(p,!0);I[fp+(I[pc]>>11)|0]=v00;pc+=3;p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt32(p,v00,!0);pc+=3;continue}
// i32.store(ss) i32.add(sc)
case 396:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,I[fp+I1[pc]|0],!0);acc=I[fp+I4[pc]|0]+I5[pc]|0;w=I3[pc];pc+=6;break store}
// i32.store(ss) i32.add(sc) i32.lt_u(fs) br_if(F)
case 397:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,I[fp+I1[pc]|0],!0);v10=I[fp+I4[pc]|0]+I5[pc]|0;I[fp+(I3[pc]>>11)|0]=v10;v00=(v10>>>0<I[fp+I8[pc]|0]>>>0);taken=v00;target=(pc+10);pc=target+1;if(taken)break branch;continue}
// i32.store(ss) i32.load(s)
case 398:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,I[fp+I1[pc]|0],!0);pc+=3;p=(I[fp+I1[pc]|0]>>>0)+I2[pc];acc=view.getInt32(p,!0);w=I[pc];pc+=3;break store}
// i32.store(ss) i32.store(ss)
case 399:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,I[fp+I1[pc]|0],!0);pc+=3;p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt32(p,I[fp+I1[pc]|0],!0);pc+=3;continue}
// i32.store(ss) return()
case 400:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p,I[fp+I1[pc]|0],!0);{at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// i32.store16(sf)
case 401:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt16(p,acc,!0);pc+=3;continue}
// i32.store8(sf)
case 402:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt8(p,acc);pc+=3;continue}
// i32.store8(ss) i32.add(sc)
case 403:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt8(p,I[fp+I1[pc]|0]);acc=I[fp+I4[pc]|0]+I5[pc]|0;w=I3[pc];pc+=6;break store}
// i32.store8(ss) i32.add(sc) i32.add(sc)
case 404:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt8(p,I[fp+I1[pc]|0]);I[fp+(I3[pc]>>11)|0]=I[fp+I4[pc]|0]+I5[pc]|0;acc=I[fp+I7[pc]|0]+I8[pc]|0;w=I6[pc];pc+=9;break store}
// i32.store8(ss) i32.add(sc) i32.add(sc) br_if(f)
case 405:{p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt8(p,I[fp+I1[pc]|0]);I[fp+(I3[pc]>>11)|0]=I[fp+I4[pc]|0]+I5[pc]|0;v00=I[fp+I7[pc]|0]+I8[pc]|0;I[fp+(I6[pc]>>11)|0]=v00;taken=v00;target=(pc+10);pc=target+1;if(taken)break branch;continue}
// i32.sub(cf)
case 406:{acc=I1[pc]-acc|0;pc+=3;break store}
// i32.sub(fs)
case 407:{acc=acc-I[fp+I2[pc]|0]|0;pc+=3;break store}
// i32.sub(sf)
case 408:{acc=I[fp+I1[pc]|0]-acc|0;pc+=3;break store}
// i32.sub(sf) i32.lt_u(ss) br_if(F)
case 409:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0]-acc|0;v10=(I[fp+I4[pc]|0]>>>0<I[fp+I5[pc]|0]>>>0);taken=v10;target=(pc+7);pc=target+1;if(taken)break branch;continue}
// i32.sub(ss) return32(s)
case 410:{I[fp+(w>>11)|0]=I[fp+I1[pc]|0]-I[fp+I2[pc]|0]|0;{I[fp]=I[fp+(I3[pc]>>11)|0];at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// i32.trunc_f32_s(s) br()
case 411:{a0=F[fp+I1[pc]|0];if(!(a0>-2147483649&&a0<2147483648)){w=1192;break};I[fp+(w>>11)|0]=a0|0;{target=(pc+3);break branch}}
// i32.xor(fc)
case 412:{acc=acc^I2[pc];pc+=3;break store}
// i32.xor(fs)
case 413:{acc=acc^I[fp+I2[pc]|0];pc+=3;break store}
// i32.xor(fs) f32.gt(sc)
case 414:{I[fp+(w>>11)|0]=acc^I[fp+I2[pc]|0];acc=+(F[fp+I4[pc]|0]>F5[pc]);w=I3[pc];pc+=6;break store}
// i32.xor(fs) f32.lt(sc)
case 415:{I[fp+(w>>11)|0]=acc^I[fp+I2[pc]|0];acc=+(F[fp+I4[pc]|0]<F5[pc]);w=I3[pc];pc+=6;break store}
// i32.xor(ss) i32.and(Fs)
case 416:{v00=I[fp+I1[pc]|0]^I[fp+I2[pc]|0];acc=v00&I[fp+I5[pc]|0];w=I3[pc];pc+=6;break store}
// i32.xor(ss) i32.and(Fs) i32.and(ss) i32.xor(Fs)
case 417:{v00=I[fp+I1[pc]|0]^I[fp+I2[pc]|0];I[fp+(I3[pc]>>11)|0]=v00&I[fp+I5[pc]|0];v00=I[fp+I7[pc]|0]&I[fp+I8[pc]|0];acc=v00^I[fp+I11[pc]|0];w=I9[pc];pc+=12;break store}
// i32.xor(ss) i32.and(Fs) i32.xor(Fs)
case 418:{v00=I[fp+I1[pc]|0]^I[fp+I2[pc]|0];v10=v00&I[fp+I5[pc]|0];acc=v10^I[fp+I8[pc]|0];w=I6[pc];pc+=9;break store}
// i32.xor(ss) i32.and(Fs) i32.xor(Fs) i32.add(Fs)
case 419:{v00=I[fp+I1[pc]|0]^I[fp+I2[pc]|0];v10=v00&I[fp+I5[pc]|0];v00=v10^I[fp+I8[pc]|0];acc=v00+I[fp+I11[pc]|0]|0;w=I9[pc];pc+=12;break store}
// i64.and(sc) i64.mul(Fs) i64.add(Fs)
case 420:{$a=fp+I1[pc]|0;r0=I[$a]&I2[pc];r1=I1[$a]&I3[pc];v00=r0;v01=r1;$b=fp+I6[pc]|0;b0=I[$b];t0=imul(v00,b0);r0=t0;r1=(((v00>>>0)*(b0>>>0)-(t0^-2147483648))*2.3283064365386963e-10|0)+imul(v00,I1[$b])+imul(v01,b0)|0;v10=r0;v11=r1;$b=fp+I9[pc]|0;b0=I[$b];t0=v10+b0|0;r0=t0;r1=v11+I1[$b]+ +(t0>>>0<b0>>>0)|0;$r=fp+(I7[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=10;continue}
// i64.eq(sc) br_if(F)
case 421:{$a=fp+I1[pc]|0;v00=(I[$a]===I2[pc]&&I1[$a]===I3[pc]);taken=v00;target=(pc+5);pc=target+1;if(taken)break branch;continue}
// i64.eqz(s) br_if(F)
case 422:{$a=fp+I1[pc]|0;v00=!(I[$a]|I1[$a]);taken=v00;target=(pc+3);pc=target+1;if(taken)break branch;continue}
// i64.eqz(s) br_unless(F)
case 423:{$a=fp+I1[pc]|0;v00=!(I[$a]|I1[$a]);taken=!v00;target=(pc+3);pc=target+1;if(taken)break branch;continue}
// i64.eqz(s) i64.extend_i32_u(F)
case 424:{$a=fp+I1[pc]|0;v00=+!(I[$a]|I1[$a]);r0=v00;r1=0;$r=fp+(I2[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=4;continue}
// i64.extend_i32_u(f)
case 425:{r0=acc;r1=0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=2;continue}
// i64.extend_i32_u(f) i64.and(Fc)
case 426:{r0=acc;r1=0;v00=r0;v01=r1;r0=v00&I4[pc];r1=v01&I5[pc];$r=fp+(I2[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=6;continue}
// i64.extend_i32_u(s) i64.add(Fc)
case 427:{r0=I[fp+I1[pc]|0];r1=0;v00=r0;v01=r1;b0=I4[pc];t0=v00+b0|0;r0=t0;r1=v01+I5[pc]+ +(t0>>>0<b0>>>0)|0;$r=fp+(I2[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=6;continue}
// i64.ge_u(ss) br_if(F)
case 428:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a1=I1[$a];b1=I1[$b];v00=(a1===b1?I[$a]>>>0>=I[$b]>>>0:a1>>>0>=b1>>>0);taken=v00;target=(pc+4);pc=target+1;if(taken)break branch;continue}
// i64.load(f)
case 429:{p=(acc>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.load(s) i64.add(Fc)
case 430:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v00=r0;v01=r1;b0=I5[pc];t0=v00+b0|0;r0=t0;r1=v01+I6[pc]+ +(t0>>>0<b0>>>0)|0;$r=fp+(I3[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=7;continue}
// i64.load(s) i64.gt_u(Fs)
case 431:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v00=r0;v01=r1;$b=fp+I5[pc]|0;b1=I1[$b];acc=+(v01===b1?v00>>>0>I[$b]>>>0:v01>>>0>b1>>>0);w=I3[pc];pc+=6;break store}
// i64.load(s) i64.load(s)
case 432:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);$r=fp+(w>>11)|0;I[$r]=r0;I1[$r]=r1;pc+=3;p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);$r=fp+(I[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.load(s) i64.or(Fs)
case 433:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v00=r0;v01=r1;$b=fp+I5[pc]|0;r0=v00|I[$b];r1=v01|I1[$b];$r=fp+(I3[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=6;continue}
// i64.load(s) i64.store(sF)
case 434:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v00=r0;v01=r1;pc+=3;p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt32(p+4,v01,!0);view.setInt32(p,v00,!0);pc+=3;continue}
// i64.load(s) i64.xor(Fs)
case 435:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v00=r0;v01=r1;$b=fp+I5[pc]|0;r0=v00^I[$b];r1=v01^I1[$b];$r=fp+(I3[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=6;continue}
// i64.load(s) i64.xor(Fs) i64.store(sF)
case 436:{p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v00=r0;v01=r1;$b=fp+I5[pc]|0;r0=v00^I[$b];r1=v01^I1[$b];v10=r0;v11=r1;pc+=6;p=(I[fp+(I[pc]>>11)|0]>>>0)+I2[pc];view.setInt32(p+4,v11,!0);view.setInt32(p,v10,!0);pc+=3;continue}
// i64.load8_u(f)
case 437:{p=(acc>>>0)+I2[pc];r0=view.getUint8(p);r1=0;$r=fp+(w>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.lt_u(sc) br_if(F) copy32(s)
case 438:{$a=fp+I1[pc]|0;a1=I1[$a];b1=I3[pc];v00=(a1===b1?I[$a]>>>0<I2[pc]>>>0:a1>>>0<b1>>>0);{target=(pc+5);if(v00)break branch};acc=I[fp+I7[pc]|0];w=I6[pc];pc+=8;break store}
// i64.mul(ss) i64.add(Fs)
case 439:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;a0=I[$a];b0=I[$b];t0=imul(a0,b0);r0=t0;r1=(((a0>>>0)*(b0>>>0)-(t0^-2147483648))*2.3283064365386963e-10|0)+imul(a0,I1[$b])+imul(I1[$a],b0)|0;v00=r0;v01=r1;$b=fp+I5[pc]|0;b0=I[$b];t0=v00+b0|0;r0=t0;r1=v01+I1[$b]+ +(t0>>>0<b0>>>0)|0;$r=fp+(I3[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=6;continue}
// i64.shl(sc) i64.and(Fc)
case 440:{$a=fp+I1[pc]|0;a0=I[$a];b0=I2[pc];r0=b0&32?0:a0<<b0;r1=b0&32?a0<<b0:I1[$a]<<b0|a0>>>1>>>~b0;v00=r0;v01=r1;r0=v00&I6[pc];r1=v01&I7[pc];$r=fp+(I4[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=8;continue}
// i64.shl(sc) i64.and(Fc) i64.mul(Fs) i64.add(Fs)
case 441:{$a=fp+I1[pc]|0;a0=I[$a];b0=I2[pc];r0=b0&32?0:a0<<b0;r1=b0&32?a0<<b0:I1[$a]<<b0|a0>>>1>>>~b0;v00=r0;v01=r1;r0=v00&I6[pc];r1=v01&I7[pc];v10=r0;v11=r1;$b=fp+I10[pc]|0;b0=I[$b];t0=imul(v10,b0);r0=t0;r1=(((v10>>>0)*(b0>>>0)-(t0^-2147483648))*2.3283064365386963e-10|0)+imul(v10,I1[$b])+imul(v11,b0)|0;v00=r0;v01=r1;$b=fp+I13[pc]|0;b0=I[$b];t0=v00+b0|0;r0=t0;r1=v01+I1[$b]+ +(t0>>>0<b0>>>0)|0;$r=fp+(I11[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=14;continue}
// i64.shl(sc) i64.or(Fs)
case 442:{$a=fp+I1[pc]|0;a0=I[$a];b0=I2[pc];r0=b0&32?0:a0<<b0;r1=b0&32?a0<<b0:I1[$a]<<b0|a0>>>1>>>~b0;v00=r0;v01=r1;$b=fp+I6[pc]|0;r0=v00|I[$b];r1=v01|I1[$b];$r=fp+(I4[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=7;continue}
// i64.store(fs)
case 443:{$a=fp+I1[pc]|0;p=(acc>>>0)+I2[pc];view.setInt32(p+4,I1[$a],!0);view.setInt32(p,I[$a],!0);pc+=3;continue}
// i64.store(sc) i64.store(sc)
case 444:{p=(I[fp+(w>>11)|0]>>>0)+I3[pc];view.setInt32(p+4,I2[pc],!0);view.setInt32(p,I1[pc],!0);pc+=4;p=(I[fp+(I[pc]>>11)|0]>>>0)+I3[pc];view.setInt32(p+4,I2[pc],!0);view.setInt32(p,I1[pc],!0);pc+=4;continue}
// i64.store(ss) i64.load(s)
case 445:{$a=fp+I1[pc]|0;p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p+4,I1[$a],!0);view.setInt32(p,I[$a],!0);pc+=3;p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);$r=fp+(I[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=3;continue}
// i64.store(ss) i64.load(s) i64.add(fs)
case 446:{$a=fp+I1[pc]|0;p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p+4,I1[$a],!0);view.setInt32(p,I[$a],!0);pc+=3;p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v10=r0;v11=r1;$r=fp+(I[pc]>>11)|0;I[$r]=v10;I1[$r]=v11;$b=fp+I5[pc]|0;b0=I[$b];t0=v10+b0|0;r0=t0;r1=v11+I1[$b]+ +(t0>>>0<b0>>>0)|0;$r=fp+(I3[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=6;continue}
// i64.store(ss) i64.load(s) i64.xor(Fs) i64.rotl(Fc)
case 447:{$a=fp+I1[pc]|0;p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p+4,I1[$a],!0);view.setInt32(p,I[$a],!0);pc+=3;p=(I[fp+I1[pc]|0]>>>0)+I2[pc];r0=view.getInt32(p,!0);r1=view.getInt32(p+4,!0);v10=r0;v11=r1;$b=fp+I5[pc]|0;r0=v10^I[$b];r1=v11^I1[$b];v00=r0;v01=r1;b0=I8[pc];t0=b0&32?v01:v00;t1=b0&32?v00:v01;r0=t0<<b0|t1>>>1>>>~b0;r1=t1<<b0|t0>>>1>>>~b0;$r=fp+(I6[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=10;continue}
// i64.store(ss) return()
case 448:{$a=fp+I1[pc]|0;p=(I[fp+(w>>11)|0]>>>0)+I2[pc];view.setInt32(p+4,I1[$a],!0);view.setInt32(p,I[$a],!0);{at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// i64.xor(ss) i64.rotl(Fc)
case 449:{$a=fp+I1[pc]|0;$b=fp+I2[pc]|0;r0=I[$a]^I[$b];r1=I1[$a]^I1[$b];v00=r0;v01=r1;b0=I5[pc];t0=b0&32?v01:v00;t1=b0&32?v00:v01;r0=t0<<b0|t1>>>1>>>~b0;r1=t1<<b0|t0>>>1>>>~b0;$r=fp+(I3[pc]>>11)|0;I[$r]=acc=r0;I1[$r]=r1;pc+=7;continue}
// return32(f)
case 450:{{I[fp]=acc;at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
// select32(ccf)
case 451:{b0=I2[pc];acc=b0^(I1[pc]^b0)&(acc|0-acc)>>31;pc+=4;break store}
// select32(ccf) i32.and(Fs) i32.xor(Fs)
case 452:{b0=I2[pc];v00=b0^(I1[pc]^b0)&(acc|0-acc)>>31;v10=v00&I[fp+I6[pc]|0];acc=v10^I[fp+I9[pc]|0];w=I7[pc];pc+=10;break store}
// select32(csf)
case 453:{b0=I[fp+I2[pc]|0];acc=b0^(I1[pc]^b0)&(acc|0-acc)>>31;pc+=4;break store}
// select32(scf)
case 454:{b0=I2[pc];acc=b0^(I[fp+I1[pc]|0]^b0)&(acc|0-acc)>>31;pc+=4;break store}
// select32(ssf)
case 455:{b0=I[fp+I2[pc]|0];acc=b0^(I[fp+I1[pc]|0]^b0)&(acc|0-acc)>>31;pc+=4;break store}
// setGlobal32(f)
case 456:{{globals[I1[pc]].v=acc};pc+=2;continue}
// setGlobal32(f) getGlobal32()
case 457:{{globals[I1[pc]].v=acc};acc=globals[I3[pc]].v|0;w=I2[pc];pc+=4;break store}
// setGlobal32(s) return()
case 458:{{globals[I1[pc]].v=I[fp+(w>>11)|0]};{at=--machine.depth<<1;pc=saved[at];fp=saved[at+1];continue}}
                }
                // V8 keeps in memory, all through the loop, any variable that outlives a call. So none does.
                machine.unspent = budget;
                saved[machine.depth << 1] = (target = pc) + 1;
                pc = -1;
                pc = cold[(w & 2047) - 1024](target, fp, view, memory) | 0;
                fp = saved[(machine.depth << 1) | 1];
                budget = machine.unspent | 0;
                acc = 0;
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
              break run;
            }
            saved[((depth << 1) - 2) | 0] = pc;
            saved[(depth << 1) | 1] = fp = base;
            active[depth] = callee!;
            machine.depth = depth;
            pc = code.entry | 0;
          }
          if ((budget = (budget - 1) | 0) < 0) break run;
          continue;
        }
        I[(fp + (w >> 11)) | 0] = acc;
      }
    } catch (error) {
      if (pc >= 0) saved[machine.depth << 1] = pc + 1;
      throw error;
    }
    saved[machine.depth << 1] = pc;
    machine.unspent = budget;
    return exit;
  };
}
