/** The plan of a whole module. */
import { funcTypeOf, type WasmModule } from '@wasmport/binary';
import { returnsPair } from '../abi.ts';
import type { Adapted } from '../adapt.ts';
import { type Allocator, namedFunction } from '../allocator.ts';
import type { DescribedFunction, Description } from '../describe.ts';
import type { Members, Tool } from '../members.ts';
import type { Enum, Signature, Struct, Type } from '../model.ts';
import { CALLBACKS, type Expression, type Plan, PLAN_VERSION, type PlannedImport } from '../run/plan.ts';
import { planExport, planHostCall } from './calls.ts';
import { call, text } from './expressions.ts';
import { Values } from './values.ts';

/** What AssemblyScript's library imports from `env`, and the host has. */
const STANDARD_IMPORT = /^(abort|trace|seed|console\.\w+|Date\.now|performance\.now|Math\.\w+)$/;

/** Whether wasm and JavaScript already agree on it. */
const isPlain = (type: Type | undefined): boolean =>
  !type || (type.kind === 'scalar' && /^(i32|i64|f32|f64)$/.test(type.name));

const isAllPlain = ({ params, result }: Signature): boolean =>
  isPlain(result) && params.every(({ type }) => isPlain(type));

const constant = (value: bigint, { isWide }: Enum): Expression => (isWide ? ['bigint', String(value)] : Number(value));

function planTool(tool: Tool, allocator: Allocator | undefined): Expression {
  const forward = (count: number, body: Expression): Expression => [
    'function',
    ['a0', 'a1', 'a2'].slice(0, count),
    [body],
  ];
  switch (tool) {
    case '$raw':
      return ['get', 'g', 'exports'];
    case '$alloc':
      return forward(1, call('allocBytes', 'g', 'a0'));
    case '$free':
      return forward(2, call('freeBytes', 'g', 'a0', 'a1', (allocator?.free?.arity ?? 0) > 1));
    case '$view':
      return forward(3, call('viewOf', 'g', 'a0', 'a1', 'a2'));
    case '$string':
      return forward(2, call('stringAt', 'g', 'a0', 'a1'));
    default:
      return forward(1, call('releaseCallback', 'g', 'a0'));
  }
}

export function planModule(
  module: WasmModule,
  description: Description,
  members: Members,
  allocator: Allocator | undefined,
  adapted: Adapted,
): Plan {
  const values: Values = new Values({
    slots: adapted.slots,
    scratch: adapted.scratch,
    isShared: module.memories[0]?.shared ?? false,
    freeOf(owner) {
      if (owner === true)
        return [allocator?.free ? ['get', 'g', 'free'] : ['function', [], []], (allocator?.free?.arity ?? 0) > 1];
      return [['get', ['get', 'g', 'exports'], owner], namedFunction(module, owner, 'free', '`owned`').arity > 1];
    },
    planCallback: ({ signature }) => planHostCall(values, signature, 'a callback'),
  });
  const givesPair = ({ signature, funcIndex }: DescribedFunction): boolean =>
    returnsPair(signature!, funcTypeOf(module, funcIndex));

  const functions = description.exports
    .filter(({ signature }) => signature && (signature.params.length > 0 || !isPlain(signature.result)))
    .map((entry): [string, Expression] => {
      const crossing = planExport(values, entry.signature!, `${entry.name}()`, givesPair(entry));
      return [entry.name, ['export', entry.name, crossing]];
    });
  const structObject = (struct: Struct): Expression => {
    const fields = struct.fields.map(({ name, offset, type }): Expression => [
      'array',
      text(name),
      offset,
      values.storer(type),
    ]);
    const load = values.loader({ kind: 'struct', struct });
    return call('structObject', 'g', text(members.typeNames.get(struct)!), struct.size, struct.align, load, [
      'array',
      ...fields,
    ]);
  };
  const enumObject = (enumeration: Enum): Expression => {
    const entries = enumeration.members.map(([name, value]) => [name, constant(value, enumeration)] as const);
    return ['method', ['global', 'Object'], 'freeze', ['object', ...entries]];
  };
  const exports: Plan['exports'] = [
    ...functions,
    ...members.structObjects.map((struct) => [members.typeNames.get(struct)!, structObject(struct)] as const),
    ...members.enumObjects.map(
      (enumeration) => [members.typeNames.get(enumeration)!, enumObject(enumeration)] as const,
    ),
    ...members.constants.map(({ name, value, enumeration }) => [name, constant(value, enumeration)] as const),
    ...members.tools.map((tool) => [tool, planTool(tool, allocator)] as const),
  ];

  const imports = description.imports.flatMap((entry): PlannedImport[] => {
    const { module: namespace, name, signature } = entry;
    const isStandard =
      description.language === 'assemblyscript' && namespace === 'env' && signature && STANDARD_IMPORT.test(name);
    const adapter: Expression | undefined =
      signature && !isAllPlain(signature)
        ? ['host', planHostCall(values, signature, `${namespace}.${name}()`, givesPair(entry))]
        : undefined;
    const fallback = isStandard ? call('standardImport', text(name)) : undefined;
    return adapter || fallback ? [{ module: namespace!, name, adapter, fallback }] : [];
  });
  for (let index = 0; index < adapted.slots.size; index++) {
    imports.push({ module: CALLBACKS, name: String(index), fallback: call('dispatcher', 'g') });
  }

  const { memory, alloc = allocator?.alloc.name, free = allocator?.free?.name, stack, pointer } = adapted.names;
  const names = [memory, alloc, free, stack, pointer].map((name) => name ?? null);
  return { version: PLAN_VERSION, names, definitions: values.definitions, exports, hidden: adapted.added, imports };
}
