// Every module gets canonical NaNs and fixed relaxed-SIMD results.
import { decodeModule } from '../../../dist/binary/index.js';
import { instrument } from '../../../dist/transform/index.js';
import { rewritingNamespace } from '../wrap-namespace.mjs';

export default (namespace) =>
  rewritingNamespace(
    namespace,
    (bytes) => instrument(decodeModule(bytes), { deterministic: true, deferStart: false }).bytes,
  );
