import { wordsOf } from '../../model/words.ts';
import type { Slot } from '../../plan/catalogue.ts';
import { type Embedded, isRelation, type Relation } from '../../plan/fields.ts';
import type { Intent } from '../../plan/intent.ts';
import { isById, type Link, labelsOf, ownershipOf } from '../../plan/links.ts';
import { beforeId } from '../../plan/names.ts';
import { type PagePart, type Parameter, parameterOf } from '../../plan/parameters.ts';
import { type SortTerm, sortTermOf } from '../../plan/sorting.ts';
import { leadingTo, ledToBy } from '../data/relations.ts';
import { indexOf, isData, listOf, valueIn } from '../data/values.ts';
import { overLimit, SANDBOX_LIMITS } from '../errors.ts';
import { matches } from '../store/matching.ts';
import {
  ALWAYS,
  type Condition,
  type Data,
  keyOf,
  NEVER,
  type Order,
  POSITION,
  type Row,
} from '../store/store.ts';
import { type Call, givenIn, type Visit } from '../visit.ts';
import { aggregateFacets, isAggregate } from './aggregates.ts';
import { searchFor, stateTest, testOf, testsOf } from './tests.ts';

export type Window = Partial<Record<PagePart, unknown>>;

/** What the arguments of a read ask of one type. */
export class Criteria {
  readonly where: Condition;
  readonly window: Window = {};
  /** The arguments that narrowed it, and those that it had no use for. */
  readonly used = new Set<string>();
  readonly unused = new Set<string>();
  readonly #visit: Visit;
  readonly #type: string;
  readonly #terms: SortTerm[] = [];
  #isReversed = false;
  #size = 0;

  constructor(visit: Visit, type: string, call: Omit<Call, 'slot'>) {
    this.#visit = visit;
    this.#type = type;
    this.where = this.#read(call);
  }

  /** Undefined when the arguments say nothing of order. */
  get order(): Order[] | undefined {
    if (this.#terms.length === 0 && !this.#isReversed) return undefined;
    const general = this.#terms.find(({ field }) => !field)?.descending ?? false;
    const order = this.#terms.flatMap(({ field, descending = general }) =>
      field ? { facet: field.name, descending } : [],
    );
    return [...order, { facet: POSITION, descending: order.at(-1)?.descending ?? general }].map(
      ({ facet, descending }) => ({ facet, descending: descending !== this.#isReversed }),
    );
  }

  #read(call: Omit<Call, 'slot'>): Condition {
    const given = [...givenIn(call)].filter(([, value]) => value !== null);
    return {
      all: given.map(([slot, value]) =>
        this.#argument(parameterOf(this.#visit.model, this.#type, slot), slot, value, call),
      ),
    };
  }

  #argument(parameter: Parameter, slot: Slot, value: unknown, call: Omit<Call, 'slot'>): Condition {
    const { model } = this.#visit;
    const nested = (): Condition[] =>
      listOf(value).map((args) =>
        this.#read({ ...call, parameters: model.slotsOf(slot.named), args: args as Data }),
      );
    if (++this.#size > SANDBOX_LIMITS.filterTerms)
      throw overLimit('filterTerms', 'A filter can have at most # terms.');
    switch (parameter.role) {
      case 'group':
      case 'and':
        return { all: nested() };
      case 'or':
        return listOf(value).length > 0 ? { any: nested() } : ALWAYS;
      case 'not':
        return { not: { any: nested() } };
      case 'page':
        this.window[parameter.part] = value;
        return ALWAYS;
      case 'sort':
      case 'direction':
        this.#terms.push(...listOf(value).flatMap((each) => this.#sortTerms(each)));
        return ALWAYS;
      case 'reverse':
        this.#isReversed = value === true;
        return ALWAYS;
      case 'ignored':
        this.unused.add(slot.name);
        return ALWAYS;
      default:
        this.used.add(slot.name);
        return this.#filter(parameter, slot, value);
    }
  }

  #filter(parameter: Parameter, slot: Slot, value: unknown): Condition {
    const visit = this.#visit;
    const { model } = visit;
    const type = this.#type;
    if (parameter.role === 'search') return searchFor(model, type, value);
    if (parameter.role === 'related') return this.#related(parameter.field, parameter.name, slot, value);
    if (parameter.role === 'filter') return this.#test(parameter, slot, value);
    if (parameter.role !== 'link') {
      const types = listOf(value).flatMap((name) => model.entityNamed(wordsOf(String(name))) ?? []);
      return types.length === 0 || types.some((each) => model.canBe(each, type)) ? ALWAYS : NEVER;
    }
    const { link } = parameter;
    if (listOf(value).length === 0) return ALWAYS;
    const target = 'holder' in link ? link.holder : 'target' in link ? link.target : link.field.target;
    const rows = listOf(value).flatMap((each) => rowsKnownAs(visit, target, slot, each));
    return 'target' in link
      ? { links: [link.field.name], to: rows.map(keyOf) }
      : linkedWith(link, rows, type);
  }

