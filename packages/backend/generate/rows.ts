// Every instruction of the register code: the semantics table's, and the interpreter's own.
import { F32, F64, FUNCREF, I32, I64, V128, byOpcode, opcodes, type Opcode, type ValType } from '@wasmport/binary';
import { COLD, Exit, OPERATION_BITS, Own } from '../src/interpreter/format.ts';
import { aliasOf, keepsBits } from '../src/interpreter/rewrites.ts';
import { simdSemantics } from '../src/semantics/simd.ts';
import { scalarSemantics, type Template } from '../src/semantics/table.ts';

export interface Row {
  name: string;
  code: number;
  /** An access's address is not among them. */
  params: readonly ValType[];
  results: readonly ValType[];
  /** The bytes that it accesses in `view`. Its first immediate is then the offset. */
  width: number;
  immediates: number;
  /**
   * A semantics template, which may also use `i0`, `i1`… (the immediates), `at0` (where the first of them stands),
   * `next` (the following instruction), `$a`, `$b` and `$r` (the places of operands and result in the stack), and
   * the names that `main.ts` declares. One in braces is a block of statements.
   */
  template: Template;
  /** Control never falls through it. */
  ends: boolean;
}

const LETTERS: Record<string, ValType> = { i: I32, l: I64, f: F32, d: F64, v: V128, r: FUNCREF };

function row(name: string, code: number, type: string, template: Template, ends = false): Row {
  const [params, results] = type.split(':').map((letters) => Array.from(letters, (letter) => LETTERS[letter]));
  const used = Array.from(template.matchAll(/\b(?:i|at)(\d+)\b/g), (match) => +match[1] + 1);
  return { name, code, params, results, width: 0, immediates: Math.max(0, ...used), template, ends };
}

const stop = (exit: number, pc = 'next'): string => `pc=${pc};exit=${exit};break run`;
const RETURN = 'const at=--machine.depth<<1;pc=saved[at];fp=saved[at+1]';
/** The hot switch has one copy of the code for calls, and one for branches, after the blocks of those names. */
const CALL = 'base=fp+i0|0;pc=next;break call';

const TYPE = 'machine.active[machine.depth].instance!.types[i0]';

/** A vector of lanes from anywhere in the frame. Each immediate is a lane's place there, counted in lanes. */
function gatherTemplate(bits: number): Template {
  const perWord = 32 / bits;
  const lane = (index: number): string =>
    bits === 32 ? `I[fp+i${index}|0]` : `${bits === 16 ? 'H' : 'B'}[t0+i${index}|0]`;
  const word = (first: number): string =>
    Array.from({ length: perWord }, (_, i) => lane(first + i) + (i ? `<<${i * bits}` : '')).join('|');
  const words = [0, 1, 2, 3].map((i) => word(i * perWord));
  return [...(bits === 32 ? [] : [`t0=fp<<${perWord >> 1}`]), ...words].join(';');
}

function ownRows(): Row[] {
  const own = (name: keyof typeof Own, type: string, template: Template, ends = false): Row =>
    row(name, Own[name], type, template, ends);
  return [
    own('halt', ':', `{${stop(Exit.halt, '0')}}`, true),
    own('leave', ':', `{${stop(Exit.resume)}}`, true),
    own('step', ':', '{runStep(machine,i0,fp,$r)}'),
    own('far', ':', `{return cold[(I[next]&${2 ** OPERATION_BITS - 1})-${COLD}](next,fp,machine.farView!)}`, true),
    own('zero', ':', `{for(let i=i1;i>0;i--){const at=fp+I[pc+2+i]|0;I[at]=0;I[at+1]=0}target=at0;break branch}`, true),
    own('br', ':', '{target=at0;break branch}', true),
    own('br_if', 'i:', '{target=at0;if(a0)break branch}'),
    own('br_unless', 'i:', '{target=at0;if(!a0)break branch}'),
    own('br_table', 'i:', '{const n=i0;target=next+(a0>=0&&a0<n?a0:n)|0;break branch}', true),
    own('call', ':', `{callee=funcs[i1];${CALL}}`, true),
    own(
      'call_indirect',
      'i:',
      `{const elements=tables[i2].elements;callee=a0>=0&&a0<elements.length?elements[a0]:null;` +
        `if(callee===null||callee.type!==types[i1]){machine.element=a0;machine.base=fp+i0|0;${stop(Exit.indirectCall)}}${CALL}}`,
      true,
    ),
    own('call_ref', 'r:', `{callee=a0;if(callee===null){machine.callee=null;${stop(Exit.call)}}${CALL}}`, true),
    own('tail_call', 'r:', `{machine.callee=a0;machine.base=fp;${stop(Exit.tailCall)}}`, true),
    own('return', ':', `{${RETURN};continue}`, true),
    own('return32', 'i:', `{I[fp]=a0;${RETURN};continue}`, true),
    own('copy32', 'i:i', 'a0'),
    own('copy64', 'l:l', 'a0;a1'),
    own('copyF64', 'd:d', 'a0'),
    own('copy128', 'v:v', 'a0;a1;a2;a3'),
    own('copyRef', 'r:r', 'a0'),
    // Without a branch, which the processor would often mispredict.
    own('select32', 'iii:i', 'b0^(a0^b0)&(c0|0-c0)>>31'),
    own('select64', 'lli:l', 'c0?a0:b0;c0?a1:b1'),
    own('selectF64', 'ddi:d', 'c0?a0:b0'),
    own('getGlobal32', ':i', 'globals[i0].v|0'),
    own('getGlobal64', ':l', 't0=globals[i0];t0.v|0;t0.v1|0'),
    own('setGlobal32', 'i:', '{globals[i0].v=a0}'),
    own('setGlobal64', 'l:', '{const cell=globals[i0];cell.v=a0;cell.v1=a1}'),
    own('copyMemory', 'iii:', '{memoryCopy(memory!,memory!,a0>>>0,b0>>>0,c0>>>0)}'),
    own('fillMemory', 'iii:', '{memoryFill(memory!,a0>>>0,b0,c0>>>0)}'),
    ...[32, 16, 8].map((bits) => own(`gather${bits}` as 'gather8', ':v', gatherTemplate(bits))),
    own('null', ':r', 'null'),
    own('isNull', 'r:i', '+(a0===null)'),

    own('getGlobalRef', ':r', 'globals[i0].v'),
    own('getFieldRef', 'r:r', 'readField(nonNull(a0),i0)'),
    own('getField32', 'r:i', 'readField(nonNull(a0),i0)'),
    own('setFieldRef', 'rr:', '{writeField(nonNull(a0),i0,b0)}'),
    own('setField32', 'ri:', '{writeField(nonNull(a0),i0,b0&i1)}'),
    own('getItemRef', 'ri:r', 'itemsAt(a0,b0)[b0]'),
    own('getItem32', 'ri:i', 'itemsAt(a0,b0)[b0]'),
    own('setItemRef', 'rir:', '{itemsAt(a0,b0)[b0]=c0}'),
    own('setItem32', 'rii:', '{itemsAt(a0,b0)[b0]=c0&i0}'),
    own('length', 'r:i', 'nonNull(a0).length'),
    own('same', 'rr:i', '+(a0===b0)'),
    own('nonNull', 'r:r', 'nonNull(a0)'),
    own('test', 'r:i', `+isOfType(a0,${TYPE},i1)`),
    own('cast', 'r:r', `isOfType(a0,${TYPE},i1)?a0:trap('CastFailure')`),
  ];
}

