import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

/** Runs scripts one after another in a child process, and starts another when that crashes or hangs. */
export class ScriptWorker {
  #command;
  #timeoutMs;
  #child;
  #lines;

  /** @param {{ backend: string, modes: string[] }} subject as `loadNamespace` takes it */
  constructor(subject, nodeFlags, timeoutMs) {
    const child = fileURLToPath(new URL('child.mjs', import.meta.url));
    this.#command = ['--max-old-space-size=3072', ...nodeFlags, child, JSON.stringify(subject)];
    this.#timeoutMs = timeoutMs;
  }

  /** Gives `[status, reason]` for each command. After a crash or a timeout the rest of the script fails. */
  async run(converted, commands) {
    if (!this.#child) await this.#start();
    let death = 'crash';
    const timer = setTimeout(() => {
      death = 'timeout';
      this.#child.kill('SIGKILL');
    }, this.#timeoutMs);
    this.#child.stdin.write(`${converted}\n`);
    const outcomes = [];
    const alive = await this.#readUntilReady(outcomes);
    clearTimeout(timer);
    if (!alive || death === 'timeout') this.stop();
    return commands.map((command, i) => outcomes[i] ?? (command.skip ? ['skip', command.skip] : ['fail', death]));
  }

  stop() {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }

  async #start() {
    this.#child = spawn(process.execPath, this.#command, { stdio: ['pipe', 'inherit', 'inherit', 'pipe'] });
    this.#lines = createInterface({ input: this.#child.stdio[3] })[Symbol.asyncIterator]();
    if (!(await this.#readUntilReady([]))) throw new Error('the backend could not be loaded');
  }

  /** Gives false if the child died first. */
  async #readUntilReady(outcomes) {
    for (;;) {
      const { done, value } = await this.#lines.next();
      if (done) return false;
      const outcome = JSON.parse(value);
      if (outcome[0] === 'ready') return true;
      outcomes.push(outcome);
    }
  }
}
