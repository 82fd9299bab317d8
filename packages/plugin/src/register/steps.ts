/**
 * Node's two hooks. Node has them in a synchronous form and in an older, asynchronous one, so each is a generator that
 * yields whatever may be a promise, and is resumed with its value.
 */
import type {
  LoadFnOutput,
  LoadHook,
  LoadHookContext,
  ResolveFnOutput,
  ResolveHook,
  ResolveHookContext,
} from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { INTERNAL, splitQuery } from '@wasmport/build/request';
import type { GeneratedModule, Hints, Service } from './service.ts';

export type Steps<Result> = Generator<unknown, Result, unknown>;

type NextResolve = Parameters<ResolveHook>[2];
type NextLoad = Parameters<LoadHook>[2];

function* settled<Value>(value: Value): Steps<Awaited<Value>> {
  return (yield value) as Awaited<Value>;
}

const fileUrl = (path: string): string => pathToFileURL(path).href;
const pathOf = (url: string = ''): string | undefined => (url.startsWith('file:') ? fileURLToPath(url) : undefined);

export class Hooks {
  readonly #service: Service;
  readonly #hints: Hints;
  /** By the URL of each generated module. */
  readonly #linkedFiles = new Map<string | undefined, GeneratedModule['files']>();

  constructor(service: Service) {
    this.#service = service;
    this.#hints = service.hints();
  }

  /** Resolves an import that the core leaves alone. */
  *#resolveOther(specifier: string, context: ResolveHookContext, next: NextResolve): Steps<ResolveFnOutput> {
    const [, query] = splitQuery(specifier);
    const files = this.#linkedFiles.get(context.parentURL);
    const linked = files?.get(specifier);
    if (linked) return yield* settled(next(fileUrl(linked) + query, context));
    if (files && isAbsolute(specifier)) return yield* settled(next(fileUrl(specifier), context));
    try {
      return yield* settled(next(specifier, context));
    } catch (error) {
      const importer = pathOf(context.parentURL);
      const file = importer && this.#service.resolveAsBundler(specifier, importer);
      if (!file) throw error;
      return yield* settled(next(fileUrl(file) + query, context));
    }
  }

  *resolve(specifier: string, context: ResolveHookContext, next: NextResolve): Steps<ResolveFnOutput> {
    const mayBeOurs = this.#hints.specifier.test(specifier);
    const resolution = mayBeOurs && (yield* settled(this.#service.resolve(specifier, pathOf(context.parentURL) ?? '')));
    if (!resolution) return yield* this.#resolveOther(specifier, context, next);
    if (resolution.kind === 'generated') return { url: resolution.id, shortCircuit: true };
    if (resolution.kind === 'own') return yield* settled(next(fileUrl(resolution.file), context));
    // The runtime is the copy that these hooks belong to.
    if (resolution.otherwise) return yield* settled(next(fileUrl(resolution.otherwise), context));
    const from = { ...context, parentURL: fileUrl(resolution.importer) };
    const found = yield* this.#resolveOther(resolution.specifier, from, next);
    if (!this.#service.accepts(resolution, pathOf(found.url) ?? found.url)) throw new SyntaxError(resolution.problem);
    return resolution.query ? { ...found, url: splitQuery(found.url)[0] + resolution.query } : found;
  }

  *load(url: string, context: LoadHookContext, next: NextLoad): Steps<LoadFnOutput> {
    const file = pathOf(url);
    const generated = (file || url.startsWith(INTERNAL)) && (yield* settled(this.#service.generate(url)));
    if (generated) {
      this.#linkedFiles.set(url, generated.files);
      return { format: 'module', source: generated.code, shortCircuit: true };
    }
    const loaded = yield* settled(next(url, context));
    if (!file || !loaded.format?.startsWith('module') || !loaded.source) return loaded;
    const code = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
    const source = this.#hints.script.test(code) && (yield* settled(this.#service.adapt(file, code)));
    return source ? { ...loaded, source } : loaded;
  }
}
