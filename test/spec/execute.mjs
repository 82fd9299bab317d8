// Drives a W3C `WebAssembly` namespace through the commands of one script, using only the JS API.
// NaN bits, v128 and exnref cross the boundary through a wrapper module that the engine under test compiles.
// Nothing here needs Node, so that other engines' shells can run it.
import { describe, HEAP_TYPES, isExn, refTesterBytes, TYPE_CODE, V128, wrapperBytes } from './binaries.mjs';
import { wrongCause } from './causes.mjs';
import { Mismatch, NaNBits, show, Skip } from './outcomes.mjs';
import { hasNaN, laneMatches, signed, toFloat } from './values.mjs';

/** Reads a script as `convertFile` stored it: JSON, with binaries in hex and lanes in decimal. */
export function parseScript(json) {
  const binary = (hex) =>
    Uint8Array.from({ length: hex.length / 2 }, (_, i) => parseInt(hex.slice(2 * i, 2 * i + 2), 16));
  const revive = (value) => {
    value.either?.forEach(revive);
    value.lanes &&= value.lanes.map((lane) => (lane.startsWith('nan') ? lane : BigInt(lane)));
  };
  const { commands, spectest } = JSON.parse(json);
  for (const command of commands) {
    if (command.bytes !== undefined) command.bytes = binary(command.bytes);
    command.action?.args.forEach(revive);
    command.expected?.forEach(revive);
  }
  return { commands, spectest: spectest.map(binary) };
}

/**
 * Calls `report(status, reason)` once for each command; the status is `pass`, `fail`, `nan` or `skip`.
 * `ours` is false for an engine that is not wasmport's, whose traps have other messages.
 */
