import { BinaryError, type CustomSection, Reader, Writer } from '@wasmport/binary';

/** Sections that hold code offsets. Source locations come from the author's module, through the place map. */
const ABOUT_OFFSETS = /^(\.debug_|reloc\.|metadata\.code\.|(linking|sourceMappingURL|external_debug_info)$)/;

const Subsection = { functions: 1, locals: 2, labels: 3, globals: 7 } as const;

interface Renumbering {
  funcIndex(index: number): number;
  globalIndex(index: number): number;
}

function renumberNames(bytes: Uint8Array, indices: Renumbering): Uint8Array {
  const writer = new Writer(bytes.length + 64);
  const copyMap = (part: Reader, renumber: (index: number) => number, copyValue: () => void): void => {
    const count = part.count();
    writer.u32(count);
    for (let i = 0; i < count; i++) {
      writer.u32(renumber(part.u32()));
      copyValue();
    }
  };
  let whole = 0;
  try {
    for (const reader = new Reader(bytes); !reader.atEnd; whole = writer.length) {
      const id = reader.byte();
      const contents = reader.take(reader.u32());
      const part = new Reader(contents);
      const copyName = (): void => void writer.sized(part.take(part.u32()));
      const copyNames = (): void => copyMap(part, (index) => index, copyName);
      if (id === Subsection.labels) continue;
      writer.byte(id).nested(() => {
        if (id === Subsection.functions) copyMap(part, (index) => indices.funcIndex(index), copyName);
        else if (id === Subsection.locals) copyMap(part, (index) => indices.funcIndex(index), copyNames);
        else if (id === Subsection.globals) copyMap(part, (index) => indices.globalIndex(index), copyName);
        else writer.bytes(contents);
      });
    }
  } catch (error) {
    // Damaged names never make a module invalid: keep the subsections before the damage.
    if (!(error instanceof BinaryError)) throw error;
  }
  return writer.finish().subarray(0, whole);
}

/** The custom sections that stay true after a rewrite. */
export function carrySections(sections: readonly CustomSection[], indices: Renumbering): CustomSection[] {
  return sections
    .filter(({ name }) => !ABOUT_OFFSETS.test(name))
    .map((section) =>
      section.name === 'name' ? { name: 'name', bytes: renumberNames(section.bytes, indices) } : section,
    );
}
