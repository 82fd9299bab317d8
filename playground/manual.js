// Puts the README, and all that its links lead to, beside the playground as pages, so that they work wherever it is served.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Marked } from 'marked';

const STYLE = `body { max-width: 62em; margin: auto; padding: 16px; background: #0b0c14; color: #e9eaf5; font: 16px/1.55 sans-serif }
a { color: #a594ff } nav a { display: inline-block; padding-block: 10px } img { max-width: 100% }
code { font: 0.85em ui-monospace, Menlo, Consolas, 'Liberation Mono', monospace } :is(p, li) code { overflow-wrap: anywhere }
figure { margin: 16px 0; background: #151725; border-radius: 8px } pre { overflow: auto; margin: 0; padding: 12px }
figcaption { padding: 6px 12px; border-bottom: 1px solid #2a2d45; color: #a0a4c0; font-size: 14px }
table { display: block; overflow: auto; margin-block: 16px; border-collapse: collapse }
th, td { padding: 6px 12px; border: 1px solid #2a2d45 } th:not([align]) { text-align: left }`;

const TYPES = { html: 'text/html', css: 'text/css', png: 'image/png', svg: 'image/svg+xml' };
const IMAGE = /\.(png|svg)$/;
const SOURCE = /(?<!\.d)\.(c|html|m?js|ts|wat)$/;
const GENERATED = /^(node_modules|dist|\..*)$/;

const escapeHtml = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The id that GitHub gives a heading. */
const slugOf = (text) =>
  text
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

function listing(code, title) {
  const caption = title ? `<figcaption>${escapeHtml(title)}</figcaption>` : '';
  return `<figure>${caption}<pre><code>${escapeHtml(code)}</code></pre></figure>`;
}

function sourcesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (GENERATED.test(entry.name)) return [];
    if (!entry.isDirectory()) return SOURCE.test(entry.name) ? [entry.name] : [];
    return sourcesIn(join(folder, entry.name)).map((name) => `${entry.name}/${name}`);
  });
}

/** `follow` is given each path that a link or an image names, and returns the address to put in its place. */
function renderMarkdown(markdown, follow) {
  return new Marked({
    walkTokens(token) {
      if (token.href && !/^(#|\w+:)/.test(token.href)) token.href = token.href.replace(/^[^#]+/, follow);
    },
    renderer: {
      code: ({ text, lang }) => listing(text, /title="(.+?)"/.exec(lang)?.[1]),
      heading({ depth, text, tokens }) {
        return `<h${depth} id="${slugOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>`;
      },
    },
  }).parse(markdown);
}

/** The files of the manual, by their paths on the site. */
export function siteOf(checkout) {
  const site = new Map([['manual/style.css', STYLE]]);
  const read = (path) => readFileSync(join(checkout, path), 'utf8');

  function markdownAt(path, fromPage) {
    return renderMarkdown(read(path), (target) => fromPage(add(posix.join(posix.dirname(path), target))));
  }

  /** A folder, such as an example project, is shown as its README and its sources. */
  function bodyOf(path, fromPage) {
    if (path.endsWith('.md')) return markdownAt(path, fromPage);
    if (!statSync(join(checkout, path)).isDirectory()) return listing(read(path), path);
    const readme = posix.join(path, 'README.md');
    const sources = sourcesIn(join(checkout, path)).map((name) => listing(read(posix.join(path, name)), name));
    return (existsSync(join(checkout, readme)) ? markdownAt(readme, fromPage) : '') + sources.join('');
  }

  /** Adds a file or a folder of the checkout, and returns its path on the site. */
  function add(path) {
    const address = `manual/${IMAGE.test(path) ? path : path.replace(/(\.md|\/)?$/, '.html')}`;
    if (site.has(address) || !existsSync(join(checkout, path))) return address;
    if (IMAGE.test(path)) {
      site.set(address, readFileSync(join(checkout, path)));
      return address;
    }
    site.set(address, ''); // Pages link to each other.
    const fromPage = (target) => posix.relative(posix.dirname(address), target);
    const body = bodyOf(path, fromPage);
    const title = /<h1.*?>(.*)<\/h1>/.exec(body)?.[1].replace(/<.*?>/g, '') ?? escapeHtml(path);
    site.set(
      address,
      `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${title}</title><link rel="icon" href="${fromPage('icon.svg')}"><link rel="stylesheet" href="${fromPage('manual/style.css')}">
<nav><a href="${fromPage('.')}/">Playground</a> · <a href="${fromPage('manual/README.html')}#manual">All pages</a></nav>${body}`,
    );
    return address;
  }

  add('README.md');
  return site;
}

/** @returns {import('vite').Plugin} */
export function manual(checkout) {
  return {
    name: 'manual',
    configureServer({ middlewares }) {
      middlewares.use((request, response, next) => {
        const [path] = request.url.slice(1).split('?');
        const content = path.startsWith('manual/') && siteOf(checkout).get(path);
        if (!content) return next();
        response.setHeader('content-type', TYPES[path.split('.').at(-1)]).end(content);
      });
    },
    generateBundle() {
      for (const [fileName, source] of siteOf(checkout)) this.emitFile({ type: 'asset', fileName, source });
    },
  };
}
