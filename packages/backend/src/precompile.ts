import { decodeModule, encodeModule, END } from '@wasmport/binary';
import { compileFunction, SPLIT_AT, trampoline } from './compiler/compile.ts';
import { withoutMarks } from './compiler/marks.ts';
import { bodyName, declareNames, ModuleScope, partName, runName } from './compiler/scope.ts';

export interface Precompiled {
  /** One JS function expression, which needs neither eval nor WebAssembly. It holds no text from the module. */
  source: string;
  /** The module with empty function bodies: its types, imports, exports, segments and custom sections. */
  skeleton: Uint8Array;
  /** If asked for: triples of an index into `source`, a function's index and an offset in the module, in order. */
  positions?: number[];
}

/** Compiles a valid module to JavaScript at build time, for `loadPrecompiled`. */
export function precompile(
  bytes: Uint8Array,
  splitAt: number = SPLIT_AT,
  onProgress?: (share: number) => void,
  { positions: locate = false } = {},
): Precompiled {
  const module = decodeModule(bytes);
  const scope = new ModuleScope(module);
  const code = module.sections.find(({ name }) => name === 'code');
  const used = new Set<string>();
  const definitions: string[] = [];
  const entries: string[] = [];
  const positions: number[] = [];
  let length = 0;
  const define = (funcIndex: number, text: string): void => {
    const plain = locate
      ? withoutMarks(text, (column, offset) => positions.push(length + column, funcIndex, offset))
      : text;
    definitions.push(plain);
    length += plain.length + 1;
  };
  for (let funcIndex = scope.importedFuncs; funcIndex < module.funcs.length; funcIndex++) {
    onProgress?.((module.funcs[funcIndex].offset - module.funcs[scope.importedFuncs].offset) / code!.size);
    // Which engine will run the code is not known here.
    const options = { splitAt, keepsNaNBits: false, calls: 'named' } as const;
    const { main, parts, usesTrampoline, names } = compileFunction(scope, funcIndex, options, { locate });
    const run = runName(funcIndex);
    const body = usesTrampoline ? bodyName(funcIndex) : run;
    const partNames = parts.map((_, i) => partName(funcIndex, i));
    for (const name of names) used.add(name);
    define(funcIndex, `function ${body}${main}`);
    parts.forEach((part, i) => define(funcIndex, `function ${partNames[i]}${part}`));
    if (usesTrampoline) define(funcIndex, `var ${run}=${trampoline(body)};`);
    entries.push(usesTrampoline || parts.length ? `[${[run, body, ...partNames].join()}]` : run);
  }
  onProgress?.(1);
  const header = `function(helpers,instance){"use strict";${declareNames(used)}`;
  for (let i = 0; i < positions.length; i += 3) positions[i] += header.length + 1;
  const empty = Uint8Array.of(0, END);
  return {
    ...(locate && { positions }),
    source: [header, ...definitions, `return[${entries.join()}]}`].join('\n'),
    skeleton: encodeModule({ ...module, funcs: module.funcs.map((func) => ({ ...func, body: func.body && empty })) }),
  };
}
