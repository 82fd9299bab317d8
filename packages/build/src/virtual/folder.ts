/** Prints folders, and the options of a shared instance's WASI. */
import { isAtHand } from '../plan/delivery.ts';
import { planArchive } from '../plan/folder.ts';
import type { Delivery, WasiPlan } from '../plan/plan.ts';
import { settle, type Target } from '../plan/target.ts';
import type { Project } from '../project.ts';
import { literal, Printer } from './printer.ts';

/** The expression of a read-only Directory. It awaits unless the bytes are at hand. */
function printArchive(printer: Printer, archive: Delivery): string {
  const { bytes } = printer.bytes(archive);
  const whole = isAtHand(archive) ? bytes : `await ${printer.use('load/file', 'allBytes')}(${bytes})`;
  return `${printer.use('wasi/fs/zip', 'zipDirectory')}(${whole})`;
}

/** The expression of `WasiOptions`. */
export function printWasiOptions(printer: Printer, plan: WasiPlan): string {
  const options = printSettings(printer, plan);
  return printer.hasOverlay ? `${printer.use('load/overlay/watch', 'keepingStderr')}(${options})` : options;
}

function printSettings(printer: Printer, plan: WasiPlan): string {
  if (plan.kind === 'module') return printer.import(plan.specifier, 'default');
  const mounts = plan.preopens.map((mount) => {
    const directory = 'archive' in mount ? printArchive(printer, mount.archive) : literal(mount.tree);
    return `[${literal(mount.path)}]: ${directory}`;
  });
  return `{ ...${literal(plan.settings)}, preopens: { ${mounts.join(', ')} } }`;
}

/** The module that an import of a folder with `?zip` gets. Throws BuildError. */
export async function generateFolder(
  project: Project,
  path: string,
  target: Target,
): Promise<{ code: string; inputs: string[] }> {
  const options = settle(project.config.optionsFor(path), target);
  const inputs: string[] = [];
  const archive = await planArchive(path, { project, options, target, inputs });
  const printer = new Printer(target);
  printer.add(`export default ${printArchive(printer, archive)};`);
  return { code: printer.toString(), inputs };
}
