import { draw, height, memory, width } from './lorenz.wat';

export function paint(context: CanvasRenderingContext2D): number {
  const frame = draw(); // () => number, typed from the file
  const size = width.value * height.value * 4;
  const pixels = new Uint8ClampedArray(memory.buffer, 0, size);
  context.putImageData(new ImageData(pixels, width.value), 0, 0);
  return frame;
}
