// Each code that an error can have is in docs/errors.md, and each code there is one that the source can give.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript-api';
import { expect, test } from 'vitest';
import { root } from '../support/index.ts';

const CLASS = /^(\w+\.)?(CompileError|LinkError|LimitError|UsageError|Trap)$|^format\.Error$/;
const CODE = /^[A-Z][a-z]\w*$/;

/** Those that are put together from parts, or are in a table. */
const COMPOSED = [
  'Exit',
  'InstanceLimit',
  ...['List', 'Pointer', 'String'].map((what) => `${what}OutOfBounds`),
  ...['Dropped', 'Transferred'].map((how) => `Resource${how}`),
];

const texts = readdirSync(join(root, 'packages'))
  .map((name) => join(root, 'packages', name, 'src'))
  .flatMap((src) => readdirSync(src, { recursive: true }).map((file) => join(src, file)))
  .filter((file) => file.endsWith('.ts') && !file.endsWith('.generated.ts'))
  .map((file) => readFileSync(file, 'utf8'));

const files = texts
  .filter((text) => /Error\b|\b[Tt]rap|\bcode\b/.test(text))
  .map((text) => ts.createSourceFile('source.ts', text, ts.ScriptTarget.Latest, true));

function findAll(node, accepts, found = []) {
  if (accepts(node)) found.push(node);
  node.forEachChild((child) => void findAll(child, accepts, found));
  return found;
}

const nodes = (accepts) => files.flatMap((file) => findAll(file, accepts));

/** The functions that take a code and make an error of it, with the place of that parameter. */
const helpers = new Map(
  nodes(
    (node) =>
      ts.isParameter(node) && node.name.getText() === 'code' && /^(string|TrapCode)$/.test(node.type?.getText()),
  ).map((node) => [(node.parent.name ?? node.parent.parent.name)?.getText(), node.parent.parameters.indexOf(node)]),
);

/** The part of a node that says which code an error gets. */
function codeIn(node) {
  if (ts.isNewExpression(node) && CLASS.test(node.expression.getText())) return node.arguments?.[0];
  if (ts.isCallExpression(node)) return node.arguments[helpers.get(node.expression.getText().split('.').at(-1))];
  if (ts.isTypeAliasDeclaration(node) && node.name.text === 'TrapCode') return node.type;
  if (ts.isVariableDeclaration(node) && /^(code|CODES)$/.test(node.name.getText())) return node.initializer;
  if (ts.isBinaryExpression(node) && node.left.getText() === 'code' && node.operatorToken.getText() === '=')
    return node.right;
}

const inSource = new Set(
  nodes(codeIn)
    .flatMap((node) => findAll(codeIn(node), ts.isStringLiteral))
    .map((literal) => literal.text)
    .filter((text) => CODE.test(text))
    .concat(COMPOSED),
);

const rows = readFileSync(join(root, 'docs/errors.md'), 'utf8').matchAll(/^\| (`.*?) \|/gm);
const inManual = new Set([...rows].flatMap(([, cell]) => cell.match(/\w+/g)));

test('every error code is in docs/errors.md', () => {
  expect([...inSource]).toEqual(expect.arrayContaining(['OutOfFuel', 'UnknownImport', 'MemoryLimit', 'Damaged']));
  expect([...inSource].filter((code) => !inManual.has(code))).toEqual([]);
});

test('docs/errors.md has no code that the source lacks', () => {
  const isWritten = (code) => inSource.has(code) || texts.some((text) => text.includes(`'${code}'`));
  expect([...inManual].filter((code) => !isWritten(code))).toEqual([]);
});
