// What a newcomer does first, in a package of each `type`. It runs against the checkout and against the installed package.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { pages } from './pages.ts';

const { blocks } = pages.find(({ path }) => path === 'README.md')!;
const codeOf = (title) => blocks.find((block) => block.title === title)!.code;

/** Each `type` gets a folder of the project, and finds wasmport and the bundlers in its node_modules. */
export function testNewProjects(projectOf, env = process.env) {
  describe.each(['module', 'commonjs', undefined])('a new project of type %s', (type) => {
    const folder = `new-${type}`;
    const write = (name, text) => projectOf().write(`${folder}/${name}`, text);
    function node(...args) {
      const cwd = projectOf().path(folder);
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
      expect(status, stdout + stderr).toBe(0);
      return stdout;
    }
    const wasmport = (...args) => node('../node_modules/wasmport/dist/cli/bin.js', ...args);

    beforeAll(() => {
      write('package.json', JSON.stringify({ name: 'app', type }));
      for (const title of ['math.wat', 'plugin.wat', 'main.ts', 'vite.config.ts', 'build.mjs'])
        write(title, codeOf(title));
    });

    it("runs the README's examples with esbuild", () => {
      node('build.mjs');
      expect(node('dist/main.mjs')).toBe('3\n');
      write('untrusted.ts', blocks.find(({ code }) => code.includes('./plugin.wat?asset'))!.code);
      write('untrusted.mjs', codeOf('build.mjs').replaceAll('main.', 'untrusted.'));
      node('untrusted.mjs');
      expect(node('dist/untrusted.mjs')).toBe('OutOfFuel\n');
    });

    it("runs the README's example with Vite", () => {
      write('index.html', '<script type="module" src="/main.ts"></script>');
      node('../node_modules/vite/bin/vite.js', 'build', '--outDir', 'site');
      const script = readdirSync(projectOf().path(folder, 'site/assets')).find((name) => name.startsWith('index'));
      // All that the page's script asks of the DOM is whether it can preload modules.
      const page = 'globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };';
      write('page.mjs', page + projectOf().read(`${folder}/site/assets/${script}`));
      expect(node('page.mjs')).toBe('3\n');
    });

    it('runs what `wasmport compile` writes', () => {
      const [, output] = /^Wrote (\S+)/.exec(wasmport('compile', 'math.wat', '--backend', 'native'))!;
      write('compiled.mjs', `import { add } from './${output}'; console.log(add(1, 2));`);
      expect(node('compiled.mjs')).toBe('3\n');
    });

    it('runs under wasmport/register', () => {
      write('registered.mjs', codeOf('main.ts'));
      expect(node('--import', 'wasmport/register', 'registered.mjs')).toBe('3\n');
    });
  });
}
