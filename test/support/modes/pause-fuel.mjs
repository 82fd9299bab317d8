// Every call counts fuel, and pauses at every pause point.
import { instrumentedNamespace } from '../instrumented-namespace.mjs';

export default (namespace) => instrumentedNamespace(namespace, { suspend: true, fuel: true }, { slice: { fuel: 1 } });
