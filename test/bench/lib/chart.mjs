const WIDTH = 760;
const LEFT = 100;
const RIGHT = 50;
const TOP = 76;
const BAR = 11;
const GAP = 12;

/**
 * Grouped bars of ratios on a logarithmic axis that starts at 1, as SVG.
 * @param {{ name: string, colour: string }[]} series
 * @param {{ name: string, ratios: number[] }[]} groups a ratio for each series, or NaN where it failed
 */
export function ratioChart(title, series, groups, format) {
  const largest = Math.max(10, ...groups.flatMap((group) => group.ratios).filter(Number.isFinite));
  const x = (ratio) =>
    Math.round(LEFT + (Math.log(Math.max(ratio, 1.01)) / Math.log(largest)) * (WIDTH - LEFT - RIGHT));
  const groupHeight = series.length * BAR + GAP;
  const bottom = TOP + groups.length * groupHeight;
  const text = (left, baseline, content, attributes = '') =>
    `<text x="${left}" y="${baseline}" ${attributes}>${content}</text>`;
  const box = (left, top, width, height, fill) =>
    `<rect x="${left}" y="${top}" width="${width}" height="${height}" fill="${fill}"/>`;

  const legend = series.flatMap(({ name, colour }, i) => [
    box(LEFT + i * 160, 44, 11, 11, colour),
    text(LEFT + i * 160 + 16, 54, name),
  ]);
  const axis = [1, 2, 3, 5, 10, 20, 50, 100, 200, 500]
    .filter((tick) => tick <= largest)
    .flatMap((tick) => [
      box(x(tick), TOP - 8, 1, bottom - TOP + 4, '#e3e6ea'),
      text(x(tick), bottom + 12, `${tick}×`, 'text-anchor="middle"'),
    ]);
  const bars = groups.flatMap(({ name, ratios }, row) => {
    const top = TOP + row * groupHeight;
    const label = text(
      LEFT - 10,
      top + (series.length * BAR) / 2 + 4,
      name,
      `text-anchor="end"${row ? '' : ' font-weight="700"'}`,
    );
    return [
      label,
      ...ratios.flatMap((ratio, i) => {
        const y = top + i * BAR;
        if (!Number.isFinite(ratio))
          return text(LEFT + 5, y + 9, `${series[i].name} fails`, 'font-size="10" fill="#6a737d"');
        return [
          box(LEFT, y, x(ratio) - LEFT, BAR - 1, series[i].colour),
          text(x(ratio) + 4, y + 9, format(ratio), 'font-size="10"'),
        ];
      }),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 26}" font-family="system-ui, sans-serif" font-size="12" fill="#1f2328">`,
    `<title>${title}</title>`,
    box(0, 0, WIDTH, bottom + 26, '#fff'),
    text(LEFT, 26, title, 'font-size="15" font-weight="700"'),
    ...legend,
    ...axis,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
