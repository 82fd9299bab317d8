/** Instantiates a valid component in the abstract, which resolves its nesting into a plan. */
import type { BuiltinStep, StepOptions, Plan, Port, Slot, PlanStep } from '../plan.ts';
import type { ComponentType, Extern, ExternType, ModuleType } from '../types.ts';
import { allowanceOf, weightOfName } from './limits.ts';
import { type CanonOptions, type Definition, type Item, resourceOf, type Session } from './scope.ts';
import { type AnyType, breadthOf, mapChildren, measure } from './traverse.ts';

/** A component that is not instantiated yet, with the instance whose definitions it can alias. */
interface Closure {
  definitions: Definition[];
  outer: PlannedInstance;
}

/** An instance is a map of its exports, or the slot of a real core instance. Types other than resources have no value. */
type Planned = Slot | Closure | Members | undefined;
type Members = Map<string, Planned>;

/** One component instance. */
class PlannedInstance {
  readonly values = new Map<Item, Planned>();
  /** The slot of each resource, by its number in the validator. */
  readonly resources = new Map<number, Slot>();
  readonly types = new Map<AnyType, AnyType>();
  readonly id: number;
  /** The instance that made this one. */
  readonly parent: PlannedInstance | undefined;
  /** The instance in which its component was defined. */
  readonly outer: PlannedInstance | undefined;
  readonly depth: number;

  constructor(id: number, parent?: PlannedInstance, outer?: PlannedInstance) {
    this.id = id;
    this.parent = parent;
    this.outer = outer;
    this.depth = parent ? parent.depth + 1 : 0;
  }

  valueOf(item: Item): Planned {
    const resource = resourceOf(item.type as ExternType);
    if (resource) return this.resources.get(resource.id);
    return this.values.has(item) ? this.values.get(item) : this.outer?.valueOf(item);
  }

  isWithin(other: PlannedInstance): boolean {
    return this === other || !!this.parent?.isWithin(other);
  }
}

const BLOCKING = /^(waitable-set\.wait|thread\.(yield|suspend).*|subtask\.cancel|.*\.(cancel-)?(read|write))$/;

export class Planner {
  private readonly session: Session;
  private readonly plan: Plan = { imports: [], exports: [], firstStep: 0, steps: [] };
  private readonly liftedIn = new Map<Slot, PlannedInstance>();
  private readonly coreExports = new Map<string, Slot>();
  private readonly interned = new Map<string, AnyType>();
  private readonly typeNumbers = new Map<AnyType, number>();
  private frames = 0;
  private coreInstances = 0;
  private work = 0;
  private instantiatedBytes = 0;

  constructor(session: Session) {
    this.session = session;
    this.plan.firstStep = session.modules.length;
  }

  run(type: ComponentType, definitions: Definition[]): Plan {
    const frame = new PlannedInstance(this.frames++);
    const imports = this.supply(frame, type.imports);
    this.plan.imports = this.ports(frame, type.imports, imports);
    // The host cannot supply a component, so linking will fail, and there is nothing to plan.
    const needsComponent = (externs: readonly Extern[]): boolean =>
      externs.some(
        ({ type: each }) => each.kind === 'component' || (each.kind === 'instance' && needsComponent(each.exports)),
      );
    if (needsComponent(type.imports)) return this.plan;
    this.plan.exports = this.ports(frame, type.exports, this.instantiate(frame, definitions, imports));
    return this.plan;
  }

  private spend(steps = 1): void {
    this.session.limit('definitions to instantiate', (this.work += steps));
    if (this.work > allowanceOf('definitions', this.session.byteLength)) {
      this.session.fail('too many definitions to instantiate for a file of its size');
    }
  }

  /** An instance has its own copy of its module's functions, tables and data. */
  private countInstance(module: Slot): void {
    const { session } = this;
    session.limit('core instances', ++this.coreInstances);
    // A module that the host supplies is not among the file's own.
    this.instantiatedBytes += session.modules[module]?.length ?? 0;
    if (this.instantiatedBytes > allowanceOf('instantiatedBytes', session.byteLength)) {
      session.fail('the core modules of this component are instantiated too often for a file of its size');
    }
  }

  /** Gives the host's imports their slots. */
  private supply(frame: PlannedInstance, externs: readonly Extern[]): Members {
    const members: Members = new Map();
    for (const { name, type } of externs) {
      this.spend();
      const resource = resourceOf(type);
      if (resource) {
        if (!frame.resources.has(resource.id)) frame.resources.set(resource.id, this.plan.firstStep++);
        members.set(name, frame.resources.get(resource.id));
      } else if (type.kind === 'instance') members.set(name, this.supply(frame, type.exports));
      else if (type.kind === 'func' || type.kind === 'module') members.set(name, this.plan.firstStep++);
    }
    return members;
  }

  private ports(frame: PlannedInstance, externs: readonly Extern[], members: Members): Port[] {
    return externs.flatMap((extern): Port | [] => {
      this.spend(1 + weightOfName(extern.implements ?? '') + weightOfName(extern.externalId ?? ''));
      const { type } = extern;
      const value = members.get(extern.name);
      if (type.kind === 'instance') {
        return { ...extern, type: { kind: 'instance', exports: this.ports(frame, type.exports, value as Members) } };
      }
      if (type.kind === 'component') return { ...extern, type: { kind: 'component', imports: [], exports: [] } };
      if (type.kind === 'type') return resourceOf(type) ? { ...extern, type: this.intern(frame, type) } : [];
      return { ...extern, type: type.kind === 'func' ? this.intern(frame, type) : type, slot: value as Slot };
    });
  }

