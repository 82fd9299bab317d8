/** What webpack's options and module graph say of the output, and how files get into it. */
import { createHash } from 'node:crypto';
import { dirname, posix } from 'node:path';
import { displayPath } from '@wasmport/build/diagnostics';
import type { OutputFile, Target } from '@wasmport/build/plan/target';
import { splitQuery } from '@wasmport/build/request';
import { literal } from '@wasmport/build/virtual/printer';
import { findServiceWorkers, IN_SERVICE_WORKER } from '../graph/service-workers.ts';
import type { Compilation, Compiler, LoaderContext, Module, Rule, Setting } from './types.ts';

export function isServer({ options: { externalsPresets } }: Compiler): boolean {
  return Boolean(externalsPresets.node) && !externalsPresets.web;
}

/** webpack can await in any format, but a library that is no ES module would then export a promise. */
export function isSync({ options: { output, entry } }: Compiler): boolean {
  const libraries = [output.library, ...Object.values(entry).map((each) => each.library)];
  return output.environment?.asyncFunction === false || libraries.some((each) => each && !each.type.endsWith('module'));
}

/** How the target differs. `require` would give a promise of a module that awaits. */
export const LIMITS: Record<Setting, Partial<Target>> = {
  imported: {},
  required: { sync: true },
  'service worker': IN_SERVICE_WORKER,
};

/** By the imports that lead to the module, back to an entry or an `import()`. */
export async function settingOf({ moduleGraph }: Compilation, start: Module): Promise<Setting> {
  const reached = new Map([[start.identifier(), start]]);
  const entries = new Set<string>();
  let isRequired = false;
  for (const module of reached.values()) {
    for (const { originModule, dependency } of moduleGraph.getIncomingConnections(module)) {
      const type = dependency?.type ?? '';
      const isRequire = /^(cjs|amd).* require/.test(type);
      isRequired ||= isRequire;
      if (!originModule || type.includes('Worker')) entries.add(splitQuery(module.resource ?? '')[0]);
      else if (isRequire || /^(harmony|esm) /.test(type)) reached.set(originModule.identifier(), originModule);
    }
  }
  const { files } = await findServiceWorkers([...entries], async () => undefined);
  return files.size > 0 ? 'service worker' : isRequired ? 'required' : 'imported';
}

/** Whether one of the user's rules makes an asset of the file, when it is imported without a query. */
export function isAssetBy(rules: readonly (Rule | undefined)[], file: string): boolean {
  return rules.some((rule) => {
    if (!rule || rule.resourceQuery || rule.dependency || rule.issuer) return false;
    const names = (condition: unknown): boolean =>
      [condition]
        .flat()
        .some((each) =>
          each instanceof RegExp ? file.search(each) >= 0 : typeof each === 'string' && file.startsWith(each),
        );
    if ((rule.test && !names(rule.test)) || (rule.include && !names(rule.include)) || names(rule.exclude)) return false;
    return (
      (Boolean(rule.test) && Boolean(rule.type?.startsWith('asset'))) ||
      isAssetBy([...(rule.oneOf ?? []), ...(rule.rules ?? [])], file)
    );
  });
}

/** Emits a file under the name that an asset would have, and gives the expression that webpack has for an asset's URL. */
export function emit(context: LoaderContext, compiler: Compiler, { name, bytes, origin }: OutputFile): string {
  const hash = createHash('sha256').update(bytes).digest('hex').slice(0, 20);
  const sourceFilename = origin && displayPath(origin, compiler.context);
  const data = { filename: posix.join(sourceFilename ? dirname(sourceFilename) : '', name), contentHash: hash };
  const { assetModuleFilename } = compiler.options.output;
  const template = typeof assetModuleFilename === 'string' ? assetModuleFilename : assetModuleFilename(data);
  const hashed = template.replace(/\[\w*hash(?::(\d+))?\]/g, (_, length = hash.length) =>
    hash.slice(0, Number(length)),
  );
  let path = context._compilation.getPath(hashed, data);
  // A file has several forms, as before and after a rewrite, which a template without a hash would give one name.
  if (hashed === template) path = path.replace(/(\.\w+)?$/, `.${hash.slice(0, 8)}$&`);
  // A server takes a file's type from its extension, and a browser runs a module only if the type is right.
  const isScript = name.endsWith('.js');
  if (isScript && !/\.m?js$/.test(path)) path += '.js';
  const info = { immutable: true, sourceFilename, ...(isScript && { javascriptModule: true, minimized: true }) };
  context.emitFile(path, Buffer.from(bytes), undefined, info);
  return `new URL(__webpack_public_path__ + ${literal(path.replace(/[%#]/g, encodeURIComponent))}, __webpack_base_uri__)`;
}
