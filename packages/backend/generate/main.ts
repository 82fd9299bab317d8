// Generates the interpreter's hot switch and cold operations from the semantics table. `run.mjs` writes them, and a test checks them.
import { readFileSync } from 'node:fs';
import { V128 } from '@wasmport/binary';
import { COLD, Exit, OPERATION_BITS, formKey } from '../src/interpreter/format.ts';
import { ALL_WORDS } from '../src/interpreter/machine.ts';
import * as helpers from '../src/semantics/helpers.ts';
import { caseOf, hotForms, layoutOf, parseSequence, spell, tokensOf, type Element } from './hot.ts';
import { guardOf, isInteger, plus, statementsOf, type Form } from './instruction.ts';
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

/**
 * Turns `I[pc+2]` into `I2[pc]`, where `I2` is a view that starts two words later. All views have one length, so V8
 * checks an index once for all of them. A slot's sum is cut to 32 bits, which spares the check for overflow.
 */
function withViews(source: string): string {
  return source
    .replace(/\b([IF])\[(pc|at|\$\w(?:\+k)?)\+(\d+)\]/g, '$1$3[$2]')
    .replace(/\bfp\+(?:I\d*\[pc\]|\((?:w|I\d*\[pc\])>>\d+\))(?=[\];])/g, '$&|0');
}

