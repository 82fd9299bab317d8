import { UsageError } from '@wasmport/runtime/errors';
import type { Quota } from './abi/quota.ts';

/** What only components take when they are instantiated. */
export interface ComponentOptions {
  /** The most that one call may copy out of a guest's memory in strings and lists. The default is 128 MiB. */
  maxLiftBytes?: number;
  /** The most resources, streams, tasks and threads that an instance may hold, by weight. The default is 1,000,000. */
  maxHandles?: number;
}

export const COMPONENT_OPTIONS = ['maxLiftBytes', 'maxHandles'] as const;

export function applyOptions(quota: Quota, options: ComponentOptions): void {
  for (const name of COMPONENT_OPTIONS) {
    const { [name]: value = quota[name] } = options;
    if (!(typeof value === 'number' && value >= 0)) {
      throw new UsageError('InvalidOption', `\`${name}\` is a number of 0 or more`);
    }
    quota[name] = value;
  }
}
