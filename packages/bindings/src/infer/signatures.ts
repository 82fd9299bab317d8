/** From a function's entry in DWARF to its signature. Inference never frees, and never guesses at a length. */
import { F32, F64, I32, I64, type Signature as CoreSignature, signatureName } from '@wasmport/binary';
import { coreSignature, fits, passingOf, sizeOf } from '../abi.ts';
import { At, type Entry, Tag } from '../dwarf.ts';
import { type Param, scalar, type Signature, type Struct, type Type } from '../model.ts';
import type { Prototype } from '../sources.ts';
import { type Counted, isCount } from './counts.ts';
import {
  attempt,
  languageOf,
  type Pointee,
  pointeeOf,
  resolve,
  type Resolved,
  TypeReader,
  Unreadable,
} from './types.ts';
import { zigParam, zigResult } from './zig.ts';

export interface Inferred {
  /** Absent if the function stays raw. */
  signature?: Signature;
  notes: string[];
}

export interface Options {
  declaredStruct(name: string): Struct | undefined;
  /** A type by its name in the source, for Zig, whose DWARF leaves some out. */
  named(name: string): Type | undefined;
  /** Why function pointers cannot take functions, if they cannot. */
  noCallbacks?: string;
}

/** One function on its way. */
interface Call {
  name: string;
  /** JavaScript makes the call, and so gives the arguments. */
  isExport: boolean;
  /** Absent for a function pointer. */
  core?: CoreSignature;
  prototype?: Prototype;
  notes: string[];
}

interface Formal {
  name: string | undefined;
  type: Resolved;
  pointee: Pointee | undefined;
  /** What the source says it is, where DWARF does not. */
  known?: Type;
  /** The 32 of `uint8_t key[32]`, which to DWARF is a pointer. */
  length?: number;
}

/** The engines' limit on a function's parameters. */
const MAX_PARAMS = 1000;

const RAW_TYPES = new Map([
  [I32, scalar('i32')],
  [I64, scalar('i64')],
  [F32, scalar('f32')],
  [F64, scalar('f64')],
]);

/** The name in `const char *text` or `void (*done)(int)`. DWARF has none for a function that is only declared. */
function nameIn(param: string | undefined): string | undefined {
  const name = /\(\s*\*\s*(\w+)\s*\)|[\w*&][\s*&]+(\w+)\s*(\[.*\])?$/s.exec(param ?? '');
  const found = name?.[1] ?? name?.[2];
  return found && !/^(int|char|short|long|const|double|float|\w+_t)$/.test(found) ? found : undefined;
}