function bindViews(source: string, declare: (name: string, view: string) => string): string {
  const names = Array.from(new Set(source.match(/\b[IF]\d+(?=\[)/g))).toSorted();
  const declared = names.map((name) =>
    declare(name, `shifted(${name[0] === 'I' ? 'Int32' : 'Float32'}Array, ${name.slice(1)})`),
  );
  return `  const ${declared.join(', ')};`;
}

function hotSwitch(forms: Form[], sequences: Element[][]): string {
  const plain = forms.map((_, operation) => [{ operation, forwarded: 0, dead: false }]);
  const cases = [...plain, ...sequences].map((sequence, operation) => {
    const names = sequence.map((element) => spell(forms, element)).join(' ');
    return `// ${names}\ncase ${operation}:{${caseOf(forms, sequence)}}`;
  });
  // V8 gives each declaration a register of its own, and past 128 of them the bytecode grows. So cases share them.
  const shared = new Set<string>();
  const code = withViews(cases.join('\n')).replace(
    /const ([$\w]+)=/g,
    (_, name: string) => (shared.add(name), `${name}=`),
  );
  const body = `
  const { ints, floats, doubles, refs, active: frames, saved: places } = state;
${bindViews(code, (name, view) => `${name}_ = state.${view}`)}
  return function execute(budget: number): number {
    // V8 sees that a closure's variable is a constant only if it is read before the loop.
    const I = ints, F = floats, D = doubles, R = refs;
    const machine = state, active = frames, saved = places, cold = others;
${bindViews(code, (name) => `${name} = ${name}_`)}
${bindHelpers(cases.join(), (name) => `${name}_`)}
    const instance = active[machine.depth].instance!;
    const { funcs, globals, memories, tables, types } = instance;
    const memory = memories.length ? memories[0] : undefined;
    const view = memory ? memory.view : NO_MEMORY;
    let pc = saved[machine.depth << 1];
    let fp = saved[(machine.depth << 1) + 1];
    let ${Array.from(shared, (name) => `${name}: Word`).join(', ')};
    let acc = I[fp];
    let exit = ${Exit.resume};
    try {
      // The outer loops never repeat. V8 compiles a second copy of a function for a loop that is running, but the deeper
      // that loop lies, the longer it waits. By then the budget is spent, and the next entry gets the first copy.
      // Loops that start at the same place would count as one.
      run: for (;;) for (budget |= 0; ; ) for (acc |= 0; ; ) for (fp |= 0; ; ) {
        let callee: FuncInstance | null;
        let base: number;
        let target: number;
        // Changes nothing, but tells V8 that sums with it cannot overflow.
        pc &= ${ALL_WORDS - 1};
        let w = I[pc];
        store: {
          jump: {
            call: {
              branch: {
                switch (w & ${2 ** OPERATION_BITS - 1}) {
${code}
                }
                // V8 keeps in memory, all through the loop, any variable that outlives a call. So none does.
                machine.unspent = budget;
                saved[machine.depth << 1] = (target = pc) + 1;
                pc = -1;
                pc = cold[(w & ${2 ** OPERATION_BITS - 1}) - ${COLD}](target, fp, view, memory) | 0;
                fp = saved[(machine.depth << 1) | 1];
                budget = machine.unspent | 0;
                acc = 0;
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
              break run;
            }
            saved[((depth << 1) - 2) | 0] = pc;
            saved[(depth << 1) | 1] = fp = base;
            active[depth] = callee!;
            machine.depth = depth;
            pc = code.entry | 0;
          }
          if ((budget = (budget - 1) | 0) < 0) break run;
          continue;
        }
        I[(fp + (w >> ${OPERATION_BITS})) | 0] = acc;
      }
    } catch (error) {
      if (pc >= 0) saved[machine.depth << 1] = pc + 1;
      throw error;
    }
    saved[machine.depth << 1] = pc;
    machine.unspent = budget;
    return exit;
  };`;
  return `${HEADER}
import type { FuncInstance, Word } from '../js-api/items.ts';
import * as helpers from '../semantics/helpers.ts';
import type { FuncCode } from './code-cache.ts';
import type { Machine, Operation } from './machine.ts';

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

/**
 * Makes the hot switch, which runs the top frame until it returns an \`Exit\`, at the latest after \`budget\` branches
 * and calls. It is fast only if made once.
 */
export function createExecute(state: Machine, others: Operation[]): (budget: number) => number {
  const NO_MEMORY = new DataView(new ArrayBuffer(0));
${bindHelpers(body).replaceAll(' = ', '_ = ')}${body}
}
`;
}

/** What a table of cold operations may use besides the helpers, by name. */
const IMPORTS = {
  isOfType: "import { isOfType, readField, writeField } from './fields.ts';",
  runStep: "import { runStep } from './steps.ts';",
};
const LOCALS = {
  I: 'machine.ints',
  F: 'machine.floats',
  D: 'machine.doubles',
  R: 'machine.refs',
  B: 'new Uint8Array(I.buffer)',
  H: 'new Uint16Array(I.buffer)',
  stack: 'new DataView(I.buffer)',
};

/** A function for each operation, so that V8 optimises each alone and inlines its helpers. */
function coldTable(name: string, purpose: string, rows: Row[]): string {
  const entries = rows.map((row) => {
    const { compute, words, store, length } = statementsOf({ row, constants: 0 }, { distance: 0 });
    const statements = [...compute, ...store(words), ...(row.ends ? [] : [`return ${plus('pc', length)}`])].join(';');
    const params = /\bmemory\b/.test(statements) ? ',_,memory' : statements.includes('view') ? ',view' : '';
    return `// ${row.name}\n${row.code}:(pc,fp${params})=>{${statements}},`;
  });
  const code = withViews(entries.join('\n'));
  const used = (table: Record<string, string>): [string, string][] =>
    Object.entries(table).filter(([word]) => new RegExp(`\\b${word}[[(.]`).test(code));
  return `${HEADER}
import * as helpers from '../semantics/helpers.ts';
${["import type { Machine, Operation } from './machine.ts';", ...used(IMPORTS).map(([, line]) => line)].join('\n')}

/** Adds to \`cold\`, by their codes, ${purpose}. */
export function ${name}(machine: Machine, cold: Operation[]): void {
${bindHelpers(code)}
  const ${used(LOCALS)
    .map((local) => local.join(' = '))
    .join(', ')};
${bindViews(code, (local, view) => `${local} = machine.${view}`)}
  Object.assign(cold, {
${code}
  } satisfies Record<number, Operation>);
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
  // `far` runs any access as a cold operation, and so does the hot switch an instruction that is about to trap.
  const cold = rows.filter((row) => row.width > 0 || guardOf(row) || !isHot(row));
  const isVector = ({ name, params, results }: Row): boolean =>
    name !== 'copy128' && [...params, ...results].includes(V128);
  return {
    'execute.generated.ts': hotSwitch(
      forms,
      lines.map((line) => parseSequence(forms, line)),
    ),
    'cold.generated.ts': coldTable(
      'addCold',
      'the scalar operations outside the hot switch',
      cold.filter((row) => !isVector(row)),
    ),
    'vector.generated.ts': coldTable('addVector', 'the operations on vectors', cold.filter(isVector)),
  };
}
