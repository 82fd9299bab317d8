import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { componentLimits } from '../../packages/component/src/decode/limits.ts';
import { proportionalLimits, sizeLimits } from '../../packages/binary/src/index.ts';
import { EXPANSION } from '../../packages/backend/src/compiler/translate.ts';
import { EFFORT } from '../../packages/transform/src/suspend/effort.ts';

it('states every limit in the manual', () => {
  const page = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8');
  const stated = [...page.matchAll(/^\| ([a-z][^|]*?) \| ([\d,]+) \|$/gm)].map(([, name, value]) => [
    name,
    Number(value.replaceAll(',', '')),
  ]);
  expect(stated).toEqual([...Object.entries(sizeLimits), ...Object.entries(componentLimits)]);
  for (const [name, { base, perByte }] of Object.entries(proportionalLimits)) {
    expect(page).toContain(`| ${name} | ${base.toLocaleString('en')} | ${perByte} |`);
  }
  expect(page).toContain(`${EXPANSION.base.toLocaleString('en')} bytes of bytecode, and ${EXPANSION.perByte} more`);
  expect(page).toContain(`${EFFORT.base.toLocaleString('en')} steps, and ${EFFORT.perByte} more`);
});
