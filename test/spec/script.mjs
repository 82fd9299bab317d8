// Turns the text of a .wast script into commands.
import { wat as assemble } from '../support/assemble.mjs';
import { Skip } from './outcomes.mjs';
import { isId, readSexprs, stringBytes, stringText, withoutAnnotations } from './sexpr.mjs';
import { TEXT_PARSER } from './skips.mjs';
import { readValue } from './values.mjs';

export { isId, readSexprs, stringBytes, stringText, withoutAnnotations };

function readAction([op, ...rest]) {
  const instance = isId(rest[0]) ? rest.shift() : undefined;
  return { op, instance, name: stringText(rest[0]), args: rest.slice(1).map(readValue) };
}

/** A module (or component) form as {id, definition, quoted} with either `bytes` or `wat`. */
export function readModule(node, text) {
  const [keyword, ...items] = withoutAnnotations(node);
  const definition = items[0] === 'definition' && !!items.shift();
  const id = isId(items[0]) ? items.shift() : undefined;
  const joined = (gap) => Buffer.concat(items.slice(1).flatMap((t) => [stringBytes(t), Buffer.from(gap)]));
  if (items[0] === 'binary') return { id, definition, bytes: new Uint8Array(joined('')) };
  if (items[0] === 'quote') {
    const body = joined(' ').toString();
    return {
      id,
      definition,
      quoted: true,
      wat: /^\s*\((module|component)\b/.test(body) ? body : `(${keyword} ${body}\n)`,
    };
  }
  const wat = text.slice(node.start, node.end);
  return { id, definition, wat: definition ? wat.replace(/\bdefinition\b/, '') : wat };
}

const COMMAND = /^(module|component|register|invoke|get|assert_\w+|thread|wait)$/;

/** Turns one script into plain commands that hold binaries. */
export async function convertScript(text) {
  let nodes = withoutAnnotations(readSexprs(text));
  if (nodes.length && !COMMAND.test(nodes[0][0])) nodes = readSexprs((text = `(module ${text}\n)`));
  const commands = [];
  for (const node of nodes) {
    const [kind, subject, ...rest] = withoutAnnotations(node);
    const command = { kind, line: node.line };
    commands.push(command);
    if (kind.startsWith('assert_') && typeof rest[0] === 'string') command.message = stringText(rest[0]);
    const takeModule = async (form) => {
      const { wat, quoted, ...module } = readModule(form, text);
      Object.assign(command, module);
      if (kind === 'assert_malformed' && wat !== undefined) throw new Skip(TEXT_PARSER);
      command.bytes ??= await assemble(wat).catch(() => {
        throw new Skip('text not convertible');
      });
    };
    try {
      if (kind === 'module' && subject === 'instance') Object.assign(command, { id: rest[0], of: rest[1] ?? '' });
      else if (kind === 'module') await takeModule(node);
      else if (kind === 'register') Object.assign(command, { as: stringText(subject), id: rest[0] });
      else if (kind === 'invoke' || kind === 'get')
        Object.assign(command, { kind: 'action', action: readAction(node) });
      else if (!/^assert_(return|trap|exhaustion|exception|invalid|malformed|unlinkable|uninstantiable)$/.test(kind))
        throw new Skip(`${kind} command`);
      else if (subject[0] === 'module' && subject[1] === 'instance') command.of = subject.at(-1);
      else if (subject[0] === 'module') await takeModule(subject);
      else
        Object.assign(command, {
          action: readAction(subject),
          expected: kind === 'assert_return' ? rest.map(readValue) : [],
        });
    } catch (error) {
      if (!(error instanceof Skip)) throw error;
      command.skip = error.message;
    }
  }
  return commands;
}
