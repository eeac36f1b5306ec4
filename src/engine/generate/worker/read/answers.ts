import type { Slot } from '../../../plan/catalogue.ts';
import type { Field } from '../../../plan/fields.ts';
import { beforeId, flat } from '../../../plan/names.ts';
import { isCounting, isFailure, valueForVerb } from '../../../plan/outcomes.ts';
import type { FieldInfo } from '../../../structure.ts';
import { block } from '../../code/layout.ts';
import { isNonNull } from '../../schema/type-text.ts';
import { literal, objectOf } from '../../typescript/syntax.ts';
import type { Backend } from '../backend.ts';
import { type Body, entry, grouped, lib, Unsupported } from '../body.ts';
import { AUTH, imported, STORE } from '../symbols.ts';
import { idOf, type TypeTable } from '../tables.ts';
import { depthOf, isOptional, nullable, type Value } from '../values.ts';
import { asResult, RowReader } from './fields.ts';

/** One row or a list of them, as an expression that can be repeated. */
export interface Rows {
  table: TypeTable;
  code: string;
  shape: 'one' | 'maybe' | 'list';
}

/** What a field did or found, to be put in whatever form its type asks for. */
export interface Outcome {
  rows?: Rows;
  /** Rows that were involved without being the subject, such as the member who was added. */
  others?: Rows[];
  /** Such as `created`. There are several for an event, and `verbCode` then tells which. */
  verbs: string[];
  verbCode?: string;
  /** The rows are all that a list should hold, even if there is one. */
  isPlural?: boolean;
  /** An expression for the row as it was, which may be undefined. */
  before?: string;
  token?: string;
  clientMutationId?: Value;
}

export const slotOf = ({ name, namedType, type }: FieldInfo): Slot => ({
  name,
  named: namedType,
  depth: depthOf(type),
  isRequired: isNonNull(type),
});

const SUCCEEDED = /^(?:is)?(?:success(?:ful)?|succeeded|ok|done|result|status|valid|\w+ed)$/;

export class Answers {
  readonly #backend: Backend;
  readonly #body: Body;
  readonly #underway: string[] = [];

  constructor(backend: Backend, body: Body) {
    this.#backend = backend;
    this.#body = body;
  }

  answer(field: FieldInfo, outcome: Outcome): string {
    const { model, schema } = this.#backend;
    const slot = slotOf(field);
    if (slot.depth > 1) throw new Unsupported('it gives a list of lists');
    if (!model.isComposite(slot.named)) return this.#scalar(field, outcome);
    if (schema.type(slot.named)?.rootOf === 'QUERY' && slot.depth === 0) return '{}';
    const found = this.#rowsFor(slot, outcome) ?? this.#heldIn(slot, outcome);
    if (found) return this.#shaped(found, field);

    const type = model
      .objectsIn(slot.named)
      .find((each) => !model.isEntity(each) && (each === slot.named || !isFailure(each)));
    if (!type) throw new Unsupported(`nothing that it acts on is a ${slot.named}`);
    const { rows } = outcome;
    if (slot.depth === 0) return this.payload(type, slot.named, outcome);
    if (rows?.shape !== 'list') return `[${this.payload(type, slot.named, outcome)}]`;
    const row = this.#body.name('row');
    const each = this.payload(type, slot.named, { ...outcome, rows: { ...rows, code: row, shape: 'one' } });
    return `await Promise.all(${rows.code}.map(async (${row}): Promise<${imported('Model')}<'${type}'>> => (${each})))`;
  }

