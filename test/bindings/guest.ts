import { configOf, fixture } from './support.ts';

export const DECLARED = {
  $malloc: 'take',
  $free: 'give',
  Pair: '{ small: u8, wide: f64 }',
  copy: '(text: string) => owned cstring',
  bytes: '(data: u8[], length: out usize) => owned u8[length]',
  tail: '(text: string) => string',
  second: '(first: u8[], second: f32[]) => u32',
  fill: '(pixels: mut u8[width * height], width: u16, height: u16) => void',
  spell: '(text: out string(size), size: u32) => void',
  swap: '(pair: Pair) => Pair',
  bump: '(value: mut i32) => void',
  wild: '() => cstring',
  keep: '(text: owned cstring) => void',
  crash: '(text: string) => void',
  spin: '(text: string, rounds: u32) => owned cstring',
  wipe: '(data: mut u8[], rounds: u32) => void',
  say: '(text: string) => void',
  ask: '() => owned cstring',
  share: '(values: mut i16[]) => void',
  apply: '(map: (value: u32) => u32, value: u32) => u32',
  listen: '(map: kept (value: u32) => u32) => void',
  lend: '(map: (value: u32) => u32) => void',
  'host.log': '(text: string) => void',
  'host.name': '() => owned cstring',
  'host.edit': '(values: mut i16[]) => void',
};

/** A project around fixtures/guest.wat, whose shared instance has host.js for its imports. */
export const GUEST_FILES = {
  'guest.wat': fixture('guest.wat'),
  'host.js': `export const logged = [];
    export const log = (text) => logged.push(text);
    export const name = () => 'höst';
    export const edit = (values) => values.reverse();`,
  'wasmport.config.js': configOf({ 'guest.wat': DECLARED }, "imports: { host: './host.js' }"),
};

/** Too long for the stack, so it goes to the allocator. */
export const LONG = 'grün '.repeat(200);
