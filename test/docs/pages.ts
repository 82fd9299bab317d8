import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/index.ts';

const FENCE = /^( *)```(\w*)(.*)\n([^]*?)^\1```$/gm;

function readPage(path: string) {
  const text = readFileSync(join(root, path), 'utf8');
  const blocks = [...text.matchAll(FENCE)].map(({ 2: language, 3: marks, 4: code, index }) => ({
    language,
    code,
    line: text.slice(0, index).split('\n').length,
    title: /title="(.+?)"/.exec(marks)?.[1],
    continued: /\bcontinued\b/.test(marks),
    fragment: /\bfragment\b/.test(marks),
  }));
  return { path, blocks, prose: text.replace(FENCE, '') };
}

const docs = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));

/** The README and the pages of docs/, each with its code blocks. */
export const pages = ['README.md', ...docs.map((name) => `docs/${name}`)].map(readPage);
