import {
  BinaryError,
  plainOpcode,
  validateModule,
  type Features,
  type ValidateOptions,
  type ValidModule,
} from '@wasmport/binary';
import { printable } from '@wasmport/runtime/errors';
import { locateError } from './locate.ts';
import type { Span } from './syntax.ts';
import { TextError } from './text-error.ts';

/** A validation error in the terms of the text, where byte offsets mean nothing. */
export function asTextError(text: string, span: Span | undefined, cause: BinaryError): TextError {
  const { funcIndex, funcName } = cause;
  const reason = cause.reason.replace(/opcode (0x\w\w)(?! 0x)/, (all, byte: string) => {
    const op = plainOpcode(Number(byte));
    return op ? `\`${op.name}\`` : all;
  });
  const func = funcName === undefined ? funcIndex : `\`${funcName}\``;
  const message = printable(funcIndex === undefined ? reason : `${reason} (in function ${func})`);
  return new TextError(message, text, span, { cause });
}

/** Validates the core module that `text` was assembled to. Throws `TextError`, which quotes from `shown`. */
export function validateText(text: string, bytes: Uint8Array, features?: Features, shown: string = text): ValidModule {
  return placingErrors(text, bytes, { features }, shown);
}

/** The same for a module that is only being assembled. What it would cost to run is checked where it is compiled. */
export function validateAssembled(text: string, bytes: Uint8Array): ValidModule {
  return placingErrors(text, bytes, { proportional: false }, text);
}

function placingErrors(text: string, bytes: Uint8Array, options: ValidateOptions, shown: string): ValidModule {
  try {
    return validateModule(bytes, options);
  } catch (error) {
    if (!(error instanceof BinaryError)) throw error;
    throw asTextError(shown, locateError(text, bytes, error), error);
  }
}
