import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { siteOf } from '../../playground/manual.js';
import { root } from '../support/index.ts';

const site = siteOf(root);
const OF_THE_PLAYGROUND = ['./', 'icon.svg'];

it('has every page, image and heading that the manual links to', () => {
  const broken: string[] = [];
  for (const [page, html] of site) {
    if (!page.endsWith('.html')) continue;
    for (const [link, file, anchor] of html.matchAll(/ (?:href|src)="(?!https?:)([^"#]*)#?([^"]*)"/g)) {
      const target = file ? posix.join(posix.dirname(page), file) : page;
      const isThere = anchor ? site.get(target)?.includes(` id="${anchor}"`) : site.has(target);
      if (!isThere && !OF_THE_PLAYGROUND.includes(target)) broken.push(`${page}:${link}`);
    }
  }
  expect(broken).toEqual([]);
});

it("shows an example's sources as text, and names the files of code blocks", () => {
  const example = site.get('manual/examples/c.html');
  expect(example).toContain('<title>Call your own C</title>');
  expect(example).toContain('<figcaption>src/blur.c</figcaption>');
  expect(example).not.toContain('<canvas');
  expect(site.get('manual/docs/fuel.html')).toContain('<figcaption>work.wat</figcaption>');
});
