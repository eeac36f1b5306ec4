import {
  buildSchema,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
} from 'graphql';
import { wordsOf } from '../../../src/engine/model/words.ts';
import { isTime } from '../../../src/engine/plan/kinds.ts';
import { beforeId } from '../../../src/engine/plan/names.ts';
import { Plan } from '../../../src/engine/plan/plan.ts';

const WORDS = ['apple', 'Banana', 'crème', 'Éclair', 'fig 100%', "it's"];
const TIMES = ['2020-03-01T10:00:00Z', '2021-06-15T23:30:00+02:00', '2090-01-01T00:00:00Z'];
const OPAQUE = /cursor|token|jwt|^expiresIn$/i;

/** The same row on both sides, whose ids differ. */
class Twin {
  constructor(ids) {
    this.ids = ids;
  }
}

const forSide = (value, side) =>
  JSON.parse(JSON.stringify(value, (_, each) => (each instanceof Twin ? each.ids[side] : each)));

/**
 * Sends the same random operations to two servers of one schema, and reports where their answers differ.
 * `skips` tells the coordinates that they are not meant to agree on.
 */
export class Twins {
  differences = [];
  succeeded = 0;
  #rows = new Map();
  #tokens = [];
  #serial = 0;
  #login = {};

  constructor(sdl, apis, dice, skips = () => false) {
    Object.assign(this, {
      apis,
      dice,
      skips,
      plan: new Plan(sdl),
      schema: buildSchema(sdl, { assumeValid: true }),
    });
  }

  /** Fills the tables first, and deletes only now and then. */
  async play(rounds) {
    const [writes, reads] = [this.schema.getMutationType(), this.schema.getQueryType()].map((root) =>
      this.#fieldsOf(root),
    );
    const making = writes.filter(({ intent }) => /create|register/.test(intent.action));
    const others = writes.filter(({ intent }) => intent.action !== 'logout');
    for (const field of [...making, ...making, ...making]) await this.#call('mutation', field);
    const streams = await this.#subscribe();
    for (let round = 0; round < rounds; round++) {
      const field = this.dice.pick(this.dice.chance(0.3) && making.length > 0 ? making : others);
      if (field && (field.intent.action !== 'delete' || this.dice.chance(0.3)))
        await this.#call('mutation', field);
      await this.#call('query', this.dice.pick(reads));
    }
    return streams;
  }

  /** Where the events that two subscribers have heard differ so far. */
  compareEvents({ field, heard }) {
    const lists = heard.map((events) => [...events]);
    return lists[0].length === lists[1].length
      ? lists[0].flatMap((event, index) =>
          this.#compare(field, field.type, event, lists[1][index], field.name),
        )
      : [`${field.name}: ${lists[0].length} events, and ${lists[1].length}`];
  }

