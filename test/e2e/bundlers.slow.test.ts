import { testBundler } from './bundler-cases.ts';
import { DRIVERS } from './bundlers.ts';

for (const name of Object.keys(DRIVERS)) if (name !== 'esbuild' && name !== 'Rollup') testBundler(name);
