import { decodeModule, encodeModule, END } from '@wasmport/binary';
import { compileFunction, SPLIT_AT, trampoline } from './compiler/compile.ts';
import { bodyName, declareNames, ModuleScope, partName, runName } from './compiler/scope.ts';

export interface Precompiled {
  /** One JS function expression, which needs neither eval nor WebAssembly. It holds no text from the module. */
  source: string;
  /** The module with empty function bodies: its types, imports, exports, segments and custom sections. */
  skeleton: Uint8Array;
}

/** Compiles a valid module to JavaScript at build time, for `loadPrecompiled`. */
export function precompile(
  bytes: Uint8Array,
  splitAt: number = SPLIT_AT,
  onProgress?: (share: number) => void,
): Precompiled {
  const module = decodeModule(bytes);
  const scope = new ModuleScope(module);
  const used = new Set<string>();
  const definitions: string[] = [];
  const entries: string[] = [];
  for (let funcIndex = scope.importedFuncs; funcIndex < module.funcs.length; funcIndex++) {
    onProgress?.(module.funcs[funcIndex].offset / bytes.length);
    // Which engine will run the code is not known here.
    const { main, parts, usesTrampoline, names } = compileFunction(scope, funcIndex, {
      splitAt,
      keepsNaNBits: false,
      calls: 'named',
    });
    const run = runName(funcIndex);
    const body = usesTrampoline ? bodyName(funcIndex) : run;
    const partNames = parts.map((_, i) => partName(funcIndex, i));
    for (const name of names) used.add(name);
    definitions.push(`function ${body}${main}`, ...parts.map((part, i) => `function ${partNames[i]}${part}`));
    if (usesTrampoline) definitions.push(`var ${run}=${trampoline(body)};`);
    entries.push(usesTrampoline || parts.length ? `[${[run, body, ...partNames].join()}]` : run);
  }
  onProgress?.(1);
  const header = `function(helpers,instance){"use strict";${declareNames(used)}`;
  const empty = Uint8Array.of(0, END);
  return {
    source: [header, ...definitions, `return[${entries.join()}]}`].join('\n'),
    skeleton: encodeModule({ ...module, funcs: module.funcs.map((func) => ({ ...func, body: func.body && empty })) }),
  };
}
