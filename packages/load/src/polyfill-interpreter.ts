/** The entry of the file that the `polyfill` option has a page or a worker fetch, if it lacks eval too. */
import { install } from '@wasmport/backend/choice/install';
import { namespace } from './fallback-interpreter.ts';

install(namespace());
