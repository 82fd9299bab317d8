import { UsageError } from '@wasmport/runtime/errors';

/** Refuses an option that is not valid. */
export function check(valid: boolean, message: string): asserts valid {
  if (!valid) throw new UsageError('InvalidOption', message);
}

/** Whether a value is an object of names and values, as opposed to a collection or a date. */
export function isRecord(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !(Symbol.iterator in value) && !(value instanceof Date);
}

/** Refuses options that `owner` does not have. A misspelt `readOnly` would otherwise leave a guest free to write. */
export function checkNames(owner: string, options: object, known: readonly string[]): void {
  const names = [...new Set(known)].join(', ');
  check(isRecord(options), `The options of ${owner} must be an object, with any of ${names}.`);
  for (const name in options)
    check(known.includes(name), `\`${name}\` is not an option of ${owner}, which has ${names}.`);
}

/** The options that the option `wasi` stands for. */
export function checkWasiOption<Options extends object>(option: true | Options): Partial<Options> {
  check(
    option === true || (isRecord(option) && !('wasiImport' in option)),
    '`wasi` must be true or the options of a Wasi, such as { args: [] }. The instance makes the Wasi itself.',
  );
  return option === true ? {} : option;
}

/** Refuses limits, by name, that are not counts. */
export function checkCounts(limits: Record<string, number | undefined>): void {
  for (const [name, value = 0] of Object.entries(limits)) {
    check(value === Infinity || (Number.isInteger(value) && value >= 0), `\`${name}\` must be an integer, 0 or more.`);
  }
}

/** The options that have one of these names. */
export function pick(options: object, names: readonly string[]): object {
  return Object.fromEntries(Object.entries(options).filter(([name]) => names.includes(name)));
}
