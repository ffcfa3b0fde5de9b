export interface Line {
  name: string;
  /** In ms, one for each size. A line ends where a value is missing. */
  values: (number | undefined)[];
  isOurs?: boolean;
}

const [WIDTH, HEIGHT] = [760, 420];
const PLOT = { left: 70, right: 560, top: 44, bottom: 370 };
const OUR_COLOURS = ['#0b7a53', '#1fa971', '#0a6e8a'];
const PEER_COLOURS = ['#b3541e', '#c2881b', '#8a4fbf', '#c4447e', '#667085'];
const LABEL_HEIGHT = 15;

/** Maps a logarithmic range onto a range of pixels. */
function scale(least: number, most: number, from: number, to: number) {
  return (value: number) => Math.round(from + ((to - from) * Math.log(value / least)) / Math.log(most / least));
}

const text = (x: number, y: number, words: string, attributes = '') =>
  `<text x="${x}" y="${y}" ${attributes}>${words}</text>`;

/** An SVG with both axes logarithmic, and each line's name at its end. */
export function drawChart(title: string, sizes: number[], lines: Line[]) {
  const powers = lines.flatMap(({ values }) => values.filter((value) => value !== undefined).map(Math.log10));
  const [low, high] = [Math.floor(Math.min(...powers)), Math.ceil(Math.max(...powers))];
  const x = scale(sizes[0], sizes.at(-1)!, PLOT.left, PLOT.right);
  const y = scale(10 ** low, 10 ** high, PLOT.bottom, PLOT.top);
  const parts = [text(PLOT.left, 24, title, 'font-weight="600" font-size="14"')];

  for (let power = low; power <= high; power++) {
    const top = y(10 ** power);
    parts.push(`<path d="M${PLOT.left} ${top}H${PLOT.right}" stroke="#d9dde3"/>`);
    parts.push(text(PLOT.left - 8, top + 4, `${(10 ** power).toLocaleString('en')} ms`, 'text-anchor="end"'));
  }
  for (const size of sizes)
    parts.push(text(x(size), PLOT.bottom + 18, size.toLocaleString('en'), 'text-anchor="middle"'));
  parts.push(text((PLOT.left + PLOT.right) / 2, PLOT.bottom + 38, 'Rows in the store', 'text-anchor="middle"'));

  const colours = { ours: [...OUR_COLOURS], peers: [...PEER_COLOURS] };
  const drawn = lines.map(({ name, values, isOurs }) => ({
    name,
    isOurs,
    colour: colours[isOurs ? 'ours' : 'peers'].shift(),
    points: values.flatMap((value, step) => (value === undefined ? [] : [[x(sizes[step]), y(value)]])),
  }));
  let labelTop = 0;
  for (const { name, isOurs, colour, points } of drawn.sort((a, b) => a.points.at(-1)![1] - b.points.at(-1)![1])) {
    const width = isOurs ? 2.5 : 1.5;
    parts.push(`<polyline points="${points.join(' ')}" fill="none" stroke="${colour}" stroke-width="${width}"/>`);
    for (const [left, top] of points) parts.push(`<circle cx="${left}" cy="${top}" r="2.5" fill="${colour}"/>`);
    labelTop = Math.max(labelTop + LABEL_HEIGHT, points.at(-1)![1] + 4);
    parts.push(text(PLOT.right + 12, labelTop, name, `fill="${colour}"`));
  }
  const root = `xmlns="http://www.w3.org/2000/svg" viewBox="-10 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}"`;
  const style = 'font-family="system-ui, sans-serif" font-size="12" fill="#1f2328"';
  return `<svg ${root} ${style}>\n<rect width="100%" height="100%" fill="#fff"/>\n${parts.join('\n')}\n</svg>\n`;
}
