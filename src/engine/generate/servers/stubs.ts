import { wordsOf } from '../../model/words.ts';
import { Catalogue } from '../../plan/catalogue.ts';
import { CREATING, DELETING } from '../../plan/verbs.ts';
import type { FieldInfo, InputValueInfo, TypeInfo } from '../../structure.ts';
import { toSnake } from '../code/names.ts';
import { proseLines } from '../code/text.ts';
import type { Job } from '../job.ts';
import { isListType } from '../schema/type-text.ts';

/** A call to the endpoint in a hint. */
export interface Request {
  method: string;
  /** With `{name}` for each value that goes into it. The others go into the query string, or into the body. */
  url: string;
  /** The values that come from the parent. The field's arguments come after them. */
  parentFields: FieldInfo[];
}

/** A resolver that someone has to write, in any language. */
export interface Stub {
  type: TypeInfo;
  field: FieldInfo;
  /** Lines of comment, from the hint. */
  notes: string[];
  request?: Request;
}

export type Stubs = Map<TypeInfo, Stub[]>;

const PAGING = /^(?:first|last|limit|after|before|offset|page|pageSize)$/;

/** For root fields, relations between things that have ids, and fields with arguments or a hint. The rest are plain data. */
export function stubsOf(job: Job, { readsTypename = false } = {}): Stubs {
  const { schema, hints } = job;
  schema.requireQueryRoot();
  const catalogue = new Catalogue(schema.outline);
  const hasId = (type: string): boolean => schema.objectsIn(type).some((object) => catalogue.idOf(object));
  const isRelation = ({ name }: TypeInfo, { namedType }: FieldInfo): boolean =>
    hasId(name) && hasId(catalogue.itemOfPage(namedType) ?? namedType);
  const stubs = [...new Set([...schema.roots, ...schema.ofKind('OBJECT')])].map((type) => {
    const fields = type.fields.filter(
      (field) =>
        type.rootOf || field.arguments.length > 0 || hints.has(field.coordinate) || isRelation(type, field),
    );
    const data = type.fields.filter((field) => !fields.includes(field) && schema.isLeaf(field.namedType));
    return [
      type,
      fields.map((field) => stubOf(job, catalogue, { type, field, notes: [] }, data, readsTypename)),
    ] as const;
  });
  return new Map(stubs.filter(([, some]) => some.length > 0));
}

export const makesRequests = (stubs: Stubs): boolean =>
  [...stubs.values()].some((some) => some.some(({ request }) => request));

function stubOf(job: Job, catalogue: Catalogue, stub: Stub, data: FieldInfo[], readsTypename: boolean): Stub {
  const { notes, table, endpoint } = job.hints.get(stub.field.coordinate) ?? {};
  const { coordinate, namedType } = stub.field;
  const isAmbiguous = Boolean(endpoint?.trim()) && !readsTypename && job.schema.isAbstract(namedType);
  if (isAmbiguous)
    job.warn(
      `${coordinate} does not call its endpoint, since nothing tells which kind of ${namedType} an answer is.`,
    );
  const isCallable = endpoint?.trim() && stub.type.rootOf !== 'SUBSCRIPTION' && !isAmbiguous;
  const texts = [
    notes,
    table?.trim() && `For example: ${exampleQuery(job, catalogue, stub, table.trim())}`,
    endpoint && !isCallable && `Endpoint: ${endpoint}`,
  ];
  return {
    ...stub,
    notes: texts.flatMap((text) => proseLines(text || '')),
    ...(isCallable && { request: requestFor(job, stub, endpoint?.trim() ?? '', data) }),
  };
}

function writeKindOf({ type, field }: Stub): 'create' | 'update' | 'delete' | undefined {
  if (type.rootOf !== 'MUTATION') return undefined;
  const words = wordsOf(field.name);
  const ends = [words[0] ?? '', words.at(-1) ?? ''];
  if (ends.some((word) => DELETING.has(word))) return 'delete';
  return CREATING.has(ends[0] ?? '') || ends[1] === 'create' ? 'create' : 'update';
}

function requestFor(job: Job, stub: Stub, endpoint: string, data: FieldInfo[]): Request {
  const { field } = stub;
  const [, given, address = ''] = /^(?:(GET|POST|PUT|PATCH|DELETE)\s+)?(.*)$/is.exec(endpoint) ?? [];
  const url = address.replace(/(?<=\/):([A-Za-z_]\w*)/g, '{$1}');
  const names = new Set(Array.from(url.matchAll(/\{(\w+)\}/g), ([, name]) => name));
  for (const { name } of field.arguments) names.delete(name);
  const parentFields = data.filter(({ name }) => names.delete(name));
  for (const name of names)
    job.warn(
      `The endpoint of ${field.coordinate} has {${name}}, which is no argument and no plain field of the parent.`,
    );
  const kind = writeKindOf(stub);
  return {
    method: given?.toUpperCase() ?? (kind ? (kind === 'delete' ? 'DELETE' : 'POST') : 'GET'),
    url,
    parentFields,
  };
}

function exampleQuery({ schema }: Job, catalogue: Catalogue, stub: Stub, name: string): string {
  const { type, field } = stub;
  const table = /^[A-Za-z_][\w.]*$/.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
  const isColumn = (input: InputValueInfo): boolean =>
    schema.isLeaf(input.namedType) && !isListType(input.type);
  const inputs = field.arguments.flatMap((each) =>
    schema.isLeaf(each.namedType) ? each : (schema.type(each.namedType)?.fields ?? []),
  );
  const values = inputs.filter(isColumn).map((input) => input.name);
  const equal = (value: string): string => `${toSnake(value)} = :${value}`;
  const key = values.find((value) => /^id$|Id$|_id$/.test(value)) ?? 'id';
  const others = values.filter((value) => value !== key);
  const kind = writeKindOf(stub);
  if (kind === 'delete') return `DELETE FROM ${table} WHERE id = :${key}`;
  if (kind === 'update')
    return `UPDATE ${table} SET ${others.map(equal).join(', ') || '…'} WHERE id = :${key} RETURNING *`;
  if (kind === 'create')
    return `INSERT INTO ${table} (${values.map(toSnake).join(', ')}) VALUES (${values.map((value) => `:${value}`).join(', ')}) RETURNING *`;

  const isMany = isListType(field.type) || catalogue.itemOfPage(field.namedType) !== undefined;
  const isValue = schema.isLeaf(field.namedType) && !type.rootOf;
  const columns = schema
    .type(catalogue.itemOfPage(field.namedType) ?? field.namedType)
    ?.fields.map((each) => each.name);
  const parent = isValue ? 'id = :id' : isMany ? `${toSnake(type.name)}_id = :id` : `id = :${field.name}Id`;
  const filters = values.filter(
    (value) => columns?.includes(value) || columns?.includes(value.replace(/_?id$/i, '')),
  );
  const where = [
    ...(type.rootOf ? [] : [parent]),
    ...filters.filter((value) => !PAGING.test(value)).map(equal),
  ];
  const limit = values.find((value) => /^(?:first|limit|pageSize)$/.test(value));
  return [
    `SELECT ${isValue ? toSnake(field.name) : '*'} FROM ${table}`,
    where.length > 0 && `WHERE ${where.join(' AND ')}`,
    limit && `LIMIT :${limit}`,
    limit && values.includes('offset') && 'OFFSET :offset',
  ]
    .filter(Boolean)
    .join(' ');
}
