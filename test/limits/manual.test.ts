import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { componentLimits } from '../../packages/component/src/decode/limits.ts';
import { sizeLimits } from '../../packages/binary/src/index.ts';

it('states every limit in the manual', () => {
  const page = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8');
  const stated = [...page.matchAll(/^\| ([a-z].*?) \| ([\d,]+) \|$/gm)].map(([, name, value]) => [
    name,
    Number(value.replaceAll(',', '')),
  ]);
  expect(stated).toEqual([...Object.entries(sizeLimits), ...Object.entries(componentLimits)]);
});
