/** In Vite's dev server, shows an uncaught trap in the overlay. A page carries only this file until one happens. */
import type { ModuleImage } from '@wasmport/runtime/image';
import { backendIn } from '@wasmport/runtime/loading';

/** A Rust panic is ten frames deep before the user's code, and V8 keeps ten. */
const STACK_LINES = 50;
const STDERR_LINES = 12;
/** A page has had this many edits at most that are still of interest. */
const MAX_IMAGES = 200;

/** The newest first. */
const images: ModuleImage[] = [];
const stderr: string[] = [];

async function report(error: unknown): Promise<void> {
  // V8 tells each frame's instance only until the stack is first read.
  const backends = new Set(images.flatMap(({ compiled }) => (compiled ? [backendIn(compiled[0])] : [])));
  const trap = [...backends].map((backend) => backend.trapOf(error)).find((found) => found?.frames.length);
  const isException = Object.prototype.toString.call(error) === '[object WebAssembly.Exception]';
  if (!trap && !isException && !Array.isArray((error as { frames?: unknown } | undefined)?.frames)) return;
  const written = stderr.splice(0);
  const { show } = await import('./show.ts');
  await show({ error, trap, images, stderr: written });
}

export function watchTraps(image: ModuleImage): void {
  if (typeof document === 'undefined') return;
  if (images.length === 0) {
    if (Error.stackTraceLimit < STACK_LINES) Error.stackTraceLimit = STACK_LINES;
    // A failure here would come back as another event.
    addEventListener('error', ({ error }) => void report(error).catch(console.warn));
    addEventListener('unhandledrejection', ({ reason }) => void report(reason).catch(console.warn));
  }
  images.unshift(image);
  images.splice(MAX_IMAGES);
}

/** The options of a shared instance's WASI, such that the last lines of its standard error are kept for the overlay. */
export function keepingStderr<Options extends { stderr?: unknown }>(options: Options): Options {
  const { stderr: write = (line: string) => console.error(line) } = options;
  if (typeof write !== 'function') return options;
  function keep(line: string): unknown {
    stderr.push(line);
    stderr.splice(0, stderr.length - STDERR_LINES);
    return (write as (line: string) => unknown)(line);
  }
  return { ...options, stderr: keep };
}
