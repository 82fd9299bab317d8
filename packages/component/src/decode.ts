import { type Feature, type Features, Reader } from '@wasmport/binary';
import { Planner } from './decode/planner.ts';
import { Session } from './decode/scope.ts';
import { readComponent } from './decode/sections.ts';
import type { Plan } from './plan.ts';
import type { ComponentType } from './types.ts';

export { componentLimits } from './decode/limits.ts';
export { isComponent } from './header.ts';

export interface DecodedComponent {
  type: ComponentType;
  /** Its core modules, validated, as views of its bytes. The plan refers to them by index. */
  modules: Uint8Array[];
  /** The proposals that its core modules use. */
  features: Set<Feature>;
  plan: Plan;
}

/** Decodes and validates a component. Throws a `BinaryError` if it is malformed, invalid or past a limit. */
export function decodeComponent(bytes: Uint8Array, options: { features?: Features } = {}): DecodedComponent {
  const session = new Session(bytes.length, options.features);
  session.limit('bytes in a component', bytes.length);
  const { type, definitions } = readComponent(new Reader(bytes), session);
  return { type, modules: session.modules, features: session.used, plan: new Planner(session).run(type, definitions) };
}
