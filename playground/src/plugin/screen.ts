import type { Memory } from 'wasmport';

/** As 0xAABBGGRR. A byte is an index into this, modulo its length. */
const PALETTE = [0, 0xff5e1f2a, 0xffb03545, 0xfff54d6a, 0xffff94a5, 0xffffc070, 0xffc0e05f, 0xff9ff0d8, 0xff7ac2ff];

/** Shows the first bytes of a plugin's memory, or nothing. */
export function drawScreen(canvas: HTMLCanvasElement, memory?: Memory): void {
  const image = new ImageData(canvas.width, canvas.height);
  const pixels = new Uint32Array(image.data.buffer);
  const bytes = memory?.bytes.subarray(0, pixels.length);
  bytes?.forEach((byte, i) => (pixels[i] = PALETTE[byte % PALETTE.length]));
  canvas.getContext('2d')!.putImageData(image, 0, 0);
}
