/** The first version of each engine with top-level await, by esbuild's names, which Vite shares. */
const FIRST_WITH_AWAIT: Record<string, number[]> = {
  es: [2022],
  chrome: [89],
  edge: [89],
  firefox: [89],
  safari: [15],
  ios: [15],
  opera: [75],
  node: [14, 8],
  deno: [1],
};

export function supportsTopLevelAwait(targets: string | readonly string[] | false | undefined): boolean {
  return [targets || []]
    .flat()
    .flatMap((target) => target.toLowerCase().split(','))
    .every((target) => {
      const [, engine, major, minor = 0] = /^([a-z]+)(\d+)(?:\.(\d+))?/.exec(target.trim()) ?? [];
      if (!engine) return target !== 'modules';
      const [firstMajor, firstMinor = 0] = FIRST_WITH_AWAIT[engine] ?? [Infinity];
      return Number(major) > firstMajor || (Number(major) === firstMajor && Number(minor) >= firstMinor);
    });
}
