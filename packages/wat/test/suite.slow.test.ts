import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeModule, InstructionReader } from '@wasmport/binary';
import { beforeAll, expect, it } from 'vitest';
import { describeWith, findSuite } from '../../../test/support/index.ts';
import { assemble } from '../src/assemble.ts';
import { validateText } from '../src/check.ts';
import { normalizeText } from '../src/decode-text.ts';
import { textRows } from '../src/locate.ts';
import { lists } from '../src/syntax.ts';

const suite = findSuite('core');

describeWith(suite, 'the core suite')('the text modules of the core suite', () => {
  const valid = [];
  const invalid = [];

  beforeAll(() => {
    for (const file of readdirSync(suite, { recursive: true }).filter((name) => name.endsWith('.wast'))) {
      const script = normalizeText(readFileSync(join(suite, file), 'utf8'));
      for (const command of lists(script, 0)) {
        const module = command.word === 'assert_invalid' ? command.items[1] : command;
        if (module.word !== 'module') continue;
        if (module.items.some(({ word }) => /^(binary|quote|instance|definition)$/.test(word))) continue;
        const text = script.slice(module.start, module.end);
        (module === command ? valid : invalid).push({ file, text });
      }
    }
  });

  it('maps every instruction of a valid module to its own keyword', async () => {
    const faults = [];
    for (const { file, text } of valid) {
      const module = decodeModule(await assemble(text));
      const lines = text.split('\n');
      const { rows } = textRows(text, module, file);
      const words = new Map();
      for (let at = 0; at < rows.length; at += 4) {
        words.set(rows[at], /^\)|[\w.]+/.exec(lines[rows[at + 2] - 1].slice(rows[at + 3] - 1))[0]);
      }
      for (const { body, offset } of module.funcs.filter((func) => func.body)) {
        const reader = new InstructionReader(body, offset);
        for (reader.readLocals([]); !reader.atEnd;) {
          const name = reader.read().name.replace(/(?<=^select|^ref\.test|^ref\.cast)_\w+/, '');
          const word = words.get(reader.offset);
          if (word !== name && !(word === ')' && name === 'end')) faults.push(`${file}: ${name} is at ${word}`);
        }
      }
    }
    expect(valid.length).toBeGreaterThan(2000);
    expect(faults.slice(0, 20)).toEqual([]);
  });

  it('gives every invalid module a line', async () => {
    const unplaced = [];
    for (const { file, text } of invalid) {
      const error = await assemble(text)
        .then((bytes) => void validateText(text, bytes))
        .catch((thrown) => thrown);
      // Other proposals' folders call invalid what 3.0 allows.
      if (error && !error.place) unplaced.push(`${file}: ${error.message}: ${text}`);
    }
    expect(invalid.length).toBeGreaterThan(2000);
    expect(unplaced).toEqual([]);
  });
});