  #test(
    { field, test, state, onlyWhen }: Parameter & { role: 'filter' },
    slot: Slot,
    value: unknown,
  ): Condition {
    const visit = this.#visit;
    const { model } = visit;
    if (onlyWhen === !value) return ALWAYS;
    if (state) return testOf(model, field, value ? 'equals' : 'differs', state);
    if (isRelation(field)) {
      const isSet = leadingAnywhere(visit, field, this.#type);
      return (test === 'isSet') === Boolean(value) ? isSet : { not: isSet };
    }
    const where = model.isInput(slot.named)
      ? testsOf(model, field, value)
      : testOf(model, field, test, value);
    if (!isAggregate(field)) return where;
    return this.#rowsWhere((row) =>
      matches({ row, index: { facets: aggregateFacets(visit, row, [field]), links: [] } }, where),
    );
  }

  /** For what no store can test. */
  #rowsWhere(isWanted: (row: Row) => boolean): Condition {
    return {
      ids: this.#visit.tables
        .selectAll(this.#type, ALWAYS)
        .filter(isWanted)
        .map(({ id }) => id),
    };
  }

  #related(field: Relation | Embedded, name: string | undefined, slot: Slot, value: unknown): Condition {
    const visit = this.#visit;
    const inner = name ?? (beforeId(slot.name) ? 'id' : undefined);
    const call = inner
      ? { parameters: [{ ...slot, name: inner }], args: { [inner]: value } }
      : { parameters: visit.model.slotsOf(slot.named), args: value as Data };
    const types = visit.model
      .objectsIn(field.target)
      .filter((type) => field.kind === 'embedded' || visit.model.isEntity(type))
      .map((type) => ({ type, criteria: new Criteria(visit, type, call) }));
    if (types.every(({ criteria }) => criteria.used.size === 0)) return ALWAYS;
    if (field.kind === 'embedded') {
      const fits = (row: Row, data: Data): boolean =>
        types.some(({ type, criteria }) =>
          matches({ row, index: indexOf(visit.model, { type, id: '', data }) }, criteria.where),
        );
      return this.#rowsWhere((row) =>
        listOf(valueIn(row.data, field.name)).some((item) => isData(item) && fits(row, item)),
      );
    }
    return leadingTo(
      field,
      types.flatMap(({ type, criteria }) => visit.tables.selectAll(type, criteria.where)),
      this.#type,
    );
  }

  /** From `PRICE_DESC`, `{ field: PRICE, direction: DESC }` or `{ price: DESC }`. */
  #sortTerms(value: unknown): SortTerm[] {
    const { model } = this.#visit;
    if (!isData(value))
      return String(value)
        .split(',')
        .map((text) => sortTermOf(model, this.#type, text.trim()));
    const parts = Object.entries(value).flatMap(([name, given]) => {
      const term = sortTermOf(model, this.#type, String(given));
      const isByName =
        !term.field && term.descending !== undefined && !/^(?:sort_?)?(?:order|direction)$/i.test(name);
      return given === null
        ? []
        : {
            ...term,
            field: term.field ?? (isByName ? sortTermOf(model, this.#type, name).field : undefined),
          };
    });
    const general = parts.find(({ field, descending }) => !field && descending !== undefined);
    const named = parts.flatMap(({ field, descending = general?.descending }) =>
      field ? { field, descending } : [],
    );
    return named.length > 0 ? named : general ? [general] : [];
  }
}

/** By id; or, for an argument such as `category: "Books"`, by name. */
export function rowsKnownAs({ model, tables }: Visit, target: string, slot: Slot, value: unknown): Row[] {
  const byId = tables.find(target, String(value));
  if (byId) return [byId];
  if (isById(slot)) return [];
  return model.entitiesIn(target).flatMap((type) =>
    tables.selectAll(type, {
      any: labelsOf(model, type).map((field) => testOf(model, field, 'equals', value)),
    }),
  );
}

function leadingAnywhere({ tables }: Visit, field: Relation, type: string): Condition {
  return field.kind === 'reference'
    ? { links: [field.name] }
    : leadingTo(field, tables.selectAll(field.target, { links: field.via }), type);
}

function linkedWith(link: Link, rows: Row[], type: string): Condition {
  return 'holder' in link ? ledToBy(link.field, rows, type) : leadingTo(link.field, rows, type);
}

/** What a field's name asks for, as in `myOrders` and `publishedPosts`. */
export function impliedBy(
  visit: Visit,
  { action, field: list, values = {}, isOwn }: Intent,
  type: string,
): Condition {
  const { model } = visit;
  const all = Object.entries(values).flatMap(([name, value]): Condition[] => {
    const field = model.field(type, name);
    if (isRelation(field) && value === null) return [{ not: leadingAnywhere(visit, field, type) }];
    if (isRelation(field))
      return [
        leadingTo(
          field,
          listOf(value).flatMap((id) => visit.tables.find(field.target, String(id)) ?? []),
          type,
        ),
      ];
    return field ? [stateTest(model, field, value, visit.host.now())] : [];
  });
  const own = action === 'list' && list ? model.field(model.user ?? '', list) : undefined;
  if (isRelation(own)) return { all: [...all, ledToBy(own, [visit.identity.requireUser()], type)] };
  return { all: isOwn ? [...all, ownedByCaller(visit, type)] : all };
}

export function ownedByCaller({ model, identity }: Visit, type: string): Condition {
  if (!model.user) return ALWAYS;
  const user = identity.requireUser();
  if (type === user.type) return { ids: [user.id] };
  const link = ownershipOf(model, type, user.type);
  return link ? linkedWith(link, [user], type) : ALWAYS;
}
