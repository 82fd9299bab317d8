/** Prints the module that tells the run time which wasm a script loads by itself. */
import { readFileSync } from 'node:fs';
import { isFile } from '../paths.ts';
import { type KnownPlan, type KnownWasm, planKnown } from '../plan/known.ts';
import type { Target } from '../plan/target.ts';
import type { Project } from '../project.ts';
import { analyse } from '../scripts/analyse.ts';
import { call, importAtRunTime, literal, type Output, Printer } from './printer.ts';

function printEntry(printer: Printer, { size, checksum, sha256, compiled, code }: KnownWasm): string {
  const fields = [`size: ${size}`, `checksum: ${checksum}`];
  if (sha256) fields.push(`sha256: ${literal(sha256)}`);
  if (compiled) fields.push(`module: ${printer.compiled(compiled)}`);
  if (code)
    fields.push('file' in code ? `load: () => ${importAtRunTime(printer.url(code.file))}` : `code: ${code.text}`);
  return printer.constant('wasm', `{ ${fields.join(', ')} }`);
}

function printKnown(plan: KnownPlan, output: Output): string {
  const printer = new Printer(output, plan);
  if (plan.hybrid) {
    const interpreter = plan.hybrid.interprets ? printer.use('load/known/interpreter', 'interpreter') : undefined;
    printer.add(`${call(printer.use('load/known/hybrid', 'installHybrid'), interpreter)};`);
  }
  const eager: string[] = [];
  for (const wasm of plan.wasm) {
    const entry = printEntry(printer, wasm);
    printer.add(`${printer.use('load/known/registry', 'know')}(${entry});`);
    if (wasm.isEager) eager.push(`${printer.use('load/known/registry', 'fetchCode')}(${entry})`);
  }
  if (eager.length > 0) {
    const fetchAll = printer.await(`Promise.all([${eager.join(', ')}])`);
    printer.add(`if (${printer.use('load/known/registry', 'isBlocked')}()) ${fetchAll};`);
  }
  return printer.toString();
}

/** The module for the script in `file`. Anyone may ask a dev server for any id, so for a browser that reads nothing. */
export async function generateKnown(
  project: Project,
  file: string,
  target: Target,
): Promise<{ code: string; inputs: string[] }> {
  if (target.dev && !target.workerd) return { code: '', inputs: [] };
  const code = isFile(file) ? readFileSync(file, 'utf8') : '';
  const plan = await planKnown(project, { file, code, facts: analyse(code, file) }, target);
  return { code: printKnown(plan, target), inputs: code ? plan.inputs : [] };
}
