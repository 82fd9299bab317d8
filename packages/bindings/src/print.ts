/** Prints a plan as JavaScript. Each wrapper is a constant of its own, so that a bundler drops those that are not used. */
import { literal } from './literal.ts';
import { ALIGN } from './run/guest.ts';
import type { Body, Crossing, Expression, Plan, QuickCall } from './run/plan.ts';

/** The module that the code goes into. Its own names must start with `$`, as those of a plan's variables do not. */
export interface Output {
  /** The local name of an export of one of wasmport's modules. */
  use(module: string, name: string): string;
  /** Declares a constant, and gives its name. */
  constant(hint: string, expression: string): string;
}

export interface PrintedPlan {
  /** An expression that makes a `Guest`. */
  guest: string;
  /** For each member that is not the raw export, a function from the connected guest to its value. */
  makers: Map<string, string>;
  /** The name of the `ImportRow`s, if there are any. */
  importRows?: string;
  /** An expression for the bound exports of a connected guest, given one for each member of `makers`. */
  exports(guest: string, member: (name: string) => string): string;
  /** An expression for the image's `Bindings`. */
  bindings(): string;
}

const isName = (key: string): boolean => /^[A-Za-z_][\w]*$/.test(key) && key !== '__proto__';
const member = (key: string): string => (isName(key) ? `.${key}` : `[${literal(key)}]`);
const propertyKey = (key: string): string => (isName(key) ? key : key === '__proto__' ? '["__proto__"]' : literal(key));

const VARIABLE = /^(g|r|at|area|value|path|keep|[acv]\d+)$/;

/**
 * The common case of a helper, as a condition and its value. The helper is called where that does not hold. V8 inlines
 * only so much into one function, and what a shared helper has seen of other wrappers makes it slower for all.
 */
const FAST_PATHS = new Map<string, (...args: string[]) => string>([
  ['i32', (value) => `typeof ${value} === "number" && (${value} | 0) === ${value} ? ${value}`],
  ['u32', (value) => `typeof ${value} === "number" && ${value} >>> 0 === ${value} ? ${value} | 0`],
  ['pointer', (value) => `typeof ${value} === "number" && (${value} | 0) === ${value} ? ${value}`],
  [
    'narrow',
    (value, _, low, high) =>
      `typeof ${value} === "number" && (${value} | 0) === ${value} && ${value} >= ${low} && ${value} <= ${high} ? ${value}`,
  ],
  ['float', (value) => `typeof ${value} === "number" ? ${value}`],
  ['object', (value) => `typeof ${value} === "object" && ${value} !== null ? ${value}`],
  ['dataView', (g, end) => `${end} < ${g}.bytes.length ? ${g}.view`],
  ['arrayLength', (value, _, Type) => `${value} instanceof ${Type} && ${value}.length > 0 ? ${value}.length`],
]);

/** Tests of integers that wasm takes as they are. They throw for a bigint, and spare V8 a look at the value's type. */
const INTEGER_TESTS = new Map<string, (...args: string[]) => string>([
  ['i32', (value) => `(${value} | 0) === ${value}`],
  ['u32', (value) => `${value} >>> 0 === ${value}`],
  ['narrow', (value, _, low, high) => `(${value} | 0) === ${value} && ${value} >= ${low} && ${value} <= ${high}`],
]);

/** Whether it can be evaluated twice. */
function isSimple(node: Expression): boolean {
  if (typeof node !== 'object' || node === null) return true;
  return node[0] === 'text' || node[0] === 'global' || (node[0] === '+' && isSimple(node[1]) && isSimple(node[2]));
}

class PlanPrinter {
  readonly definitions = new Map<string, string>();
  readonly #output: Output;

  constructor(output: Output) {
    this.#output = output;
  }

  expression(node: Expression): string {
    if (typeof node === 'string') return this.#name(node);
    if (typeof node !== 'object' || node === null)
      return typeof node === 'number' && node < 0 ? `(${node})` : String(node);
    const list = (items: readonly unknown[]): string =>
      items.map((item) => this.expression(item as Expression)).join(', ');
    switch (node[0]) {
      case 'text':
        return literal(node[1]);
      case 'bigint':
        return `${node[1]}n`;
      case 'global':
        return node[1];
      case 'get':
        return this.expression(node[1]) + member(node[2]);
      case 'call': {
        const [, callee, ...args] = node;
        const whole = `${this.expression(callee)}(${list(args)})`;
        const fast = typeof callee === 'string' && FAST_PATHS.get(callee);
        return fast && args.every(isSimple)
          ? `(${fast(...args.map((arg) => this.expression(arg)))} : ${whole})`
          : whole;
      }
      case 'method':
        return `${this.expression(node[1])}${member(node[2])}(${list(node.slice(3))})`;
      case 'array':
        return `[${list(node.slice(1))}]`;
      case 'object': {
        const [, ...entries] = node;
        return `({ ${entries.map(([key, value]) => `${propertyKey(key)}: ${this.expression(value)}`).join(', ')} })`;
      }
      case 'if':
        return `(${this.expression(node[1])} ? ${this.expression(node[2])} : ${this.expression(node[3])})`;
      case 'const':
        return `const ${node[1]} = ${this.expression(node[2])}`;
      case 'function': {
        const [, params, body, path] = node;
        const rethrow = path && `catch (error) { throw ${this.#name('within')}(${path}, error); }`;
        return `(${params.join(', ')}) => { ${path ? `try { ${this.#returning(body)} } ${rethrow}` : this.#returning(body)} }`;
      }
      case 'export':
        return `((raw) => (${node[2].params.join(', ')}) => {\n${this.#exportBody(node[2])}\n})(g.exports${member(node[1])})`;
      case 'host':
        return this.#hostWrapper(node[1]);
      default:
        return `(${this.expression(node[1])} ${node[0]} ${this.expression(node[2])})`;
    }
  }

  #name(name: string): string {
    if (name === 'caller') return 'this';
    if (VARIABLE.test(name)) return name;
    return this.definitions.get(name) ?? this.#output.use('bindings/run/helpers', name);
  }

  #statements(body: Body): string {
    return body.map((statement) => `${this.expression(statement)};\n`).join('');
  }

