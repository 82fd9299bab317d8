/** The loader of the plugin's rules, which hands each module to the plugin. */
import type { LoaderContext } from './types.ts';

export const raw = true;

export default function loader(this: LoaderContext, contents: Buffer, map: unknown): void {
  const done = this.async();
  this.getOptions()
    .run(this, contents, map)
    .then((result) => done(null, result.code, result.map), done);
}
