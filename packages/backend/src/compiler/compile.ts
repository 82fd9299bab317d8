import { Walker } from '@wasmport/binary';
import { INT, name } from './expression.ts';
import { enteringAt } from './loop-entry.ts';
import { printPiece } from './print.ts';
import { type ModuleScope, partName } from './scope.ts';
import { SPARE_VARIABLES, split } from './split/split.ts';
import { Step } from './steps.ts';
import { loosen } from './warm-up.ts';
import { tidy } from './tidy.ts';
import { translate } from './translate.ts';
import { type CompilerOptions, Translation } from './translation.ts';

/**
 * In estimated bytes, which are 0.65 to 0.95 real ones; V8's cap is 61,440. Steady time is the same from 30,000 to
 * 60,000, and smaller pieces are cheaper to optimise again when one takes a new path.
 */
export const SPLIT_AT = 36_000;

/** A wasm function as JS. Each text is a function's parameters and body, without `function` or a name. */
export interface CompiledFunction {
  main: string;
  /** What was split from it, to be bound to `partName`s. */
  parts: string[];
  /** Whether `main` may return to the trampoline, and so is the function's `body` and not its `run`. */
  usesTrampoline: boolean;
  /** The outer names that the texts use. */
  names: Set<string>;
}

export interface Variant {
  /** Gives the texts the marks of `marks.ts`, and leaves them otherwise the same. */
  locate?: boolean;
  /**
   * The offset of a `loop` at which to start, with the words of all locals as parameters. The operand stack must be
   * empty there, and the loop outside any legacy `catch`.
   */
  loop?: number;
}

let isLoose = false;

/** Before any real object of these classes is made. */
function loosenClasses(scope: ModuleScope, funcIndex: number, options: CompilerOptions): void {
  isLoose = true;
  loosen(name(''));
  loosen(new Step('block'));
  loosen(new Translation(scope, new Walker(scope.module).startFunction(funcIndex), funcIndex, options));
}

export function compileFunction(
  scope: ModuleScope,
  funcIndex: number,
  options: CompilerOptions,
  { locate = false, loop }: Variant = {},
): CompiledFunction {
  if (!isLoose) loosenClasses(scope, funcIndex, options);
  const walker = new Walker(scope.module).startFunction(funcIndex);
  const translation = new Translation(scope, walker, funcIndex, options);
  translation.startsMidway = Boolean(loop);
  const main = { params: translation.params, steps: translate(translation, locate) };
  if (loop) {
    main.params = walker.locals.flatMap((_, index) => translation.local(index));
    main.steps = enteringAt(main.steps, translation.loops.get(loop)!, translation.newVariable('local', INT));
  }
  const variableCount = tidy(main, translation.variableCount, translation.makesFloats);
  const parts = split(main, variableCount, options.splitAt, (part) => partName(funcIndex, part));
  const names = new Set<string>();
  const { usesTrampoline } = translation;
  if (usesTrampoline) names.add('settle');
  return {
    main: printPiece(main, variableCount + SPARE_VARIABLES, names),
    parts: parts.map((part) => printPiece(part, variableCount + SPARE_VARIABLES, names)),
    usesTrampoline,
    names,
  };
}

/** The `run` of a function whose `body` has the given name. */
export const trampoline = (body: string): string => `(...a)=>settle(${body}(...a))`;
