// C (clang, no libc). Blowfish: table look-ups and 32-bit arithmetic.
export async function setup() {
  const { bcrypt } = await import('hash-wasm');
  return () => bcrypt({ password: 'correct horse battery staple', salt: 'a salt of 16 b..', costFactor: 8 });
}
