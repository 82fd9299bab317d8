/** The language of declared signatures. docs/bindings.md has its grammar. */
import { layOut, sizeOf } from '../abi.ts';
import {
  arrayName,
  BindingsError,
  type Length,
  type Managed,
  type Owner,
  type Param,
  scalar,
  SCALAR_SIZES,
  type ScalarName,
  type Signature,
  type Slice,
  type Struct,
  type Type,
} from '../model.ts';

export interface ParseContext {
  /** The declaration's key, for messages. */
  key: string;
  /** A type that is declared, or that the source has. Undefined if there is none; a string says why it cannot be used. */
  named(name: string): Type | string | undefined;
  /** What `(...)` stands for. */
  inferred?: Signature;
}

const TOKEN = /\s*(=>|\.\.\.|\|\||[A-Za-z_$][\w$]*|\d+|\S)/y;
const MAX_TOKENS = 10_000;
const MAX_DEPTH = 32;

const ALIASES: Record<string, ScalarName> = { usize: 'u32', isize: 'i32' };
const PREFIXES = ['const', 'mut', 'out', 'owned', 'kept'];
const MANAGED_CLASSES = ['String', 'ArrayBuffer', 'TypedArray', 'Array', 'StaticArray'];

const isName = (token: string): boolean => /^[A-Za-z_$]/.test(token);

class Parser {
  readonly #text: string;
  readonly #context: ParseContext;
  readonly #tokens: { text: string; start: number }[] = [];
  #index = 0;
  #depth = 0;

