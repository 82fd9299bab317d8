/** Reads a component's sections in one pass, validating each definition against those before it. */
import { BinaryError, type Reader, validateModule } from '@wasmport/binary';
import type { ComponentType } from '../types.ts';
import { readAlias } from './alias.ts';
import { readCanon } from './canon.ts';
import { moduleTypeOf, readCoreType } from './core-types.ts';
import { readExternName } from './extern-names.ts';
import { Externs, named, readExternType } from './externs.ts';
import { readCoreInstance, readExternItem, readInstance } from './instances.ts';
import { type Definition, malformed, readFlag, refuseValues, Scope, type Session } from './scope.ts';
import { Matcher } from './subtype.ts';
import { componentTypeOf, readType } from './type-definitions.ts';

const COMPONENT_HEADER = [0, 0x61, 0x73, 0x6d, 0x0d, 0, 1, 0];

function readModule(reader: Reader, scope: Scope): void {
  const { session } = scope;
  let module;
  try {
    const valid = validateModule(reader.bytes, { features: session.features });
    for (const feature of valid.features) session.used.add(feature);
    module = valid.module;
  } catch (error) {
    if (!(error instanceof BinaryError)) throw error;
    const { reason, offset, funcIndex, funcName, feature } = error;
    const place = { offset: reader.base + offset, funcIndex, funcName, feature };
    throw new BinaryError(`in core module ${session.modules.length}: ${reason}`, place);
  }
  const item = scope.add('module', { type: moduleTypeOf(module, session) });
  scope.definitions.push({ op: 'module', item, index: session.modules.push(reader.bytes) - 1 });
  reader.position = reader.end;
}

function readImport(reader: Reader, scope: Scope, imports: Externs): void {
  const name = readExternName(reader, scope.session);
  const type = readExternType(reader, scope, name.name, scope.importedIds);
  imports.add(name, type);
  scope.definitions.push({ op: 'import', item: scope.add(type.kind, { type }), name: name.name });
}

function readExport(reader: Reader, scope: Scope, exports: Externs): void {
  const name = readExternName(reader, scope.session);
  const from = readExternItem(reader, scope);
  let type = named(from.type, name.name);
  if (readFlag(reader)) {
    const abstract = new Set<number>();
    type = readExternType(reader, scope, name.name, abstract);
    const problem = new Matcher(scope.session, [abstract]).extern(from.type, type);
    if (problem) scope.fail(`the export \`${name.name}\` does not have the type that is ascribed to it: ${problem}`);
    for (const id of abstract) scope.definedIds.add(id);
  }
  exports.add(name, type);
  scope.definitions.push({ op: 'export', item: scope.add(type.kind, { type }), name: name.name, from });
}

export function readComponent(
  reader: Reader,
  session: Session,
  parent?: Scope,
): { type: ComponentType; definitions: Definition[] } {
  COMPONENT_HEADER.forEach((byte, i) => {
    if (reader.accept(byte)) return;
    if (i < 4) reader.fail('not a component: it does not start with "\\0asm"');
    reader.fail(reader.bytes[6] === 0 ? 'expected a component, found a core module' : 'unknown component version');
  });
  const scope = new Scope(session, 'component', parent);
  const imports = new Externs(scope, 'import');
  const exports = new Externs(scope, 'export', imports);
  const lists: Record<number, (reader: Reader, scope: Scope) => void> = {
    2: readCoreInstance,
    3: readCoreType,
    5: readInstance,
    6: readAlias,
    7: readType,
    8: readCanon,
    10: (section) => readImport(section, scope, imports),
    11: (section) => readExport(section, scope, exports),
  };

  while (!reader.atEnd) {
    const id = reader.byte();
    if (id === 9 || id === 12) refuseValues(reader);
    if (id > 12) malformed(reader, 'section id');
    const section = reader.nested();
    session.offset = section.base;
    if (id === 0) {
      section.name();
      continue;
    }
    if (id === 1) readModule(section, scope);
    else if (id === 4) {
      const { type, definitions } = readComponent(section, session, scope);
      scope.definitions.push({ op: 'component', item: scope.add('component', { type }), definitions });
    } else {
      for (let count = section.count(); count > 0; count--) {
        session.offset = section.base + section.position;
        lists[id](section, scope);
      }
    }
    if (!section.atEnd) section.fail('section size mismatch: bytes are left over');
  }
  return { type: componentTypeOf(scope, imports, exports), definitions: scope.definitions };
}
