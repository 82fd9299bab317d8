/** Finds the functions with which wrappers take memory from a module, and give it back. */
import { funcTypeOf, I32, type Names, signatureName, type WasmModule } from '@wasmport/binary';
import { BindingsError } from './model.ts';

export interface AllocatorFunction {
  index: number;
  /** Absent if it is not exported. */
  name?: string;
  /** How many of `(size, align)` or of `(pointer, size, align)` it takes. */
  arity: number;
}

export interface Allocator {
  alloc: AllocatorFunction;
  /** Absent if the user said that there is none. */
  free?: AllocatorFunction;
}

/** The user's names. `free: false` says that the allocator never frees. */
export interface AllocatorSettings {
  alloc?: string;
  free?: string | false;
}

const USUAL_PAIRS = [
  ['malloc', 'free'],
  ['wasmport_alloc', 'wasmport_free'],
  ['alloc', 'dealloc'],
  ['alloc', 'free'],
  ['allocate', 'deallocate'],
];

function describe(
  module: WasmModule,
  index: number | undefined,
  role: 'alloc' | 'free',
): AllocatorFunction | undefined {
  if (index === undefined || !module.funcs[index]) return undefined;
  const { params, results } = funcTypeOf(module, index);
  const takes =
    params.length > 0 && params.length <= (role === 'alloc' ? 2 : 3) && params.every((type) => type === I32);
  if (!takes || (role === 'alloc' && results.join() !== String(I32))) return undefined;
  const name = module.exports.find((entry) => entry.kind === 'function' && entry.index === index)?.name;
  return { index, name, arity: params.length };
}

const exportIndex = (module: WasmModule, name: string): number | undefined =>
  module.exports.find((entry) => entry.kind === 'function' && entry.name === name)?.index;

/** The export that a declaration names. `where` says which declaration. */
export function namedFunction(
  module: WasmModule,
  name: string,
  role: 'alloc' | 'free',
  where: string,
): AllocatorFunction {
  const index = exportIndex(module, name);
  const found = describe(module, index, role);
  if (found) return { ...found, name };
  const quoted = JSON.stringify(name);
  if (index === undefined) {
    throw new BindingsError(
      `${where} names ${quoted}, which the module does not export`,
      `Link it with -Wl,--export=${name}.`,
    );
  }
  const wanted = role === 'alloc' ? '(size, align?) => pointer' : '(pointer, size?, align?)';
  throw new BindingsError(
    `${where} names ${quoted}, which is ${signatureName(funcTypeOf(module, index))}`,
    `It must be ${wanted}, all i32.`,
  );
}

export function findAllocator(module: WasmModule, names: Names, settings: AllocatorSettings): Allocator | undefined {
  const pairs = USUAL_PAIRS.map((pair) => pair.map((name) => exportIndex(module, name)));
  // A crate has no reason to export Rust's global allocator, and its symbols are mangled differently in each release.
  const symbols = [
    ...module.exports.filter(({ kind }) => kind === 'function').map(({ index, name }) => [index, name] as const),
    ...names.funcs,
  ];
  for (const prefix of ['__rust', '__rdl']) {
    pairs.push(['alloc', 'dealloc'].map((role) => symbols.find(([, name]) => name.endsWith(`${prefix}_${role}`))?.[0]));
  }
  const usual = pairs.map(([alloc, free]) => ({
    alloc: describe(module, alloc, 'alloc'),
    free: describe(module, free, 'free'),
  }));
  const whole = usual.find((pair) => pair.alloc && pair.free);
  const alloc =
    settings.alloc === undefined
      ? (settings.free === undefined ? whole : (whole ?? usual.find((pair) => pair.alloc)))?.alloc
      : namedFunction(module, settings.alloc, 'alloc', '`$malloc`');
  if (!alloc) return undefined;
  if (settings.free === false) return { alloc };
  if (settings.free !== undefined) return { alloc, free: namedFunction(module, settings.free, 'free', '`$free`') };
  const free = usual.find((pair) => pair.alloc?.index === alloc.index && pair.free)?.free;
  if (free) return { alloc, free };
  throw new BindingsError(
    '`$malloc` is given without `$free`',
    'Name the function that frees, or say `$free: false` if there is none.',
  );
}

export function missingAllocator(title: string, module: WasmModule, isRust: boolean): BindingsError {
  const hasMalloc = USUAL_PAIRS.some(([alloc]) => exportIndex(module, alloc) !== undefined);
  const remedy = isRust
    ? 'Export `alloc(size, align)` and `dealloc(pointer, size, align)` from the crate (in C: link with -Wl,--export=malloc,--export=free)'
    : 'Link with -Wl,--export=malloc,--export=free';
  const others = `name another allocator with \`$malloc\` and \`$free\` in the \`bindings\` option${hasMalloc ? ', where `$free: false` says that it never frees' : ''}`;
  return new BindingsError(
    `${title} needs memory in the module, which exports no allocator${hasMalloc ? ' that can free' : ''}`,
    `${remedy}, or ${others}.`,
  );
}