function lengthIn(param: string | undefined): number | undefined {
  const digits = /^[^[(]*\w\s*\[\s*(?:static\s+)?([1-9]\d{0,6})\s*\]$/.exec(param ?? '')?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export class SignatureReader {
  readonly types: TypeReader;
  readonly #options: Options;
  readonly #callbacks = new Map<Entry, Type | Unreadable>();

  constructor(options: Options) {
    this.#options = options;
    this.types = new TypeReader({ declaredStruct: options.declaredStruct, callback: (entry) => this.#callback(entry) });
  }

  read(entry: Entry, call: Omit<Call, 'notes'> & { core: CoreSignature }): Inferred {
    const notes: string[] = [];
    const signature = attempt(() => this.#signature(entry, { ...call, notes }));
    if (signature instanceof Unreadable)
      return { notes: [`This is the raw function, because it has ${signature.message}.`] };
    if (fits(signature, call.core)) return { signature, notes };
    const expected = signatureName(coreSignature(signature));
    return { notes: [`This is the raw function: by the C ABI its source would be \`${expected}\`, and it is not.`] };
  }

  #callback(entry: Entry): Type {
    if (this.#options.noCallbacks) throw new Unreadable(this.#options.noCallbacks);
    if (!this.#callbacks.has(entry)) {
      this.#callbacks.set(entry, new Unreadable('a function that takes itself'));
      const signature = attempt(() => this.#signature(entry, { name: '', isExport: false, notes: [] }));
      this.#callbacks.set(entry, signature instanceof Unreadable ? signature : { kind: 'callback', signature });
    }
    const callback = this.#callbacks.get(entry)!;
    if (callback instanceof Unreadable) throw callback;
    return callback;
  }

  #signature(entry: Entry, call: Call): Signature {
    // An optimised instance may lack parameters that its origin has.
    const children = (entry.reference(At.abstractOrigin) ?? entry).children();
    const entries = children.filter(({ tag }) => tag === Tag.formalParameter);
    if (entries.length > MAX_PARAMS) throw new Unreadable('too many parameters');
    const written = call.prototype?.params.length === entries.length ? call.prototype.params : [];
    const isZig = languageOf(entry.unit) === 'zig';
    const formals = entries.map((param, index): Formal => {
      const type = resolve(param.reference(At.type));
      const formal = {
        name: param.string(At.name) ?? nameIn(written[index]),
        type,
        pointee: pointeeOf(type),
        length: lengthIn(written[index]),
      };
      return isZig && formal.pointee && written[index]
        ? { ...formal, ...zigParam(written[index], formal.pointee, this.#options) }
        : formal;
    });

    const names = new Set<string>();
    const params: Param[] = [];
    const add = (wanted: string | undefined, type: Type): string => {
      let name = wanted || `arg${params.length}`;
      while (names.has(name)) name += '_';
      names.add(name);
      params.push({ name, type });
      return name;
    };
    const result = this.#result(resolve(entry.reference(At.type)), call, add, isZig ? formals.length : undefined);
    for (let index = 0; index < formals.length; index++) {
      const formal = formals[index];
      const slice = this.#slice(formals, index, call);
      if (slice) {
        add(formal.name, slice);
        const count = formals[++index];
        slice.length = add(count.name, this.types.value(count.type, ''));
        continue;
      }
      const type = attempt(() => this.#param(formal, call));
      if (!(type instanceof Unreadable)) add(formal.name, type);
      else this.#addUnreadable(formal, type, call, coreSignature({ params, result }).params.length, add);
    }
    if (children.some(({ tag }) => tag === Tag.unspecifiedParameters)) {
      if (!call.core) throw new Unreadable('a variadic function');
      const name = add('args', { kind: 'pointer' });
      call.notes.push(
        `It is variadic, so \`${name}\` is a pointer to the rest of its arguments, each at its own alignment.`,
      );
    }
    return { params, result };
  }

  #param({ name, type, pointee, known, length }: Formal, call: Call): Type {
    if (known) return known;
    if (!pointee) {
      const mutable = call.isExport ? this.types.mutableSlice(type) : undefined;
      return mutable ?? this.types.value(type, `${call.name}_${name ?? 'argument'}`);
    }
    if (pointee.isChar && pointee.isConst && !pointee.isSingle) return { kind: 'cstring' };
    const element = length && attempt(() => (pointee.isChar ? scalar('u8') : this.types.value(pointee, '')));
    if (element && !(element instanceof Unreadable) && element.kind === 'scalar') {
      return { kind: 'slice', element, length, mode: pointee.isConst ? undefined : 'mut' };
    }
    const pointer = this.types.pointer(pointee);
    if (!call.isExport) return pointer;
    if (pointee.entry?.tag === Tag.subroutineType) {
      const callback = attempt(() => this.#callback(pointee.entry!));
      if (!(callback instanceof Unreadable)) return callback;
      call.notes.push(`\`${name}\` takes no JavaScript function, because it has ${callback.message}.`);
      return pointer;
    }
    const struct = pointer.target?.();
    if (struct && pointee.isConst) return { kind: 'reference', mode: 'const', target: { kind: 'struct', struct } };
    if (pointer.target && !struct) this.#explainPointer(`\`${name}\``, pointee, call);
    else if (!pointer.target && pointee.entry) {
      call.notes.push(
        `\`${name}\` is a pointer, since nothing says how many values it points to. Declare it as \`out T\` or \`T[length]\`.`,
      );
    }
    return pointer;
  }

  #explainPointer(subject: string, { entry }: Pointee, { notes }: Call): void {
    const why = attempt(() => this.types.struct(entry!, ''));
    if (why instanceof Unreadable)
      notes.push(`${subject} points to what is or holds ${why.message}, so it cannot be read.`);
  }

  /** The pointer at `index` and the integer after it as one array, if that is what they are. */
  #slice(formals: Formal[], index: number, call: Call): (Type & { kind: 'slice' }) | undefined {
    const { name, pointee, known, length } = formals[index];
    const [count, third] = formals.slice(index + 1);
    if (!pointee || pointee.isSingle || known || length || !count || pointee.entry?.tag === Tag.subroutineType)
      return undefined;
    // These take a pointer that the module gave, and the size that it was allocated with.
    if (
      !pointee.isConst &&
      /(^|_)(realloc|dealloc(ate)?|free|destroy|release|drop)(_|$)/i.test(call.name.replace(/([a-z])([A-Z])/g, '$1_$2'))
    )
      return undefined;
    // `qsort` and `fwrite` count elements of a size that is another argument.
    if (
      !pointee.entry &&
      [count, third].every((formal) =>
        /^(n|num|nmemb|nel|nitems|count|size|width|elem_?size)$/i.test(formal?.name ?? ''),
      )
    )
      return undefined;

    const isBytes = !pointee.entry || pointee.isChar;
    const element = isBytes ? scalar('u8') : attempt(() => this.types.value(pointee, `${call.name}_${name}`));
    if (element instanceof Unreadable || element.kind === 'callback' || sizeOf(element) === 0) return undefined;
    if (element.kind === 'struct') {
      const { fields } = element.struct;
      // A struct that points to more is a handle, and the number after it is an argument of its method.
      if (
        fields.length === 0 ||
        (!pointee.isConst && fields.some(({ type }) => type.kind === 'pointer' || type.kind === 'callback'))
      )
        return undefined;
    }
    // `T **out, size_t n` is as often one pointer that the function sets.
    if (element.kind === 'pointer' && !pointee.isConst) return undefined;
    const isText = pointee.isChar && pointee.isConst;
    const kind: Counted['kind'] = isText
      ? 'text'
      : element.kind === 'struct'
        ? 'structs'
        : sizeOf(element) === 1
          ? 'bytes'
          : 'numbers';
    const others = formals.filter((formal, at) => at !== index && formal.pointee).map((formal) => formal.name);
    if (!isCount(count, { name, kind, others })) return undefined;
    if (isText) return { kind: 'slice' };
    const isMutable = !pointee.isConst && (call.isExport || element.kind !== 'cstring');
    return {
      kind: 'slice',
      element: element.kind === 'cstring' ? { kind: 'cstring' } : element,
      mode: isMutable ? 'mut' : undefined,
    };
  }

  /** A value with no safe reading stays as wasm passes it: through a pointer, or as its bits. */
  #addUnreadable(
    { name, type }: Formal,
    why: Unreadable,
    { core, notes }: Call,
    at: number,
    add: (name: string | undefined, type: Type) => string,
  ): void {
    const raw = core && RAW_TYPES.get(core.params[at]);
    if (!raw || !type.entry) throw why;
    if (type.entry.tag === Tag.baseType && core.params[at] === I64) {
      const [low, high] = ['low', 'high'].map((half) => add(`${name ?? 'arg'}_${half}`, scalar('u64')));
      notes.push(`\`${low}\` and \`${high}\` are the bits of ${why.message}.`);
    } else if (core.params[at] !== I32 || isSingleScalar(type.entry)) {
      notes.push(`\`${add(name, raw)}\` is a raw number, because it is or holds ${why.message}.`);
    } else {
      const added = add(name, { kind: 'pointer', brand: this.types.nameOf(type.entry) });
      notes.push(`\`${added}\` is a pointer to the value, because that is or holds ${why.message}.`);
    }
  }

  #result(
    type: Resolved,
    call: Call,
    add: (name: string, type: Type) => string,
    zigParams: number | undefined,
  ): Type | undefined {
    const { core, notes } = call;
    if (!type.entry) {
      // Zig describes a function that returns a struct as returning nothing.
      if (zigParams === undefined || core?.params.length !== zigParams + 1) return undefined;
      const result = zigResult(call.prototype?.tail, this.#options);
      if (result && passingOf(result) === 'indirect') return result;
      notes.push(
        `The result is written to \`${add('result', { kind: 'pointer' })}\`, because Zig does not say what it is.`,
      );
      return undefined;
    }
    let pointee = pointeeOf(type);
    if (pointee && zigParams !== undefined && call.prototype)
      pointee = zigParam(call.prototype.tail, pointee, this.#options).pointee;
    if (pointee) {
      if (pointee.isChar && pointee.isConst && call.isExport) return { kind: 'cstring' };
      const pointer = this.types.pointer(pointee);
      if (pointee.isChar)
        notes.push(
          'The result is a pointer, since nothing says who frees it. Declare it as `cstring` or `owned cstring`.',
        );
      else if (pointer.target && !pointer.target()) this.#explainPointer('The result', pointee, call);
      return pointer;
    }
    const result = attempt(() => this.types.value(type, `${call.name}_result`));
    if (!(result instanceof Unreadable)) return result;
    if (!core) throw result;
    if (core.results.length === 0) {
      const name = add('result', { kind: 'pointer', brand: this.types.nameOf(type.entry) });
      notes.push(`The result is written to \`${name}\`, because it is or holds ${result.message}.`);
      return undefined;
    }
    notes.push(`The result is a raw number, because it is or holds ${result.message}.`);
    const raw = RAW_TYPES.get(core.results[0]);
    if (!raw) throw result;
    return raw;
  }
}

/** Whether a struct or a union that cannot be read is still passed directly. */
function isSingleScalar(entry: Entry, depth = 0): boolean {
  if (entry.tag === Tag.baseType || entry.tag === Tag.enumerationType || entry.tag === Tag.pointerType) return true;
  if (depth > 8 || entry.number(At.callingConvention) === 4 || (entry.number(At.byteSize) ?? 8) > 4) return false;
  const members = entry.children().filter(({ tag }) => tag === Tag.member || tag === Tag.variantPart);
  const inner = members.length === 1 ? resolve(members[0].reference(At.type)).entry : undefined;
  return inner !== undefined && isSingleScalar(inner, depth + 1);
}
