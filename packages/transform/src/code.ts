import { EMPTY_BLOCK, type Instruction, type Opcode, opcode, Writer } from '@wasmport/binary';

/** An index, an integer constant, a block's result type or a cast's type; or any immediates by their names. */
export type Immediate = number | Partial<Instruction>;

/** A writer of instructions, by name. */
export class Code extends Writer {
  /** `emit('local.get', 0)`, `emit('i64.const', -1)`, `emit('if', I32)`, `emit('i32.load', { memoryOffset: 4 })`. */
  emit(name: string, immediate: Immediate = 0): this {
    const op = opcode(name);
    this.starting(op);
    if (op.prefix !== 0 || typeof immediate !== 'number') return this.emitAny(op, immediate);
    // What transforms emit most is written directly, for speed.
    switch (op.immediates) {
      case 'none':
        return this.byte(op.number);
      case 'index':
        return this.byte(op.number).u32(immediate);
      case 'i32':
        return this.byte(op.number).s32(immediate);
      case 'i64':
        return this.byte(op.number).s64(immediate | 0, Math.floor(immediate / 2 ** 32));
      case 'block':
        return immediate ? this.byte(op.number).valType(immediate) : this.byte(op.number).byte(EMPTY_BLOCK);
      default:
        return this.emitAny(op, immediate);
    }
  }

  /** `br_table`, whose default is the last of `labels`. */
  branchTable(labels: readonly number[]): this {
    this.byte(opcode('br_table').number).u32(labels.length - 1);
    for (const label of labels) this.u32(label);
    return this;
  }

  /** Emits instructions that commas part, each a name and at most one number: `run('local.get 0, i32.eqz')`. */
  run(text: string): this {
    for (const instruction of text.split(',')) {
      const [name, immediate] = instruction.trim().split(' ');
      if (name) this.emit(name, Number(immediate ?? 0));
    }
    return this;
  }

  /** Called before each instruction that `emit` writes. */
  protected starting(_op: Opcode): void {}

  private emitAny(op: Opcode, immediate: Immediate): this {
    if (typeof immediate !== 'number') return this.instruction(Object.assign({ op }, immediate, { op }));
    const typed = op.immediates === 'heapType' || op.immediates === 'valTypes';
    return this.instruction(typed ? { op, type: immediate } : { op, index: immediate });
  }
}
