// C++ (Emscripten). Parses, validates and prints the text format: strings, virtual calls and containers.
import { digest } from '../lib/inputs.mjs';

const func = (i) => `(func $f${i} (param $n i32) (result i32) (local $sum i32)
  (loop $next
    (local.set $sum (i32.add (local.get $sum) (i32.load offset=${i} (local.get $n))))
    (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
  (call $f${i >> 1} (local.get $sum)))`;
const text = `(module (memory 1) ${Array.from({ length: 600 }, (_, i) => func(i)).join('\n')})`;

export async function setup() {
  const wabt = await (await import('wabt')).default();
  return function run() {
    const module = wabt.parseWat('input.wat', text);
    module.validate();
    const result = digest(module.toBinary({}).buffer, module.toText({ foldExprs: true }));
    module.destroy();
    return result;
  };
}
