/** Writing TypeScript in which names from a user's file stay names. */

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function globalThis if implements import in instanceof interface let new null package private protected
  public return static super switch Symbol this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

const isName = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

/** Whether the name can be declared without changing what the rest of the file means. */
export const isIdentifier = (name: string): boolean => isName(name) && !RESERVED.has(name);

export function quote(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (match) => (match === '\\"' ? '"' : match === "'" ? "\\'" : match))
    .replace(/[\u0085\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `'${escaped}'`;
}

/** A member's name. A bare `new` would declare a constructor. */
export const key = (name: string): string => (isName(name) && name !== 'new' ? name : quote(name));

/** Hands out distinct identifiers that resemble the names asked for. */
export class Scope {
  readonly #taken: Set<string>;
  readonly #counts = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  claim(wanted: string): string {
    const cleaned = wanted.replace(/[^\w$]+(.?)/g, (_, next: string) => next.toUpperCase());
    const base = isIdentifier(cleaned) ? cleaned : `_${cleaned}`;
    let name = base;
    while (this.#taken.has(name)) {
      const count = (this.#counts.get(base) ?? 1) + 1;
      this.#counts.set(base, count);
      name = `${base}${count}`;
    }
    this.#taken.add(name);
    return name;
  }
}

/** An object type with a member to a line. */
export function block(members: string[]): string {
  return members.length === 0 ? '{}' : `{\n${members.join('\n').replace(/^(?=.)/gm, '  ')}\n}`;
}

/** A type of the host's, or `fallback` in a project whose `lib` lacks it. */
export function hostType(path: string[], fallback: string): string {
  const shape = path.reduceRight((inner, name) => `{ ${name}: ${inner} }`, '{ prototype: infer T }');
  return `typeof globalThis extends ${shape} ? T : ${fallback}`;
}
