import type { Slot } from '../../plan/catalogue.ts';
import { type PageFact, pageFactOf } from '../../plan/outcomes.ts';
import type { Thing, Visit } from '../visit.ts';
import type { Entry, Page } from './page.ts';

/** Makes an object whose fields come from `given`, or are samples where that gives undefined. */
export type Enveloper = (type: string, given: (slot: Slot) => unknown) => Thing;

const pageCount = ({ total, size }: Page): number => (size ? Math.ceil(total / size) : Math.min(total, 1));
const pageNumber = ({ offset, size }: Page): number => (size ? Math.floor(offset / size) + 1 : 1);

const FACTS: Record<PageFact, (page: Page, slot: Slot) => unknown> = {
  hasNext: ({ slice }) => slice.hasNext,
  hasPrevious: ({ slice }) => slice.hasPrevious,
  startCursor: (page) => page.cursorOf(page.slice.entries[0]),
  endCursor: (page) => page.cursorOf(page.slice.entries.at(-1)),
  nextCursor: (page) => (page.slice.hasNext ? page.cursorOf(page.slice.entries.at(-1)) : null),
  previousCursor: (page) => (page.slice.hasPrevious ? page.cursorOf(page.slice.entries[0]) : null),
  pageCount,
  pageNumber,
  nextPage: (page) => (page.slice.hasNext ? pageNumber(page) + 1 : null),
  previousPage: (page) => (page.slice.hasPrevious ? pageNumber(page) - 1 : null),
  size: (page) => page.size ?? page.total,
  offset: ({ offset }) => offset,
  total: (page, { named }) => (named === 'Int' ? page.total : undefined),
  success: () => true,
  errors: (_, { depth }) => (depth > 0 ? [] : null),
};

/** A page as a field's type wants it: a plain list, or a connection or another wrapper. */
export function presentPage(visit: Visit, slot: Slot, page: Page, envelope: Enveloper): unknown {
  const { model } = visit;
  const item = model.itemOf(slot);
  const edge = (type: string, entry: Entry): Thing =>
    envelope(type, ({ name }) =>
      name === 'node' ? entry.thing() : name === 'cursor' ? page.cursorOf(entry) : undefined,
    );

  const given = (inner: Slot): unknown => {
    if (inner.depth > 0 && model.nodeOf(inner.named))
      return page.slice.entries.map((entry) => edge(inner.named, entry));
    if (inner.depth > 0 && item && model.canBe(inner.named, item))
      return page.slice.entries.map((entry) => entry.thing());
    const isPart =
      inner.depth === 0 && model.outline.kindOf(inner.named) === 'object' && !model.isEntity(inner.named);
    if (isPart && !/errors?$/i.test(inner.name)) return envelope(inner.named, given);
    const meaning = pageFactOf(inner);
    const fact = meaning && FACTS[meaning](page, inner);
    if (fact === null && inner.isRequired)
      return inner.named === 'Int' ? 0 : model.isComposite(inner.named) ? undefined : '';
    return fact;
  };
  return slot.depth > 0 ? page.slice.entries.map((entry) => entry.thing()) : envelope(slot.named, given);
}
