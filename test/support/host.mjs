// Finds what the tests need from outside the checkout. Each function gives undefined if the thing is absent.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join, resolve } from 'node:path';
import { root } from '../../scripts/paths.mjs';

/** The folder of a conformance suite, such as `core` or `component`: under $WASMPORT_SUITES or ../shared/suites. */
export function findSuite(name) {
  const folder = resolve(root, process.env.WASMPORT_SUITES ?? '../shared/suites', name);
  return existsSync(folder) ? folder : undefined;
}

/** The first of the named programs that is on the PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Chromium or Chrome: $CHROMIUM, or the one on the PATH. */
export function findChromium() {
  return process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
}

/** A Node whose own engine has Wasm 3.0: this one if it is new enough, or else $NODE24. */
export function findNode24() {
  return parseInt(process.versions.node) >= 24 ? process.execPath : process.env.NODE24;
}

/** Firefox: $FIREFOX, or the one on the PATH. */
export function findFirefox() {
  return process.env.FIREFOX ?? findProgram('firefox-esr', 'firefox');
}

/** The path that a program prints for these arguments, if the program is on the PATH and that path exists. */
function printedPath(name, ...args) {
  const path = spawnSync(name, args, { encoding: 'utf8' }).stdout?.trim();
  return path && isAbsolute(path) && existsSync(path) ? path : undefined;
}

/** The clang on the PATH, if it has a libc for WebAssembly. */
export function findClang() {
  const libc = printedPath('clang', '--target=wasm32-wasi', '-print-file-name=libc.a');
  return libc?.includes('wasm32') ? findProgram('clang') : undefined;
}

/** The cargo on the PATH, if its Rust has the target wasm32-unknown-unknown. */
export function findCargo() {
  return printedPath('rustc', '--print=target-libdir', '--target=wasm32-unknown-unknown') && findProgram('cargo');
}
