// Gives a request to a guest, through the export of whichever version it has.
import type { ComponentInstance } from '@wasmport/component';
import type { PlannedImage } from '@wasmport/component/image';
import { UsageError } from '@wasmport/runtime/errors';
import type { Answer } from '../http/response.ts';
import type { Host } from '../parts/system.ts';

/** One request and the guest that serves it. */
export interface Visit {
  readonly instance: ComponentInstance;
  readonly host: Host;
  readonly request: Request;
  readonly signal: AbortSignal;
  /** Takes the response, or the error that the guest gave in its place. It does not throw. */
  deliver(answer: Answer | Error): void;
}

/** Resolves when the guest has done all that it will for the request. */
export type Entry = (visit: Visit) => Promise<void>;

async function entry2(name: string): Promise<Entry> {
  const { incomingCall } = await import('../http/preview2.ts');
  return async ({ instance, host, request, signal, deliver }) => {
    await instance.getAsyncFunc('handle', name)!(...incomingCall(host, request, deliver)).toJob({ signal });
  };
}

async function entry3(name: string): Promise<Entry> {
  const { GuestRequest } = await import('../http/preview3.ts');
  return async ({ instance, host, request, deliver }) => {
    const response = await instance.getFunc('handle', name)!(GuestRequest.from(host, request));
    await (response as { deliver(to: Visit['deliver']): Promise<void> }).deliver(deliver);
    await instance.whenQuiet();
  };
}

/** @throws UsageError if the component serves no HTTP */
export function entryOf({ plan }: PlannedImage): Promise<Entry> {
  const names = plan.exports.map(({ name }) => name);
  const modern = names.find((name) => name.startsWith('wasi:http/handler@0.3.'));
  if (modern) return entry3(modern);
  const older = names.find((name) => name.startsWith('wasi:http/incoming-handler@0.2.'));
  if (older) return entry2(older);
  throw new UsageError(
    'NotAHandler',
    'the component exports neither wasi:http/incoming-handler@0.2 nor wasi:http/handler@0.3. ' +
      'Build it for the world wasi:http/proxy or wasi:http/service, or if it is a command, pass it to run().',
  );
}
