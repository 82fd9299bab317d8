import { decodeModule } from './decode.ts';
import { BinaryError } from './error.ts';
import type { Feature, Features } from './features.ts';
import { SECTION_IDS, type SectionName } from './format.ts';
import { type Expression, type ExternKind, importCount, type WasmModule } from './module.ts';
import { readNames } from './names.ts';
import { limitFor, overLimit, type SizeLimit, tooMany } from './size-limits.ts';
import { FUNCREF, type FuncType, I64, isDefaultable, type RefType, typeName, type ValType } from './types.ts';
import { type Report, validateLimits, validateMemoryType, validateTypes, validateValType } from './validate-types.ts';
import { Walker } from './walker.ts';

export interface ValidateOptions {
  features?: Features;
  /** Whether `proportionalLimits` apply, as they must for a module that will be rewritten or run. By default they do. */
  proportional?: boolean;
  /** Called between decoding, which is quick, and the rest. */
  onDecoded?: ((module: WasmModule) => void) | undefined;
}

export interface ValidModule {
  module: WasmModule;
  /** The proposals that the module uses. */
  features: Set<Feature>;
}

class Validator implements Report {
  readonly used = new Set<Feature>();
  private readonly module: WasmModule;
  private readonly bytes: Uint8Array;
  private readonly enabled: Features;
  private readonly limitFor: typeof limitFor;
  private readonly walker: Walker;
  private readonly declaredFuncs = new Set<number>();
  /** Where an error outside code points: the section being checked. */
  private offset = 0;
  readonly entry: { section: SectionName; index: number } = { section: 'type', index: 0 };

  constructor(bytes: Uint8Array, module: WasmModule, { features = {}, proportional = true }: ValidateOptions) {
    this.bytes = bytes;
    this.module = module;
    this.enabled = features;
    this.limitFor = proportional ? limitFor : (): number => Infinity;
    this.walker = new Walker(module);
    this.walker.wideLimit = this.limitFor('words in uses of wide types', bytes.length);
    this.walker.onFeature = (feature): void => this.use(feature, this.walker.offset);
  }

  fail(reason: string): never {
    throw new BinaryError(reason, { offset: this.offset });
  }

  use(feature: Feature | undefined, offset: number = this.offset): void {
    if (!feature || this.used.has(feature)) return;
    if (this.enabled[feature] === false) {
      const reason = `the module uses the "${feature}" feature, which is switched off: build it without, or allow it in the \`features\` option`;
      throw new BinaryError(reason, { offset, feature });
    }
    this.used.add(feature);
  }

  run(): void {
    this.enter('type');
    validateTypes(this.module, this);
    this.items();
    this.initialValues();
    this.exports();
    this.elementSegments();
    this.dataSegments();
    this.bodies();
    // Tags belong to both forms of exceptions; a module that shows neither needs only one of them.
    if (this.module.tags.length && !this.used.has('legacyExceptions') && !this.used.has('exceptions')) {
      this.enter('tag');
      this.use(
        this.enabled.legacyExceptions === false || this.enabled.exceptions === false
          ? 'exceptions'
          : 'legacyExceptions',
      );
    }
  }

  at(index: number): void {
    this.entry.index = index;
  }

  private *each<T>(items: readonly T[], first = 0): Generator<T> {
    for (this.at(first); this.entry.index < items.length; this.entry.index++) yield items[this.entry.index];
  }

  private enter(name: SectionName): void {
    Object.assign(this.entry, { section: name, index: 0 });
    const find = (id: number): number | undefined => this.module.sections.find((section) => section.id === id)?.offset;
    this.offset = find(SECTION_IDS[name]) ?? find(SECTION_IDS.import) ?? 0;
  }

  private limit(limit: SizeLimit, count: number): void {
    const reason = overLimit(limit, count);
    if (reason) this.fail(reason);
  }

  private item<T>(items: readonly T[], index: number, what: string): T {
    return items[index] ?? this.fail(`unknown ${what} ${index}`);
  }

  private funcType(typeIndex: number): FuncType {
    const type = this.item(this.module.types, typeIndex, 'type');
    if (type.kind !== 'func') this.fail(`type mismatch: type ${typeIndex} is not a function type`);
    // Each function, tag and export costs something for each value of its type.
    this.walker.base = this.offset;
    this.walker.start = 0;
    this.walker.countUse(type.params);
    this.walker.countUse(type.results);
    return type;
  }

  private elementType(type: RefType): void {
    if (type !== FUNCREF) validateValType(type, this.module.types.length, this);
  }

  private items(): void {
    const { funcs, tables, memories, globals, tags, types } = this.module;
    this.enter('function');
    for (const func of this.each(funcs)) this.funcType(func.typeIndex);
    this.enter('table');
    this.limit('tables', tables.length);
    if (tables.length > 1) this.use('referenceTypes');
    for (const table of this.each(tables)) {
      this.elementType(table.element);
      validateLimits(table, table.addressType === I64 ? 2 ** 64 : 2 ** 32 - 1, 'table', this);
    }
    this.enter('memory');
    this.limit('memories', memories.length);
    if (memories.length > 1) this.use('multiMemory');
    for (const memory of this.each(memories)) validateMemoryType(memory, this);
    for (const { pageSizeLog2, minimum, maximum } of this.each(memories, importCount(this.module, 'memory'))) {
      if (pageSizeLog2 === 16) this.limit('pages in a 64-bit memory', maximum ?? minimum);
    }
    this.enter('tag');
    for (const tag of this.each(tags))
      if (this.funcType(tag.typeIndex).results.length) this.fail('non-empty tag result type');
    this.enter('global');
    for (const global of this.each(globals)) validateValType(global.type, types.length, this);
  }

