/** Whether bytes start as a component does, of whatever version. A core module has 0 in place of the 1. */
export function isComponent(bytes: Uint8Array): boolean {
  return bytes[0] === 0 && bytes[1] === 0x61 && bytes[2] === 0x73 && bytes[3] === 0x6d && bytes[6] === 1;
}
