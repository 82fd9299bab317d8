/** Whether the integer after a pointer is the count of what that points to. A wrong yes would hide an argument. */
import { At, Tag } from '../dwarf.ts';
import type { Resolved } from './types.ts';

/** The pointer in question. */
export interface Counted {
  name: string | undefined;
  /** A struct is more often a handle than an array, and text more often ends in a zero byte, so both need more proof. */
  kind: 'numbers' | 'bytes' | 'text' | 'structs' | 'field';
  /** The names of the function's other pointers. */
  others?: readonly (string | undefined)[];
}

const SIZE_TYPES = /^(size_t|ssize_t|rsize_t|usize|isize|\w+_size_t)$/;
const LENGTH_WORDS = new Set(['len', 'length']);
const COUNT_WORDS = new Set(['n', 'count', 'cnt', 'num', 'nb', 'nmemb', 'nelem', 'nelems', 'nitems', 'argc']);
const SIZE_WORDS = new Set(['size', 'sz', 'cap', 'capacity']);
const BYTE_WORDS = new Set(['bytes', 'nbytes', 'cb']);

/** These say that a number is something else, whatever its type and the rest of its name. */
const OTHER_WORDS = new Set(
  `i j k x y z w h at index idx offset off pos position start begin end first last from to stride step pitch width
  height depth row rows col cols column columns channels seed times repeat repeats rounds iterations id key value val
  align alignment shift bits radius limit min new extra additional block chunk window elem element item threads level
  flags mode`.split(/\s+/),
);

const wordsOf = (name: string): string[] =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .split(/[\W_]+/)
    .filter(Boolean)
    // `buflen` and `datasize`
    .flatMap((word) => /^(.+?)(len|length|size)$/.exec(word)?.slice(1) ?? [word]);

const isCountWord = (word: string): boolean => [LENGTH_WORDS, COUNT_WORDS, SIZE_WORDS].some((set) => set.has(word));

export function isCount({ name, type }: { name: string | undefined; type: Resolved }, pointer: Counted): boolean {
  const encoding = type.entry?.tag === Tag.baseType ? (type.entry.number(At.encoding) ?? 0) : 0;
  if (encoding < 5 || encoding > 8) return false;
  const isSizeType = type.names.some((typeName) => SIZE_TYPES.test(typeName));
  const { kind } = pointer;
  if (!name) return isSizeType;

  const own = wordsOf(pointer.name ?? '');
  const isSubject = (word: string, of: string[]): boolean =>
    of.some((each) => each === word || (word.length > 2 && !isCountWord(word) && each.startsWith(word)));
  const all = wordsOf(name);
  // `key_len` after `key` is about `key`, though `key` alone would say that it is no count.
  const words = all.length > 1 ? all.filter((word) => !isSubject(word, own)) : all;
  const namesPointer = words.length < all.length || (own.length > 0 && name.toLowerCase() === `n${own.join('')}`);
  const has = (set: Set<string>): boolean => words.some((word) => set.has(word));
  if (has(OTHER_WORDS)) return false;
  if (
    !namesPointer &&
    pointer.others?.some(
      (other) =>
        other && words.some((word) => word.length > 1 && !COUNT_WORDS.has(word) && isSubject(word, wordsOf(other))),
    )
  )
    return false;
  if (has(BYTE_WORDS)) return kind === 'bytes' || kind === 'text' || kind === 'field';
  if (kind === 'text' && words.includes('max')) return false;

  const isCountName = has(COUNT_WORDS) || name.toLowerCase() === `n${own.join('')}`;
  const isBare = words.every(isCountWord);
  if (kind === 'field')
    return (has(LENGTH_WORDS) || has(SIZE_WORDS) || isCountName) && (namesPointer || has(LENGTH_WORDS) || isSizeType);
  if (kind === 'structs') return has(LENGTH_WORDS) || isCountName || (namesPointer && has(SIZE_WORDS));
  if (kind === 'text') return isSizeType || ((has(LENGTH_WORDS) || has(SIZE_WORDS)) && (isBare || namesPointer));
  return (
    isSizeType ||
    has(LENGTH_WORDS) ||
    isCountName ||
    (has(SIZE_WORDS) && (isBare || namesPointer || words.includes('buf')))
  );
}
