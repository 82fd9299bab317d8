/** Prints what a module exports: the members of its instance, their wrappers, and the asset. */
import { type PrintedPlan, printPlan } from '@wasmport/bindings/print';
import type { ModulePlan } from '../plan/plan.ts';
import { printPublish } from './hot.ts';
import { printTypeFields } from './module-image.ts';
import { call, listedName, literal, type Printer } from './printer.ts';

/** The names that the module exports, apart from an asset as its default. */
export function namedExports({ exports, instance }: ModulePlan): string[] {
  // An asset with no instance is of use only as such, so it keeps its place.
  return exports.map(({ name }) => name).filter((name) => name !== 'default' || instance.kind !== 'stand-ins');
}

export function printWrappers(printer: Printer, { contents }: ModulePlan): PrintedPlan | undefined {
  const bindings = contents.kind === 'module' ? contents.image.data.bindings : undefined;
  return bindings && printPlan(bindings.plan, printer);
}

/** `more` holds fields that only the asset's image has. The shared instance is made from the image without them. */
export function printAsset(printer: Printer, image: string, exports?: string, more: string[] = []): string {
  return call(
    printer.use('load/light', 'asset'),
    more.length > 0 ? `{ ...${image}, ${more.join(', ')} }` : image,
    exports,
  );
}

/** On workerd the default export is the compiled module too, unless that was rewritten and so is of no use alone. */
function asDefault(printer: Printer, { form, contents }: ModulePlan, asset: string): string {
  const image = contents.kind === 'module' ? contents.image : undefined;
  const isModule = form === 'default' && image?.compile?.kind === 'imported' && image.data.extensions.length === 0;
  return isModule ? call(printer.use('load/workerd', 'assetOnModule'), asset) : asset;
}

/** An expression that a bundler may drop if its value is not used, and with it all that only it refers to. */
const droppable = (expression: string): string => `/* @__PURE__ */ (() => ${expression})()`;

/** What makes a member of the asset into its named export. */
const unwrap = ({ values }: ModulePlan, name: string): string => (values.includes(name) ? '.value' : '');

function printExportList(printer: Printer, names: string[], locals: string[], asset: string): void {
  const list = names.map((name, index) => `${locals[index]} as ${listedName(name)}`);
  if (!names.includes('default')) list.push(`${asset} as default`);
  printer.add(`export { ${list.join(', ')} };`);
}

/** Exports each member of an asset by name, and the asset as the default unless a member has that name. */
export function printAssetExports(printer: Printer, plan: ModulePlan, expression: string): void {
  let asset = printer.constant('asset', asDefault(printer, plan, expression));
  const names = namedExports(plan);
  const locals = names.map((name) => printer.name(name));
  const reads = names.map((name, index) => `${locals[index]} = ${asset}[${literal(name)}]${unwrap(plan, name)};`);
  if (plan.updates) asset = printPublish(printer, plan.updates, asset, locals, reads);
  else printer.add(...reads.map((read) => `const ${read}`));
  printExportList(printer, names, locals, asset);
}

/**
 * Exports a shared instance. `instance` makes one, and may be evaluated again by `restart`. With `wrappers` it has the
 * guest `$guest` in scope, for its imports.
 */
export function printSharedExports(
  printer: Printer,
  plan: ModulePlan,
  image: string,
  instance: string,
  wrappers?: PrintedPlan,
): void {
  const waits = plan.instance.kind === 'light' ? plan.instance.waits : !plan.sync;
  const connected = wrappers && call(printer.use('bindings/run/helpers', 'connect'), '$guest', `(${instance}).exports`);
  // It gives an instance or a guest, and not their `exports`, which a promise would take for a thenable if they had `then`.
  const start = printer.constant(
    'start',
    `${waits ? 'async ' : ''}(${wrappers ? `$guest = ${wrappers.guest}` : ''}) => ${connected ?? instance}`,
  );
  const started = `${waits ? 'await ' : ''}${start}()`;
  const valueOf = (name: string): string => {
    const maker = wrappers?.makers.get(name);
    const raw = `$started.exports[${literal(name)}]`;
    return maker ? `/* @__PURE__ */ ${maker}($started)` : wrappers ? droppable(raw) : raw;
  };
  const assetOf = (member: (name: string) => string, publish: string): string =>
    printAsset(printer, image, wrappers?.exports('$started', member) ?? '$started.exports', [
      // An app that uses only named imports then carries no list of types.
      ...(plan.contents.kind === 'module' && plan.instance.kind === 'light'
        ? printTypeFields(plan.contents.image)
        : []),
      `restart: [${start}, ${publish}]`,
      ...(wrappers ? [`bindings: ${wrappers.bindings()}`] : []),
    ]);

  if (plan.updates) {
    const make = printer.name('make');
    const publish = `($next) => ${printer.use('load/hot', 'publish')}(import.meta.hot, ${make}($next))`;
    printer.add(`const ${make} = ($started) => ${assetOf(valueOf, publish)};`);
    return printAssetExports(printer, plan, `${make}(${started})`);
  }
  const names = namedExports(plan);
  const locals = new Map(names.map((name) => [name, printer.name(name)]));
  const assignments = names.map((name) => `${locals.get(name)} = ${valueOf(name)}${unwrap(plan, name)}`);
  const local = (name: string): string => (unwrap(plan, name) ? valueOf(name) : locals.get(name)!);
  const publish = `($started) => (${[...assignments, wrappers?.exports('$started', local) ?? '$started.exports'].join(', ')})`;
  printer.add(`const $started = ${started};`, ...assignments.map((assignment) => `let ${assignment};`));
  printExportList(
    printer,
    names,
    [...locals.values()],
    printer.constant('asset', droppable(asDefault(printer, plan, assetOf(local, publish)))),
  );
}
