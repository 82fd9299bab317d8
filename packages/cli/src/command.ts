/** What a subcommand is, and how its arguments are read. */

export interface Flag {
  /** The name of its value in the help. Absent for a switch. */
  value?: string;
  short?: string;
  choices?: readonly string[];
  repeats?: boolean;
  help: string;
}

/** A command line, taken apart. */
export class Arguments {
  readonly positionals: string[] = [];
  readonly #values = new Map<string, string[]>();

  add(flag: string, value: string): void {
    this.#values.set(flag, [...this.all(flag), value]);
  }

  all(flag: string): string[] {
    return this.#values.get(flag) ?? [];
  }

  get(flag: string): string | undefined {
    return this.all(flag)[0];
  }

  has(flag: string): boolean {
    return this.#values.has(flag);
  }

  /** The only positional argument. */
  file(): string {
    if (this.positionals.length > 1) throw new Misuse(`expected one file, but got ${this.positionals.length}`);
    return this.positionals[0] ?? missingFile();
  }
}

export interface Command {
  /** What follows the command's name in the help. */
  usage: string;
  summary: string;
  details: string;
  flags: Record<string, Flag>;
  /** Loads lazily, so that the help is quick. Resolves to the exit code. */
  load(): Promise<{ default(args: Arguments): Promise<number> }>;
}

/** The command line itself is wrong. */
export class Misuse extends Error {}

export function missingFile(): never {
  throw new Misuse('expected a file');
}

/** Node's `parseArgs` would take a negative number for a flag. */
const isFlag = (word: string): boolean => /^-./.test(word) && !/^-(\.?\d|inf(inity)?$|nan$)/i.test(word);

/** Flags may stand anywhere before `--`. */
export function parseArguments(words: readonly string[], flags: Record<string, Flag>): Arguments {
  const args = new Arguments();
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') {
      args.positionals.push(...rest.splice(0));
    } else if (!isFlag(word)) {
      args.positionals.push(word);
    } else {
      const [written, attached] = word.split(/=(.*)/s) as [string, string?];
      const name = Object.keys(flags).find((key) => written === `--${key}` || written === `-${flags[key].short}`);
      if (!name) throw new Misuse(`unknown option ${written}; if it is no option, put \`--\` before it`);
      const { value: wanted, choices, repeats } = flags[name];
      if (!wanted && attached !== undefined) throw new Misuse(`${written} takes no value`);
      const value = !wanted ? '' : (attached ?? (rest[0]?.startsWith('--') ? undefined : rest.shift()));
      if (value === undefined) throw new Misuse(`${written} needs a value: ${written} ${wanted}`);
      if (choices && !choices.includes(value)) {
        throw new Misuse(`${written} must be one of ${choices.join(', ')}, but is "${value}"`);
      }
      if (wanted && !repeats && args.has(name)) throw new Misuse(`${written} is given twice`);
      args.add(name, value);
    }
  }
  return args;
}
