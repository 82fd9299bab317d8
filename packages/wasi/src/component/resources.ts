// How a component's snapshot saves the WASI resources that it holds. They refer to files by the ids of the saved state.
import { UsageError } from '@wasmport/runtime/errors';
import type { Opened } from '../fs/opened.ts';
import type { Host } from '../parts/system.ts';
import { type Codec, expectSound } from '../saving/codec.ts';
import { refuseHandLinked } from '../saving/hand-linked.ts';

/** How the objects of one class are saved as JSON, and made again. */
export interface Hooks<Resource> {
  save(resource: Resource): unknown;
  restore(saved: unknown): Resource;
}

/** The member of an interface that has the hooks of its classes. */
export function savable(hooks: Record<string, Hooks<never> | Hooks<object>>): object {
  return { 'wasmport:resources': hooks };
}

export function stateless(Class: new () => object): Hooks<object> {
  return { save: () => null, restore: () => new Class() };
}

/** Hooks that go through a codec. `describe` gives nothing for an object that another interface made. */
export function hooksFor<Resource extends object, Saved>(
  name: string,
  codec: Codec<Saved>,
  describe: (resource: Resource) => Saved | undefined,
  make: (saved: Saved) => Resource,
): Hooks<object> {
  return {
    save(resource): unknown {
      const saved = describe(resource as Resource);
      if (saved !== undefined) return codec.write(saved, []);
      throw new UsageError('Unsavable', `The guest holds ${name} that is not of a file, a standard stream or a clock.`);
    },
    restore: (saved) => make(codec.read(saved, [])),
  };
}

/** The id under which a resource's file is saved. */
export function savedId(host: Host, opened: Opened): Opened['id'] {
  return host.isOwned || typeof opened.id === 'string' ? opened.id : refuseHandLinked(opened);
}

export function restoredFile({ system }: Host, id: Opened['id'] | undefined): Opened {
  const opened = id === undefined ? undefined : system.files.find(id);
  expectSound(opened, 'a resource for a file that is not open');
  return opened;
}
