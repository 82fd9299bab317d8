import { clang } from 'wasmport/compilers';

export default { compilers: { '**/*.c': clang() } };
