import { OperationTypeNode } from 'graphql';
import { hashOf } from '../../model/hash.ts';
import { remembered } from '../../model/lists.ts';
import { wordsOf } from '../../model/words.ts';
import { isNumeric } from '../../plan/kinds.ts';
import type { Model } from '../../plan/model.ts';
import { overLimit, SANDBOX_LIMITS } from '../errors.ts';
import { Dice } from '../sample/dice.ts';
import { uuidOf } from '../sample/scalars.ts';
import { type Subject, subjectOf } from '../sample/texts.ts';
import {
  ALWAYS,
  type Condition,
  type Data,
  firstRows,
  type Key,
  keyOf,
  type Query,
  type Row,
  type Store,
  splitKey,
} from '../store/store.ts';
import { indexOf } from './values.ts';

export interface Seeding {
  seed: number;
  /** 0 starts empty. */
  rowsPerType: number;
}

/** Few enough that a new row is still on a first page of ten. */
export const USUAL_SEEDING: Seeding = { seed: 1, rowsPerType: 8 };

/** A type that only its parents list, such as a comment, gets more rows, so that most parents have some. */
const CHILDREN_PER_PARENT = 3;

const POSITIONS_PER_ROW = 2 ** 24;

/** Raise it when rows must be indexed anew, such as after a change to the form of a facet. */
const FORMAT = 1;

interface Settings extends Seeding {
  /** Fixed at a reset, so that the ids which rows already refer to stay right when the schema changes. */
  hasGlobalIds: boolean;
  /** Then there are no samples, until the next reset. */
  isImported?: true;
  /** Of the schema at the reset. A revision never comes back, so another means that rows may hold older fields. */
  revision: string;
}

interface TypeNote {
  /** Of the schema that its rows were last made to fit. */
  revision: string;
  lastNumber: number;
}

/** Makes a row's data fit its type. `isSample` asks for optional fields to be filled too. */
export type Fitter = (row: Row, isSample: boolean) => Data;

/**
 * A store's rows under one schema. A type is given its sample rows, or has its rows made to fit a changed schema,
 * when it is first touched. Until then, other rows can refer to the ids that it is going to have.
 */
export class Tables {
  readonly model: Model;
  readonly store: Store;
  readonly #revision: string;
  readonly #fit: Fitter;
  readonly #ready = new Set<string>();
  readonly #areChildren = new Map<string, boolean>();
  #settings: Settings | undefined;

  constructor(model: Model, store: Store, revision: string, fit: Fitter) {
    this.model = model;
    this.store = store;
    this.#revision = `${FORMAT} ${revision}`;
    this.#fit = fit;
  }

  get settings(): Settings {
    this.#settings ??=
      (this.store.readNote('settings') as Settings | undefined) ?? this.#begin(USUAL_SEEDING);
    return this.#settings;
  }

  get hasSeenOtherSchema(): boolean {
    return this.settings.revision !== this.#revision;
  }

  reset(seeding: Seeding & { isImported?: true }): void {
    this.store.clear();
    this.#ready.clear();
    this.#settings = this.#begin(seeding);
  }

  atomically<Result>(work: () => Result): Result {
    try {
      return this.store.atomically(work);
    } catch (error) {
      this.#ready.clear();
      this.#settings = undefined;
      throw error;
    }
  }

  get(key: Key): Row | undefined {
    const { type, id } = splitKey(key);
    return this.model.isEntity(type) ? this.store.get(this.ready(type), id) : undefined;
  }

  /** By an id alone, among the entities of an object, an interface or a union. */
  find(type: string, id: string): Row | undefined {
    const candidates = this.model.entitiesIn(type);
    const stored = candidates.length > 1 ? this.store.typesWithId(id) : [];
    const likely = (each: string): boolean =>
      stored.includes(each) ||
      id.startsWith(prefixOf(each)) ||
      !this.settings.hasGlobalIds ||
      this.#hasOwnIdForm(each);
    for (const each of candidates.length > 1 ? candidates.filter(likely) : candidates) {
      const row = this.get(keyOf({ type: each, id }));
      if (row) return row;
    }
    return undefined;
  }

  select(type: string, query: Query): Row[] {
    return this.store.select(this.ready(type), query);
  }

  /** Of an object, an interface or a union. */
  selectAll(type: string, where: Condition, limit: number = SANDBOX_LIMITS.rows): Row[] {
    return this.model.entitiesIn(type).flatMap((each) => this.select(each, firstRows(limit, where)));
  }

  count(type: string, where: Condition): number {
    return this.store.count(this.ready(type), where);
  }

  save(row: Row): void {
    const { rowBytes, rows, dataBytes } = SANDBOX_LIMITS;
    if (JSON.stringify(row.data).length > rowBytes)
      throw overLimit('rowBytes', `A row can hold at most #, and this ${row.type} would hold more.`);
    const before = this.store.size();
    this.store.put(row, indexOf(this.model, row));
    const after = this.store.size();
    if (after.rows > Math.max(rows, before.rows))
      throw overLimit('rows', 'A sandbox holds at most # rows. Reset it, with fewer sample rows if need be.');
    if (after.bytes > Math.max(dataBytes, before.bytes))
      throw overLimit('dataBytes', 'A sandbox holds at most #. Reset it.');
  }

