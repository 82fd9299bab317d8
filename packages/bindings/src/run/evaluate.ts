/** Runs a plan without eval. It does what `print.ts` prints, several times more slowly. */
import { boundExports, importBinder, type ImportRow } from './bind.ts';
import { type Bindings, bindings } from './instance.ts';
import * as helpers from './helpers.ts';
import type { Func, Guest, Value } from './guest.ts';
import { type BinaryOperator, type Body, type Crossing, type Expression, type Plan, PLAN_VERSION } from './plan.ts';

/** Variables by name. An inner scope inherits from the outer. */
type Scope = Record<string, Value>;

const OPERATORS: Record<Exclude<BinaryOperator, '||' | '&&'>, (a: Value, b: Value) => Value> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '&': (a, b) => a & b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
};

function inner(outer: Scope, names: readonly string[], values: readonly Value[]): Scope {
  const scope: Scope = Object.create(outer);
  names.forEach((name, index) => (scope[name] = values[index]));
  return scope;
}

const all = (expressions: readonly unknown[], scope: Scope): Value[] =>
  expressions.map((expression) => evaluate(expression as Expression, scope));

const run = (body: Body, scope: Scope): Value => all(body, scope).at(-1);

function evaluate(node: Expression, scope: Scope): Value {
  if (typeof node === 'string') return scope[node];
  if (typeof node !== 'object' || node === null) return node;
  switch (node[0]) {
    case 'text':
      return node[1];
    case 'bigint':
      return BigInt(node[1]);
    case 'global':
      return (globalThis as Scope)[node[1]];
    case 'get':
      return evaluate(node[1], scope)[node[2]];
    case 'call':
      return evaluate(node[1], scope)(...all(node.slice(2), scope));
    case 'method':
      return evaluate(node[1], scope)[node[2]](...all(node.slice(3), scope));
    case 'array':
      return all(node.slice(1), scope);
    case 'object': {
      const [, ...entries] = node;
      return Object.fromEntries(entries.map(([key, value]) => [key, evaluate(value, scope)]));
    }
    case 'if':
      return evaluate(evaluate(node[1], scope) ? node[2] : node[3], scope);
    case '||':
      return evaluate(node[1], scope) || evaluate(node[2], scope);
    case '&&':
      return evaluate(node[1], scope) && evaluate(node[2], scope);
    case 'const':
      return void (scope[node[1]] = evaluate(node[2], scope));
    case 'function':
      return (...args: Value[]) => {
        const own = inner(scope, node[1], args);
        try {
          return run(node[2], own);
        } catch (error) {
          throw node[3] ? helpers.within(own[node[3]], error) : error;
        }
      };
    case 'export':
      return exportWrapper(scope, scope.g.exports[node[1]], node[2]);
    case 'host':
      return (g: Guest, host: Func) => hostWrapper(inner(scope, ['g'], [g]), host, node[1]);
    default:
      return OPERATORS[node[0]](evaluate(node[1], scope), evaluate(node[2], scope));
  }
}

/** A call whose arguments have been lowered. */
export interface Begun {
  /** For the raw export. */
  args: Value[];
  /** Makes the call's value of the raw export's. */
  finish(result: Value): Value;
  /** Frees what was borrowed. It must be called once, however the call ends. */
  end(): void;
  /** What a snapshot needs to finish the call. `refuse` is told why it cannot hold that. */
  save(refuse: (reason: string) => never): SavedCrossing;
}

/** Part of the snapshot format. */
export interface SavedCrossing {
  /** Tells the wrapper from that of a build with other declarations. */
  readonly wrapper: string;
  readonly variables: Record<string, number>;
  /** The call's part of the guest's `held`. */
  readonly held: readonly number[];
}

/** The variables that the end of a call takes from its beginning. */
function carried(node: unknown, scope: Scope): string[] {
  if (typeof node === 'string') return Object.hasOwn(scope, node) ? [node] : [];
  if (!Array.isArray(node) || node[0] === 'text') return [];
  const parts = node[0] === 'object' ? node.slice(1).map((member) => member[1]) : node;
  return parts.flatMap((part) => carried(part, scope));
}

function begun(scope: Scope, crossing: Crossing, mark: number | undefined): Begun {
  const g: Guest = scope.g;
  return {
    args: [],
    finish: (result) => run(crossing.after, inner(scope, ['r'], [result])),
    end: () => void (mark === undefined || helpers.leave(g, mark)),
    save(refuse) {
      const names = carried(crossing.after, scope);
      if (!names.every((name) => Number.isFinite(scope[name])))
        refuse('its call has yet to copy changes back to an argument');
      const variables = Object.fromEntries(names.map((name) => [name, scope[name]]));
      return {
        wrapper: JSON.stringify(crossing),
        variables,
        held: mark === undefined ? [] : g.held.slice(mark, g.top),
      };
    },
  };
}