  #returning(body: Body): string {
    return `${this.#statements(body.slice(0, -1))}return ${this.expression(body.at(-1) ?? null)};`;
  }

  #call({ before, args, after }: Pick<Crossing, 'before' | 'args' | 'after'>): string {
    const call = `const r = raw(${args.map((arg) => this.expression(arg)).join(', ')});\n`;
    return this.#statements(before) + call + this.#returning(after);
  }

  /** What `enter` and `leave` do, for a call that borrows only `size` bytes of the stack. */
  #onStack(size: Expression, body: string): string {
    const bytes = this.expression(size);
    const unwind = `try { g.stack(at + ${bytes}, 0); } catch { g.defer?.(at + ${bytes}, g.top); }`;
    return `const at = g.stack(0, ${bytes}) >>> 0;\ntry {\n${body}\n} finally { ${unwind} }`;
  }

  /** The body of a function that takes only integers, whose call is so short that the usual checks would show. */
  #integerCall({ params, before, after }: Crossing): string | undefined {
    const tests = before.map((statement, index) => {
      const check = Array.isArray(statement) && statement[0] === 'const' ? statement[2] : undefined;
      const test = check?.[0] === 'call' && check[2] === params[index] ? INTEGER_TESTS.get(check[1]) : undefined;
      return test?.(...check.slice(2).map((arg: Expression) => this.expression(arg)));
    });
    if (tests.length === 0 || tests.length !== params.length || tests.includes(undefined)) return undefined;
    const refuse = `try { if (!(${tests.join(' && ')})) throw 0; } catch {\n${this.#statements(before)}}\n`;
    return refuse + this.#call({ before: [], args: params, after });
  }

  #quickCall(quick: QuickCall, scratch: number): string {
    const size = this.expression(quick.size);
    const [take, defer] = ['takeBlock', 'deferBlock'].map((name) => this.#name(name));
    return `${this.#statements(quick.checks)}const onStack = ${size} > ${scratch} ? 0 : ${size};
      const low = g.stack(0, onStack) >>> 0;
      let block = 0;
      try {
        const at = onStack === ${size} ? low : ((block = ${take}(g, ${size})) + 15 & -16) >>> 0;
        ${this.#call(quick)}
      } finally {
        try { g.stack(low + onStack, 0); if (block) g.free?.(block, ${size} + 16, ${ALIGN}); }
        catch { ${defer}(g, low + onStack, block, ${size}); }
      }`;
  }

  #exportBody(crossing: Crossing): string {
    const { frame, scratch = 0, isFixed, quick } = crossing;
    if (frame === undefined) return this.#integerCall(crossing) ?? this.#call(crossing);
    if (isFixed) return this.#onStack(frame, this.#call(crossing));
    if (quick) return this.#quickCall(quick, frame + scratch);
    const [enter, leave] = ['enter', 'leave'].map((name) => this.#name(name));
    return `const mark = ${enter}(g, ${frame}, ${scratch});\ntry {\n${this.#call(crossing)}\n} finally { ${leave}(g, mark); }`;
  }

  #hostWrapper({ params, before, args, after }: Crossing): string {
    const call = `host.call(${['this', ...args.map((arg) => this.expression(arg))].join(', ')})`;
    const finish = `(r) => { ${this.#returning(after)} }`;
    const body = `${this.#statements(before)}return ${this.#name('settle')}(g, this, ${call}, ${finish});`;
    return `(g, host) => function (${params.join(', ')}) {\n${body}\n}`;
  }
}

export function printPlan(plan: Plan, output: Output): PrintedPlan {
  const printer = new PlanPrinter(output);
  const ofGuest = (value: Expression): string => `(g) => ${printer.expression(value)}`;
  for (const [name, value] of plan.definitions)
    printer.definitions.set(name, output.constant(name, printer.expression(value)));
  const makers = new Map(plan.exports.map(([name, value]) => [name, output.constant(`bind_${name}`, ofGuest(value))]));
  const rows = plan.imports.map(({ module, name, adapter, fallback }) => {
    const functions = [adapter ? printer.expression(adapter) : 'undefined', ...(fallback ? [ofGuest(fallback)] : [])];
    return `[${[literal(module), literal(name), ...functions].join(', ')}]`;
  });
  const importRows = rows.length > 0 ? output.constant('imports', `[\n${rows.join(',\n')}\n]`) : undefined;
  const guest = `${output.use('bindings/run/helpers', 'guest')}(${literal(plan.names)})`;

  const exports: PrintedPlan['exports'] = (g, valueOf) => {
    const members = [...makers.keys()].map((name) => `${propertyKey(name)}: ${valueOf(name)}`);
    return `${output.use('bindings/run/bind', 'boundExports')}(${g}, ${literal(plan.hidden)}, { ${members.join(', ')} })`;
  };
  const bindings = (): string => {
    const args = [
      literal(JSON.stringify(plan, (key, value) => (key === 'quick' ? undefined : value))),
      literal(plan.names),
      `(g) => ${exports('g', (name) => `${makers.get(name)}(g)`)}`,
      ...(importRows ? [`${output.use('bindings/run/bind', 'importBinder')}(${importRows})`] : []),
    ];
    return `${output.use('bindings/run/instance', 'bindings')}(${args.join(',\n')})`;
  };
  return { guest, makers, importRows, exports, bindings };
}
