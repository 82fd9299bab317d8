import { backendOf } from 'wasmport';
import { find, showSource } from '../ui.ts';
import { paint } from './demo.ts';
import demo from './demo.ts?raw';
import lorenz from './lorenz.wat';

export function mount(section: HTMLElement): void {
  // lorenz.wat is not shown: importing its text would turn each edit into a reload of the page.
  showSource(section, { 'demo.ts': demo });
  find(section, '.backend').textContent = backendOf(lorenz) ?? '';
  const canvas = find<HTMLCanvasElement>(section, 'canvas');
  canvas.width = lorenz.width.value;
  canvas.height = lorenz.height.value;
  const context = canvas.getContext('2d')!;
  const draw = (): string => (find(section, '.frame').textContent = String(paint(context)));

  const toggle = find(section, '.toggle');
  let playing = true;
  toggle.onclick = () => {
    playing = !playing;
    toggle.textContent = playing ? 'Pause' : 'Play';
  };
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) toggle.click();

  draw();
  requestAnimationFrame(function tick(): void {
    requestAnimationFrame(tick);
    if (playing && canvas.getBoundingClientRect().bottom > 0) draw();
  });
}
