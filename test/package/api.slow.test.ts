import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../support/index.ts';
import { files, undocumented } from './api.mjs';

it.each(Object.entries(files))('%s shows the API as it is', (path, content) => {
  expect(content(), 'If the change is meant, run `npm run api`').toBe(readFileSync(join(root, path), 'utf8'));
});

it('documents every public name', () => expect(undocumented()).toEqual([]));
