import { instantiate } from 'wasmport';
import { onTestFinished, vi } from 'vitest';
import { fixture } from './fixtures/index.mjs';

export const BACKENDS = ['native', 'js', 'interpreter'];

export const thrownBy = (call) => {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
};

export const sleep = (ms = 5) => new Promise((done) => setTimeout(done, ms));

export function captureWarnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn;
}

/** The toolbox fixture, with a host that records what happens to it. */
export async function toolbox(overrides = {}, options = {}) {
  const events = [];
  class File {
    constructor(name) {
      this.name = name;
    }
    read() {
      return `in ${this.name}`;
    }
    [Symbol.dispose]() {
      events.push(`closed ${this.name}`);
    }
  }
  const host = { File, log: (message) => events.push(message), ask: () => 1, ...overrides };
  const instance = await instantiate(await fixture('toolbox'), { 'test:toolbox/host': host }, options);
  return { instance, events, File, host, ...instance.exports };
}
