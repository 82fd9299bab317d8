/** Values that came too late: whoever was to take them has gone, so nobody else would let go of what they own. */
import { partsOf } from '../abi/layout.ts';
import { DISPOSE } from '../abi/resources.ts';
import type { Value } from '../abi/state.ts';
import { camelCase, isNullable } from '../names.ts';
import type { ValueType } from '../types.ts';
import { iteratorOf } from './iterator.ts';

const owns = (type: ValueType | undefined): type is ValueType =>
  !!type && (type.kind === 'own' || type.kind === 'stream' || partsOf(type).some(owns));

function partsWithValues(type: ValueType, value: Value): [ValueType | undefined, Value][] {
  switch (type.kind) {
    case 'record':
      return type.fields.map((field) => [field.type, value[camelCase(field.name)]]);
    case 'tuple':
      return type.elements.map((element, i) => [element, value[i]]);
    case 'list':
      return Array.from(value, (item) => [type.element, item]);
    case 'map':
      return Array.from(value.values(), (item) => [type.value, item]);
    case 'option':
      return [[type.element, isNullable(type) ? value : value.val]];
    case 'result':
      return [[value.tag === 'ok' ? type.ok : type.error, value.val]];
    case 'variant':
      return [[type.cases.find(({ name }) => name === value.tag)?.type, value.val]];
    default:
      return [];
  }
}

/** Drops the resources and streams in a JavaScript value. It never rejects, since nobody is left to tell. */
export async function discard(type: ValueType | undefined, value: Value): Promise<void> {
  if (!owns(type) || value === undefined || value === null) return;
  try {
    if (type.kind === 'own') value[DISPOSE]?.();
    else if (type.kind === 'stream') await iteratorOf(value).return?.();
    else if (type.kind === 'future') await discard(type.element, await value);
    else for (const part of partsWithValues(type, value)) void discard(...part);
  } catch {
    // A host's value has not been checked, and its clean-up may fail.
  }
}
