/** The WASI that an initialiser gets at build time. */
import { readFileSync, statSync } from 'node:fs';
import type { Wasi } from '@wasmport/wasi';
import type { WasiSettings } from './options.ts';

/**
 * The WASI for an initialiser that runs at build time, whose folders are added to `watchFiles`. So that a build can be
 * repeated, its clock and its randomness are fixed. Its output is kept.
 */
export async function wasiForPreinit(settings: true | WasiSettings, watchFiles: string[]): Promise<Wasi> {
  const [{ manualClock, seededRandom, Wasi, zipDirectory }, { hostDirectory }] = await Promise.all([
    import('@wasmport/wasi'),
    import('@wasmport/wasi/node/index'),
  ]);
  const { preopens = {}, ...rest } = settings === true ? {} : settings;
  const mounts = Object.entries(preopens).map(([path, given]) => {
    if (typeof given !== 'string') return [path, given];
    watchFiles.push(given);
    const isArchive = statSync(given, { throwIfNoEntry: false })?.isFile();
    return [path, isArchive ? zipDirectory(readFileSync(given)) : hostDirectory(given, { readOnly: true })];
  });
  const clock = manualClock({ step: 0.001 });
  const wasi = new Wasi({ ...rest, preopens: Object.fromEntries(mounts), clock, random: seededRandom(0) });
  return Object.assign(wasi, { isScaffold: true });
}
