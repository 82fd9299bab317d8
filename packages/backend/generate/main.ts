// Generates the interpreter's two switches from the semantics table. `run.mjs` writes them, and a test checks them.
import { readFileSync } from 'node:fs';
import { COLD, Exit, OPERATION_BITS, formKey } from '../src/interpreter/format.ts';
import { ALL_WORDS } from '../src/interpreter/machine.ts';
import * as helpers from '../src/semantics/helpers.ts';
import { caseOf, hotForms, layoutOf, parseSequence, spell, tokensOf, type Element } from './hot.ts';
import { isInteger, plus, statementsOf, type Form } from './instruction.ts';
import { allRows, type Row } from './rows.ts';

const HEADER = '// Generated from the semantics table by `node packages/backend/generate/run.mjs`. Do not edit.';

/** V8 folds a closure's constants into its code, but not a module's imports. */
function bindHelpers(source: string, from = (name: string): string => `helpers.${name}`): string {
  const used = Object.keys(helpers).filter((name) => new RegExp(`(?<![\\w.])${name}[([]`).test(source));
  return used
    .toSorted()
    .map((name) => `  const ${name} = ${from(name)};`)
    .join('\n');
}

function hotSwitch(forms: Form[], sequences: Element[][]): string {
  const plain = forms.map((_, operation) => [{ operation, forwarded: 0, dead: false }]);
  const cases = [...plain, ...sequences].map((sequence, operation) => {
    const names = sequence.map((element) => spell(forms, element)).join(' ');
    return `// ${names}\ncase ${operation}:{${caseOf(forms, sequence)}}`;
  });
  // V8 gives each declaration a register of its own, and past 128 of them the bytecode grows. So cases share them.
  const shared = new Set<string>();
  const code = cases.join('\n').replace(/const ([$\w]+)=/g, (_, name: string) => (shared.add(name), `${name}=`));
  const body = `
  const { ints, floats, doubles, refs, active: frames, saved: places } = state;
  const others = createCold(state);
  return function execute(budget: number): number {
    // V8 sees that a closure's variable is a constant only if it is read before the loop.
    const I = ints, F = floats, D = doubles, R = refs;
    const machine = state, active = frames, saved = places, cold = others;
${bindHelpers(cases.join(), (name) => `${name}_`)}
    const instance = active[machine.depth].instance!;
    const { funcs, globals, memories, tables, types } = instance;
    const memory = memories.length ? memories[0] : undefined;
    const view = memory ? memory.view : NO_MEMORY;
    let pc = saved[machine.depth << 1];
    let fp = saved[(machine.depth << 1) + 1];
    let ${Array.from(shared, (name) => `${name}: Word`).join(', ')};
    budget |= 0;
    let acc = I[fp];
    let exit = ${Exit.resume};
    try {
      run: for (;;) {
        let callee: FuncInstance | null;
        let base: number;
        let target: number;
        jump: {
          call: {
            branch: {
              // Changes nothing, but tells V8 that sums with it cannot overflow.
              pc &= ${ALL_WORDS - 1};
              let w = I[pc];
              store: {
                switch (w & ${2 ** OPERATION_BITS - 1}) {
${code}
default:{pc=cold[(w&${2 ** OPERATION_BITS - 1})-${COLD}](pc,fp,view,memory!)|0;continue}
                }
              }
              I[(fp + (w >> ${OPERATION_BITS})) | 0] = acc;
              continue;
            }
            pc = (target + I[target]) | 0;
            break jump;
          }
          const depth = (machine.depth + 1) | 0;
          const code = callee!.code as FuncCode;
          if (
            callee!.instance !== instance ||
            code.epoch !== machine.epoch ||
            (base + code.frameSize) >> 1 >= R.length ||
            depth >= active.length
          ) {
            machine.callee = callee!;
            machine.base = base;
            exit = ${Exit.call};
            break;
          }
          saved[((depth << 1) - 2) | 0] = pc;
          saved[(depth << 1) | 1] = fp = base;
          active[depth] = callee!;
          machine.depth = depth;
          pc = code.entry | 0;
        }
        if ((budget = (budget - 1) | 0) < 0) break;
      }
    } catch (error) {
      saved[machine.depth << 1] = pc + 1;
      throw error;
    }
    saved[machine.depth << 1] = pc;
    machine.unspent = budget;
    return exit;
  };`;
  return `${HEADER}
import type { CanonicalFuncType, FuncInstance, Word } from '../js-api/items.ts';
import * as helpers from '../semantics/helpers.ts';
import type { FuncCode } from './code-cache.ts';
import { createCold } from './cold.generated.ts';
import type { Machine } from './machine.ts';

/** The \`formKey\` of each plain operation. */
export const FORMS: readonly number[] = [${forms.map(({ row, constants }) => formKey(row.code, constants)).join()}];
/**
 * The words of each plain operation, for the warm-up: the slot of a value (s) or an address (a), a constant value (c)
 * or address (k), a memory offset (o), a result or a branch target (0), or another immediate (i).
 */
export const LAYOUTS: readonly string[] = /* @__PURE__ */ '${forms.map(layoutOf).join()}'.split(',');

/** Operations from 1 to this leave an integer in the accumulator. */
export const INTEGER_FORMS: number = ${forms.filter(({ row }) => isInteger(row)).length};
/** The tokens of each fused operation. They follow the plain ones. */
export const SEQUENCES: readonly (readonly number[])[] = ${JSON.stringify(sequences.map(tokensOf))};

/** Makes the hot switch, which runs the top frame until it returns an \`Exit\`, at the latest
 * after \`budget\` branches and calls. It is fast only if made once. */
export function createExecute(state: Machine): (budget: number) => number {
  const NO_MEMORY = new DataView(new ArrayBuffer(0));
${bindHelpers(body).replaceAll(' = ', '_ = ')}${body}
}
`;
}

