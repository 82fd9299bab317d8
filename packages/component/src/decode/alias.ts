import type { Reader } from '@wasmport/binary';
import { malformed, readSort, type Scope, type Sort, withArticle } from './scope.ts';
import { findExtern } from './subtype.ts';
import { freeResources } from './traverse.ts';

function aliasOuter(reader: Reader, scope: Scope, sort: Sort): void {
  if (!/^(type|core type|module|component)$/.test(sort))
    reader.fail(`an outer alias cannot refer to ${withArticle(sort)}`);
  const count = reader.u32();
  const index = reader.u32();
  const target = scope.outer(count);
  const item = target.at(sort, index);
  let crossesComponent = false;
  for (let inner = scope; inner !== target; inner = inner.parent!) crossesComponent ||= inner.kind === 'component';
  if (sort === 'type' && crossesComponent && freeResources(scope.session, target.at(sort, index).type).length > 0) {
    scope.fail(`the outer type ${index} refers to a resource, so a nested component must import it`);
  }
  scope.add(sort, item);
}

export function readAlias(reader: Reader, scope: Scope): void {
  const sort = readSort(reader);
  const target = reader.byte();
  if (target > 2) malformed(reader, 'alias target');
  if (scope.kind !== 'component' && sort !== 'type' && sort !== ['instance', '', 'core type'][target]) {
    scope.fail('an alias in a type can refer only to a type or an instance');
  }
  if (target === 2) return aliasOuter(reader, scope, sort);

  const index = reader.u32();
  const name = reader.name();
  const isCore = target === 1;
  const from = scope.at(isCore ? 'core instance' : 'instance', index);
  const type = from.type instanceof Map ? from.type.get(name) : findExtern(from.type.exports, name);
  const prefix = isCore ? 'core ' : '';
  const place = `${prefix}instance ${index}`;
  if (!type) scope.fail(`${place} has no export named ${JSON.stringify(name)}`);
  if (prefix + type.kind !== sort)
    scope.fail(`the export ${JSON.stringify(name)} of ${place} is not ${withArticle(sort)}`);
  scope.definitions.push({ op: isCore ? 'core alias' : 'alias', item: scope.add(sort, { type }), from, name });
}
