/** Readable names for the symbols of Rust and C++, by the Firefox Profiler's demangler. It is wasm, and loads at first use. */

const LIBRARY = 'gecko-profiler-demangle';
const MANGLED = /^_(Z|R[A-Z])/;
const LONGEST_NAME = 400;

/** Each back reference of a C++ symbol can double its text, and the library sets no bound on that. */
const BACK_REFERENCE = /[ST][\dA-Z]*_/g;
const MOST_BACK_REFERENCES = 32;

/** How many characters of names a character of symbols may stand for, over one module. */
const GROWTH = 16;

interface Library {
  __wbg_set_wasm(exports: object): void;
  demangle_any(symbol: string): string;
}

let library: Library | false | undefined;

/** Half a megabyte is too much for an app to carry, so only a host that can read the installed package has it. */
function load(): Library | false {
  try {
    const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);
    const glue: Library = require(`${LIBRARY}/index_bg.js`);
    const bytes = process.getBuiltinModule('node:fs').readFileSync(require.resolve(`${LIBRARY}/index_bg.wasm`));
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { './index_bg.js': glue as never });
    glue.__wbg_set_wasm(exports);
    return glue;
  } catch {
    return false;
  }
}

/** Gives a function for the symbols of one module, which returns any other name as it is. */
export function demangler(): (symbol: string) => string {
  let room = 1 << 20;
  return (symbol) => {
    if (!MANGLED.test(symbol)) return symbol;
    room += symbol.length * GROWTH;
    const isRust = symbol.startsWith('_R') || /17h[\da-f]{16}E/.test(symbol);
    const references = isRust ? 0 : (symbol.match(BACK_REFERENCE)?.length ?? 0);
    if (room < 0 || references > MOST_BACK_REFERENCES) return symbol;
    library ??= load();
    if (!library) return symbol;
    try {
      const name = library.demangle_any(symbol);
      room -= name.length;
      return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}...` : name;
    } catch {
      // Its memory may be in any state after a trap.
      library = undefined;
      room = -Infinity;
      return symbol;
    }
  };
}
