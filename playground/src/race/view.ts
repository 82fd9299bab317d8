import { backends, whyNot } from '../backends.ts';
import { element, find, showSource } from '../ui.ts';
import { hash } from './demo.ts';
import demo from './demo.ts?raw';

const hex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

export function mount(section: HTMLElement): void {
  showSource(section, { 'demo.ts': demo });
  const rows = backends.map((backend) => {
    const [time, bar, key] = [element('span', 'note time'), element('div', 'bar'), element('div', 'hash')];
    find(section, '.chart').append(
      element('li', '', element('b', '', backend), time, element('div', 'track', bar), key),
    );
    return { backend, time, bar, key, ms: 0 };
  });

  function drawBars(): void {
    const longest = Math.max(1, ...rows.map((row) => row.ms));
    for (const row of rows) row.bar.style.width = `${(100 * row.ms) / longest}%`;
  }

  const button = find<HTMLButtonElement>(section, 'form button');
  let busy = false;
  find(section, 'form').onsubmit = async (event) => {
    event.preventDefault();
    if (busy) return;
    busy = true;
    button.textContent = 'Hashing…';
    const password = new TextEncoder().encode(find<HTMLInputElement>(section, 'input').value);
    for (const row of rows) {
      row.time.textContent = row.key.textContent = '';
      row.ms = 0;
    }
    for (const row of rows) {
      drawBars();
      row.time.textContent = 'running…';
      try {
        const { key, ms } = await hash(password, row.backend);
        const versusNative = row.backend !== 'native' && rows[0].ms ? ` · ${(ms / rows[0].ms).toFixed(1)}× native` : '';
        row.ms = ms;
        row.time.textContent = `${ms.toFixed(0)} ms${versusNative}`;
        row.key.textContent = hex(key);
      } catch (error) {
        row.time.textContent = '';
        row.key.textContent = whyNot(error);
      }
    }
    drawBars();
    button.textContent = 'Hash it';
    busy = false;
  };
}