const REPLACED_ROWS: Record<string, [string, Template]> = {
  // As `guardOf` needs it.
  'i32.div_s': ['ii:i', 'b0!==0&&(b0!==-1||a0!==-2147483648)?a0/b0|0:divideEdge(a0,b0)'],
  // Slots hold an f32's bits, so its sign needs no float.
  'f32.abs': ['i:i', 'a0&2147483647'],
  'f32.neg': ['i:i', 'a0^-2147483648'],
  'f32.copysign': ['ii:i', 'a0&2147483647|b0&-2147483648'],
};

/** The table's rows need a lane when they are made. Here it comes at run time, and picks bytes of the stack. */
function laneTemplate({ name, width, lanes }: Opcode): Template {
  if (name === 'v128.const') return 'i0;i1;i2;i3';
  const size = 16 / lanes;
  const place = (slot: string): string => `(${slot}<<2)+i${width ? 1 : 0}*${size}`;
  const get = (view: string, at: string): string[] => {
    if (size === 8) return [`${view}.getInt32(${at},!0)`, `${view}.getInt32(${at}+4,!0)`];
    return [
      `${view}.get${size < 4 && !name.endsWith('_s') ? 'Uint' : 'Int'}${8 * size}(${at}${size > 1 ? ',!0' : ''})`,
    ];
  };
  const set = (view: string, at: string, words: string[]): string =>
    words
      .map(
        (word, i) => `${view}.setInt${Math.min(8 * size, 32)}(${at}${i ? '+4' : ''},${word}${size > 1 ? ',!0' : ''})`,
      )
      .join(';');
  if (size === 4 && name.includes('extract')) return 'I[$a+i0|0]';
  if (name.includes('extract')) return get('stack', place('$a')).join(';');
  if (name.includes('store')) return `{${set('view', 'p', get('stack', place('$a')))}}`;
  const value = width ? get('view', 'p') : ['b0', 'b1'].slice(0, size === 8 ? 2 : 1);
  const names = value.map((_, i) => `x${i}`);
  const held = value.map((word, i) => `x${i}=${word}`).join();
  return `{const ${held};I[$r]=a0;I[$r+1]=a1;I[$r+2]=a2;I[$r+3]=a3;${set('stack', place('$r'), names)}}`;
}

export function allRows(): Row[] {
  const templates = byOpcode({ ...scalarSemantics(), ...simdSemantics(), 'v128.const': laneTemplate as never });
  const rows = opcodes.flatMap((op): Row[] => {
    const { name, code, type, width } = op;
    const entry = templates[code];
    if (entry === undefined || name === 'i8x16.shuffle' || aliasOf(op) || keepsBits(op)) return [];
    if (name in REPLACED_ROWS) return [row(name, code, ...REPLACED_ROWS[name])];
    const immediates = op.immediates === 'bytes16' ? 4 : Number(width > 0) + Number(op.lanes > 0);
    const template = typeof entry === 'string' ? entry : laneTemplate(op);
    return [{ name, code, ...type!, width, immediates, template, ends: false }];
  });
  return [...ownRows(), ...rows];
}
