import { type BackendName, instantiate } from 'wasmport';
import library from './text.c';

// With one backend, this is all that it takes:
//   import { measure } from './text.c';
export async function measureOn(
  backend: BackendName,
): Promise<(text: string) => string> {
  const { exports } = await instantiate(library, {}, { backend });
  return (text) => {
    const { words, hash } = exports.measure(text);
    return `{ words: ${words}, hash: ${hash} }`;
  };
}
