/** Finds the entries of a module's exports and imports in its DWARF. */
import { funcTypeOf, type Names, type WasmModule } from '@wasmport/binary';
import { At, type Dwarf, type Entry, Tag } from '../dwarf.ts';
import type { BoundFunction, Struct, Type } from '../model.ts';
import type { Sources } from '../sources.ts';
import { SignatureReader } from './signatures.ts';
import { attempt, languageOf, resolve, Unreadable } from './types.ts';

export class Inference {
  readonly #module: WasmModule;
  readonly #dwarf: Dwarf;
  readonly #names: Names;
  readonly #sources: Sources;
  readonly #reader: SignatureReader;
  /** Definitions by where their code starts. A symbol's name may differ from the export's, and is not unique. */
  readonly #byAddress = new Map<number, Entry[]>();
  readonly #declarations = new Map<string, Entry>();
  /** How many exports each function has. */
  readonly #aliases = new Map<number, number>();
  #types: Map<string, Entry[]> | undefined;

  constructor(
    module: WasmModule,
    dwarf: Dwarf,
    names: Names,
    sources: Sources,
    options: { declaredStruct(name: string): Struct | undefined; noCallbacks?: string },
  ) {
    this.#module = module;
    this.#dwarf = dwarf;
    this.#names = names;
    this.#sources = sources;
    this.#reader = new SignatureReader({ ...options, named: (name) => this.#readable(name) });
    for (const { kind, index } of module.exports) {
      if (kind !== 'function') continue;
      this.#aliases.set(index, (this.#aliases.get(index) ?? 0) + 1);
      this.#byAddress.set(this.#addressOf(index), []);
    }
    const hasImports = module.imports.some(({ kind }) => kind === 'function');
    const wanted = hasImports ? [At.lowPc, At.external] : [At.lowPc];
    for (const entry of dwarf.units.flatMap((unit) => unit.findWith(Tag.subprogram, ...wanted))) {
      if (entry.stored(At.lowPc) !== undefined) this.#byAddress.get(entry.number(At.lowPc)!)?.push(entry);
      else if (entry.stored(At.declaration)) {
        const name = entry.string(At.linkageName) ?? entry.string(At.name);
        if (name && !this.#declarations.has(name)) this.#declarations.set(name, entry);
      }
    }
  }

  get isRust(): boolean {
    return this.#dwarf.units.some((unit) => languageOf(unit) === 'rust');
  }

  /** Undefined if DWARF does not describe it. */
  exported(name: string, funcIndex: number): BoundFunction | undefined {
    const entries = this.#byAddress.get(this.#addressOf(funcIndex)) ?? [];
    const entry = entries.find((each) => each.string(At.name) === name) ?? entries[0];
    if (!entry) return undefined;
    const own = entry.string(At.name);
    if (own !== name && this.#aliases.get(funcIndex)! > 1 && languageOf(entry.unit) !== 'c') {
      const note = `This is the raw function: the compiler merged it with \`${own}\`, whose code is the same, and dropped its types.`;
      return { name, notes: [note] };
    }
    return this.#describe(entry, name, funcIndex, true);
  }

  /** Only an optimising compiler describes what a unit calls. The name section has the symbol of a renamed import. */
  imported(name: string, funcIndex: number): BoundFunction | undefined {
    const entry = this.#declarations.get(this.#names.funcs.get(funcIndex) ?? name) ?? this.#declarations.get(name);
    return entry && this.#describe(entry, name, funcIndex, false);
  }

  /** A type of the source, for a declaration that names it. */
  named(name: string): Type | Unreadable | undefined {
    const seen = this.#reader.types.seen(name);
    if (seen) return { kind: 'struct', struct: seen };
    const candidates = (this.#types ??= this.#indexTypes()).get(name) ?? [];
    // Zig's names start with their file's, and the standard library has many that a program has too.
    const fileOf = (full: string | undefined): string | undefined => full?.replace(/\.?\w*$/, '');
    const files = new Set([...this.#byAddress.values()].flat().map((entry) => fileOf(entry.string(At.linkageName))));
    const isAmbiguous = new Set(candidates.map((entry) => entry.string(At.name))).size > 1;
    const entry = isAmbiguous ? candidates.find((each) => files.has(fileOf(each.string(At.name)))) : candidates[0];
    return entry && attempt(() => this.#reader.types.value(resolve(entry), name));
  }

  /** By their plain names. Those of the units that have exports come first. */
  #indexTypes(): Map<string, Entry[]> {
    const types = new Map<string, Entry[]>();
    const exporting = [...this.#byAddress.values()].flat().map(({ unit }) => unit);
    for (const unit of new Set([...exporting, ...this.#dwarf.units])) {
      for (const entry of unit.find(
        Tag.typedef,
        Tag.structureType,
        Tag.classType,
        Tag.unionType,
        Tag.enumerationType,
      )) {
        const name = entry.string(At.name)?.replace(/^[\w.]*\./, '');
        if (!name || entry.stored(At.declaration)) continue;
        if (!types.has(name)) types.set(name, []);
        types.get(name)!.push(entry);
      }
    }
    return types;
  }

  #readable(name: string): Type | undefined {
    const type = this.named(name);
    return type instanceof Unreadable ? undefined : type;
  }

  /** DWARF counts from the start of the code section's contents. */
  #addressOf(funcIndex: number): number {
    const { body, offset } = this.#module.funcs[funcIndex];
    return body ? offset - this.#module.sections.find(({ id }) => id === 10)!.offset : -1;
  }

  #describe(entry: Entry, name: string, funcIndex: number, isExport: boolean): BoundFunction {
    const own = entry.string(At.name) ?? name;
    const file = entry.file(At.declFile);
    const prototype = this.#sources.prototypeAt(file, entry.number(At.declLine), own);
    const core = funcTypeOf(this.#module, funcIndex);
    const comment = prototype?.comment ?? this.#sources.headerComment(file, own);
    return { name, comment, ...this.#reader.read(entry, { name, isExport, core, prototype }) };
  }
}
