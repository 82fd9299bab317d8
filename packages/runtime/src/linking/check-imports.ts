/** Checks the values of a module's imports, and says all that is wrong with them. */
import { type Program, titleOf } from '../loading/program.ts';
import { LimitError, LinkError, UsageError, quoteImport } from '../errors.ts';
import { framesOf } from '../calls/error-frames.ts';
import { isPlain } from './link.ts';
import { originOf, STATE, stateOf, type StoreState, unwrap } from '../api/state.ts';
import type { Store } from '../api/store.ts';
import type {
  ExternType,
  FunctionType,
  GlobalType,
  ImportType,
  MemoryType,
  RawMemory,
  RawTable,
  TableType,
} from '../api/types.ts';

type AnyType = Partial<FunctionType & MemoryType & TableType & GlobalType>;

/** A type much as the text format spells it. What is not known of it is left out. */
export function typeText({ kind, type }: { kind: string; type?: object }): string {
  const { params, results, address, minimum, maximum, shared, element, mutable, value }: AnyType = type ?? {};
  const signature = params && `(${params.join(', ')}) -> (${results!.join(', ')})`;
  return [kind, signature, address, minimum, maximum, shared && 'shared', element, mutable && 'mut', value]
    .filter((part) => part || part === 0)
    .join(' ');
}

/** A value's kind, and as much of its type as can be known, with its present size as the minimum. */
function typeOf(value: unknown): { kind: string; type?: AnyType } {
  const known = originOf(value)?.type;
  const tag = /WebAssembly\.(Memory|Table|Global|Tag)/.exec((value as Record<symbol, string>)?.[Symbol.toStringTag]);
  const kind = known?.kind ?? tag?.[1].toLowerCase() ?? typeof value;
  const type: AnyType | undefined = known?.type;
  const raw = unwrap(value) as RawMemory & RawTable;
  if (kind === 'memory') return { kind, type: { ...type, minimum: raw.buffer.byteLength / (type?.pageSize ?? 65536) } };
  return { kind, type: kind === 'table' ? { ...type, minimum: Number(raw.length) } : type };
}

/** False only where it is certain; the backend has the last word on reference types and on items of unknown type. */
function fits(value: unknown, expected: ExternType): boolean {
  const { kind, type } = typeOf(value);
  const wanted: AnyType = expected.type;
  if (kind !== expected.kind) {
    // An immutable global can be given as its value.
    const plain = wanted.value === 'i64' ? 'bigint' : 'number';
    return value !== undefined && wanted.mutable === false && (kind === plain || /ref/.test(wanted.value!));
  }
  if (type && type.minimum! < wanted.minimum! && !wanted.pageSize) return false;
  if (!originOf(value)?.type) return true;
  if ((type!.maximum ?? Infinity) > wanted.maximum!) return false;
  const [found, needed] = [type, wanted].map((it) => typeText({ kind, type: { ...it, minimum: null, maximum: null } }));
  return found === needed || /\(ref|(any|eq|i31|struct|array|null\w*)ref/.test(found + needed);
}

/** @throws LinkError if the store's first instance fixed another backend than the program's */
export function checkBackend({ backend: fixed }: StoreState, { image, backend }: Program): void {
  if (!fixed || fixed.name === backend.name) return;
  throw new LinkError(
    'BackendMismatch',
    `${titleOf(image)} runs on \`${backend.name}\` and its store on \`${fixed.name}\`; set the option \`backend\``,
  );
}

/** Whether an item belongs to a store. One that the host made does not, and a shared memory is for many threads. */
export function isOwned(item: unknown, { type }: ImportType): boolean {
  const imports = originOf(item)?.instance?.[STATE].imports;
  if (!imports || (type as MemoryType).shared) return false;
  return typeof item === 'function' || !Object.values(imports).some((space) => Object.values(space).includes(item));
}

/** @throws UsageError `StoreMismatch` unless an item that `isOwned` belongs to `store` */
export function checkOwner(item: unknown, { module, name }: ImportType, store: StoreState): void {
  if (stateOf(originOf(item)!.instance).store === store) return;
  throw new UsageError(
    'StoreMismatch',
    `${quoteImport({ module, name })} belongs to another store; instances that link must share one`,
  );
}

/** @throws LinkError that lists every import that is missing or ill-typed, or as `checkBackend` and `checkOwner` do for `store` */
export function checkImports(program: Program, values: readonly unknown[], store?: Store): void {
  const { image, namespace, backend } = program;
  if (store) checkBackend(stateOf(store), program);
  let code = 'IncompatibleImport';
  let problems = '';
  image.imports.forEach((entry, index) => {
    const value = values[index];
    if (isPlain(entry, value) && entry.kind === 'function') return;
    if (store && isOwned(value, entry)) checkOwner(value, entry, store[STATE]);
    const found = typeOf(value);
    let problem = fits(value, entry) ? '' : `got ${value === undefined ? 'nothing' : typeText(found)}`;
    if (value === undefined) code = 'UnknownImport';
    const Class = namespace[found.kind.replace(/./, (first) => first.toUpperCase()) as 'Memory'];
    if (!problem && entry.kind !== 'function' && Class && !(unwrap(value) instanceof Class)) {
      code = 'BackendMismatch';
      problem = `got one of another backend than \`${backend.name}\``;
    }
    if (problem) problems += `\n  ${quoteImport(entry)}: expected ${typeText(entry)}, ${problem}`;
  });
  if (problems) throw new LinkError(code, `cannot link ${titleOf(image)}:${problems}`);
}

/** Throws what `createInstance` threw, with our names for the backend's own refusals. */
export function explainFailure(program: Program, values: readonly unknown[], cause: unknown): never {
  const detail = `cannot instantiate ${titleOf(program.image)}: ${(cause as Error)?.message}`;
  // An error that has frames came from a host function, by way of the start function.
  if (framesOf(cause).length) throw cause;
  if (cause instanceof program.namespace.LinkError) {
    checkImports(program, values);
    throw new LinkError('IncompatibleImport', detail, { cause });
  }
  if (cause instanceof RangeError && /^WebAssembly.|allocat|memory/i.test(cause.message)) {
    throw new LimitError('OutOfMemory', detail, { cause });
  }
  throw cause;
}

/** Runs `create`, which calls `createInstance`, and explains its failure. */
export function explained<Made>(
  program: Program,
  values: readonly unknown[],
  create: () => Made | PromiseLike<Made>,
): Made | PromiseLike<Made> {
  const explain = (cause: unknown): never => explainFailure(program, values, cause);
  try {
    const made = create();
    return (made as PromiseLike<Made>).then?.(undefined, explain) ?? made;
  } catch (cause) {
    return explain(cause);
  }
}
