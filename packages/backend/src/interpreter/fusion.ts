// Chooses among the forms and fused sequences that the hot switch has.
import { FORMS, INTEGER_FORMS, SEQUENCES } from './execute.generated.ts';
import { OPERATION_BITS } from './format.ts';

const TOKEN_BITS = OPERATION_BITS + 3;

let operations: Int16Array | undefined;
/** A trie of tokens: `node << TOKEN_BITS | token` leads to the next node. */
let edges: Map<number, number> | undefined;
/** The operation that runs the whole path to a node, if there is one. */
const fusedAt: number[] = [];

function buildOperations(): Int16Array {
  const table = new Int16Array(Math.max(...FORMS) + 1).fill(-1);
  FORMS.forEach((form, operation) => (table[form] = operation));
  return table;
}

/** The operation for a `formKey`, or -1. */
export function hotOperation(key: number): number {
  operations ??= buildOperations();
  return key < operations.length ? operations[key] : -1;
}

function buildTrie(): Map<number, number> {
  const trie = new Map<number, number>();
  SEQUENCES.forEach((tokens, index) => {
    let node = 0;
    for (const token of tokens) {
      const edge = (node << TOKEN_BITS) | token;
      if (!trie.has(edge)) trie.set(edge, fusedAt.push(0));
      node = trie.get(edge)!;
    }
    fusedAt[node - 1] = FORMS.length + index;
  });
  return trie;
}

/** Whether an operation leaves the low word of its result in the accumulator. */
const accumulates = (operation: number): boolean => operation > 0 && operation <= INTEGER_FORMS;

/**
 * Gives each instruction the operation for the longest sequence that starts with it. The later instructions of a
 * sequence stay as they are, so a branch may land among them.
 */
export function fuse(words: Int32Array, base: number, starts: readonly number[], tokens: readonly number[]): void {
  const trie = (edges ??= buildTrie());
  for (let i = 0; i < tokens.length; i++) {
    let best = tokens[i] >> 3;
    let bestLength = 0;
    // A sequence may start by reading the accumulator. Of equally long ones, that is the better.
    const first = tokens[i] & (i > 0 && accumulates(tokens[i - 1] >> 3) ? ~1 : ~7);
    for (let token = first; ; token &= ~7) {
      let node = trie.get(token);
      for (let length = 1; node !== undefined; length++) {
        if (fusedAt[node - 1] && length > bestLength) {
          best = fusedAt[node - 1];
          bestLength = length;
        }
        if (i + length === tokens.length) break;
        const edge: number = (node << TOKEN_BITS) | tokens[i + length];
        node = trie.get(edge) ?? (edge & 7 ? (trie.get(edge & ~1) ?? trie.get(edge & ~7)) : undefined);
      }
      if (!(token & 7)) break;
    }
    words[base + starts[i]] += best - (tokens[i] >> 3);
  }
}
