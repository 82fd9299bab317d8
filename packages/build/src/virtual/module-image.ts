import type { ModuleData } from '../image.ts';
import type { Built } from '../project.ts';
import { literal, type PrintedBytes, type Printer } from './printer.ts';

/** The most that Chromium compiles or instantiates synchronously on the main thread. */
export const SYNC_LIMIT: number = 8_000_000;

/** A run-time `ModuleImage` that has been printed. */
export interface PrintedImage {
  /** The constant that holds it. */
  name: string;
  /** Gives statements that set its `compiled`. They await unless the output is synchronous. */
  compile(): Promise<string>;
}

/** Prints the image of one core module. `more` holds further fields. Only the embedding API loads an `embedded` one. */
export function printModuleImage(
  printer: Printer,
  built: Built,
  data: ModuleData,
  more: string[] = [],
  embedded: boolean = false,
): PrintedImage {
  const { backend } = printer.options;
  const blob = (key: string): PrintedBytes =>
    printer.bytes(built.file, built.blobs[key], {
      source: built.blobs[key] === built.contents && !built.compiled ? built.file : undefined,
      checksum: key === data.bytes ? data.checksum : undefined,
    });
  const { bytes, inline, url } = blob(data.bytes);
  const options = data.info.features?.includes('js-string')
    ? printer.use('load/builtins', 'STRING_BUILTINS')
    : undefined;
  const whole = (): string =>
    inline
      ? bytes
      : `await ${printer.use('load/file', 'intactBytes')}(() => ${bytes}, ${data.checksum}, ${literal(built.name)}, ${url})`;

  const fields = Object.entries({ version: 1, name: built.name, ...data.info })
    .filter(([key, value]) => value !== undefined && !(key === 'features' && data.info.features?.length === 0))
    .map(([key, value]) => `${key}: ${literal(value)}`);
  fields.push(...more);
  if (data.code) {
    const code = printer.constant('code', `(${Buffer.from(built.blobs[data.code]).toString()})`);
    const namespace = printer.use('backend/precompiled', 'WebAssembly');
    const load = `${printer.use('backend/precompiled', 'loadPrecompiled')}(${[whole(), code, options ?? []].flat()})`;
    fields.push('backend: "js"', `precompiled: ${inline ? '' : 'async '}() => [${namespace}, ${load}]`);
  } else {
    fields.push(`bytes: () => ${embedded && url ? `${printer.use('load/file', 'open')}(${url})` : bytes}`);
    if (backend === 'native') fields.push('backend: "native"');
    if (backend === 'interpreter') fields.push(`backend: ${printer.use('backend/interpreter', 'WebAssembly')}`);
  }
  if (data.original) fields.push(`original: () => ${blob(data.original).bytes}`);
  if (data.extensions.length > 0) {
    fields.push(`extensions: [${data.extensions.map(({ specifier, name }) => printer.use(specifier, name))}]`);
  }
  if (data.lines) fields.push(`locate: ${printer.use('runtime/source/locator', 'locator')}(${literal(data.lines)})`);
  const name = printer.constant('image', `{ ${fields.join(', ')} }`);
  const withOptions = [name, options ?? []].flat().join(', ');

  async function compile(): Promise<string> {
    if (data.code) return `${name}.compiled = ${inline ? '' : 'await '}${name}.precompiled();`;
    if (backend === 'interpreter') {
      return `${printer.use('load/software', 'compileSoftware')}(${name}.backend, ${name}, ${options}, ${inline ? undefined : whole()});`;
    }
    const fallback = await printer.fallback();
    const remedy = literal(printer.fallbackRemedy);
    if (!inline || (!printer.sync && built.blobs[data.bytes].length > SYNC_LIMIT)) {
      const source = `url: ${url}, checksum: ${data.checksum}, options: ${options}`;
      const otherwise = fallback ? `() => ${fallback}` : remedy;
      return `await ${printer.use('load/file', 'compileFile')}(${name}, { ${source}, fallback: ${otherwise} });`;
    }
    const attempt = `${printer.use('load/light', 'compileNative')}(${withOptions});`;
    const check = options ? ` ${printer.use('load/builtins', 'checkBuiltins')}(${name});` : '';
    const rescue = fallback
      ? `${printer.sync ? fallback : `(await ${fallback})`}.compile(${withOptions});`
      : `throw ${printer.use('load/light', 'unsupported')}(${name}, ${remedy}, error);`;
    return `try { ${attempt}${check} } catch (error) { ${rescue} }`;
  }
  return { name, compile };
}
