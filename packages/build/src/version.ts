import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromSources, ownRoot, slash } from './paths.ts';

let fingerprint: string | undefined;

function hashSources(): string {
  const hash = createHash('sha256');
  for (const name of readdirSync(ownRoot).sort()) {
    const folder = join(ownRoot, name, 'src');
    if (!existsSync(folder)) continue;
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map(slash);
    for (const file of files.filter((path) => path.endsWith('.ts')).sort()) {
      hash.update(readFileSync(join(folder, file)));
    }
  }
  return hash.digest('hex');
}

/** A digest of wasmport's own code. Unlike the version number, it also tells two git installs apart. */
export function toolVersion(): string {
  return (fingerprint ??= fromSources ? hashSources() : readFileSync(join(ownRoot, 'fingerprint.txt'), 'utf8'));
}
