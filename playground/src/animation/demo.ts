import { draw, height, memory, width } from './lorenz.wat';

export function paint(context: CanvasRenderingContext2D): {
  frame: number;
  image: ImageData;
} {
  const frame = draw(); // () => number, typed from the file
  const size = width.value * height.value * 4;
  const pixels = new Uint8ClampedArray(memory.buffer, 0, size);
  const image = new ImageData(pixels, width.value);
  context.putImageData(image, 0, 0);
  return { frame, image };
}
