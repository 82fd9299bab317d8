/** As much of reading a tsconfig.json as the choice of a declaration's file name needs. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { guessText } from '@wasmport/wat/decode-text';
import { ancestors, isFile } from '../paths.ts';

interface RawConfig {
  extends?: string | string[];
  compilerOptions?: Record<string, unknown>;
  include?: string[];
  files?: string[];
  references?: { path: string }[];
}

/** A tsconfig with what it extends merged in. */
export interface Project {
  path: string;
  options: Record<string, unknown>;
  /** The absolute folders and files that `include` and `files` start from; undefined if neither is given. */
  roots?: string[];
  references: string[];
}

export function contains(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return path.split(sep)[0] !== '..' && !isAbsolute(path);
}

/** JSON with comments and trailing commas. */
function parseJsonc(text: string): unknown {
  const without = (pattern: RegExp, json: string): string =>
    json.replace(new RegExp(`("(?:[^"\\\\]|\\\\.)*")|${pattern.source}`, 'g'), '$1');
  return JSON.parse(without(/,(?=\s*[\]}])/, without(/\/\/.*|\/\*[^]*?\*\//, text)));
}

function findBase(specifier: string, from: string): string | undefined {
  for (const candidate of [specifier, `${specifier}.json`, `${specifier}/tsconfig.json`]) {
    try {
      const path = createRequire(from).resolve(candidate);
      if (path.endsWith('.json')) return path;
    } catch {
      // Try the next spelling.
    }
  }
  return undefined;
}

/** A tsconfig that cannot be read counts as empty: tsc reports it better than we could. */
function readProject(path: string, seen = new Set<string>()): Project {
  const project: Project = { path, options: {}, references: [] };
  if (seen.has(path)) return project;
  try {
    const raw = parseJsonc(guessText(readFileSync(path))) as RawConfig;
    for (const specifier of [raw.extends ?? []].flat()) {
      const basePath = findBase(specifier, path);
      const base = basePath && readProject(basePath, new Set([...seen, path]));
      if (base) Object.assign(project, { options: { ...project.options, ...base.options }, roots: base.roots });
    }
    Object.assign(project.options, raw.compilerOptions);
    if (raw.include || raw.files) {
      const patterns = [...(raw.include ?? []), ...(raw.files ?? [])];
      project.roots = patterns.map((pattern) => resolve(dirname(path), pattern.replace(/[^/]*[*?].*/, '')));
    }
    project.references = (raw.references ?? []).map((reference) => {
      const target = resolve(dirname(path), reference.path);
      return target.endsWith('.json') ? target : join(target, 'tsconfig.json');
    });
  } catch {
    // What was read so far stands.
  }
  return project;
}

function nearestConfig(start: string): string | undefined {
  return ancestors(start)
    .flatMap((folder) => [join(folder, 'tsconfig.json'), join(folder, 'jsconfig.json')])
    .find(isFile);
}

/** The project that checks the code near `file`. A file outside the root belongs to the root's, which imports it. */
export function findProject(file: string, root: string): Project | undefined {
  const path = nearestConfig(contains(root, file) ? dirname(file) : root) ?? nearestConfig(dirname(file));
  if (!path) return undefined;
  const top = readProject(path);
  const candidates = [top, ...top.references.map((reference) => readProject(reference))];
  const roots = (project: Project): string[] => project.roots ?? [dirname(project.path)];
  return (
    candidates.find((project) => roots(project).some((folder) => contains(folder, file))) ??
    candidates.find((project) => roots(project).length > 0) ??
    top
  );
}

/** Whether the project resolves as Node does, and so finds only `x.d.wasm.ts`. */
export function resolvesLikeNode({ options }: Project): boolean {
  const setting = options.moduleResolution ?? options.module;
  return typeof setting === 'string' && /^node(next|1[6-9]|[2-9]\d)$/i.test(setting);
}
