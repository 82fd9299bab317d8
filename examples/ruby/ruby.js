// Boots ruby.wasm and evaluates code in it. Its own glue keeps state in JavaScript, which a pool could not reset, and
// lets Ruby run any JavaScript. These few lines do neither.
import { Trap } from 'wasmport';

export const rubyFile = new URL(import.meta.resolve('@ruby/3.4-wasm-wasi/dist/ruby.wasm'));

function refuse() {
  throw new Trap('UnknownImport', 'this Ruby cannot reach JavaScript');
}

/** All that Ruby imports besides WASI. The handle of a Ruby value is the value's own address. */
export const rubyImports = {
  canonical_abi: {
    'resource_new_rb-abi-value': (address) => address,
    'resource_get_rb-abi-value': (handle) => handle,
    'resource_drop_js-abi-value': refuse,
  },
  'rb-js-abi-host': new Proxy({}, { get: () => refuse }),
};

const INIT = 'ruby-init: func(args: list<string>) -> ()';
const EVAL = 'rb-eval-string-protect: func(str: string) -> tuple<handle<rb-abi-value>, s32>';
const STRING = 'rstring-ptr: func(value: handle<rb-abi-value>) -> string';

/** Copies bytes into the guest, which frees them, and gives their address and length. */
function pass({ exports, memory }, bytes) {
  const address = exports.cabi_realloc(0, 0, 4, bytes.byteLength);
  memory.write(address, bytes);
  return [address, bytes.byteLength];
}

const passText = (ruby, text) => pass(ruby, new TextEncoder().encode(text));

/** `memory.read` leaves the pool's record of writes alone, where taking `memory.buffer` would not. */
const readPair = ({ memory }, address) => new Uint32Array(memory.read(address, 8).buffer);

/** Evaluates code that gives a String. */
function evaluateText(ruby, code) {
  const [value, failed] = readPair(ruby, ruby.exports[EVAL](...passText(ruby, `${code}\0`)));
  if (failed) throw new Error('Ruby left the evaluation');
  return ruby.memory.readString(...readPair(ruby, ruby.exports[STRING](value)));
}

export function boot(ruby) {
  ruby.exports._initialize();
  const args = ['ruby\0', '-EUTF-8\0', '--disable-gems\0', '-e_=0\0'];
  const [list] = pass(ruby, new Uint32Array(args.flatMap((arg) => passText(ruby, arg))));
  ruby.exports[INIT](list, args.length);
  evaluateText(
    ruby,
    `$stdout.sync = true
     def run_tenant(hex)
       eval([hex].pack('H*').force_encoding('UTF-8'), TOPLEVEL_BINDING).inspect
     rescue Exception => error
       "#{error.class}: #{error.message}"
     end
     ''`,
  );
}

/** Gives what `inspect` says of the code's value, or the message of its exception. */
export const evaluate = (ruby, code) => evaluateText(ruby, `run_tenant('${Buffer.from(code).toString('hex')}')`);
