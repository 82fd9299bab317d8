import { camelCase, isNullable, pascalCase } from '@wasmport/component/names';
import type { PrimitiveKind, ResourceType, ValueType } from '@wasmport/component/types';
import { block, hostType, key, quote, Scope } from './syntax.ts';

/** A value that goes into a component may take more forms than one that comes out. */
export type Direction = 'in' | 'out';

const PRIMITIVES: Record<PrimitiveKind, [value: string, list?: string]> = {
  bool: ['boolean'],
  s8: ['number', 'Int8Array'],
  u8: ['number', 'Uint8Array'],
  s16: ['number', 'Int16Array'],
  u16: ['number', 'Uint16Array'],
  s32: ['number', 'Int32Array'],
  u32: ['number', 'Uint32Array'],
  s64: ['bigint', 'BigInt64Array'],
  u64: ['bigint', 'BigUint64Array'],
  f32: ['number', 'Float32Array'],
  f64: ['number', 'Float64Array'],
  char: ['string'],
  string: ['string'],
  'error-context': ['Error'],
};

const HELPERS = {
  HostSignal: `type HostSignal = ${hostType(['AbortSignal'], 'object')};`,
  HostStream: `type HostStream = ${hostType(['ReadableStream'], 'never')};`,
  // Only an instance that wasmport made can pause, so where that is not installed the type does not matter.
  Pausing: `// @ts-ignore\ntype Pausing<T> = import('wasmport').Future<T>;`,
};

/** The names that a declaration file uses for something else. A WIT type of the same name gets a number. */
const TAKEN = [
  ...'Array Asset AsyncIterable Error Exports Function Imports Iterable Map Promise PromiseLike ReadonlyArray'.split(
    ' ',
  ),
  ...Object.keys(HELPERS),
  ...Object.values(PRIMITIVES).flatMap(([, list]) => list ?? []),
];

/** An unnamed type longer than this gets a name, or types that share parts could print exponentially long. */
const LONGEST_INLINE = 400;
const LONGEST_TUPLE = 32;

function parts(type: ValueType): (ValueType | undefined)[] {
  if (type.kind === 'record') return type.fields.map((field) => field.type);
  if (type.kind === 'variant') return type.cases.map((entry) => entry.type);
  if (type.kind === 'tuple') return [...type.elements];
  if (type.kind === 'result') return [type.ok, type.error];
  if (type.kind === 'map') return [type.key, type.value];
  return 'element' in type ? [type.element] : [];
}

/** Spells component values in jco's conventions, and collects the definitions of the named ones. */
export class ValueTypes {
  readonly definitions = new Set<string>();
  readonly scope = new Scope(TAKEN);
  readonly #resources = new Map<number, string>();
  readonly #spelled = { in: new Map<ValueType, string>(), out: new Map<ValueType, string>() };
  readonly #asynchronous = new Map<ValueType, boolean>();

  helper(name: keyof typeof HELPERS): string {
    this.definitions.add(HELPERS[name]);
    return name;
  }

  /** The name of the interface of a resource's instances. */
  resource({ id, name = 'resource' }: ResourceType): string {
    if (!this.#resources.has(id)) this.#resources.set(id, this.scope.claim(pascalCase(name)));
    return this.#resources.get(id)!;
  }

  spell(type: ValueType, wanted: Direction): string {
    const original = type.aliasOf as ValueType | undefined;
    if (type.name && original?.name === type.name) return this.spell(original, wanted);
    // A named type has one spelling, unless a stream or a future in it leaves no form that serves both ways.
    const direction = type.name && !this.#isAsynchronous(type) ? 'out' : wanted;
    let spelled = this.#spelled[direction].get(type);
    if (spelled !== undefined) return spelled;

    spelled = original?.name ? this.spell(original, direction) : this.#structure(type, direction);
    if (type.name || spelled.length > LONGEST_INLINE) {
      const name = this.scope.claim(pascalCase(type.name ?? 'part') + (type.name && direction === 'in' ? 'Input' : ''));
      const isInterface = !original?.name && (type.kind === 'record' || type.kind === 'flags');
      this.definitions.add(isInterface ? `export interface ${name} ${spelled}` : `export type ${name} = ${spelled};`);
      spelled = name;
    }
    this.#spelled[direction].set(type, spelled);
    return spelled;
  }

  #isAsynchronous(type: ValueType | undefined): boolean {
    if (!type) return false;
    const found =
      this.#asynchronous.get(type) ??
      (type.kind === 'stream' || type.kind === 'future' || parts(type).some((part) => this.#isAsynchronous(part)));
    this.#asynchronous.set(type, found);
    return found;
  }

  #structure(type: ValueType, direction: Direction): string {
    const spell = (part: ValueType | undefined): string => (part ? this.spell(part, direction) : 'undefined');
    const tagged = (tag: string, part?: ValueType): string =>
      `{ tag: ${quote(tag)}${part ? `; val: ${spell(part)}` : ''} }`;
    const readonly = direction === 'in' ? 'readonly ' : '';

    switch (type.kind) {
      case 'record':
        return block(
          type.fields.map(({ name, type }) => `${key(camelCase(name))}${isNullable(type) ? '?' : ''}: ${spell(type)};`),
        );
      case 'flags':
        return block(type.labels.map((label) => `${key(camelCase(label))}?: boolean;`));
      case 'enum':
        return type.labels.map(quote).join(' | ');
      case 'variant':
        return type.cases.map((entry) => tagged(entry.name, entry.type)).join(' | ');
      case 'option':
        if (isNullable(type)) return `${spell(type.element)} | undefined`;
        return `${tagged('none')} | ${tagged('some', type.element)}`;
      case 'result':
        return Object.entries({ ok: type.ok, err: type.error })
          .map(([tag, part]) => (part ? tagged(tag, part) : `{ tag: '${tag}'; val?: undefined }`))
          .join(' | ');
      case 'tuple':
        return `${readonly}[${type.elements.map(spell).join(', ')}]`;
      case 'map':
        return `Map<${spell(type.key)}, ${spell(type.value)}>`;
      case 'own':
      case 'borrow':
        return this.resource(type.resource);
      case 'list': {
        const element = spell(type.element);
        if (type.length !== undefined && type.length <= LONGEST_TUPLE) {
          return `${readonly}[${Array<string>(type.length).fill(element).join(', ')}]`;
        }
        const array = `${direction === 'in' ? 'Readonly' : ''}Array<${element}>`;
        const typed = type.length === undefined && PRIMITIVES[type.element.kind as PrimitiveKind]?.[1];
        return !typed ? array : direction === 'in' ? `${typed} | ${array}` : typed;
      }
      case 'future':
        return `Promise${direction === 'in' ? 'Like' : ''}<${type.element ? spell(type.element) : 'void'}>`;
      case 'stream': {
        const item = type.element?.kind === 'u8' ? 'Uint8Array' : spell(type.element);
        const stream = this.helper('HostStream');
        if (direction === 'in') return `AsyncIterable<${item}> | Iterable<${item}> | ${stream}`;
        return `AsyncIterable<${item}> & { toReadableStream(): ${stream} }`;
      }
      default:
        return PRIMITIVES[type.kind][0];
    }
  }
}
