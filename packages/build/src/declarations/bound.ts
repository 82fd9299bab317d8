/** The types of a core module that has bindings. */
import type { WasmModule } from '@wasmport/binary';
import type { Bound, DescribedFunction, Tool } from '@wasmport/bindings';
import {
  arrayName,
  type Enum,
  inputsOf,
  outputsOf,
  SCALAR_SIZES,
  type Signature,
  type Struct,
  type Type,
  visitTypes,
} from '@wasmport/bindings/model';
import { CALLBACKS } from '@wasmport/bindings/run/plan';
import { describeCore, type ImportOverride } from './core.ts';
import { type ExportMember, type ModuleTypes, printDoc, printMember } from './model.ts';
import { block, key, quote, Scope } from './syntax.ts';

/** JavaScript gives the value, so more forms of it will do; or it gets the value. */
type Flow = 'given' | 'got';

const POINTER = `${printDoc("An address in the module's memory, of a value of this type. 0 is null.")}export type Pointer<Target extends string = any> = number & { readonly '~pointsTo': Target };`;

const ANY_POINTER = 'Pointer | 0 | null';

function structObjectType(hasAllocator: boolean): string {
  const members: [doc: string, member: string][] = [
    ['Its size in bytes.', 'readonly size: number;'],
    ['A copy of the struct at an address.', 'read(pointer: Pointer<Target>): Value;'],
    ['Writes the fields that are given.', 'write(pointer: Pointer<Target>, fields: Partial<Input>): void;'],
  ];
  if (hasAllocator) {
    members.push(
      [
        "Makes one in the module's memory, with zeros for the fields that are left out.",
        'alloc(fields?: Partial<Input>): Pointer<Target>;',
      ],
      ['Frees what `alloc` made.', 'free(pointer: Pointer<Target>): void;'],
    );
  }
  return `interface StructObject<Target extends string, Value, Input = Value> ${block(members.map(([doc, member]) => printDoc(doc) + member))}`;
}

function toolMember(name: Tool, isSized: boolean): ExportMember {
  const method = (type: string, doc: string): ExportMember => ({ name, type, doc, isFunction: true });
  switch (name) {
    case '$raw':
      return { name, type: 'RawExports', doc: 'The exports as wasm has them, without wrappers.' };
    case '$alloc':
      return method('(size: number): Pointer', "Takes so many bytes, all zero, from the module's allocator.");
    case '$free':
      return method(
        `(pointer: ${ANY_POINTER}${isSized ? ', size: number' : ''}): void`,
        "Gives memory back to the module's allocator.",
      );
    case '$view':
      return method(
        '<View>(type: { new (length: number): View; readonly BYTES_PER_ELEMENT: number }, pointer: Pointer, length: number): View',
        "A typed array over the module's memory, which is passed without a copy. It lasts until that memory grows.",
      );
    case '$string':
      return method(
        '(pointer: Pointer, length?: number): string | null',
        'The UTF-8 text at an address: of `length` bytes, or up to a zero byte.',
      );
    default:
      return method(
        '(callback: Function): boolean',
        'Ends a callback that the module kept. Gives whether it held one.',
      );
  }
}

class BoundTypes {
  readonly #names: Bound['members']['typeNames'];
  /** The names of the structs that take more forms than they give. */
  readonly #inputNames = new Map<Struct, string>();

