import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { installed } from './programs.mjs';

/** Makes a component of JavaScript with componentize-js. That takes about a minute, so the result is cached. */
export async function componentize(source, world) {
  const { version } = JSON.parse(fs.readFileSync(installed('@bytecodealliance/componentize-js/package.json'), 'utf8'));
  const key = createHash('sha256')
    .update(JSON.stringify([version, source, world]))
    .digest('hex');
  const cached = installed(`.cache/componentize/${key}.wasm`);
  if (!fs.existsSync(cached)) {
    const { component } = await (await import('@bytecodealliance/componentize-js')).componentize(source, world);
    fs.mkdirSync(dirname(cached), { recursive: true });
    fs.writeFileSync(`${cached}.part`, component);
    fs.renameSync(`${cached}.part`, cached);
  }
  return fs.readFileSync(cached);
}
