import type { Field } from './fields.ts';
import type { OutgoingBody } from './outgoing-body.ts';

/** A guest's response, as both versions hand it to the host. Its body may still be written. */
export interface Answer {
  status: number;
  fields: readonly Field[];
  body: OutgoingBody | undefined;
}

const WITHOUT_BODY = [204, 205, 304];

/**
 * The Response for a guest's answer to a request. `onCancel` is called if its body is given up before the guest ends it.
 * @throws RangeError for an informational status
 */
export function toResponse(
  { status, fields, body }: Answer,
  { method }: Request,
  onCancel: (reason: unknown) => void,
): Response {
  const isEmpty = method === 'HEAD' || WITHOUT_BODY.includes(status);
  if (isEmpty) body?.discard();
  // A client would wait for the bytes that a response without a body promises.
  const headers = body || isEmpty ? fields : fields.filter(([name]) => !/^content-length$/i.test(name));
  return new Response(isEmpty ? null : body?.toStream(onCancel), { status, headers: headers as [string, string][] });
}
