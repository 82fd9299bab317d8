// Runs one .wast script of components on one backend.
import { readFileSync } from 'node:fs';
import { inspect, isDeepStrictEqual } from 'node:util';
import { CompileError, Engine, LinkError, Module, Store } from 'wasmport';
import { Component, ComponentError } from 'wasmport/component';
import { Mismatch, Skip } from '../../spec/outcomes.mjs';
import { isId, readModule, readSexprs, stringText, withoutAnnotations } from '../../spec/script.mjs';
import { assemble } from './assemble.mjs';
import { hostImports } from './host.mjs';
import { failUnlistedSkips, HOST_LACKS_FEATURE, TEXT_PARSER } from './skips.mjs';
import { isTrap } from './traps.mjs';
import { valueOf } from './values.mjs';

const NOT_ASSEMBLED = 'the assembler refused the text';

const assembled = new Map();

class Script {
  stores = [];
  definitions = new Map();
  instances = new Map();

  constructor(text, engine, imports) {
    Object.assign(this, { text, engine, imports });
  }

  async compile(node) {
    const { bytes, wat } = readModule(node, this.text);
    if (wat !== undefined && !assembled.has(wat)) assembled.set(wat, assemble(wat));
    const binary = await (bytes ?? assembled.get(wat).catch(() => Promise.reject(new Skip(NOT_ASSEMBLED))));
    try {
      return await (node[0] === 'module' ? Module : Component).compile(this.engine, binary);
    } catch (error) {
      throw error.code === 'BackendUnavailable' ? new Skip(HOST_LACKS_FEATURE) : error;
    }
  }

  async instantiate(component, id) {
    this.instances.delete(undefined);
    if (component instanceof Skip) throw component;
    const store = new Store(this.engine, this.engine.config.fuel ? { fuel: 1e12 } : {});
    this.stores.push(store);
    const instance = await component.instantiate(store, this.imports);
    this.instances.set(undefined, instance).set(id, instance);
    if (id) this.imports[id.slice(1)] = instance.exports;
  }

  async component(node) {
    if (node[1] === 'instance') return this.instantiate(this.definitions.get(node[3]), node[2]);
    const { id, definition } = readModule(node, this.text);
    const component = await this.compile(node).catch((error) =>
      error instanceof Skip ? error : Promise.reject(error),
    );
    if (definition) this.definitions.set(id, component).set(undefined, component);
    else if (node[0] === 'component') await this.instantiate(component, id);
    if (component instanceof Skip) throw component;
  }

  /** Gives the result, with a top-level `result` spelled out, and its type. */
  async invoke([, ...items]) {
    const instance = this.instances.get(isId(items[0]) ? items.shift() : undefined);
    if (!instance) throw this.skipped ?? new Mismatch('there is no instance');
    const name = stringText(items.shift());
    const { type } = instance.getExport(name);
    const args = items.map((item, i) => valueOf(item, type.params[i].type));
    try {
      const func = this.engine.config.suspend ? instance.getAsyncFunc(name) : instance.getFunc(name);
      const value = await func(...args);
      return [type.result?.kind === 'result' ? { tag: 'ok', val: value } : value, type.result];
    } catch (error) {
      if (error instanceof ComponentError) return [{ tag: 'err', val: error.payload }, type.result];
      throw error;
    }
  }

  async expectError(action, expected, accepts) {
    try {
      await action;
    } catch (error) {
      if (error instanceof Skip) throw error;
      if (accepts(error)) return error.message;
      throw new Mismatch(`expected "${expected}", got ${error?.name} ${error?.code ?? ''}: ${error?.message}`, {
        cause: error,
      });
    }
    throw new Mismatch(`expected "${expected}", but it succeeded`);
  }

  async run(node) {
    const [kind, subject, ...rest] = node;
    const message = typeof rest[0] === 'string' && rest[0][0] === '"' ? stringText(rest[0]) : '';
    const perform = () => (subject[0] === 'invoke' ? this.invoke(subject) : this.component(subject));
    switch (kind) {
      case 'component':
      case 'module':
        this.skipped = undefined;
        return this.component(node).catch((error) =>
          Promise.reject(error instanceof Skip ? (this.skipped = error) : error),
        );
      case 'invoke':
        return void (await this.invoke(node));
      case 'assert_return': {
        const [actual, type] = await this.invoke(subject);
        const expected = rest[0] && valueOf(rest[0], type);
        if (!isDeepStrictEqual(actual, expected))
          throw new Mismatch(`expected ${inspect(expected)}, got ${inspect(actual)}`);
        return;
      }
      case 'assert_trap':
      case 'assert_uninstantiable':
        return this.expectError(perform(), message, (error) => isTrap(error, message));
      case 'assert_unlinkable':
        return this.expectError(perform(), message, (error) => error instanceof LinkError);
      case 'assert_malformed':
      case 'assert_invalid':
        return this.expectError(this.compile(subject), message, (error) => error instanceof CompileError).catch(
          (error) => {
            throw error.message === NOT_ASSEMBLED && kind === 'assert_malformed' ? new Skip(TEXT_PARSER) : error;
          },
        );
      default:
        throw new Skip(`${kind} command`);
    }
  }
}

/** Gives each command's `{ line, status, detail }`, where the status is pass, fail or skip. */
export async function runScript(path, engineOptions) {
  const text = readFileSync(path, 'utf8');
  const engine = new Engine(engineOptions);
  const script = new Script(text, engine, await hostImports(engine));
  const outcomes = [];
  for (const node of withoutAnnotations(readSexprs(text))) {
    let timer;
    const late = new Promise((_, reject) => (timer = setTimeout(reject, 30_000, new Mismatch('it did not finish'))));
    try {
      outcomes.push({ line: node.line, status: 'pass', detail: await Promise.race([script.run(node), late]) });
    } catch (error) {
      const detail = error instanceof Skip || error instanceof Mismatch ? error.message : (error?.stack ?? error);
      outcomes.push({ line: node.line, status: error instanceof Skip ? 'skip' : 'fail', detail });
    }
    clearTimeout(timer);
  }
  // A script may leave a task that yields for ever, which only the end of its store stops.
  for (const store of script.stores) store.dispose();
  return failUnlistedSkips(outcomes, path, engineOptions.backend);
}
