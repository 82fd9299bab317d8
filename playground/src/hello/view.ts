import { backends, whyNot } from '../backends.ts';
import { element, find, showSource } from '../ui.ts';
import { calculate } from './demo.ts';
import demo from './demo.ts?raw';
import math from './math.wat?raw';

export async function mount(section: HTMLElement): Promise<void> {
  showSource(section, { 'demo.ts': demo, 'math.wat': math });
  const input = find<HTMLInputElement>(section, 'input');

  async function update(): Promise<void> {
    if (!input.validity.valid) return;
    const rows = backends.map(async (backend) => {
      const cells = await calculate(Number(input.value), backend).then(
        (results) => results.map((result) => element('td', '', result)),
        (error: unknown) => [Object.assign(element('td', 'note', whyNot(error)), { colSpan: 2 })],
      );
      return element('tr', '', element('th', '', backend), ...cells);
    });
    find(section, 'tbody').replaceChildren(...(await Promise.all(rows)));
  }
  input.oninput = update;
  await update();
}
