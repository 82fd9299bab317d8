import { findChromium } from './host.mjs';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/**
 * Starts a headless Chromium, which the caller closes.
 * @param {string[]} args more flags, such as `--js-flags=--jitless`
 * @returns {Promise<import('playwright-core').Browser>}
 */
export async function launchChromium(args = []) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('Chromium was not found: put it on the PATH, or set CHROMIUM');
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: [...QUIET, ...args] });
}
