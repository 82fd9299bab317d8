import fs from 'node:fs';
import { isatty } from 'node:tty';
import { errnoOf } from '../errno.ts';
import { block } from '../parts/clock.ts';
import type { InputSource } from '../parts/input.ts';
import type { ByteSink } from '../parts/sinks.ts';

const readSize = 65536;

function hostInput(): InputSource {
  const buffer = new Uint8Array(readSize);
  return {
    isTTY: isatty(0),
    read(): Uint8Array | null {
      // Making Node's stream, without starting it, makes the descriptor non-blocking until the process ends. That lets
      // a guest poll its input, and a deadline end its wait.
      void process.stdin;
      try {
        const count = fs.readSync(0, buffer);
        return count > 0 ? buffer.slice(0, count) : null;
      } catch (error) {
        if ((error as { code?: string }).code === 'EOF') return null;
        if (errnoOf(error) === 'EAGAIN') return new Uint8Array();
        throw error;
      }
    },
  };
}

function hostOutput(fd: number): ByteSink {
  return {
    isTTY: isatty(fd),
    write(bytes: Uint8Array): void {
      for (let at = 0; at < bytes.length;) {
        try {
          at += fs.writeSync(fd, bytes, at);
        } catch (error) {
          if (errnoOf(error) !== 'EAGAIN') throw error;
          block(1);
        }
      }
    },
  };
}

/**
 * The standard streams of this process, to spread into the options of `run` or `Wasi`. Unlike `process.stdin`, the
 * input can be read as it arrives by a guest that cannot pause.
 */
export function hostStdio(): { stdin: InputSource; stdout: ByteSink; stderr: ByteSink } {
  return { stdin: hostInput(), stdout: hostOutput(1), stderr: hostOutput(2) };
}
