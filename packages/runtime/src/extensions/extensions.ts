/** Which extensions a rewritten module needs, in the order in which they wrap calls. */
import type { EngineOptions } from '../api/engine.ts';
import type { Extension } from './extension.ts';

interface Entry {
  /** The export of `file`. */
  readonly name: string;
  readonly file: string;
  needed(options: EngineOptions): unknown;
  load(): Promise<object>;
}

const EXTENSIONS: readonly Entry[] = [
  { name: 'joining', file: 'joining', needed: () => true, load: () => import('./joining.ts') },
  {
    name: 'metering',
    file: 'meter/meter',
    needed: (it) => it.fuel || it.deadline || it.maxCallDepth || it.suspend,
    load: () => import('./meter/meter.ts'),
  },
  { name: 'pausing', file: 'pause/pausing', needed: (it) => it.suspend, load: () => import('./pause/pausing.ts') },
  { name: 'limiting', file: 'limit/limiting', needed: (it) => it.limits, load: () => import('./limit/limiting.ts') },
  { name: 'saving', file: 'snapshot/saving', needed: (it) => it.snapshots, load: () => import('./snapshot/saving.ts') },
];

export const extensionsFor = (options: EngineOptions): Entry[] => EXTENSIONS.filter((entry) => entry.needed(options));

export const loadExtensions = (options: EngineOptions): Promise<Extension[]> =>
  Promise.all(
    extensionsFor(options).map(async ({ name, load }) => ((await load()) as Record<string, Extension>)[name]),
  );
