// Prints figures, and keeps those of docs/performance.md current.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/paths.mjs';

/** Such as `node20`. The page has places for the figures of some versions only. */
export const host = `node${parseInt(process.versions.node)}`;

/** A ratio to two or three digits, or a dash if there is none. */
export const times = (ratio) => (Number.isFinite(ratio) ? `${ratio.toFixed(ratio < 10 ? 1 : 0)}×` : '–');

/** A Markdown table, padded so that it reads in a terminal too. The first row is the heading. */
export function table(rows) {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (cells) =>
    `| ${cells.map((cell, i) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))).join(' | ')} |`;
  const rule = widths.map((width, i) => (i ? `${'-'.repeat(width - 1)}:` : '-'.repeat(width)));
  return [rows[0], rule, ...rows.slice(1)].map(line).join('\n');
}

/**
 * Prints `text`, and puts it between `<!-- NAME -->` and `<!-- end -->` in the page if that has such a place.
 * @param {Record<string, string>} images files for docs/images that go with it
 */
export function publish(name, text, images = {}, pageName = 'performance.md') {
  console.log(`\n${text}\n`);
  const page = join(root, 'docs', pageName);
  const before = readFileSync(page, 'utf8');
  const place = new RegExp(`(<!-- ${name} -->)[^]*?(<!-- end -->)`);
  if (!place.test(before)) return;
  writeFileSync(
    page,
    before.replace(place, (_, open, close) => `${open}\n${text}\n${close}`),
  );
  mkdirSync(join(root, 'docs/images'), { recursive: true });
  for (const [file, content] of Object.entries(images)) writeFileSync(join(root, 'docs/images', file), content);
  console.log(`Written to docs/${pageName}`);
}
