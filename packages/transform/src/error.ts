/** A valid module that cannot be rewritten, or options that make no sense. The message names the remedy. */
export class TransformError extends Error {
  override name = 'TransformError';
}
