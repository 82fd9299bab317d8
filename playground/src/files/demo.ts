import {
  type MemoryDirectory,
  memoryDirectory,
  run,
} from 'wasmport/wasi';
import wc from './wc.wat';

export async function count(
  args: string[],
  files: Record<string, string>,
  print: (line: string) => void,
): Promise<MemoryDirectory> {
  const home = memoryDirectory(files);
  const { exitCode } = await run(wc, {
    args,
    preopens: { '/': home },
    stdout: print,
    stderr: print,
  });
  print(`exit code ${exitCode}`);
  return home;
}
