import { type AnyType, childrenOf } from '../decode/traverse.ts';
import type * as parts from '../parts.ts';
import type { Plan } from '../plan.ts';

type Installer = keyof typeof parts;

const INSTALLERS: [kinds: RegExp, Installer][] = [
  [/^(list|map)$/, 'installLists'],
  [/^(variant|enum|option|result|flags)$/, 'installVariants'],
  [/^resource/, 'installResources'],
];

/** The functions of `parts.ts` that must run before a plan that is not concurrent. */
export function installersOf(plan: Plan): Installer[] {
  const types = new Set<AnyType>(plan.steps.flatMap((step) => ('type' in step && step.type) || []));
  for (const type of types) for (const child of childrenOf(type)) types.add(child);
  const words = [...new Set([...plan.steps.map((step) => step.op), ...[...types].map((type) => type.kind)])];
  const needed = INSTALLERS.filter(([kinds]) => words.some((word) => kinds.test(word))).map(([, name]) => name);
  const callsGuest = plan.steps.some((step) => step.op === 'lower' && step.func >= plan.firstStep);
  return callsGuest ? [...needed, 'installTranscoding'] : needed;
}
