/** `node --import wasmport/register app.mjs` lets Node import .wasm and .wat files as the plugins do. */
import module, { type LoadHook, type ResolveHook } from 'node:module';
import { Hooks, type Steps } from './register/steps.ts';
import { isServiceThread, startService } from './register/thread.ts';

const { registerHooks } = module as { registerHooks?(hooks: { resolve: ResolveHook; load: LoadHook }): void };

function run<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next(step.value);
  return step.value;
}

/** These hooks see `require` too, which cannot wait for a module. Its conditions are a set in some versions. */
const isRequire = ({ conditions = [] }: { conditions?: Iterable<string> }): boolean =>
  [...conditions].includes('require');

if (!registerHooks) {
  module.register(new URL('./register/hooks.ts', import.meta.url));
} else if (!isServiceThread) {
  const hooks = new Hooks(startService());
  registerHooks({
    resolve: (specifier, context, next) =>
      isRequire(context) ? next(specifier, context) : run(hooks.resolve(specifier, context, next)),
    load: (url, context, next) => (isRequire(context) ? next(url, context) : run(hooks.load(url, context, next))),
  });
}
