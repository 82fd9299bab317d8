import { partsOf } from '@wasmport/component/abi/layout';
import { isNullable, keysOf, pascalCase } from '@wasmport/component/names';
import type { PrimitiveKind, ResourceType, ValueType } from '@wasmport/component/types';
import { printDoc } from './model.ts';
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
  // Through `globalThis`, since a WIT type may have any of these names.
  HostBytes: 'type HostBytes = globalThis.ArrayBuffer | globalThis.DataView | globalThis.Uint8ClampedArray;',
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

const LOOSE_KINDS = /^([su]64|list|option|stream|future)$/;

const typedArrayOf = (element: ValueType | undefined): string | undefined =>
  PRIMITIVES[element?.kind as PrimitiveKind]?.[1];

/** Every object inherits a function of such a name, which stands for no value. */
const orInherited = (name: string): string => (name in Object.prototype ? ' | Function' : '');

/** Spells component values in jco's conventions, and collects the definitions of the named ones. */
export class ValueTypes {
  readonly definitions = new Set<string>();
  readonly scope = new Scope(TAKEN);
  /** For a named type: its comment in WIT, or with a name, that of a field or a case. */
  readonly comments = new Map<ValueType, (...member: string[]) => string | undefined>();
  readonly #resources = new Map<number, string>();
  readonly #spelled = { in: new Map<ValueType, string>(), out: new Map<ValueType, string>() };
  readonly #loose = new Map<ValueType, boolean>();
  /** The JavaScript names of the world's own types, which a type of ours must leave to them. */
  readonly #declared: ReadonlySet<string>;

  constructor(declared: ReadonlySet<string>) {
    this.#declared = declared;
  }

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
    // So that the type itself is declared, and takes its own name, before its other form.
    if (type.name && wanted === 'in') this.spell(type, 'out');
    // A named type has one spelling, unless more forms of it may go in than come out.
    const direction = type.name && !this.#isLoose(type) ? 'out' : wanted;
    let spelled = this.#spelled[direction].get(type);
    if (spelled !== undefined) return spelled;

    spelled = original?.name ? this.spell(original, direction) : this.#structure(type, direction);
    if (type.name || spelled.length > LONGEST_INLINE) {
      const own = pascalCase(type.name ?? 'part');
      const input = this.#declared.has(`${own}Input`) ? `${own}_Input` : `${own}Input`;
      const name = this.scope.claim(type.name && direction === 'in' ? input : own);
      const isInterface = !original?.name && (type.kind === 'record' || type.kind === 'flags');
      const definition = isInterface ? `export interface ${name} ${spelled}` : `export type ${name} = ${spelled};`;
      this.definitions.add(printDoc(this.#docOf(type)) + definition);
      spelled = name;
    }
    this.#spelled[direction].set(type, spelled);
    return spelled;
  }

  /** A member of a union cannot have a comment, so those of cases are listed in the type's. */
  #docOf(type: ValueType): string | undefined {
    const comment = this.comments.get(type);
    const cases =
      type.kind === 'enum' ? type.labels : type.kind === 'variant' ? type.cases.map(({ name }) => name) : [];
    const list = cases.flatMap((name) => (comment?.(name) ? [`- \`${name}\`: ${comment(name)}`] : []));
    return [comment?.(), list.join('\n')].filter(Boolean).join('\n\n');
  }

