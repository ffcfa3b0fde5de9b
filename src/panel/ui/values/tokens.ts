export interface Token {
  text: string;
  kind?: 'string' | 'number' | 'nothing';
}

/** A string may have been cut before its closing quote. A word or number before a colon is a key. */
const TOKEN =
  /("(?:[^"\\]|\\.)*"?)|(?<![\w$])(?:(-?(?:\d[\d.]*(?:e[+-]?\d+)?n?|Infinity)|NaN|true|false)|(null|undefined))(?![\w$:])/g;

/** Splits a printed value for colouring. The tokens add up to the text. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let end = 0;
  for (const match of text.matchAll(TOKEN)) {
    if (match.index > end) tokens.push({ text: text.slice(end, match.index) });
    tokens.push({ text: match[0], kind: match[1] ? 'string' : match[2] ? 'number' : 'nothing' });
    end = match.index + match[0].length;
  }
  if (end < text.length) tokens.push({ text: text.slice(end) });
  return tokens;
}
