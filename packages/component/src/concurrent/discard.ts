/** Values that came too late: whoever was to take them has gone, so nobody else would let go of what they own. */
import type { Members } from '../abi/codec.ts';
import { partsOf } from '../abi/layout.ts';
import { disposeOf } from '../abi/resources.ts';
import { isNullable, keysOf } from '../names.ts';
import type { ValueType } from '../types.ts';
import { iteratorOf } from './iterator.ts';

const owns = (type: ValueType | undefined): type is ValueType =>
  !!type && (type.kind === 'own' || type.kind === 'stream' || partsOf(type).some(owns));

function partsWithValues(type: ValueType, value: Members): [ValueType | undefined, unknown][] {
  switch (type.kind) {
    case 'record':
      return keysOf(type.fields.map(({ name }) => name)).map((key, i) => [type.fields[i].type, value[key]]);
    case 'tuple':
      return type.elements.map((element, i) => [element, value[i]]);
    case 'list':
      return Array.from(value as unknown as unknown[], (item) => [type.element, item]);
    case 'map':
      return Array.from((value as unknown as Map<unknown, unknown>).values(), (item) => [type.value, item]);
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
export async function discard(type: ValueType | undefined, value: unknown): Promise<void> {
  if (!owns(type) || value === undefined || value === null) return;
  try {
    if (type.kind === 'own') disposeOf(value);
    else if (type.kind === 'stream') await iteratorOf(value).return?.();
    else if (type.kind === 'future') await discard(type.element, await value);
    else for (const part of partsWithValues(type, value as Members)) void discard(...part);
  } catch {
    // A host's value has not been checked, and its clean-up may fail.
  }
}
