import { configDefaults, defineConfig } from 'vitest/config';
import { entries } from './scripts/paths.mjs';

export default defineConfig({
  // Tests see the public entries as source. A worker or a spawned process uses dist.
  resolve: {
    alias: entries.map(({ specifier, source }) => ({ find: new RegExp(`^${specifier}$`), replacement: source })),
  },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    exclude: [...configDefaults.exclude, ...(process.env.CI || process.env.SLOW ? [] : ['**/*.slow.test.ts'])],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
