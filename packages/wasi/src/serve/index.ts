/** `wasmport/wasi/http`: a component that serves HTTP, as a fetch handler. */
export { createHandler, type Handler, type HandlerOptions } from './handler.ts';
