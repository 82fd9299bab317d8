/** As much as the adapter uses of what webpack and Rspack have in common. */

interface Hook<Args extends unknown[]> {
  tap(name: string | { name: string; stage: number }, callback: (...args: Args) => void): void;
  tapPromise(name: string, callback: (...args: Args) => Promise<void>): void;
}

export interface Rule {
  test?: unknown;
  resourceQuery?: unknown;
  type?: string;
  oneOf?: Rule[];
  rules?: Rule[];
  [key: string]: unknown;
}

/** How a module comes to run, as far as that decides whether it may await. */
export type Setting = 'imported' | 'required' | 'service worker';

export interface Module {
  /** It is kept with the module in the bundler's cache. */
  buildInfo?: { wasmport?: Setting };
  resource?: string;
  factoryMeta?: { sideEffectFree?: boolean };
  identifier(): string;
}

export interface Compilation {
  modules: Iterable<Module>;
  moduleGraph: {
    getIncomingConnections(
      module: Module,
    ): Iterable<{ originModule: Module | null; dependency: { type: string } | null }>;
  };
  chunks: Iterable<{ files: Iterable<string>; canBeInitial(): boolean; hasRuntime(): boolean }>;
  warnings: Error[];
  hooks: { processAssets: Hook<[]> };
  getAssets(): {
    name: string;
    source: { source(): unknown };
    info: { javascriptModule?: boolean; minimized?: boolean };
  }[];
  emitAsset(name: string, source: object): void;
  updateAsset(name: string, source: object): void;
  getPath(template: string, data: object): string;
  rebuildModule(module: Module, callback: (error?: Error | null) => void): void;
}

export interface ResolveData {
  request: string;
  context: string;
  contextInfo: { issuer?: string };
}

type Resolved = (error: Error | null, path?: string | false) => void;

export interface Factory {
  hooks: { beforeResolve: Hook<[ResolveData]> };
  getResolver(
    type: 'normal',
    options: object,
  ): { resolve(info: object, folder: string, request: string, context: object, done: Resolved): void };
}

export interface Compiler {
  context: string;
  webpack: { WebpackError: new (message: string) => Error; sources: { RawSource: new (text: string) => object } };
  options: {
    mode?: string;
    devtool?: unknown;
    externalsPresets: { node?: boolean; web?: boolean };
    module: { rules: (Rule | undefined)[] };
    entry: Record<string, { library?: { type: string } }>;
    output: {
      assetModuleFilename: string | ((data: object) => string);
      library?: { type: string };
      module?: boolean;
      environment?: { asyncFunction?: boolean };
    };
  };
  hooks: {
    beforeCompile: Hook<[]>;
    normalModuleFactory: Hook<[Factory]>;
    thisCompilation: Hook<[Compilation]>;
    finishMake: Hook<[Compilation]>;
  };
}

export interface LoaderContext {
  resourcePath: string;
  resourceQuery: string;
  sourceMap?: boolean;
  _compilation: Compilation;
  _module: Module;
  async(): (error: Error | null, code?: string | Buffer, map?: unknown) => void;
  getOptions(): { run(context: LoaderContext, contents: Buffer, map: unknown): Promise<Result> };
  getResolve(options: object): (folder: string, request: string) => Promise<string | false>;
  cacheable(isCacheable: boolean): void;
  addDependency(file: string): void;
  addContextDependency(folder: string): void;
  addMissingDependency(path: string): void;
  emitFile(name: string, contents: Buffer, map: undefined, info: object): void;
}

export interface Result {
  code: string | Buffer;
  map?: unknown;
}
