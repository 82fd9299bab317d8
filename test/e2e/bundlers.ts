/**
 * One driver for each bundler. Each bundles main.js into dist/main.js, or for CommonJS dist/main.cjs, so that Node can
 * run it. `settings` has `format` ('es' or 'cjs'), `sourcemap`, `server` for a build that must know that, and for the Rollup family `plugins`.
 */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import { onTestFinished } from 'vitest';
import { root } from '../support/index.ts';
import { esbuildOptions, viteBuild } from './harness.ts';

const require = createRequire(import.meta.url);
export const rollupPlugin = require(join(root, 'dist/plugin/rollup.js')).default;

const entryName = (format) => (format === 'cjs' ? 'main.cjs' : 'main.js');

/** Keeps in `state.failed` whether the last build of a watcher in Rollup's style failed. */
function follow(watcher, state) {
  onTestFinished(() => watcher.close());
  watcher.on('event', ({ code, result }) => {
    if (code === 'ERROR' || code === 'BUNDLE_END') state.failed = code === 'ERROR';
    return result?.close();
  });
}

function viteDriver(version) {
  const config = (project, { format = 'es', sourcemap, plugins, server }, watch) => ({
    version,
    base: './',
    plugins,
    build: {
      target: 'es2022',
      modulePreload: false,
      minify: false,
      sourcemap,
      watch,
      ssr: server,
      ...(format === 'cjs' && { lib: { entry: 'main.js', formats: ['cjs'] } }),
      rollupOptions: { input: project.path('main.js'), output: { entryFileNames: entryName(format) } },
    },
  });
  return {
    build: (project, options, settings = {}) => viteBuild(project, options, config(project, settings)),
    watch: async (project, options, state) => follow(await viteBuild(project, options, config(project, {}, {})), state),
  };
}

function rollupDriver(name) {
  const config = (project, options, { format = 'es', sourcemap, plugins = [] }) => ({
    input: project.path('main.js'),
    ...(name === 'rolldown' && { cwd: project.dir }),
    plugins: [
      rollupPlugin(options),
      ...(name === 'rollup' ? [require('@rollup/plugin-node-resolve').nodeResolve()] : []),
      ...plugins,
    ],
    onLog: (_, { message }) => /spent|TIMINGS/.test(message) || project.warnings.push(message),
    output: { dir: project.path('dist'), format, sourcemap, entryFileNames: entryName(format) },
  });
  // Rollup has no option for the root.
  const enter = (project) => {
    const before = process.cwd();
    process.chdir(project.dir);
    onTestFinished(() => process.chdir(before));
  };
  return {
    async build(project, options, settings = {}) {
      enter(project);
      const whole = config(project, options, settings);
      const bundle = await require(name)[name](whole);
      await bundle.write(whole.output).finally(() => bundle.close());
    },
    async watch(project, options, state) {
      enter(project);
      follow(require(name).watch(config(project, options, {})), state);
    },
  };
}

const esbuildDriver = {
  async build(project, options, { format = 'es', sourcemap } = {}) {
    const config = format === 'cjs' ? { format, outExtension: { '.js': '.cjs' } } : {};
    const { warnings } = await esbuild.build(
      esbuildOptions(project, options, { platform: 'node', sourcemap, ...config }),
    );
    project.warnings.push(...warnings.map(({ text }) => text));
  },
  async watch(project, options, state) {
    const config = esbuildOptions(project, options, { platform: 'node' });
    const setup = (build) => build.onEnd(({ errors }) => void (state.failed = errors.length > 0));
    const context = await esbuild.context({ ...config, plugins: [...config.plugins, { name: 'spy', setup }] });
    onTestFinished(() => context.dispose());
    await context.watch();
  },
};

export const webpackPlugin = require(join(root, 'dist/plugin/webpack.js'));

/** `config` in the settings is merged into the configuration. */
function webpackDriver(name) {
  const compilerFor = (project, options, { format = 'es', sourcemap, config: { output, ...config } = {} } = {}) =>
    require(name)({
      context: project.dir,
      mode: 'production',
      target: 'node20',
      entry: './main.js',
      devtool: sourcemap ? 'source-map' : false,
      optimization: { minimize: false },
      performance: false,
      plugins: [webpackPlugin(options)],
      // Both refuse `import` in a commonjs package, and take a computed `new URL()` for a folder of assets.
      module: {
        rules: [{ test: /(main|show)\.js$/, type: 'javascript/auto', parser: { url: false, importMeta: false } }],
      },
      ...(name === 'webpack' && { experiments: { outputModule: format === 'es' } }),
      output: {
        path: project.path('dist'),
        filename: entryName(format),
        module: format === 'es',
        ...(format === 'es' && { publicPath: 'auto' }),
        ...(format === 'cjs' && { chunkFilename: '[id].cjs' }),
        ...output,
      },
      ...config,
    });
  return {
    async build(project, options, settings) {
      const compiler = compilerFor(project, options, settings);
      const stats = await promisify(compiler.run).call(compiler);
      const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
      await promisify(compiler.close).call(compiler);
      if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join('\n'));
      project.warnings.push(...warnings.map(({ message }) => message));
    },
    async watch(project, options, state) {
      const watching = compilerFor(project, options).watch(
        {},
        (error, stats) => (state.failed = Boolean(error) || stats.hasErrors()),
      );
      onTestFinished(() => promisify(watching.close).call(watching));
    },
  };
}

/** `build(project, options, settings)` builds once. `watch(project, options, state)` keeps `state.failed` current. */
export const DRIVERS = {
  'Vite 8': viteDriver(8),
  'Vite 7': viteDriver(7),
  'Vite 6': viteDriver(6),
  esbuild: esbuildDriver,
  Rollup: rollupDriver('rollup'),
  Rolldown: rollupDriver('rolldown'),
  webpack: webpackDriver('webpack'),
  Rspack: webpackDriver('@rspack/core'),
};
