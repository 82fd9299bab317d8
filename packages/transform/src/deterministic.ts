import { byOpcode, F32, F64, plainOpcode, V128 } from '@wasmport/binary';
import type { Body } from './body.ts';
import type { Hook, Rewriter } from './rewriter.ts';

const ARITHMETIC = '{add,sub,mul,div,min,max,sqrt,ceil,floor,trunc,nearest}';
const SCALAR_32 = `f32.${ARITHMETIC} f32.demote_f64`;
const SCALAR_64 = `f64.${ARITHMETIC} f64.promote_f32`;

/** Instructions that hide which NaN their last operand was, so that it need not be canonical. */
const hidesNaN = /* @__PURE__ */ byOpcode({
  [`${SCALAR_32} ${SCALAR_64} {f32,f64}.{eq,ne,lt,gt,le,ge} {i32,i64}.trunc_{f32,f64}_{s,u} drop`]: true,
});

const NAN_32 = 0x7fc00000;
const NAN_64 = 0x7ff80000;

function canonicalScalar(body: Body, wide: boolean): void {
  const { bytes, position } = body.walker;
  const next = plainOpcode(bytes[position]);
  if (next && hidesNaN[next.code]) return;
  const value = body.scratch(wide ? F64 : F32);
  body.emit('local.tee', value);
  body.emit(wide ? 'f64.const' : 'f32.const', wide ? { low: 0, high: NAN_64 } : { low: NAN_32 });
  body.emit('local.get', value).emit('local.get', value);
  body.emit(wide ? 'f64.eq' : 'f32.eq').emit('select');
}

function canonicalLanes(body: Body, shape: string): void {
  const value = body.scratch(V128);
  const bytes16 = new Uint8Array(16);
  const view = new DataView(bytes16.buffer);
  for (let at = 0; at < 16; at += 4) view.setUint32(at, shape === 'f32x4' ? NAN_32 : at & 4 ? NAN_64 : 0, true);
  body.emit('local.tee', value).emit('v128.const', { bytes16 });
  body.run(`local.get ${value}, local.get ${value}, ${shape}.eq, v128.bitselect`);
}

const shapeOf = (body: Body): string => body.walker.op.name.slice(0, 5);

/** Multiplies signed bytes, and adds neighbouring products with saturation. */
function dot(body: Body): Body {
  const [a, b] = [body.scratch(V128, 0), body.scratch(V128, 1)];
  body.run(`local.set ${b}, local.set ${a}`);
  for (const half of ['low', 'high']) {
    body.run(`local.get ${a}, local.get ${b}, i16x8.extmul_${half}_i8x16_s, i32x4.extadd_pairwise_i16x8_s`);
  }
  return body.emit('i16x8.narrow_i32x4_s');
}

/** Each relaxed instruction gets the result that the spec's deterministic profile picks. */
const hooks = (): Record<string, Hook> => ({
  [SCALAR_32]: (body) => canonicalScalar(body.keep(), false),
  [SCALAR_64]: (body) => canonicalScalar(body.keep(), true),
  [`{f32x4,f64x2}.${ARITHMETIC} f32x4.demote_f64x2_zero f64x2.promote_low_f32x4`]: (body) =>
    canonicalLanes(body.keep(), shapeOf(body)),
  '{f32x4,f64x2}.relaxed_{min,max}': (body) =>
    canonicalLanes(body.emit(body.walker.op.name.replace('relaxed_', '')), shapeOf(body)),
  '{f32x4,f64x2}.relaxed_{madd,nmadd}'(body) {
    const shape = shapeOf(body);
    const addend = body.scratch(V128);
    const negate = body.walker.op.name.endsWith('nmadd') ? `${shape}.neg` : '';
    body.run(`local.set ${addend}, ${negate}, ${shape}.mul, local.get ${addend}, ${shape}.add`);
    canonicalLanes(body, shape);
  },
  'i32x4.relaxed_trunc_f32x4_{s,u} i32x4.relaxed_trunc_f64x2_{s,u}_zero': (body) =>
    body.emit(body.walker.op.name.replace('relaxed_trunc', 'trunc_sat')),
  'i8x16.relaxed_swizzle': (body) => body.emit('i8x16.swizzle'),
  '{i8x16,i16x8,i32x4,i64x2}.relaxed_laneselect': (body) => body.emit('v128.bitselect'),
  'i16x8.relaxed_q15mulr_s': (body) => body.emit('i16x8.q15mulr_sat_s'),
  'i16x8.relaxed_dot_i8x16_i7x16_s': dot,
  'i32x4.relaxed_dot_i8x16_i7x16_add_s'(body) {
    const addend = body.scratch(V128, 2);
    dot(body.emit('local.set', addend)).run(`i32x4.extadd_pairwise_i16x8_s, local.get ${addend}, i32x4.add`);
  },
});

/** Makes every computed NaN the positive canonical one, and replaces relaxed SIMD with fixed instructions. */
export function deterministic(rewriter: Rewriter): void {
  rewriter.rewriteInstructions(hooks());
}
