/** The custom section in which the AssemblyScript preset leaves the signatures that its compiler knew. */
import type { WasmModule } from '@wasmport/binary';
import { BindingsError } from './model.ts';

export const SIGNATURE_SECTION = 'wasmport.signatures';

/** The section is a JSON list of these. */
export interface EmbeddedFunction {
  /** As in the `bindings` option. */
  key: string;
  signature?: string;
  comment?: string;
  notes: string[];
}

export interface Embedded {
  declarations: Record<string, string>;
  docs: Map<string, Pick<EmbeddedFunction, 'comment' | 'notes'>>;
}

function isEntry(value: unknown): value is EmbeddedFunction {
  const { key, signature = '', comment = '', notes } = Object(value) as Partial<EmbeddedFunction>;
  return Array.isArray(notes) && [key, signature, comment, ...notes].every((text) => typeof text === 'string');
}

export function readEmbedded({ customSections, exports, imports }: WasmModule): Embedded | undefined {
  const section = customSections.find(({ name }) => name === SIGNATURE_SECTION);
  if (!section) return undefined;
  let list: unknown;
  try {
    list = JSON.parse(new TextDecoder().decode(section.bytes));
  } catch {
    // Refused below.
  }
  if (!Array.isArray(list) || !list.every(isEntry))
    throw new BindingsError(`its section "${SIGNATURE_SECTION}" is damaged`, 'Compile it again.');
  // The optimiser runs after the section is written, and drops the imports that nothing calls.
  const keys = new Set([...exports.map(({ name }) => name), ...imports.map(({ module, name }) => `${module}.${name}`)]);
  const entries = list.filter(({ key }) => keys.has(key));
  return {
    declarations: Object.fromEntries(entries.flatMap(({ key, signature }) => (signature ? [[key, signature]] : []))),
    docs: new Map(entries.map(({ key, comment, notes }) => [key, { comment, notes }])),
  };
}
