/** Prints the ES module that stands for a wasm file. */
import { planModule, type Planned } from '../plan/module.ts';
import type { ComponentPlan, ImagePlan, InstancePlan, ModulePlan } from '../plan/plan.ts';
import type { Target } from '../plan/target.ts';
import type { Project } from '../project.ts';
import { RUNTIME, type Form } from '../request.ts';
import { printComponentImage, printLightComponent } from './component.ts';
import { printAsset, printAssetExports, printSharedExports, printWrappers } from './exports.ts';
import { printWasiOptions } from './folder.ts';
import { printSwappedAsset } from './hot.ts';
import { printModuleImage, type PrintedImage } from './module-image.ts';
import { call, literal, Printer, type Output, type PrintedModule } from './printer.ts';

export { namedExports } from './exports.ts';

export type Generated = Planned & PrintedModule;

type SharedInstance = InstancePlan & { kind: 'light' | 'store' };

const WASI_EXTRAS = { preview3: 'wasi/preview3/index', http2: 'wasi/http/preview2', http3: 'wasi/http/preview3' };

/** The expression of the list that `link` takes. */
function printBindings(printer: Printer, { links, updates }: ModulePlan): string {
  const bindings = links.flatMap(({ name: namespace, specifier, members, isWasm, hasValues }) =>
    members.map(({ name, kind }) => {
      const local =
        hasValues && kind === 'global'
          ? `${printer.import(specifier, 'default')}[${literal(name)}]`
          : printer.import(specifier, isWasm ? printer.protect(name) : name);
      // Hot reload may replace another wasm file's function at any time.
      const value = updates && isWasm && kind === 'function' ? `(...args) => ${local}(...args)` : local;
      return `[${literal(namespace)}, ${literal(name)}, "${kind}", () => ${value}]`;
    }),
  );
  return `[\n${bindings.join(',\n')}\n]`;
}

/** The expression of an instance by the embedding API. With `wasi`, it is a core module's. */
function printStoreInstance(printer: Printer, image: string, imports: string, wasi?: string): string {
  const suffix = printer.sync ? 'Sync' : '';
  const instantiate = wasi
    ? printer.use('wasi/shared', `instantiateShared${suffix}`)
    : printer.import(RUNTIME, `instantiate${suffix}`);
  const instance = call(instantiate, printAsset(printer, image), imports, wasi);
  return printer.sync ? instance : printer.await(instance);
}

/** The expression of a core module's shared instance. */
function printCoreInstance(printer: Printer, instance: SharedInstance, image: string, imports?: string): string {
  if (instance.kind === 'store') {
    const wasi = instance.wasi && printWasiOptions(printer, instance.wasi);
    return printStoreInstance(printer, image, imports ?? '{}', wasi);
  }
  const checked = instance.checksBackend ? call(printer.use('load/link', 'sameBackend'), image, imports) : imports;
  if (!instance.waits) return call(printer.use('load/light', 'instance'), image, checked);
  return printer.await(`${image}.compiled[0].instantiate(${image}.compiled[1], ${checked ?? '{}'})`);
}

/** The expression of a component's shared instance. */
function printComponentInstance(
  printer: Printer,
  instance: SharedInstance,
  component: ComponentPlan,
  image: string,
): string {
  if (instance.kind === 'light') return printLightComponent(printer, component, image, instance.waits);
  const wasi = instance.wasi && printWasiOptions(printer, instance.wasi);
  if (!wasi) return printStoreInstance(printer, image, '{}');
  const extras = (instance.wasiExtras ?? []).map((name) => `${name}: ${printer.use(WASI_EXTRAS[name], name)}`);
  const imports = call(printer.use('wasi/preview2/shared', 'sharedImports'), wasi, `{ ${extras.join(', ')} }`);
  return printStoreInstance(printer, image, imports);
}

