import { Buffer } from 'node:buffer';
import type * as z from 'zod';
import { invalidField } from './errors.ts';
import { LIMITS, limitExceeded } from './limits.ts';

export const DEFAULT_PAGE_SIZE = 20;

export interface PageArguments {
  first?: number | null;
  after?: string | null;
}

/** `after` is the sort key of the last item seen, so a page holds still while items come and go. */
export interface PageRequest<Key> {
  size: number;
  after: Key | null;
}

export interface Connection<Node> {
  nodes: Node[];
  edges: { node: Node; cursor: string }[];
  pageInfo: {
    hasNextPage: boolean;
    hasPreviousPage: boolean;
    startCursor: string | null;
    endCursor: string | null;
  };
  /** A function, so that rows are counted only when the field is selected. */
  totalCount(): number | Promise<number>;
}

export function readPage<Key>({ first, after }: PageArguments, key: z.ZodType<Key>): PageRequest<Key> {
  const size = first ?? DEFAULT_PAGE_SIZE;
  if (size < 0) throw invalidField('first', 'must not be negative');
  if (size > LIMITS.pageSize) {
    throw limitExceeded('pageSize', `A page holds at most ${LIMITS.pageSize} items, but first is ${size}.`);
  }
  if (!after) return { size, after: null };
  try {
    return { size, after: key.parse(JSON.parse(Buffer.from(after, 'base64url').toString())) };
  } catch {
    throw invalidField('after', 'is not a cursor from this list');
  }
}

/** `rows` holds one row more than the page when there is a next page. */
export function toConnection<Node, Key>(
  page: PageRequest<Key>,
  rows: Node[],
  keyOf: (node: Node) => Key,
  totalCount: Connection<Node>['totalCount'],
): Connection<Node> {
  const nodes = rows.slice(0, page.size);
  const edges = nodes.map((node) => ({
    node,
    cursor: Buffer.from(JSON.stringify(keyOf(node))).toString('base64url'),
  }));
  const pageInfo = {
    hasNextPage: rows.length > page.size,
    hasPreviousPage: page.after !== null,
    startCursor: edges[0]?.cursor ?? null,
    endCursor: edges.at(-1)?.cursor ?? null,
  };
  return { nodes, edges, pageInfo, totalCount };
}

/** For lists that are numbered from 1 without gaps and read newest first: a page needs no range query. */
export async function countdownPage<Node extends { number: number }>(
  page: PageRequest<number>,
  newest: number,
  load: (number: number) => Promise<Node | undefined>,
): Promise<Connection<Node>> {
  const from = Math.min(newest, (page.after ?? Number.POSITIVE_INFINITY) - 1);
  const numbers = Array.from({ length: Math.min(page.size + 1, from) }, (_, index) => from - index);
  const rows = (await Promise.all(numbers.map(load))).filter((row) => row !== undefined);
  return toConnection<Node, number>(
    page,
    rows,
    ({ number }) => number,
    () => newest,
  );
}
