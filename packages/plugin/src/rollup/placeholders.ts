/**
 * Vite, Rollup and this plugin mark places in code by texts that they later replace wherever they stand. A wasm file's
 * own text may look the same, so it carries a mark of ours from when it is printed until all of them have run.
 */
const MARK = 'wasmportText';

/** The start of each placeholder, and of the mark itself. The mark goes after it. */
const STARTS = /__(?=VITE_|vite_|WASMPORT_)|!~(?=\{)|wa(?=smportText)/g;

export function protect(code: string): string {
  return code.replace(STARTS, `$&${MARK}`);
}

export function restore(code: string): string {
  return code.includes(MARK) ? code.replace(new RegExp(`(?<=__|!~|wa)${MARK}`, 'g'), '') : code;
}
