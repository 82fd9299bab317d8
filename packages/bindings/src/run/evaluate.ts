/** Runs a plan without eval. It does what `print.ts` prints, several times more slowly. */
import { boundExports, importBinder, type ImportRow } from './bind.ts';
import * as helpers from './helpers.ts';
import type { Func, Guest, Value } from './guest.ts';
import {
  type BinaryOperator,
  type Bindings,
  type Body,
  type Crossing,
  type Expression,
  type Plan,
  PLAN_VERSION,
} from './plan.ts';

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
}

function begin(outer: Scope, crossing: Crossing, values: readonly Value[]): Begun {
  const scope = inner(outer, crossing.params, values);
  const mark = crossing.frame === undefined ? undefined : helpers.enter(scope.g, crossing.frame);
  const end = (): void => void (mark === undefined || helpers.leave(scope.g, mark));
  try {
    run(crossing.before, scope);
    const finish = (result: Value): Value => run(crossing.after, inner(scope, ['r'], [result]));
    return { args: all(crossing.args, scope), finish, end };
  } catch (error) {
    end();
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

/** A plan, ready to run. */
export interface Evaluated extends Bindings {
  /** Lowers the arguments of a bound export. Undefined for an export that has no wrapper. */
  beginner(g: Guest, name: string): ((values: readonly Value[]) => Begun) | undefined;
}

const evaluated = /* @__PURE__ */ new WeakMap<object, Evaluated>();

export function evaluatePlan(source: Pick<Bindings, 'plan'>): Evaluated {
  if (evaluated.has(source)) return evaluated.get(source)!;
  const plan: Plan = JSON.parse(source.plan);
  if (plan.version !== PLAN_VERSION) throw new TypeError('these bindings were made by a later release of wasmport');
  const shared: Scope = { ...helpers };
  for (const [name, value] of plan.definitions) shared[name] = evaluate(value, shared);
  const scopeOf = (g: Guest): Scope => inner(shared, ['g'], [g]);
  const members = new Map(plan.exports);
  const rows = plan.imports.map(({ module, name, adapter, fallback }): ImportRow => [
    module,
    name,
    adapter ? evaluate(adapter, shared) : undefined,
    fallback ? (g) => evaluate(fallback, scopeOf(g)) : undefined,
  ]);
  const result: Evaluated = {
    plan: source.plan,
    guest: () => helpers.guest(plan.names),
    exports(g, raw) {
      const scope = scopeOf(helpers.connect(g, raw));
      const wrappers = plan.exports.map(([name, value]) => [name, evaluate(value, scope)]);
      return boundExports(g, plan.hidden, Object.fromEntries(wrappers));
    },
    import: importBinder(rows),
    beginner(g, name) {
      const node = members.get(name);
      if (typeof node !== 'object' || node?.[0] !== 'export') return undefined;
      const scope = scopeOf(g);
      return (values) => begin(scope, node[2], values);
    },
  };
  evaluated.set(source, result);
  return result;
}
