import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { unzipSync } from 'fflate';
import { afterAll } from 'vitest';
import { tempProject } from '../support/index.ts';

/** Unpacks what a release left, for as long as the tests around the call run. */
export function openRelease(zip) {
  const files = unzipSync(readFileSync(new URL(zip, import.meta.url)));
  const project = tempProject(files, { link: {} });
  afterAll(() => project.dispose());
  return { files, project, library: createRequire(import.meta.url)(project.path('dist/index.js')) };
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}
