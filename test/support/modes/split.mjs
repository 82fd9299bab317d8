// The `js` backend with so low a size limit that nearly every function is split.
import { compilerStrategy } from '../../../dist/backend/compiler/lazy.js';
import { createNamespace } from '../../../dist/backend/js-api/namespace.js';

export default () => createNamespace(compilerStrategy(Number(process.env.SPLIT_AT ?? 64)));
