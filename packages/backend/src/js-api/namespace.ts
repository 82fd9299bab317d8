import { BinaryError, validateModule } from '@wasmport/binary';
import type { Namespace, Strategy } from '../backend.ts';
import { CompileError } from './errors.ts';
import { createTrustedNamespace } from './trusted-namespace.ts';

/** The W3C namespace over a strategy. All namespaces share every class but Module and Instance. */
export function createNamespace(strategy: Strategy): Namespace {
  return createTrustedNamespace(strategy, (bytes) => {
    try {
      return validateModule(bytes, { onDecoded: strategy.expect }).module;
    } catch (error) {
      throw error instanceof BinaryError ? new CompileError(error.message, { cause: error }) : error;
    }
  });
}
