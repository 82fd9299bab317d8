// Every call pauses at every pause point.
import { instrumentedNamespace } from '../instrumented-namespace.mjs';

export default (namespace) => instrumentedNamespace(namespace, { suspend: true }, { slice: { fuel: 1 } });
