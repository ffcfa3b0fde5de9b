/** A mistake in a typed value. `start` and `end` are the offsets of the faulty text. */
export class LiteralError extends Error {
  override name = 'LiteralError';

  constructor(
    message: string,
    readonly start: number,
    readonly end: number,
  ) {
    super(message);
  }
}

const BLANK = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;
const NUMBER = /[+-]?(?:Infinity|0[xob][\da-f_]+n?|\d[\d_]*n|(?:\d[\d_]*\.?\d*|\.\d+)(?:e[+-]?\d+)?)/iy;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{(10[\da-fA-F]{4}|[\da-fA-F]{1,5})\}|(\r\n|[^xu]))/y;
const PLAIN_TEXT = /[^\\"'`$\n]+|[^\\]/y;
const TOKEN = /[\p{ID_Continue}$]+|[^]/uy;
const ESCAPED = new Map(
  Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0', '\n': '', '\r\n': '' }),
);

/** Reads the tokens of a typed value. Each method first skips white space and comments. */
export class Scanner {
  position = 0;

  constructor(readonly text: string) {}

  /** The next character, or an empty string at the end. */
  peek(): string {
    while (this.read(BLANK));
    return this.text.charAt(this.position);
  }

  take(token: string): boolean {
    this.peek();
    const found = this.text.startsWith(token, this.position);
    if (found) this.position += token.length;
    return found;
  }

  expect(token: string, wanted = `"${token}"`): void {
    if (!this.take(token)) this.unexpected(wanted);
  }

  match(stickyPattern: RegExp): RegExpExecArray | null {
    this.peek();
    return this.read(stickyPattern);
  }

  name(): string | undefined {
    return this.match(NAME)?.[0];
  }

  number(): number | bigint | undefined {
    const match = this.match(NUMBER);
    if (!match) return undefined;
    const digits = match[0].replace(/^[+-]|_/g, '');
    const isBig = digits.endsWith('n');
    const size = Number(isBig ? digits.slice(0, -1) : digits);
    if (Number.isNaN(size)) this.fail(`${match[0]} is not a number.`, match.index);
    const value = isBig ? BigInt(digits.slice(0, -1)) : size;
    return match[0].startsWith('-') ? -value : value;
  }

  string(): string | undefined {
    const quote = this.match(/["'`]/y);
    if (!quote) return undefined;
    let value = '';
    for (;;) {
      const start = this.position;
      const piece = this.read(PLAIN_TEXT)?.[0];
      if (piece === quote[0]) return value;
      if (start === this.text.length || (piece === '\n' && quote[0] !== '`')) {
        this.fail(`This text has no closing ${quote[0]}.`, quote.index, start);
      }
      if (piece === '$' && quote[0] === '`' && this.text[this.position] === '{') {
        this.fail('Typed values are not run as code, so ${…} cannot be filled in.', start, start + 2);
      }
      value += piece ?? this.escape();
    }
  }

  unexpected(wanted: string): never {
    this.peek();
    const start = this.position;
    const found = this.read(TOKEN)?.[0];
    this.fail(`Expected ${wanted}, but ${found ? `found ${found.slice(0, 40)}` : 'the text ends'}.`, start);
  }

  fail(message: string, start: number, end = this.position): never {
    throw new LiteralError(message, start, end);
  }

  private escape(): string {
    const match = this.read(ESCAPE);
    if (!match) this.fail('This escape is incomplete.', this.position, Math.min(this.position + 2, this.text.length));
    const [, byte, unit, point, letter] = match;
    return letter ? (ESCAPED.get(letter) ?? letter) : String.fromCodePoint(parseInt(byte ?? unit ?? point, 16));
  }

  private read(stickyPattern: RegExp): RegExpExecArray | null {
    stickyPattern.lastIndex = this.position;
    const match = stickyPattern.exec(this.text);
    if (match) this.position = stickyPattern.lastIndex;
    return match;
  }
}