  constructor({ members, exports }: Bound) {
    this.#names = members.typeNames;
    const scope = new Scope([...this.#names.values(), ...exports.map(({ name }) => name)]);
    for (const [struct, name] of this.#names) {
      if (!('fields' in struct)) continue;
      let differs = false;
      const visit = (type: Type): void => {
        differs ||= type.kind === 'pointer' || type.kind === 'callback' || (type.kind === 'fixed' && !!type.element);
      };
      visitTypes([{ kind: 'struct', struct }], visit, 'values');
      if (differs) this.#inputNames.set(struct, scope.claim(`${name}Input`));
    }
  }

  definitions(): string[] {
    return [...this.#names].flatMap(([type, name]) => {
      if (!('fields' in type)) return [`export type ${name} = ${type.isWide ? 'bigint' : 'number'};`];
      const fields = (flow: Flow): string =>
        block(type.fields.map((field) => `${key(field.name)}: ${this.type(field.type, flow)};`));
      const input = this.#inputNames.get(type);
      return [
        `export interface ${name} ${fields('got')}`,
        ...(input ? [`export interface ${input} ${fields('given')}`] : []),
      ];
    });
  }

  structObject(struct: Struct): string {
    const types = [quote(struct.name), this.#names.get(struct), this.#inputNames.get(struct)];
    return `StructObject<${types.filter(Boolean).join(', ')}>`;
  }

  type(type: Type, flow: Flow): string {
    const orNull = 'nullable' in type && type.nullable ? ' | null' : '';
    switch (type.kind) {
      case 'scalar':
        if (type.name === 'bool') return 'boolean';
        return (
          (type.enumeration && this.#names.get(type.enumeration)) ??
          (SCALAR_SIZES[type.name] === 8 && type.name !== 'f64' ? 'bigint' : 'number')
        );
      case 'pointer':
        return `Pointer${type.brand ? `<${quote(type.brand)}>` : ''}${flow === 'given' ? ' | 0 | null' : ''}`;
      case 'cstring':
        return `string${orNull}`;
      case 'slice':
        return (
          (type.element ? (arrayName(type.element) ?? this.#list(type.element, flow, !type.mode)) : 'string') + orNull
        );
      case 'fixed': {
        const typed = arrayName(type.element);
        if (!type.element || (typed && flow === 'got')) return typed ?? 'string';
        return `${typed ? `${typed} | ` : ''}${this.#list(type.element, flow, true)}`;
      }
      case 'reference': {
        const { target, mode } = type;
        const takesPointer = flow === 'given' && mode === 'const' && target.kind === 'struct';
        return this.type(target, flow) + (takesPointer ? ` | Pointer<${quote(target.struct.name)}> | 0 | null` : '');
      }
      case 'callback':
        return flow === 'got'
          ? "Pointer<'function'>"
          : `(${this.signature(type.signature, false)}) | Pointer<'function'> | 0 | null`;
      case 'managed': {
        if (!('element' in type)) return (type.class === 'String' ? 'string' : 'ArrayBuffer') + orNull;
        const typed = arrayName(type.element);
        if (type.class === 'TypedArray') return typed + orNull;
        return `${typed && flow === 'given' ? `${typed} | ` : ''}${this.#list(type.element, flow, false)}${orNull}`;
      }
      default:
        return (flow === 'given' && this.#inputNames.get(type.struct)) || this.#names.get(type.struct)!;
    }
  }

  /** That of an export is a method's, and that of a host function an arrow's. */
  signature(signature: Signature, isExport: boolean): string {
    const scope = new Scope();
    const params = inputsOf(signature).map(
      ({ name, type, optional }) =>
        `${scope.claim(name)}${optional ? '?' : ''}: ${this.type(type, isExport ? 'given' : 'got')}`,
    );
    const { result } = signature;
    if (!isExport) return `(${params.join(', ')}) => ${result ? this.type(result, 'given') : 'void'}`;
    const outputs = outputsOf(signature).map(({ name, type }) => [
      name,
      type.kind === 'reference' ? this.#result(type.target) : this.type(type, 'got'),
    ]);
    if (result) outputs.unshift(['result', this.#result(result)]);
    const members = outputs.map(([name, type]) => `${key(name)}: ${type}`).join('; ');
    return `(${params.join(', ')}): ${outputs.length > 1 ? `{ ${members} }` : (outputs[0]?.[1] ?? 'void')}`;
  }

  /** A pointer that a function gives may be null, whatever was declared. */
  #result(type: Type): string {
    const isPointer =
      type.kind === 'cstring' || type.kind === 'reference' || (type.kind === 'slice' && type.length !== undefined);
    const text = this.type(type, 'got');
    return isPointer && !text.endsWith(' | null') ? `${text} | null` : text;
  }

  #list(element: Type, flow: Flow, isReadonly: boolean): string {
    const text = this.type(element, flow);
    return `${isReadonly && flow === 'given' ? 'readonly ' : ''}${text.includes(' ') ? `(${text})` : text}[]`;
  }
}

const docOf = ({ comment, notes }: DescribedFunction): string | undefined =>
  [comment, ...notes].filter(Boolean).join('\n\n') || undefined;

const valueOf = (value: bigint, { isWide }: Enum): string => `${value}${isWide ? 'n' : ''}`;

export function describeBound(module: WasmModule, bound: Bound): ModuleTypes {
  const { members, plan, allocator } = bound;
  const types = new BoundTypes(bound);
  const imports = new Map(bound.imports.map((entry) => [JSON.stringify([entry.module, entry.name]), entry]));
  const override: ImportOverride = (namespace, name) => {
    const entry = imports.get(JSON.stringify([namespace, name]));
    const optional = plan.imports.some(
      (planned) => planned.module === namespace && planned.name === name && planned.fallback,
    );
    return entry && { type: entry.signature && types.signature(entry.signature, false), doc: docOf(entry), optional };
  };
  const own = {
    ...module,
    imports: module.imports.filter((entry) => entry.module !== CALLBACKS),
    exports: module.exports.filter(({ name }) => !plan.hidden.includes(name)),
  };
  const raw = describeCore(own, override);

  const functions = new Map(bound.exports.map((entry) => [entry.name, entry]));
  const wrapped = raw.exports.map((member): ExportMember => {
    const entry = functions.get(member.name);
    if (!entry) return member;
    if (entry.signature) return { ...member, type: types.signature(entry.signature, true), doc: docOf(entry) };
    return { ...member, doc: [docOf(entry), member.doc].filter(Boolean).join('\n\n') };
  });
  const nameOf = (type: Struct | Enum): string => members.typeNames.get(type)!;
  const exports: ExportMember[] = [
    ...wrapped,
    ...members.structObjects.map((struct) => ({
      name: nameOf(struct),
      type: types.structObject(struct),
      doc: 'Reads and writes this struct through a pointer.',
    })),
    ...members.enumObjects.map((enumeration) => ({
      name: nameOf(enumeration),
      type: block(enumeration.members.map(([name, value]) => `readonly ${key(name)}: ${valueOf(value, enumeration)};`)),
    })),
    ...members.constants.map(({ name, value, enumeration }) => ({ name, type: valueOf(value, enumeration) })),
    ...members.tools.map((tool) => toolMember(tool, allocator?.isSized ?? false)),
  ];
  const definitions = [
    ...raw.definitions,
    POINTER,
    ...(members.structObjects.length > 0 ? [structObjectType(allocator !== undefined)] : []),
    ...types.definitions(),
    `export type RawExports = ${block(raw.exports.map(printMember))};`,
  ];
  return { ...raw, definitions, exports };
}