function begin(outer: Scope, crossing: Crossing, values: readonly Value[]): Begun {
  const scope = inner(outer, crossing.params, values);
  const call = begun(
    scope,
    crossing,
    crossing.frame === undefined ? undefined : helpers.enter(scope.g, crossing.frame, crossing.scratch),
  );
  try {
    if (crossing.isFixed) scope.at = helpers.reserve(scope.g, crossing.frame!);
    run(crossing.before, scope);
    call.args = all(crossing.args, scope);
    return call;
  } catch (error) {
    call.end();
    throw error;
  }
}

function exportWrapper(scope: Scope, raw: Func, crossing: Crossing): Func {
  return (...values) => {
    const call = begin(scope, crossing, values);
    try {
      return call.finish(raw(...call.args));
    } finally {
      call.end();
    }
  };
}

function hostWrapper(scope: Scope, host: Func, crossing: Crossing): Func {
  return function (...values) {
    const call = begin(inner(scope, ['caller'], [this]), crossing, values);
    return helpers.settle(scope.g, this, host.apply(this, call.args), call.finish);
  };
}

interface Loaded {
  plan: Plan;
  members: Map<string, Expression>;
  /** The helpers and the plan's definitions. */
  shared: Scope;
}

const loaded = /* @__PURE__ */ new WeakMap<object, Loaded>();

function load(source: Pick<Bindings, 'plan'>): Loaded {
  if (!loaded.has(source)) {
    const plan: Plan = JSON.parse(source.plan);
    if (plan.version !== PLAN_VERSION) throw new TypeError('these bindings were made by a later release of wasmport');
    const shared: Scope = { ...helpers };
    for (const [name, value] of plan.definitions) shared[name] = evaluate(value, shared);
    loaded.set(source, { plan, shared, members: new Map(plan.exports) });
  }
  return loaded.get(source)!;
}

/** The bindings that printing this plan would give. */
export function evaluatePlan(text: string): Bindings {
  const { plan, shared } = load({ plan: text });
  const valueOf = (node: Expression, g: Guest): Value => evaluate(node, inner(shared, ['g'], [g]));
  const rows = plan.imports.map(({ module, name, adapter, fallback }): ImportRow => [
    module,
    name,
    adapter ? evaluate(adapter, shared) : undefined,
    fallback ? (g) => valueOf(fallback, g) : undefined,
  ]);
  const exportsOf = (g: Guest): Scope =>
    boundExports(g, plan.hidden, Object.fromEntries(plan.exports.map(([name, node]) => [name, valueOf(node, g)])));
  return bindings(text, plan.names, exportsOf, importBinder(rows));
}

/** An export's wrapper, in two halves. */
export interface Wrapper {
  begin(values: readonly Value[]): Begun;
  /** Checks what `save` gave, which may have been forged, and changes nothing. Undefined if it does not fit. */
  load(saved: unknown): (() => Begun) | undefined;
}

/** Undefined for an export that has no wrapper. */
export function wrapperOf(source: Bindings, name: string, findGuest: () => Guest): Wrapper | undefined {
  const { members, shared } = load(source);
  const node = members.get(name);
  if (typeof node !== 'object' || node?.[0] !== 'export') return undefined;
  const [, , crossing] = node;
  const scopeOf = (): Scope => inner(shared, ['g'], [findGuest()]);
  return {
    begin: (values) => begin(scopeOf(), crossing, values),
    load(saved) {
      const { wrapper, variables, held } = Object(saved) as SavedCrossing;
      const entries = Object.entries(Object(variables));
      const isSound =
        wrapper === JSON.stringify(crossing) &&
        Array.isArray(held) &&
        (crossing.frame === undefined ? held.length === 0 : held.length % 2 === 1) &&
        held.every(Number.isFinite) &&
        entries.every(([key, value]) => /^([av]\d+|at)$/.test(key) && Number.isFinite(value));
      if (!isSound) return undefined;
      return () => {
        const scope = Object.assign(Object.create(scopeOf()), variables);
        const g: Guest = scope.g;
        const mark = held.length > 0 ? g.top : undefined;
        for (const word of held) g.held[g.top++] = word;
        return begun(scope, crossing, mark);
      };
    },
  };
}

/** An import's wrapper, in two halves, for a call that waits in it. */
export interface ImportWrapper {
  /** Whether it frees an argument once it has read it, so that the call cannot be made again. */
  readonly frees: boolean;
  /** Here `args` are for the host's function, and `finish` makes the raw result of that function's. */
  begin(g: Guest, values: readonly Value[]): Begun;
}

/** Undefined for an import that has no wrapper. */
export function importWrapperOf(source: Bindings, module: string, name: string): ImportWrapper | undefined {
  const { plan, shared } = load(source);
  const node = plan.imports.find((entry) => entry.module === module && entry.name === name)?.adapter;
  if (typeof node !== 'object' || node?.[0] !== 'host') return undefined;
  const [, crossing] = node;
  const freeing = new Set(['freeResult']);
  const frees = (part: unknown): boolean =>
    Array.isArray(part) ? part[0] !== 'text' && part.some(frees) : freeing.has(part as string);
  for (const [defined, value] of plan.definitions) if (frees(value)) freeing.add(defined);
  return { frees: frees(crossing.before), begin: (g, values) => begin(inner(shared, ['g'], [g]), crossing, values) };
}
