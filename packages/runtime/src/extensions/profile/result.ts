/** What a recording gives: fuel by function, and the call tree in the format of V8's profiles. */
import type { SourceLocation } from '../../errors.ts';
import { OTHER, type Paths, ROOT } from './paths.ts';

/** The fuel of one function. */
export interface ProfiledFunction {
  /** From the name section; else the name that it is exported by; else `wasm-function[N]`. */
  readonly name: string;
  /** What its own instructions used. */
  readonly self: number;
  /** What was used while it was on the stack. */
  readonly total: number;
}

/** A call path in a .cpuprofile file. Lines and columns count from 0, and are -1 where they are unknown. */
export interface CpuProfileNode {
  id: number;
  callFrame: { functionName: string; scriptId: string; url: string; lineNumber: number; columnNumber: number };
  hitCount: number;
  children: number[];
}

/** The contents of a .cpuprofile file, in which a microsecond stands for one unit of fuel. */
export interface CpuProfile {
  nodes: CpuProfileNode[];
  startTime: number;
  endTime: number;
  samples: number[];
  timeDeltas: number[];
}

/** Where the fuel of a recording went. */
export interface Profile {
  /** The functions that ran, the largest `self` first. */
  readonly functions: readonly ProfiledFunction[];
  /** All the fuel of the recording, which is the sum of every `self`. */
  readonly total: number;
  /** Whether calls were too deep or too varied for each to keep its path. Then some totals are too low; `self` is exact. */
  readonly truncated: boolean;
  /** Chrome, VS Code and speedscope open this as JSON. Each path stands once, so its order is not that of time. */
  toCpuProfile(): CpuProfile;
}

export interface FunctionLabel {
  readonly name: string;
  readonly moduleNumber: number;
  readonly file: string | undefined;
  readonly source: SourceLocation | undefined;
}

interface Node {
  /** Negative for the two paths that end in no function. */
  readonly func: number;
  readonly path: number;
  readonly self: number;
  total: number;
  readonly children: Node[];
}

/** The paths that used fuel since `before`, as a tree. */
function treeOf({ count, parents, funcs }: Paths, fuel: ArrayLike<number>, before: ArrayLike<number>): Node {
  const nodes = Array.from({ length: count }, (_, path): Node => {
    const self = fuel[path] - (before[path] ?? 0);
    return { func: funcs[path], path, self, total: self, children: [] };
  });
  for (let path = count - 1; path > ROOT; path--) {
    if (nodes[path].total === 0) continue;
    nodes[parents[path]].total += nodes[path].total;
    nodes[parents[path]].children.push(nodes[path]);
  }
  for (const { children } of nodes) children.reverse();
  return nodes[ROOT];
}

function sumByFunction(root: Node): Map<number, { self: number; total: number }> {
  const sums = new Map<number, { self: number; total: number }>();
  const onStack = new Set<number>();
  const visit = ({ func, self, total, children }: Node): void => {
    const isOutermost = func >= 0 && !onStack.has(func);
    if (func >= 0) {
      const sum = sums.get(func) ?? { self: 0, total: 0 };
      sums.set(func, { self: sum.self + self, total: sum.total + (isOutermost ? total : 0) });
    }
    if (isOutermost) onStack.add(func);
    children.forEach(visit);
    if (isOutermost) onStack.delete(func);
  };
  visit(root);
  return sums;
}

function callFrameOf({ path }: Node, label: FunctionLabel | undefined): CpuProfileNode['callFrame'] {
  const { name = path === OTHER ? '(other paths)' : '(root)', moduleNumber = 0, file, source } = label ?? {};
  return {
    functionName: name,
    scriptId: `${moduleNumber}`,
    url: source?.file ?? file ?? (label ? `wasm://wasm/${moduleNumber}` : ''),
    lineNumber: (source?.line ?? 0) - 1,
    columnNumber: (source?.column || 0) - 1,
  };
}

function cpuProfileOf(root: Node, labels: ReadonlyMap<number, FunctionLabel>): CpuProfile {
  const profile: CpuProfile = { nodes: [], startTime: 0, endTime: root.total, samples: [], timeDeltas: [] };
  // A sample lasts until the next, whose delta is therefore the fuel of the one before.
  let lasts = 0;
  const visit = (node: Node): number => {
    const id = profile.nodes.length + 1;
    const callFrame = callFrameOf(node, labels.get(node.func));
    const entry: CpuProfileNode = { id, callFrame, hitCount: node.self, children: [] };
    profile.nodes.push(entry);
    if (node.self > 0) {
      profile.samples.push(id);
      profile.timeDeltas.push(lasts);
      lasts = node.self;
    }
    entry.children = node.children.map(visit);
    return id;
  };
  visit(root);
  // Viewers guess how long the last sample lasts, so one more ends it.
  if (lasts > 0) {
    profile.samples.push(profile.samples.at(-1)!);
    profile.timeDeltas.push(lasts);
  }
  return profile;
}

/** `fuel` is that of each path now, and `before` when the recording started. */
export function resultOf(
  paths: Paths,
  fuel: ArrayLike<number>,
  before: ArrayLike<number>,
  labelOf: (func: number) => FunctionLabel,
): Profile {
  const root = treeOf(paths, fuel, before);
  const sums = sumByFunction(root);
  const labels = new Map(Array.from(sums.keys(), (func) => [func, labelOf(func)]));
  const functions = Array.from(sums, ([func, sum]) => ({ name: labels.get(func)!.name, ...sum }));
  return {
    functions: functions.sort((a, b) => b.self - a.self || b.total - a.total),
    total: root.total,
    truncated: paths.isTruncated,
    toCpuProfile: () => cpuProfileOf(root, labels),
  };
}
