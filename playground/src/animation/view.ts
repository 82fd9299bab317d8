import { backendOf, restart } from 'wasmport';
import { describeFailure } from '../failure.ts';
import { find, showSource } from '../ui.ts';
import { paint } from './demo.ts';
import demo from './demo.ts?raw';
import lorenz from './lorenz.wat';

const ADVICE = 'Mend lorenz.wat and save it. If the particles are lost, press Restart.';
/** How many frames pass between two looks at whether anything is drawn. */
const FRAMES_PER_LOOK = 30;

function isBlank({ data }: ImageData): boolean {
  for (let alpha = 3; alpha < data.length; alpha += 4) if (data[alpha] > 0) return false;
  return true;
}

export function mount(section: HTMLElement): void {
  // lorenz.wat is not shown: importing its text would turn each edit into a reload of the page.
  showSource(section, { 'demo.ts': demo });
  find(section, '.backend').textContent = backendOf(lorenz) ?? '';
  const canvas = find<HTMLCanvasElement>(section, 'canvas');
  const context = canvas.getContext('2d')!;
  const trouble = find(section, '.trouble');

  /** The region is announced when it changes, so it is left alone while it does not. */
  function tell(problem?: string): void {
    const text = problem ? `${problem}\n${ADVICE}` : '';
    if (trouble.textContent !== text) trouble.textContent = text;
  }

  let drawn = 0;
  function draw(): void {
    try {
      // An edit may change the size.
      if (canvas.width !== lorenz.width.value) canvas.width = lorenz.width.value;
      if (canvas.height !== lorenz.height.value) canvas.height = lorenz.height.value;
      const { frame, image } = paint(context);
      find(section, '.frame').textContent = String(frame);
      if (drawn++ % FRAMES_PER_LOOK === 0) tell(isBlank(image) ? 'The module draws nothing.' : undefined);
    } catch (error) {
      drawn = 0;
      tell(describeFailure(error));
    }
  }

  find(section, '.restart').onclick = () => {
    drawn = 0;
    restart(lorenz).then(draw, (error: unknown) => tell(describeFailure(error)));
  };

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
    const { top, bottom } = section.getBoundingClientRect();
    if (playing && bottom > 0 && top < innerHeight) draw();
  });
}
