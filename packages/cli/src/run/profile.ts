/** `--profile FILE`: records a run, writes the profile, and prints its hottest functions. */
import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Store } from '@wasmport/runtime';
import { profile, type Profile, type Recording } from '@wasmport/runtime/embedding';
import { Misuse } from '../command.ts';
import { report, table } from '../output.ts';

const LISTED = 10;

/** Before the run, so that a long one is not lost. */
function checkWritable(path: string, input: string): void {
  const [found, program] = [path, input].map((file) => statSync(file, { throwIfNoEntry: false }));
  if (found?.isDirectory()) throw new Misuse(`--profile ${path} is a folder; name a .cpuprofile file`);
  if (/\.(wasm|wat)$/i.test(path) || (found && found.ino === program?.ino && found.dev === program.dev)) {
    throw new Misuse(`--profile would overwrite ${path}; name a .cpuprofile file`);
  }
  try {
    accessSync(found ? path : dirname(resolve(path)), constants.W_OK);
  } catch (cause) {
    throw new Error(`--profile ${path} cannot be written; check that its folder exists and is yours`, { cause });
  }
}

function summary({ functions, total, truncated }: Profile, path: string): string {
  const share = (fuel: number): string => `${((100 * fuel) / total).toFixed(1)}%`;
  const rows = functions
    .slice(0, LISTED)
    .map((func) => [func.self.toLocaleString('en'), share(func.self), share(func.total), func.name]);
  const lines = [`${total.toLocaleString('en')} fuel. By function: its own, that as a share, and with its callees.`];
  if (rows.length > 0) lines.push(table(rows));
  if (truncated)
    lines.push('Some calls were too deep or too varied to keep their paths, so the last share may be low.');
  return [...lines, `Wrote ${path}`].join('\n');
}

export class RunProfile {
  /** For the run. `run` of WASI makes its own store, which the hook gets before the first instruction. */
  readonly options: { profile: true; callHook(event: unknown, store: Store): void };
  readonly #path: string;
  #recording: Recording | undefined;

  constructor(path: string, input: string) {
    checkWritable(path, input);
    this.#path = path;
    this.options = { profile: true, callHook: (_, store): void => void (this.#recording ??= profile(store)) };
  }

  /** Also after a trap, when it shows where the fuel or the time went. */
  finish(): void {
    const result = this.#recording?.stop();
    if (!result) return;
    writeFileSync(this.#path, JSON.stringify(result.toCpuProfile()));
    report(summary(result, this.#path));
  }
}
