/** The crossings of a plan: JavaScript calls an export, or the guest calls a function of the host. */
import { alignTo, passingOf, sizeOf } from '../abi.ts';
import {
  countedBy,
  holds,
  inputsOf,
  outputsOf,
  type Param,
  SCALAR_SIZES,
  type Signature,
  type Slice,
  type Type,
} from '../model.ts';
import type { Crossing, Expression, QuickCall } from '../run/plan.ts';
import { Block, call, plus, text, times, UNDEFINED, unsigned } from './expressions.ts';
import { arrayClass, lengthOf, type Site, type Values } from './values.ts';

/** The most that a call's structs take from the guest's stack. Larger ones go to the allocator. */
export const MAX_FRAME = 1024;

/** The bytes that a call's own copies of structs and results take. */
export function frameOf({ params, result }: Signature): number {
  const copied = (type: Type | undefined): number => (type && passingOf(type) === 'indirect' ? sizeOf(type) : 0);
  const sizes = params.map(({ type }) => (type.kind === 'reference' ? sizeOf(type.target) || 1 : copied(type)));
  return [copied(result), ...sizes].reduce((sum, size) => sum + alignTo(size, 16), 0);
}

/** The kinds of value that take more than a place in the frame. */
const BORROWING = ['cstring', 'slice', 'callback', 'managed'] as const;

const givenTypes = (params: Param[]): Type[] =>
  params.map(({ type }) => type).filter((type) => type.kind !== 'reference' || type.mode !== 'out');

/** A value as lengths use it. */
const asNumber = (type: Type, value: Expression): Expression =>
  type.kind === 'scalar' && SCALAR_SIZES[type.name] === 8 ? ['call', ['global', 'Number'], value] : value;

const isGivenAway = ({ type }: Param): boolean => ('owner' in type && !!type.owner) || ('kept' in type && !!type.kept);

/** What a thread must know of a call whose values it only passes on. */
function factsOf(signature: Signature, isExport: boolean): Pick<Crossing, 'changes' | 'callbacks' | 'hasResult'> {
  const isChanged = (type: Type): boolean =>
    type.kind === 'managed' ? isExport && type.class !== 'String' : 'mode' in type && type.mode === 'mut';
  const inputs = inputsOf(signature);
  const changes = inputs.flatMap(({ type }, index) => (isChanged(type) ? [index] : []));
  const callbacks = inputs.flatMap(({ type }, index) =>
    isExport && type.kind === 'callback'
      ? [[index, { ...factsOf(type.signature, false), isKept: !!type.kept }] as const]
      : [],
  );
  return {
    ...(changes.length > 0 && { changes }),
    ...(callbacks.length > 0 && { callbacks }),
    ...(!isExport && signature.result && { hasResult: true }),
  };
}

/** One call of an export. Its steps are in the order in which they run. */
class ExportCall {
  readonly #values: Values;
  readonly #signature: Signature;
  readonly #title: string;
  readonly #block = new Block();
  readonly #numbers = new Map<string, Expression>();
  /** By parameter: the JavaScript argument, what wasm is given, and of an array its length and its own address. */
  readonly #given: Map<Param, string>;
  readonly #passed = new Map<Param, Expression>();
  readonly #measured = new Map<Param, [length: Expression, own: Expression]>();
  /** In a quick call, where each array goes. */
  readonly #rooms = new Map<Param, Expression>();
  /** Where the elements are of a `mut` slice that is passed as a pair. */
  readonly #elements = new Map<Param, Expression>();
  #used = 0;

  constructor(values: Values, signature: Signature, title: string) {
    this.#values = values;
    this.#signature = signature;
    this.#title = title;
    this.#given = new Map(inputsOf(signature).map((param, index) => [param, `a${index}`]));
  }

