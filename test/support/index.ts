import { describe, it } from 'vitest';

export { root } from '../../scripts/paths.mjs';
export { wat } from './assemble.mjs';
export { launchChromium } from './browser.mjs';
export { findCargo, findChromium, findClang, findFirefox, findNode24, findProgram, findSuite } from './host.mjs';
export { checkoutLinks, tempProject } from './project.mjs';

export const BACKENDS = ['native', 'js', 'interpreter'] as const;

/** What `action` throws. */
export function thrownBy(action: () => unknown): unknown {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

/**
 * A `describe` for tests that need something from outside: `describeWith(findChromium(), 'Chromium')('title', …)`.
 * If it is absent they are skipped with a message, except in CI, where that is a failure.
 */
export function describeWith(found: unknown, what: string): (title: string, body: () => void) => void {
  if (found) return describe;
  return (title) => {
    it(title, ({ skip }) => {
      if (process.env.CI) throw new Error(`${what} was not found, and nothing may be skipped in CI`);
      console.warn(`Skipped "${title}": ${what} was not found`);
      skip();
    });
  };
}
