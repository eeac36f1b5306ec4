import { and, type SQL } from 'drizzle-orm';
import { fail } from './errors.js';
import { beyond, reversed, type SortKey } from './sorting.js';
import type { Maybe } from './values.js';

export interface Window {
  first?: Maybe<number>;
  last?: Maybe<number>;
  after?: Maybe<string | number>;
  before?: Maybe<string | number>;
  limit?: Maybe<number>;
  offset?: Maybe<number>;
  /** From 1. */
  page?: Maybe<number>;
}

/** A row, with its values for the keys that it is sorted by. */
export interface Entry<Item> {
  row: Item;
  place: unknown[];
}

export interface Slice {
  bounds: SQL | undefined;
  keys: SortKey[];
  limit: number;
  offset: number;
}

/** The rows of one table that a list is made of. */
export interface Source<Item> {
  keys: SortKey[];
  select(slice: Slice): Promise<Entry<Item>[]>;
  placeOf(id: string): Promise<unknown[] | undefined>;
  count(): Promise<number>;
}

export interface Edge<Item> {
  node: Item;
  cursor: string;
}

interface Found<Item> {
  entries: Entry<Item>[];
  hasNext: boolean;
  hasPrevious: boolean;
}

/** The part of a list that some arguments ask for. Nothing is fetched or counted until a field needs it. */
export class Page<Item> {
  readonly #sources: Source<Item>[];
  readonly #window: Window;
  #found: Promise<Found<Item>> | undefined;
  #total: Promise<number> | undefined;

  constructor(sources: Source<Item>[], window: Window) {
    this.#sources = sources;
    this.#window = window;
    for (const part of ['first', 'last', 'limit', 'offset', 'page'] as const) {
      if ((window[part] ?? 0) < 0) fail('VALIDATION_FAILED', `A page's ${part} must be 0 or more.`);
    }
  }

  /** For an interface or a union. The pages must be in the order of their ids. */
  static merge<Pages extends Page<unknown>[]>(
    pages: [...Pages],
    window: Window = {},
  ): Page<ItemOf<Pages[number]>> {
    return new Page(pages.flatMap((page) => page.#sources) as Source<ItemOf<Pages[number]>>[], window);
  }

  /** Undefined for a page that holds all there is. */
  get size(): number | undefined {
    return this.#window.first ?? this.#window.last ?? this.#window.limit ?? undefined;
  }

  /** Cursors win over page numbers, which a schema with both tends to give a default. */
  get offset(): number {
    const { after, before, last, page, offset } = this.#window;
    const isByNumber = page && !after && !before && typeof last !== 'number';
    return (offset ?? 0) + (isByNumber ? (page - 1) * (this.size ?? 0) : 0);
  }

  get number(): number {
    return this.size ? Math.floor(this.offset / this.size) + 1 : 1;
  }

  async rows(): Promise<Item[]> {
    return (await this.#fetched()).entries.map(({ row }) => row);
  }

  async firstRow(): Promise<Item | null> {
    const [row] = await new Page(this.#sources, { ...this.#window, first: 1 }).rows();
    return row ?? null;
  }

  async edges(): Promise<Edge<Item>[]> {
    return (await this.#fetched()).entries.map(({ row, place }) => ({
      node: row,
      cursor: encodeCursor(place),
    }));
  }

  async startCursor(): Promise<string | null> {
    return (await this.edges()).at(0)?.cursor ?? null;
  }

  async endCursor(): Promise<string | null> {
    return (await this.edges()).at(-1)?.cursor ?? null;
  }

  async hasNext(): Promise<boolean> {
    return (await this.#fetched()).hasNext;
  }

  async hasPrevious(): Promise<boolean> {
    return (await this.#fetched()).hasPrevious;
  }

  total(): Promise<number> {
    this.#total ??= Promise.all(this.#sources.map((source) => source.count())).then((counts) =>
      counts.reduce((sum, count) => sum + count, 0),
    );
    return this.#total;
  }

  async pageCount(): Promise<number> {
    const total = await this.total();
    return this.size ? Math.ceil(total / this.size) : Math.min(total, 1);
  }

  #fetched(): Promise<Found<Item>> {
    this.#found ??= this.#fetch();
    return this.#found;
  }

  async #fetch(): Promise<Found<Item>> {
    const { first, last, after, before } = this.#window;
    const { size = Number.MAX_SAFE_INTEGER / 4, offset } = this;
    const isBackwards = typeof first !== 'number' && (typeof last === 'number' || Boolean(before && !after));
    const [start, end] = await Promise.all([this.#placeAt(after), this.#placeAt(before)]);
    const isMerged = this.#sources.length > 1;
    const limit = Math.floor(size) + 1;
    const lists = await Promise.all(
      this.#sources.map((source) =>
        source.select({
          bounds: and(start && beyond(source.keys, start), end && beyond(reversed(source.keys), end)),
          keys: isBackwards ? reversed(source.keys) : source.keys,
          ...(isMerged ? { offset: 0, limit: offset + limit } : { offset, limit }),
        }),
      ),
    );
    const sign = this.#sources[0]?.keys[0]?.descending === isBackwards ? 1 : -1;
    const found = isMerged
      ? lists
          .flat()
          .sort((a, b) => sign * compareIds(a, b))
          .slice(offset)
      : lists.flat();

    const entries = found.slice(0, size);
    const hasMore = found.length > size;
    if (isBackwards) return { entries: entries.reverse(), hasNext: Boolean(before), hasPrevious: hasMore };
    const kept = entries.slice(Math.max(0, entries.length - (last ?? entries.length)));
    return {
      entries: kept,
      hasNext: hasMore,
      hasPrevious: Boolean(after) || offset > 0 || kept.length < entries.length,
    };
  }

  /** A cursor holds a row's place in the order, so it stays good as rows come and go. A row's id will do as well. */
  async #placeAt(cursor: Window['after']): Promise<unknown[] | undefined> {
    if (!cursor) return undefined;
    const place = decodeCursor(String(cursor));
    if (place && place.length === this.#sources[0]?.keys.length) return place;
    const places = await Promise.all(this.#sources.map((source) => source.placeOf(String(cursor))));
    return (
      places.find(Boolean) ??
      fail('VALIDATION_FAILED', `${JSON.stringify(cursor)} is not a cursor from this list in this order.`)
    );
  }
}

type ItemOf<Of> = Of extends Page<infer Item> ? Item : never;

function compareIds({ place: [one] }: Entry<unknown>, { place: [other] }: Entry<unknown>): number {
  return (one as string) < (other as string) ? -1 : 1;
}

function encodeCursor(place: unknown[]): string {
  return Buffer.from(JSON.stringify(place)).toString('base64url');
}

function decodeCursor(cursor: string): unknown[] | undefined {
  try {
    const place: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    return Array.isArray(place) && place.every((value) => /^(?:string|number)$/.test(typeof value))
      ? place
      : undefined;
  } catch {
    return undefined;
  }
}
