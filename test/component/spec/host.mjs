// What scripts may import without defining it: the host that Wasmtime's script runner provides.
import { Module, Trap } from 'wasmport';
import { wat } from '../../support/assemble.mjs';

const soon = (value) => new Promise((resolve) => setTimeout(resolve, 0, value));

export async function hostImports(engine) {
  let drops = 0;
  let lastDrop = 0;
  class Resource1 {
    constructor(rep) {
      this.rep = rep;
    }
    static assert(resource, rep) {
      resource.simple(rep);
    }
    static lastDrop = () => lastDrop;
    static drops = () => drops;
    simple(rep) {
      if (rep !== this.rep) throw new Trap('Unknown', `the resource is ${this.rep}, not ${rep}`);
    }
    takeBorrow() {}
    takeOwn() {}
    neverReturn() {
      return new Promise(() => {});
    }
    [Symbol.dispose]() {
      drops++;
      lastDrop = this.rep;
    }
  }
  const simple = '(module (global (export "g") i32 (i32.const 100)) (func (export "f") (result i32) i32.const 101))';
  return {
    'host-return-two': () => 2,
    'host-echo-u32': (value) => value,
    host: {
      returnThree: () => 3,
      returnHi: () => 'hi',
      returnTwoSlowly: () => soon(2),
      echoSlowly: soon,
      neverReturn: () => new Promise(() => {}),
      nested: { returnFour: () => 4 },
      simpleModule: await Module.compile(engine, await wat(simple)),
      Resource1,
      Resource1Again: Resource1,
      Resource2: class {},
    },
  };
}
