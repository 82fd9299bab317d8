/** Finding exports by name, and comparing their types with what a caller expects. */
import { UsageError } from '@wasmport/runtime/errors';
import { partsOf } from './abi/layout.ts';
import { exportKeys } from './names.ts';
import type { Extern, ExternType, ValueType } from './types.ts';

/** The place of an export, which is the same in every instance of a component. */
export interface ExportIndex {
  /** Its name, after those of the instances that hold it. */
  readonly path: readonly string[];
  readonly type: ExternType;
}

/** An index, or a name: `add`, `get-name`, `getName`, `[method]file.read`, or `ns:pkg/interface#add`. */
export type ExportName = string | ExportIndex;

function pathOf(name: ExportName): readonly string[] {
  if (typeof name === 'string') return name.split('#');
  if (name?.path) return name.path;
  throw new UsageError(
    'InvalidOption',
    `an export is found by its name or by \`getExportIndex\`, not by ${String(name)}`,
  );
}

export function findExport<T extends Extern>(
  exports: readonly T[],
  name: ExportName,
  parent?: ExportName,
): [T, string[]] | undefined {
  const path: string[] = [];
  let found: T | undefined;
  for (const part of [parent ?? [], name].flat().flatMap(pathOf)) {
    const siblings = !found ? exports : found.type.kind === 'instance' ? (found.type.exports as readonly T[]) : [];
    found =
      siblings.find((each) => each.name === part) ?? siblings.find((each) => exportKeys(each, siblings).includes(part));
    if (!found) return undefined;
    path.push(found.name);
  }
  return found && [found, path];
}

/** Whether an import or export is a core module, or an instance with one. */
export const hasModule = ({ type }: Extern): boolean =>
  type.kind === 'module' || (type.kind === 'instance' && type.exports.some(hasModule));

export function exportIndexOf(
  exports: readonly Extern[],
  name: ExportName,
  parent?: ExportName,
): ExportIndex | undefined {
  const found = findExport(exports, name, parent);
  return found && { path: found[1], type: found[0].type };
}

/** A type as WIT spells it, with its structure in place of any name: `list<record { x: u32 }>`, `own<resource>`. */
export function typeTextOf(type: ValueType): string {
  const parts = partsOf(type).map((part) => part && typeTextOf(part));
  switch (type.kind) {
    case 'record':
      return `record { ${type.fields.map(({ name }, i) => `${name}: ${parts[i]}`).join(', ')} }`;
    case 'variant':
      return `variant { ${type.cases.map(({ name }, i) => (parts[i] ? `${name}(${parts[i]})` : name)).join(', ')} }`;
    case 'enum':
    case 'flags':
      return `${type.kind} { ${type.labels.join(', ')} }`;
    case 'own':
    case 'borrow':
      return `${type.kind}<resource>`;
    default: {
      const length = type.kind === 'list' ? type.length : undefined;
      const list = [type.kind === 'result' && type.error && !type.ok && '_', ...parts, length].filter(Boolean);
      return list.length > 0 ? `${type.kind}<${list.join(', ')}>` : type.kind;
    }
  }
}

/** A type object, its text in WIT, or only its kind, such as `record`. */
export type TypeSpec = string | ValueType;

export function matchesSpec(type: ValueType, spec: TypeSpec): boolean {
  const bare = (each: TypeSpec): string => (typeof each === 'string' ? each : typeTextOf(each)).replace(/\s/g, '');
  return spec === type.kind || bare(spec) === bare(type);
}

/** The JavaScript type of a value, as far as its `TypeSpec` tells. */
export type ValueOfSpec<Spec> = Spec extends `${'s' | 'u'}64`
  ? bigint
  : Spec extends `${'s' | 'u'}${8 | 16 | 32}` | `f${32 | 64}`
    ? number
    : Spec extends 'string' | 'char'
      ? string
      : Spec extends 'bool'
        ? boolean
        : Spec extends 'list<u8>'
          ? Uint8Array
          : Spec extends undefined | readonly []
            ? void
            : Spec extends readonly [infer Only]
              ? ValueOfSpec<Only>
              : // oxlint-disable-next-line typescript/no-explicit-any -- so that such values are usable without a cast
                any;
