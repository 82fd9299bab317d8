import { checksum } from '@wasmport/load/checksum';
import type { HotData, ModuleData } from '../image.ts';
import type { Links } from '../links.ts';
import type { Built } from '../project.ts';
import { printModuleImage, type PrintedImage } from './module-image.ts';
import { literal, type Printer } from './printer.ts';

/** Exports that exist so that glue can keep things in the module's memory. */
const ALLOCATORS = /^(__wb(g|indgen)_.*|_?_?malloc|__new|cabi_realloc)$/;

/** Who would be left with stale pointers if the module started fresh. */
function holderOf(printer: Printer, { data }: Built, { links }: Links): string | undefined {
  if (!data.exports.some(({ kind }) => kind === 'memory')) return undefined;
  const hasGlue =
    data.exports.some(({ name }) => ALLOCATORS.test(name)) ||
    links.some(({ specifier }) => specifier.endsWith('_bg.js'));
  return printer.target.hot!.holder ?? (hasGlue ? 'its glue' : undefined);
}

/** The expression of the asset of a shared instance that hot reload can swap. */
export async function printHotAsset(
  printer: Printer,
  built: Built,
  links: Links,
  image: PrintedImage,
  { layout, initial, successor }: HotData,
  bindings: string,
): Promise<string> {
  const compiler = async (data: ModuleData | undefined): Promise<string> => {
    const variant = data ? printModuleImage(printer, built, data) : image;
    return `async () => { ${await variant.compile()} return ${variant.name}.compiled; }`;
  };
  const fields = [
    `image: ${image.name}`,
    `key: ${checksum(built.contents)}`,
    `layout: ${literal(layout)}`,
    `bindings: ${bindings}`,
    `initial: ${await compiler(initial)}`,
    successor && `successor: ${await compiler(successor)}`,
    `holder: ${literal(holderOf(printer, built, links) ?? '')}`,
  ];
  return `await ${printer.use('load/hot', 'advance')}(import.meta.hot, { ${fields.filter(Boolean).join(',\n')} })`;
}

/** Declares the named exports as variables that each update sets by `reads`. Gives the name of the lasting asset. */
export function printPublish(
  printer: Printer,
  { name }: Built,
  asset: string,
  locals: string[],
  reads: string[],
  unshared: boolean,
): string {
  const lasting = printer.name('lasting');
  const bind = `(${asset}) => { ${lasting} = ${asset}; ${reads.join(' ')} }`;
  const news = unshared
    ? `${name} was updated; instances that were made from it keep their code`
    : `${name} was updated, and starts fresh: only a plain core module keeps its state`;
  const isSwapped = !unshared && printer.uses('load/hot', 'advance');
  const publish = printer.use('load/hot', 'publish');
  printer.add(
    `let ${[lasting, ...locals].join(', ')};`,
    `${publish}(import.meta.hot, ${asset}, ${bind}${isSwapped ? '' : `, ${literal(news)}`});`,
  );
  return lasting;
}
