/** Prints a component's type as WIT. wasm-tools, as jco builds it, would print the world without its interfaces. */
import { parseFuncName } from '@wasmport/component/names';
import type { ComponentType, DefinedType, Extern, FuncType, ValueType } from '@wasmport/component/types';

const KEYWORDS = new Set(
  `as async bool borrow char constructor enum error-context export f32 f64 flags from func future import include interface
  list map option own package record resource result s16 s32 s64 s8 static stream string tuple type u16 u32 u64 u8 use
  variant with world`.split(/\s+/),
);

const INTERFACE_NAME = /^([^:]+):([^/]+)\/([^@]+)(@.*)?$/;
/** An unnamed type longer than this gets a name, or types that share parts could print exponentially long. */
const LONGEST_INLINE = 400;

const id = (name: string): string => (KEYWORDS.has(name) ? `%${name}` : name);

function pathOf(name: string): string {
  const [, namespace, pack, item, version = ''] = INTERFACE_NAME.exec(name) ?? [];
  return item ? `${id(namespace)}:${id(pack)}/${id(item)}${version}` : id(name);
}

function block(head: string, lines: string[]): string {
  return lines.length === 0 ? `${head} {}` : `${head} {\n${lines.join('\n').replace(/^(?=.)/gm, '  ')}\n}`;
}

/** Where each named type was declared. A resource is known by its number. */
type Declared = Map<DefinedType | number, { scope: Scope; name: string }>;

/** An interface, or the world. */
class Scope {
  readonly lines: string[] = [];
  readonly #path: string;
  readonly #declared: Declared;
  readonly #names = new Map<DefinedType | number, string>();

  constructor(path: string, declared: Declared) {
    this.#path = path;
    this.#declared = declared;
  }

