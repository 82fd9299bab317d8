/** A serialised component: its plan and its types in the header, and then each core module as `Module` serialises it. */
import { Engine } from '@wasmport/runtime';
import { type Format, Module, pack, unpack } from '@wasmport/runtime/embedding';
import { CompileError } from '@wasmport/runtime/errors';
import { IMAGE, IMAGE_VERSION } from '@wasmport/runtime/image';
import { configFor, type PlannedImage } from './image.ts';
import type { Plan } from './plan.ts';
import type { ComponentType } from './types.ts';

const FORMAT: Format = { magic: '\0wpc', version: 1, title: 'serialised component', Error: CompileError };

type World = Pick<ComponentType, 'imports' | 'exports'>;

/**
 * Lists the objects and arrays of a value, each after those in it, which it names as `[place]`. A type that is used
 * twice is one object, and must stay one.
 */
function flatten(whole: object): object[] {
  const nodes: object[] = [];
  const places = new Map<object, number>();
  const refer = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (!places.has(value)) {
      const entries = Object.entries(value).map(([key, item]) => [key, refer(item)]);
      nodes.push(Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries));
      places.set(value, nodes.length - 1);
    }
    return [places.get(value)];
  };
  refer(whole);
  return nodes;
}

function unflatten(nodes: Record<string, unknown>[]): unknown {
  for (const node of nodes) {
    for (const [key, item] of Object.entries(node)) if (Array.isArray(item)) node[key] = nodes[item[0]];
  }
  return nodes.at(-1);
}

export function serialize(
  { name, plan }: PlannedImage,
  { imports, exports }: World,
  modules: readonly Module[],
): Uint8Array<ArrayBuffer> {
  const header = { name, nodes: flatten({ plan, imports, exports }) };
  return pack(
    FORMAT,
    header,
    modules.map((module) => module.serialize()),
  );
}

export async function readSerialized(engine: Engine, bytes: unknown): Promise<[PlannedImage, World]> {
  const { header, blobs } = unpack(FORMAT, bytes);
  const { plan, ...world } = unflatten(header.nodes as Record<string, unknown>[]) as World & { plan: Plan };
  const own = new Engine(configFor({ plan }, engine.config));
  const modules = await Promise.all(blobs.map(async (blob) => (await Module.deserialize(own, blob))[IMAGE]));
  return [{ version: IMAGE_VERSION, kind: 'component', name: header.name as string | undefined, plan, modules }, world];
}