  /** `within` is the union or the interface that it stands for, if any. `known` has expressions for some of its fields. */
  payload(type: string, within: string, outcome: Outcome, known: Record<string, string> = {}): string {
    const { schema, models, model } = this.#backend;
    if (
      models.has(type) &&
      model.nodeOf(type) &&
      outcome.rows?.shape === 'one' &&
      model.nodeOf(type) === outcome.rows.table.type
    )
      return `{ node: ${outcome.rows.code}, cursor: String(${outcome.rows.code}.id) }`;
    if (models.has(type) || this.#underway.includes(type))
      throw new Unsupported(`nothing that it acts on is a ${type}`);
    this.#underway.push(type);
    const entries = (schema.type(type)?.fields ?? []).map((field) => {
      try {
        return entry(
          field.name,
          (Object.hasOwn(known, field.name) && known[field.name]) || this.#payloadField(type, field, outcome),
        );
      } catch (error) {
        if (!(error instanceof Unsupported)) throw error;
        this.#body.gaps.add(field.coordinate);
        return block(`get ${field.name}() {`, `return ${lib('notImplemented', literal(field.coordinate))};`);
      }
    });
    this.#underway.pop();
    return objectOf([type !== within && `__typename: '${type}'`, entries]);
  }

  /** The member of a union, such as `NotFoundError`, for a row that is not there. `message` is an expression. */
  missing({ namedType, type }: FieldInfo, message: string): string | undefined {
    const member = this.#backend.model
      .objectsIn(namedType)
      .find((each) => each !== namedType && /NotFound/.test(each));
    const hasText = member && this.#backend.fieldOf(member, 'message')?.namedType === 'String';
    return member && depthOf(type) === 0
      ? this.payload(member, namedType, { verbs: [] }, hasText ? { message } : {})
      : undefined;
  }

  #shaped({ code, type }: Value, field: FieldInfo): string {
    const [from, to] = [depthOf(type), depthOf(field.type)];
    if (from === to) return asResult(this.#backend, { code, type }, field.type, field.namedType);
    if (to > 0) return isOptional({ code, type }) ? lib('listOf', code) : `[${code}]`;
    const last = {
      code: `${grouped(code)}${isNonNull(type) ? '' : '?'}.at(-1) ?? null`,
      type: field.namedType,
    };
    return asResult(
      this.#backend,
      isNonNull(field.type) ? { ...last, code: last.code.replace(/ \?\? null$/, '') } : last,
      field.type,
      field.namedType,
    );
  }

  #rowsFor({ named, depth }: Slot, { rows, others = [], isPlural }: Outcome): Value | undefined {
    const { model } = this.#backend;
    const fits = ({ table }: Rows): boolean => model.canBe(named, table.type);
    const valueOfRows = ({ table, code, shape }: Rows): Value => ({
      code,
      type: { one: `${table.type}!`, maybe: table.type, list: `[${table.type}!]!` }[shape],
    });
    if (rows && fits(rows)) {
      // `addTodo: [Todo]` gives the list as it now is.
      const isWholeList = depth > 0 && !isPlural && rows.shape !== 'list';
      return valueOfRows(
        isWholeList ? { ...rows, code: `await ${STORE}.all(${rows.table.code})`, shape: 'list' } : rows,
      );
    }
    const relation =
      rows?.shape === 'one' &&
      model
        .relationsOf(rows.table.type)
        .find(
          (each) => model.canBe(named, each.target) && each.depth === depth && each.named === each.target,
        );
    const other = others.find(fits);
    if (other && !(depth > 0 && relation)) return valueOfRows(other);
    return relation ? this.#read(rows, relation) : undefined;
  }

