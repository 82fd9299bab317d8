/**
 * Generates a function for each export, at build time. Numbers, records and tuples are spelled out, since that is where
 * shared code is slow: it cannot know property names or the number of arguments. Every other type goes to its codec,
 * and arguments that do not pass at first sight go to the general function, which has the last word on them.
 */
import { type ValueLayout, layoutOf, MAX_FLAT_PARAMS, MAX_FLAT_RESULTS, partsOf } from '../abi/layout.ts';
import { viewName } from '../abi/scalars.ts';
import { BINDINGS_VERSION } from '../image.ts';
import { keysOf } from '../names.ts';
import type { Plan, Port, PlanStep } from '../plan.ts';
import type { FuncType, ValueType } from '../types.ts';

/** Past this many fields in one function, records are left to their codecs, to bound the size of the output. */
const MAX_INLINED = 64;

const layouts = new WeakMap<ValueType, ValueLayout>();

function layout(type: ValueType): ValueLayout {
  if (!layouts.has(type)) layouts.set(type, layoutOf(type, layout));
  return layouts.get(type)!;
}

/** The value of a number or a boolean, from an expression of its core value. */
function fromCore({ kind }: ValueType, core: string): string | undefined {
  if (kind === 'bool') return `${core} !== 0`;
  if (kind === 's64' || kind === 'u64') return `BigInt.as${kind === 's64' ? 'Int' : 'Uint'}N(64, ${core})`;
  if (!/^[su]\d/.test(kind)) return undefined;
  const shift = 32 - +kind.slice(1);
  return `${shift ? `${core} << ${shift}` : core} ${kind[0] === 's' ? '>>' : '>>>'} ${shift}`;
}

class Binding {
  private readonly codecs: string[] = [];
  private readonly constants: string[] = [];
  private readonly checks: string[] = [];
  private readonly lowering: string[] = [];
  private readonly coreArgs: string[] = [];
  /** What JavaScript holds of the resources that it lends back to the instance that defines them. */
  private readonly lent: string[] = [];
  private readonly isOwnResource: (id: number) => boolean;
  private locals = 0;
  private inlined = 0;

  constructor(isOwnResource: (id: number) => boolean) {
    this.isOwnResource = isOwnResource;
  }

  private codec(path: string): string {
    const name = `c${this.codecs.length}`;
    this.codecs.push(`const ${name} = ${path};`);
    return name;
  }

  /** The parts of a record or tuple that is to be spelled out, with their keys. */
  private fieldsOf(type: ValueType): [key: string | number, type: ValueType][] | undefined {
    if (type.kind !== 'record' && type.kind !== 'tuple') return undefined;
    const parts = partsOf(type) as ValueType[];
    if ((this.inlined += parts.length) > MAX_INLINED) return undefined;
    const keys = type.kind === 'record' ? keysOf(type.fields.map(({ name }) => name)) : undefined;
    // Only the codec tells an inherited `toString` from a field.
    if (keys?.some((key) => key in Object.prototype)) return undefined;
    return parts.map((part, i) => [keys?.[i] ?? i, part]);
  }

  private lower(type: ValueType, value: string, path: string, otherwise: string): void {
    const reject = (condition: string): void => void this.checks.push(`if (${condition}) ${otherwise}`);
    const { kind } = type;
    const fields = this.fieldsOf(type);
    if (fields) {
      reject(
        kind === 'record'
          ? `typeof ${value} !== 'object' || !${value}`
          : `!Array.isArray(${value}) || ${value}.length !== ${fields.length}`,
      );
      fields.forEach(([key, part], i) => {
        const local = `v${this.locals++}`;
        this.checks.push(`const ${local} = ${value}${kind === 'record' ? `.${key}` : `[${key}]`};`);
        const label = type.kind === 'record' && type.fields[i].name;
        if (label && label !== key && part.kind === 'option')
          reject(`${local} === undefined && ${value}['${label}'] !== undefined`);
        this.lower(part, local, `${path}.parts[${i}]`, otherwise);
      });
    } else if (kind === 'bool' || viewName(kind)) {
      const jsType = kind === 'bool' ? 'boolean' : /[su]64/.test(kind) ? 'bigint' : 'number';
      reject(
        `typeof ${value} !== '${jsType}'${/^[su]/.test(kind) ? ` || (${fromCore(type, value)}) !== ${value}` : ''}`,
      );
      this.coreArgs.push(kind === 'bool' ? `+${value}` : value);
    } else if (kind === 'borrow' && this.isOwnResource(type.resource.id)) {
      const held = `h${this.lent.length}`;
      this.lent.push(held);
      this.constants.push(`const ${held}Type = root.slots[${type.resource.id}];`);
      this.checks.push(`const ${held} = ${value}?.[kit.HELD];`);
      reject(`${held}?.resource !== ${held}Type || ${held}.gone || ${held}.borrowed`);
      this.coreArgs.push(`${held}.rep`);
    } else {
      const codec = this.codec(path);
      const flat = `f${this.locals++}`;
      reject(`${codec}.check(${value}, root)`);
      this.lowering.push(`const ${flat} = [];`, `${codec}.lower(cx, ${flat}, ${value});`);
      this.coreArgs.push(...layout(type).flat.map((_, i) => `${flat}[${i}]`));
    }
  }

