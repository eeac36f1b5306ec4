import { assignmentOf } from '../../../plan/assignments.ts';
import { isCreationTime, isUpdateTime } from '../../../plan/kinds.ts';
import { isNonNull } from '../../schema/type-text.ts';
import { objectOf } from '../../typescript/syntax.ts';
import type { Backend } from '../backend.ts';
import { type Body, entry, grouped, lib, Unsupported } from '../body.ts';
import { imported } from '../symbols.ts';
import { defaultOf, depthOf, type Given, isOptional, literalOf, type Value } from '../values.ts';

/** Builds the objects that a row holds as JSON. */
export class ObjectWriter {
  readonly #backend: Backend;
  readonly #body: Body;
  readonly #underway: string[] = [];

  constructor(backend: Backend, body: Body) {
    this.#backend = backend;
    this.#body = body;
  }

  /** From an input, or a list of them. `present` is an expression for the object that it updates. */
  from(given: Given, type: string, isMany: boolean, present?: string): string {
    const { values, names } = this.#backend;
    if (depthOf(given.type) > Number(isMany))
      throw new Unsupported(`${given.path} is a list, and ${type} is not`);
    const one = (code: string, earlier?: string): string => {
      const item = { ...given, code, type: `${given.slot.named}!` };
      return this.of(
        type,
        values.holdingOf(item.type) === 'object' ? values.fieldsIn(item) : [this.#asMainField(type, item)],
        earlier,
      );
    };
    if (!isMany && !isOptional(given)) return one(given.code, present);
    const name = this.#body.name(isMany ? 'item' : 'given');
    const typed = `(${name}): ${imported('Schema')}.${names.type(type)} => (${one(name, isMany ? undefined : present)})`;
    if (!isMany) return lib('ifGiven', given.code, typed);
    if (!isOptional(given)) return `${values.itemsIn(given)}.map(${typed})`;
    return lib('ifGiven', given.code, `(items) => ${lib('listOf', 'items')}.map(${typed})`);
  }

  /** With every field: as given, as it was, or blank. */
  of(type: string, givens: Given[], present?: string): string {
    const { model, values, schema } = this.#backend;
    if (this.#underway.includes(type)) throw new Unsupported(`a ${type} holds another`);
    this.#underway.push(type);
    const byField = new Map<string, Given>();
    for (const given of givens) {
      const assignment = assignmentOf(model, type, given.slot);
      const name =
        assignment.role === 'set' ? assignment.field.name : model.field(type, given.slot.name)?.name;
      if (name) byField.set(name, given);
      else this.#body.ignored.add(given.path);
    }
    const entries = (schema.type(type)?.fields ?? []).map((field) => {
      const given = byField.get(field.name);
      const was = present && `${present}?.${field.name}`;
      const isObject = values.holdingOf(field.type) === 'object';
      const code =
        given &&
        (isObject
          ? this.from(given, field.namedType, depthOf(field.type) > 0, was)
          : values.convert(given, field.type));
      if (given && !isOptional(given)) return entry(field.name, code as string);
      const kept = code && was && !isNonNull(field.type) ? [lib('givenOr', code, was)] : [code, was];
      const blank = this.#blank(type, field.name, field.type, given, Boolean(was));
      return entry(field.name, [...kept.flatMap((each) => (each ? grouped(each) : [])), blank].join(' ?? '));
    });
    this.#underway.pop();
    return objectOf(entries);
  }

  #blank(owner: string, name: string, type: string, given: Given | undefined, isUpdate: boolean): string {
    const { values, model } = this.#backend;
    const slot = model.field(owner, name);
    const byDefault = given && values.holdingOf(type) !== 'object' ? defaultOf(given) : undefined;
    if (given && byDefault !== undefined)
      return values.convert({ code: literalOf(byDefault), type: `${given.type.replace(/!$/, '')}!` }, type);
    if (slot && slot.depth === 0 && (isCreationTime(slot) || isUpdateTime(slot))) return values.nowFor(slot);
    if (!isNonNull(type)) return 'null';
    if (depthOf(type) === 0 && values.holdingOf(type) === 'object') return this.of(type.replace('!', ''), []);
    if (!given && !isUpdate && depthOf(type) === 0 && /string|number|unknown/.test(values.holdingOf(type)))
      this.#body.placeholders.add(`${owner}.${name}`);
    return values.blankFor(type);
  }

  /** `price: 5` for a `Money { amount, currency }`. */
  #asMainField(type: string, given: Given & Value): Given {
    const { model, values } = this.#backend;
    const main = model
      .fieldsOf(type)
      .find(
        ({ kind, named, depth }) =>
          kind === 'value' && depth === 0 && values.holdingOf(named) === values.holdingOf(given.type),
      );
    if (!main) throw new Unsupported(`${given.path} does not fit ${type}`);
    return { ...given, slot: { ...given.slot, name: main.name } };
  }
}
