// Constant expressions. They are read by their bytes, so that precompiled modules need no opcode table.
import type { Expression } from '@wasmport/binary/module';
import { Reader } from '@wasmport/binary/reader';
import type { ArrayType, StructType } from '@wasmport/binary/types';
import { f32FromBits } from '../semantics/float.ts';
import { arrayNew, arrayNewDefault, arrayOf, structNew, structNewDefault } from '../semantics/gc.ts';
import { globalWords, wordCount, wordList, type ModuleInstance, type Word } from './items.ts';
import { externalize, internalize } from './references.ts';

const END = 0x0b;

/** Returns the words of a valid expression's value. */
export function evaluate(expression: Expression, instance: ModuleInstance): Word[] {
  const reader = new Reader(expression);
  const stack = wordList();
  const pushI64 = (n: bigint): number => stack.push(Number(BigInt.asIntN(32, n)), Number(BigInt.asIntN(32, n >> 32n)));
  const popI64 = (): bigint => (BigInt(stack.pop()) << 32n) + BigInt(stack.pop() >>> 0);
  for (let code: number; (code = reader.byte()) !== END;) {
    switch (code) {
      case 0x23: // global.get
        stack.push(...globalWords(instance.globals[reader.u32()]));
        break;
      case 0x41: // i32.const
        stack.push(reader.s32());
        break;
      case 0x42: // i64.const
        stack.push(reader.s64(), reader.high);
        break;
      case 0x43: // f32.const
        stack.push(f32FromBits(reader.fixed32()));
        break;
      case 0x44: // f64.const
        stack.push(new DataView(expression.buffer, reader.take(8).byteOffset).getFloat64(0, true));
        break;
      case 0x6a: // i32.add
        stack.push((stack.pop() + stack.pop()) | 0);
        break;
      case 0x6b: // i32.sub
        stack.push((-stack.pop() + stack.pop()) | 0);
        break;
      case 0x6c: // i32.mul
        stack.push(Math.imul(stack.pop(), stack.pop()));
        break;
      case 0x7c: // i64.add
        pushI64(popI64() + popI64());
        break;
      case 0x7d: // i64.sub
        pushI64(-popI64() + popI64());
        break;
      case 0x7e: // i64.mul
        pushI64(popI64() * popI64());
        break;
      case 0xd0: // ref.null
        reader.s32();
        stack.push(null);
        break;
      case 0xd2: // ref.func
        stack.push(instance.funcs[reader.u32()]);
        break;
      case 0xfd: // v128.const
        reader.u32();
        for (let i = 0; i < 4; i++) stack.push(reader.fixed32());
        break;
      default:
        stack.push(evaluateGc(reader, stack, instance));
    }
  }
  return stack;
}

/** Pops the operands of an instruction with the prefix 0xfb, and returns its result. */
function evaluateGc(reader: Reader, stack: Word[], { types }: ModuleInstance): Word {
  const take = (words: number): Word[] => stack.splice(stack.length - words);
  const code = reader.u32();
  if (code === 26) return internalize(stack.pop()); // any.convert_extern
  if (code === 27) return externalize(stack.pop()); // extern.convert_any
  if (code === 28) return (stack.pop() << 1) >> 1; // ref.i31
  const type = types[reader.u32()];
  if (code === 1) return structNewDefault(type); // struct.new_default
  if (code === 7) return arrayNewDefault(type, stack.pop()); // array.new_default
  if (code === 0) {
    // struct.new
    return structNew(type, take((type as StructType).fields.reduce((sum, field) => sum + wordCount(field.type), 0)));
  }
  const width = wordCount((type as ArrayType).element.type);
  if (code === 8) return arrayOf(type, take(reader.u32() * width)); // array.new_fixed
  return arrayNew(type, stack.pop(), ...(take(width) as [Word])); // array.new
}
