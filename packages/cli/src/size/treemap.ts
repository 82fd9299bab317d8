/** A file's sizes as one HTML page. It has no script, and loads nothing. */
import { printable } from '@wasmport/runtime/errors';
import { type Breakdown, largestFirst, OTHER, type Sized, sumByName } from './breakdown.ts';

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface Group extends Sized {
  members: Sized[];
}

/** The layout is made for this shape, and stretches with the page. */
const PAGE: Box = { x: 0, y: 0, width: 1200, height: 640 };
const TITLE_HEIGHT = 18;
/** Smaller tiles cannot be seen, and are joined into one. */
const LEAST_AREA = 60;

const STYLE = `
body { font: 14px/1.4 system-ui, sans-serif; margin: 24px; color: #1c1c1c; background: #fff }
h1 { font-size: 20px; margin: 0 }
h2 { font-size: 15px; margin: 16px 0 6px }
.bar { display: flex; height: 28px; gap: 1px }
.bar div { line-height: 28px; min-width: 1px; text-indent: 4px }
.map { position: relative; aspect-ratio: ${PAGE.width} / ${PAGE.height} }
.map div { position: absolute; box-sizing: border-box; border: 1px solid #fff; text-indent: 3px; font-size: 11px }
.bar div, .map div { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; background: hsl(var(--hue) 55% 84%) }
.map .group { background: hsl(var(--hue) 45% 32%); color: #fff; font-weight: 600; font-size: 12px }
.map div:not(.group) { white-space: normal; overflow-wrap: anywhere; text-indent: 0; padding: 0 3px }
.map div:not(.group):hover { background: hsl(var(--hue) 65% 72%) }`;

const escape = (text: string): string => printable(text).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
const sum = (items: readonly Sized[]): number => items.reduce((total, { size }) => total + size, 0);
const bytes = (size: number): string => `${size.toLocaleString('en')} bytes`;

/** Squarified (Bruls, Huizing and van Wijk): each row takes items, largest first, while that makes them more square. */
export function layOut(items: readonly Sized[], { x, y, width, height }: Box): Box[] {
  const scale = (width * height) / sum(items);
  const areas = items.map(({ size }) => size * scale);
  const boxes: Box[] = [];
  for (let first = 0; first < areas.length;) {
    const side = Math.min(width, height);
    const worstRatio = (total: number, smallest: number): number =>
      Math.max((side * side * areas[first]) / total ** 2, total ** 2 / (side * side * smallest));
    let [end, total] = [first + 1, areas[first]];
    while (end < areas.length && worstRatio(total + areas[end], areas[end]) <= worstRatio(total, areas[end - 1])) {
      total += areas[end++];
    }
    const thickness = total / side;
    const isColumn = width >= height;
    for (let along = 0; first < end; along += areas[first++] / thickness) {
      const length = areas[first] / thickness;
      boxes.push(
        isColumn
          ? { x, y: y + along, width: thickness, height: length }
          : { x: x + along, y, width: length, height: thickness },
      );
    }
    if (isColumn) [x, width] = [x + thickness, width - thickness];
    else [y, height] = [y + thickness, height - thickness];
  }
  return boxes;
}

/** The items that can be seen in the box, and the rest as one. */
function visible<Item extends Sized>(items: Item[], box: Box): (Item | Sized)[] {
  const least = (sum(items) * LEAST_AREA) / (box.width * box.height);
  const small = items.filter(({ size }) => size < least);
  const joined = small.length > 1 ? [{ name: `${small.length} more`, size: sum(small) }] : small;
  return largestFirst([...items.filter(({ size }) => size >= least), ...joined]).filter(({ size }) => size > 0);
}

/** Functions by crate, or else by source file, and the data beside them. */
function groupsOf(modules: readonly Breakdown[]): Group[] {
  const isRust = modules.some(({ crates }) => crates.length > 1);
  const groups = new Map<string, Sized[]>();
  const add = (group: string, member: Sized): void => {
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group)!.push(member);
  };
  for (const { functions, sections } of modules) {
    for (const { index, name = `#${index}`, size, crate, source } of functions) {
      add((isRust ? (crate ?? source) : source) ?? OTHER, { name, size });
    }
    for (const section of sections) if (section.name === 'data' && !section.custom) add('(data)', section);
  }
  return Array.from(groups, ([name, members]) => ({ name, size: sum(members), members }));
}

function tile({ name, size }: Sized, box: Box, hue: number, isGroup = false): string {
  const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(3)}%`;
  const place = `left:${percent(box.x, PAGE.width)};top:${percent(box.y, PAGE.height)}`;
  const extent = `width:${percent(box.width, PAGE.width)};height:${percent(box.height, PAGE.height)}`;
  const label = box.width > 36 && box.height > 15 ? escape(isGroup ? `${name} · ${bytes(size)}` : name) : '';
  return `<div${isGroup ? ' class="group"' : ''} style="${place};${extent};--hue:${hue}" title="${escape(name)}: ${bytes(size)}">${label}</div>`;
}

/** The golden angle keeps neighbours apart. */
const hueOf = (index: number): number => Math.round(210 + index * 137.5) % 360;

export function printTreemap(name: string, size: number, modules: readonly Breakdown[]): string {
  const groups = visible(groupsOf(modules), PAGE);
  const tiles = layOut(groups, PAGE).flatMap((box, index) => {
    const [group, hue] = [groups[index], hueOf(index)];
    if (!('members' in group) || box.height < 2 * TITLE_HEIGHT) return tile(group, box, hue);
    const inner = { ...box, y: box.y + TITLE_HEIGHT, height: box.height - TITLE_HEIGHT };
    const members = visible(group.members, inner);
    return [tile(group, box, hue, true), ...layOut(members, inner).map((place, at) => tile(members[at], place, hue))];
  });
  const sections = sumByName(modules.flatMap((module) => module.sections)).map(
    (section, index) =>
      `<div style="flex:${section.size};--hue:${hueOf(index)}" title="${escape(section.name)}: ${bytes(section.size)}">${escape(section.name)}</div>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="generator" content="wasmport">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escape(name)}</title>
<style>${STYLE}
</style>
<h1>${escape(name)}: ${bytes(size)}</h1>
<h2>Sections</h2>
<div class="bar">${sections.join('\n')}</div>
<h2>Code and data</h2>
<div class="map">${tiles.join('\n')}</div>
</html>
`;
}
