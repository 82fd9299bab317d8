import type { MemoryDirectory } from 'wasmport/wasi';
import { element, find, messageOf, showSource } from '../ui.ts';
import { count } from './demo.ts';
import demo from './demo.ts?raw';
import wc from './wc.wat?raw';

export async function mount(section: HTMLElement): Promise<void> {
  showSource(section, { 'demo.ts': demo, 'wc.wat': wc });
  const form = find<HTMLFormElement>(section, 'form');

  function list(home: MemoryDirectory): void {
    const entries = home
      .readDirectory()
      .map((name) => element('details', '', element('summary', '', name), element('pre', '', home.readText(name))));
    find(section, '.listing').replaceChildren(...entries);
  }

  async function submit(): Promise<void> {
    const { command, ...files } = Object.fromEntries(new FormData(form)) as Record<string, string>;
    const args = command.trim().split(/\s+/);
    const lines = [`$ ${args.join(' ')}`];
    try {
      if (args[0] !== 'wc') throw new Error('The only program here is wc.');
      list(await count(args, files, (line) => lines.push(line)));
    } catch (error) {
      lines.push(messageOf(error));
    }
    find(section, '.terminal').textContent = lines.join('\n');
  }
  form.onsubmit = (event) => {
    event.preventDefault();
    void submit();
  };
  await submit();
}
