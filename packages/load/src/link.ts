import { LinkError } from '@wasmport/runtime/errors';
import type { ModuleImage } from '@wasmport/runtime/image';

/** An ES import that a wasm file needs: its namespace, its name, its kind, and a way to read the binding. */
export type Binding = readonly [namespace: string, name: string, kind: string, read: () => unknown];

type Func = (...args: unknown[]) => unknown;

/**
 * Makes the import object. In an import cycle a binding may not be initialised yet: a function is then looked up when
 * it is called, and anything else is an error.
 */
export function link(file: string, bindings: readonly Binding[]): Record<string, Record<string, unknown>> {
  const imports = Object.create(null);
  for (const [namespace, name, kind, read] of bindings) {
    const early = (): Error =>
      new LinkError(
        'ImportCycle',
        `${file} needs the ${kind} "${name}" from "${namespace}", which is not initialised. If that module imports ` +
          `${file} in turn, this is an import cycle, which only functions can be part of, and only once all has loaded.`,
      );
    const tryRead = (): unknown => {
      try {
        return read();
      } catch {
        return undefined;
      }
    };
    let value = tryRead();
    if (value === undefined && kind === 'function') {
      value = (...args: unknown[]): unknown => {
        const target = tryRead() as Func | undefined;
        if (!target) throw early();
        return target(...args);
      };
    } else if (value === undefined) throw early();
    (imports[namespace] ??= Object.create(null))[name] = value;
  }
  return imports;
}

/** Gives back the imports, unless a memory, table, global or tag among them was made by another backend. */
export function sameBackend({ name, compiled }: ModuleImage, imports: Record<string, Record<string, unknown>>): object {
  const classes = compiled![0] as unknown as Record<string, new () => object>;
  for (const [namespace, members] of Object.entries(imports)) {
    for (const [member, value] of Object.entries(members)) {
      const kind = /^\[object WebAssembly\.(Memory|Table|Global|Tag)\]$/.exec({}.toString.call(value))?.[1];
      if (!kind || value instanceof classes[kind]) continue;
      throw new LinkError(
        'BackendMismatch',
        `${name} imports the ${kind} "${member}" from "${namespace}", which another backend made. Give both files ` +
          "the same `backend` option, such as 'js'.",
      );
    }
  }
  return imports;
}
