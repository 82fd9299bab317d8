/** The offset map that a build left out of a rewritten module. A trap's frames cannot wait, so it is read synchronously. */
import type { Bytes, OffsetMap } from '../image.ts';

type Reader = (url: string) => string;

const readFile: Reader = (url) =>
  process.getBuiltinModule('node:fs').readFileSync(process.getBuiltinModule('node:url').fileURLToPath(url), 'utf8');

const request: Reader = (url) => {
  const sync = new XMLHttpRequest();
  sync.open('GET', url, false);
  sync.send();
  return sync.responseText;
};

function readerFor({ url }: OffsetMap): Reader | undefined {
  if (String(url).startsWith('file:') && (globalThis.process?.getBuiltinModule as unknown)) return readFile;
  return typeof XMLHttpRequest === 'function' ? request : undefined;
}

/** Whether reading it would hold the thread up for a server. */
export const isRemote = (map: OffsetMap): boolean => map.text === undefined && readerFor(map) === request;

/** Empty if the file cannot be had. It is asked for only once. */
export function textOf(map: OffsetMap): string {
  try {
    return (map.text ??= readerFor(map)!(String(map.url)));
  } catch {
    return (map.text = '');
  }
}

const parsed = /* @__PURE__ */ new WeakMap<OffsetMap, readonly string[]>();

/** The `bodies` of the module's `PlaceMap`. There are none if the file is missing: a trap must still be reported. */
export function bodiesOf(map: OffsetMap): readonly string[] {
  if (!parsed.has(map)) {
    try {
      parsed.set(map, Array.from(JSON.parse(textOf(map)), String));
    } catch {
      parsed.set(map, []);
    }
  }
  return parsed.get(map)!;
}

/** A module's bytes. A host that could not read its map synchronously, such as a service worker, gets that with them. */
export function withOffsets(map: OffsetMap, bytes: Bytes): Bytes {
  if (map.text !== undefined || readerFor(map)) return bytes;
  const load = async (): Promise<string> => (map.text = await (await fetch(String(map.url))).text());
  return Promise.all([bytes, load().catch(() => {})]).then(([loaded]) => loaded);
}
