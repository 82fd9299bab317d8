// The process in which scripts run. It reads the path of a converted script from each line of its input, and writes
// each outcome at once to descriptor 3, so that a crash or a hang is placed at its command.
import { readFileSync, writeSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { loadNamespace } from '../support/namespace.mjs';
import { executeScript, parseScript } from './execute.mjs';

const subject = JSON.parse(process.argv[2]);
const send = (...fields) => writeSync(3, `${JSON.stringify(fields)}\n`);

const ours = ['js', 'interpreter'].includes(subject.backend);
// A software backend must not lean on the host's engine.
if (ours) delete globalThis.WebAssembly;
const namespace = await loadNamespace(subject);
send('ready');

for await (const path of createInterface({ input: process.stdin })) {
  executeScript(namespace, parseScript(readFileSync(path, 'utf8')), send, { ours });
  send('ready');
}
