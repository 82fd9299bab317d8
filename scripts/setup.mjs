// Installs the workspace with the pinned pnpm if that is needed, so that a fresh clone needs only Node and npm.
// With --build-only, it is enough that the build's own tools are there: npm brings those to a git install.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, root } from './paths.mjs';

const installedLockfile = join(root, 'node_modules/.pnpm/lock.yaml');

/** @returns {boolean} */
function isInstalled() {
  if (existsSync(installedLockfile)) {
    const text = (/** @type {string} */ file) => readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
    return text(installedLockfile) === text(join(root, 'pnpm-lock.yaml'));
  }
  const names = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  return process.argv.includes('--build-only') && names.every((name) => existsSync(join(root, 'node_modules', name)));
}

if (!isInstalled()) {
  console.error(`Installing dependencies with ${manifest.packageManager}`);
  const install = [
    'install',
    '--frozen-lockfile',
    '--ignore-scripts',
    '--prod=false',
    '--config.confirmModulesPurge=false',
  ];
  const command = ['npm', 'exec', '--yes', `--package=${manifest.packageManager}`, '--', 'pnpm', ...install];
  // Output goes to stderr, since `npm pack --json` owns stdout; `npm pack --dry-run` must not reach the install.
  const env = { ...process.env, npm_config_dry_run: 'false', npm_config_json: 'false' };
  const { status } = spawnSync(command.join(' '), { cwd: root, env, shell: true, stdio: ['ignore', 2, 2] });
  process.exitCode = status ?? 1;
}