  /** Whether it may go in as something that it never comes out as. */
  #isLoose(type: ValueType | undefined): boolean {
    if (!type) return false;
    const labels = type.kind === 'flags' ? keysOf(type.labels) : [];
    const found =
      this.#loose.get(type) ??
      (LOOSE_KINDS.test(type.kind) || labels.some(orInherited) || partsOf(type).some((part) => this.#isLoose(part)));
    this.#loose.set(type, found);
    return found;
  }

  /** What a host function may return: a top-level `result` as its `ok` value, or spelled out. */
  hostResult(type: ValueType): string {
    if (type.kind !== 'result') return this.spell(type, 'in');
    // Only a bare `void` lets a function return whatever it likes.
    return type.ok ? `${this.spell(type.ok, 'in')} | ${this.#structure(type, 'in')}` : 'void';
  }

  #list({ element, length }: Extract<ValueType, { kind: 'list' }>, direction: Direction): string {
    const spelled = this.spell(element, direction);
    const isTuple = length !== undefined && length <= LONGEST_TUPLE;
    const tuple = isTuple && `[${Array<string>(length).fill(spelled).join(', ')}]`;
    const typed = typedArrayOf(element);
    if (direction === 'out') return (length === undefined && typed) || tuple || `Array<${spelled}>`;
    const bytes = element.kind === 'u8' && length === undefined && this.helper('HostBytes');
    return [typed, tuple ? `readonly ${tuple}` : `ReadonlyArray<${spelled}>`, bytes].filter(Boolean).join(' | ');
  }

  #stream(element: ValueType | undefined, direction: Direction): string {
    const spelled = element ? this.spell(element, direction) : 'undefined';
    const stream = this.helper('HostStream');
    const isBytes = element?.kind === 'u8';
    if (direction === 'out') {
      const methods = `toReadableStream(): ${stream}; dispose(): void; [Symbol.dispose](): void`;
      return `AsyncIterable<${isBytes ? 'Uint8Array' : spelled}> & { ${methods} }`;
    }
    const item = [typedArrayOf(element), spelled, isBytes && this.helper('HostBytes')].filter(Boolean).join(' | ');
    return `AsyncIterable<${item}> | Iterable<${item}> | ${stream}`;
  }

  #future(element: ValueType | undefined, direction: Direction): string {
    const spelled = element ? this.spell(element, direction) : 'void';
    if (direction === 'out') return `Promise<${spelled}>`;
    if (!element) return 'undefined | PromiseLike<void>';
    const ok = element.kind === 'result' ? [element.ok ? this.spell(element.ok, 'in') : 'undefined'] : [];
    const isVoid = element.kind === 'result' && !element.ok;
    const value = [spelled, ...ok].join(' | ');
    return `${value} | PromiseLike<${value}${isVoid ? ' | void' : ''}>`;
  }

  #structure(type: ValueType, direction: Direction): string {
    const spell = (part: ValueType | undefined): string => (part ? this.spell(part, direction) : 'undefined');
    const tagged = (tag: string, part?: ValueType): string =>
      `{ tag: ${quote(tag)}${part ? `; val: ${spell(part)}` : ''} }`;
    const optional = (name: string, spelled: string): string =>
      `${key(name)}?: ${spelled}${direction === 'in' ? orInherited(name) : ''};`;
    const doc = (member: string): string => printDoc(this.comments.get(type)?.(member));
    const readonly = direction === 'in' ? 'readonly ' : '';

    switch (type.kind) {
      case 'record': {
        const keys = keysOf(type.fields.map(({ name }) => name));
        const field = (part: ValueType, name: string): string =>
          isNullable(part) ? optional(name, spell(part)) : `${key(name)}: ${spell(part)};`;
        return block(type.fields.map((each, i) => doc(each.name) + field(each.type, keys[i])));
      }
      case 'flags':
        return block(keysOf(type.labels).map((name, i) => doc(type.labels[i]) + optional(name, 'boolean')));
      case 'enum':
        return type.labels.map(quote).join(' | ');
      case 'variant':
        return type.cases.map((entry) => tagged(entry.name, entry.type)).join(' | ');
      case 'option':
        if (isNullable(type)) return `${spell(type.element)} | undefined${direction === 'in' ? ' | null' : ''}`;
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
      case 'list':
        return this.#list(type, direction);
      case 'future':
        return this.#future(type.element, direction);
      case 'stream':
        return this.#stream(type.element, direction);
      case 's64':
      case 'u64':
        return direction === 'in' ? 'bigint | number' : 'bigint';
      default:
        return PRIMITIVES[type.kind][0];
    }
  }
}
