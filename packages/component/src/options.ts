import { UsageError } from '@wasmport/runtime/errors';
import { isObject } from './abi/codec.ts';
import type { ResourceHooks } from './abi/resources.ts';

/** What only components take when they are instantiated. */
export interface ComponentOptions {
  /** The most that one call may copy out of a guest's memory in strings and lists. The default is 128 MiB. */
  maxLiftBytes?: number;
  /** The most resources, streams, tasks and threads that an instance may hold, by weight. The default is 1,000,000. */
  maxHandles?: number;
  /** How snapshots save and restore the host's resources, by the name that the component has for each class. */
  resources?: Readonly<Record<string, ResourceHooks>>;
}

export const COMPONENT_OPTIONS: readonly string[] = ['maxLiftBytes', 'maxHandles', 'resources'];

/** The options that an engine and a store take. */
export const withoutComponentOptions = <Options extends object>(options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([name]) => !COMPONENT_OPTIONS.includes(name))) as Options;

export function checkComponentOptions(options: ComponentOptions): void {
  for (const name of ['maxLiftBytes', 'maxHandles'] as const) {
    const { [name]: value = 0 } = options;
    if (!(typeof value === 'number' && value >= 0)) {
      throw new UsageError('InvalidOption', `\`${name}\` is a number of 0 or more`);
    }
  }
  const { resources = {} } = options;
  const isSound = (hooks: ResourceHooks): boolean =>
    typeof hooks?.save === 'function' && typeof hooks.restore === 'function';
  if (!isObject(resources) || !Object.values(resources).every(isSound)) {
    throw new UsageError('InvalidOption', '`resources` has `{ save, restore }` under the name of each class');
  }
}
