/** The entry for debug information: line tables from DWARF or a source map, readable names, and maps for debuggers. */
export { demangler } from './source/demangle.ts';
export { type DebugInfo, readLineTable, readFileInside } from './source/index.ts';
export { decodeRecords, type LineTable, locator, ROW_SIZE } from './source/locator.ts';
export { instructionOffsets, moveLines, rowsOf } from './source/move.ts';
export {
  describeException,
  fullFrameLine,
  type NamedTag,
  type WasmException,
  withoutRepeats,
  withSource,
} from './source/stack.ts';
export { lastAtMost, type Rows } from './source/rows.ts';
export { encodeVlq } from './source/vlq.ts';
export { dataUrlText, isMapName, readSourceMap, sourceMapUrl, withSourceMap } from './source/source-map.ts';
