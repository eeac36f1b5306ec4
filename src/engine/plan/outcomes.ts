import type { Slot } from './catalogue.ts';
import { flat } from './names.ts';

// What the fields of pages and payloads mean, by their names.

const PAGE_FACTS = {
  hasNext: /^has(?:next|more)/,
  hasPrevious: /^hasprev/,
  startCursor: /^(?:startcursor|before)$/,
  endCursor: /^(?:endcursor|cursor|after|lastcursor)$/,
  nextCursor: /^next(?:page)?(?:token|cursor)$/,
  previousCursor: /^prev(?:ious)?(?:token|cursor)$/,
  pageCount: /^(?:totalpages|pages|pagecount|lastpage|numpages)$/,
  pageNumber: /^(?:currentpage|page|pagenumber)$/,
  nextPage: /^next(?:page)?$/,
  previousPage: /^prev(?:ious)?(?:page)?$/,
  size: /^(?:pagesize|perpage|limit|size|itemsperpage)$/,
  offset: /^(?:offset|skip)$/,
  total: /^total|count$/,
  success: /^(?:success|ok)$/,
  errors: /errors?$/,
};

export type PageFact = keyof typeof PAGE_FACTS;

export function pageFactOf({ name }: Slot): PageFact | undefined {
  return (Object.keys(PAGE_FACTS) as PageFact[]).find((fact) => PAGE_FACTS[fact].test(flat(name)));
}

export const isCounting = ({ name }: Slot): boolean => /(?<!ac|dis)count|affected|total/.test(flat(name));

/** A member of a union of results that stands for something having gone wrong. */
export const isFailure = (type: string): boolean =>
  /Error|NotFound|Failure|Invalid|Problem|Denied|Unauthori[sz]ed|Taken|Exists/.test(type);

const VERB_VALUES = new Map(
  Object.entries({
    created: /creat|add|insert/i,
    updated: /updat|chang|edit|modif/i,
    deleted: /delet|remov/i,
  }),
);

/** The value of an enum that tells what was done, or else that it went well. */
export function valueForVerb(values: string[], verb: string): string | undefined {
  return (
    values.find((value) => VERB_VALUES.get(verb)?.test(value)) ??
    values.find((value) => /^(?:success|ok)/i.test(value))
  );
}
