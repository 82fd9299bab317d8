import { readFileSync } from 'node:fs';
import { componentize } from '../../wasi/componentize.mjs';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');

/** The dialogue beside this file, as componentize-js makes it. */
export const dialogueComponent = () => componentize(read('dialogue.js'), read('dialogue.wit'));
