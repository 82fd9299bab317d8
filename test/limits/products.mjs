// Modules in which two counts could multiply. Each is a function of its scale, and exports `run`.
import { emptyModule, encodeModule, I32, V128, Writer, concrete, refType } from '../../dist/binary/index.js';

const repeat = (count, item) => Array.from({ length: count }, (_, i) => (typeof item === 'function' ? item(i) : item));
const alone = (types) => types.map((type, groupStart) => ({ final: true, groupSize: 1, groupStart, ...type }));
const funcType = (params, results) => ({ kind: 'func', params, results });
const structType = (types) => ({ kind: 'struct', fields: types.map((type) => ({ type, mutable: true })) });

/** An instruction is its name, or its name and immediates; lists nest. Type 0 is that of `run`, and function 0 an import. */
function build({ types = [], locals = [], code = [], funcs = [], ...rest }) {
  const body = (declared, instructions) => {
    const writer = new Writer().locals(declared);
    for (const each of [instructions, 'end'].flat(Infinity)) writer.op(each.name ?? each, each.name ? each : {});
    return writer.finish();
  };
  return encodeModule({
    ...emptyModule(),
    types: alone([funcType([], []), ...types]),
    imports: [{ module: 'host', name: 'f', kind: 'function', index: 0 }],
    memories: [{ minimum: 1, addressType: I32, shared: false, pageSizeLog2: 16 }],
    funcs: [{ typeIndex: 0, offset: 0 }].concat(
      [{ locals, code }, ...funcs].map((func) => ({
        typeIndex: func.typeIndex ?? 0,
        body: body(func.locals ?? [], func.code ?? []),
        offset: 0,
      })),
    ),
    exports: [{ name: 'run', kind: 'function', index: 1 }],
    ...rest,
  });
}

const op = (name, index, more = {}) => ({ name, index, ...more });
const wide = repeat(1000, I32);
const zeros = repeat(1000, 'i32.const');
const drops = repeat(1000, 'drop');
const passing = [funcType(wide, wide), funcType([], wide), funcType(wide, [])];
const manyFields = [structType(repeat(10_000, I32))];

/** A few bytes stand for thousands of values, again and again. */
export const wideUses = {
  loops: (n) => build({ types: passing, code: [zeros, repeat(n, [op('loop', 1), 'end']), drops] }),
  calls: (n) =>
    build({
      types: passing,
      code: [zeros, repeat(n, op('call', 2)), drops],
      funcs: [{ typeIndex: 1, code: 'unreachable' }],
    }),
  branches: (n) =>
    build({ types: passing, code: [op('block', 2), zeros, repeat(n, ['i32.const', 'br_if']), 'end', drops] }),
  'labels of a table': (n) =>
    build({
      types: passing,
      code: [
        repeat(40, op('block', 2)),
        'unreachable',
        repeat(n / 40, op('br_table', 0, { labels: repeat(40, (i) => i) })),
        repeat(40, ['end', 'unreachable']),
      ],
    }),
  'catch clauses': (n) =>
    build({
      types: passing,
      tags: [{ typeIndex: 3 }],
      code: [
        op('block', 2),
        op('try_table', -1, { catches: repeat(n, { tag: 0, ref: false, label: 0 }) }),
        'end',
        'unreachable',
        'end',
        drops,
      ],
    }),
  'default structs': (n) => build({ types: manyFields, code: repeat(n, [op('struct.new_default', 1), 'drop']) }),
  'fixed arrays in dead code': (n) =>
    build({
      types: [{ kind: 'array', element: { type: I32, mutable: true } }],
      code: ['unreachable', repeat(n, [op('array.new_fixed', 1, { index2: 10_000 }), 'drop'])],
    }),
  functions: (n) => build({ types: passing, funcs: repeat(n, { typeIndex: 3 }) }),
  tags: (n) => build({ types: passing, tags: repeat(n, { typeIndex: 3 }) }),
  exports: (n) =>
    build({
      types: passing,
      funcs: [{ typeIndex: 3 }],
      exports: repeat(n, (i) => ({ name: i ? `${i}` : 'run', kind: 'function', index: i ? 2 : 1 })),
    }),
};

export const manyLocals = (n) => build({ funcs: repeat(n, { locals: repeat(50_000, I32) }) });

/** The instruction that becomes the most JavaScript for its size. */
export const narrowings = (n) =>
  build({ locals: [V128], code: ['local.get', repeat(n, ['local.get', 'i8x16.narrow_i16x8_s']), 'drop'] });

/** Each struct must hold the one before it. */
export const nestedStructs = (n) =>
  build({
    types: [
      structType([]),
      ...repeat(n, (i) => structType([refType(concrete(i + 1), false)])),
      funcType([], [refType(concrete(n + 1), false)]),
    ],
    funcs: [{ typeIndex: n + 2, code: ['call', 'unreachable'] }],
  });

/** These are valid at any scale, and must take work in proportion to it. */
export const linear = {
  'operands under blocks': (n) =>
    build({ locals: [I32], code: [repeat(n, 'local.get'), repeat(n, ['block', 'end']), repeat(n, 'drop')] }),
  'operands under assignments': (n) =>
    build({ locals: [I32, I32], code: [repeat(n, 'local.get'), repeat(n, op('local.tee', 1)), repeat(n, 'drop')] }),
  'last fields': (n) =>
    build({
      types: manyFields,
      locals: [refType(concrete(1), true)],
      code: [
        op('struct.new_default', 1),
        'local.set',
        repeat(n, ['local.get', op('struct.get', 1, { index2: 9999 }), 'drop']),
      ],
    }),
  'nested delegates': (n) => build({ code: [repeat(n, 'try'), repeat(n, 'delegate')] }),
  'tail calls that reset locals': (n) =>
    build({ locals: repeat(64, V128), code: repeat(n, ['i32.const', 'i32.load', 'if', op('return_call', 1), 'end']) }),
  'locals in nested loops': (n) =>
    build({
      locals: repeat(n, I32),
      code: [
        repeat(n, (i) => ['loop', op('local.get', i), op('br_if', i && 1)]),
        repeat(n, (i) => ['i32.const', 'i32.load', op('local.set', i), 'end']),
      ],
    }),
  'one label many times in a table': (n) =>
    build({
      types: passing,
      code: [op('block', 2), zeros, 'i32.const', op('br_table', 0, { labels: repeat(10 * n, 0) }), 'end', drops],
    }),
};

/** The most that each kind of product may be, and what is then the hardest on the compiler. */
export const atTheLimit = {
  'vectors through loops': () => {
    const vectors = repeat(1000, V128);
    return build({
      types: [funcType(vectors, vectors)],
      locals: [V128],
      code: [repeat(1000, 'local.get'), repeat(7, [op('loop', 1), 'end']), drops],
    });
  },
  'vectors under calls': () =>
    build({ locals: [V128], code: [repeat(170, 'local.get'), repeat(170, 'call'), repeat(170, 'drop')] }),
};
