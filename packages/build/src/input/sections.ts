import { isComponent, Reader, Writer } from '@wasmport/binary';

const HEADER_SIZE = 8;
const CORE_MODULE_SECTION = 1;
const COMPONENT_SECTION = 4;

export interface SectionEdits {
  /** Whether to drop the custom section of this name. */
  drop?(name: string): boolean;
  /** What stands in for a core module inside a component. */
  replace?(module: Uint8Array): Uint8Array;
}

/** Edits a valid module or component at every depth, and copies the rest. Gives `bytes` itself if nothing changes. */
export function editSections(bytes: Uint8Array, edits: SectionEdits): Uint8Array {
  const parts: Uint8Array[] = [bytes.subarray(0, HEADER_SIZE)];
  let isChanged = false;
  const reader = new Reader(bytes);
  for (reader.position = HEADER_SIZE; !reader.atEnd;) {
    const start = reader.position;
    const id = reader.byte();
    const contents = reader.sized();
    let edited: Uint8Array | undefined = contents;
    if (id === 0 && edits.drop?.(new Reader(contents).name())) edited = undefined;
    else if (isComponent(bytes) && id === COMPONENT_SECTION) edited = editSections(contents, edits);
    else if (isComponent(bytes) && id === CORE_MODULE_SECTION)
      edited = edits.replace?.(contents) ?? editSections(contents, edits);

    isChanged ||= edited !== contents;
    if (edited === contents) parts.push(bytes.subarray(start, reader.position));
    else if (edited) parts.push(new Writer().byte(id).u32(edited.length).finish(), edited);
  }
  return isChanged ? parts.reduce((writer, part) => writer.bytes(part), new Writer(bytes.length)).finish() : bytes;
}