  /** The plan's one object for a type: without names, and with slots for resources. */
  private intern<T extends AnyType>(frame: PlannedInstance, type: T): T {
    let found = frame.types.get(type);
    if (found) return found as T;
    this.spend();
    this.session.spend(breadthOf(type));
    const { name: _, aliasOf: __, ...bare } = type as { name?: string; aliasOf?: unknown };
    const copy: AnyType =
      type.kind === 'resource'
        ? { kind: 'resource', id: frame.resources.get(type.id)! }
        : mapChildren(bare as T, (child) => this.intern(frame, child));
    const key = JSON.stringify(copy, (_key, value) => this.typeNumbers.get(value) ?? value);
    this.session.spend(key.length >> 4);
    found = this.interned.get(key) ?? copy;
    this.interned.set(key, found);
    if (found === copy) this.typeNumbers.set(copy, this.typeNumbers.size);
    frame.types.set(type, found);
    return found as T;
  }

  private emit(step: PlanStep): Slot {
    if ('type' in step && step.type && measure(this.session, step.type).isAsync) this.plan.concurrent = true;
    return this.plan.firstStep + this.plan.steps.push(step) - 1;
  }

  /** Learns which resources a value brings into an instance. */
  private bindResources(frame: PlannedInstance, type: ExternType, value: Planned): void {
    if (!measure(this.session, type).hasResource) return;
    this.spend(1 + breadthOf(type));
    const resource = resourceOf(type);
    if (resource) frame.resources.set(resource.id, value as Slot);
    if (type.kind !== 'instance') return;
    for (const each of type.exports) this.bindResources(frame, each.type, (value as Members).get(each.name));
  }

  private coreExport(instance: Planned, name: string): Slot {
    if (instance instanceof Map) return instance.get(name) as Slot;
    const key = `${instance as Slot} ${name}`;
    if (!this.coreExports.has(key))
      this.coreExports.set(key, this.emit({ op: 'export', from: instance as Slot, name }));
    return this.coreExports.get(key)!;
  }

  private options(frame: PlannedInstance, options: CanonOptions): StepOptions {
    const given = Object.entries(options).filter(([, value]) => value && value !== 'utf8');
    const resolved = given.map(([key, value]) => [key, typeof value === 'object' ? frame.valueOf(value) : value]);
    return { instance: frame.id, ...Object.fromEntries(resolved) };
  }

  private members(frame: PlannedInstance, members: Map<string, Item>): Members {
    this.spend(members.size);
    return new Map([...members].map(([name, item]) => [name, frame.valueOf(item)]));
  }

  private instantiate(frame: PlannedInstance, definitions: Definition[], imports: Members): Members {
    this.session.limit('levels of nesting', frame.depth);
    const exports: Members = new Map();
    for (const definition of definitions) {
      this.spend(1 + ('name' in definition ? weightOfName(definition.name) : 0));
      const { op, item } = definition;
      const value = op === 'import' ? imports.get(definition.name) : this.evaluate(frame, definition);
      frame.values.set(item, value);
      if (op === 'export') exports.set(definition.name, value);
      if (/^(import|export|instantiate|resource)$/.test(op)) this.bindResources(frame, item.type as ExternType, value);
    }
    return exports;
  }

  private evaluate(frame: PlannedInstance, definition: Exclude<Definition, { op: 'import' }>): Planned {
    const from = 'from' in definition ? frame.valueOf(definition.from) : undefined;
    switch (definition.op) {
      case 'module':
        return definition.index;
      case 'component':
        return { definitions: definition.definitions, outer: frame };
      case 'export':
        return from;
      case 'alias':
        return (from as Members).get(definition.name);
      case 'core alias':
        return this.coreExport(from, definition.name);
      case 'bundle':
        return this.members(frame, definition.members);
      case 'instantiate': {
        const { definitions, outer } = from as Closure;
        return this.instantiate(
          new PlannedInstance(this.frames++, frame, outer),
          definitions,
          this.members(frame, definition.members),
        );
      }
      case 'core instantiate': {
        this.countInstance(from as Slot);
        const members = this.members(frame, definition.members);
        const imports = (definition.from.type as ModuleType).imports.map(({ module, name }): [string, string, Slot] => {
          this.spend(1 + weightOfName(module) + weightOfName(name));
          return [module, name, this.coreExport(members.get(module), name)];
        });
        return this.emit({ op: 'instantiate', instance: frame.id, module: from as Slot, imports });
      }
      case 'resource': {
        const destructor = definition.destructor && (frame.valueOf(definition.destructor) as Slot);
        return this.emit({ op: 'resource', instance: frame.id, destructor });
      }
      case 'builtin':
        return this.builtin(frame, definition);
      default: {
        const { op, type, options } = definition;
        const callee = this.liftedIn.get(from as Slot);
        const reenters = op === 'lower' && callee && (callee.isWithin(frame) || frame.isWithin(callee));
        if (op === 'lower' && type.async && !options.async) this.plan.blocks = true;
        const step = { op, type: this.intern(frame, type), func: from as Slot, ...this.options(frame, options) };
        const slot = this.emit(reenters ? { ...step, reenters } : step);
        if (op === 'lift') this.liftedIn.set(slot, frame);
        return slot;
      }
    }
  }

  private builtin(
    frame: PlannedInstance,
    { name, options, type, operand }: Extract<Definition, { op: 'builtin' }>,
  ): Slot {
    if (!name.startsWith('resource')) this.plan.concurrent = true;
    if (BLOCKING.test(name) && !options.async) this.plan.blocks = true;
    const step: BuiltinStep = { op: name, ...this.options(frame, options) };
    if (type) step.type = this.intern(frame, type);
    if (operand !== undefined) step.operand = typeof operand === 'number' ? operand : (frame.valueOf(operand) as Slot);
    return this.emit(step);
  }
}
