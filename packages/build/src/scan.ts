/** Finds what concerns wasm in JavaScript or TypeScript, without parsing it. */

/** A string literal in the code, and the construct around it. */
export interface Mention {
  kind: 'default' | 'members' | 'dynamic' | 'source' | 'dynamic-source' | 'url';
  specifier: string;
  /** The whole construct, as far as the specifier's closing quote or the call's closing parenthesis. */
  start: number;
  end: number;
  /** The place of the closing quote. */
  quote: number;
}

export interface Scan {
  mentions: Mention[];
  isModule: boolean;
  /** It reads the global `WebAssembly`, and declares nothing of that name. */
  usesNamespace: boolean;
}

const STRING = String.raw`(?<text>"[^"\n]*"|'[^'\n]*'|\`[^\`$\n]*\`)`;
const NAME = String.raw`[\w$\u0080-\uffff]+`;
const pattern = (source: string): RegExp => new RegExp(`(?<![\\w$.])${source}`, 'dg');

/** Where two match at one place, the earlier one counts. */
const PATTERNS: [Mention['kind'], RegExp][] = [
  ['source', pattern(String.raw`import\s+source\s+${NAME}\s+from\s*${STRING}`)],
  ['default', pattern(String.raw`import\s*(?:\s${NAME}\s+from\s*)?${STRING}`)],
  [
    'members',
    pattern(
      String.raw`(?:import(?:\s+${NAME}\s*,)?|export)\s*(?:\{[^{}]*\}|\*(?:\s*as\s+${NAME}\s)?)\s*from\s*${STRING}`,
    ),
  ],
  ['dynamic', pattern(String.raw`(?:import|require)\s*\(\s*${STRING}`)],
  ['dynamic-source', pattern(String.raw`import\s*\.\s*source\s*\(\s*${STRING}\s*,?\s*\)`)],
  ['url', pattern(String.raw`new\s+URL\s*\(\s*${STRING}\s*,\s*import\.meta\.url\s*,?\s*\)`)],
];

const MODULE_SYNTAX = /(?<![\w$.])(?:import\s*[{*"'.]|import\s+[\w$]|export\s*[{*]|export\s+[a-z])/;
const USES = /(?<![\w$.])WebAssembly\s*\./;
const DECLARES =
  /\b(?:var|let|const|function|class|import|as|namespace)\s+WebAssembly\b|[{,]\s*WebAssembly\s*[,}]|[^.\w$]WebAssembly\s*=[^=]/;

/** `bare` is the code, perhaps with its comments and the insides of its literals blanked. */
function match(code: string, bare: string): Scan {
  const mentions = new Map<number, Mention>();
  for (const [kind, expression] of PATTERNS) {
    for (const found of bare.matchAll(expression)) {
      const [open, close] = found.indices!.groups!.text!;
      const { index: start } = found;
      const specifier = code.slice(open + 1, close - 1);
      if (!mentions.has(start))
        mentions.set(start, { kind, specifier, start, end: start + found[0].length, quote: close - 1 });
    }
  }
  return {
    mentions: [...mentions.values()].sort((a, b) => a.start - b.start),
    isModule: MODULE_SYNTAX.test(bare),
    usesNamespace: USES.test(bare) && !DECLARES.test(bare),
  };
}

export async function scan(code: string): Promise<Scan> {
  const rough = match(code, code);
  // Plain imports are left as they are, so a false one does no harm, and tokenising takes time.
  if (!USES.test(code) && !rough.mentions.some(({ kind }) => /source|url/.test(kind))) return rough;
  return match(code, await blank(code));
}

/** The code with its comments and the insides of its literals blanked, and all else in its place. */
export async function blank(code: string): Promise<string> {
  const { stripLiteral } = await import('strip-literal');
  try {
    return stripLiteral(code);
  } catch {
    // The tokeniser overflows on a string of many megabytes. The patterns seldom match inside a literal anyway.
    return code;
  }
}
