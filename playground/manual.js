// Puts the README and docs/ beside the playground as pages, so that its links work wherever it is served.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';

const pageOf = (file) => `manual/${file.replace(/\.md$/, '.html')}`;

const STYLE = `body { max-width: 52em; margin: auto; padding: 16px; background: #0b0c14; color: #e9eaf5; font: 16px/1.55 sans-serif }
a { color: #a594ff } img { max-width: 100% } pre { overflow: auto; padding: 12px; background: #151725; border-radius: 8px }
table { display: block; overflow: auto; border-collapse: collapse } th, td { padding: 6px 12px; border: 1px solid #2a2d45 }`;

/** The id that GitHub gives a heading. */
const slugOf = (html) =>
  html
    .toLowerCase()
    .replace(/<.*?>|&.*?;|[^\w -]/g, '')
    .replaceAll(' ', '-');

function render(file, markdown) {
  const up = '../'.repeat(file.split('/').length - 1);
  const body = marked
    .parse(markdown)
    .replace(/(href="[^":#]*)\.md\b/g, '$1.html')
    .replace(/<(h\d)>(.*?)<\/\1>/g, (_, tag, text) => `<${tag} id="${slugOf(text)}">${text}</${tag}>`);
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>wasmport</title><link rel="stylesheet" href="${up}style.css">
<nav><a href="${up}../">Playground</a> · <a href="${up}README.html">Manual</a></nav>${body}`;
}

/** By its path on the site, a function that makes each file of the manual in `checkout`. */
function filesOf(checkout) {
  const files = new Map([['manual/style.css', () => STYLE]]);
  const docs = readdirSync(join(checkout, 'docs'), { recursive: true }).map(
    (name) => `docs/${name.replaceAll('\\', '/')}`,
  );
  for (const file of ['README.md', ...docs]) {
    const read = () => readFileSync(join(checkout, file));
    if (file.endsWith('.md')) files.set(pageOf(file), () => render(file, String(read())));
    else if (file.endsWith('.png')) files.set(pageOf(file), read);
  }
  return files;
}

const TYPES = { html: 'text/html', css: 'text/css', png: 'image/png' };

/** @returns {import('vite').Plugin} */
export function manual(checkout) {
  return {
    name: 'manual',
    configureServer({ middlewares }) {
      middlewares.use((request, response, next) => {
        const make = request.url.startsWith('/manual/') && filesOf(checkout).get(request.url.slice(1));
        if (!make) return next();
        response.setHeader('content-type', TYPES[request.url.split('.').at(-1)]).end(make());
      });
    },
    generateBundle() {
      for (const [fileName, make] of filesOf(checkout)) this.emitFile({ type: 'asset', fileName, source: make() });
    },
  };
}