  /** Checks a constant expression that may read the first `globalCount` globals. */
  private constant(expression: Expression, type: ValType, globalCount: number = this.module.globals.length): void {
    const walker = this.walker.startExpression(expression, type, expression.byteOffset - this.bytes.byteOffset);
    while (walker.next()) {
      const { op, index } = walker;
      if (op.name === 'ref.func') this.declaredFuncs.add(index);
      else if (op.type?.params.length) walker.use('extendedConst');
      else if (op.name === 'global.get') {
        const global = this.module.globals[index];
        if (index >= globalCount) walker.invalid(`unknown global ${index}: it is not defined yet`);
        if (global.mutable) walker.invalid(`constant expression required: global ${index} is mutable`);
        if (global.init) walker.use('gc');
      }
    }
  }

  private initialValues(): void {
    const { module } = this;
    const importedGlobals = importCount(module, 'global');
    this.enter('table');
    for (const { init, element, minimum } of this.each(module.tables, importCount(module, 'table'))) {
      this.limit('table elements', minimum);
      if (init) {
        this.use('functionReferences');
        this.constant(init, element, importedGlobals);
      } else if (!isDefaultable(element))
        this.fail(`type mismatch: a table of ${typeName(element)} needs an initial value`);
    }
    this.enter('global');
    for (const { init, type } of this.each(module.globals)) if (init) this.constant(init, type, this.entry.index);
  }

  private exports(): void {
    const { funcs, tables, memories, globals, tags, exports, start } = this.module;
    const spaces: Record<ExternKind, readonly object[]> = {
      function: funcs,
      table: tables,
      memory: memories,
      global: globals,
      tag: tags,
    };
    const seen = new Set<string>();
    this.enter('export');
    for (const { name, kind, index } of this.each(exports)) {
      this.item(spaces[kind], index, kind);
      if (seen.has(name)) this.fail(`duplicate export name ${JSON.stringify(name)}`);
      seen.add(name);
      if (kind === 'function') this.declaredFuncs.add(index);
      if (kind === 'function' || kind === 'tag') this.funcType((kind === 'tag' ? tags : funcs)[index].typeIndex);
    }
    if (start === undefined) return;
    this.enter('start');
    const { params, results } = this.funcType(this.item(funcs, start, 'function').typeIndex);
    if (params.length || results.length) this.fail('the start function must have no parameters and no results');
  }

  private elementSegments(): void {
    const { funcs, tables, elementSegments } = this.module;
    this.enter('element');
    for (const { mode, type, items, tableIndex, offset } of this.each(elementSegments)) {
      if (mode !== 'active') this.use('bulkMemory');
      // A list of function indices has the type (ref func) without needing typed references.
      if (typeof items[0] !== 'number' && type !== FUNCREF - 1) this.elementType(type);
      for (const item of items) {
        if (typeof item !== 'number') this.constant(item, type);
        else if (this.item(funcs, item, 'function')) this.declaredFuncs.add(item);
      }
      if (!offset) continue;
      const { addressType, element } = this.item(tables, tableIndex, 'table');
      if (!this.walker.matches(type, element))
        this.fail(`type mismatch: a table of ${typeName(element)} cannot hold ${typeName(type)}`);
      this.constant(offset, addressType);
    }
  }

  private dataSegments(): void {
    this.enter('data');
    for (const { memoryIndex, offset } of this.each(this.module.dataSegments)) {
      if (offset) this.constant(offset, this.item(this.module.memories, memoryIndex, 'memory').addressType);
      else this.use('bulkMemory');
    }
  }

  private bodies(): void {
    const { module, walker } = this;
    walker.declaredFuncs = this.declaredFuncs;
    const mostLocals = this.limitFor('locals in a module', this.bytes.length);
    const mostWords = walker.wideLimit;
    let locals = 0;
    for (let funcIndex = importCount(module, 'function'); funcIndex < module.funcs.length; funcIndex++) {
      try {
        locals += walker.startFunction(funcIndex).locals.length;
        if (locals > mostLocals) walker.fail(`${tooMany('locals in a module', locals, mostLocals)} for its size`);
        // A function is translated whole, so it may not take the share of the rest of the file.
        walker.wideLimit = Math.min(
          mostWords,
          walker.wideWords + this.limitFor('words in uses of wide types', walker.end),
        );
        while (walker.next());
      } catch (error) {
        if (!(error instanceof BinaryError)) throw error;
        const { reason, offset, feature } = error;
        throw new BinaryError(reason, { offset, feature, funcIndex, funcName: this.nameOf(funcIndex) });
      }
    }
  }

  private nameOf(funcIndex: number): string | undefined {
    const exported = this.module.exports.find(({ kind, index }) => kind === 'function' && index === funcIndex);
    return readNames(this.module).funcs.get(funcIndex) ?? exported?.name;
  }
}

/**
 * Decodes and validates a core module.
 * @throws BinaryError if it is malformed or invalid, exceeds a size limit, or uses a feature that is switched off.
 */
export function validateModule(bytes: Uint8Array, options: ValidateOptions = {}): ValidModule {
  const module = decodeModule(bytes);
  options.onDecoded?.(module);
  const validator = new Validator(bytes, module, options);
  try {
    validator.run();
  } catch (error) {
    if (!(error instanceof BinaryError) || error.funcIndex !== undefined) throw error;
    throw new BinaryError(error.reason, { offset: error.offset, feature: error.feature, entry: validator.entry });
  }
  return { module, features: validator.used };
}
