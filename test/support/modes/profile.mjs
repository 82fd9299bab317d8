// Every module reports its calls to the profiler.
import { instrumentedNamespace } from '../instrumented-namespace.mjs';

export default (namespace) => instrumentedNamespace(namespace, { fuel: true, profile: true });
