// Adds up outcomes by file, by feature and by kind of check.
import { allowedSkips } from './skips.mjs';

// By file name; the first match wins. `base` files also use newer features here and there.
const GROUPS = Object.entries({
  'relaxed-simd': /relaxed/,
  simd: /^simd_/,
  memory64: /^(?![if]64).*64/,
  'multi-memory': /^(?!i32|f32|utf8).*\d$|^memory-multi|^memory_size_import|^memory_grow$/,
  gc: /^(array|struct|i31|extern|br_on_cast|ref_(cast|eq|test|null)|binary-gc|type-)/,
  exceptions: /^(tag|throw|try_table)/,
  'tail-call': /^return_call/,
  'typed-funcref': /^(br_on_n|call_ref|ref_as_non_null|local_init|ref$|table-sub|unreached-valid)/,
  'bulk+reftypes': /^(bulk|memory_(copy|fill|init)|table|ref_|elem)/,
  'base-numeric': /^([if](32|64)|conversions|const|float_|int_)/,
  'base-linking': /^(imports|exports|linking|instance|start|names)/,
  'base-binary': /^(binary|custom|utf8)/,
  base: /./,
});

export function groupOf(file) {
  const parts = file.split('/');
  if (parts.length > 1) return `${parts.slice(0, Math.min(2, parts.length - 1)).join('/')}/`;
  return GROUPS.find(([, pattern]) => pattern.test(file.replace(/\.wast$/, '')))[0];
}

/** The threads proposal's scripts predate multiple memories and tables, which Wasm 3.0 allows. */
const isOutdated = (file, { message }) => /\bthreads\//.test(file) && /^multiple (memories|tables)/.test(message);

const row = (table, key) => (table[key] ??= { pass: 0, fail: 0, skip: 0, nan: 0, files: 0, clean: 0 });

export class Score {
  groups = {};
  kinds = {};
  totals = {};
  files = {};
  skips = {};

  /**
   * Counts one script: each assertion, module and bare action is one check.
   * @param {{ name: string, path: string }} file `name` is relative to the suite
   * @param {string[]} excused more reasons for which this script's checks may be skipped
   * @returns {string[]} a line for each failure
   */
  add({ name, path }, commands, outcomes, excused = []) {
    const extra = name.includes('/');
    const rows = [row(this.files, name), row(this.groups, groupOf(name)), row(this.totals, extra ? 'EXTRAS' : 'TOTAL')];
    const failures = [];
    const skipped = {};
    commands.forEach((command, i) => {
      if (command.kind === 'register') return;
      let [status, reason] = isOutdated(path, command) ? ['skip', 'outdated by Wasm 3.0'] : outcomes[i];
      if (status === 'skip' && !excused.includes(reason)) {
        skipped[reason] = (skipped[reason] ?? 0) + 1;
        if (skipped[reason] > allowedSkips(path, reason)) [status, reason] = ['fail', `unlisted skip: ${reason}`];
      }
      for (const r of extra ? rows : [...rows, row(this.kinds, command.kind)]) {
        r[status]++;
        if (status === 'nan') r.fail++;
      }
      if (status === 'skip') this.skips[reason] = (this.skips[reason] ?? 0) + 1;
      else if (status !== 'pass')
        failures.push(`${name}:${command.line}: ${command.kind}: ${status === 'nan' ? 'NaN bits: ' : ''}${reason}`);
    });
    for (const r of rows) {
      r.files++;
      if (!rows[0].fail) r.clean++;
    }
    return failures;
  }

  /** The number of checks whose status is `pass`, `fail`, `nan` or `skip`. */
  count(status) {
    return Object.values(this.totals).reduce((sum, r) => sum + r[status], 0);
  }

  print() {
    const line = (name, ...cells) => console.log(name.padEnd(32) + cells.map((c) => String(c).padStart(10)).join(''));
    const print = (table, keep = () => true) =>
      Object.keys(table)
        .filter(keep)
        .sort()
        .forEach((name) => {
          const r = table[name],
            run = r.pass + r.fail;
          line(
            name,
            r.pass,
            r.fail,
            r.skip,
            run ? `${(Math.floor((1e4 * r.pass) / run) / 100).toFixed(2)}%` : '-',
            r.nan,
            r.files ? `${r.clean}/${r.files}` : '',
          );
        });
    line('', 'pass', 'fail', 'skip', 'rate', 'NaN-only', 'files ok');
    print(this.kinds);
    console.log();
    print(this.groups, (name) => !name.endsWith('/'));
    print(this.totals, (name) => name === 'TOTAL');
    print(this.groups, (name) => name.endsWith('/'));
    print(this.totals, (name) => name === 'EXTRAS');
    for (const [reason, count] of Object.entries(this.skips)) console.log(`skipped ${count}: ${reason}`);
  }
}
