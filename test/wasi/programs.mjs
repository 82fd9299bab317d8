// Real WASI commands from npm, each with a small task and what it must print.
import { fileURLToPath } from 'node:url';

/** The path of a file in one of this folder's dependencies. */
export const installed = (path) => fileURLToPath(new URL(`node_modules/${path}`, import.meta.url));

export const programs = {
  esbuild: {
    file: installed('@esbuild/wasi-preview1/esbuild.wasm'),
    options: {
      args: ['esbuild', '--loader=ts', '--minify'],
      env: { PWD: '/' },
      stdin: 'const x: number = 1 + 2; console.log(x)',
    },
    prints: /^const x=3;console\.log\(3\);\n$/,
  },
  yosys: {
    file: installed('@yowasp/yosys/gen/yosys.core.wasm'),
    options: {
      args: ['yosys', '-p', 'read_verilog /work/and.v; eval -table a,b'],
      preopens: { '/work': { 'and.v': 'module gate(input a, input b, output y); assign y = a & b; endmodule' } },
    },
    prints: /1'0 1'0 \| 1'0\s+1'0 1'1 \| 1'0\s+1'1 1'0 \| 1'0\s+1'1 1'1 \| 1'1/,
  },
};
