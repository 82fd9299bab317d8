/** The entry for debug information: line tables, from DWARF or a source map. */
export { readFileInside, readLineTable } from './source/index.ts';
export { type LineTable, locator } from './source/locator.ts';
export { type Rows, toLineTable } from './source/rows.ts';
export { dataUrlText, isMapName, SOURCE_MAP_SECTION, sourceMapUrl, writeSourceMap } from './source/source-map.ts';
export { decodeVlq, encodeVlq } from './source/vlq.ts';
