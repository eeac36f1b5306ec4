import { Lexer, Token, TokenKind } from 'graphql';

/** A block string with one line of plain text between its quotes' lines, at the start of a line or of the text. */
const ONE_LINE_BLOCK = /([ \n]*)"""\n *([^\s"\\][^\n\r"\\]*)\n *"""/y;

/**
 * Half of a well-described schema is such strings, and graphql-js reads them a character at a time.
 * Tokens' lines and columns are wrong after one, so this is only for a parser that goes by offsets.
 */
export class SchemaLexer extends Lexer {
  override lookahead(): Token {
    const { token } = this;
    ONE_LINE_BLOCK.lastIndex = token.end;
    const { body } = this.source;
    const match = !token.next && (token.end === 0 || body[token.end] === '\n') && ONE_LINE_BLOCK.exec(body);
    if (match) {
      const start = token.end + (match[1]?.length ?? 0);
      Object.assign(token, {
        next: new Token(TokenKind.BLOCK_STRING, start, ONE_LINE_BLOCK.lastIndex, 0, 0, match[2]),
      });
    }
    return super.lookahead();
  }
}
