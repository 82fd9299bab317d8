/**
 * Runs a plugin's joined script, and keeps V8's bytecode for it from one build to the next. Compiling the script is half
 * of what a warm build adds. Node's own compile cache came with Node 22, and can be turned on only for a whole process.
 */
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runInThisContext, Script } from 'node:vm';
import { defaultCacheDir, quickDigest, readEntry, writeEntry } from '@wasmport/build/cache';

/** Gives the value of the script at `url`. */
export function runCached(url: URL): unknown {
  const source = readFileSync(url);
  // Some test runners load modules into a realm of their own, whose classes the script must share.
  // oxlint-disable-next-line no-eval
  if (runInThisContext('Object') !== Object) return (0, eval)(source.toString());

  const filename = fileURLToPath(url);
  const images = defaultCacheDir(process.cwd());
  // Not among the images, which may be shared between machines.
  const folder = `${images}-bytecode`;
  const key = quickDigest(`${process.version} ${filename}`);
  // V8 checks its own version and flags, but of the source only the length.
  const version = quickDigest(source);
  const stored = readEntry<string>(folder, key);
  const cachedData = stored?.data === version ? stored.blobs.code : undefined;
  const script = new Script(source.toString(), { filename, cachedData });

  function store(): void {
    // With `cacheDir` off or elsewhere, nothing is written here.
    if (!existsSync(images)) return;
    try {
      writeEntry(folder, key, { data: version, blobs: { code: script.createCachedData() } });
    } catch {
      // The next build compiles the script again.
    }
  }

  // By then the bytecode includes the functions that the build has called.
  if (!cachedData || script.cachedDataRejected) process.once('exit', store);
  return script.runInThisContext();
}
