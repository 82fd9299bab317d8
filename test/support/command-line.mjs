import { parseArgs } from 'node:util';

/** Parses the arguments and calls `main(options, positionals)`. If either throws, prints why with `usage`. */
export async function runCommand(usage, options, main) {
  try {
    const { values, positionals } = parseArgs({
      options: { ...options, help: { type: 'boolean' } },
      allowPositionals: true,
    });
    if (values.help) console.log(usage);
    else await main(values, positionals);
  } catch (error) {
    console.error(`${error.message}\n\n${usage}`);
    process.exit(2);
  }
}
