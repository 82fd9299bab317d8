import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../support/index.ts';
import { pages } from './pages.ts';

const linksOf = ({ prose }) =>
  [...prose.replace(/`.*?`/g, '').matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map((match) => match[1]);

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = ({ prose }) =>
  [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

it.each(pages)('$path has no broken link', (page) => {
  const broken = linksOf(page).filter((link) => {
    const [file, anchor] = link.split('#');
    const path = file ? posix.join(posix.dirname(page.path), file) : page.path;
    const target = pages.find((other) => other.path === path);
    return !existsSync(join(root, path)) || (anchor && target && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

it('lists every page in the README', () => {
  const [readme, ...docs] = pages;
  expect(docs.map(({ path }) => path).filter((path) => !linksOf(readme).includes(path))).toEqual([]);
});
