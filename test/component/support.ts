import { Engine, instantiate } from 'wasmport';
import { Component } from 'wasmport/component';
import { onTestFinished, vi } from 'vitest';
import { printBindings } from '../../packages/component/src/generate/bindings.ts';
import { fixture } from './fixtures/index.mjs';

export { BACKENDS, thrownBy } from '../support/index.ts';

export const sleep = (ms = 5) => new Promise((done) => setTimeout(done, ms));

export function captureWarnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn;
}

const IMAGE = Symbol.for('wasmport.image');

/** A component as the plugin would give it: with the functions that are generated for its exports. */
export async function withBindings(bytes) {
  const { version, kind, plan, modules } = (await Component.compile(new Engine(), bytes))[IMAGE];
  return { [IMAGE]: { version, kind, plan, modules, bindings: new Function(`return ${printBindings(plan)}`)() } };
}

/** The three ways in which calls cross into a component, which must treat values and resources alike. */
export const CROSSINGS = {
  codecs: (bytes, imports, options) => instantiate(bytes, imports, options),
  'generated bindings': async (bytes, imports, options) => instantiate(await withBindings(bytes), imports, options),
  'pausable calls': (bytes, imports, options) => instantiate(bytes, imports, { ...options, suspend: true }),
};

/** The toolbox fixture, with a host that records what happens to it. */
export async function toolbox(overrides = {}, options = {}, start = instantiate) {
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
  const instance = await start(await fixture('toolbox'), { 'test:toolbox/host': host }, options);
  return { instance, events, File, host, ...instance.exports };
}
