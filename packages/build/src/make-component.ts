/** The cold path for a component: its core modules, its plan and its bindings. */
import { validateModule } from '@wasmport/binary';
import { printBindings } from '@wasmport/component/generate/bindings';
import { installersOf } from '@wasmport/component/generate/parts';
import { printPlan } from '@wasmport/component/generate/plan';
import { exportKeys, withoutVersion } from '@wasmport/component/names';
import type { Port } from '@wasmport/component/plan';
import type { ImageData, ImportedNamespace, ModuleData } from './image.ts';
import type { ComponentSource } from './input/read.ts';
import type { MakeContext, ValidModule } from './make-image.ts';
import { literal } from './virtual/printer.ts';

/** The kinds of what the host must supply for these imports. A resource is supplied where it first occurs. */
function needsOf(ports: readonly Port[], known: Set<number>): string[] {
  return ports.flatMap(({ type }) => {
    if (type.kind === 'instance') return needsOf(type.exports, known);
    if (type.kind !== 'type') return type.kind;
    if (type.type.kind !== 'resource' || known.has(type.type.id)) return [];
    known.add(type.type.id);
    return 'resource';
  });
}

function namespacesOf(ports: readonly Port[]): ImportedNamespace[] {
  const known = new Set<number>();
  return ports
    .filter((port) => needsOf([port], known).length > 0)
    .map(({ name, externalId }) => ({
      name,
      members: [],
      keys: [name, withoutVersion(name), externalId ?? []].flat(),
    }));
}

export async function makeComponent(
  { component, lines }: ComponentSource,
  context: MakeContext,
  makeModule: (source: ValidModule, context: MakeContext) => Promise<ModuleData>,
): Promise<Omit<ImageData, 'types'>> {
  const { plan } = component;
  const options = plan.blocks ? { ...context.options, suspend: true } : context.options;
  const modules: ModuleData[] = [];
  for (const [index, bytes] of component.modules.entries()) {
    modules.push(await makeModule({ bytes, ...validateModule(bytes), lines: lines?.[index] }, { ...context, options }));
  }
  const concurrent = !!(plan.concurrent || options.suspend);
  const importsModules = needsOf(plan.imports, new Set()).includes('module');
  return {
    namespaces: namespacesOf(plan.imports.filter(({ name }) => !name.startsWith('['))),
    exports: plan.exports.flatMap((port) =>
      exportKeys(port, plan.exports).map((name) => ({
        name,
        kind: port.type.kind === 'func' ? 'function' : port.type.kind,
      })),
    ),
    features: [...component.features],
    startCallsHost: false,
    contents: {
      kind: 'component',
      modules,
      plan: printPlan(plan, literal),
      bindings: concurrent ? undefined : printBindings(plan),
      installers: installersOf(plan),
      hasImports: plan.imports.length > 0,
      concurrent,
      needsStore: concurrent || importsModules || modules.some(({ extensions }) => extensions.length > 0),
    },
  };
}
