export { checksum } from '@wasmport/binary/checksum';
