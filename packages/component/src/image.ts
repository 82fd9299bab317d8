import type { Engine, EngineOptions } from '@wasmport/runtime';
import type { ComponentImage, ModuleImage } from '@wasmport/runtime/image';
import type { GeneratedBindings } from './link/instantiate.ts';
import type { Plan } from './plan.ts';

/** Changes with whatever generated bindings rely on. GeneratedBindings of another version are ignored, at some cost in speed. */
export const BINDINGS_VERSION = 1;

/** What build time hands to run time for a component. Libraries ship it, so the plan is a format like the rest. */
export interface PlannedImage extends ComponentImage {
  readonly plan: Plan;
  readonly modules: readonly ModuleImage[];
  readonly bindings?: GeneratedBindings & { version: number };
  /** The imports that the plugin can supply. A caller's own take their place. */
  readonly supplied?: () => object;
  /** A dev server made it. */
  readonly development?: boolean;
  /** Of a `Component`, whose options `instantiate` keeps. */
  readonly engine?: Engine;
  /** Of a `Component` that exports core modules: each of `modules` as a Module. */
  readonly compiledModules?: readonly object[];
}

/** A component that blocks cannot run without the suspend transform, whatever the engine says. */
export const configFor = ({ plan }: Pick<PlannedImage, 'plan'>, config: EngineOptions): EngineOptions =>
  plan.blocks ? { ...config, suspend: true } : config;
