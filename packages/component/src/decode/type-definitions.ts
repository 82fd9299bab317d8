/** Reads and validates type definitions. */
import { I32, type Reader } from '@wasmport/binary';
import type { ComponentType, DefinedType, Field, InstanceType, PrimitiveKind, ValueType } from '../types.ts';
import { readAlias } from './alias.ts';
import { readCoreType, signatureTextOf } from './core-types.ts';
import { Names, readExternName } from './extern-names.ts';
import { Externs, readExternType } from './externs.ts';
import { BINDS, expectByte, malformed, readOptional, Scope, withArticle } from './scope.ts';
import { bounded, measure, wideLayoutOf } from './traverse.ts';

const NUMBERED: PrimitiveKind[] = [
  'bool',
  's8',
  'u8',
  's16',
  'u16',
  's32',
  'u32',
  's64',
  'u64',
  'f32',
  'f64',
  'char',
  'string',
];

const PRIMITIVES = new Map<number, ValueType>([
  ...NUMBERED.map((kind, i): [number, ValueType] => [0x7f - i, { kind }]),
  [0x64, { kind: 'error-context' }],
]);

function readValueType(reader: Reader, scope: Scope): ValueType {
  if (PRIMITIVES.has(reader.peek())) return PRIMITIVES.get(reader.byte())!;
  const index = reader.typeIndex33();
  const { type } = scope.at('type', index).type;
  if (type.kind === 'resource' || type.kind === 'func' || type.kind === 'instance' || type.kind === 'component') {
    scope.fail(`type ${index} is ${withArticle(type.kind)}, where a value type is required`);
  }
  return type;
}

export function readResult(reader: Reader, scope: Scope): ValueType | undefined {
  const form = reader.byte();
  if (form > 1) malformed(reader, 'function result');
  if (form === 1) return void expectByte(reader, 0, 'count of results');
  const type = readValueType(reader, scope);
  if (measure(scope.session, type).hasBorrow) scope.fail('a function result cannot contain a `borrow`');
  return type;
}

/** Reads a list of things whose first part is a label. */
function readLabelled<T>(reader: Reader, scope: Scope, what: string, rest: (name: string) => T): T[] {
  const names = new Names(scope.session, what);
  const items = reader.vector((i) => {
    scope.session.limit('fields, cases or parameters', i + 1);
    return rest(names.addLabel(reader.name()));
  });
  if (items.length === 0 && what !== 'parameter') scope.fail(`a type must have at least one ${what}`);
  return items;
}

function readCompound(reader: Reader, scope: Scope, form: number): ValueType {
  const value = (): ValueType => readValueType(reader, scope);
  const optional = (): ValueType | undefined => readOptional(reader, value);
  switch (form) {
    case 0x72:
      return { kind: 'record', fields: readLabelled(reader, scope, 'field', (name) => ({ name, type: value() })) };
    case 0x71: {
      const cases = readLabelled(reader, scope, 'case', (name) => {
        const type = optional();
        expectByte(reader, 0, 'end of a case');
        return { name, type };
      });
      return { kind: 'variant', cases };
    }
    case 0x70:
      return { kind: 'list', element: value() };
    case 0x67: {
      const element = value();
      return { kind: 'list', element, length: reader.u32() || scope.fail('a fixed-length list cannot be empty') };
    }
    case 0x6f: {
      const elements = reader.vector(value);
      scope.session.limit('fields, cases or parameters', elements.length);
      return elements.length > 0 ? { kind: 'tuple', elements } : scope.fail('a tuple must have at least one type');
    }
    case 0x6e: {
      const labels = readLabelled(reader, scope, 'flag', String);
      return labels.length <= 32 ? { kind: 'flags', labels } : scope.fail('a type cannot have more than 32 flags');
    }
    case 0x6d:
      return { kind: 'enum', labels: readLabelled(reader, scope, 'case', String) };
    case 0x6b:
      return { kind: 'option', element: value() };
    case 0x6a:
      return { kind: 'result', ok: optional(), error: optional() };
    case 0x69:
    case 0x68:
      return { kind: form === 0x69 ? 'own' : 'borrow', resource: scope.typeAt(reader.u32(), 'resource') };
    case 0x66:
    case 0x65: {
      const kind = form === 0x66 ? 'stream' : 'future';
      const element = optional();
      if (element && measure(scope.session, element).hasBorrow)
        scope.fail(`${withArticle(kind)} cannot contain a \`borrow\``);
      if (kind === 'stream' && element?.kind === 'char') scope.fail('`stream<char>` is not valid; use `stream<u8>`');
      return { kind, element };
    }
    case 0x63: {
      const key = value();
      if (!/^(bool|[su]\d+|char|string)$/.test(key.kind))
        scope.fail(`${withArticle(key.kind)} cannot be the key of a map`);
      return { kind: 'map', key, value: value() };
    }
    default:
      return PRIMITIVES.get(form) ?? malformed(reader, 'type');
  }
}

