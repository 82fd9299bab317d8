/** The hooks for a Node without `registerHooks`, which runs them on a thread of their own. */
import { AsyncLocalStorage } from 'node:async_hooks';
import type { LoadHook, ResolveHook } from 'node:module';
import { service } from './service.ts';
import { Hooks, type Steps } from './steps.ts';

/** What the build itself imports comes through these hooks too, and must not wait for the build. */
const building = new AsyncLocalStorage<true>();

const hooks = new Hooks({
  ...service,
  generate: (url) => building.run(true, service.generate, url),
  adapt: (file, code) => building.run(true, service.adapt, file, code),
});

async function run<Result>(steps: Steps<Result>): Promise<Result> {
  let step = steps.next();
  while (!step.done) {
    step = await Promise.resolve(step.value).then(
      (value) => steps.next(value),
      (error) => steps.throw(error),
    );
  }
  return step.value;
}

export const resolve: ResolveHook = (...args) => run(hooks.resolve(...args));

export const load: LoadHook = (url, context, next) =>
  building.getStore() ? next(url, context) : run(hooks.load(url, context, next));
