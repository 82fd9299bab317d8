/** Whether one type can stand where another is expected. */
import { partsOf } from '../abi/layout.ts';
import type { ComponentType, DefinedType, Extern, ExternType, InstanceType, ModuleType, ValueType } from '../types.ts';
import { coreMismatch, itemsOf } from './core-types.ts';
import { weightOfName } from './limits.ts';
import { bindersOf, type Session, withArticle } from './scope.ts';
import { type AnyType, breadthOf, labelsOf } from './traverse.ts';

const indices = new WeakMap<readonly Extern[], Map<string, ExternType>>();

export function findExtern(externs: readonly Extern[], name: string): ExternType | undefined {
  let index = indices.get(externs);
  if (!index) indices.set(externs, (index = new Map(externs.map((extern) => [extern.name, extern.type]))));
  return index.get(name);
}

const within = (place: string, problem: string | undefined): string | undefined => problem && `in ${place}, ${problem}`;

/** Each method gives the reason why its first argument does not match its second, if there is one. */
export class Matcher {
  /** The resource that each abstract one turned out to be. */
  readonly bindings = new Map<number, number>();
  /** For each imported or exported type of the expected side, the type that was found. */
  readonly found = new Map<AnyType, AnyType>();
  private readonly session: Session;
  /** The abstract resources that the first type to meet them may bind. */
  private readonly open: ReadonlySet<number>[];
  private readonly outer: Matcher | undefined;

  constructor(session: Session, open: ReadonlySet<number>[], outer?: Matcher) {
    this.session = session;
    this.open = open;
    this.outer = outer;
  }

  resolve(id: number): number {
    return this.bindings.get(id) ?? this.outer?.resolve(id) ?? id;
  }

  extern(actual: ExternType, expected: ExternType): string | undefined {
    this.session.spend();
    if (actual.kind !== expected.kind)
      return `expected ${withArticle(expected.kind)}, found ${withArticle(actual.kind)}`;
    switch (expected.kind) {
      case 'module':
        return this.module(actual as ModuleType, expected);
      case 'instance':
        return this.externs((actual as InstanceType).exports, expected.exports, 'export');
      case 'component':
        return this.component(actual as ComponentType, expected);
      case 'func':
        return this.equal(actual as DefinedType, expected);
      default: {
        const [a, b] = [(actual as typeof expected).type, expected.type];
        if (a.kind === 'resource' && b.kind === 'resource') {
          const isOpen = !this.bindings.has(b.id) && this.open.some((ids) => ids.has(b.id));
          if (isOpen) this.bindings.set(b.id, this.resolve(a.id));
        }
        this.found.set(b, a);
        return this.equal(a, b);
      }
    }
  }

  externs(actual: readonly Extern[], expected: readonly Extern[], what: string): string | undefined {
    for (const { name, type } of expected) {
      this.session.spend(weightOfName(name));
      const found = findExtern(actual, name);
      const problem = found
        ? within(`${what} \`${name}\``, this.extern(found, type))
        : `the ${what} \`${name}\` is missing`;
      if (problem) return problem;
    }
    return undefined;
  }

  private component(actual: ComponentType | InstanceType, expected: ComponentType | InstanceType): string | undefined {
    const inner = new Matcher(this.session, [bindersOf(actual).imported, bindersOf(expected).defined], this);
    const [needed, given] = [actual, expected].map((type) => (type.kind === 'component' ? type.imports : []));
    return inner.externs(given, needed, 'import') ?? inner.externs(actual.exports, expected.exports, 'export');
  }

  private module(actual: ModuleType, expected: ModuleType): string | undefined {
    const [a, b] = [itemsOf(actual), itemsOf(expected)];
    for (const [what, given, needed] of [
      ['import', b.imports, a.imports] as const,
      ['export', a.exports, b.exports] as const,
    ]) {
      for (const [name, type] of needed) {
        this.session.spend(1 + weightOfName(name));
        const found = given.get(name);
        if (!found) return `the core ${what} ${name} is ${what === 'import' ? 'not expected' : 'missing'}`;
        const problem = within(`core ${what} ${name}`, coreMismatch(found, type));
        if (problem) return problem;
      }
    }
    return undefined;
  }

  private equal(a: DefinedType | undefined, b: DefinedType | undefined): string | undefined {
    this.session.spend();
    if (a === b) return undefined;
    if (!a || !b || a.kind !== b.kind) return `expected ${b?.kind ?? 'no type'}, found ${a?.kind ?? 'no type'}`;
    if (b.kind === 'resource') {
      return this.resolve((a as typeof b).id) === this.resolve(b.id)
        ? undefined
        : 'the resource types are not the same';
    }
    if (b.kind === 'own' || b.kind === 'borrow') return this.equal((a as typeof b).resource, b.resource);
    if (b.kind === 'component' || b.kind === 'instance') {
      return this.component(a as typeof b, b) ?? this.component(b, a as typeof b);
    }
    if (b.kind === 'func' && (a as typeof b).async !== b.async)
      return `expected a${b.async ? 'n async' : ' sync'} function`;
    if (b.kind === 'list' && (a as typeof b).length !== b.length)
      return `expected a list of length ${b.length ?? 'any'}`;

    const [found, labels] = [labelsOf(a), labelsOf(b)];
    this.session.spend(breadthOf(a) + breadthOf(b));
    if (found.join() !== labels.join())
      return `expected ${withArticle(b.kind)} of (${labels.join(', ')}), found (${found.join(', ')})`;
    const [have, want] = [a, b].map((type) =>
      type.kind === 'func' ? [...type.params.map((param) => param.type), type.result] : partsOf(type as ValueType),
    );
    for (let i = 0; i < Math.max(have.length, want.length); i++) {
      const problem = this.equal(have[i], want[i]);
      if (problem)
        return within(labels[i] ? `\`${labels[i]}\`` : b.kind === 'func' ? 'the result' : `the ${b.kind}`, problem);
    }
    return undefined;
  }
}
