import { backends, whyNot } from '../backends.ts';
import { find, showSource } from '../ui.ts';
import { measureOn } from './demo.ts';
import demo from './demo.ts?raw';
import text from './text.c?raw';

export async function mount(section: HTMLElement): Promise<void> {
  showSource(section, { 'text.c': text, 'demo.ts': demo });
  const input = find<HTMLInputElement>(section, 'input');
  const cells = section.querySelectorAll('td');

  const rows = backends.map(async (backend, index) => {
    const loading = measureOn(backend);
    async function update(): Promise<void> {
      try {
        cells[index].textContent = (await loading)(input.value);
        cells[index].className = '';
      } catch (error) {
        cells[index].textContent = whyNot(error);
        cells[index].className = 'note';
      }
    }
    input.addEventListener('input', update);
    await update();
  });
  await Promise.all(rows);
}
