import { explain, readRefusal } from './explain.ts';
import { repair } from './repair.ts';
import { TextError } from './text-error.ts';
import { ToolError, withTools } from './tools.ts';

async function attempt(text: string): Promise<Uint8Array<ArrayBuffer> | ToolError> {
  return withTools((tools) => {
    try {
      return tools.call('parse', ...tools.lower(text));
    } catch (cause) {
      if (cause instanceof ToolError) return cause;
      const hint = 'It is too large or too deeply nested. Assemble it with wasm-tools, and use the .wasm.';
      throw new TextError('the text parser ran out of memory or stack', text, undefined, { hint, cause });
    }
  });
}

/** Assembles a module or a component from normalized text, without validating it. Throws `TextError`. */
export async function assemble(text: string): Promise<Uint8Array<ArrayBuffer>> {
  const first = await attempt(text);
  if (!(first instanceof ToolError)) return first;

  const repaired = repair(text);
  if (!repaired) throw explain(text, readRefusal(first.message, text));
  const second = await attempt(repaired.text);
  if (!(second instanceof ToolError)) return second;
  const refusal = readRefusal(second.message, repaired.text);
  throw explain(text, { ...refusal, offset: repaired.originalOffset(refusal.offset) });
}
