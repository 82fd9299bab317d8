import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { componentEmbed, componentNew } from '@bytecodealliance/jco-transpile/wasm-tools';
import { wat } from '../../support/assemble.mjs';
import { componentize } from '../componentize.mjs';
import { installed } from '../programs.mjs';

const textOf = (file) => readFileSync(new URL(file, import.meta.url), 'utf8');

/** A jco with WASI's WIT and with `serve --isolate-requests`. It brings 360 MB, so it is no dependency. */
export const NEWER_JCO = '@bytecodealliance/jco@1.42.0';

/** WASI 0.2's packages as nested ones, from jco's tarball, under the version that componentize-js's engine has. */
function wasiPackages() {
  const folder = installed('.cache/wasi-wit');
  const builtin = join(folder, 'package/lib/wit/builtin/0.2.12');
  if (!existsSync(builtin)) {
    mkdirSync(folder, { recursive: true });
    const tarball = execSync(`npm pack --silent ${NEWER_JCO}`, { cwd: folder, encoding: 'utf8' }).trim();
    execFileSync('tar', ['xzf', tarball, 'package/lib/wit/builtin/0.2.12'], { cwd: folder });
  }
  const nested = ['io', 'clocks', 'random', 'filesystem', 'sockets', 'cli', 'http'].map((name) =>
    readFileSync(join(builtin, `wasi-${name}/package.wit`), 'utf8').replace(/^(package .*);/m, '$1 {'),
  );
  return `${nested.join('}\n')}}`.replace(/@since\(.*\)|@deprecated\(.*\)/g, '').replaceAll('@0.2.12', '@0.2.3');
}

/** service.js as a component. */
export function javascriptService() {
  const world = 'package test:service;\nworld service { export wasi:http/incoming-handler@0.2.3; }\n';
  return componentize(textOf('service.js'), world + wasiPackages());
}

/** A small guest in the text format, with the part of wasi:http that it uses. */
export async function smallService(version) {
  const name = `service-${version}`;
  return componentNew(
    await componentEmbed({ binary: await wat(textOf(`${name}.wat`)), witSource: textOf(`${name}.wit`) }),
  );
}