  plan(returnsPair: boolean): Crossing {
    const { params } = this.#signature;
    const { scratch } = this.#values.surroundings;
    const frame = frameOf(this.#signature);
    const borrowsMore = holds(givenTypes(params), ...BORROWING);
    const isFixed = frame > 0 && frame <= MAX_FRAME && !borrowsMore && scratch !== undefined;
    this.#checkAll();
    if (frame > 0 && !isFixed) this.#block.add(['const', 'at', call('reserve', 'g', frame)]);
    const size =
      frame > 0 || borrowsMore
        ? { frame: frame > MAX_FRAME ? 0 : frame, ...(isFixed ? { isFixed } : { scratch }) }
        : {};
    return {
      params: [...this.#given.values()],
      ...size,
      ...factsOf(this.#signature, true),
      ...this.#steps(returnsPair),
    };
  }

  /** Undefined unless typed arrays are all that the call borrows beside its frame. */
  planQuick(returnsPair: boolean): QuickCall | undefined {
    const { params } = this.#signature;
    const { scratch } = this.#values.surroundings;
    const frame = frameOf(this.#signature);
    const arrays = params.filter(
      ({ type }) =>
        type.kind === 'slice' &&
        type.length !== undefined &&
        arrayClass(type.element) &&
        type.mode !== 'out' &&
        !type.owner &&
        !type.nullable,
    );
    const others = givenTypes(params.filter((param) => !arrays.includes(param)));
    if (arrays.length === 0 || scratch === undefined || frame > MAX_FRAME || holds(others, ...BORROWING))
      return undefined;
    this.#checkAll();
    let size: Expression = frame;
    for (const param of arrays) {
      const [length, own] = this.#measured.get(param)!;
      const bytes = unsigned(['&', ['+', times(length, sizeOf((param.type as Slice).element!)), 15], -16]);
      this.#rooms.set(param, ['+', 'at', size]);
      size = this.#block.keep(['+', size, ['if', ['===', own, -1], bytes, 0]]);
    }
    return { checks: this.#block.take(), size, ...this.#steps(returnsPair) };
  }

  #checkAll(): void {
    for (const param of this.#given.keys()) this.#check(param);
    for (const param of this.#signature.params) this.#count(param, true);
  }

  #steps(returnsPair: boolean): Pick<Crossing, 'before' | 'args' | 'after'> {
    const { params, result } = this.#signature;
    const block = this.#block;
    // What the guest is given to keep would be lost if a later argument were wrong.
    const pending = params.filter((param) => !this.#passed.has(param) && param.type.kind !== 'scalar');
    for (const param of pending) if (!isGivenAway(param)) this.#lower(param);
    for (const param of pending) if (isGivenAway(param)) this.#lower(param);
    for (const param of params) this.#count(param, false);
    const isIndirect = result && passingOf(result) === 'indirect' && !returnsPair;
    const area = isIndirect ? this.#place(sizeOf(result)) : undefined;
    if (params.some(({ optional }) => optional)) block.add(call('countArguments', 'g', ...this.#given.values()));
    const args = [
      ...(area ? [area] : []),
      ...params.flatMap((param) => (this.#passed.has(param) ? [this.#passed.get(param)!] : [])),
    ];
    const before = block.take();
    block.add(this.#finish(area, returnsPair));
    return { before, args, after: block.take() };
  }

  /** The next part of the frame. */
  #place(size: number): Expression {
    const at = this.#block.keep(plus('at', this.#used));
    this.#used += alignTo(size, 16);
    return at;
  }

  #site(name: string): Site {
    return { block: this.#block, path: text(`${this.#title}: ${name}`), keep: 0, numbers: this.#numbers };
  }

  /** What needs no memory comes first: an allocation may detach a view that is a later argument. */
  #check(param: Param): void {
    const { name, type } = param;
    const value = this.#given.get(param)!;
    if (type.kind === 'slice' && type.element)
      this.#measured.set(param, this.#values.measure(type, value, this.#site(name)));
    if (type.kind === 'scalar' || type.kind === 'pointer') this.#passDirectly(param, value);
    const number = type.kind === 'reference' ? type.target : type;
    if (number.kind !== 'scalar') return;
    if (number !== type) this.#block.add(this.#values.lower(number, value, this.#site(name)));
    this.#numbers.set(name, asNumber(number, value));
  }

  #passDirectly(param: Param, value: Expression): void {
    const lowered = this.#values.lower(param.type, value, this.#site(param.name));
    const absent: Expression = param.type.kind === 'scalar' && /[iu]64/.test(param.type.name) ? ['bigint', '0'] : 0;
    this.#passed.set(
      param,
      this.#block.keep(param.optional ? ['if', ['===', value, UNDEFINED], absent, lowered] : lowered),
    );
  }

  /** A parameter that is the length of arrays. That of a string is known only once it is encoded. */
  #count(param: Param, isEarly: boolean): void {
    const arrays = countedBy(this.#signature, param);
    if (arrays.length === 0 || this.#passed.has(param)) return;
    if (isEarly && !arrays.every((array) => this.#measured.has(array))) return;
    const [length, ...others] = arrays.map((array) => this.#measured.get(array)![0]);
    others.forEach((other, index) =>
      this.#block.add(call('exactly', other, this.#site(arrays[index + 1].name).path, length)),
    );
    const isPlain = param.type.kind === 'scalar' && param.type.name === 'u32';
    const site = this.#site(`${arrays[0].name}.length`);
    this.#passed.set(param, isPlain ? length : this.#block.keep(this.#values.lower(param.type, length, site)));
    this.#numbers.set(param.name, length);
  }

  #lower(param: Param): void {
    const { type } = param;
    const block = this.#block;
    const site = this.#site(param.name);
    const value = this.#given.get(param)!;
    const passing = passingOf(type);
    if (passing === 'ignored') return;
    let at: Expression;
    if (type.kind === 'slice' && type.length !== undefined) at = this.#lowerSlice(param, type, site);
    else if (type.kind === 'slice' && type.mode === 'mut') {
      const words = this.#values.lowerSlice(type, value, site, this.#measured.get(param));
      this.#elements.set(param, words[0]);
      at = this.#place(sizeOf(type));
      this.#values.storeWords(type, at, words, block);
    } else if (type.kind === 'reference' && type.mode === 'out') {
      at = this.#place(sizeOf(type.target));
      block.add(call('clear', 'g', at, sizeOf(type.target)));
    } else if (
      passing === 'indirect' ||
      (type.kind === 'reference' && (type.mode === 'mut' || type.target.kind !== 'struct'))
    ) {
      const stored = type.kind === 'reference' ? type.target : type;
      at = this.#place(sizeOf(stored));
      this.#values.store(stored, at, value, site);
    } else if (type.kind === 'reference') {
      const room = this.#place(sizeOf(type.target));
      at = block.keep(call('lowerReference', 'g', value, site.path, room, this.#values.storer(type.target)));
    } else return this.#passDirectly(param, value);
    this.#passed.set(param, at);
  }

  #lowerSlice(param: Param, type: Slice, site: Site): Expression {
    const block = this.#block;
    if (type.mode === 'out') {
      const length = block.keep(lengthOf(type.length!, site));
      this.#measured.set(param, [length, -1]);
      return block.keep(call('reserveZeros', 'g', times(length, type.element ? sizeOf(type.element) : 1)));
    }
    const value = this.#given.get(param)!;
    const measured = this.#measured.get(param);
    const room = this.#rooms.get(param);
    const [at, length] = room
      ? [
          block.keep(
            call('placeArray', 'g', value, arrayClass(type.element)!, ...measured!, room, sizeOf(type.element!)),
          ),
          measured![0],
        ]
      : this.#values.lowerSlice(type, value, site, measured);
    this.#measured.set(param, measured ?? [length, -1]);
    if (!this.#signature.params.some((other) => countedBy(this.#signature, other).includes(param))) {
      const check = call('atLeast', length, site.path, lengthOf(type.length!, site));
      block.add(type.nullable ? ['||', ['===', value, null], check] : check);
    }
    return at;
  }

  #copyBack(param: Param): void {
    const { type } = param;
    const [value, at] = [this.#given.get(param)!, this.#elements.get(param) ?? this.#passed.get(param)!];
    if (type.kind === 'slice' && type.mode === 'mut') {
      const [length, own] = this.#measured.get(param)!;
      const [element, Type] = [type.element!, arrayClass(type.element)];
      if (Type) this.#block.add(call('copyBack', 'g', at, value, Type, length, own));
      else this.#block.add(call('copyListBack', 'g', at, value, length, sizeOf(element), this.#values.loader(element)));
    } else if (type.kind === 'reference' && type.mode === 'mut' && type.target.kind === 'struct') {
      const fresh = this.#values.load(type.target, at, this.#site(param.name));
      this.#block.add(['method', ['global', 'Object'], 'assign', value, fresh]);
    } else if (type.kind === 'managed' && type.class !== 'String') {
      this.#block.add(['&&', at, call('copyManagedBack', value, this.#values.liftManaged(type, at))]);
    }
  }

  /** The value of the call. Numbers are read first, since the lengths of the rest may name them. */
  #finish(area: Expression | undefined, returnsPair: boolean): Expression {
    const { params, result } = this.#signature;
    const block = this.#block;
    const outputs = new Map<Param, Expression>();
    for (const param of params) {
      const { name, type } = param;
      if (type.kind !== 'reference' || type.mode === 'const' || type.target.kind !== 'scalar') continue;
      outputs.set(param, block.keep(this.#values.load(type.target, this.#passed.get(param)!, this.#site(name))));
      this.#numbers.set(name, asNumber(type.target, outputs.get(param)!));
    }
    for (const param of params) this.#copyBack(param);
    const entries: [string, Expression][] = [];
    if (result) {
      const value = block.keep(this.#liftResult(result, area, returnsPair));
      entries.push(['result', value]);
      if (!this.#numbers.has('result')) this.#numbers.set('result', asNumber(result, value));
    }
    for (const param of outputsOf(this.#signature))
      entries.push([param.name, outputs.get(param) ?? this.#liftOutput(param)]);
    return entries.length > 1 ? ['object', ...entries] : (entries[0]?.[1] ?? UNDEFINED);
  }

  #liftResult(result: Type, area: Expression | undefined, returnsPair: boolean): Expression {
    const site = this.#site('the result');
    if (area) return this.#values.load(result, area, site);
    if (passingOf(result) === 'ignored') return ['object'];
    if (!returnsPair) return this.#values.lift(result, 'r', site);
    const [at, length] = ['0', '1'].map((index) => this.#block.keep(unsigned(['get', 'r', index])));
    return this.#values.liftSlice(result as Slice, at, length, this.#block);
  }

  #liftOutput(param: Param): Expression {
    const site = this.#site(param.name);
    const { type } = param;
    const at = this.#passed.get(param)!;
    if (type.kind === 'reference') return this.#block.keep(this.#values.load(type.target, at, site));
    // The guest may report a length past the room that it was given, as `snprintf` does.
    const slice = type as Slice;
    const length = this.#block.keep([
      'method',
      ['global', 'Math'],
      'min',
      this.#measured.get(param)![0],
      lengthOf(slice.length!, site),
    ]);
    return this.#block.keep(
      slice.element ? this.#values.liftSlice(slice, at, length, this.#block) : call('loadChars', 'g', at, length),
    );
  }
}

export function planExport(values: Values, signature: Signature, title: string, returnsPair: boolean): Crossing {
  const quick = new ExportCall(values, signature, title).planQuick(returnsPair);
  return { ...new ExportCall(values, signature, title).plan(returnsPair), ...(quick && { quick }) };
}

/** A call of an import or a callback. */
export function planHostCall(values: Values, signature: Signature, title: string, returnsPair = false): Crossing {
  const { params, result } = signature;
  const block = new Block();
  const numbers = new Map<string, Expression>();
  const site = (name: string): Site => ({ block, path: text(`${title}: ${name}`), keep: 1, numbers });
  const hasArea = result && passingOf(result) === 'indirect' && !returnsPair;
  const cores = new Map(
    params.filter(({ type }) => passingOf(type) !== 'ignored').map((param, index) => [param, `c${index}`]),
  );
  const types = [...params.map(({ type }) => type), result];
  if (holds(types, 'cstring', 'slice', 'struct', 'reference', 'managed')) block.add(call('arrive', 'g', 'caller'));

  const lifted = new Map<Param, Expression>();
  for (const [param, core] of cores) {
    if (param.type.kind !== 'scalar') continue;
    lifted.set(param, block.keep(values.lift(param.type, core, site(param.name))));
    numbers.set(param.name, asNumber(param.type, lifted.get(param)!));
  }
  const copyBacks: (() => void)[] = [];
  for (const [param, core] of cores) {
    const { name, type } = param;
    if (type.kind === 'scalar') continue;
    const at =
      passingOf(type) === 'indirect' || 'mode' in type || type.kind === 'slice' ? block.keep(unsigned(core)) : core;
    let length: Expression = 0;
    let value: Expression;
    if (passingOf(type) === 'indirect') value = values.load(type, at, site(name));
    else if (type.kind === 'slice') {
      length = block.keep(lengthOf(type.length!, site(name)));
      value = values.liftSlice(type, at, length, block);
      if (type.nullable) value = ['if', at, value, null];
    } else value = values.lift(type, core, site(name));
    const argument = block.keep(value);
    lifted.set(param, argument);
    if ('mode' in type && type.mode === 'mut') {
      const stored = type.kind === 'slice' ? type.element! : type.target;
      const { path } = site(name);
      const Type = type.kind === 'slice' && arrayClass(stored);
      copyBacks.push(() => {
        const list = (): Expression =>
          call('storeList', 'g', at, argument, path, 1, length, sizeOf(stored), values.storer(stored));
        const one = (): Expression => ['call', values.storer(stored), 'g', at, argument, path, 1];
        const size = type.kind === 'slice' ? times(length, sizeOf(stored)) : sizeOf(stored);
        block.add(call('willWrite', 'g', at, size));
        block.add([
          '&&',
          argument,
          Type ? call('storeArray', 'g', at, argument, path, Type, length) : type.kind === 'slice' ? list() : one(),
        ]);
      });
    }
  }
  const args = inputsOf(signature).map((param): Expression => lifted.get(param) ?? ['object']);
  const before = block.take();

  for (const copyBack of copyBacks) copyBack();
  block.add(lowerHostResult(values, result, hasArea ? unsigned('area') : undefined, site('the result')));
  return {
    params: [...(hasArea ? ['area'] : []), ...cores.values()],
    ...factsOf(signature, false),
    before,
    args,
    after: block.take(),
  };
}

function lowerHostResult(
  values: Values,
  result: Type | undefined,
  area: Expression | undefined,
  site: Site,
): Expression {
  const { block } = site;
  if (!result || passingOf(result) === 'ignored') return UNDEFINED;
  if (area) {
    const at = block.keep(area);
    block.add(call('willWrite', 'g', at, sizeOf(result)));
    values.store(result, at, 'r', site);
    return UNDEFINED;
  }
  if (result.kind === 'slice') return ['array', ...values.lowerSlice(result, 'r', site)];
  if (result.kind !== 'managed') return values.lower(result, 'r', site);
  // Nothing collects between here and the guest, which then holds the object itself.
  const mark = block.keep(call('enter', 'g', 0));
  const at = block.keep(values.lower(result, 'r', site));
  block.add(call('leave', 'g', mark));
  return at;
}