/** The expression of the members of an asset that has no shared instance, if it has any. */
function printStandIns(printer: Printer, { instance, contents, exports }: ModulePlan): string | undefined {
  if (instance.kind !== 'stand-ins') return undefined;
  const reason = literal(instance.reason);
  const names = (accepts: (kind: string) => boolean): string =>
    literal(exports.filter(({ kind }) => accepts(kind)).map(({ name }) => name));
  if (contents.kind === 'component')
    return call(
      printer.use('component/stand-ins', 'standIns'),
      reason,
      names(() => true),
    );
  return call(
    printer.use('load/unshared', 'standIns'),
    reason,
    names((kind) => kind === 'function'),
    names((kind) => kind !== 'function'),
  );
}

function printInit(printer: Printer, { data }: ImagePlan, { name: image, compile }: PrintedImage): void {
  const compileOnce = printer.constant('compile', `async () => { ${compile} }`);
  const instance =
    data.extensions.length > 0
      ? `${printer.import(RUNTIME, 'instantiate')}(${printAsset(printer, image)}, imports)`
      : `${image}.compiled[0].instantiate(${image}.compiled[1], imports ?? {})`;
  printer.add(
    'let $compiling;',
    `export default async (imports) => {`,
    `  await ($compiling ??= ${compileOnce}().catch((error) => { $compiling = undefined; throw error; }));`,
    `  return ${instance};`,
    '};',
  );
}

function printCore(printer: Printer, plan: ModulePlan, core: ImagePlan): void {
  const bindings = plan.links.length > 0 ? printer.constant('bindings', printBindings(printer, plan)) : undefined;
  const imports = bindings && call(printer.use('load/link', 'link'), literal(plan.name), bindings);
  const { instance } = plan;
  const image = printModuleImage(
    printer,
    core,
    imports ? [`supplied: () => ${imports}`] : [],
    instance.kind !== 'light',
  );
  if (plan.form === 'init') return printInit(printer, core, image);
  const wrappers = printWrappers(printer, plan);
  if (instance.kind === 'swapped') {
    const asset = printSwappedAsset(printer, plan, instance, image, bindings ?? '[]', wrappers?.bindings());
    return printAssetExports(printer, plan, asset);
  }
  printer.add(image.compile);
  if (plan.form === 'module') return printer.add(`export default ${image.name}.compiled[1];`);
  if (instance.kind === 'none' || instance.kind === 'stand-ins') {
    const more = wrappers ? [`bindings: ${wrappers.bindings()}`] : [];
    return printAssetExports(printer, plan, printAsset(printer, image.name, printStandIns(printer, plan), more));
  }
  const rows = wrappers?.importRows;
  const linked = rows
    ? call(printer.use('bindings/run/bind', 'boundImports'), '$guest', rows, imports ?? '{}')
    : imports;
  printSharedExports(printer, plan, image.name, printCoreInstance(printer, instance, image.name, linked), wrappers);
}

function printComponent(printer: Printer, plan: ModulePlan, component: ComponentPlan): void {
  const { instance } = plan;
  const image = printComponentImage(printer, plan, component);
  printer.add(image.compile);
  if (instance.kind === 'light' || instance.kind === 'store') {
    printSharedExports(printer, plan, image.name, printComponentInstance(printer, instance, component, image.name));
  } else printAssetExports(printer, plan, printAsset(printer, image.name, printStandIns(printer, plan)));
}

function printModule(plan: ModulePlan, output: Output): PrintedModule {
  const printer = new Printer(output, plan);
  // First, so that the next update is accepted even if this one throws.
  if (plan.updates) printer.add('import.meta.hot.accept();');
  if (plan.contents.kind === 'component') printComponent(printer, plan, plan.contents);
  else printCore(printer, plan, plan.contents.image);
  return printer.finish();
}

/** Builds a file, and prints the module that an import of the given form gets. Throws BuildError. */
export async function generateModule(project: Project, file: string, form: Form, target: Target): Promise<Generated> {
  const planned = await planModule(project, file, form, target);
  return { ...planned, ...printModule(planned.plan, target) };
}
