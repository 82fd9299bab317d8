import type { Command, Flag } from './command.ts';

const backend: Flag = {
  value: 'NAME',
  choices: ['auto', 'native', 'js', 'interpreter'],
  help: 'auto, native, js or interpreter',
};

const guestFlags: Record<string, Flag> = {
  dir: { value: 'HOST[::GUEST]', repeats: true, help: 'Give the guest a folder' },
  env: { value: 'NAME[=VALUE]', repeats: true, help: "Give the guest a variable; without a value, the host's" },
  'allow-host': { value: 'NAME[:PORT]', repeats: true, help: 'Let a component send HTTP requests there' },
  link: { help: 'Trust the file: link the scripts and packages that it names, as an import would' },
  fuel: { value: 'N', help: 'Trap after this much fuel' },
  timeout: { value: 'TIME', help: 'Trap after this long: 500ms, 2s, 1m; a bare number is seconds' },
};

export const COMMANDS: Record<string, Command> = {
  types: {
    usage: '[PATH...]',
    summary: 'Write the declarations of .wasm and .wat files',
    details:
      'PATH is a file or a folder; the default is the current folder. Run it before tsc, where no build has run.',
    flags: {
      check: { help: 'Write nothing, and exit with 1 if a declaration is missing or stale' },
      watch: { short: 'w', help: 'Write them again whenever a file changes' },
    },
    load: () => import('./types.ts'),
  },
  inspect: {
    usage: 'FILE',
    summary: "Show a file's imports, exports, features and sizes",
    details: 'For a component, it prints the world as WIT.',
    flags: {
      json: { help: 'Print JSON, with every function' },
      size: { help: 'Say only what makes it big: by section, function, crate and source file' },
      html: { short: 'o', value: 'PATH', help: 'The same, and write it as a treemap to this .html file' },
      top: { value: 'N', help: 'How many of the largest to list (default: 10, or 20 with --size)' },
    },
    load: () => import('./inspect.ts'),
  },
  compile: {
    usage: 'FILE...',
    summary: 'Write a standalone ES module, with declarations',
    details: 'The module holds the wasm and what it needs of wasmport, and exports what an import of the file would.',
    flags: {
      output: { short: 'o', value: 'PATH', help: 'The .js or .mjs file, or a folder (default: beside FILE)' },
      backend,
      runtime: {
        value: 'PLACE',
        choices: ['inline', 'shared', 'import'],
        help: "wasmport's code: inline (default), shared in files beside the outputs, or import from the package",
      },
      fallback: {
        value: 'HOW',
        choices: ['inline', 'lazy', 'none'],
        help: 'The software backends of auto: inline, lazy (default unless the runtime is inline) or none',
      },
    },
    load: () => import('./compile/index.ts'),
  },
  run: {
    usage: 'FILE [--invoke NAME] [--] [ARG...]',
    summary: 'Run a WASI program, or call one export',
    details:
      'The guest gets standard input and output, and only the folders and variables that are named.\n' +
      "The exit code is the program's own, or 134 after a trap.",
    flags: {
      invoke: { value: 'NAME', help: 'Call this export with the ARGs, and print its results' },
      ...guestFlags,
      profile: { value: 'FILE', help: 'Write where the fuel went as a .cpuprofile, and print the top functions' },
      backend,
    },
    load: () => import('./run/index.ts'),
  },
  serve: {
    usage: 'FILE [--] [ARG...]',
    summary: 'Serve HTTP with a component',
    details: 'Each request gets its own instance, fuel and time. The file is loaded again when it changes.',
    flags: {
      addr: { value: '[HOST:]PORT', help: 'Where to listen (default: 127.0.0.1:8080)' },
      pool: { value: 'N', help: 'Keep this many instances, and reset one after each request' },
      ...guestFlags,
      backend,
    },
    load: () => import('./serve.ts'),
  },
};
