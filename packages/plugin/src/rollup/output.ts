/** What Rollup's and Rolldown's output options say of the target, and the hooks that finish an output. */
import type { Target } from '@wasmport/build/plan/target';
import { onWorkerd } from '@wasmport/build/plan/workerd';
import type { Plugin, Rollup } from 'vite';
import { Files, introOf, type Placing } from './files.ts';
import { protect, restore } from './placeholders.ts';

type Context = Rollup.PluginContext;

export function isModuleFormat({ format = 'es' }: Rollup.OutputOptions): boolean {
  return /^(es|esm|module|system|systemjs)$/.test(format);
}

export function isSingleFile(output: Rollup.OutputOptions): boolean {
  return Boolean(output.inlineDynamicImports) || output.codeSplitting === false;
}

/** What one bundle keeps from its modules for its outputs. */
export class Bundle {
  readonly files: Files;
  /** The output that Rolldown is building. It runs the whole build again for each, where Rollup shares one. */
  output: Rollup.OutputOptions | undefined;
  /** Whether any output is a classic script. Its other outputs may be rendered at the same time. */
  hasClassic: boolean = false;
  /** Whether any text was marked as such. */
  hasProtected: boolean;

  /** In watch mode, cached transforms go on naming what they named in the build `before`. */
  constructor(before?: Bundle) {
    this.files = new Files(before?.files);
    this.hasProtected = before?.hasProtected ?? false;
  }

  /** How the target differs for the module `id` on workerd. */
  workerd(id: string): Partial<Target> {
    return onWorkerd((file) => this.files.add(file, id, 'IMPORT'));
  }

  /** The part of the target for the module `id` that all builds share. */
  target(id: string): Pick<Target, 'emit' | 'protect'> {
    return {
      emit: (file) => this.files.add(file, id),
      protect: (code) => {
        const marked = protect(code);
        this.hasProtected ||= marked !== code;
        return marked;
      },
    };
  }
}

type OutputHooks = Pick<Plugin, 'outputOptions' | 'renderStart' | 'intro' | 'renderChunk' | 'generateBundle'>;

export function outputHooks(
  bundleOf: (context: Context) => Bundle,
  placingOf: (context: Context) => Placing,
): OutputHooks {
  return {
    outputOptions(output) {
      const context = this as unknown as Context;
      if ('rolldownVersion' in context.meta && !context.meta.watchMode) bundleOf(context).output = output;
    },

    renderStart(output) {
      const bundle = bundleOf(this);
      bundle.files.startOutput(output);
      if (!isModuleFormat(output as Rollup.OutputOptions) && output.format !== 'cjs') bundle.hasClassic = true;
    },

    intro(chunk) {
      return bundleOf(this).hasClassic && !placingOf(this).url ? introOf(chunk) : '';
    },

    renderChunk: {
      // Before Vite fills in its own placeholders, and before a minifier renames ours.
      order: 'pre',
      handler(code, { fileName }, output) {
        return bundleOf(this).files.render(this, code, fileName, output, placingOf(this));
      },
    },

    generateBundle: {
      order: 'post',
      handler(output, outputs) {
        const bundle = bundleOf(this);
        bundle.files.finish(this, output, outputs);
        for (const chunk of bundle.hasProtected ? Object.values(outputs) : []) {
          if (chunk.type === 'chunk') chunk.code = restore(chunk.code);
        }
      },
    },
  };
}
