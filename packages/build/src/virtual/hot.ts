/** Prints a module's part in hot reload. */
import type { ImagePlan, ModulePlan, SwappedInstance, UpdatePlan } from '../plan/plan.ts';
import { printWasiOptions } from './folder.ts';
import { printModuleImage, type PrintedImage } from './module-image.ts';
import { call, literal, type Printer } from './printer.ts';

/** The expression of the asset of a shared instance that hot reload can swap. */
export function printSwappedAsset(
  printer: Printer,
  { updates }: ModulePlan,
  { key, layout, initial, successor, wasi }: SwappedInstance,
  image: PrintedImage,
  bindings: string,
  wrappers: string | undefined,
): string {
  const compiler = (plan: ImagePlan | undefined): string => {
    const variant = plan ? printModuleImage(printer, plan) : image;
    return `async () => { ${variant.compile} return ${variant.name}; }`;
  };
  const wasiOptions = wasi && printer.constant('wasi', printWasiOptions(printer, wasi));
  const fields = [
    `image: ${image.name}`,
    `key: ${key}`,
    `layout: ${literal(layout)}`,
    `bindings: ${bindings}`,
    wrappers && `wrappers: ${wrappers}`,
    `initial: ${compiler(initial)}`,
    successor && `successor: ${compiler(successor)}`,
    wasiOptions && `system: () => ${printer.use('load/hot-wasi', 'wasiSystem')}(${wasiOptions})`,
    updates?.holder && `holder: ${literal(updates.holder)}`,
  ];
  return `await ${printer.use('load/hot', 'advance')}(import.meta.hot, { ${fields.filter(Boolean).join(',\n')} })`;
}

/** Declares the named exports as variables that each update sets by `reads`. Gives the name of the lasting asset. */
export function printPublish(
  printer: Printer,
  { news, holder }: UpdatePlan,
  asset: string,
  locals: string[],
  reads: string[],
): string {
  const lasting = printer.name('lasting');
  const bind = `(${asset}) => { ${lasting} = ${asset}; ${reads.join(' ')} }`;
  const publisher = printer.use('load/hot', news && holder ? 'publishOrReload' : 'publish');
  const publish = call(publisher, 'import.meta.hot', asset, bind, news && literal(news));
  printer.add(`let ${[lasting, ...locals].join(', ')};`, `${publish};`);
  return lasting;
}
