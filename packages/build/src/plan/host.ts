/**
 * Glue runs before the wasm that imports it, and may make a Tag or a Memory at its top level. So it imports the name
 * `WebAssembly` from a module that chooses the backend by the wasm's features, without waiting for its bytes.
 */
import { PROBES } from '@wasmport/backend/choice/probes';
import type { ResolvedOptions } from '../options.ts';
import { HOST } from '../request.ts';
import { planFallback } from './delivery.ts';
import type { HostPlan } from './plan.ts';
import { settle, type Target } from './target.ts';
import { importsCompiled } from './workerd.ts';

/** What glue asks of that module. */
export interface HostRequest extends Pick<ResolvedOptions, 'backend' | 'fallback' | 'sync'> {
  features: readonly string[];
  /** Its wasm is worth the compiler with an interpreting tier. */
  isLarge?: boolean;
  /** The fallback also becomes the global, on a host where that cannot compile anything. */
  installs?: boolean;
  /** The glue does as well with the global, where the output has no fallback to offer. */
  isOptional: boolean;
}

/** The parts of a request that are either there or not. */
const FLAGS = ['isLarge', 'installs'] as const;

/** The specifier spells out the whole request, so glue with equal needs shares one module. */
export function hostSpecifier(request: HostRequest): string {
  const { backend, fallback, sync, features, isOptional } = request;
  const words = [...features.filter((name) => Object.hasOwn(PROBES, name)), ...FLAGS.filter((flag) => request[flag])];
  return `${HOST}${[backend, fallback, sync, isOptional ? 'optional' : 'required', ...words].join('+')}`;
}

/** The request in a specifier. That may come from a browser, so it is taken for no more than a list of words. */
export function hostRequest(specifier: string): HostRequest {
  const [backend, fallback, sync, need, ...words] = specifier.slice(HOST.length).split('+');
  const value = (word: string): unknown => (word === 'true' || word === 'false' ? word === 'true' : word);
  const options = { backend, fallback: value(fallback), sync: value(sync) } as ResolvedOptions;
  return {
    ...options,
    features: words.filter((word) => Object.hasOwn(PROBES, word)),
    isOptional: need === 'optional',
    ...Object.fromEntries(FLAGS.filter((flag) => words.includes(flag)).map((flag) => [flag, true])),
  };
}

export async function planHost(request: HostRequest, target: Target): Promise<HostPlan> {
  const options = settle(request, target);
  const timing = { sync: options.sync, holdsEvents: target.worker ?? false };
  if (options.backend === 'js') return { ...timing, namespace: { kind: 'precompiled' } };
  if (options.backend === 'interpreter') return { ...timing, namespace: { kind: 'interpreter' } };
  if (importsCompiled(target, request.features)) return { ...timing, namespace: { kind: 'global' } };
  const fallback = await planFallback(options, target, request.isLarge && !options.precompiles);
  if (fallback.kind === 'none' && request.isOptional) return { ...timing, namespace: { kind: 'global' } };
  const { features, installs = false } = request;
  return { ...timing, namespace: { kind: 'chosen', features: [...features], fallback, installs } };
}
