import type { BackendName } from 'wasmport';
import { backends, whyNot } from '../backends.ts';
import { element, find, showSource } from '../ui.ts';
import { hash } from './demo.ts';
import demo from './demo.ts?raw';

const RUNS = ['first run', 'steady'] as const;
const STEADY_RUNS = 2;

const hex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

interface Row {
  backend: BackendName;
  key: HTMLElement;
  /** One for each of `RUNS`. */
  runs: { time: HTMLElement; bar: HTMLElement; ms?: number }[];
}

function addRow(chart: HTMLElement, backend: BackendName): Row {
  const key = element('div', 'hash');
  const runs = RUNS.map(() => ({ time: element('span', 'note time'), bar: element('div', 'bar') }));
  const lines = runs.flatMap(({ time, bar }, i) => [
    element('span', 'note', RUNS[i]),
    element('div', 'track', bar),
    time,
  ]);
  chart.append(element('li', '', element('b', '', backend), ...lines, key));
  return { backend, key, runs };
}

function draw(rows: Row[]): void {
  const longest = Math.max(1, ...rows.flatMap(({ runs }) => runs.map(({ ms = 0 }) => ms)));
  for (const { backend, runs } of rows) {
    runs.forEach(({ time, bar, ms }, i) => {
      const native = backend === 'native' ? undefined : rows[0].runs[i].ms;
      bar.style.width = `${(100 * (ms ?? 0)) / longest}%`;
      time.textContent =
        ms === undefined ? '' : `${ms.toFixed(0)} ms${native ? ` · ${(ms / native).toFixed(1)}×` : ''}`;
    });
  }
}

export function mount(section: HTMLElement): void {
  showSource(section, { 'demo.ts': demo });
  const rows = backends.map((backend) => addRow(find(section, '.chart'), backend));

  async function race(row: Row, password: string): Promise<void> {
    const [first, steady] = row.runs;
    let count = 0;
    row.key.textContent = 'running…';
    for await (const { key, ms } of hash(password, row.backend)) {
      if (count === 0) first.ms = ms;
      else steady.ms = Math.min(ms, steady.ms ?? Infinity);
      draw(rows);
      if (count++ < STEADY_RUNS) continue;
      row.key.textContent = hex(key);
      return;
    }
  }

  const button = find<HTMLButtonElement>(section, 'form button');
  let busy = false;
  find(section, 'form').onsubmit = async (event) => {
    event.preventDefault();
    if (busy) return;
    busy = true;
    button.textContent = 'Hashing…';
    const password = find<HTMLInputElement>(section, 'input').value;
    for (const { key, runs } of rows) {
      key.textContent = '';
      for (const run of runs) run.ms = undefined;
    }
    draw(rows);
    for (const row of rows) await race(row, password).catch((error: unknown) => (row.key.textContent = whyNot(error)));
    button.textContent = 'Hash it';
    busy = false;
  };
}
