/** Prints the image of a component, and its shared instance on the light path. */
import { withoutVersion } from '@wasmport/component/names';
import type { ComponentData } from '../image.ts';
import type { Links } from '../links.ts';
import type { Built } from '../project.ts';
import { printModuleImage, type PrintedImage, SYNC_LIMIT } from './module-image.ts';
import { literal, type Printer } from './printer.ts';

/** The keys have no version where they can do without, so that a caller's own imports take their place. */
function printSupplied(printer: Printer, { links }: Links): string {
  const entries = links.map(({ name, specifier }) => {
    const isAlone = links.every((other) => other.name === name || withoutVersion(other.name) !== withoutVersion(name));
    return `${literal(isAlone ? withoutVersion(name) : name)}: ${printer.import(specifier)}`;
  });
  return `() => ({ ${entries.join(', ')} })`;
}

/** With `embeds`, the image brings the code that instantiates it in a store. */
export function printComponentImage(
  printer: Printer,
  built: Built,
  data: ComponentData,
  links: Links,
  embeds: boolean,
): PrintedImage {
  const modules = data.modules.map((module) => printModuleImage(printer, built, module));
  const name = printer.name('image');
  const { features } = built.data;
  const fields = [
    `version: 1, kind: "component", name: ${literal(built.name)}`,
    `modules: [${modules.map((module) => module.name).join(', ')}]`,
    `plan: ${data.plan}`,
  ];
  if (features.length > 0) fields.push(`features: ${literal(features)}`);
  if (printer.options.backend !== 'auto' && modules.length > 0) fields.push(`backend: ${modules[0].name}.backend`);
  if (printer.target.dev) fields.push('development: true');
  if (data.bindings) fields.push(`bindings: ${data.bindings}`);
  if (links.links.length > 0) fields.push(`supplied: ${printSupplied(printer, links)}`);
  if (embeds) {
    const executor = data.concurrent ? [printer.use('component/concurrent/executor', 'concurrentExecutor')] : [];
    const args = [name, 'imports', 'options', ...executor].join(', ');
    for (const suffix of ['', 'Sync']) {
      fields.push(
        `instantiate${suffix}: (imports, options) => ${printer.use('component/embed', `instantiateImage${suffix}`)}(${args})`,
      );
    }
  }
  printer.add(`const ${name} = {\n${fields.join(',\n')}\n};`);

  async function compile(): Promise<string> {
    const statements: string[] = [];
    for (const module of modules) statements.push(await module.compile());
    const differ = new Set(data.modules.map(({ info }) => String(info.features ?? ''))).size > 1;
    if (differ && printer.options.backend === 'auto') {
      const unify = `${printer.use('component/shared', 'unifyBackends')}(${name}.modules)`;
      statements.push(printer.sync ? `${unify};` : `await ${printer.held(unify)};`);
    }
    if (modules.length > 0) statements.push(`${name}.compiled = ${modules[0].name}.compiled;`);
    return statements.join('\n');
  }
  return { name, compile };
}

/** The expression of an instance that needs no store. */
export function printLightInstance(printer: Printer, built: Built, data: ComponentData, image: string): string {
  const shared = printer.use('component/shared', 'sharedInstance');
  const isLarge = !printer.sync && data.modules.some(({ bytes }) => built.blobs[bytes].length > SYNC_LIMIT);
  const resolve = data.hasImports ? printer.use('component/link/imports', 'resolveImports') : undefined;
  printer.add(...data.installers.map((name) => `${printer.use('component/parts', name)}();`));
  return isLarge ? `await ${printer.held(`${shared}(${image}, ${resolve}, true)`)}` : `${shared}(${image}, ${resolve})`;
}
