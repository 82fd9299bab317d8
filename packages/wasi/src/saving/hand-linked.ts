// A Wasi that the host linked by hand is no part of an instance, so a snapshot would lose its open files.
import type { Guest, Part } from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import type { Opened } from '../fs/opened.ts';
import type { Host } from '../parts/system.ts';

/** Refuses to save an instance because of something that it has open. */
export function refuseHandLinked({ origin }: Opened): never {
  throw new UsageError(
    'Unsavable',
    `The guest has ${origin ? JSON.stringify(origin.path) : 'a file'} open through a Wasi that was linked by hand, ` +
      'which a snapshot does not hold. Give the instance the option `wasi` in place of those imports.',
  );
}

/** Has no state, and only objects to saving. */
class HandLinked implements Part {
  readonly name = 'Wasi';
  readonly host: Host;

  constructor(host: Host) {
    this.host = host;
  }

  save(): undefined {
    const [opened] = this.host.system.files.opened.values();
    return opened && refuseHandLinked(opened);
  }

  restore(): () => void {
    return () => {};
  }

  keep(): void {}

  reset(): void {}
}

/** Makes the snapshots of a guest that calls a hand-linked Wasi fail while that has files open. */
export function watchSnapshots({ saving, parts }: Guest, host: Host): void {
  if (!saving || host.isScaffold || parts.some((part) => part instanceof HandLinked && part.host === host)) return;
  parts.push(new HandLinked(host));
}
