/** Prints the ES module that stands for a wasm file. */
import { REWRITE_OPTIONS } from '@wasmport/runtime/options';
import { BuildError } from '../diagnostics.ts';
import type { ComponentData } from '../image.ts';
import { checkCycles, linksOf, mappedOnly, type Links } from '../links.ts';
import type { Built, Project } from '../project.ts';
import { RUNTIME, type Form } from '../request.ts';
import { printWasiOptions } from '../wasi.ts';
import { printComponentImage, printLightInstance } from './component.ts';
import { printHotAsset, printPublish } from './hot.ts';
import { printModuleImage, SYNC_LIMIT } from './module-image.ts';
import { listedName, literal, Printer, type Target } from './printer.ts';

export interface Generated {
  code: string;
  built: Built;
  links: Links;
}

function whyUnshared({ name, options, data }: Built, { missing }: Links): string {
  const call = "`instantiate(asset, imports)` from 'wasmport'";
  const list = missing.map((namespace) => JSON.stringify(namespace)).join(', ');
  if (data.types.wasi === 'command' && missing.length > 0) {
    return (
      `${name} has no shared instance, because it is a WASI command, which imports from ${list}. Pass its default ` +
      `export to \`run\` from 'wasmport/wasi' or to ${call}, or map each namespace with the plugin's \`imports\` option.`
    );
  }
  if (missing.length > 0) {
    const wasi = missing.some((namespace) => namespace.startsWith('wasi')) ? ' (for WASI, set `wasi: true`)' : '';
    return (
      `${name} has no shared instance, because nothing supplies its imports from ${list}. Pass its default export ` +
      `to ${call}, or map each namespace to a module with the plugin's \`imports\` option${wasi}.`
    );
  }
  const baked = (['fuel', 'deadline', 'limits'] as const).find((option) => options[option]);
  const cause = baked ? `\`${baked}\` is baked in` : '`shared` is false';
  return `${name} has no shared instance, because ${cause}. Pass its default export to ${call}, or set \`shared: true\`.`;
}

/** The expression of the list that `link` takes. */
export function printBindings(printer: Printer, { links }: Links): string {
  const bindings = links.flatMap(({ name: namespace, specifier, members, file }) =>
    members.map(({ name, kind }) => {
      const local = printer.import(specifier, name);
      // Hot reload may replace another wasm file's function at any time.
      const isLate = printer.hot && kind === 'function' && file && !/\.[cm]?[jt]sx?$/.test(file);
      return `[${literal(namespace)}, ${literal(name)}, "${kind}", () => ${isLate ? `(...args) => ${local}(...args)` : local}]`;
    }),
  );
  return `[\n${bindings.join(',\n')}\n]`;
}

/** The expression of an import object, from that of a list of bindings. */
function printImports(printer: Printer, built: Built, bindings: string): string {
  return `${printer.use('load/link', 'link')}(${literal(built.name)}, ${bindings})`;
}

/** The expression of an instance by the embedding API, which rewritten modules and WASI need. */
function printRuntimeInstance(printer: Printer, asset: string, imports: string, wasi: string | undefined): string {
  const suffix = printer.sync ? 'Sync' : '';
  const call = wasi
    ? `${printer.use('wasi/shared', `instantiateShared${suffix}`)}(${asset}, ${imports}, ${wasi})`
    : `${printer.import(RUNTIME, `instantiate${suffix}`)}(${asset}, ${imports})`;
  return printer.sync ? call : `await ${printer.held(call)}`;
}

/** Exports each member of the asset by name, and the asset as the default unless a member has that name. */
function printExports(printer: Printer, built: Built, asset: string, standIns: boolean): void {
  const names = built.data.exports.map(({ name }) => name).filter((name) => !(standIns && name === 'default'));
  const locals = names.map((name) => printer.name(name));
  const reads = names.map((name, index) => `${locals[index]} = ${asset}[${literal(name)}];`);
  if (printer.hot) asset = printPublish(printer, built, asset, locals, reads, standIns);
  else printer.add(...reads.map((read) => `const ${read}`));
  const list = names.map((name, index) => `${locals[index]} as ${listedName(name)}`);
  if (!names.includes('default')) list.push(`${asset} as default`);
  printer.add(`export { ${list.join(', ')} };`);
}

/** The expression of the exports of a file that has no shared instance. */
function printStandIns(printer: Printer, built: Built, links: Links): string {
  const names = (functions: boolean): string =>
    literal(built.data.exports.filter(({ kind }) => (kind === 'function') === functions).map(({ name }) => name));
  const reason = literal(whyUnshared(built, links));
  return `${printer.use('load/unshared', 'standIns')}(${reason}, ${names(true)}, ${names(false)})`;
}

const withoutExports = (built: Built): Built => ({ ...built, data: { ...built.data, exports: [] } });

async function printComponent(printer: Printer, built: Built, form: Form, links: Links, wasi?: string): Promise<void> {
  const data = built.data.contents as ComponentData;
  const isShared = form === 'default' && links.shared;
  const isLight = isShared && !data.needsStore && !wasi;
  const image = printComponentImage(printer, built, data, links, !isLight);
  const asset = (exports?: string): string =>
    `${printer.use('load/light', 'asset')}(${[image.name, exports ?? []].flat().join(', ')})`;
  if (isShared || (printer.sync && printer.options.fallback === 'inline')) printer.add(await image.compile());
  if (form === 'asset') return printExports(printer, withoutExports(built), printer.constant('asset', asset()), true);
  let exports;
  if (!isShared) {
    const names = literal(built.data.exports.map(({ name }) => name));
    exports = `${printer.use('component/stand-ins', 'standIns')}(${literal(whyUnshared(built, links))}, ${names})`;
  } else if (isLight) exports = `(${printLightInstance(printer, built, data, image.name)}).exports`;
  else {
    const imports = wasi ? `${printer.use('wasi/preview2/shared', 'sharedImports')}(${wasi})` : '{}';
    exports = `(${printRuntimeInstance(printer, asset(), imports, undefined)}).exports`;
  }
  printExports(printer, built, printer.constant('asset', asset(exports)), !isShared);
}

