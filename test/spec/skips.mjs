// The checks that the runner may leave out. Any other skip is a failure.

/** Malformed text never reaches a backend, so these are left out of every script. */
export const TEXT_PARSER = 'text parser test';

/** By reason, and then by the end of the script's path, the most checks that may be skipped. */
const LISTED = {
  'valid, but over the JS API size limits': {
    'memory64.wast': 2,
    'custom-page-sizes/memory_max_i64.wast': 2,
    'table.wast': 1,
    'table64.wast': 1,
  },
  'outdated by Wasm 3.0': { 'threads/imports.wast': 6, 'threads/memory.wast': 2 },
};

/** How many checks of the script at `path` may be skipped for `reason`. */
export function allowedSkips(path, reason) {
  if (reason === TEXT_PARSER) return Infinity;
  const entry = Object.entries(LISTED[reason] ?? {}).find(([end]) => path.endsWith(`/${end}`));
  return entry?.[1] ?? 0;
}
