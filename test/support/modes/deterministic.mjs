// Every module gets canonical NaNs and fixed relaxed-SIMD results.
import { rewrite } from '../rewrite.mjs';
import { rewritingNamespace } from '../wrap-namespace.mjs';

export default (namespace) =>
  rewritingNamespace(namespace, (bytes) => rewrite(bytes, { deterministic: true }, false).bytes);