export function componentTypeOf(scope: Scope, imports: Externs, exports: Externs): ComponentType {
  const binds = { [BINDS]: { imported: scope.importedIds, defined: scope.definedIds } };
  return bounded(scope.session, { kind: 'component', imports: imports.list, exports: exports.list, ...binds });
}

function readDeclarations(reader: Reader, parent: Scope, isComponent: boolean): ComponentType | InstanceType {
  const scope = new Scope(parent.session, isComponent ? 'component type' : 'instance type', parent);
  const imports = new Externs(scope, 'import');
  const exports = new Externs(scope, 'export', imports);
  reader.vector(() => {
    const form = reader.byte();
    if (form === 0) readCoreType(reader, scope);
    else if (form === 1) readType(reader, scope);
    else if (form === 2) readAlias(reader, scope);
    else if (form === 4 || (form === 3 && isComponent)) {
      const name = readExternName(reader, scope.session);
      const type = readExternType(reader, scope, name.name, form === 3 ? scope.importedIds : scope.definedIds);
      (form === 3 ? imports : exports).add(name, type);
      scope.add(type.kind, { type });
    } else malformed(reader, `declaration in ${withArticle(scope.kind)}`);
  });
  const { imports: _, ...instance } = componentTypeOf(scope, imports, exports);
  return isComponent ? { ...instance, imports: imports.list } : { ...instance, kind: 'instance' };
}

function defineResource(reader: Reader, scope: Scope): void {
  if (scope.kind !== 'component') scope.fail('only a component can define a resource; a type imports or exports one');
  if (reader.valType() !== I32) scope.fail('a resource must be represented by an i32');
  const destructor = readOptional(reader, () => scope.at('core function', reader.u32()));
  if (destructor && signatureTextOf(destructor.type) !== '(i32) -> ()') scope.fail('a destructor must be (i32) -> ()');
  const id = scope.session.newResourceId();
  scope.definedIds.add(id);
  scope.localIds.add(id);
  const item = scope.add('type', { type: { kind: 'type', type: { kind: 'resource', id } } });
  scope.definitions.push({ op: 'resource', item, destructor });
}

export function readType(reader: Reader, scope: Scope): void {
  const form = reader.byte();
  if (form === 0x3f) return defineResource(reader, scope);
  let type: DefinedType;
  if (form === 0x40 || form === 0x43) {
    const param = (name: string): Field => ({ name, type: readValueType(reader, scope) });
    const params = readLabelled(reader, scope, 'parameter', param);
    type = { kind: 'func', async: form === 0x43, params, result: readResult(reader, scope) };
  } else if (form === 0x41 || form === 0x42) type = readDeclarations(reader, scope, form === 0x41);
  else {
    type = readCompound(reader, scope, form);
    scope.session.limit('bytes in a value', wideLayoutOf(type).size);
  }
  scope.add('type', { type: { kind: 'type', type: bounded(scope.session, type) } });
}
