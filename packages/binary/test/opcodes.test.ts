import { expect, it } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import { decodeModule, InstructionReader, opcodes, Reader, typeName, validateModule, Writer } from '../src/index.ts';
import { skipExpression } from '../src/skip-expression.ts';

const IMMEDIATES = { lane: '1', memargLane: '1', i32: '1', i64: '1', f32: '1', f64: '1' };

it('gives each instruction of fixed type the bytes and the type that wasm-tools and the host give it', async () => {
  const fixed = opcodes.filter((op) => op.type && op.immediates !== 'bytes16');
  const funcs = fixed.map(({ name, type, width, immediates }) => {
    const params = [...(width ? ['i32'] : []), ...type.params.map(typeName)];
    const body = `${params.map((_, i) => `local.get ${i}`).join(' ')} ${name} ${IMMEDIATES[immediates] ?? ''}`;
    return `(func (param ${params.join(' ')}) (result ${type.results.map(typeName).join(' ')}) ${body})`;
  });
  const { module } = validateModule(await wat(`(module (memory 1 1 shared) ${funcs.join('\n')})`));
  fixed.forEach((op, i) => {
    const reader = new InstructionReader(module.funcs[i].body);
    reader.readLocals([]);
    while (reader.read().name === 'local.get');
    expect(reader.op).toBe(op);
    if (op.width) expect(1 << reader.align, op.name).toBe(op.width);
  });
  const known = funcs.filter((_, i) => fixed[i].feature !== 'relaxedSimd' && fixed[i].feature !== 'wideArithmetic');
  expect(WebAssembly.validate(await wat(`(module (memory 1 1 shared) ${known.join('\n')})`))).toBe(true);
});

it('gives each instruction a code and a name of its own', () => {
  expect(new Set(opcodes.map((op) => op.code)).size).toBe(opcodes.length);
  expect(new Set(opcodes.map((op) => op.name)).size).toBe(opcodes.length);
});

it('skips exactly the constant instructions without the table', () => {
  const constant =
    /\.const$|^global\.get$|^ref\.(null|func|i31)$|^i(32|64)\.(add|sub|mul)$|^struct\.new|^array\.new(_default|_fixed)?$|convert_(any|extern)$/;
  const skips = (op) => {
    const bytes = new Writer()
      .instruction({ op, type: 0xe1, sourceType: 0xe1, index: 300, index2: 300, low: 300 })
      .op('end')
      .finish();
    try {
      return skipExpression(new Reader(bytes)).length === bytes.length;
    } catch {
      return false;
    }
  };
  expect(opcodes.filter(skips)).toEqual(opcodes.filter((op) => constant.test(op.name)));
});

it('keeps views of bytes that start inside their buffer', async () => {
  const bytes = await wat('(module (memory 1) (data (i32.const 0) "abc"))');
  const shifted = new Uint8Array([1, 2, 3, ...bytes]).subarray(3);
  expect([...decodeModule(shifted).dataSegments[0].bytes]).toEqual([97, 98, 99]);
});
