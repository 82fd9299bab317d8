// Every module is decoded and encoded again, which tests the encoder.
import { decodeModule, encodeModule } from '../../../dist/binary/index.js';
import { rewritingNamespace } from '../wrap-namespace.mjs';

export default (namespace) => rewritingNamespace(namespace, (bytes) => encodeModule(decodeModule(bytes)));
