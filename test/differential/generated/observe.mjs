// Runs a module whose behaviour nobody knows, and writes down all that can be seen of it.
import { createHash } from 'node:crypto';

/** Ends a log: past a limit of the host, such as the depth of its stack, backends may differ. */
const HOST_LIMIT = 'host limit';

const SAMPLES = { i32: [0, -7, 65537], i64: [0n, -1n << 40n, 3n], f32: [0, -1.5, 3e9], f64: [0, 0.1, -1e19] };

const sample = (type, round = 0) => SAMPLES[type]?.[round] ?? (type.startsWith('(ref extern') ? 'extern' : null);

/** Whether JavaScript can hold a value of this type. */
const isPassable = (type) => !/v128|exn/.test(type);

function show(value) {
  if (Array.isArray(value)) return `[${value.map(show)}]`;
  if (Object.is(value, -0)) return '-0';
  return Object(value) === value ? typeof value : `${value}`;
}

class HostError extends Error {}

function showFailure(error) {
  const { name, code, message } = Object(error);
  if (code === 'StackOverflow' || code === 'AllocationTooLarge' || /call stack|too large/.test(message))
    return HOST_LIMIT;
  if (name === 'Trap' || name === 'RuntimeError') return 'trap';
  if (error?.[Symbol.toStringTag] === 'WebAssembly.Exception') return 'exception';
  return name === 'TypeError' || error instanceof HostError ? name : `${name} ${code}: ${message}`;
}

function importFor({ name, kind, type }, log, Tag) {
  if (kind === 'tag') return new Tag({ parameters: type.params });
  if (kind === 'global') return sample(type.value);
  return (...args) => {
    log.push(`${name}(${args.map(show)})`);
    if (name === 'throw') throw new HostError();
    return type.results.length ? sample(type.results[0]) : undefined;
  };
}

/**
 * Calls each export twice, and gives the results, the calls to imports, the globals and a hash of each memory.
 * @param module a Module of wasmport, for its types
 * @param start gets `{ imports(Tag), log }`, and makes `{ call(name, args), exports(), end?() }`
 */
export async function observe(module, start) {
  const log = [];
  const imports = (Tag) => {
    const object = {};
    for (const entry of module.imports) (object[entry.module] ??= {})[entry.name] = importFor(entry, log, Tag);
    return object;
  };
  let guest;
  try {
    guest = await start({ imports, log });
  } catch (error) {
    return [...log, `start: ${showFailure(error)}`];
  }

  const look = async ({ name, kind, type }, round) => {
    if (kind === 'global' && isPassable(type.value)) return guest.exports()[name].value;
    if (kind !== 'function' || ![...type.params, ...type.results].every(isPassable)) return undefined;
    return guest.call(
      name,
      type.params.map((param) => sample(param, round)),
    );
  };
  for (const round of [0, 1 + (module.exports.length % 2)]) {
    for (const entry of module.exports) {
      const seen = await look(entry, round).then(show, showFailure);
      log.push(`${entry.name}: ${seen}`);
      if (seen === HOST_LIMIT) return log;
    }
  }
  for (const { name } of module.exports.filter(({ kind }) => kind === 'memory')) {
    log.push(createHash('md5').update(new Uint8Array(guest.exports()[name].buffer)).digest('hex'));
  }
  guest.end?.();
  return log;
}

/** The first difference between two logs, or undefined. They are compared as far as the first limit of the host. */
export function firstDifference(expected, got) {
  for (let at = 0; at < Math.max(expected.length, got.length); at++) {
    if (expected[at] === got[at]) continue;
    // A recursion that ends at the limit calls imports on its way, as often as the stack is deep.
    if ([expected, got].some((log) => log.at(-1)?.endsWith(HOST_LIMIT))) return undefined;
    return `at ${at}: expected ${expected[at]}, got ${got[at]}`;
  }
  return undefined;
}