/** A function for each operation, so that V8 optimises each alone and inlines its helpers. */
function coldTable(rows: Row[]): string {
  const entries = rows.map((row) => {
    const { compute, words, store, length } = statementsOf({ row, constants: 0 }, { distance: 0 });
    const statements = [...compute, ...store(words), ...(row.ends ? [] : [`return ${plus('pc', length)}`])].join(';');
    const params = /\bmemory\b/.test(statements) ? ',_,memory' : statements.includes('view') ? ',view' : '';
    return `// ${row.name}\n${row.code}:(pc,fp${params})=>{${statements}},`;
  });
  return `${HEADER}
import type { MemoryInstance } from '../js-api/memory-instance.ts';
import * as helpers from '../semantics/helpers.ts';
import { isOfType, readField, writeField } from './fields.ts';
import type { Machine } from './machine.ts';
import { runStep } from './steps.ts';
import { copyVector, shuffle } from './vectors.ts';

/** Runs the instruction at \`pc\`, and returns where the next one starts. */
type Operation = (pc: number, fp: number, view: DataView, memory?: MemoryInstance) => number;

/** The operations outside the hot switch, by their code. */
export function createCold(machine: Machine): Operation[] {
${bindHelpers(entries.join())}
  const { ints: I, floats: F, doubles: D, refs: R } = machine;
  const stack = new DataView(I.buffer);
  const cold: Operation[] = Object.assign([], {
${entries.join('\n')}
  } satisfies Record<number, Operation>);
  return cold;
}
`;
}

/** The generated files, by their name in `src/interpreter`. */
export function generate(
  sequenceList = readFileSync(new URL('sequences.txt', import.meta.url), 'utf8'),
): Record<string, string> {
  const rows = allRows();
  const forms = hotForms(rows);
  const lines = sequenceList.split('\n').filter((line) => line && !line.startsWith('#'));
  const isHot = (row: Row): boolean => forms.some((form) => form.row === row && form.constants === 0);
  return {
    'execute.generated.ts': hotSwitch(
      forms,
      lines.map((line) => parseSequence(forms, line)),
    ),
    // `far` runs any access as a cold operation.
    'cold.generated.ts': coldTable(rows.filter((row) => row.width > 0 || !isHot(row))),
  };
}
