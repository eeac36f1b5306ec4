import type { Embedded, Field, Reference } from '../../plan/fields.ts';
import { isCreationTime, isUpdateTime, namesTheCaller } from '../../plan/kinds.ts';
import { labelsOf } from '../../plan/links.ts';
import { formatTime, initialValue, isLeftEmpty, sampleValue } from '../sample/scalars.ts';
import { diceFor, type Subject, slugOf } from '../sample/texts.ts';
import { type Data, type Key, keyOf, type Row, splitKey } from '../store/store.ts';
import { agreeingValue, fullNameIn, isFullName } from './agreement.ts';
import { ownReferences } from './belonging.ts';
import { inheritedLinks } from './inheritance.ts';
import type { Tables } from './tables.ts';
import { fitValue, isData, keysIn, listOf, type Ref, valueIn } from './values.ts';

/** Objects nested deeper than this in a row, or with more fields, are made when they are read. That also ends any cycle. */
const STORED_DEPTH = 2;
const STORED_WIDTH = 20;

export interface Filling {
  subject: Subject;
  /**
   * A sample gets its optional fields too, and so does what is made up for one read, which adds no rows.
   * A new row starts at the first state and the present time.
   */
  mode: 'sample' | 'unstored' | 'required' | 'new';
  depth: number;
  /** For a new row. */
  now?: number;
  caller?: Row;
  /** The rows that are being made, by type, which a cycle of required references can close on. */
  underway: ReadonlyMap<string, Key>;
  /** Set for a row's own fields. */
  row?: Row;
}

const isSample = ({ mode }: Filling): boolean => mode === 'sample' || mode === 'unstored';

export function fillingOf(
  tables: Tables,
  row: Row,
  mode: Filling['mode'],
  more: Partial<Filling> = {},
): Filling {
  return {
    ...more,
    subject: tables.subjectOf(row),
    mode,
    depth: 0,
    row,
    underway: new Map([...(more.underway ?? []), [row.type, keyOf(row)]]),
  };
}

/** Keeps what fits the type, and makes up what is missing or does not fit. What the schema has no field for is left alone. */
export function fill(tables: Tables, type: string, data: Data, filling: Filling): Data {
  const filled = { ...data };
  for (const field of tables.model.fieldsOf(type)) {
    if (field.kind === 'value' || field.kind === 'reference' || field.kind === 'embedded') {
      const value = fillField(tables, type, field, filled, filling);
      if (value === undefined) delete filled[field.name];
      else filled[field.name] = value;
    }
  }
  for (const field of filling.mode === 'sample' || filling.mode === 'new'
    ? tables.model.fieldsOf(type)
    : []) {
    const sample = filling.mode === 'sample' ? filling.subject : undefined;
    const value =
      valueIn(data, field.name) === undefined
        ? agreeingValue(tables, type, field, filled, sample)
        : undefined;
    if (value !== undefined) filled[field.name] = value;
  }
  if (filling.mode !== 'sample' || !filling.row) return filled;
  return {
    ...filled,
    ...ownReferences(
      tables,
      { ...filling.row, data: filled },
      ({ name }) => valueIn(data, name) === undefined,
    ),
  };
}

export function fillField(tables: Tables, type: string, field: Field, data: Data, filling: Filling): unknown {
  const held = valueIn(data, field.name);
  const kept =
    held === undefined && field.kind === 'reference'
      ? filling.row && inheritedLinks(tables, field, filling.row)
      : keep(tables, field, held, filling);
  if (kept !== undefined) return kept;
  const derived =
    field.kind === 'value' && held === undefined ? derive(tables, type, field, data, filling) : undefined;
  if (derived !== undefined) return derived;
  if (field.depth > 0 && /errors$/i.test(field.name)) return [];
  const isWanted = isSample(filling)
    ? held !== null && !isLeftEmpty(field, filling.subject)
    : isTheCallers(tables, field, filling) && held === undefined;
  if (!field.isRequired && !isWanted)
    return held === undefined && filling.mode === 'new' && 'isMany' in field && field.isMany ? [] : null;

  if (field.kind === 'reference') return refer(tables, field, filling);
  if (field.kind === 'embedded') return embed(tables, field, filling);
  return (
    (filling.mode === 'new' ? initialValue(tables.model, field, filling.now ?? 0) : undefined) ??
    sampleValue(tables.model, field, filling.subject)
  );
}

function keep(tables: Tables, field: Field, held: unknown, filling: Filling): unknown {
  if (held === undefined || held === null) return undefined;
  if (field.kind !== 'reference' && field.kind !== 'embedded') return fitValue(tables.model, field, held);
  const items = listOf(held).flatMap((item, index): unknown[] => {
    const [key] = keysIn(item);
    if (field.kind === 'reference') {
      const isThere =
        key !== undefined && (tables.willHave(key) || filling.underway.get(splitKey(key).type) === key);
      return isThere && tables.model.canBe(field.target, splitKey(key).type) ? [item] : [];
    }
    const type = isData(item) && !key ? typeOfEmbedded(tables, field, item) : undefined;
    return type ? [fill(tables, type, item as Data, within(filling, field, type, index))] : [];
  });
  return field.isMany ? items : items[0];
}

