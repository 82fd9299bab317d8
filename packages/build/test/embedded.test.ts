import { deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import { carriedWasm } from '../src/known/find.ts';
import { analyse } from '../src/scripts/analyse.ts';

const bytes = Buffer.from(
  await wat(`(memory 1) (data (i32.const 0) "\\ff\\0a\\22${[...Array(300).keys()].join('')}")`),
);
const text = bytes.toString('base64');
const found = (code) => carriedWasm({ code, facts: analyse(code, 'x.js') });

test.each([
  ['base64', `decode("${text}")`],
  ['a template', `decode(\`${text}\`)`],
  ['joined strings', `decode('${text.slice(0, 10)}' +\n '${text.slice(10)}')`],
  ['a data URL', `fetch("data:application/octet-stream;base64,${text}")`],
  ['gzip', `unpack("${gzipSync(bytes).toString('base64')}")`],
  ['deflate', `unpack("${deflateSync(bytes).toString('base64')}")`],
  ['numbers', `new Uint8Array([${[...bytes]}])`],
  ['hexadecimal numbers', `Uint8Array.of(${[...bytes].map((byte) => ` 0x${byte.toString(16).padStart(2, '0')}`)},)`],
  ['signed numbers', `new Int8Array([${Int8Array.from(bytes)}])`],
  ['a character for each byte', `binaryDecode(${JSON.stringify(bytes.toString('latin1'))})`],
])('finds wasm in %s', (_, code) => {
  expect(found(`export default ${code};`)).toEqual([bytes]);
});

test('passes over comments, components and other compressed data', () => {
  const other = gzipSync(text).toString('base64');
  expect(found(`// "${text}"\n use("AGFzbQ0AAQA=", "${other}", "${other.slice(0, -9)}", [0, 97, 115, 1]);`)).toEqual(
    [],
  );
});
