/**
 * Prints what the `polyfill` option puts at the top of a script. It goes into finished output, so it is written out
 * here as it is shipped: every visitor gets it, and nothing minifies it any more.
 */
import { literal } from './printer.ts';

/** The paths of the two prebuilt files from the script. Each is a classic script that sets the global. */
export interface PartPaths {
  js: string;
  interpreter: string;
}

const PROBE = 'new WebAssembly.Module(Uint8Array.of(0,97,115,109,1,0,0,0))';

/** Statements that leave in `part` the path of the backend that this host can run. */
function choosePart({ js, interpreter }: PartPaths): string {
  return `let part=${literal(js)};try{Function("")}catch{part=${literal(interpreter)}}`;
}

/** A worker drops the events that come before its script has listeners. `resume` sends them on once it has. */
const HOLD_EVENTS =
  'let held=[],types=self.document?[]:["message","connect"],' +
  'keep=e=>{e.stopImmediatePropagation();held.push(e)},' +
  'resume=()=>setTimeout(()=>{types.map(t=>removeEventListener(t,keep));' +
  'held.map(e=>dispatchEvent(new MessageEvent(e.type,e)))});' +
  'types.map(t=>addEventListener(t,keep));';

/** A worklet or a server has no `location`, and can load nothing. */
const IS_PAGE_OR_WORKER = 'globalThis.location&&globalThis.addEventListener';

/** One line for the top of an ES module, which then waits for the polyfill. */
export function printModulePrelude(paths: PartPaths): string {
  const load = `${choosePart(paths)}${HOLD_EVENTS}await import(part).finally(resume)`;
  return `try{${PROBE}}catch{if(${IS_PAGE_OR_WORKER}){${load}}}`;
}

/**
 * One line that opens a block around a classic script, which cannot wait. A classic worker loads the polyfill at once.
 * Elsewhere the block is skipped, and the script is run again after the polyfill: in its turn if the page is being
 * parsed, and as a module if it is that of a module worker.
 */
export function printClassicOpening(paths: PartPaths): string {
  const inOrder =
    'if(script&&!script.async&&!script.defer)return document.write([url,script.src].map(src=>' +
    '`<script src="${src}" nonce="${script.nonce}"><\\/script>`).join(""));';
  const again =
    'script?document.head.append(Object.assign(document.createElement("script"),{src:script.src,nonce:script.nonce}))' +
    ':import(location.href+"#")';
  const load =
    `${choosePart(paths)}let script=self.document?.currentScript,url=new URL(part,script?.src||location.href);` +
    `if(self.document&&!script?.src)return 1;try{importScripts(url);return 1}catch{}${inOrder}` +
    `${HOLD_EVENTS}import(url).then(()=>${again}).finally(resume)`;
  return `if((()=>{try{return ${PROBE}}catch{if(!(${IS_PAGE_OR_WORKER}))return 1}${load}})()){`;
}

/** Both backends in one statement that needs no waiting and no file, for a dev server. */
export function printWholePolyfill({ js, interpreter }: PartPaths): string {
  const evaluates = '(()=>{try{return Function("")}catch{}})()';
  return `try{${PROBE}}catch{if(${evaluates}){${js}\n}else{${interpreter}\n}}`;
}
