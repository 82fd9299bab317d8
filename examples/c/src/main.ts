import { blur, colour_at } from './blur.c';

const canvas = document.querySelector('canvas')!;
const context = canvas.getContext('2d', { willReadFrequently: true })!;
const radius = document.querySelector('input')!;

function draw(): void {
  for (let x = 0; x < canvas.width; x += 40) {
    context.fillStyle = x % 80 ? 'rgb(0 0 180)' : 'rgb(180 0 0)';
    context.fillRect(x, 0, 40, canvas.height);
  }
  const image = context.getImageData(0, 0, canvas.width, canvas.height);
  const pixels = new Uint8Array(image.data.buffer);
  blur(pixels, image.width, radius.valueAsNumber); // Changes are copied back.
  context.putImageData(image, 0, 0);

  const { red, green, blue } = colour_at(pixels, 40); // A struct is a plain object.
  document.querySelector('output')!.value = `At the first edge: ${red}, ${green}, ${blue}`;
}

radius.addEventListener('input', draw);
draw();
