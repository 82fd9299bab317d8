import { createRequire } from 'node:module';
import { Misuse, parseArguments, type Command, type Flag } from './command.ts';
import { COMMANDS } from './commands.ts';
import { print, report, table } from './output.ts';

const EXIT_FAILURE = 1;
const EXIT_MISUSE = 2;
const HELP: Flag = { short: 'h', help: 'Show this help' };

function overview(): string {
  return [
    'Usage: wasmport COMMAND [OPTIONS]',
    `Commands:\n${table(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]))}`,
    `Options:\n${table([
      ['-h, --help', "Show this help, or after a command, the command's"],
      ['-v, --version', 'Show the version'],
    ])}`,
    'Every command reads wasmport.config.js, as the plugins do.',
  ].join('\n\n');
}

function helpOf(name: string, { usage, summary, details, flags }: Command): string {
  const rows = Object.entries({ ...flags, help: HELP }).map(([flag, { short, value = '', help }]) => [
    `${short ? `-${short},` : '   '} --${flag} ${value}`,
    help,
  ]);
  return `Usage: wasmport ${name} [OPTIONS] ${usage}\n\n${summary}.\n${details}\n\nOptions:\n${table(rows)}`;
}

async function dispatch([name, ...words]: readonly string[]): Promise<number> {
  if (name === 'help' && words.length > 0) return dispatch([words[0], '--help']);
  if (name === undefined) {
    report(overview());
    return EXIT_MISUSE;
  }
  if (['help', '--help', '-h'].includes(name)) {
    print(overview());
    return 0;
  }
  if (['--version', '-v', '-V'].includes(name)) {
    print(createRequire(import.meta.url)('wasmport/package.json').version);
    return 0;
  }
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new Misuse(`unknown command "${name}"; the commands are ${Object.keys(COMMANDS).join(', ')}`);
  }
  const command = COMMANDS[name];
  const args = parseArguments(words, { ...command.flags, help: HELP });
  if (!args.has('help')) return (await command.load()).default(args);
  print(helpOf(name, command));
  return 0;
}

/** Runs a command line, and resolves to its exit code. */
export async function main(words: readonly string[]): Promise<number> {
  try {
    return await dispatch(words);
  } catch (error) {
    report(`error: ${error instanceof Error ? error.message : String(error)}`);
    if (!(error instanceof Misuse)) return EXIT_FAILURE;
    report(`Run \`wasmport ${Object.hasOwn(COMMANDS, words[0]) ? `${words[0]} ` : ''}--help\` for the usage.`);
    return EXIT_MISUSE;
  }
}
