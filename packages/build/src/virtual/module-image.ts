/** Prints the run-time `ModuleImage` of one core module. */
import { isAtHand } from '../plan/delivery.ts';
import type { CompilePlan, Delivery, FallbackPlan, ImagePlan } from '../plan/plan.ts';
import { TRAP_FILE } from '../plan/workerd.ts';
import { call, literal, type PrintedBytes, type Printer } from './printer.ts';

export interface PrintedImage {
  /** The constant that holds it. */
  name: string;
  /** Statements that set its `compiled`; empty if the plan does not compile it. They may await. */
  compile: string;
}

/** The expressions that the image's fields and its compilation share. */
interface Parts extends PrintedBytes {
  /** The compile options. */
  options?: string;
}

type Loadable = Exclude<FallbackPlan, { kind: 'none' }>;

/** The expression of all the bytes, for a backend that takes them without validation. */
function printIntact(printer: Printer, plan: ImagePlan, { bytes, url }: Parts): string {
  if (isAtHand(plan.bytes)) return bytes;
  const read = printer.use('load/file', 'intactBytes');
  return `await ${call(read, `() => ${bytes}`, String(plan.data.checksum), literal(plan.name), url)}`;
}

function printCompile(printer: Printer, plan: ImagePlan, compile: CompilePlan, image: string, parts: Parts): string {
  const { url, options } = parts;
  const atHand = isAtHand(plan.bytes);
  switch (compile.kind) {
    case 'precompiled':
      return `${image}.compiled = ${atHand ? '' : 'await '}${image}.precompiled();`;
    case 'imported':
      return `${call(printer.use('load/workerd', 'useCompiled'), image, printer.compiled(compile.file), printer.compiled(TRAP_FILE))};`;
    case 'interpreter': {
      const bytes = atHand ? undefined : printIntact(printer, plan, parts);
      return `${call(printer.use('load/software', 'compileSoftware'), `${image}.backend`, image, options, bytes)};`;
    }
    case 'streaming': {
      const { fallback } = compile;
      const load = (): string =>
        plan.precompiled ? `${image}.fallback` : `() => ${printer.fallback(fallback as Loadable)}`;
      const otherwise = fallback.kind === 'none' ? literal(fallback.remedy) : load();
      const needs = plan.needs ? `needs: ${literal(plan.needs)}, ` : '';
      const source = `{ ${needs}url: ${url}, checksum: ${plan.data.checksum}, options: ${options}, fallback: ${otherwise} }`;
      return `await ${printer.use('load/file', 'compileFile')}(${image}, ${source});`;
    }
    case 'at-once': {
      const { fallback } = compile;
      const probe = plan.needs ? `${printer.use('backend/choice/choose', 'nativeFor')}(${literal(plan.needs)}); ` : '';
      const attempt = `${probe}${call(printer.use('load/light', 'compileNative'), image, options)};`;
      const check = options ? ` ${printer.use('load/light', 'checkBuiltins')}(${image});` : '';
      const loaded = (): string =>
        plan.precompiled
          ? printer.loaded(`${image}.fallback()`, plan.precompiled)
          : printer.loadedFallback(fallback as Loadable);
      const rescue =
        fallback.kind === 'none'
          ? `throw ${printer.use('load/light', 'unsupported')}(${image}, ${literal(fallback.remedy)}, error);`
          : `${call(`${loaded()}.compile`, image, options)};`;
      return `try { ${attempt}${check} } catch (error) { ${rescue} }`;
    }
  }
}

function printOffsets(printer: Printer, { place, file }: Delivery): string {
  return place === 'file'
    ? `{ url: ${printer.url(file)} }`
    : `{ text: ${literal(Buffer.from(file.bytes).toString())} }`;
}

/** The fields that say where the code comes from. */
function printCodeFields(printer: Printer, plan: ImagePlan, parts: Parts): string[] {
  if (plan.code !== undefined) {
    const code = printer.constant('code', `(${plan.code})`);
    const namespace = printer.use('backend/precompiled', 'WebAssembly');
    const loader = printer.use('backend/precompiled', 'loadPrecompiled');
    const load = call(loader, printIntact(printer, plan, parts), code, parts.options);
    return ['backend: "js"', `precompiled: ${isAtHand(plan.bytes) ? '' : 'async '}() => [${namespace}, ${load}]`];
  }
  // `instantiate` says itself what went wrong with a download.
  const bytes = parts.url && !plan.compile ? `${printer.use('load/file', 'open')}(${parts.url})` : parts.bytes;
  const offsets = plan.offsets && printer.constant('offsets', printOffsets(printer, plan.offsets));
  const load = plan.offsets?.place === 'file' && printer.use('runtime/extensions/offsets', 'withOffsets');
  const fields = plan.omitsBytes ? [] : [`bytes: () => ${load ? call(load, offsets, bytes) : bytes}`];
  if (offsets) fields.push(`offsets: ${offsets}`);
  if (plan.largeSize) fields.push(`size: ${plan.largeSize}`);
  if (plan.precompiled) fields.push(`fallback: () => ${printer.fallback(plan.precompiled)}`);
  if (parts.url) fields.push(`checksum: ${plan.data.checksum}`);
  if (plan.backend === 'native') fields.push('backend: "native"');
  if (plan.backend === 'interpreter') fields.push(`backend: ${printer.use('backend/interpreter', 'WebAssembly')}`);
  return fields;
}

/** The fields that list the types of imports and exports, which only the embedding API reads. */
export const printTypeFields = ({ data: { info } }: ImagePlan): string[] => [
  `imports: ${literal(info.imports)}`,
  `exports: ${literal(info.exports)}`,
];

/** `more` holds further fields. Without `hasTypes`, whoever makes an asset of it adds those of `printTypeFields`. */
export function printModuleImage(
  printer: Printer,
  plan: ImagePlan,
  more: string[] = [],
  hasTypes: boolean = true,
): PrintedImage {
  const { data } = plan;
  const options = plan.usesStringBuiltins ? printer.use('backend/choice/choose', 'STRING_BUILTINS') : undefined;
  const parts = { ...(plan.omitsBytes ? { bytes: '' } : printer.bytes(plan.bytes)), options };
  const fields = Object.entries({ version: 1, name: plan.name, ...data.info, imports: undefined, exports: undefined })
    .filter(([key, value]) => value !== undefined && !(key === 'features' && data.info.features?.length === 0))
    .map(([key, value]) => `${key}: ${literal(value)}`);
  fields.push(...(hasTypes ? printTypeFields(plan) : []), ...more, ...printCodeFields(printer, plan, parts));
  if (plan.original && !plan.omitsBytes) fields.push(`original: () => ${printer.bytes(plan.original).bytes}`);
  if (data.extensions.length > 0) {
    fields.push(`extensions: [${data.extensions.map(({ specifier, name }) => printer.use(specifier, name))}]`);
  }
  if (data.lines) fields.push(`locate: ${printer.use('runtime/source/locator', 'locator')}(${literal(data.lines)})`);
  const name = printer.constant('image', `{ ${fields.join(', ')} }`);
  if (printer.hasOverlay) printer.add(`${printer.use('load/overlay/watch', 'watchTraps')}(${name});`);
  return { name, compile: plan.compile ? printCompile(printer, plan, plan.compile, name, parts) : '' };
}
