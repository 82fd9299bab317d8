// Every module can pause, but is called plainly: the cost of the code alone.
import { instrumentedNamespace } from '../instrumented-namespace.mjs';

export default (namespace) => instrumentedNamespace(namespace, { suspend: true });