  constructor(text: string, context: ParseContext) {
    this.#text = text.replace(/\s+/g, ' ').trim();
    this.#context = context;
    TOKEN.lastIndex = 0;
    for (let match; (match = TOKEN.exec(this.#text));)
      this.#tokens.push({ text: match[1], start: TOKEN.lastIndex - match[1].length });
    if (this.#tokens.length > MAX_TOKENS) this.#fail('it is too long');
  }

  whole<T>(read: () => T): T {
    const value = read();
    if (this.#peek()) this.#fail(`expected the end, but found \`${this.#peek()}\``);
    return value;
  }

  /** A named type: a struct, or another name for a type. */
  definition(): Type {
    if (!this.#accept('{')) return this.#type(true);
    const members: { name: string; type: Type }[] = [];
    while (!this.#accept('}')) {
      const name = this.#name("a field's name");
      if (members.some((member) => member.name === name)) this.#fail(`\`${name}\` is there twice`, -1);
      this.#expect(':');
      const type = this.#type(true);
      members.push({ name, type: type.kind === 'cstring' ? { ...type, nullable: true } : type });
      if (this.#peek() !== '}' && !this.#accept(';')) this.#expect(',');
    }
    const struct: Struct = layOut(this.#context.key, members);
    if (struct.size >= 2 ** 31) this.#fail('the struct is too large');
    return { kind: 'struct', struct };
  }

  signature(): Signature {
    this.#expect('(');
    const params = this.#accept('...') ? this.#inferredParams() : this.#params();
    this.#expect(')');
    this.#expect('=>');
    return { params, result: this.#accept('void') ? undefined : this.#type(false) };
  }

  #inferredParams(): Param[] {
    const { inferred } = this.#context;
    if (!inferred || this.#depth > 0)
      this.#fail('`...` stands for the parameters that DWARF gives, and it gives none here', -1);
    return inferred.params;
  }

  #params(): Param[] {
    const params: Param[] = [];
    while (this.#peek() !== ')') {
      const isNamed = isName(this.#peek()) && [':', '?'].includes(this.#peek(1));
      const name = isNamed ? this.#name('a name') : `arg${params.length}`;
      if (params.some((param) => param.name === name)) this.#fail(`\`${name}\` is there twice`, -1);
      const optional = isNamed && this.#accept('?');
      if (isNamed) this.#expect(':');
      const type = this.#type(false);
      const isCounted = type.kind === 'slice' && type.length === undefined;
      params.push({
        name,
        type: isCounted ? { ...type, length: `${name}.length` } : type,
        ...(optional && { optional }),
      });
      if (isCounted) params.push({ name: `${name}.length`, type: scalar('u32') });
      if (this.#peek() !== ')') this.#expect(',');
    }
    return params;
  }

  /** With `isStored`, the type lies in memory: `T[4]` is then the four values, and not a pointer to them. */
  #type(isStored: boolean): Type {
    if (this.#depth++ > MAX_DEPTH) this.#fail('it is nested too deeply');
    const start = this.#index;
    const prefixes = new Map<string, Owner>();
    while (PREFIXES.includes(this.#peek())) {
      const prefix = this.#name('');
      const hasName = prefix === 'owned' && this.#accept('(');
      prefixes.set(prefix, hasName ? this.#name('the name of the function that frees') : true);
      if (hasName) this.#expect(')');
    }
    let type = this.#primary();
    for (let count = 0; this.#accept('['); count++) {
      if (count > MAX_DEPTH) this.#fail('it is nested too deeply');
      const element = this.#stored(type);
      if (sizeOf(element) === 0) this.#fail('an array of empty values has no length');
      type = { kind: 'slice', element, length: this.#peek() === ']' ? undefined : this.#length(0) };
      this.#expect(']');
    }
    if (this.#accept('|')) {
      this.#expect('null');
      if (type.kind === 'cstring' || type.kind === 'slice' || type.kind === 'managed')
        type = { ...type, nullable: true };
      else if (type.kind !== 'pointer') this.#fail('only a string, an array or a pointer can be null', -1);
    }
    const end = this.#index;
    this.#index = start;
    if (isStored && [...prefixes.keys()].some((prefix) => prefix !== 'kept'))
      this.#fail(`\`${this.#peek()}\` is for a parameter or a result`);
    type = isStored ? this.#stored(this.#prefixed(type, prefixes)) : this.#prefixed(type, prefixes);
    this.#index = end;
    this.#depth--;
    return type;
  }

  #stored(type: Type): Type {
    if (type.kind !== 'slice' || type.length === undefined) return type;
    if (typeof type.length !== 'number' || type.length === 0)
      this.#fail('the length of an array inside a struct or an array must be a number above 0');
    return { kind: 'fixed', element: type.element, length: type.length };
  }

  #prefixed(type: Type, prefixes: Map<string, Owner>): Type {
    const modes = (['const', 'mut', 'out'] as const).filter((mode) => prefixes.has(mode));
    const [mode] = modes;
    const owner = prefixes.get('owned');
    if (modes.length > 1) this.#fail(`\`${modes[0]}\` and \`${modes[1]}\` exclude each other`);
    if (prefixes.has('kept') && type.kind !== 'callback') this.#fail('`kept` is for a function');
    if (type.kind === 'callback' && prefixes.has('kept')) type = { ...type, kept: true };
    if (owner) {
      if (type.kind === 'struct' && !mode) return { kind: 'reference', mode: 'const', target: type, owner };
      if (type.kind !== 'cstring' && type.kind !== 'slice') this.#fail('`owned` is for a string, an array or a struct');
      if (mode === 'mut') this.#fail('what is `owned` is given away, and so cannot be `mut`');
      type = { ...type, owner };
    }
    if (!mode || (mode === 'const' && (type.kind === 'slice' || type.kind === 'cstring'))) return type;
    if (type.kind === 'slice' && !owner) return this.#buffer(type, mode as 'mut' | 'out');
    if (type.kind === 'callback' || type.kind === 'managed' || (type.kind === 'cstring' && mode === 'mut')) {
      this.#fail(`\`${mode}\` does not go with this type`);
    }
    return { kind: 'reference', mode, target: type };
  }

  #buffer(type: Slice, mode: 'mut' | 'out'): Type {
    if (mode === 'mut' && !type.element)
      this.#fail('a string cannot be changed; declare `out string(length)` or `mut u8[]`');
    if (mode === 'out' && type.length === undefined)
      this.#fail('an `out` array needs its length, as in `out u8[size]`');
    return { ...type, mode };
  }

  #primary(): Type {
    if (this.#peek() === '(') return { kind: 'callback', signature: this.signature() };
    const name = this.#name('a type');
    if (Object.hasOwn(SCALAR_SIZES, name)) return scalar(name as ScalarName);
    if (Object.hasOwn(ALIASES, name)) return scalar(ALIASES[name]);
    if (name === 'cstring') return { kind: 'cstring' };
    if (name === 'managed') return this.#managed();
    if (name === 'string') {
      const length = this.#accept('(') ? this.#length(0) : undefined;
      if (length !== undefined) this.#expect(')');
      return { kind: 'slice', length };
    }
    if (name === 'ptr') return this.#accept('<') ? this.#pointer() : { kind: 'pointer' };
    const type = this.#context.named(name);
    if (typeof type === 'object') return type;
    const builtIn = `${Object.keys(SCALAR_SIZES).join(', ')}, usize, cstring, string and ptr`;
    return this.#fail(type ?? `there is no type \`${name}\`; declare it as a struct, or use one of ${builtIn}`, -1);
  }

  #pointer(): Type {
    const brand = this.#name('the name of a type');
    this.#expect('>');
    const target = (): Struct | undefined => {
      const type = this.#context.named(brand);
      return typeof type === 'object' && type.kind === 'struct' ? type.struct : undefined;
    };
    return { kind: 'pointer', brand, target };
  }

  /** `managed String`, or `managed Array<element, id>`. */
  #managed(): Managed {
    const name = this.#name('a class');
    if (!MANAGED_CLASSES.includes(name)) this.#fail(`expected one of ${MANAGED_CLASSES.join(', ')}`, -1);
    if (name === 'String' || name === 'ArrayBuffer') return { kind: 'managed', class: name };
    this.#expect('<');
    const element = this.#type(true);
    const isAllowed =
      name === 'TypedArray' ? arrayName(element) : element.kind === 'scalar' || element.kind === 'managed';
    if (!isAllowed) this.#fail('this class cannot hold such elements', -1);
    this.#expect(',');
    const id = this.#length(0);
    if (typeof id !== 'number') this.#fail("expected the class's id", -1);
    this.#expect('>');
    return { kind: 'managed', class: name as 'Array', element, id };
  }

  #length(level: number): Length {
    const operators = [['||'], ['+', '-'], ['*', '/']][level];
    if (this.#depth++ > 4 * MAX_DEPTH) this.#fail('it is nested too deeply');
    let left: Length;
    if (operators) {
      left = this.#length(level + 1);
      for (let count = 0; operators.includes(this.#peek()); count++) {
        if (count > MAX_DEPTH) this.#fail('it is too long');
        left = { operator: this.#tokens[this.#index++].text as '+', left, right: this.#length(level + 1) };
      }
    } else if (this.#accept('(')) {
      left = this.#length(0);
      this.#expect(')');
    } else left = /^\d{1,10}$/.test(this.#peek()) ? Number(this.#tokens[this.#index++].text) : this.#name('a length');
    this.#depth--;
    return left;
  }

  #peek(ahead = 0): string {
    return this.#tokens[this.#index + ahead]?.text ?? '';
  }

  #accept(token: string): boolean {
    const isNext = this.#peek() === token;
    if (isNext) this.#index++;
    return isNext;
  }

  #expect(token: string): void {
    if (!this.#accept(token)) this.#unexpected(`\`${token}\``);
  }

  #name(what: string): string {
    if (!isName(this.#peek())) this.#unexpected(what);
    return this.#tokens[this.#index++].text;
  }

  #unexpected(what: string): never {
    this.#fail(`expected ${what}, but found ${this.#peek() ? `\`${this.#peek()}\`` : 'the end'}`);
  }

  #fail(problem: string, shift = 0): never {
    const token = this.#tokens[this.#index + shift] ?? { text: ' ', start: this.#text.length };
    const frame = `${this.#text}\n${' '.repeat(token.start)}${'^'.repeat(token.text.length)}`;
    throw new BindingsError(`in the declaration of ${JSON.stringify(this.#context.key)}: ${problem}`, frame);
  }
}

export function parseSignature(text: string, context: ParseContext): Signature {
  const parser = new Parser(text, context);
  return parser.whole(() => parser.signature());
}

export function parseDefinition(text: string, context: ParseContext): Type {
  const parser = new Parser(text, context);
  return parser.whole(() => parser.definition());
}
