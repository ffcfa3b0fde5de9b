import type { SyntaxNode, Tree } from '@lezer/common';
import { classHighlighter, highlightTree } from '@lezer/highlight';
import { parser } from '@lezer/javascript';

export interface CodeToken {
  text: string;
  /** Such as `tok-keyword`; empty for plain text. */
  style: string;
}

/** Larger files are bundles, and parsing one would stall the panel. */
const MAX_PARSED_LENGTH = 400_000;
/** A minified line is shown only around the column that matters. */
const MAX_LINE_LENGTH = 240;

const FUNCTIONS = /^(?:FunctionDeclaration|FunctionExpression|ArrowFunction|MethodDeclaration)$/;
const NAMES =
  /^(?:VariableDefinition|PropertyDefinition|PrivatePropertyDefinition|String|MemberExpression|VariableName)$/;

/** The text of a JavaScript, TypeScript or Vue file, read by line. */
export class SourceFile {
  private readonly starts = [0];
  private parsed: Tree | undefined;

  constructor(
    private readonly path: string,
    private readonly text: string,
  ) {
    for (const { index, 0: ending } of text.matchAll(/\r\n?|\n/g)) this.starts.push(index + ending.length);
  }

  get lineCount(): number {
    return this.starts.length;
  }

  /** A line in coloured pieces. */
  tokens(line: number, column = 1): CodeToken[] {
    if (line > this.lineCount) return [];
    const start = this.starts[line - 1];
    const end = start + this.text.slice(start, this.starts[line]).trimEnd().length;
    const from = end - start > MAX_LINE_LENGTH ? Math.min(end, start + Math.max(0, column - 41)) : start;
    const to = Math.min(end, from + MAX_LINE_LENGTH);
    const tokens: CodeToken[] = from > start ? [{ text: '…', style: '' }] : [];
    let reached = from;
    const add = (until: number, style: string): void => {
      if (until > reached) tokens.push({ text: this.text.slice(reached, until), style });
      reached = until;
    };
    const colour = (tokenStart: number, tokenEnd: number, style: string): void => {
      add(tokenStart, '');
      add(tokenEnd, style);
    };
    if (this.tree && to > from) highlightTree(this.tree, classHighlighter, colour, from, to);
    add(to, '');
    return to < end ? [...tokens, { text: '…', style: '' }] : tokens;
  }

  /**
   * The name of the function around a place: empty at the top level and in an anonymous function, and `undefined` where
   * the file does not tell. A source map does not carry this, and a minifier has renamed the function in the stack.
   */
  functionAt(line: number, column: number): string | undefined {
    if (!this.tree || line > this.lineCount) return undefined;
    const start = this.starts[line - 1];
    // A map of whole lines points at the indentation.
    const indent = Math.max(0, this.text.slice(start, this.starts[line]).search(/\S/));
    const offset = start + Math.max(column - 1, indent);
    for (let node: SyntaxNode | null = this.tree.resolveInner(offset, 1); node; node = node.parent) {
      const isMethod = node.name === 'Property' && node.getChild('ParamList');
      if (isMethod || FUNCTIONS.test(node.name)) return this.nameOf(node);
    }
    return '';
  }

  private nameOf(node: SyntaxNode): string {
    const { prevSibling } = node;
    let name = node.name === 'ArrowFunction' ? null : firstName(node);
    if (!name && node.parent?.name === 'Property') name = firstName(node.parent);
    else if (!name && prevSibling?.name === 'Equals') {
      name = prevSibling.prevSibling;
      if (name?.name === 'TypeAnnotation') name = name.prevSibling;
    }
    if (!name || !NAMES.test(name.name)) return '';
    return this.text.slice(name.from, name.to).replace(/^['"]|['"]$/g, '');
  }

  private get tree(): Tree | undefined {
    if (this.text.length > MAX_PARSED_LENGTH) return undefined;
    // Vue CLI 4's source maps give a component's script alone, under the name of the `.vue` file.
    const hasMarkup = (): boolean =>
      /\.(?:vue|html?)$/.test(this.path) && /<(?:script|template|!doctype)/i.test(this.text);
    const code = (): string => (hasMarkup() ? scriptsOnly(this.text) : this.text);
    // Without JSX, `<T>value` is a cast.
    return (this.parsed ??= parser.configure({ dialect: /x$/.test(this.path) ? 'ts jsx' : 'ts' }).parse(code()));
  }
}

/** The name that a function or a property declares, before its parameters or its value. */
function firstName(node: SyntaxNode): SyntaxNode | null {
  for (let child = node.firstChild; child && child.name !== 'ParamList'; child = child.nextSibling) {
    if (NAMES.test(child.name)) return child;
  }
  return null;
}

/** Blanks the markup of a file, so that its scripts keep their offsets. */
function scriptsOnly(text: string): string {
  let code = '';
  for (const { index, 0: tag } of text.matchAll(/<script(?:"[^"]{0,200}"|[^"<>]){0,200}>/g)) {
    if (index < code.length) continue;
    const start = index + tag.length;
    const end = text.indexOf('</script', start);
    code = code.padEnd(start) + text.slice(start, end < 0 ? undefined : end);
  }
  return code.padEnd(text.length);
}
