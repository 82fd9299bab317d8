/** The `polyfill` option for webpack and Rspack, and the notice that stands in for it. */
import type { Core } from '../core/core.ts';
import { applyPolyfill, type OutputText } from '../core/polyfill.ts';
import type { Compilation, Compiler } from './types.ts';

/** After minifying and the writing of source maps, and before the names get their final hashes. */
export const POLYFILL_STAGE = 1500;

export function addPolyfill(core: Core, compilation: Compilation, { options, webpack }: Compiler): void {
  if (!core.polyfills) return core.noteUncovered();
  const chunks = new Map<string, OutputText['chunk']>();
  for (const chunk of compilation.chunks) {
    // A worker's chunk is not initial, but has a runtime.
    const facts = {
      isEntry: chunk.canBeInitial() || chunk.hasRuntime(),
      isModule: Boolean(options.output.module),
      imports: [],
    };
    for (const name of chunk.files) if (/\.[cm]?js(\?|$)/.test(name)) chunks.set(name, facts);
  }
  const assets = compilation.getAssets();
  const isOurPart = ({ name, info }: (typeof assets)[number]): boolean =>
    !chunks.has(name) && Boolean(info.javascriptModule && info.minimized);
  const texts = assets
    .filter((asset) => !isOurPart(asset))
    .map(({ name, source }) => ({ name, read: () => String(source.source()), chunk: chunks.get(name) }));
  for (const [name, text] of applyPolyfill(texts, '')) {
    const source = new webpack.sources.RawSource(text);
    if (assets.some((asset) => asset.name === name)) compilation.updateAsset(name, source);
    else compilation.emitAsset(name, source);
  }
}
