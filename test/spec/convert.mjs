// Converts .wast files, and keeps the results under node_modules/.cache.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { manifest, root } from '../../scripts/paths.mjs';

// Three modules, so that an engine without memory64 or threads still gets the first.
const SPECTEST = [
  `(module (func (export "print"))
    ${['i32', 'i64', 'f32', 'f64', 'i32_f32', 'f64_f64'].map((t) => `(func (export "print_${t}") (param ${t.replace('_', ' ')}))`).join(' ')}
    ${['i32', 'i64', 'f32', 'f64'].map((t) => `(global (export "global_${t}") ${t} (${t}.const ${t[0] === 'i' ? 666 : 666.6}))`).join(' ')}
    (table (export "table") 10 20 funcref) (memory (export "memory") 1 2))`,
  '(module (table (export "table64") i64 10 20 funcref))',
  '(module (memory (export "shared_memory") 1 2 shared))',
];

const folder = join(root, 'node_modules/.cache/wasmport-spec');
const sources = ['convert.mjs', 'script.mjs', 'sexpr.mjs', 'values.mjs', '../support/assemble.mjs'];
const converter = createHash('sha256');
for (const file of sources) converter.update(fs.readFileSync(new URL(file, import.meta.url)));
for (const name of ['@bytecodealliance/jco-transpile', 'wabt']) converter.update(manifest.devDependencies[name]);

function toJson(_key, value) {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  return typeof value === 'bigint' ? String(value) : value;
}

/** Gives the path of a file that holds the script in the form that `parseScript` reads. */
export async function convertFile(file) {
  const text = fs.readFileSync(file, 'utf8');
  const converted = join(folder, `${converter.copy().update(text).digest('hex').slice(0, 32)}.json`);
  if (fs.existsSync(converted)) return converted;

  const [{ convertScript }, { wat }] = await Promise.all([import('./script.mjs'), import('../support/assemble.mjs')]);
  const script = { commands: await convertScript(text), spectest: await Promise.all(SPECTEST.map(wat)) };
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(`${converted}.${process.pid}`, JSON.stringify(script, toJson));
  fs.renameSync(`${converted}.${process.pid}`, converted);
  return converted;
}