  #fieldsOf(root) {
    return Object.values(root?.getFields() ?? {})
      .map((field) => ({ ...field, owner: root.name, intent: this.plan.intentOf(root.name, field.name) }))
      .filter(({ name, intent }) => intent.action !== 'sample' && !this.skips(`${root.name}.${name}`));
  }

  async #subscribe() {
    const streams = [];
    for (const field of this.#fieldsOf(this.schema.getSubscriptionType())) {
      const call = this.#operation('subscription', field, 0);
      const listening = this.apis.map((api, side) =>
        api.listen(call.query, this.#tokens[side], forSide(call.variables, side)),
      );
      if (call.isWhole) streams.push({ field, heard: await Promise.all(listening) });
      else await Promise.all(listening.map(async (each) => (await each)[Symbol.asyncDispose]()));
    }
    return streams;
  }

  #operation(kind, field, depth) {
    const call = { isWhole: true, isRead: kind !== 'mutation', intent: field.intent };
    const variables = this.#valuesFor(field.args, call, 0);
    const list = (write) => (field.args.length > 0 ? `(${field.args.map(write)})` : '');
    const declared = list(
      ({ name, type }) => `$${name}: ${name in variables ? type : getNullableType(type)}`,
    );
    const query = `${kind}${declared} { ${field.name}${list(({ name }) => `${name}: $${name}`)} ${this.#selection(field.type, depth)} }`;
    return { query, variables, isWhole: call.isWhole };
  }

  async #call(kind, field) {
    if (!field) return;
    const { query, variables, isWhole } = this.#operation(
      kind,
      field,
      field.intent.action === 'delete' ? 0 : 1,
    );
    if (!isWhole) return;
    const replies = [];
    for (const [side, api] of this.apis.entries())
      replies.push(await api.attempt(query, this.#tokens[side], forSide(variables, side)));
    const codes = replies.map(({ errors }) => errors?.[0].extensions?.code ?? errors?.[0].message);
    const found =
      codes[0] === codes[1]
        ? this.#compare(field, field.type, ...replies.map(({ data }) => data?.[field.name]), field.name)
        : [`${field.name}: ${replies.map(({ errors }) => errors?.[0].message ?? 'no error').join(' | ')}`];
    this.differences.push(
      ...found.slice(0, 1).map((text) => `${text} for ${JSON.stringify(forSide(variables, 0))}`),
    );
    if (!codes[0] && !codes[1]) this.succeeded++;
    if (replies.every(({ extensions }) => extensions?.token))
      this.#tokens = replies.map(({ extensions }) => extensions.token);
  }

  #selection(wrapped, depth) {
    const type = getNamedType(wrapped);
    if (isLeafType(type)) return '';
    if (!isObjectType(type)) {
      const members = this.schema
        .getPossibleTypes(type)
        .map((each) => `... on ${each} { ${each.getFields().id ? 'id' : '__typename'} }`);
      return `{ __typename ${members.join(' ')} }`;
    }
    const left = depth - Number(this.plan.model.isEntity(type.name));
    const fields = Object.values(type.getFields()).filter(
      (field) =>
        !this.skips(`${type}.${field.name}`) &&
        !field.args.some((argument) => isNonNullType(argument.type)) &&
        getNamedType(field.type) !== type &&
        getNamedType(field.type) !== this.schema.getQueryType() &&
        (left >= 0 || isLeafType(getNamedType(field.type))),
    );
    return `{ __typename ${fields.map((field) => field.name + this.#selection(field.type, left)).join(' ')} }`;
  }

  #valuesFor(inputs, call, depth) {
    const isPrivilege = (name) =>
      /^(?:roles?|password)$/.test(name) && call.intent.entity === this.plan.model.user && !call.isRead;
    const given = inputs.filter(({ name, type }) =>
      isNonNullType(type)
        ? true
        : depth < 2 &&
          !/^(?:after|before)$|cursor|token/i.test(name) &&
          !isPrivilege(name) &&
          this.dice.chance(call.isRead ? 0.3 : 0.7),
    );
    return Object.fromEntries(
      given.map(({ name, type }) => [name, this.#valueFor(name, getNullableType(type), call, depth)]),
    );
  }

  #valueFor(name, type, call, depth) {
    const { dice, plan } = this;
    if (isListType(type))
      return Array.from({ length: 1 + dice.below(2) }, () =>
        this.#valueFor(name, getNullableType(type.ofType), call, depth),
      );
    if (isInputObjectType(type)) return this.#valuesFor(Object.values(type.getFields()), call, depth + 1);
    if (isEnumType(type)) return dice.pick(type.getValues()).name;
    const words = beforeId(name);
    if (words || type.name === 'ID') {
      const relation = plan.model.fieldNamed(call.intent.entity ?? '', words ?? wordsOf(name));
      const entity =
        relation?.target ??
        plan.model.entityNamed(words ?? []) ??
        (words?.length ? plan.model.user : call.intent.entity);
      const twin = dice.pick(
        plan.model.entitiesIn(entity ?? '').flatMap((each) => [...(this.#rows.get(each)?.values() ?? [])]),
      );
      call.isWhole &&= twin !== undefined;
      return twin;
    }
    if (type.name === 'Boolean') return dice.chance(0.5);
    if (
      isTime({ name: name.replace(/Before$|After$/, ''), named: type.name, depth: 0 }) &&
      type.name !== 'Int'
    )
      return dice.pick(TIMES).slice(0, type.name === 'Date' ? 10 : 99);
    if (/Int|Float|Decimal/.test(type.name)) return dice.pick([1, 2, 3, 5]);
    if (/password/i.test(name)) return 'one password';
    if (!/email|username/i.test(name) || call.isRead) return dice.pick(WORDS);
    if (call.intent.action === 'login') return this.#login[name] ?? this.#login.email;
    this.#login[name] = `user${++this.#serial}@example.com`;
    return this.#login[name];
  }

  #compare(field, wrapped, one, other, path) {
    const type = getNamedType(wrapped);
    const differ = () => [
      `${path}: ${JSON.stringify(one)?.slice(0, 150)} | ${JSON.stringify(other)?.slice(0, 150)}`,
    ];
    if (one == null || other == null) return (one == null) === (other == null) ? [] : differ();
    if (Array.isArray(one))
      return one.length === other.length
        ? one.flatMap((item, index) => this.#compare(field, type, item, other[index], `${path}.${index}`))
        : differ();
    if (typeof one === 'object' && !isLeafType(type)) {
      const object = this.schema.getType(one.__typename);
      if (one.__typename !== other.__typename) return differ();
      const id = this.plan.model.isEntity(object.name) && this.plan.model.idOf(object.name)?.name;
      if (id && id in one && !this.#pair(object.name, one[id], other[id])) return differ();
      return Object.values(object.getFields()).flatMap((each) =>
        this.#compare(each, each.type, one[each.name], other[each.name], `${path}.${each.name}`),
      );
    }
    const isOwnTime =
      isTime({ name: field.name, named: type.name, depth: 0 }) && !TIMES.some((time) => time.startsWith(one));
    const isOpaque =
      type.name === 'ID' ||
      beforeId(field.name) ||
      OPAQUE.test(field.name) ||
      field.intent?.action === 'login';
    const isClose = typeof one === 'number' && Math.abs(one - other) < 1e-9;
    return isOwnTime || isOpaque || isClose || JSON.stringify(one) === JSON.stringify(other) ? [] : differ();
  }

  /** False if the first id is known to stand for another row. */
  #pair(type, ...ids) {
    const rows = this.#rows.get(type) ?? new Map();
    this.#rows.set(type, rows);
    if (!rows.has(ids[0])) rows.set(ids[0], new Twin(ids));
    return rows.get(ids[0]).ids[1] === ids[1];
  }
}
