import { find, messageOf, showSource } from '../ui.ts';
import { count } from './demo.ts';
import demo from './demo.ts?raw';
import wc from './wc.wat?raw';

export async function mount(section: HTMLElement): Promise<void> {
  showSource(section, { 'demo.ts': demo, 'wc.wat': wc });
  const form = find<HTMLFormElement>(section, 'form');

  async function submit(): Promise<void> {
    const { command, ...files } = Object.fromEntries(new FormData(form)) as Record<string, string>;
    const args = command.trim().split(/\s+/);
    const lines = [`$ ${args.join(' ')}`];
    try {
      if (args[0] !== 'wc') throw new Error('The only program here is wc.');
      const names = await count(args, files, (line) => lines.push(line));
      find(section, '.listing').textContent = names.join(', ');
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
