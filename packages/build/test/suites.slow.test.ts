import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeModule } from '@wasmport/binary';
import { normalizeText } from '@wasmport/wat/decode-text';
import { lists } from '@wasmport/wat/syntax';
import { expect, it } from 'vitest';
import { describeWith, findSuite, tempProject } from '../../../test/support/index.ts';
import { describeTypes, printDeclarations } from '../src/declarations/index.ts';
import { BuildError } from '../src/diagnostics.ts';
import { readSource } from '../src/input/read.ts';
import { tsconfig, typeErrors } from './tsc.ts';

/** The modules and components that a suite writes as text. */
function* textsOf(suite) {
  for (const file of readdirSync(suite, { recursive: true }).filter((name) => name.endsWith('.wast'))) {
    const script = normalizeText(readFileSync(join(suite, file), 'utf8'));
    for (const command of lists(script, 0)) {
      const node = command.word === 'assert_invalid' ? command.items[1] : command;
      if (!/^(module|component)$/.test(node.word)) continue;
      if (node.items.some(({ word, items }) => !items && /^(binary|quote|instance)$/.test(word))) continue;
      yield { file, text: script.slice(node.start, node.end).replace(/^(\(\w+) definition/, '$1') };
    }
  }
}

for (const [name, least] of [
  ['core', 500],
  ['component', 50],
]) {
  const suite = findSuite(name);
  describeWith(suite, `the ${name} suite`)(`the ${name} suite`, () => {
    it('gives declarations that pass tsc, or an error with a line', async () => {
      const declarations = new Set();
      const faults = [];
      for (const { file, text } of textsOf(suite)) {
        const source = await readSource('/a.wat', Buffer.from(text), { root: '/', debug: true }).catch(
          (error) => error,
        );
        if (!(source instanceof Error)) {
          declarations.add(printDeclarations(describeTypes(source), { shared: true }));
          const unmapped = source.component?.modules.some(
            (bytes, index) => decodeModule(bytes).funcs.some(({ body }) => body) && !source.lines[index],
          );
          if (unmapped) faults.push(`${file}: a module has no lines in ${text.slice(0, 200)}`);
        } else if (!(source instanceof BuildError && source.diagnostic.line)) {
          faults.push(`${file}: ${source.stack}`);
        }
      }
      expect(faults.slice(0, 10)).toEqual([]);
      expect(declarations.size).toBeGreaterThan(least);
      const files = Array.from(declarations, (text, index) => [`${index}.d.ts`, text]);
      using project = tempProject({ 'tsconfig.json': tsconfig({}), ...Object.fromEntries(files) });
      expect(typeErrors(project)).toBe('');
    });
  });
}
