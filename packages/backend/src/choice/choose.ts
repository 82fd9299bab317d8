/** The choice of a backend, for modules, components, glue and the polyfill alike. */
import { decode } from './base64.ts';
import { evaluates, host, refusesLater } from './host.ts';
import { PROBES } from './probes.ts';

/** The compile options of the ES module integration. */
export const STRING_BUILTINS: object = { builtins: ['js-string'], importedStringConstants: 'wasm:js/string-constants' };

/** What is known of the code that has to run. */
export interface Needs {
  /** The proposals that it uses. */
  readonly features?: readonly string[];
  /** What was baked into it. */
  readonly rewrite?: { readonly options: { readonly deterministic?: boolean } };
}

/** The proposals that the host must have. `deterministic` replaces the relaxed instructions. */
export const featuresOf = ({ features = [], rewrite }: Needs): readonly string[] =>
  features.filter((feature) => feature !== 'relaxedSimd' || !rewrite?.options.deterministic);

/** From this many bytes on, a module is worth the compiler that has an interpreting tier. */
export const LARGE_MODULE: number = 2 ** 22;

/** The software backend that can compile bytes here. */
export const softwareBackend = (): 'js' | 'interpreter' => (!refusesLater() && evaluates() ? 'js' : 'interpreter');

function hasFeature(namespace: typeof WebAssembly, feature: string): boolean {
  const probe = PROBES[feature as keyof typeof PROBES];
  if (!probe) return true;
  const validate = namespace.validate as (bytes: Uint8Array, options: object) => boolean;
  const isValid = validate(decode(probe), STRING_BUILTINS);
  return feature === 'js-string' ? !isValid : isValid;
}

/** The host's namespace, if it compiles code with these features. Otherwise throws the reason. */
export function nativeFor(features: readonly string[] = []): typeof WebAssembly {
  if (refusesLater()) throw new Error('this host compiles only the .wasm files that a script imports');
  const namespace = host();
  const lacking = features.filter((feature) => !hasFeature(namespace, feature));
  if (lacking.length > 0) throw new Error(`this host lacks ${lacking.join(' and ')}`);
  return namespace;
}

/** The fastest backend that can compile such code on this host, now and later. */
export function chooseBackend(needs: Needs): 'native' | 'js' | 'interpreter' {
  try {
    nativeFor(featuresOf(needs));
    return 'native';
  } catch {
    return softwareBackend();
  }
}
