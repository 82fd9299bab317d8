/** The real hosts and packages that tools/package.json lists: `npm install --prefix test/hosts/tools`. */
import { execFile } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { checkoutLinks, describeWith, tempProject } from '../support/index.ts';

const modules = resolve(import.meta.dirname, process.env.WASMPORT_HOSTS ?? 'tools', 'node_modules');

export const hasTools = existsSync(modules);
export const withTools = describeWith(hasTools, 'test/hosts/tools/node_modules');

/** No host may report, or look for updates. */
const QUIET = {
  DO_NOT_TRACK: '1',
  DENO_NO_UPDATE_CHECK: '1',
  WRANGLER_SEND_METRICS: 'false',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  NO_COLOR: '1',
};

/** A project that lasts for the test, with these packages linked in. */
export function hostApp(files, packages = []) {
  const links = Object.fromEntries(packages.map((name) => [name, join(modules, name)]));
  const project = tempProject(files, { link: { ...checkoutLinks(), ...links } });
  onTestFinished(project.dispose);
  return { ...project, warnings: [] };
}

/** Runs a program, or the tool of that name. Gives what it printed after `RESULT`, as JSON. */
export async function resultFrom(program, args, cwd) {
  const file = existsSync(join(modules, '.bin', program)) ? join(modules, '.bin', program) : program;
  const options = { cwd, env: { ...process.env, ...QUIET }, maxBuffer: 1 << 24, timeout: 110_000 };
  const { stdout, stderr } = await promisify(execFile)(file, args, options);
  const found = /RESULT (.*)/.exec(stdout + stderr);
  if (!found) throw new Error(`${program} gave no result:\n${stdout}${stderr}`);
  return JSON.parse(found[1]);
}

/** Runs the `test` handler of a built folder in workerd, which opens no socket for that, and can reach only itself. */
export function inWorkerd(project, date = '2026-06-01', folder = 'dist') {
  const files = readdirSync(project.path(folder), { recursive: true }).filter((file) => /\.(js|wasm)$/.test(file));
  const list = ['main.js', ...files.filter((file) => file !== 'main.js')].map(
    (file) => `(name = "${file}", ${file.endsWith('.wasm') ? 'wasm' : 'esModule'} = embed "${file}")`,
  );
  project.write(
    `${folder}/config.capnp`,
    `using Workerd = import "/workerd/workerd.capnp";
     const config :Workerd.Config = (services = [
       (name = "app", worker = (compatibilityDate = "${date}", globalOutbound = "app", modules = [${list}]))]);`,
  );
  return resultFrom('workerd', ['test', 'config.capnp'], project.path(folder));
}
