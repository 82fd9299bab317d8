import { createRequire } from 'node:module';
import type JsTokens from 'js-tokens';

// An `import` of CommonJS has Node start a lexer of its own, which takes longer than a warm build may.
export const jsTokens: typeof JsTokens = createRequire(import.meta.url)('js-tokens');
