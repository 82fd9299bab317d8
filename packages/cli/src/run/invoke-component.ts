import { camelCase, exportKeys, isNullable, withoutVersion } from '@wasmport/component/names';
import type { Extern, FuncType, ValueType } from '@wasmport/component/types';
import { Misuse } from '../command.ts';
import { checkCount, unknownFunction, type Invocation } from './invoke.ts';
import { parseFloating, parseInteger, printFloat } from './numbers.ts';

interface Callable {
  /** Its names, the fullest first: `ns:pkg/api@1.0.0#get-name`, `api#get-name`, `get-name`, `getName`. */
  names: string[];
  /** The keys that lead to it in the exports. */
  path: string[];
  type: FuncType;
}

function callables(externs: readonly Extern[], owners: string[] = [], path: string[] = []): Callable[] {
  return externs.flatMap((extern): Callable[] => {
    const { name, type } = extern;
    const keys = exportKeys(extern, externs);
    if (type.kind === 'instance')
      return callables(type.exports, [name, withoutVersion(name), ...keys], [...path, keys[0]]);
    if (type.kind !== 'func' || keys.length === 0) return [];
    const own = [name, camelCase(name)];
    const qualified = owners.flatMap((owner) => own.flatMap((label) => [`${owner}#${label}`, `${owner}.${label}`]));
    return [{ names: [...qualified, ...own], path: [...path, keys[0]], type }];
  });
}

/** Makes a JSON value into what the bindings take, where JSON has no such thing. They check everything else. */
function fromJson(value: unknown, type: ValueType | undefined): unknown {
  if (!type) return value;
  const record = Object(value) as Record<string, unknown>;
  switch (type.kind) {
    case 's64':
    case 'u64':
      // JSON has already rounded a larger number, so that has to be written as a string.
      return Number.isSafeInteger(value) || (typeof value === 'string' && /^-?\d+$/.test(value))
        ? BigInt(value as number)
        : value;
    case 'option':
      if (isNullable(type)) return value === null || value === undefined ? undefined : fromJson(value, type.element);
      return { ...record, val: fromJson(record.val, type.element) };
    case 'list':
      return Array.isArray(value) ? value.map((item) => fromJson(item, type.element)) : value;
    case 'tuple':
      return Array.isArray(value) ? value.map((item, index) => fromJson(item, type.elements[index])) : value;
    case 'map': {
      const pairs = Array.isArray(value) ? (value as unknown[][]) : Object.entries(record);
      return new Map(pairs.map(([key, item]) => [fromJson(key, type.key), fromJson(item, type.value)]));
    }
    case 'record': {
      const field = (name: string): unknown => record[camelCase(name)] ?? record[name];
      return Object.fromEntries(type.fields.map(({ name, type }) => [camelCase(name), fromJson(field(name), type)]));
    }
    case 'variant':
      return { ...record, val: fromJson(record.val, type.cases.find(({ name }) => name === record.tag)?.type) };
    case 'result':
      return { ...record, val: fromJson(record.val, record.tag === 'ok' ? type.ok : type.error) };
    default:
      return value;
  }
}

/** Text and numbers are written plainly, and anything else as JSON. Undefined if the word is neither. */
function parseWord(word: string, type: ValueType): [value: unknown] | undefined {
  if (type.kind === 'string' || type.kind === 'char' || type.kind === 'enum') return [word];
  if (type.kind === 'option' && isNullable(type)) return word === 'null' ? [undefined] : parseWord(word, type.element);
  const [, signedness, bits] = /^([suf])(\d+)$/.exec(type.kind) ?? [];
  if (bits) {
    const range = 2n ** BigInt(bits);
    const min = signedness === 's' ? -range / 2n : 0n;
    const value = signedness === 'f' ? parseFloating(word) : parseInteger(word, min, min + range - 1n);
    return value === undefined ? undefined : [bits === '64' ? value : Number(value)];
  }
  try {
    return [fromJson(JSON.parse(word), type)];
  } catch {
    return undefined;
  }
}

/** JSON, with every digit of a bigint. */
function toJson(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  if (Object(value) !== value) return JSON.stringify(value ?? null);
  if (Symbol.iterator in (value as object)) return `[${Array.from(value as Iterable<unknown>, toJson).join(',')}]`;
  const fields = Object.entries(value as object).map(([key, item]) => `${JSON.stringify(key)}:${toJson(item)}`);
  return `{${fields.join(',')}}`;
}

function printValue(value: unknown, { kind }: ValueType): string {
  if (kind === 'f32' || kind === 'f64') return printFloat(value as number, kind === 'f32');
  return typeof value === 'string' ? value : toJson(value);
}

/** `request` is a name, or a whole call whose arguments are JSON: `add(1, 2)`. */
export function invokeComponent(exports: readonly Extern[], request: string, given: string[]): Invocation {
  const [, name, inline] = /^([^(]*)(?:\((.*)\))?$/s.exec(request) ?? [request, request];
  const all = callables(exports);
  const exact = all.filter(({ names }) => names[0] === name);
  const found = exact.length > 0 ? exact : all.filter(({ names }) => names.includes(name));
  if (found.length === 0)
    throw unknownFunction(
      name,
      all.map(({ names }) => names[0]),
    );
  if (found.length > 1) throw new Misuse(`"${name}" may be any of ${found.map(({ names }) => names[0]).join(', ')}`);
  const [{ path, type }] = found;

  const words = [...given];
  if (inline !== undefined) {
    try {
      const items = JSON.parse(`[${inline}]`) as unknown[];
      if (items.some((item) => Number.isInteger(item) && !Number.isSafeInteger(item))) throw new RangeError();
      words.unshift(...items.map((item) => (typeof item === 'string' ? item : JSON.stringify(item))));
    } catch {
      throw new Misuse(`the arguments in "${request}" must be JSON, with any integer past 2^53 in quotes`);
    }
  }
  checkCount(
    name,
    type.params.map((param) => `${param.name}: ${param.type.name ?? param.type.kind}`),
    words,
  );
  const values = type.params.map((param, index) => {
    const parsed = parseWord(words[index], param.type);
    if (!parsed)
      throw new Misuse(`argument ${param.name} of ${name} must be ${param.type.kind}, but is "${words[index]}"`);
    return parsed[0];
  });

  const returned = type.result?.kind === 'result' ? type.result.ok : type.result;
  return {
    async call(instance): Promise<string[]> {
      const func = path.reduce<unknown>((owner, key) => (owner as Record<string, unknown>)[key], instance);
      try {
        const value = await (func as (...args: unknown[]) => unknown)(...values);
        if (returned?.kind !== 'stream') return returned ? [printValue(value, returned)] : [];
        const lines: string[] = [];
        for await (const item of value as AsyncIterable<unknown>) lines.push(toJson(item));
        return lines;
      } catch (error) {
        if (!(error instanceof Error && 'payload' in error)) throw error;
        throw new Error(`${name} returned the error ${toJson(error.payload)}`, { cause: error });
      }
    },
  };
}