/** What follows from the rest of a new row, whether or not it is required. */
function derive(
  { model }: Tables,
  type: string,
  field: Field,
  data: Data,
  { mode, now = 0 }: Filling,
): unknown {
  if (mode === 'sample' || mode === 'unstored' || field.depth > 0) return undefined;
  if (mode === 'new' && (isCreationTime(field) || isUpdateTime(field))) return formatTime(field, now);
  const label = /^(?:slug|handle)$/.test(field.name)
    ? labelsOf(model, type)
        .map(({ name }) => valueIn(data, name))
        .find(Boolean)
    : undefined;
  const names = isFullName(field.name) ? fullNameIn(model, { type, data }) : '';
  return fitValue(model, field, (label && slugOf(String(label))) || names || undefined);
}

function isTheCallers({ model }: Tables, field: Field, { caller }: Filling): boolean {
  if (field.kind !== 'reference' || field.isMany || !caller || !model.canBe(field.target, caller.type))
    return false;
  return field.isRequired || namesTheCaller(field);
}

function refer(tables: Tables, field: Reference, filling: Filling): Ref | Ref[] | null {
  const { subject, mode, caller, row } = filling;
  if (caller && isTheCallers(tables, field, filling)) return { __ref: keyOf(caller) };
  if (field.isMany && !isSample(filling)) return [];
  const dice = diceFor(subject, field.name);
  const pick = (exclusiveIndex: number): Key | undefined => {
    const type = dice.pick(
      tables.model
        .objectsIn(field.target)
        .filter((each) => each === field.target || tables.model.isEntity(each)),
    );
    // A row's parent comes before it, so that a tree has no loops. Early rows are picked most, so that some lists are long.
    const count = type === row?.type && !field.isMany ? subject.number - 1 : tables.sampleCount(type);
    const isRoot = type === row?.type && !field.isMany && subject.number % 2 === 1;
    if ((count === 0 || isRoot) && !field.isRequired) return undefined;
    const usual = subject.number <= 2 && !field.isMany ? 0 : Math.floor(dice.fraction() ** 1.5 * count);
    // The items of one list refer to different rows.
    const index = field.isExclusive
      ? exclusiveIndex
      : !row && !field.isMany
        ? (subject.number - 1) % Math.max(1, count)
        : usual;
    return tables.keyAt(type, mode === 'new' ? 0 : index);
  };
  if (!field.isMany) {
    const key =
      (mode === 'new' && field.isExclusive ? undefined : pick(subject.number - 1)) ??
      (field.isRequired && mode !== 'unstored' ? standIn(tables, field, filling) : undefined);
    return key ? { __ref: key } : null;
  }
  const share = Math.max(
    1,
    Math.floor(
      tables.sampleCount(tables.model.entitiesIn(field.target)[0] ?? '') /
        Math.max(1, tables.sampleCount(subject.type)),
    ),
  );
  const keys = Array.from({ length: field.isExclusive ? share : dice.between(1, 3) }, (_, index) =>
    pick((subject.number - 1) * share + index),
  );
  return [...new Set(keys)].flatMap((key) => (key && key !== (row && keyOf(row)) ? { __ref: key } : []));
}

/** A required reference with nothing to refer to gets a row made for it. */
function standIn(tables: Tables, { target }: Reference, filling: Filling): Key {
  const types = tables.model.entitiesIn(target);
  const underway = types.map((type) => filling.underway.get(type)).find(Boolean);
  return underway ?? keyOf(makeRow(tables, types[0] as string, {}, filling));
}

export function makeRow(
  tables: Tables,
  type: string,
  data: Data,
  { mode, now, underway }: Pick<Filling, 'mode' | 'now' | 'underway'>,
  id?: string,
): Row {
  const blank = tables.newRow(type, id);
  const row = {
    ...blank,
    data: fill(
      tables,
      type,
      data,
      fillingOf(tables, blank, mode === 'new' ? mode : 'required', { now, underway }),
    ),
  };
  tables.save(row);
  return row;
}

function embed(tables: Tables, field: Embedded, filling: Filling): unknown {
  if (filling.mode === 'unstored') return undefined;
  if (field.isMany && filling.mode !== 'sample') return [];
  const dice = diceFor(filling.subject, field.name);
  const options = tables.model.objectsIn(field.target);
  const types = Array.from(
    { length: field.isMany && options.length > 0 ? dice.between(1, 3) : Math.min(1, options.length) },
    () => dice.pick(options),
  );
  const isStored = (type: string): boolean =>
    filling.depth < STORED_DEPTH && tables.model.slotsOf(type).length <= STORED_WIDTH && field.depth < 2;
  if (!types.every(isStored)) return undefined;
  const items = types.map((type, index) =>
    fill(
      tables,
      type,
      type === field.target ? {} : { __typename: type },
      within(filling, field, type, index),
    ),
  );
  return field.isMany ? items : items[0];
}

export function typeOfEmbedded({ model }: Tables, { target }: Embedded, item: Data): string | undefined {
  const types = model.objectsIn(target);
  const overlap = (type: string): number =>
    Object.keys(item).filter((name) => model.field(type, name)).length;
  return (
    types.find((type) => type === item.__typename) ?? types.toSorted((a, b) => overlap(b) - overlap(a))[0]
  );
}

export function subjectWithin(subject: Subject, field: string, type: string, index: number): Subject {
  return {
    type,
    path: `${subject.path}.${field}/${index}`,
    number: subject.number + index,
    shift: subject.shift,
  };
}

function within(filling: Filling, field: Embedded, type: string, index: number): Filling {
  return {
    ...filling,
    row: undefined,
    depth: filling.depth + 1,
    subject: subjectWithin(filling.subject, field.name, type, index),
  };
}
