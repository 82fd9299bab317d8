/** The rules for what a component, or a component or instance type, imports and exports. */
import type { Reader } from '@wasmport/binary';
import { parseFuncName } from '../names.ts';
import type { DefinedType, Extern, ExternType, FuncType, InstanceType, ResourceType } from '../types.ts';
import { type ExternName, Names } from './extern-names.ts';
import { bindersOf, expectByte, malformed, refuseValues, resourceOf, type Scope, withArticle } from './scope.ts';
import { aliasOf, type AnyType, breadthOf, childrenOf, freeResources, freshening, substitute } from './traverse.ts';

/** Reads the type of an import or export. The abstract resources that it introduces are added to `ids`. */
export function readExternType(reader: Reader, scope: Scope, name: string, ids: Set<number>): ExternType {
  const { session } = scope;
  switch (reader.byte()) {
    case 0: {
      expectByte(reader, 0x11, 'core sort of an import or export');
      const index = reader.u32();
      const { type } = scope.at('core type', index);
      return typeof type === 'number' ? scope.fail(`core type ${index} is not a module type`) : type;
    }
    case 1:
      return scope.typeAt(reader.u32(), 'func');
    case 2:
      return refuseValues(reader);
    case 3: {
      const bound = reader.byte();
      if (bound === 0) return named(scope.at('type', reader.u32()).type, name);
      if (bound !== 1) malformed(reader, 'type bound');
      const id = session.newResourceId();
      ids.add(id);
      return { kind: 'type', type: { kind: 'resource', id, name } };
    }
    case 4:
      return scope.typeAt(reader.u32(), 'component');
    case 5: {
      const type = scope.typeAt(reader.u32(), 'instance');
      const { defined } = bindersOf(type);
      const instance: InstanceType = { kind: 'instance', exports: type.exports };
      return defined.size > 0 ? substitute(session, instance, freshening(session, defined, ids)) : instance;
    }
    default:
      return malformed(reader, 'kind of import or export');
  }
}

/** Importing or exporting a type gives it a name, and with that an identity of its own. */
export function named(type: ExternType, name: string): ExternType {
  return type.kind === 'type' ? { kind: 'type', type: aliasOf(type.type, type.type, name) } : type;
}

const NEEDS_NAME = /^(resource|record|variant|enum|flags)$/;

/** One side of a scope: its imports or its exports. */
export class Externs {
  readonly list: Extern[] = [];
  private readonly scope: Scope;
  private readonly what: 'import' | 'export';
  private readonly names: Names;
  private readonly resources = new Map<ResourceType, string>();
  private readonly resourceNames = new Set<string>();
  /** The types that have a name on this side, and those found to be made only of such. */
  private readonly visible = new Set<AnyType>();
  private readonly imports: Externs | undefined;

  /** Exports may use the types that `imports` names. */
  constructor(scope: Scope, what: 'import' | 'export', imports?: Externs) {
    this.scope = scope;
    this.what = what;
    this.names = new Names(scope.session, what);
    this.imports = imports;
  }

  /** Adds a member of an instance that is made of exports. It names nothing until the instance is exported. */
  addUnnamed(name: ExternName, type: ExternType): void {
    this.names.addExternName(name.name);
    if (name.implements && type.kind !== 'instance') this.scope.fail('only an instance can have `implements`');
    this.checkMember(name.name, type);
    this.list.push({ ...name, type });
  }

  add(name: ExternName, type: ExternType): void {
    const { scope } = this;
    this.addUnnamed(name, type);
    const resource = resourceOf(type);
    if (resource) {
      this.resources.set(resource, name.name);
      this.resourceNames.add(name.name);
    }
    // An instance type is checked where it is used, since its surroundings may name the types that it needs.
    if (scope.kind !== 'instance type') this.checkVisible(type, name.name, this.visible);
    if (this.what === 'import' && freeResources(scope.session, type).some((id) => scope.definedIds.has(id))) {
      scope.fail(`the import \`${name.name}\` refers to a resource that the component itself defines`);
    }
  }

  private checkVisible(type: AnyType, name: string, visible: Set<AnyType>): void {
    const { scope } = this;
    const checkParts = (whole: AnyType): void => {
      scope.session.spend(breadthOf(whole));
      for (const part of childrenOf(whole)) {
        scope.session.spend();
        if (this.visible.has(part) || visible.has(part) || this.imports?.visible.has(part)) continue;
        if (NEEDS_NAME.test(part.kind)) {
          const source = this.what === 'import' ? 'imported' : 'imported or exported';
          scope.fail(
            `the ${this.what} \`${name}\` uses ${withArticle(part.kind)} type that has not been ${source} by name`,
          );
        }
        checkParts(part);
        visible.add(part);
      }
    };
    scope.session.spend();
    if (type.kind === 'instance') for (const each of type.exports) this.checkVisible(each.type, name, visible);
    else if (type.kind === 'type') {
      const inner: DefinedType = type.type;
      // The names inside an instance type mean nothing outside it.
      if (inner.kind === 'instance') {
        const outer = visible === this.visible ? [] : [...visible];
        scope.session.spend(outer.length);
        this.checkVisible(inner, name, new Set(outer));
      } else this.checkVisible(inner, name, visible);
      visible.add(inner);
    } else if (type.kind !== 'component') checkParts(type);
  }

  private checkMember(name: string, type: ExternType): void {
    const { role, resource } = parseFuncName(name);
    if (!role) return;
    const fail = (problem: string): never => this.scope.fail(`the ${this.what} \`${name}\` ${problem}`);
    if (type.kind !== 'func') fail('is not a function');
    const { params, result } = type as FuncType;
    if (role === 'static') {
      if (!this.resourceNames.has(resource!)) fail(`does not follow an ${this.what} of the resource \`${resource}\``);
      return;
    }
    const handle = role === 'method' ? params[0]?.type : result?.kind === 'result' ? result.ok : result;
    if (role === 'method' && (params[0]?.name !== 'self' || handle?.kind !== 'borrow')) {
      fail('must start with a parameter `self` that borrows its resource');
    }
    if (role === 'constructor' && handle?.kind !== 'own') fail('must return its resource, or a result of it');
    const found = this.resources.get((handle as { resource: ResourceType }).resource);
    if (found !== resource)
      fail(found ? `uses the resource \`${found}\`` : `uses a resource that is not an ${this.what} here`);
  }
}
