import type { ExportType, ValueType } from '@wasmport/runtime';
import { Misuse } from '../command.ts';
import { checkCount, unknownFunction, type Invocation } from './invoke.ts';
import { parseFloating, parseInteger, printFloat } from './numbers.ts';

/** An integer may be written signed or unsigned, as in the text format. */
function parseValue(word: string, type: ValueType): unknown {
  if (type === 'f32' || type === 'f64') return parseFloating(word);
  if (type === 'i64') return parseInteger(word, -(2n ** 63n), 2n ** 64n - 1n);
  if (type !== 'i32') return word === 'null' ? null : type === 'externref' ? word : undefined;
  const value = parseInteger(word, -(2n ** 31n), 2n ** 32n - 1n);
  return value === undefined ? undefined : Number(value);
}

function printValue(value: unknown, type: ValueType): string {
  if (type === 'f32' || type === 'f64') return printFloat(value as number, type === 'f32');
  return Object(value) === value ? `<${type}>` : String(value);
}

export function invokeCore(exports: readonly ExportType[], name: string, words: string[]): Invocation {
  const functions = exports.filter((entry) => entry.kind === 'function');
  const found = functions.find((entry) => entry.name === name);
  if (!found)
    throw unknownFunction(
      name,
      functions.map((entry) => entry.name),
    );
  const { params, results } = found.type;
  const closed = [...params, ...results].find((type) => /v128|exn/.test(type));
  if (closed) throw new Error(`${name} takes or returns ${closed}, which JavaScript cannot pass`);
  checkCount(name, params, words);

  const values = words.map((word, index) => {
    const value = parseValue(word, params[index]);
    if (value === undefined)
      throw new Misuse(`argument ${index + 1} of ${name} must be ${params[index]}, but is "${word}"`);
    return value;
  });
  return {
    call(instance): string[] {
      const returned = (instance[name] as (...args: unknown[]) => unknown)(...values);
      const all = results.length === 1 ? [returned] : (returned as unknown[]);
      return results.map((type, index) => printValue(all[index], type));
    },
  };
}
