import type { Instance } from '../api/instance.ts';
import type { StoreState } from '../api/state.ts';
import type { Program } from '../loading/program.ts';
import { checkImports, explained } from './check-imports.ts';
import { createInstance } from './create.ts';
import { hasReactors, withReactors } from './reactor.ts';

/** Makes an instance from what a linker found for its imports, which are checked unless they `areChecked`. */
export function launchLinked(
  store: StoreState,
  program: Program,
  found: readonly unknown[],
  mayWait?: boolean,
  areChecked?: boolean,
): Instance | PromiseLike<Instance> {
  const launch = (values: readonly unknown[]): Instance | PromiseLike<Instance> => {
    if (!areChecked) checkImports(program, values);
    return explained(program, values, () => createInstance(store, program, values, mayWait));
  };
  const values = areChecked || !hasReactors(found) ? found : withReactors(found, store, mayWait);
  return values instanceof Promise ? values.then(launch) : launch(values);
}