  #heldIn({ named }: Slot, { rows }: Outcome): Value | undefined {
    const fields = rows?.shape === 'one' ? this.#backend.model.fieldsOf(rows.table.type) : [];
    const field = fields.find((each) => each.kind === 'embedded' && each.named === named && each.depth < 2);
    return rows && field && this.#read(rows, field);
  }

  #read({ table, code }: Rows, field: Field): Value {
    const { type } = this.#backend.fieldOf(table.type, field.name);
    return { code: new RowReader(this.#backend, this.#body, table, code).read(field), type };
  }

  #payloadField(payload: string, field: FieldInfo, outcome: Outcome): string {
    const { model, accounts, values } = this.#backend;
    const { rows, before, clientMutationId } = outcome;
    const slot = slotOf(field);
    const name = flat(field.name);
    const blank = slot.isRequired ? undefined : 'null';
    if (/errors?$/.test(name))
      return (slot.depth > 0 ? '[]' : slot.named === 'Boolean' ? 'false' : blank) ?? unknownField();
    if (name === 'clientmutationid') {
      const given = clientMutationId && values.convert(clientMutationId, field.type);
      return given
        ? slot.isRequired
          ? `${grouped(given)} ?? ''`
          : given
        : (blank ?? values.blankFor(field.type));
    }
    if (name === 'cursor' && rows?.shape === 'one')
      return values.convert({ code: `String(${rows.code}.id)`, type: 'String!' }, field.type);
    if (/^(?:previous|old|before)/.test(name) && rows && before) return this.#previous(field, rows, before);
    if (/^(?:viewer|me)$/.test(name) && accounts.users && model.canBe(slot.named, accounts.users.type))
      return `await ${AUTH}.${slot.isRequired ? 'requireUser' : 'user'}()`;

    const own =
      rows?.shape === 'one' &&
      (model.field(rows.table.type, field.name) ??
        model.fieldNamed(rows.table.type, [name.replace(/^new/, '')]));
    const isOutcome = /^(?:message|code)$/.test(name) && /Response|Payload|Result/.test(payload);
    if (
      own &&
      !isOutcome &&
      own.named === slot.named &&
      own.depth === slot.depth &&
      own.kind !== 'id' &&
      own.kind !== 'includesCaller'
    )
      return asResult(this.#backend, this.#read(rows, own), field.type, field.name);
    return model.isComposite(slot.named)
      ? this.answer(field, { ...outcome, isPlural: true })
      : this.#payloadScalar(field, outcome);
  }

  #previous(field: FieldInfo, rows: Rows, before: string): string {
    const { model, database } = this.#backend;
    const own = model.fieldNamed(rows.table.type, [flat(field.name).replace(/^(?:previous|old|before)/, '')]);
    const column = own?.named === field.namedType ? database.columnOf(rows.table, own) : undefined;
    const was = isNonNull(field.type) ? `(${before} ?? ${rows.code})` : before;
    if (!column)
      return model.canBe(field.namedType, rows.table.type) && depthOf(field.type) === 0
        ? was
        : unknownField();
    const value = isNonNull(field.type)
      ? { code: `${was}.${column.key}`, type: column.type }
      : { code: `${was}?.${column.key}`, type: nullable(column.type) };
    return asResult(this.#backend, value, field.type, field.name);
  }

  #payloadScalar(field: FieldInfo, outcome: Outcome): string {
    const { model, values } = this.#backend;
    const { rows, token, verbs, verbCode } = outcome;
    const slot = slotOf(field);
    const name = flat(field.name);
    const words = beforeId(field.name);
    if (words) return this.#idsFor(field, model.entityNamed(words), outcome);
    if (slot.named === 'Boolean' && !SUCCEEDED.test(name)) unknownField();
    if (slot.named === 'Boolean' || model.valuesOf(slot.named).length > 0 || isCounting(slot))
      return this.#scalar(field, outcome);
    const verb = verbs.length > 1 ? `\${${verbCode}}` : verbs[0];
    const text = (code: string | undefined): Value | undefined =>
      code ? { code, type: 'String!' } : undefined;
    const facts: [RegExp, Value | undefined][] = [
      [/^tokentype$/, text(token && "'Bearer'")],
      [/token$|^jwt$/, text(token)],
      [/^expiresin$/, token ? { code: imported('TOKEN_SECONDS'), type: 'Int!' } : undefined],
      [
        /^(?:message|msg)$/,
        text(
          rows && verb
            ? `\`The ${rows.table.type} was ${verb}.\``.replace(/^`([^$]*)`$/, "'$1'")
            : verb && "'Done.'",
        ),
      ],
      [
        /^(?:status)?code$|^status$/,
        !verb ? undefined : slot.named === 'Int' ? { code: '200', type: 'Int!' } : text("'OK'"),
      ],
      [
        /^(?:action|type|kind|mutation|event|operation)(?:type)?$/,
        text(verbs.length > 1 ? `${verbCode}.toUpperCase()` : verb && literal(verb.toUpperCase())),
      ],
      [
        /^(?:timestamp|(?:occurred|created|updated|deleted|sent)?at)$/,
        verb ? { code: values.nowFor(slot), type: `${slot.named}!` } : undefined,
      ],
    ];
    return values.convert(facts.find(([pattern]) => pattern.test(name))?.[1] ?? unknownField(), field.type);
  }

  /** `deletedId` is the subject's, and `projectId` that of the project which was involved. */
  #idsFor(field: FieldInfo, entity: string | undefined, outcome: Outcome): string {
    const { model } = this.#backend;
    const all = [outcome.rows ?? [], outcome.others ?? []].flat();
    const rows = entity ? all.find(({ table }) => model.canBe(entity, table.type)) : outcome.rows;
    if (rows) return this.#ids(field, rows);
    const reference =
      outcome.rows?.shape === 'one' &&
      outcome.rows.table.columns.find(({ references }) => references?.table.type === entity);
    if (!reference) return unknownField();
    return asResult(
      this.#backend,
      { code: `${outcome.rows?.code}.${reference.key}`, type: reference.type },
      field.type,
      field.name,
    );
  }

  #ids(field: FieldInfo, { table, code, shape }: Rows): string {
    const { type } = idOf(table);
    const value: Value =
      shape === 'one'
        ? { code: `${code}.id`, type }
        : shape === 'list' && depthOf(field.type) > 0
          ? { code: `${code}.map(({ id }) => id)`, type: `[${type}]!` }
          : { code: `${code}${shape === 'list' ? '[0]' : ''}?.id`, type: nullable(type) };
    return asResult(this.#backend, value, field.type, table.type);
  }

  #scalar(field: FieldInfo, { rows, verbs, verbCode, token }: Outcome): string {
    const { model, values } = this.#backend;
    const slot = slotOf(field);
    const choices = model.valuesOf(slot.named);
    if (choices.length > 0 && slot.depth === 0) {
      const named = verbs.map((verb) => literal(valueForVerb(choices, verb) ?? unknownField()));
      if (named.length < 2) return named[0] ?? unknownField();
      return `(${objectOf(verbs.map((verb, index) => `${verb}: ${named[index]}`))} as const)[${verbCode}]`;
    }
    if (slot.named === 'Boolean' && verbs.length > 0)
      return values.convert({ code: 'true', type: 'Boolean!' }, field.type);
    if (slot.named === 'Void' && !slot.isRequired) return 'null';
    if (token && slot.named !== 'ID' && values.holdingOf(slot.named) !== 'number')
      return values.convert({ code: token, type: 'String!' }, field.type);
    if (!rows || choices.length > 0 || slot.named === 'Float') return unknownField();
    const isItsId = rows.shape === 'one' && idOf(rows.table).storage === 'integer' && !isCounting(slot);
    if (slot.named !== 'Int' || slot.depth > 0 || isItsId) return this.#ids(field, rows);
    return { one: '1', maybe: `${rows.code} ? 1 : 0`, list: `${rows.code}.length` }[rows.shape];
  }
}

function unknownField(): never {
  throw new Unsupported('nothing says what its result is to be');
}
