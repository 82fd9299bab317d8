// Reads the public API from the declarations in dist. `npm run api` writes the reference and the report from it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript-api';
import { entries, root } from '../../scripts/paths.mjs';

const declarationFile = (entry) => entry.built.replace(/\.js$/, '.d.ts');
const program = ts.createProgram(entries.map(declarationFile), { module: ts.ModuleKind.NodeNext, types: ['node'] });
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isOurs = (node) => !node.getSourceFile().fileName.includes('/node_modules/');
const byName = (a, b) => a.name.localeCompare(b.name, 'en');

/** The top-level declarations of a symbol, if it is one of ours. */
const declarationsOf = (symbol) =>
  (symbol.declarations ?? []).filter(
    (node) => isOurs(node) && (ts.isVariableDeclaration(node) || (node.parent && ts.isSourceFile(node.parent))),
  );

function exportsOf(entry) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(declarationFile(entry)));
  return (module ? checker.getExportsOfModule(module) : [])
    .map((symbol) => ({ name: symbol.name, symbol: resolve(symbol) }))
    .sort(byName);
}

/** The first paragraph of a doc comment, on one line. */
function firstParagraph(comment) {
  const [paragraph] = ts.displayPartsToString(comment).split(/\n\s*\n|```/);
  return paragraph.replace(/\s+/g, ' ').trim();
}

/** A function's last overload is its general one, and the others refer to that, so it comes first. */
function summaryOf(symbol) {
  if (!(symbol.flags & ts.SymbolFlags.Function)) return firstParagraph(symbol.getDocumentationComment(checker));
  const overloads = checker.getTypeOfSymbol(symbol).getCallSignatures().toReversed();
  return overloads
    .map((overload) => firstParagraph(overload.getDocumentationComment(checker)))
    .join(' ')
    .trim();
}

function membersOf(symbol) {
  const isPublic = ({ name, declarations }) =>
    /^[a-z]/i.test(name) &&
    declarations?.some(
      (node) => !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier),
    );
  const own = (table, prefix) =>
    [...(table?.values() ?? [])]
      .filter((member) => isPublic(member) && !(member.flags & ts.SymbolFlags.TypeParameter))
      .map((member) => ({ name: prefix + member.name, symbol: member }));
  return [...own(symbol.exports, `${symbol.name}.`), ...own(symbol.members, `${symbol.name}#`)];
}

/** The public names, and members of public classes, that have no doc comment. */
export function undocumented() {
  return entries.flatMap((entry) =>
    exportsOf(entry)
      .flatMap((item) => [item, ...(item.symbol.flags & ts.SymbolFlags.Class ? membersOf(item.symbol) : [])])
      .filter(({ symbol }) => !summaryOf(symbol))
      .map(({ name }) => `${entry.specifier}: ${name}`),
  );
}

/** Every public declaration without its comments, and then the unexported ones that those refer to. */
export function report() {
  const print = (symbol) =>
    declarationsOf(symbol).map((node) => {
      const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
      return ts.isVariableDeclaration(node) ? `const ${text};` : text.replace(/^(export )?(declare )?/, '');
    });
  const seen = new Set();
  const lines = [];
  for (const entry of entries) {
    lines.push(`\n// ${entry.specifier}`);
    for (const { name, symbol } of exportsOf(entry)) {
      lines.push(...(seen.has(symbol) ? [`// ${name}, as above`] : print(symbol)));
      seen.add(symbol);
    }
  }

  const exported = new Set(seen);
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && declarationsOf(resolve(symbol)).length) seen.add(resolve(symbol));
    ts.forEachChild(node, visit);
  };
  for (const symbol of seen) declarationsOf(symbol).forEach(visit);
  const referred = [...seen].filter((symbol) => !exported.has(symbol)).sort(byName);
  lines.push('\n// Not exported, but part of the types above', ...referred.flatMap(print));
  return `// The public API, written by \`npm run api\`.\n${lines.join('\n')}\n`;
}

const INTRODUCTION = `# API reference

Every public name, by entry. \`npm run api\` writes this page from the doc comments, which your editor shows in full.
The exact signatures are in the [API report](../test/package/api-report.txt), and the other pages explain their use.
\`Class#name\` is a member of an instance.
`;

/** docs/api.md. */
export function reference() {
  const row = ({ name, symbol }) => {
    const call = symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Method) && symbol.declarations.at(-1);
    const parameters = call?.parameters?.map(
      (p) =>
        `${p.dotDotDotToken ? '...' : ''}${ts.isIdentifier(p.name) ? p.name.text : 'options'}${p.questionToken ? '?' : ''}`,
    );
    return `| \`${name}${parameters ? `(${parameters.join(', ')})` : ''}\` | ${summaryOf(symbol).replaceAll('|', '\\|')} |`;
  };
  const table = (heading, items) =>
    items.length ? `\n| ${heading} | |\n| --- | --- |\n${items.map(row).join('\n')}\n` : '';
  const sections = entries.map((entry) => {
    const items = exportsOf(entry);
    const isValue = ({ symbol }) => symbol.flags & ts.SymbolFlags.Value;
    const values = items
      .filter(isValue)
      .flatMap((item) => [item, ...(item.symbol.flags & ts.SymbolFlags.Class ? membersOf(item.symbol) : [])]);
    const body =
      table('value', values) +
      table(
        'type',
        items.filter((item) => !isValue(item)),
      );
    return `\n## \`${entry.specifier}\`\n${body || '\nImported for its effect; it exports nothing.\n'}`;
  });
  return INTRODUCTION + sections.join('');
}

export const files = { 'docs/api.md': reference, 'test/package/api-report.txt': report };

if (process.argv[2] === '--write') {
  for (const [path, content] of Object.entries(files)) writeFileSync(join(root, path), content());
}
