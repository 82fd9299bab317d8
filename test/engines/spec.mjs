// Runs inside JavaScriptCore's shell.
import { WebAssembly as interpreter } from 'wasmport/interpreter';
import { WebAssembly as js } from 'wasmport/js';
import { executeScript, parseScript } from '../spec/execute.mjs';

/** Gives `[status, reason]` for each command of a converted script. */
export function runScript(backend, json) {
  const outcomes = [];
  executeScript({ js, interpreter }[backend], parseScript(json), (...outcome) => outcomes.push(outcome));
  return outcomes;
}
