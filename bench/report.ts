export interface Row {
  measure: string;
  measured: string;
  ratio: number;
  /** What the ratio is taken against. */
  against: string;
  atMost?: number;
  atLeast?: number;
}

export const ms = (value: number) => `${Number(value.toPrecision(value < 100 ? 2 : 3))} ms`;
export const megabytes = (bytes: number) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

export function printHeading(title: string) {
  console.log(`\n## ${title}\n\n| Measure | Measured | Ratio | Target |\n| --- | --- | --- | --- |`);
}

/** A figure in a unit that speaks for itself, such as a wait, with the most that is good enough in the same unit. */
export function printFigure(measure: string, value: number, unit: string, atMost?: number, remark = '') {
  const target = atMost === undefined ? '' : `at most ${atMost} ${unit}${value <= atMost ? '' : ', **missed**'}`;
  console.log(`| ${measure} | ${Math.round(value)} ${unit}${remark} | | ${target} |`);
}

/** One row of a Markdown table, printed as soon as it is known, since a run is long. */
export function printRow({ measure, measured, ratio, against, atMost, atLeast }: Row) {
  const isMet = ratio <= (atMost ?? Infinity) && ratio >= (atLeast ?? -Infinity);
  const bound = atMost !== undefined ? `at most ${atMost}` : atLeast !== undefined ? `at least ${atLeast}` : '';
  const shown = ratio.toFixed(ratio < 10 ? 2 : 0);
  console.log(`| ${measure} | ${measured} | ${shown} × ${against} | ${bound}${isMet ? '' : ', **missed**'} |`);
}