async function printModule(printer: Printer, built: Built, form: Form, links: Links, wasi?: string): Promise<void> {
  if (built.data.contents.kind === 'component') return printComponent(printer, built, form, links, wasi);
  const { module: data, hot } = built.data.contents;
  const bindings = links.links.length > 0 ? printer.constant('bindings', printBindings(printer, links)) : undefined;
  const imports = bindings && printImports(printer, built, bindings);
  const embedded = form === 'asset' || (form === 'default' && !links.shared);
  const image = printModuleImage(printer, built, data, imports ? [`supplied: () => ${imports}`] : [], embedded);
  const asset = (exports?: string): string =>
    `${printer.use('load/light', 'asset')}(${[image.name, exports ?? []].flat().join(', ')})`;

  if (form === 'module') return printer.add(await image.compile(), `export default ${image.name}.compiled[1];`);
  if (form === 'init') {
    const compile = printer.constant('compile', `async () => { ${await image.compile()} }`);
    const instantiate =
      data.extensions.length > 0
        ? `${printer.import(RUNTIME, 'instantiate')}(${asset()}, imports)`
        : `${image.name}.compiled[0].instantiate(${image.name}.compiled[1], imports ?? {})`;
    return printer.add(
      'let $compiling;',
      `export default async (imports) => {`,
      `  await ($compiling ??= ${compile}().catch((error) => { $compiling = undefined; throw error; }));`,
      `  return ${instantiate};`,
      '};',
    );
  }

  if (embedded) {
    // `instantiateSync` cannot load a backend, so the one in the bundle is chosen for it.
    if (printer.sync && printer.options.fallback === 'inline') printer.add(await image.compile());
    if (form === 'asset') return printExports(printer, withoutExports(built), printer.constant('asset', asset()), true);
    return printExports(printer, built, printer.constant('asset', asset(printStandIns(printer, built, links))), true);
  }

  if (hot && links.wasi.length === 0) {
    const swapped = await printHotAsset(printer, built, links, image, hot, bindings ?? '[]');
    return printExports(printer, built, printer.constant('asset', swapped), false);
  }
  printer.add(await image.compile());
  const sharesState = links.links.some(({ members }) => members.some(({ kind }) => kind !== 'function'));
  const checked = sharesState ? `${printer.use('load/link', 'sameBackend')}(${image.name}, ${imports})` : imports;
  let instance = `${printer.use('load/light', 'instance')}(${[image.name, checked ?? []].flat()})`;
  if (data.extensions.length > 0 || wasi) {
    instance = printRuntimeInstance(printer, asset(), imports ?? '{}', wasi);
  } else if (!printer.sync && built.blobs[data.bytes].length > SYNC_LIMIT) {
    instance = `await ${printer.held(`${image.name}.compiled[0].instantiate(${image.name}.compiled[1], ${checked ?? '{}'})`)}`;
  }
  printExports(printer, built, printer.constant('asset', asset(`(${instance}).exports`)), false);
}

/** Builds a file, and prints the module that an import of the given form gets. Throws BuildError. */
export async function generateModule(project: Project, file: string, form: Form, target: Target): Promise<Generated> {
  // A compiled module or an `init` function is passed on by value, so its update goes to whoever imports it.
  if (form === 'module' || form === 'init') target = { ...target, hot: undefined };
  if (form === 'init' && target.loadsLater) target = { ...target, sync: false };
  let built = await project.build(file, target);
  const links = await linksOf(built, target.resolves);
  const isEmbedded = form === 'asset' || (form === 'default' && (!links.shared || links.wasi.length > 0));
  if (isEmbedded && built.data.startCallsHost)
    built = await project.build(file, { ...target, hot: undefined, deferStart: true });
  const { contents } = built.data;
  if (contents.kind === 'component' && (form === 'module' || form === 'init')) {
    const message = `a component is not a WebAssembly.Module, so it cannot be imported ${form === 'init' ? 'with `?init`' : 'as one'}`;
    throw new BuildError(
      { file: built.file, message, hint: 'Import it with `?asset`, for `instantiate`.' },
      project.root,
    );
  }
  if (form === 'module' && contents.kind === 'module' && contents.module.extensions.length > 0) {
    const baked = REWRITE_OPTIONS.filter((option) => built.options[option]).map((option) => `\`${option}\``);
    const message = `a module with ${baked.join(' and ')} baked in cannot be imported as a WebAssembly.Module`;
    throw new BuildError(
      { file: built.file, message, hint: 'Import it with `?asset`, for `instantiate`.' },
      project.root,
    );
  }
  const printer = new Printer(target, built.options);
  if (form === 'default' && links.shared) await checkCycles(project, built, links, target);
  if (printer.sync && built.options.compress && !target.dev) {
    project.warn(`${built.name} is not compressed, because this output is synchronous and decompression is not`);
  }
  // First, so that the next update is accepted even if this one throws.
  if (printer.hot) printer.add('import.meta.hot.accept();');
  const given = form === 'default' ? links : form === 'asset' ? mappedOnly(built, links) : { ...links, links: [] };
  const usesWasi = form === 'default' && links.shared && links.wasi.length > 0;
  const watchFiles = [...built.watchFiles];
  const wasi = usesWasi ? await printWasiOptions(printer, project.root, watchFiles) : undefined;
  await printModule(printer, built, form, given, wasi);
  return { code: printer.toString(), built: { ...built, watchFiles }, links };
}
