import { camelCase, exportKeys, keyOf, parseFuncName, pascalCase, withoutVersion } from '@wasmport/component/names';
import type { ComponentType, Extern, FuncType, ResourceType, ValueType } from '@wasmport/component/types';
import type { WitComments } from '../input/wit-comments.ts';
import { ValueTypes } from './component-values.ts';
import { printDoc, printMember, type ExportMember, type ImportMember, type ModuleTypes } from './model.ts';
import { block, quote, Scope } from './syntax.ts';

type Side = 'import' | 'export';

const typeNamesIn = (externs: readonly Extern[]): string[] =>
  externs.flatMap(({ name, type }) => {
    if (type.kind === 'instance') return typeNamesIn(type.exports);
    return type.kind === 'type' ? pascalCase(name) : [];
  });

class World {
  readonly values: ValueTypes;
  /** The side that defines each resource, and the name of its class's type. */
  readonly #classes = new Map<number, { side: Side; name: string }>();

  readonly #comments: WitComments;

  constructor(externs: readonly Extern[], comments: WitComments) {
    this.#comments = comments;
    this.values = new ValueTypes(new Set(typeNamesIn(externs)));
  }

  /** `(a: T): R`. A top-level `result` returns its `ok` and throws its `err`. */
  #signature(func: FuncType, side: Side, role?: string, pauses = false): string {
    const [toCallee, toCaller] = side === 'export' ? (['in', 'out'] as const) : (['out', 'in'] as const);
    const scope = new Scope();
    const params = func.params
      .slice(role === 'method' ? 1 : 0)
      .map(({ name, type }) => `${scope.claim(camelCase(name))}: ${this.values.spell(type, toCallee)}`);
    const returned = func.result?.kind === 'result' ? func.result.ok : func.result;
    let result = returned ? this.values.spell(returned, toCaller) : 'void';
    if (func.result && side === 'import' && role !== 'constructor') result = this.values.hostResult(func.result);
    if (func.async && side === 'import') result = `${result} | PromiseLike<${result}>`;
    const takesSignal = func.async && side === 'export';
    if (takesSignal) params.push(`${scope.claim('options')}?: { signal?: ${this.values.helper('HostSignal')} }`);
    if (pauses) result = `${this.values.helper('Pausing')}<${result}>`;
    else if (takesSignal) result = `Promise<${result}>`;
    return `(${params.join(', ')}): ${result}`;
  }

  #func(name: string, func: FuncType, side: Side, comment: string | undefined, role?: string): ExportMember {
    const error = func.result?.kind === 'result' && func.result.error;
    const payload = error && this.values.spell(error, 'out').replace(/\s+/g, ' ');
    const throws = payload && `@throws an error whose \`payload\` is \`${payload}\``;
    const doc = [comment, throws].filter(Boolean).join('\n\n') || undefined;
    return { name, type: this.#signature(func, side, role), isFunction: true, doc };
  }

  /** Defines a resource's two interfaces, from its functions among `siblings`, and returns the class's. */
  #defineClass(name: string, resource: ResourceType, siblings: readonly Extern[], side: Side, scope: string): string {
    const instance = this.values.resource({ ...resource, name });
    const className = this.values.scope.claim(`${instance}Class`);
    this.#classes.set(resource.id, { side, name: className });

    const methods: ExportMember[] = [];
    const pausing: string[] = [];
    const statics = [`readonly prototype: ${instance};`];
    let base = ' extends Function';
    for (const sibling of siblings) {
      const { role, resource: owner } = parseFuncName(sibling.name);
      if (owner !== name || sibling.type.kind !== 'func') continue;
      const comment = this.#comments(scope, name, role === 'constructor' ? role : sibling.name.replace(/.*\./, ''));
      const member = this.#func(keyOf(sibling.name, siblings), sibling.type, side, comment, role);
      if (role === 'constructor') statics.push(`${printDoc(member.doc)}new ${member.type};`);
      else if (role === 'static') statics.push(printMember(member));
      else methods.push(member);
      // A static such as `length` or `bind` replaces a member of Function with one of another type.
      if (role === 'static' && member.name in Function.prototype) base = '';
      if (role === 'method' && side === 'export') {
        pausing.push(printMember({ ...member, type: this.#signature(sibling.type, side, role, true) }));
      }
    }
    const lines = methods.map(printMember);
    if (side === 'export') {
      const isFree = (label: string): boolean => methods.every((method) => method.name !== label);
      if (isFree('async') && pausing.length > 0) {
        lines.push(printMember({ name: 'async', type: block(pausing), doc: 'With `suspend`, calls that can pause.' }));
      }
      if (isFree('dispose')) lines.push('dispose(): void;');
      // The brand keeps a look-alike from passing for a handle. A host's resource may be of any class.
      lines.push('[Symbol.dispose](): void;', `readonly '~resource': ${quote(instance)};`);
    }
    this.values.definitions.add(`${printDoc(this.#comments(scope, name))}export interface ${instance} ${block(lines)}`);
    this.values.definitions.add(`export interface ${className}${base} ${block(statics)}`);
    return className;
  }

  /** What JavaScript sees of an import or export, if anything. `scope` is its interface, or '' in the world. */
  member({ name, type }: Extern, siblings: readonly Extern[], side: Side, scope = ''): ExportMember | undefined {
    const key = keyOf(name, siblings);
    const doc = this.#comments(scope, name);
    if (type.kind === 'func') return name.startsWith('[') ? undefined : this.#func(key, type, side, doc);
    if (type.kind === 'module') return { name: key, type: 'object' };
    if (type.kind === 'component') return undefined;
    if (type.kind === 'instance') {
      const members = this.members(type.exports, side, withoutVersion(name));
      if (members.length === 0) return { name: key, type: '{}' };
      const short = pascalCase(withoutVersion(name).replace(/.*[/:]/, ''));
      const interfaceName = this.values.scope.claim(short + (side === 'import' ? 'Imports' : 'Exports'));
      this.values.definitions.add(`export interface ${interfaceName} ${block(members.map(printMember))}`);
      return { name: key, type: interfaceName, doc: this.#comments(withoutVersion(name)) };
    }

    const defined = type.type;
    if (defined.kind === 'resource') {
      const known = this.#classes.get(defined.id);
      if (!known) return { name: key, type: this.#defineClass(name, defined, siblings, side, scope), doc };
      return known.side === 'export' ? { name: key, type: known.name } : undefined;
    }
    if (['func', 'instance', 'component'].includes(defined.kind)) return undefined;
    const { comments } = this.values;
    const value = defined as ValueType;
    if (!comments.has(value)) comments.set(value, (...member) => this.#comments(scope, name, ...member));
    this.values.spell(value, 'out');
    return undefined;
  }

  members(externs: readonly Extern[], side: Side, scope = ''): ExportMember[] {
    return externs.flatMap((extern) => {
      const member = this.member(extern, externs, side, scope);
      return member ? exportKeys(extern, externs).map((name) => ({ ...member, name })) : [];
    });
  }
}

/** The types of a component's whole world. */
export function describeComponent(
  { imports, exports }: ComponentType,
  comments: WitComments = () => undefined,
): ModuleTypes {
  const world = new World([...imports, ...exports], comments);
  const importMembers = imports.flatMap((extern): ImportMember[] => {
    const member = world.member(extern, imports, 'import');
    if (!member) return [];
    const other = extern.name.includes(':') ? withoutVersion(extern.name) : member.name;
    const isAmbiguous = imports.some(({ name }) => name !== extern.name && withoutVersion(name) === other);
    const keys = [...new Set([extern.name, isAmbiguous ? extern.name : other])];
    return [
      { keys, type: member.type, isFunction: member.isFunction, doc: member.doc, optional: member.type === '{}' },
    ];
  });
  const exportMembers = world.members(exports, 'export');
  return {
    kind: 'component',
    definitions: [...world.values.definitions],
    exports: exportMembers,
    imports: importMembers,
  };
}
