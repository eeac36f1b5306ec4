import { Lexer, Source, TokenKind } from 'graphql';
import type { Span } from './parser.ts';

export interface Comment extends Span {
  /** With its `#`. */
  text: string;
  /** Whether something stands before it on its line. */
  isTrailing: boolean;
}

/** The comments of a text that parses. `base` is the offset at which the text starts. */
export function commentsIn(text: string, base = 0): Comment[] {
  const comments: Comment[] = [];
  if (!text.includes('#')) return comments;
  const lexer = new Lexer(new Source(text));
  while (lexer.token.kind !== TokenKind.EOF) {
    const before = lexer.token;
    lexer.advance();
    for (let token = before.next; token?.kind === TokenKind.COMMENT; token = token.next) {
      const { start, end } = token;
      const followsToken = token === before.next && before.kind !== TokenKind.SOF;
      const isTrailing = followsToken && !/[\n\r]/.test(text.slice(before.end, start));
      comments.push({ start: base + start, end: base + end, text: text.slice(start, end), isTrailing });
    }
    // Tokens form a linked list; cutting it lets those behind us be collected.
    Object.assign(lexer.token, { prev: null });
  }
  return comments;
}