  /** The keys of a type and of those that it is an alias of, nearest first. */
  static *#lineage(type: DefinedType): Generator<DefinedType | number> {
    for (let link: DefinedType | undefined = type; link; link = link.aliasOf) yield link;
    if (type.kind === 'resource') yield type.id;
  }

  #spell(type: DefinedType): string {
    for (const key of Scope.#lineage(type)) if (this.#names.has(key)) return this.#names.get(key)!;
    if (type.name && /^(resource|record|variant|enum|flags)$/.test(type.kind)) return id(type.name);
    const text = this.#structure(type as ValueType);
    if (text.length <= LONGEST_INLINE) return text;
    const name = `part${this.#names.size}`;
    this.#names.set(type, name);
    this.lines.push(`type ${name} = ${text};`);
    return name;
  }

  #structure(type: ValueType): string {
    const of = (...parts: (ValueType | number | undefined)[]): string => {
      const given = parts.slice(0, parts.findLastIndex((part) => part !== undefined) + 1);
      const spelled = given.map((part) => (typeof part === 'object' ? this.#spell(part) : (part ?? '_')));
      return given.length > 0 ? `${type.kind}<${spelled.join(', ')}>` : type.kind;
    };
    if (type.kind === 'own') return this.#spell(type.resource);
    if (type.kind === 'borrow') return `borrow<${this.#spell(type.resource)}>`;
    if (type.kind === 'list') return of(type.element, type.length);
    if (type.kind === 'tuple') return of(...type.elements);
    if (type.kind === 'result') return of(type.ok, type.error);
    if (type.kind === 'map') return of(type.key, type.value);
    return 'element' in type ? of(type.element) : type.kind;
  }

  func(name: string, { async, params, result }: FuncType): string {
    const { role, label } = parseFuncName(name);
    const list = params
      .slice(role === 'method' ? 1 : 0)
      .map((param) => `${id(param.name)}: ${this.#spell(param.type)}`);
    const isImplied = !result || (role === 'constructor' && result.kind === 'own');
    const signature = `(${list.join(', ')})${isImplied ? '' : ` -> ${this.#spell(result)}`};`;
    if (role === 'constructor') return `constructor${signature}`;
    return `${id(label)}: ${role === 'static' ? 'static ' : ''}${async ? 'async ' : ''}func${signature}`;
  }

  #definition(name: string, type: DefinedType, siblings: readonly Extern[]): string {
    const head = `${type.kind} ${id(name)}`;
    switch (type.kind) {
      case 'record':
        return block(
          head,
          type.fields.map((field) => `${id(field.name)}: ${this.#spell(field.type)},`),
        );
      case 'variant':
        return block(
          head,
          type.cases.map((item) => `${id(item.name)}${item.type ? `(${this.#spell(item.type)})` : ''},`),
        );
      case 'enum':
      case 'flags':
        return block(
          head,
          type.labels.map((label) => `${id(label)},`),
        );
      case 'resource': {
        const members = siblings.filter((sibling) => parseFuncName(sibling.name).resource === name);
        const lines = members.map((member) => this.func(member.name, member.type as FuncType));
        return lines.length > 0 ? block(head, lines) : `${head};`;
      }
      case 'func':
      case 'instance':
      case 'component':
        return `// type ${name}: a ${type.kind} type`;
      default:
        return `type ${id(name)} = ${this.#structure(type)};`;
    }
  }

  /** Names a type here, so that a resource's functions may use the types that are declared after it. */
  declare(name: string, type: DefinedType, siblings: readonly Extern[]): () => string {
    const origin = Array.from(Scope.#lineage(type), (key) => this.#declared.get(key)).find(Boolean);
    this.#declared.set(type, { scope: this, name });
    this.#names.set(type, id(name));
    if (type.kind === 'resource' && !this.#names.has(type.id)) this.#names.set(type.id, id(name));
    if (type.kind === 'resource' && !origin) this.#declared.set(type.id, { scope: this, name });

    if (origin?.scope === this) return () => `type ${id(name)} = ${id(origin.name)};`;
    if (!origin || !INTERFACE_NAME.test(origin.scope.#path)) return () => this.#definition(name, type, siblings);
    const renamed = origin.name === name ? '' : ` as ${id(name)}`;
    // Within its own package, an interface must go by its short name.
    const [theirs, ours] = [origin.scope.#path, this.#path].map((path) => path.replace(/\/[^@]+/, ''));
    const from = theirs === ours ? id(INTERFACE_NAME.exec(origin.scope.#path)![3]) : pathOf(origin.scope.#path);
    return () => `use ${from}.{${id(origin.name)}${renamed}};`;
  }
}

export function printWit({ imports, exports }: ComponentType): string {
  const declared: Declared = new Map();
  /** By package, the text of each interface. */
  const packages = new Map<string, Map<string, string>>();

  function instance(name: string, externs: readonly Extern[], implemented = name): string {
    const { lines } = fill(new Scope(implemented, declared), [['', externs]]);
    const [, namespace, pack, item, version = ''] = INTERFACE_NAME.exec(implemented) ?? [];
    if (!item) return block(`${id(name)}: interface`, lines);
    const key = `${id(namespace)}:${id(pack)}${version}`;
    packages.set(
      key,
      (packages.get(key) ?? new Map<string, string>()).set(item, block(`interface ${id(item)}`, lines)),
    );
    return `${name === implemented ? '' : `${id(name)}: `}${pathOf(implemented)};`;
  }

  function fill(scope: Scope, sides: [prefix: string, externs: readonly Extern[]][]): Scope {
    const printers = sides.flatMap(([prefix, externs]) =>
      externs.flatMap(({ name, type, implements: implemented }): (() => string)[] => {
        if (type.kind === 'type') return [scope.declare(name, type.type, externs)];
        if (type.kind === 'func') return parseFuncName(name).role ? [] : [() => prefix + scope.func(name, type)];
        const line =
          type.kind === 'instance' && prefix
            ? prefix + instance(name, type.exports, implemented)
            : `// ${prefix}${name}: ${type.kind === 'module' ? 'core module' : type.kind}`;
        return [() => line];
      }),
    );
    for (const print of printers) scope.lines.push(print());
    scope.lines.sort((a, b) => Number(b.startsWith('use ')) - Number(a.startsWith('use ')));
    return scope;
  }

  const world = fill(new Scope('', declared), [
    ['import ', imports],
    ['export ', exports],
  ]);
  const nested = Array.from(packages, ([name, interfaces]) =>
    block(`package ${name}`, [[...interfaces.values()].join('\n\n')]),
  );
  return `${['package root:component;', block('world root', world.lines), ...nested].join('\n\n')}\n`;
}
