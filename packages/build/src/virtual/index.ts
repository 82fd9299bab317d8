/** Prints the ES module that stands for a wasm file. */
import { planModule, type Planned } from '../plan/module.ts';
import type { ComponentPlan, ImagePlan, ModulePlan } from '../plan/plan.ts';
import type { Target } from '../plan/target.ts';
import type { Project } from '../project.ts';
import { RUNTIME, type Form } from '../request.ts';
import { printComponentImage, printLightComponent } from './component.ts';
import { printWasiOptions } from './folder.ts';
import { printPublish, printSwappedAsset } from './hot.ts';
import { printModuleImage, type PrintedImage } from './module-image.ts';
import { call, listedName, literal, Printer, type Output, type PrintedModule } from './printer.ts';

export type Generated = Planned & PrintedModule;

/** The expression of the list that `link` takes. */
function printBindings(printer: Printer, { links, updates }: ModulePlan): string {
  const bindings = links.flatMap(({ name: namespace, specifier, members, isWasm }) =>
    members.map(({ name, kind }) => {
      const local = printer.import(specifier, isWasm ? printer.protect(name) : name);
      // Hot reload may replace another wasm file's function at any time.
      const value = updates && isWasm && kind === 'function' ? `(...args) => ${local}(...args)` : local;
      return `[${literal(namespace)}, ${literal(name)}, "${kind}", () => ${value}]`;
    }),
  );
  return `[\n${bindings.join(',\n')}\n]`;
}

function printAsset(printer: Printer, image: string, exports?: string): string {
  return call(printer.use('load/light', 'asset'), image, exports);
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

/** The expression of the exports of a core module's asset. */
function printCoreExports(printer: Printer, plan: ModulePlan, image: string, imports?: string): string | undefined {
  const { instance } = plan;
  switch (instance.kind) {
    case 'stand-ins': {
      const names = (functions: boolean): string =>
        literal(plan.exports.filter(({ kind }) => (kind === 'function') === functions).map(({ name }) => name));
      return call(printer.use('load/unshared', 'standIns'), literal(instance.reason), names(true), names(false));
    }
    case 'store': {
      const wasi = instance.wasi && printWasiOptions(printer, instance.wasi);
      return `(${printStoreInstance(printer, image, imports ?? '{}', wasi)}).exports`;
    }
    case 'light': {
      const checked = instance.checksBackend ? call(printer.use('load/link', 'sameBackend'), image, imports) : imports;
      if (!instance.waits) return `${call(printer.use('load/light', 'instance'), image, checked)}.exports`;
      return `(${printer.await(`${image}.compiled[0].instantiate(${image}.compiled[1], ${checked ?? '{}'})`)}).exports`;
    }
    default:
      return undefined;
  }
}

/** The expression of the exports of a component's asset. */
function printComponentExports(
  printer: Printer,
  { instance, exports }: ModulePlan,
  component: ComponentPlan,
  image: string,
): string | undefined {
  switch (instance.kind) {
    case 'stand-ins': {
      const names = literal(exports.map(({ name }) => name));
      return call(printer.use('component/stand-ins', 'standIns'), literal(instance.reason), names);
    }
    case 'store': {
      const wasi = instance.wasi && printWasiOptions(printer, instance.wasi);
      const imports = wasi ? call(printer.use('wasi/preview2/shared', 'sharedImports'), wasi) : '{}';
      return `(${printStoreInstance(printer, image, imports)}).exports`;
    }
    case 'light':
      return `(${printLightComponent(printer, component, image, instance.waits)}).exports`;
    default:
      return undefined;
  }
}

/** The names that the module exports, apart from an asset as its default. */
export function namedExports({ exports, instance }: ModulePlan): string[] {
  // An asset with no instance is of use only as such, so it keeps its place.
  return exports.map(({ name }) => name).filter((name) => name !== 'default' || instance.kind !== 'stand-ins');
}

/** Exports each member of the asset by name, and the asset as the default unless a member has that name. */
function printExports(printer: Printer, plan: ModulePlan, expression: string): void {
  let asset = printer.constant('asset', expression);
  const names = namedExports(plan);
  const locals = names.map((name) => printer.name(name));
  const reads = names.map((name, index) => `${locals[index]} = ${asset}[${literal(name)}];`);
  if (plan.updates) asset = printPublish(printer, plan.updates, asset, locals, reads);
  else printer.add(...reads.map((read) => `const ${read}`));
  const list = names.map((name, index) => `${locals[index]} as ${listedName(name)}`);
  if (!names.includes('default')) list.push(`${asset} as default`);
  printer.add(`export { ${list.join(', ')} };`);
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
  const image = printModuleImage(printer, core, imports ? [`supplied: () => ${imports}`] : []);
  if (plan.form === 'init') return printInit(printer, core, image);
  if (plan.instance.kind === 'swapped') {
    return printExports(printer, plan, printSwappedAsset(printer, plan, plan.instance, image, bindings ?? '[]'));
  }
  printer.add(image.compile);
  if (plan.form === 'module') return printer.add(`export default ${image.name}.compiled[1];`);
  printExports(printer, plan, printAsset(printer, image.name, printCoreExports(printer, plan, image.name, imports)));
}

function printComponent(printer: Printer, plan: ModulePlan, component: ComponentPlan): void {
  const image = printComponentImage(printer, plan, component);
  printer.add(image.compile);
  const exports = printComponentExports(printer, plan, component, image.name);
  printExports(printer, plan, printAsset(printer, image.name, exports));
}

export function printModule(plan: ModulePlan, output: Output): PrintedModule {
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
