// Every module watches a deadline that is far away.
import { instrumentedNamespace } from '../instrumented-namespace.mjs';

export default (namespace) => instrumentedNamespace(namespace, { deadline: true });
