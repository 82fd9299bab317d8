// A component that holds one value as it was lowered, and whose whole memory can be moved to another instance. So one
// implementation can lift what another lowered, which shows the faults that cancel out in a round trip.
import { componentEmbed, componentNew } from '@bytecodealliance/jco-transpile/wasm-tools';
import { Engine, Module } from 'wasmport';
import { wat } from '../../support/index.ts';
import type { RandomType } from './types.ts';

function worldOf(types: RandomType[]): string {
  const named = [];
  const declare = (keyword, members) => `t${named.push(`${keyword} t${named.length} { ${members.join(', ')} }`) - 1}`;
  const funcs = types.map((type, i) => {
    const wit = type.wit(declare);
    return `import see${i}: func(value: ${wit}); import give${i}: func() -> ${wit};
      export keep${i}: func(value: ${wit}); export show${i}: func(); export ask${i}: func(); export take${i}: func() -> ${wit};`;
  });
  return `package test:relay; world relay { ${named.join('\n')} ${funcs.join('\n')}
    export save: func() -> list<u8>; export load: func(image: list<u8>); export clear: func(); }`;
}

/** The heap's end is at 0, the flat values from 16, and a result that is passed in memory from 256. */
const MEMORY = `
  (memory (export "memory") 64)
  (data (i32.const 0) "\\00\\00\\01\\00")
  (func (export "cabi_realloc") (param $old i32) (param $oldSize i32) (param $align i32) (param $size i32) (result i32) (local $new i32)
    (local.set $new (i32.and (i32.add (i32.load (i32.const 0)) (local.get $align)) (i32.sub (i32.const 0) (local.get $align))))
    (i32.store (i32.const 0) (i32.add (local.get $new) (local.get $size)))
    (memory.copy (local.get $new) (local.get $old)
      (select (local.get $size) (local.get $oldSize) (i32.lt_u (local.get $size) (local.get $oldSize))))
    (local.get $new))
  (func (export "clear")
    (memory.fill (i32.const 0) (i32.const 0xaa) (i32.const 0x20000))
    (i32.store (i32.const 0) (i32.const 0x10000)))
  (func (export "save") (result i32)
    (i32.store (i32.const 8) (i32.const 0))
    (i32.store (i32.const 12) (i32.load (i32.const 0)))
    (i32.const 8))
  (func (export "load") (param i32 i32) (memory.copy (i32.const 0) (local.get 0) (local.get 1)))`;

/** `keep` and `show` pass a value on as an argument; `ask` and `take`, as a result. */
function relayFor(i, see, give): [imports: string, funcs: string] {
  const slot = (index) => `(i32.const ${16 + index * 8})`;
  const [flat] = give.results;
  return [
    `(import "$root" "see${i}" (func $see${i} (param ${see.params.join(' ')})))
     (import "$root" "give${i}" (func $give${i} ${flat ? `(result ${flat})` : '(param i32)'}))`,
    `(func (export "keep${i}") (param ${see.params.join(' ')})
       ${see.params.map((type, index) => `(${type}.store ${slot(index)} (local.get ${index}))`).join(' ')})
     (func (export "show${i}") (call $see${i} ${see.params.map((type, index) => `(${type}.load ${slot(index)})`).join(' ')}))
     (func (export "ask${i}") ${flat ? `(${flat}.store ${slot(0)} (call $give${i}))` : `(call $give${i} (i32.const 256))`})
     (func (export "take${i}") (result ${flat ?? 'i32'}) ${flat ? `(${flat}.load ${slot(0)})` : '(i32.const 256)'})`,
  ];
}

/** Makes the component for some types. The core signatures are those that wasm-tools gives them. */
export async function relayComponent(types: RandomType[], stringEncoding: string): Promise<Uint8Array> {
  const embedding = { witSource: worldOf(types), stringEncoding, features: { tag: 'all' } };
  const { imports } = await Module.compile(new Engine(), await componentEmbed({ ...embedding, dummy: true }));
  const signature = (name) => imports.find((entry) => entry.name === name).type;
  const relays = types.map((_, i) => relayFor(i, signature(`see${i}`), signature(`give${i}`)));
  const [head, tail] = [0, 1].map((part) => relays.map((relay) => relay[part]).join('\n'));
  return componentNew(await componentEmbed({ ...embedding, binary: await wat(`(module ${head} ${MEMORY} ${tail})`) }));
}

/** One instance of the component, which `instantiate` makes from an import object. */
export async function relayOn(types: RandomType[], instantiate: (imports: object) => Promise<object>) {
  let held;
  const imports = {};
  types.forEach(({ isResult }, i) => {
    imports[`see${i}`] = { default: (value) => void (held = value) };
    imports[`give${i}`] = {
      default() {
        if (isResult && held.tag === 'err') throw Object.assign(new Error(), { payload: held.val });
        return isResult ? held.val : held;
      },
    };
  });
  const exports = await instantiate(imports);

  function take(i) {
    if (!types[i].isResult) return exports[`take${i}`]();
    try {
      return { tag: 'ok', val: exports[`take${i}`]() };
    } catch (error) {
      if (!('payload' in error)) throw error;
      return { tag: 'err', val: error.payload };
    }
  }

  return {
    /** The guest's memory, with the value lowered into it. */
    lower(i: number, as: 'argument' | 'result', value: unknown): Uint8Array {
      exports.clear();
      held = value;
      if (as === 'argument') exports[`keep${i}`](value);
      else exports[`ask${i}`]();
      return exports.save();
    },

    /** The value in such a memory. */
    lift(i: number, as: 'argument' | 'result', image: Uint8Array): unknown {
      exports.load(image);
      held = 'not seen';
      if (as === 'result') return take(i);
      exports[`show${i}`]();
      return held;
    },
  };
}
