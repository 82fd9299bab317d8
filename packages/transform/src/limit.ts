import { F64, I32, I64 } from '@wasmport/binary';
import { LIMITS } from './hidden.ts';
import type { Hook, Rewriter } from './rewriter.ts';

/**
 * Makes `memory.grow` and `table.grow` ask the host first, through the imports `memory` and `table`. Each takes the
 * amount and the item's index, and answers whether to go ahead. Only the author's instructions ask.
 */
export function limit(rewriter: Rewriter): void {
  const { memories, tables } = rewriter.input;
  const question = { params: [F64, I32], results: [I32] };
  const asks = {
    memory: rewriter.importFunction(LIMITS, 'memory', question),
    table: rewriter.importFunction(LIMITS, 'table', question),
  };
  const guard =
    (kind: 'memory' | 'table'): Hook =>
    (body) => {
      const { index } = body.walker;
      const { addressType } = (kind === 'memory' ? memories : tables)[index];
      const size = addressType === I64 ? 'i64' : 'i32';
      const params = kind === 'memory' ? [addressType] : [tables[index].element, addressType];
      const grow = rewriter.helper(`${kind}.grow ${index}`, { params, results: [addressType] }, (code) => {
        code.run(`local.get ${params.length - 1}, f64.convert_${size}_u, i32.const ${index}, call ${asks[kind]}`);
        code.emit('if', addressType);
        for (const param of params.keys()) code.emit('local.get', param);
        code.run(`${kind}.grow ${index}, else, ${size}.const -1, end`);
      });
      body.emit('call', grow);
    };
  rewriter.rewriteInstructions({ 'memory.grow': guard('memory'), 'table.grow': guard('table') }, { added: false });
}
