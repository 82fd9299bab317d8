/** Reads and validates the definitions of core instances and of component instances. */
import type { Reader } from '@wasmport/binary';
import type { ExternType, InstanceType } from '../types.ts';
import { coreMismatch, importKey, itemsOf } from './core-types.ts';
import { readExternName } from './extern-names.ts';
import { Externs } from './externs.ts';
import { weightOfName } from './limits.ts';
import {
  bindersOf,
  type CoreType,
  expectByte,
  type Item,
  malformed,
  readCoreSort,
  readSort,
  type Scope,
  withArticle,
} from './scope.ts';
import { Matcher } from './subtype.ts';
import { bounded, freshening, substitute } from './traverse.ts';

function readMembers<T>(reader: Reader, scope: Scope, what: string, read: () => Item<T>): Map<string, Item<T>> {
  const members = new Map<string, Item<T>>();
  reader.vector(() => {
    const name = reader.name();
    if (members.has(name)) scope.fail(`the ${what} ${JSON.stringify(name)} is given twice`);
    members.set(name, read());
  });
  return members;
}

export function readCoreInstance(reader: Reader, scope: Scope): void {
  const form = reader.byte();
  if (form === 1) {
    const members = readMembers(reader, scope, 'core export', () => {
      const sort = readCoreSort(reader);
      if (/type|module|instance/.test(sort)) scope.fail(`a core instance cannot export ${withArticle(sort)}`);
      return scope.at(sort, reader.u32()) as Item<CoreType>;
    });
    const type = new Map([...members].map(([name, item]) => [name, item.type]));
    scope.definitions.push({ op: 'bundle', item: scope.add('core instance', { type }), members });
    return;
  }
  if (form !== 0) malformed(reader, 'core instance');
  const index = reader.u32();
  const members = readMembers(reader, scope, 'argument', () => {
    expectByte(reader, 0x12, 'sort of a core argument');
    return scope.at('core instance', reader.u32());
  });
  const from = scope.at('module', index);
  const { imports, exports } = itemsOf(from.type);
  for (const { module, name } of from.type.imports) {
    scope.session.spend(1 + weightOfName(module) + weightOfName(name));
    const found = members.get(module)?.type.get(name);
    const problem = found ? coreMismatch(found, imports.get(importKey(module, name))!) : 'nothing is given for it';
    if (problem) scope.fail(`module ${index} imports ${JSON.stringify(module)} ${JSON.stringify(name)}: ${problem}`);
  }
  scope.definitions.push({
    op: 'core instantiate',
    item: scope.add('core instance', { type: exports }),
    from,
    members,
  });
}

/** Reads a reference to something that a component can export or be given. */
export function readExternItem(reader: Reader, scope: Scope): Item<ExternType> {
  const sort = readSort(reader);
  if (sort.startsWith('core')) reader.fail(`${withArticle(sort)} cannot cross the boundary of a component`);
  return scope.at(sort, reader.u32()) as Item<ExternType>;
}

export function readInstance(reader: Reader, scope: Scope): void {
  const { session } = scope;
  const form = reader.byte();
  if (form === 1) {
    const exports = new Externs(scope, 'export');
    const members = new Map<string, Item>();
    reader.vector(() => {
      const name = readExternName(reader, session);
      const item = readExternItem(reader, scope);
      exports.addUnnamed(name, item.type);
      members.set(name.name, item);
    });
    const type = bounded<InstanceType>(session, { kind: 'instance', exports: exports.list });
    scope.definitions.push({ op: 'bundle', item: scope.add('instance', { type }), members });
    return;
  }
  if (form !== 0) malformed(reader, 'instance');
  const index = reader.u32();
  const members = readMembers(reader, scope, 'argument', () => readExternItem(reader, scope));
  const from = scope.at('component', index);
  const { imported, defined } = bindersOf(from.type);
  const matcher = new Matcher(session, [imported]);
  const given = [...members].map(([name, { type }]) => ({ name, type }));
  const problem = matcher.externs(given, from.type.imports, 'argument');
  if (problem) scope.fail(`cannot instantiate component ${index}: ${problem}`);
  const fresh = freshening(session, defined, scope.definedIds);
  const generic: InstanceType = { kind: 'instance', exports: from.type.exports };
  const type = bounded(
    session,
    substitute(session, generic, (id) => matcher.bindings.get(id) ?? fresh(id), matcher.found),
  );
  scope.definitions.push({ op: 'instantiate', item: scope.add('instance', { type }), from, members });
}
