/** The `polyfill` option for Rollup, Rolldown and `vite build`, and the notice that stands in for it. */
import type { Plugin, Rollup } from 'vite';
import type { Core } from '../core/core.ts';
import { applyPolyfill, polyfillVersion, type OutputText } from '../core/polyfill.ts';

/** How a build takes part. `folder` is where the polyfill's own files go. Undefined for a server's build. */
export type Browsing = { folder: string; isWorker?: boolean } | undefined;

function textsOf(bundle: Rollup.OutputBundle, isModule: boolean): OutputText[] {
  return Object.values(bundle).map((file) =>
    file.type === 'chunk'
      ? {
          name: file.fileName,
          read: () => file.code,
          chunk: { isEntry: file.isEntry, imports: file.imports, isModule },
        }
      : { name: file.fileName, read: () => Buffer.from(file.source).toString() },
  );
}

export function polyfillPlugin(core: () => Core, browsing: (context: Rollup.PluginContext) => Browsing): Plugin {
  return {
    name: 'wasmport:polyfill',

    augmentChunkHash() {
      return core().polyfills && browsing(this) ? polyfillVersion() : undefined;
    },

    generateBundle: {
      // After minifying and lowering, which would refuse or undo what is added.
      order: 'post',
      handler({ format }, bundle) {
        const build = browsing(this);
        if (!build || format === 'cjs') return;
        if (!core().polyfills) return build.isWorker ? undefined : core().noteUncovered();
        for (const [fileName, text] of applyPolyfill(textsOf(bundle, format === 'es'), build.folder)) {
          const file = bundle[fileName] as Rollup.OutputBundle[string] | undefined;
          if (!file) this.emitFile({ type: 'asset', fileName, source: text });
          else if (file.type === 'chunk') file.code = text;
          else file.source = text;
        }
      },
    },
  };
}
