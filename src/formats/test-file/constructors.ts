import { isNode, type GraphNode, type Value } from '../../model/graph/graph';
import { childrenOf, valueAt } from '../../model/graph/path';
import { isPairList, recipeFor, type Recipe } from '../../model/graph/platform-classes';
import { contentAt } from '../../model/graph/versions';
import type { Meaning } from '../../model/value-classes/meaning';
import { enclose, quote } from './syntax';

/** An expression, and the lines that it needs at the top of the file. */
export interface Code {
  expression: string;
  needs: string[];
}

const DAYJS = "import dayjs from 'dayjs';";
const DECIMALS: Record<string, string> = { Decimal: 'decimal.js', Big: 'big.js', BigNumber: 'bignumber.js' };

const dayjsPlugin = (name: string): string => `import ${name} from 'dayjs/plugin/${name}.js';\ndayjs.extend(${name});`;

/** Makes a date, duration or decimal with its own library. */
export function codeForMeaning(meaning: Meaning): Code {
  const { name, text } = meaning;
  if (name in DECIMALS)
    return { expression: `new ${name}(${quote(text)})`, needs: [`import ${name} from '${DECIMALS[name]}';`] };
  return /^(dayjs|moment)/.test(name) ? codeForMomentLike(meaning) : codeForLuxon(meaning);
}

function offsetIn(text: string): string | undefined {
  return /[+-]\d\d:\d\d$/.exec(text)?.[0];
}

/** dayjs has moment's methods, in plugins. */
function codeForMomentLike({ name, text, settings: { utc, zone, locale } = {} }: Meaning): Code {
  const offset = offsetIn(text);
  const clock = zone ? `.tz(${quote(zone)})` : offset ? `.utcOffset(${quote(offset)})` : utc ? '.utc()' : '';
  const made = `${name}(${text.startsWith('Invalid') ? 'NaN' : quote(text)})`;
  const expression = made + clock + (locale ? `.locale(${quote(locale)})` : '');
  if (name.startsWith('moment')) {
    return { expression, needs: ["import moment from 'moment';", ...(zone ? ["import 'moment-timezone';"] : [])] };
  }
  const plugins = [clock && 'utc', zone && 'timezone', name === 'dayjs.duration' && 'duration'];
  return { expression, needs: [DAYJS, ...plugins.flatMap((plugin) => (plugin ? dayjsPlugin(plugin) : []))] };
}

function codeForLuxon({ name, text, settings: { utc, zone: named, locale } = {} }: Meaning): Code {
  const zone = utc ? 'utc' : named;
  const needs = [`import { ${name} } from 'luxon';`];
  const [, reason] = text.split(`Invalid ${name}: `);
  if (reason !== undefined) return { expression: `${name}.invalid(${quote(reason)})`, needs };
  const options = [
    // The recording does not name the page's own zone. Its offset keeps the wall clock wherever the test runs.
    zone ? `zone: ${quote(zone)}` : offsetIn(text) && 'setZone: true',
    locale && `locale: ${quote(locale)}`,
  ].flatMap((option) => option || []);
  return {
    expression: `${name}.fromISO(${quote(text)}${options.length > 0 ? `, ${enclose('{', options, '}')}` : ''})`,
    needs,
  };
}

/** Test runners in Node have no geometry classes, so those stay plain data. So does an object with a masked field. */
function recipeOf(node: GraphNode, at: number): Recipe<Value> | undefined {
  if (node.kind !== 'object' || !node.label || /^DOM(?!Exception)/.test(node.label)) return undefined;
  const { keys, values } = contentAt(node, at);
  const recipe = recipeFor(node.label, new Map<Value, Value>(keys.map((key, position) => [key, values[position]])));
  return recipe?.fields.length === keys.length && !values.some(isNode) ? recipe : undefined;
}

/** Whether the node is one of the browser's data objects, and a test can make it. */
export function hasConstructor(node: GraphNode, at: number): boolean {
  return isPairList(node) || recipeOf(node, at) !== undefined;
}

export function codeForPlatform(node: GraphNode, at: number, write: (value: Value) => string): string {
  const recipe = recipeOf(node, at);
  if (recipe)
    return `${recipe.isConstructor ? 'new ' : ''}${recipe.callee}(${recipe.args.flat().map(write).join(', ')})`;
  const member = (value: Value): string =>
    isNode(value) && value.kind === 'object' ? `new File([], ${write(valueAt(value, ['name'], at))})` : write(value);
  const { keys, values } = contentAt(node, at);
  const pairs = values.flatMap((held, position) => {
    const items: Value[] =
      isNode(held) && held.kind === 'array' ? childrenOf(held, at).map(({ value }): Value => value) : [held];
    return items.map((item) => enclose('[', [write(keys[position]), member(item)], ']'));
  });
  const list = enclose('[', pairs, ']');
  if (node.label !== 'FormData') return `new ${node.label}(${list})`;
  return `${list}.reduce((form, pair) => (form.append(...pair), form), new FormData())`;
}

/** A plain object that stands in for a rectangle needs the edges that a real one works out. */
export function edgesOf(node: GraphNode, at: number): string[] {
  const [x, y, width, height] = contentAt(node, at).values.map((value) => (typeof value === 'number' ? value : NaN));
  if (!/^DOMRect(ReadOnly)?$/.test(node.label) || Number.isNaN(x + y + width + height)) return [];
  const [across, down] = [
    [x, x + width],
    [y, y + height],
  ];
  const edges = {
    top: Math.min(...down),
    right: Math.max(...across),
    bottom: Math.max(...down),
    left: Math.min(...across),
  };
  return Object.entries(edges).map(([name, edge]) => `${name}: ${edge}`);
}