export function executeScript(ns, { commands, spectest }, report, { ours = true } = {}) {
  const instantiate = (bytes, imports = {}) => new ns.Instance(new ns.Module(bytes), imports).exports;
  const registry = new Map([['spectest', {}]]),
    instances = new Map(),
    definitions = new Map(),
    hosts = new Map();
  for (const bytes of spectest)
    try {
      Object.assign(registry.get('spectest'), instantiate(bytes));
    } catch {
      /* its users will fail */
    }
  // Some scripts import from a module by its $id without registering it.
  const imports = new Proxy(
    {},
    { get: (_, name) => registry.get(name) ?? instances.get(`$${String(name)}`)?.exports ?? {}, has: () => true },
  );
  const host = (id) => hosts.get(id) ?? hosts.set(id, { host: id }).get(id);
  let refTester;

  // A slot holds a value, or the Skip or Mismatch that its users inherit.
  const lookUp = (slots, id = '') => {
    const found = slots.get(id) ?? new Mismatch(`unknown module ${id}`);
    if (found instanceof Error) throw found;
    return found;
  };
  const fill = (slots, id, make) => {
    const set = (value) => slots.set('', value).set(id ?? '', value);
    try {
      set(make());
    } catch (error) {
      set(error instanceof Skip ? error : new Mismatch('its module failed'));
      throw error;
    }
  };
  const compile = (c) => {
    if (c.skip) throw new Skip(c.skip);
    if (c.of !== undefined) return lookUp(definitions, c.of);
    const facts = describe(c.bytes);
    if (facts.overLimit) throw new Skip('valid, but over the JS API size limits');
    return { ...facts, module: new ns.Module(c.bytes) };
  };
  const link = (c) => {
    const { module, signatures, huge } = compile(c);
    if (huge) throw new Skip('huge memory');
    return { exports: new ns.Instance(module, imports).exports, signatures, wrappers: new Map() };
  };

  const argument = (v, wrapped) => {
    if (v.ref) return [v.ref === 'null' ? null : host(v.id)];
    const bits = v.lanes.reduceRight((all, lane) => (all << BigInt(v.width)) | lane, 0n);
    if (v.type === 'v128') return [signed(bits, 64), signed(bits >> 64n, 64)];
    return [v.float && !wrapped ? toFloat(bits, v.width) : signed(bits, v.width)];
  };

  /** Does the set-up now, and returns the call itself, so that only the call can satisfy an assertion. */
  function prepare({ action: { op, instance, name, args }, expected = [] }) {
    const { exports, signatures, wrappers } = lookUp(instances, instance);
    const target = exports[name];
    if (target === undefined) throw new Mismatch(`no export ${JSON.stringify(name)}`);
    const type = op === 'get' ? { params: [], results: [TYPE_CODE[expected[0]?.type]] } : signatures.get(name);
    const all = [...type.params, ...type.results];
    const wrapped = all.some((t) => t === V128 || isExn(t)) || [...args, ...expected].some(hasNaN);
    if (wrapped && all.includes(null)) throw new Skip('signature cannot be wrapped');
    if (wrapped && !wrappers.has(name)) {
      const wrap = (mutable) => wrappers.set(name, instantiate(wrapperBytes(type, mutable), { m: { x: target } }).run);
      if (op === 'invoke') wrap();
      else
        try {
          wrap(0);
        } catch {
          wrap(1);
        }
    }
    const call = wrapped ? wrappers.get(name) : op === 'get' ? () => target.value : target;
    const values = args.flatMap((v) => argument(v, wrapped));
    return () => {
      const returned = call(...values);
      const many = type.results.length > 1 || type.results[0] === V128;
      const raw = many ? [...returned] : type.results.length || returned !== undefined ? [returned] : [];
      if (!wrapped) return { wrapped, results: raw };
      return {
        wrapped,
        results: type.results.map((t) =>
          t === V128 ? raw.splice(0, 2) : isExn(t) ? (raw.shift() ? null : {}) : raw.shift(),
        ),
      };
    };
  }

  function matches(want, got, wrapped, anyNaN) {
    if (want.either) return want.either.some((w) => matches(w, got, wrapped, anyNaN));
    if (want.ref === 'null') return got === null;
    if (want.ref === 'func') return typeof got === 'function';
    if (want.ref in HEAP_TYPES) return (refTester ??= instantiate(refTesterBytes()))[want.ref](got) === 1;
    if (want.ref) return want.id === undefined ? got !== null && got !== undefined : got === host(want.id);
    if (want.float && !wrapped) return Object.is(got, toFloat(want.lanes[0], want.width));
    const words = want.type === 'v128' ? got : [got];
    const narrow = want.type === 'i32' || want.type === 'f32';
    if (
      !words.every((w) =>
        narrow ? typeof w === 'number' && Object.is(w, w | 0) : typeof w === 'bigint' && w === BigInt.asIntN(64, w),
      )
    )
      return false;
    const bits = words.reduceRight((all, w) => (all << 64n) | BigInt.asUintN(64, BigInt(w)), 0n);
    return want.lanes.every((lane, i) =>
      laneMatches(lane, BigInt.asUintN(want.width, bits >> BigInt(i * want.width)), want, anyNaN),
    );
  }

  function mustThrow(run, className, type = ns[className]) {
    try {
      run();
    } catch (error) {
      if (error instanceof Skip || error instanceof Mismatch) throw error;
      if (typeof type === 'function' && error instanceof type) return error;
      throw new Mismatch(`expected ${className}, got ${show(error)}`);
    }
    throw new Mismatch(`expected ${className}, nothing was thrown`);
  }

  function mustTrap({ message }, run, className, type) {
    const fault = wrongCause(message, mustThrow(run, className, type).message, ours);
    if (fault) throw new Mismatch(fault);
  }

  function execute(c) {
    if (c.kind === 'module')
      return c.definition ? fill(definitions, c.id, () => compile(c)) : fill(instances, c.id, () => link(c));
    if (c.skip) throw new Skip(c.skip);
    switch (c.kind) {
      case 'register':
        return registry.set(c.as, lookUp(instances, c.id).exports);
      case 'action':
        return prepare(c)();
      case 'assert_exhaustion':
        return mustTrap(c, prepare(c), 'RangeError', RangeError);
      case 'assert_exception':
        return mustThrow(prepare(c), 'Exception');
      case 'assert_unlinkable':
        return mustThrow(() => link(c), 'LinkError');
      case 'assert_uninstantiable':
      case 'assert_trap':
        return mustTrap(c, c.action ? prepare(c) : () => link(c), 'RuntimeError');
      case 'assert_malformed':
      case 'assert_invalid':
        mustThrow(() => new ns.Module(c.bytes), 'CompileError');
        if (ns.validate(c.bytes) !== false) throw new Mismatch('validate() accepted what Module refused');
        return;
      case 'assert_return': {
        const { results, wrapped } = prepare(c)();
        const agree = (anyNaN) =>
          results.length === c.expected.length && c.expected.every((w, i) => matches(w, results[i], wrapped, anyNaN));
        if (agree(false)) return;
        throw new (agree(true) ? NaNBits : Mismatch)(
          `${c.action.name} gave ${wrapped ? 'bits ' : ''}${results.map(show).join(' ')}`,
        );
      }
    }
  }

  for (const command of commands) {
    try {
      execute(command);
      report('pass');
    } catch (error) {
      const isVerdict = error instanceof Skip || error instanceof Mismatch;
      report(
        error instanceof Skip ? 'skip' : error instanceof NaNBits ? 'nan' : 'fail',
        (isVerdict ? error.message : show(error)).slice(0, 200),
      );
    }
  }
}
