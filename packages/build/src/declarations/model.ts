import { key } from './syntax.ts';

/** The import namespaces of WASI preview 1, and the interfaces of preview 2. */
export const WASI_NAMESPACE: RegExp = /^wasi(_snapshot_preview1$|:)/;

/** A file's types, already spelled in TypeScript. It is JSON, so that the cache can keep it. */
export interface ModuleTypes {
  kind: 'module' | 'component';
  /** For a file that imports WASI: whether it is a program to run, or a library to call. */
  wasi?: 'command' | 'reactor';
  /** The named types that the others refer to. */
  definitions: string[];
  exports: ExportMember[];
  imports: ImportMember[];
}

export interface ExportMember {
  name: string;
  /** For a function, its signature, as in `(a: number): void`. */
  type: string;
  isFunction?: boolean;
  doc?: string;
}

export interface ImportMember {
  /** Any one of these keys will do. The first is the name in the file. */
  keys: string[];
  type: string;
  isFunction?: boolean;
  doc?: string;
  /** Nothing has to be supplied: it holds only types. */
  optional?: boolean;
}

export function printDoc(doc: string | undefined): string {
  if (!doc) return '';
  // These tags would change what TypeScript makes of the declaration.
  const lines = doc
    .replaceAll('*/', '* /')
    .replace(/@(?=internal|ts-)/g, '\\@')
    .split(/\r\n|[\r\n\u2028\u2029]/);
  return lines.length === 1
    ? `/** ${lines[0]} */\n`
    : `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

export function printMember({ name, type, isFunction, doc }: ExportMember): string {
  return printDoc(doc) + (isFunction ? `${key(name)}${type};` : `readonly ${key(name)}: ${type};`);
}
