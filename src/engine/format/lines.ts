import type { ASTNode } from 'graphql';
import { type Comment, commentsIn } from '../read/comments.ts';
import type { Span } from '../read/parser.ts';
import { CommentStream } from './comment-stream.ts';

export const INDENT = '  ';

export interface Block<Item> {
  items: readonly Item[];
  /** From the token that opens the block to the one that closes it. */
  span: Span;
  indent: string;
  /** The item's text from its first character on. Its later lines carry their own indentation. */
  print(item: Item): string;
  /** A blank line between all items, and not only where the text has one. */
  isSpaced?: boolean;
}

/** Sets items one to a line, with each comment where it was among them. */
export class Lines {
  readonly text: string;
  readonly comments: CommentStream;

  constructor(text: string) {
    this.text = text;
    this.comments = new CommentStream(commentsIn(text));
  }

  /** Each line starts with its line break, so the result follows the opening token directly. */
  block<Item extends ASTNode | Span>({ items, span, indent, print, isSpaced }: Block<Item>): string {
    let output = '';
    let position = span.start;
    let isFirst = true;
    let owesBlankLine = false;
    const write = (line: string, at: Span): void => {
      const isApart = owesBlankLine || /\n[ \t,]*\n/.test(this.text.slice(position, at.start));
      output += `${isApart && !isFirst ? '\n' : ''}\n${indent}${line}`;
      position = Math.max(position, at.end);
      isFirst = false;
      owesBlankLine = false;
    };
    const writeComments = (end: number): void => {
      const comments = this.comments.take({ start: position, end });
      const trailing = comments[0]?.isTrailing && comments.shift();
      if (trailing) {
        output += ` ${textOf(trailing)}`;
        position = trailing.end;
      }
      for (const comment of comments) write(textOf(comment), comment);
    };

    for (const item of items) {
      const at = item as Span;
      writeComments(at.start);
      const text = print(item);
      // Comments in places that the layout has no line for go above their item.
      for (const comment of this.comments.take(at))
        write(textOf(comment), { start: at.start, end: at.start });
      write(text, at);
      owesBlankLine = isSpaced === true && item !== items.at(-1);
    }
    writeComments(span.end);
    return output;
  }
}

export function textOf({ text }: Comment): string {
  return text.trimEnd();
}
