/** The members of the bound exports beside the functions: structs, enums and their constants, and the tools for pointers. */
import { type Enum, type Struct, type Type, visitTypes } from './model.ts';

export type Tool = '$raw' | '$alloc' | '$free' | '$view' | '$string' | '$release';

export interface Members {
  /** What each struct and each named enum is called in TypeScript. */
  typeNames: Map<Struct | Enum, string>;
  /** The structs that pointers point to, each of which has an object of its type's name. */
  structObjects: Struct[];
  enumObjects: Enum[];
  constants: { name: string; value: bigint; enumeration: Enum }[];
  tools: Tool[];
  /** Whether any signature has a pointer that JavaScript sees as a number. */
  hasPointers: boolean;
}

/** What declarations use or declare themselves, and what TypeScript does not allow as the name of a type. */
const RESERVED =
  /^(Asset|Exports|Imports|RawExports|Pointer|Memory|MemoryOf|Table|Global|MutableGlobal|Tag|StructObject|Function|Object|Symbol|Partial|Readonly|Array|ReadonlyArray|(Shared)?ArrayBuffer(Like|View)?|(Big)?(Int|Uint|Float)\d+(Clamped)?Array|any|unknown|never|number|bigint|boolean|string|symbol|object|undefined|then|arguments|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|eval|export|extends|false|finally|for|function|globalThis|if|implements|import|in|infer|instanceof|interface|keyof|let|new|null|package|private|protected|public|readonly|return|static|super|switch|this|throw|true|try|typeof|unique|var|void|while|with|yield)$/;

/** The struct that a pointer or a reference leads to. */
function structBehind(type: Type): Struct | undefined {
  if (type.kind === 'pointer') return type.target?.();
  return type.kind === 'reference' && type.target.kind === 'struct' ? type.target.struct : undefined;
}

export function findMembers(
  roots: (Type | undefined)[],
  declared: Type[],
  exportNames: string[],
  hasAllocator: boolean,
): Members {
  const members: Members = {
    typeNames: new Map(),
    structObjects: [],
    enumObjects: [],
    constants: [],
    tools: ['$raw'],
    hasPointers: false,
  };
  const taken = new Set(exportNames);
  const claim = (wanted: string): string => {
    const base = wanted.replace(/\W/g, '_').replace(/^(?=\d|$)/, '_');
    let name = RESERVED.test(base) ? `${base}_` : base;
    for (let count = 2; taken.has(name); count++) name = count === 2 ? `${base}_` : `${base}_${count}`;
    taken.add(name);
    return name;
  };
  const enums = new Set<Enum>();
  const pointed = new Set(declared.flatMap((type) => (type.kind === 'struct' ? [type.struct] : [])));
  let hasArrays = false;
  let keepsFunctions = false;
  const addStruct = (struct: Struct): void => {
    if (!members.typeNames.has(struct)) members.typeNames.set(struct, claim(struct.name));
  };
  const visit = (type: Type): void => {
    if (type.kind === 'struct') addStruct(type.struct);
    if (type.kind === 'scalar' && type.enumeration) enums.add(type.enumeration);
    const target = structBehind(type);
    if (target) {
      addStruct(target);
      pointed.add(target);
    }
    members.hasPointers ||= type.kind === 'pointer';
    hasArrays ||= type.kind === 'slice' && type.element !== undefined;
    keepsFunctions ||= type.kind === 'callback';
  };
  visitTypes([...roots, ...declared], visit, 'pointers');
  members.structObjects = [...pointed];
  members.hasPointers ||= pointed.size > 0;

  for (const enumeration of enums) {
    if (!enumeration.name) continue;
    members.typeNames.set(enumeration, claim(enumeration.name));
    members.enumObjects.push(enumeration);
  }
  // Rust's and Zig's enums may share names, and those are then only on the enums' objects.
  const all = [...enums].flatMap((enumeration) =>
    enumeration.members.map(([name, value]) => ({ name, value, enumeration })),
  );
  const values = new Map<string, Set<bigint>>();
  for (const { name, value } of all) values.set(name, (values.get(name) ?? new Set<bigint>()).add(value));
  for (const constant of all) {
    const { name } = constant;
    if (values.get(name)!.size > 1 || taken.has(name) || RESERVED.test(name) || !/^[A-Za-z_]\w*$/.test(name)) continue;
    taken.add(name);
    members.constants.push(constant);
  }

  if ((members.hasPointers || hasArrays) && hasAllocator) members.tools.push('$alloc', '$free');
  if (members.hasPointers || hasArrays) members.tools.push('$view');
  if (members.hasPointers) members.tools.push('$string');
  if (keepsFunctions) members.tools.push('$release');
  members.tools = members.tools.filter((name) => !taken.has(name));
  return members;
}
