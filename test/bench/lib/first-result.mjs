// Prints the CPU time from a module's bytes to its first result, in a process that has compiled nothing yet.
import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { Wasi } from 'wasmport/wasi';
import { instantiate } from 'wasmport';
import { glueImports, interpreters } from './interpreters.mjs';

const [name, file, infoFile] = process.argv.slice(2);
const bytes = readFileSync(file);
const info = JSON.parse(readFileSync(infoFile, 'utf8'));
const asset = { [Symbol.for('wasmport.image')]: { version: 1, ...info, bytes: () => bytes } };
const imports = { ...glueImports(info.imports), ...new Wasi().imports };

const before = process.cpuUsage();
const { exports } = await instantiate(asset, imports, { backend: 'native' });
exports._initialize?.();
exports['wizer-initialize']?.();
const result = interpreters[name].firstResult(exports);
const { user, system } = process.cpuUsage(before);
assert.strictEqual(result, interpreters[name].expected);
console.log((user + system) / 1000);
process.exit();
