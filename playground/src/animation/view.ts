import { backendOf, restart } from 'wasmport';
import { describeFailure } from '../failure.ts';
import { find, showSource } from '../ui.ts';
import { paint } from './demo.ts';
import demo from './demo.ts?raw';
import lorenz from './lorenz.wat';

const ADVICE = 'Mend lorenz.wat and save it. If the particles are lost, press Restart.';
/** How many frames pass between two looks at whether anything is drawn. */
const FRAMES_PER_LOOK = 30;

/** A particle that has flown off to NaN is still drawn, in the corner, so a few pixels do not count. */
const FEWEST_PIXELS = 8;

function isBlank({ data }: ImageData): boolean {
  let lit = 0;
  for (let alpha = 3; alpha < data.length && lit < FEWEST_PIXELS; alpha += 4) if (data[alpha] > 0) lit++;
  return lit < FEWEST_PIXELS;
}

/** An edit may take away what the page needs, or change the picture's size. */
function fitTo(canvas: HTMLCanvasElement): void {
  const lost = ['draw', 'memory', 'width', 'height'].find((name) => !(name in lorenz));
  if (lost) throw new Error(`The module must export "${lost}".`);
  const [width, height] = [lorenz.width.value, lorenz.height.value];
  if (!(width > 0 && height > 0 && width * height * 4 <= lorenz.memory.buffer.byteLength))
    throw new Error(`A picture of ${width} × ${height} pixels is empty, or does not fit in the memory.`);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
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
      fitTo(canvas);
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
