/** Finds the values of a module's imports. */
import type { ModuleImage } from '../image.ts';
import type { Engine } from '../api/engine.ts';
import { originOf } from '../api/state.ts';
import type { ImportType } from '../api/types.ts';

/** A property that is not merely inherited from Object, since a guest chooses the names. */
export const member = (holder: unknown, name: string): unknown =>
  name in {} && !Object.hasOwn(Object(holder), name)
    ? undefined
    : (holder as Record<string, unknown> | undefined)?.[name];

const find = (imports: unknown, { module, name }: ImportType): unknown => member(member(imports, module), name);

/** The value of each import, from a record by namespace or from a list, or else from what the plugin supplies. */
export const importValues = (
  image: Pick<ModuleImage, 'imports' | 'supplied' | 'bindings'>,
  imports: object | undefined,
): unknown[] =>
  image.imports.map((entry, index) => {
    const value = Array.isArray(imports) ? imports[index] : find(imports, entry);
    if (value !== undefined) return value;
    return image.bindings?.provided?.(entry.module, entry.name) ?? find(image.supplied?.(), entry);
  });

/** Whether the backend's own check of this import is enough. It never sees a host function, only our guard. */
export const isPlain = ({ kind }: ImportType, value: unknown): boolean =>
  kind === 'function' ? typeof value === 'function' && !originOf(value) : value !== undefined;

/** What a Linker, or a module that one has prepared, gives a pool in place of imports. */
export interface Definitions {
  readonly engine: Engine;
  /** The module that was prepared. */
  readonly module?: object;
  /** Whether any of them is an export of a reactor. */
  readonly hasReactors: boolean;
  valuesFor(imports: readonly ImportType[]): unknown[];
}

/** The functions that a linker made up for unknown imports. What a pool supplies, such as WASI, takes their place. */
export const stubs: WeakSet<object> = /* @__PURE__ */ new WeakSet();

export const DEFINITIONS: unique symbol = /* @__PURE__ */ Symbol();

export const definitionsOf = (value: unknown): Definitions | undefined =>
  (value as { [DEFINITIONS]?: Definitions } | undefined)?.[DEFINITIONS];
