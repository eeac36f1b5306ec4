import { flat } from '../../plan/names.ts';

/** What a custom scalar is likely to hold. */
export type ScalarKind = 'moment' | 'day' | 'uuid' | 'text' | 'integer' | 'number' | 'unknown';

const KINDS: [RegExp, ScalarKind][] = [
  [/^awstimestamp$|^(?:(?:non)?(?:positive|negative)|unsigned|safe|small|short)int$|^port$/, 'integer'],
  [/^(?:(?:non)?(?:positive|negative)|unsigned)float$|^(?:double|latitude|longitude)$/, 'number'],
  [/datetime(?:iso)?$|^(?:instant|timestamptz)$/, 'moment'],
  [/^(?:aws|local|iso8601)?date$/, 'day'],
  [/^[ug]uid$/, 'uuid'],
  [
    /^(?:aws|local)?time$|(?:ur[il]|email(?:address)?|phone(?:number)?|string|html|markdown|(?:object|ul|cu)id|ipv[46]|ipaddress|colou?r(?:code)?|slug|cursor|jwt|locale|timezone|duration|(?:country|currency|postal)code)$|^awsjson$/,
    'text',
  ],
];

/** By the names that scalar libraries agree on. `BigInt`, `Decimal` and `Timestamp` are unknown, since servers differ. */
export function scalarKindOf(name: string): ScalarKind {
  return KINDS.find(([pattern]) => pattern.test(flat(name)))?.[1] ?? 'unknown';
}
