import { isAbsolute, relative, sep } from 'node:path';
import { printable, printableLines } from '@wasmport/runtime/errors';
import { codeFrame, formatProblem, type Place } from '@wasmport/wat/text-error';

/** A fault in a user's file, as data that each bundler shows in its own way. */
export interface Diagnostic extends Partial<Place> {
  /** Absolute. */
  file: string;
  /** What is wrong, without the place. */
  message: string;
  /** What to do about it. */
  hint?: string;
  /** The line with the place underlined; `BuildError` draws it. */
  frame?: string;
  /** Other files, a change to which may mend the fault. */
  watchFiles?: string[];
}

/** A path as messages and generated code show it: from the root, and with forward slashes. */
export function displayPath(file: string, root: string): string {
  return (isAbsolute(file) ? relative(root, file) : file).replaceAll(sep, '/');
}

/** Fails a build. Its `message` is the whole diagnostic, ready to print. */
export class BuildError extends Error {
  override readonly name = 'BuildError';
  readonly diagnostic: Diagnostic;

  /** A plugin's joined file and the modules that it loads later each have a copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'BuildError' && 'diagnostic' in value;
  }

  constructor(diagnostic: Diagnostic, root: string = process.cwd(), options?: ErrorOptions) {
    const { file, message, hint, line, column = 1, length = 1, lineText } = diagnostic;
    const place = line === undefined || lineText === undefined ? undefined : { line, column, length, lineText };
    super(formatProblem(displayPath(file, root), message, place, hint), options);
    // Bundlers print these fields as they are.
    this.diagnostic = {
      ...diagnostic,
      message: printableLines(message),
      hint: hint && printableLines(hint),
      lineText: lineText && printable(lineText),
      frame: place && codeFrame(place),
    };
  }
}
