/** What the host keeps for one instantiated component, outside the guest's own memories. */
import { LimitError } from '@wasmport/runtime/errors';

/** How many handles each thing counts as. One stands for about 100 bytes of the host's heap. */
export const WEIGHTS = {
  handle: 1,
  channelEnd: 2,
  /** JavaScript as the other end of a stream or a future. */
  hostEnd: 12,
  subtask: 20,
  thread: 16,
} as const;

/** How many words of a paused stack, or resources lent to a call, count as one handle. */
export const WORDS_PER_HANDLE = 16;

export class Quota {
  maxHandles = 1_000_000;
  maxLiftBytes: number = 128 << 20;
  private handles = 0;
  private bytes = 0;

  /** Counts more handles, and more bytes that were lifted and are still kept. Negative counts give them back. */
  keep(handles: number, bytes = 0): void {
    if (handles > 0 && this.handles + handles > this.maxHandles) {
      throw new LimitError(
        'HandleLimit',
        `a component holds more than ${this.maxHandles} handles' worth of resources, streams, tasks and threads; raise \`maxHandles\``,
      );
    }
    if (bytes > 0 && this.bytes + bytes > this.maxLiftBytes) {
      this.refuseLifting("a component's error contexts and unfinished calls of the host hold");
    }
    this.handles += handles;
    this.bytes += bytes;
  }

  clear(): void {
    this.handles = this.bytes = 0;
  }

  refuseLifting(subject: string): never {
    throw new LimitError('LiftLimit', `${subject} more than ${this.maxLiftBytes} bytes; raise \`maxLiftBytes\``);
  }
}
