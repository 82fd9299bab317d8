/** Where the generated code of `vite build` goes. */
import { posix } from 'node:path';
import type { ScriptTarget } from '@wasmport/build/scripts';
import { digestOf, literal, type OutputFile } from '@wasmport/build/virtual/printer';
import type { Environment, Plugin, Rollup } from 'vite';
import { supportsTopLevelAwait } from '../targets.ts';
import type { Context } from './hooks.ts';

/** A limit over this is taken to ask for a single file, as the plugins that make one set it. */
const SINGLE_FILE_LIMIT = 1 << 20;

interface State {
  /** By a digest. Each has the bundler's `reference`, or else the `fileName` under which it is yet to be added. */
  files: Map<string, OutputFile & { reference?: string; fileName?: string }>;
  /** The output that Rolldown is building. It runs the whole build again for each, where Rollup shares one. */
  output?: Rollup.OutputOptions;
}

function configuredOutputs({ config: { build } }: Environment): Rollup.OutputOptions[] {
  const { output } = build.rollupOptions;
  if (Array.isArray(output)) return output;
  if (!build.lib) return [output ?? {}];
  return (build.lib.formats ?? ['es', 'cjs']).map((format) => ({ format, ...output }) as Rollup.OutputOptions);
}

export class BuildOutput {
  readonly #states = new WeakMap<Environment, State>();

  #state(environment: Environment): State {
    if (!this.#states.has(environment)) this.#states.set(environment, { files: new Map() });
    return this.#states.get(environment)!;
  }

  target(context: Context): ScriptTarget {
    const { environment } = context;
    const { appType, build, consumer, isWorker, isProduction, ssr } = environment.config;
    const { output, files } = this.#state(environment);
    const outputs = output ? [output] : configuredOutputs(environment);
    const server = consumer === 'server';
    // A framework moves a server's scripts or bundles them again, and leaves behind the files that they name.
    const isMoved = server && !build.lib && (appType === 'custom' || build.emitAssets);
    const limit = isMoved ? Infinity : build.assetsInlineLimit;
    const single = outputs.some((each) => each.inlineDynamicImports || each.codeSplitting === false);
    const isModule = outputs.every(({ format = 'es' }) => /^(es|esm|module|system)$/.test(format));
    return {
      // A worker may be an AudioWorklet, which can neither fetch nor wait.
      sync: isWorker || !isModule || !supportsTopLevelAwait(build.target),
      debug: Boolean(build.sourcemap),
      production: isProduction,
      server,
      library: Boolean(build.lib),
      worker: isWorker || Boolean(build.lib),
      loadsLater: isModule && !isWorker,
      copyUrls: server,
      inlineLimit: build.lib
        ? 0
        : typeof limit === 'number'
          ? limit
          : (file, bytes) => limit(file, Buffer.from(bytes)) ?? bytes.length < 4096,
      bundleFallback: single || (!build.lib && typeof limit === 'number' && limit > SINGLE_FILE_LIMIT),
      emit(file, printer) {
        const { name, bytes } = file;
        if (server && ssr.target === 'webworker') return undefined;
        const key = digestOf(file);
        if (server && !build.emitAssets) {
          // Vite drops a server build's assets, as the client build has them too. These are added after that.
          const fileName = posix.join(build.assetsDir, name.replace(/(?=\.\w+$)/, `-${key}`));
          files.set(key, { name, bytes, fileName });
        } else {
          const reference = context.emitFile({ type: 'asset', name, source: bytes });
          files.set(key, { name, bytes, reference });
          // Vite fills in the base. The constant keeps `import()` from taking the placeholder for a specifier.
          if (!server && !build.lib) return printer.constant('file', `"__VITE_ASSET__${reference}__"`);
        }
        return `__WASMPORT_FILE_${key}__`;
      },
    };
  }

  /** Forgets the files of the build before. */
  start(environment: Environment): void {
    this.#state(environment).files.clear();
  }

  hooks(): Pick<Plugin, 'outputOptions' | 'renderChunk' | 'generateBundle'> {
    const state = (environment: Environment): State => this.#state(environment);
    return {
      outputOptions(output) {
        const { environment, meta } = this as unknown as Context;
        if (environment && 'rolldownVersion' in meta && !meta.watchMode) state(environment).output = output;
      },

      // Other bundlers know this form, and copy the file when they bundle a library.
      renderChunk(code, { fileName }, { format }) {
        if (!code.includes('__WASMPORT_FILE_')) return null;
        const { files } = state(this.environment);
        const script = format === 'cjs' ? 'require("node:url").pathToFileURL(__filename)' : 'import.meta.url';
        const rendered = code.replace(/__WASMPORT_FILE_(\w+)__/g, (_, key) => {
          const file = files.get(key)!;
          const path = posix.relative(posix.dirname(fileName), file.fileName ?? this.getFileName(file.reference!));
          return `new URL(${literal(path.replace(/^(?!\.\.\/)/, './').replace(/[%#?]/g, encodeURIComponent))}, ${script})`;
        });
        return { code: rendered, map: null };
      },

      generateBundle: {
        order: 'post',
        handler(_, bundle) {
          const { files } = state(this.environment);
          if (files.size === 0) return;
          const scripts = Object.values(bundle).flatMap((each) => (each.type === 'chunk' ? [each.code] : []));
          for (const { name, bytes, reference, fileName = this.getFileName(reference!) } of files.values()) {
            // A part of wasmport is emitted when its loader is loaded, which tree shaking may have dropped since.
            const isUnused =
              name.startsWith('wasmport-') && !scripts.some((code) => code.includes(posix.basename(fileName)));
            if (isUnused && reference) delete bundle[fileName];
            else if (!isUnused && !reference) this.emitFile({ type: 'asset', fileName, source: bytes });
          }
        },
      },
    };
  }
}
