// Every call pauses after each 10,000 instructions or so, which is thousands of times in a corpus workload.
import { instrumentedNamespace } from '../instrumented-namespace.mjs';

export default (namespace) => instrumentedNamespace(namespace, { suspend: true }, { slice: { fuel: 10_000 } });
