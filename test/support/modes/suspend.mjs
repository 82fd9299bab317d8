// Every call runs in the slices that awaiting it would give it.
import { instrumentedNamespace } from '../instrumented-namespace.mjs';

export default (namespace) => instrumentedNamespace(namespace, { suspend: true }, { slice: { ms: 5 } });
