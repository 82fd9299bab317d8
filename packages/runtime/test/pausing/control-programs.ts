/** Random programs that are dense in what metering and pausing must get right: control flow over a busy stack. */

/** For each type: how to make a value of it from an i32, and how to get an i32 back. */
const PLAIN = {
  i32: ['', ''],
  i64: ['i64.extend_i32_u i64.const 0x100000001 i64.mul', 'i64.const 16 i64.shr_u i32.wrap_i64'],
  f64: ['f64.convert_i32_s', 'i32.trunc_sat_f64_s'],
  v128: ['i32x4.splat', 'i32x4.extract_lane 3'],
};
const BOXED = { '(ref $box)': ['struct.new $box', 'struct.get $box 0'] };

/**
 * The text of a module whose `run` ends, and gives a hash of all that it did. `legacy` uses the legacy `try`, and
 * runs on Node 20's own engine; otherwise it uses `try_table` and GC.
 */
export function controlProgram(seed: number, legacy: boolean): string {
  const random = (n) => ((seed = (Math.imul(seed, 1103515245) + 12345) | 0) >>> 8) % n;
  const pick = (items) => items[random(items.length)];
  const conversions = legacy ? PLAIN : { ...PLAIN, ...BOXED };
  const types = Object.keys(conversions);
  const signatures = Array.from({ length: 4 }, () => ({
    params: Array.from({ length: random(3) }, () => pick(types)),
    results: Array.from({ length: 1 + random(2) }, () => pick(types)),
  }));
  const note = (type) => `${conversions[type][1]} call $note`;
  const declare = (word, list) => (list.length ? `(${word} ${list.join(' ')})` : '');
  let ids = 0;

  function body(index) {
    const { params, results } = signatures[index];
    const locals = [...params, ...types, ...types];
    const localOf = (type) => pick([...locals.keys()].filter((i) => locals[i] === type));
    const values = (list, depth, scope) => list.map((type) => value(type, depth, scope)).join(' ');
    const condition = (depth, scope) => `${value('i32', depth, scope)} call $odd`;

    /** Code that takes `taken` and leaves `given`, as one construct. */
    function construct(taken, given, depth, scope) {
      const name = `$l${ids++}`;
      const type = `${name} ${declare('param', taken)} ${declare('result', given)}`;
      const arm = (has, inner = scope, carries = given) => {
        const within = { ...inner, labels: carries ? [...inner.labels, { name, carries }] : inner.labels };
        return `${has.toReversed().map(note).join(' ')} ${statement(depth, within)} ${values(given, depth, within)}`;
      };
      switch (random(5)) {
        case 0:
          return `block ${type} ${arm(taken)} end`;
        case 1:
          return `${condition(depth, scope)} if ${type} ${arm(taken)} else ${arm(taken)} end`;
        case 2: {
          const again = `call $more if ${values(taken, depth, scope)} br ${name} end`;
          return `loop ${type} ${arm(taken, scope, null)} ${again} end`;
        }
        case 3:
          if (taken.length) return `${taken.toReversed().map(note).join(' ')} ${values(given, depth, scope)}`;
          return `${values(given, depth, scope)} ${condition(depth, scope)} if ${name} ${declare('param', given)}
            ${declare('result', given)} ${arm(given)} end`;
        default: {
          if (!legacy) {
            return `block ${type} block $c${name} ${declare('param', taken)} (result i32 exnref)
              try_table ${declare('param', taken)} ${declare('result', given)} (catch_ref $a $c${name}) ${arm(taken)} end
              br ${name} end ${statement(depth, scope)} ${condition(0, scope)} if (param exnref) throw_ref else drop end
              ${arm(['i32'])} end`;
          }
          const catching = random(2) ? { ...scope, catches: [...scope.catches, name] } : scope;
          if (random(6) === 0) return `try ${type} ${arm(taken)} delegate 0`;
          return `try ${type} ${arm(taken)} catch $a ${arm(['i32'], catching)} catch_all ${arm([], catching)} end`;
        }
      }
    }

    function call(depth, scope) {
      const callee = random(signatures.length);
      const type = signatures[callee];
      const how = random(2) ? `call $f${callee}` : `i32.const ${callee} call_indirect (type $t${callee})`;
      return [`${values(type.params, depth, scope)} ${how}`, type.results];
    }

    function value(type, depth, scope) {
      const from = (code) => `${code} ${conversions[type][0]}`;
      if (depth <= 0) return random(3) ? `local.get ${localOf(type)}` : from(`i32.const ${random(1000)}`);
      const [other, next] = [pick(types), depth - 1];
      switch (random(7)) {
        case 0:
          return `${value(type, next, scope)} local.tee ${localOf(type)}`;
        case 1:
          return from(`${value('i32', next, scope)} ${value(other, next, scope)} ${conversions[other][1]} i32.sub`);
        case 2:
          return `${value(type, next, scope)} ${statement(next, scope)}`;
        case 3:
          return from(`${value('i32', next, scope)} call $host`);
        case 4:
          return `${value(other, next, scope)} ${construct([other], [type], next, scope)}`;
        case 5:
          return `${construct([], [type, other], next, scope)} ${note(other)}`;
        default:
          return value(type, 0, scope);
      }
    }

    function statement(depth, scope) {
      const [type, next] = [pick(types), depth - 1];
      if (depth <= 0) return `${value(type, 0, scope)} ${note(type)}`;
      const { name, carries } = pick(scope.labels);
      const rarely = (code) => `${condition(next, scope)} call $rare if ${code} end`;
      switch (random(12)) {
        case 0:
        case 1:
          return `${value(type, next, scope)} local.set ${localOf(type)} ${statement(next, scope)}`;
        case 2:
        case 3: {
          const [code, given] = call(next, scope);
          return `call $more if ${code} ${given.toReversed().map(note).join(' ')} end`;
        }
        case 4:
          return `${values(carries, next, scope)} ${condition(next, scope)} br_if ${name} ${'drop '.repeat(carries.length)}`;
        case 5: {
          const alike = scope.labels.filter((label) => label.carries.join() === carries.join());
          return rarely(
            `${values(carries, next, scope)} ${condition(next, scope)} br_table ${pick(alike).name} ${name}`,
          );
        }
        case 6:
          return rarely(
            scope.catches.length ? `rethrow ${pick(scope.catches)}` : random(3) ? 'i32.const 5 throw $a' : 'throw $b',
          );
        case 7:
          return rarely(
            random(2)
              ? `${values(results, next, scope)} return`
              : `call $more if ${values(params, next, scope)} return_call $f${index} end`,
          );
        case 8:
          return `i32.const 0 ${value('i32', next, scope)} i32.const ${random(50)} memory.fill`;
        case 9:
          return `${condition(next, scope)} if ${statement(next, scope)} end`;
        default:
          return construct([], [], next, scope);
      }
    }

    const scope = { labels: [{ name: '$all', carries: results }], catches: [] };
    const setUp = locals.map((type, i) =>
      i < params.length ? '' : `i32.const ${i} ${conversions[type][0]} local.set ${i}`,
    );
    return `(func $f${index} (type $t${index}) ${declare('local', locals.slice(params.length))} ${setUp.join(' ')}
      block $all ${declare('result', results)} ${statement(4, scope)} ${statement(3, scope)} ${values(results, 3, scope)} end)`;
  }

  const starts = signatures.map(({ params, results }, i) => {
    const args = params.map((type) => `local.get 0 ${conversions[type][0]}`).join(' ');
    const code = `i32.const 12 global.set $budget ${args} call $f${i} ${results.toReversed().map(note).join(' ')}`;
    return legacy ? `try ${code} catch_all end` : `block try_table (catch_all 0) ${code} end end`;
  });
  return `(module ${legacy ? '' : '(type $box (struct (field i32)))'}
    ${signatures.map(({ params, results }, i) => `(type $t${i} (func ${declare('param', params)} ${declare('result', results)}))`).join(' ')}
    (import "env" "host" (func $host (param i32) (result i32)))
    (memory 1) (tag $a (param i32)) (tag $b) (table funcref (elem $f0 $f1 $f2 $f3))
    (global $hash (mut i32) (i32.const 1)) (global $budget (mut i32) (i32.const 0))
    (func $note (param i32) (global.set $hash (i32.add (i32.mul (global.get $hash) (i32.const 0x01000193)) (local.get 0))))
    (func $odd (param i32) (result i32) (call $note (local.get 0)) (i32.and (i32.shr_u (global.get $hash) (i32.const 13)) (i32.const 1)))
    (func $rare (param i32) (result i32) (i32.and (local.get 0) (i32.shr_u (global.get $hash) (i32.const 20))))
    (func $more (result i32) (global.set $budget (i32.sub (global.get $budget) (i32.const 1))) (i32.gt_s (global.get $budget) (i32.const 0)))
    ${signatures.map((_, i) => body(i)).join('\n')}
    (func (export "run") (param i32) (result i32) ${starts.join(' ')} global.get $hash))`;
}
