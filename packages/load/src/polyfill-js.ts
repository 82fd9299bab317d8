/** The entry of the file that the `polyfill` option has a page or a worker fetch, if it has eval and no WebAssembly. */
import { install } from '@wasmport/backend/choice/install';
import { namespace } from './fallback-tiered.ts';

install(namespace());