  private load(type: ValueType, offset: number, path: string): string {
    const { kind } = type;
    const fields = this.fieldsOf(type);
    if (fields) {
      const { offsets } = layout(type);
      const values = fields.map(([, part], i) => this.load(part, offset + offsets[i], `${path}.parts[${i}]`));
      return kind === 'record'
        ? `{ ${fields.map(([key], i) => `${key}: ${values[i]}`).join(', ')} }`
        : `[${values.join(', ')}]`;
    }
    if (kind === 'bool') return `view.getUint8(at + ${offset}) !== 0`;
    if (!viewName(kind)) return `${this.codec(path)}.load(cx, at + ${offset})`;
    const read = `view.get${viewName(kind)}(at + ${offset}, true)`;
    return kind[0] === 'f' ? `kit.canonical(${read})` : read;
  }

  private lift(type: ValueType): string[] {
    const { size, align, flat } = layout(type);
    const scalar = type.kind === 'f32' || type.kind === 'f64' ? 'kit.canonical(returned)' : fromCore(type, 'returned');
    if (scalar) return [`value = ${scalar};`];
    if (flat.length <= MAX_FLAT_RESULTS)
      return ['root.budget = root.maxLiftBytes;', `value = ${this.codec('result')}.lift(cx, [returned], 0);`];
    return [
      'root.budget = root.maxLiftBytes;',
      `const at = cx.range(returned, ${size}, ${align}), { view } = cx;`,
      `value = ${this.load(type, 0, 'result')};`,
    ];
  }

  print(type: FuncType, hasPostReturn: boolean, isMethod: boolean): string {
    const args = type.params.map((_, i) => `a${i}`);
    type.params.forEach((param, i) =>
      this.lower(param.type, args[i], `params.parts[${i}]`, `return general(${args.join(', ')});`),
    );
    const hasHandles = this.codecs.length > 0;
    const lifting = type.result ? this.lift(type.result) : [];
    return [
      '(func, general, kit) => {',
      'const { cx, core, postReturn } = func, { root, instance } = cx;',
      ...(this.codecs.length > 0
        ? ['const { params, result } = kit.signatureOf(func.type, false);', ...this.codecs]
        : []),
      ...this.constants,
      `const call = (${args.join(', ')}) => {`,
      ...(hasHandles ? ['kit.beginCheck();'] : []),
      ...this.checks,
      'root.enter();',
      ...this.lent.map((held) => `${held}.lends++;`),
      'let value;',
      'try {',
      ...this.lowering,
      `const returned = core(${this.coreArgs.join(', ')});`,
      ...lifting,
      ...(hasHandles ? ['kit.checkBorrows(instance.scope);'] : []),
      ...(hasPostReturn ? ['instance.mayLeave = false;', 'postReturn(returned);', 'instance.mayLeave = true;'] : []),
      'root.leave();',
      '} catch (error) { throw root.fail(error); }',
      ...(this.lent.length > 0 ? [`finally { ${this.lent.map((held) => `${held}.lends--;`).join(' ')} }`] : []),
      `return ${type.result?.kind === 'result' ? 'kit.unwrapResult(func.type, value)' : 'value'};`,
      '};',
      ...(isMethod
        ? [
            `call.method = function (${args.slice(1).join(', ')}) { return call(${['this', ...args.slice(1)].join(', ')}); };`,
          ]
        : []),
      'return call;',
      '}',
    ].join('\n');
  }
}

function funcsOf(ports: readonly Port[]): Port[] {
  return ports.flatMap((port) =>
    port.type.kind === 'instance' ? funcsOf(port.type.exports) : port.type.kind === 'func' ? port : [],
  );
}

const hasOwn = (type: ValueType | undefined): boolean => !!type && (type.kind === 'own' || partsOf(type).some(hasOwn));

/** The `GeneratedBindings` of a plan that is not concurrent, as a JavaScript expression. Labels are valid identifiers already. */
export function printBindings(plan: Plan): string {
  const stepAt = (slot: number): PlanStep | undefined => plan.steps[slot - plan.firstStep];
  const entries = new Map<number, string>();
  for (const { name, slot } of funcsOf(plan.exports)) {
    const step = stepAt(slot!);
    if (step?.op !== 'lift') continue;
    const params: ValueType = { kind: 'tuple', elements: step.type.params.map((param) => param.type) };
    if (layout(params).flat.length > MAX_FLAT_PARAMS) continue;
    // Beside an owned argument, a borrow must be seen by its codec, which refuses one resource in both roles.
    const isOwnResource = (id: number): boolean => {
      const definition = stepAt(id);
      return definition?.op === 'resource' && definition.instance === step.instance && !hasOwn(params);
    };
    const code = new Binding(isOwnResource).print(
      step.type,
      step.postReturn !== undefined,
      name.startsWith('[method]'),
    );
    entries.set(slot!, `${slot}: ${code}`);
  }
  return `{\n${[`version: ${BINDINGS_VERSION}`, ...entries.values()].join(',\n')}\n}`;
}
