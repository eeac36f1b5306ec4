import type { Comment } from '../read/comments.ts';
import type { Span } from '../read/parser.ts';
import { indexAt } from '../read/positions.ts';

/** A text's comments, each handed out once. */
export class CommentStream {
  readonly #comments: readonly Comment[];
  readonly #taken = new Set<Comment>();

  constructor(comments: readonly Comment[]) {
    this.#comments = comments;
  }

  /** Taken or not. */
  within({ start, end }: Span): readonly Comment[] {
    const after = (offset: number): number =>
      indexAt(this.#comments, offset - 1, (comment) => comment.start) + 1;
    return this.#comments.slice(after(start), after(end));
  }

  take(span: Span): Comment[] {
    const comments = this.within(span).filter((comment) => !this.#taken.has(comment));
    for (const comment of comments) this.#taken.add(comment);
    return comments;
  }
}
