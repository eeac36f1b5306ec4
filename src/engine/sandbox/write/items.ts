import { OperationTypeNode } from 'graphql';
import type { Embedded, Field, Relation } from '../../plan/fields.ts';
import { picksItem } from '../../plan/items.ts';
import { isNumeric, isQuantity } from '../../plan/kinds.ts';
import { typeOfEmbedded } from '../data/fill.ts';
import { relatedRows } from '../data/relations.ts';
import { indexOf, isData, listOf, valueIn } from '../data/values.ts';
import { SandboxError } from '../errors.ts';
import { Criteria, ownedByCaller } from '../read/criteria.ts';
import { matches } from '../store/matching.ts';
import type { Data, Row } from '../store/store.ts';
import type { Visit } from '../visit.ts';
import { deleteRow } from './deletion.ts';
import { callWith, type Edit, type Given, readEdits } from './edits.ts';
import { storedEnds } from './linking.ts';
import type { Writer } from './writer.ts';

/** The items of one row's list, such as a cart's, which arguments describe and do not name. They may be rows or embedded. */
export class Items {
  readonly #visit: Visit;
  readonly #writer: Writer;
  readonly #owner: Row;
  readonly #field: Relation | Embedded;
  readonly #given: Given[];
  readonly #type: string;

  constructor(visit: Visit, writer: Writer, owner: Row, field: Relation | Embedded, given: Given[]) {
    [this.#visit, this.#writer, this.#owner, this.#field, this.#given] = [visit, writer, owner, field, given];
    const embedded =
      field.kind === 'embedded' ? typeOfEmbedded(visit.tables, field, callWith(given).args) : undefined;
    this.#type = embedded ?? field.target;
  }

  get hasAny(): boolean {
    return this.#fitting(this.#given).length > 0;
  }

  /** A product that is in the cart already gets more, and a second like changes nothing. */
  add(): Row[] {
    const field = this.#field;
    const edits = readEdits(this.#visit.model, this.#type, callWith(this.#given));
    const [twin] = edits.length === 1 && !this.#isRepeatable() ? this.#fitting(this.#pickers()) : [];
    if (twin) return this.#change([twin], this.#withSum(twin, edits[0] as Edit));
    if (field.kind !== 'embedded') {
      const rows = edits.map((edit) => this.#writer.createWithin(field, this.#owner, edit));
      this.#writer.link(this.#owner, field, rows, 'add');
      return rows;
    }
    const present = this.#present().map(({ data }) => data);
    const added = edits.map((edit, index) =>
      this.#writer.embedded(
        field,
        this.#type,
        edit,
        this.#owner,
        present.length + index,
        field.isMany ? {} : present[0],
      ),
    );
    return this.#store([...present, ...added]);
  }

  update(): Row[] {
    const [edit] = readEdits(this.#visit.model, this.#type, callWith(this.#given));
    return this.#change(this.#require(this.#pickers()), edit as Edit);
  }

  remove(): Row[] {
    const [visit, field] = [this.#visit, this.#field];
    const doomed = this.#given.length > 0 ? this.#require(this.#given) : this.#fitting([]);
    if (field.kind === 'embedded')
      return this.#store(
        this.#present()
          .map(({ data }) => data)
          .filter((data) => !doomed.some((item) => item.data === data)),
      );
    const cannotStandAlone = ({ type }: Row): boolean =>
      field.kind === 'reference'
        ? field.isExclusive &&
          !visit.model.rootSlots(OperationTypeNode.QUERY).some(({ named }) => named === type)
        : storedEnds(visit, field, type).some(({ isRequired, isMany }) => isRequired && !isMany);
    this.#writer.link(
      this.#owner,
      field,
      doomed.filter((row) => !cannotStandAlone(row)),
      'remove',
    );
    for (const row of doomed.filter(cannotStandAlone)) deleteRow(visit, this.#writer.journal, row);
    return doomed;
  }

  /** An embedded item passes for a row with no id. */
  #present(): Row[] {
    const field = this.#field;
    if (field.kind !== 'embedded') return relatedRows(this.#visit.tables, this.#owner, field);
    const items = listOf(valueIn(this.#owner.data, field.name)).filter(isData);
    return items.map((data, position) => ({ type: this.#type, id: '', position, data }));
  }

  #pickers(): Given[] {
    return this.#given.filter(({ slot }) => picksItem(this.#visit.model, this.#field, slot));
  }

  /** Two messages from one sender are two items. So is anything that says more than what it refers to, how many, and of what kind. */
  #isRepeatable(): boolean {
    const { model } = this.#visit;
    const pickers = this.#pickers();
    const isByCaller =
      this.#given.length === 0 && model.relationsOf(this.#type).some(({ target }) => target === model.user);
    const saysMore = this.#given.some(
      (each) => !pickers.includes(each) && !isQuantity(each.slot) && each.slot.name !== 'role',
    );
    return !this.#field.isMany || saysMore || (pickers.length === 0 && !isByCaller);
  }

  /** With no arguments, the caller's; or all, of items that are nobody's. */
  #fitting(given: Given[]): Row[] {
    const visit = this.#visit;
    return this.#present().filter((row) => {
      const criteria = new Criteria(visit, row.type, callWith(given));
      if (given.length > 0 && criteria.used.size === 0) return false;
      const isOwned =
        given.length === 0 &&
        visit.model.relationsOf(row.type).some(({ target }) => target === visit.model.user);
      return matches(
        { row, index: indexOf(visit.model, row) },
        isOwned ? ownedByCaller(visit, row.type) : criteria.where,
      );
    });
  }

  #require(given: Given[]): Row[] {
    const found = this.#fitting(given);
    if (found.length > 0) return found;
    const { type, id } = this.#owner;
    throw new SandboxError(
      'NOT_FOUND',
      `Nothing in the ${this.#field.name} of ${type} ${id} fits the arguments.`,
    );
  }

  #withSum({ type, data }: Row, edit: Edit): Edit {
    const field: Field | undefined = this.#visit.model
      .fieldsOf(type)
      .find((each) => each.kind === 'value' && isNumeric(each) && isQuantity(each));
    if (!field) return edit;
    const value =
      Number(valueIn(data, field.name) ?? 0) +
      Number(edit.changes.find((change) => change.field === field)?.value ?? 1);
    return { ...edit, changes: [...edit.changes, { role: 'set', field, slot: field, value }] };
  }

  #change(items: Row[], edit: Edit): Row[] {
    const [writer, field] = [this.#writer, this.#field];
    if (field.kind !== 'embedded') {
      writer.journal.write(this.#owner, {}, [field.name]);
      return items.map((row) => writer.update(row, edit));
    }
    return this.#store(
      this.#present().map(({ data, position }) =>
        items.some((item) => item.data === data)
          ? writer.embedded(field, this.#type, edit, this.#owner, position, data)
          : data,
      ),
    );
  }

  #store(items: Data[]): Row[] {
    const { name, isMany } = this.#field;
    this.#writer.journal.write(this.#owner, { [name]: isMany ? items : (items.at(-1) ?? null) });
    return [];
  }
}
