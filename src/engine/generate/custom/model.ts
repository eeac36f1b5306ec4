import type { ElementInfo, FieldInfo, InputValueInfo, TypeInfo } from '../../structure.ts';
import { givenDocuments, textOf } from '../clients/documents.ts';
import type { Job } from '../job.ts';
import { isOneOf } from '../schema/schema.ts';
import { isListType, isNonNull, isRequired } from '../schema/type-text.ts';

/** What templates see. docs/generate.md describes it, and templates rely on every name in it. It has no cycles. */
export function templateModel(job: Job): object {
  const { schema } = job;
  const element = ({
    name,
    coordinate,
    description,
    deprecationReason,
    directives,
  }: ElementInfo): object => ({
    name,
    coordinate,
    description,
    deprecationReason,
    directives,
  });
  const input = (value: InputValueInfo): object => ({
    ...element(value),
    type: value.type,
    namedType: value.namedType,
    kind: schema.type(value.namedType)?.kind ?? 'SCALAR',
    isList: isListType(value.type),
    isNonNull: isNonNull(value.type),
    isRequired: isRequired(value),
    defaultValue: value.defaultValue,
  });
  const field = (value: FieldInfo): object => {
    const hint = job.hints.get(value.coordinate);
    return {
      ...input(value),
      arguments: value.arguments.map(input),
      hint: hint
        ? { table: hint.table ?? null, endpoint: hint.endpoint ?? null, notes: hint.notes ?? null }
        : null,
    };
  };
  const describe = (type: TypeInfo): object => ({
    ...element(type),
    kind: type.kind,
    rootOf: type.rootOf,
    fields: type.fields.map(field),
    values: type.values.map(element),
    interfaces: type.interfaces,
    possibleTypes: schema.isAbstract(type.name) ? schema.objectsIn(type.name) : [],
    isOneOf: isOneOf(type),
    mappedTo: job.scalars.get(type.name) ?? null,
  });

  const types = new Map([...schema.types.values()].map((type) => [type, describe(type)]));
  const ofKind = (kind: TypeInfo['kind']): unknown[] =>
    schema.ofKind(kind).flatMap((type) => (type.rootOf ? [] : types.get(type)));
  const [query, mutation, subscription] = (['QUERY', 'MUTATION', 'SUBSCRIPTION'] as const).map(
    (operation) => types.get(schema.root(operation) as TypeInfo) ?? null,
  );
  return {
    name: job.name,
    schema: {
      description: schema.description,
      query,
      mutation,
      subscription,
      types: [...types.values()],
      typesByName: Object.fromEntries([...types].map(([{ name }, type]) => [name, type])),
      objects: ofKind('OBJECT'),
      interfaces: ofKind('INTERFACE'),
      unions: ofKind('UNION'),
      enums: ofKind('ENUM'),
      inputs: ofKind('INPUT'),
      scalars: ofKind('SCALAR'),
      directives: schema.directives.map((directive) => ({
        ...element(directive),
        arguments: directive.arguments.map(input),
        locations: directive.locations,
        isRepeatable: directive.repeatable,
      })),
    },
    operations: (givenDocuments(job, true)?.operations ?? []).map((operation) => ({
      name: operation.node.name?.value ?? operation.stem,
      kind: operation.node.operation,
      text: textOf(operation),
    })),
  };
}
