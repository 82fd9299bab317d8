/** Validating a component, and finding places in its text. */
import { BinaryError, type Features } from '@wasmport/binary';
import { decodeComponent, type DecodedComponent } from '@wasmport/component/decode';
import { assemble } from '@wasmport/wat/assemble';
import { asTextError, validateText } from '@wasmport/wat/check';
import { lists, type Node } from '@wasmport/wat/syntax';
import { firstWhere } from './bisect.ts';

const fieldsOf = (list: Node): Node[] => list.items!.filter((item) => item.items);
const isCoreModule = (field: Node): boolean => field.word === 'core' && field.items![1]?.word === 'module';

/** `(core module (import "name") …)` is an import, where `(import "namespace" "name" …)` is a field of a module. */
const isDefinition = (field: Node): boolean =>
  !fieldsOf(field).some(({ word, items }) => word === 'import' && items!.length === 2);

/** A core module as a text of its own, in which every line and column is where it was. */
function isolate(text: string, field: Node): string {
  const blank = (start: number, end: number): string => text.slice(start, end).replace(/[^\n]/g, ' ');
  const [, keyword] = field.items!;
  // `(export "name")` exports the module itself.
  const exports = fieldsOf(field).filter(({ word, items }) => word === 'export' && items!.length === 2);
  const head = `${blank(0, field.start)}(${blank(field.start + 1, keyword.start)}`;
  return exports.reduce(
    (all, { start, end }) => all.slice(0, start) + blank(start, end) + all.slice(end),
    head + text.slice(keyword.start, field.end),
  );
}

/** The text of each core module that a component defines, in the order of the binary. */
export function coreModuleTexts(text: string): string[] {
  const within = (component: Node): string[] =>
    fieldsOf(component).flatMap((field) => {
      if (field.word === 'component') return isDefinition(field) ? within(field) : [];
      return isCoreModule(field) && isDefinition(field) ? [isolate(text, field)] : [];
    });
  return Array.from(lists(text, 0)).flatMap(within);
}

/** A component's fields use only what stands before them, so the one at fault ends the shortest invalid prefix. */
async function fieldAtFault(text: string, component: Node, closers: string, features?: Features): Promise<Node> {
  async function isInvalidUpTo(end: number): Promise<boolean> {
    const bytes = await assemble(text.slice(0, end) + closers).catch(() => undefined);
    try {
      if (bytes) decodeComponent(bytes, { features });
      return false;
    } catch {
      return true;
    }
  }
  const fields = fieldsOf(component);
  const field = fields[await firstWhere(fields.length, (index) => isInvalidUpTo(fields[index].end))];
  if (!field) return component;
  return field.word === 'component' ? fieldAtFault(text, field, `${closers})`, features) : field;
}

/** Decodes a component. Throws `BinaryError`, or `TextError` if it was assembled from `text`. */
export async function readComponent(bytes: Uint8Array, text?: string, features?: Features): Promise<DecodedComponent> {
  try {
    return decodeComponent(bytes, { features });
  } catch (error) {
    if (!(error instanceof BinaryError) || text === undefined) throw error;
    const [root] = lists(text, 0);
    const field = await fieldAtFault(text, root, ')', features);
    if (isCoreModule(field) && isDefinition(field)) {
      const core = isolate(text, field);
      validateText(core, await assemble(core), features, text);
    }
    throw asTextError(text, { start: field.items![0].start, end: field.end - 1 }, error);
  }
}
