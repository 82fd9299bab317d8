/** Prints the image of a component, and its shared instance. */
import { withoutVersion } from '@wasmport/component/names';
import { RECORDS_VERSION } from '@wasmport/runtime/protocol';
import type { Link } from '../links.ts';
import type { ComponentPlan, ModulePlan } from '../plan/plan.ts';
import { printModuleImage, type PrintedImage } from './module-image.ts';
import { literal, type Printer } from './printer.ts';

/** The keys have no version where they can do without, so that a caller's own imports take their place. */
function printSupplied(printer: Printer, links: Link[]): string {
  const entries = links.map(({ name, specifier }) => {
    const isAlone = links.every((other) => other.name === name || withoutVersion(other.name) !== withoutVersion(name));
    return `${literal(isAlone ? withoutVersion(name) : name)}: ${printer.import(specifier)}`;
  });
  return `() => ({ ${entries.join(', ')} })`;
}

/** The fields by which the image instantiates itself in a store. */
function printEmbedding(printer: Printer, { data }: ComponentPlan, image: string): string[] {
  const executor = data.concurrent ? [printer.use('component/concurrent/executor', 'concurrentExecutor')] : [];
  const args = [image, 'imports', 'options', ...executor].join(', ');
  return ['', 'Sync'].map((suffix) => {
    const instantiate = printer.use('component/embed', `instantiateImage${suffix}`);
    return `instantiate${suffix}: (imports, options) => ${instantiate}(${args})`;
  });
}

export function printComponentImage(printer: Printer, plan: ModulePlan, component: ComponentPlan): PrintedImage {
  const { data, features } = component;
  const modules = component.modules.map((module) => printModuleImage(printer, module));
  const name = printer.name('image');
  const fields = [
    `version: 1, kind: "component", name: ${literal(plan.name)}`,
    `modules: [${modules.map((module) => module.name).join(', ')}]`,
    `plan: ${data.plan}`,
  ];
  if (features.length > 0) fields.push(`features: ${literal(features)}`);
  if (component.hasFixedBackend) fields.push(`backend: ${modules[0].name}.backend`);
  if (component.modules[0]?.precompiled) fields.push('fallback: true');
  if (component.development) fields.push('development: true');
  if (data.bindings) fields.push(`bindings: ${data.bindings}`);
  if (plan.links.length > 0) fields.push(`supplied: ${printSupplied(printer, plan.links)}`);
  if (plan.instance.kind !== 'light')
    fields.push(`records: ${RECORDS_VERSION}`, ...printEmbedding(printer, component, name));
  printer.add(`const ${name} = {\n${fields.join(',\n')}\n};`);

  const statements = modules.map(({ compile }) => compile).filter(Boolean);
  if (statements.length > 0) statements.push(`${name}.compiled = ${modules[0].name}.compiled;`);
  return { name, compile: statements.join('\n') };
}

/** The expression of an instance that needs no store. */
export function printLightComponent(printer: Printer, { data }: ComponentPlan, image: string, waits: boolean): string {
  const shared = printer.use('component/shared', 'sharedInstance');
  const resolve = data.hasImports ? printer.use('component/link/imports', 'resolveImports') : undefined;
  printer.add(...data.installers.map((name) => `${printer.use('component/parts', name)}();`));
  return waits ? printer.await(`${shared}(${image}, ${resolve}, true)`) : `${shared}(${image}, ${resolve})`;
}