  /** A row that is not saved yet, under the next id that is free unless one is given. */
  newRow(type: string, id?: string): Row {
    const note = this.store.readNote(`type ${this.ready(type)}`) as TypeNote;
    let number = note.lastNumber + 1;
    while (id === undefined && this.store.has(type, this.idAt(type, number))) number++;
    this.store.writeNote(`type ${type}`, { ...note, lastNumber: number });
    return { type, id: id ?? this.idAt(type, number), position: positionAt(type, number), data: {} };
  }

  /** The key of about the `index`th row that a type has or is going to have, without touching it. */
  keyAt(type: string, index: number): Key | undefined {
    if (!this.#isSeeded(type)) {
      const count = this.sampleCount(type);
      return count > 0 ? keyOf({ type, id: this.idAt(type, (index % count) + 1) }) : undefined;
    }
    const id = this.idAt(type, index + 1);
    if (this.store.has(type, id)) return keyOf({ type, id });
    const count = this.store.count(type, ALWAYS);
    const [row] = count > 0 ? this.store.select(type, { ...firstRows(1), offset: index % count }) : [];
    return row && keyOf(row);
  }

  /** Whether a row is there or is going to be, without touching its type. */
  willHave(key: Key): boolean {
    const { type, id } = splitKey(key);
    if (!this.model.isEntity(type)) return false;
    if (this.#isSeeded(type)) return this.store.has(type, id);
    return Array.from({ length: this.sampleCount(type) }, (_, index) => this.idAt(type, index + 1)).includes(
      id,
    );
  }

  sampleCount(type: string): number {
    const { rowsPerType, isImported } = this.settings;
    if (isImported) return 0;
    const isChild = remembered(
      this.#areChildren,
      type,
      () =>
        !this.model.isListed(type) &&
        type !== this.model.user &&
        this.model
          .slotsOf(type)
          .some(({ named, isRequired, depth }) => isRequired && depth === 0 && this.model.isEntity(named)),
    );
    return Math.min(rowsPerType * (isChild ? CHILDREN_PER_PARENT : 1), SANDBOX_LIMITS.sampleRowsPerType);
  }

  idAt(type: string, number: number): string {
    const id = this.model.idOf(type);
    if (id && /uuid/i.test(id.named + id.name)) return uuidOf(new Dice(`${type}/${number}`));
    return this.settings.hasGlobalIds && !(id && isNumeric(id)) ? prefixOf(type) + number : String(number);
  }

  subjectOf({ type, id, position }: Row): Subject {
    return subjectOf(this.settings.seed, type, `${type}/${id}`, Math.floor(position / POSITIONS_PER_ROW));
  }

  readyAll(): void {
    for (const type of this.model.allEntities()) this.ready(type);
  }

  /** Gives the type back, for use in place. */
  ready(type: string): string {
    if (this.#ready.has(type)) return type;
    const note = this.store.readNote(`type ${type}`) as TypeNote | undefined;
    this.#ready.add(type);
    if (note?.revision !== this.#revision)
      this.atomically(() => (note ? this.#refit(type, note) : this.#seed(type)));
    return type;
  }

  #seed(type: string): void {
    const count = this.sampleCount(type);
    const rows = Array.from(
      { length: count },
      (_, index): Row => ({
        type,
        id: this.idAt(type, index + 1),
        position: positionAt(type, index + 1),
        data: { __sample: true },
      }),
    );
    this.store.writeNote(`type ${type}`, { revision: this.#revision, lastNumber: count });
    // All are put in place first: filling one may lead back here.
    for (const row of rows) this.store.put(row, { facets: {}, links: [] });
    for (const row of rows) this.save({ ...row, data: this.#fit(row, true) });
    if (this.store.size().rows > SANDBOX_LIMITS.rows)
      throw overLimit('rows', 'A sandbox holds at most # rows. Reset it, with fewer sample rows.');
  }

  #refit(type: string, note: TypeNote): void {
    this.store.writeNote(`type ${type}`, { ...note, revision: this.#revision });
    const batch = 500;
    for (let offset = 0; offset < this.store.count(type, ALWAYS); offset += batch) {
      for (const row of this.store.select(type, { ...firstRows(batch), offset }))
        this.save({ ...row, data: this.#fit(row, row.data.__sample === true) });
    }
  }

  #isSeeded(type: string): boolean {
    return this.#ready.has(type) || this.store.readNote(`type ${type}`) !== undefined;
  }

  #hasOwnIdForm(type: string): boolean {
    return !this.idAt(type, 1).startsWith(prefixOf(type));
  }

  #begin(seeding: Seeding): Settings {
    const { model } = this;
    const findsAnyType = model
      .rootSlots(OperationTypeNode.QUERY)
      .some(
        ({ name, named }) =>
          model.objectsIn(named).length > 1 &&
          model
            .argumentsOf(model.outline.roots.get(OperationTypeNode.QUERY) ?? '', name)
            .some((argument) => /^ids?$/.test(argument.name)),
      );
    const settings = { ...seeding, hasGlobalIds: findsAnyType, revision: this.#revision };
    this.store.writeNote('settings', settings);
    return settings;
  }
}

const prefixOf = (type: string): string => `${wordsOf(type).join('-')}-`;

/** The remainder tells types apart, and shuffles them together in a list of several. */
const positionAt = (type: string, number: number): number =>
  number * POSITIONS_PER_ROW + (hashOf(type) % POSITIONS_PER_ROW);
