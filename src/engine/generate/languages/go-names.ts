import { remembered } from '../../model/lists.ts';
import { pascalCase, wordsOf } from '../../model/words.ts';
import { flat } from '../../plan/names.ts';
import type { ElementInfo, FieldInfo, InputValueInfo, TypeInfo } from '../../structure.ts';
import { Scope } from '../code/names.ts';
import type { Job } from '../job.ts';
import { nonNull, translateType } from '../schema/type-text.ts';

const INITIALISMS = /^(?:api|css|db|dns|html|https?|id|ip|json|jwt|sku|sql|ssh|tls|ui|ur[il]|uuid|xml)$/;

const BUILT_IN = new Map(
  Object.entries({ ID: 'graphql.ID', String: 'string', Int: 'int32', Float: 'float64', Boolean: 'bool' }),
);

/** It differs from the name only in case and underscores, which is how the library matches the two. */
export function exported(name: string): string {
  const words = wordsOf(name).map((word) =>
    INITIALISMS.test(word) ? word.toUpperCase() : word.replace(/^ids$/, 'IDs'),
  );
  return pascalCase(words).replace(/^(?![A-Z])/, 'X');
}

/** What a schema's types and members are called in the package. */
export class GoNames {
  readonly #job: Job;
  readonly #scope = new Scope(['Resolver', 'NewSchema']);
  readonly #typeOf: (name: string) => string;
  readonly #others = new Map<string, string>();

  constructor(job: Job) {
    this.#job = job;
    const types = [...job.schema.types.values()].filter(({ rootOf }) => !rootOf);
    this.#typeOf = this.#scope.claimAll(
      types.map(({ name }) => name),
      exported,
      (name) => `${name}Type`,
    );
  }

  type(name: string): string {
    return this.#job.schema.type(name)?.rootOf ? 'Resolver' : (BUILT_IN.get(name) ?? this.#typeOf(name));
  }

  argumentsOf(type: TypeInfo, { coordinate, name }: FieldInfo): string {
    return remembered(this.#others, coordinate, () =>
      this.#scope.claim(`${exported(type.name)}${exported(name)}Args`),
    );
  }

  constant(type: TypeInfo, { coordinate, name }: ElementInfo): string {
    return remembered(this.#others, coordinate, () =>
      this.#scope.claim(this.type(type.name) + exported(name)),
    );
  }

  /** The library wants a pointer for all that can be null, and none where there is a default. */
  typeOf({ type, defaultValue }: InputValueInfo): string {
    const { schema } = this.#job;
    const isValue = (name: string): boolean => schema.isLeaf(name) || schema.type(name)?.kind === 'INPUT';
    return translateType(defaultValue === null || defaultValue === 'null' ? type : nonNull(type), {
      named: (name, isNullable) => (isNullable || !isValue(name) ? '*' : '') + this.type(name),
      list: (item, isNullable) => `${isNullable ? '*' : ''}[]${item}`,
    });
  }
}

/**
 * What the library would refuse the whole schema for: a member that it takes for an earlier one, or that no exported name
 * matches. It has Federation's `_service` already.
 */
export function unservable(job: Job): Set<ElementInfo> {
  const { schema } = job;
  const omitted = new Set<ElementInfo>();
  const sift = (members: readonly ElementInfo[]): void => {
    const earlier = new Map<string, ElementInfo>();
    for (const member of members) {
      const key = flat(member.name);
      const twin = earlier.get(key);
      const cause = twin
        ? `graphql-go cannot tell it from ${twin.coordinate}`
        : key !== flat(exported(member.name)) && 'no exported name in Go matches it';
      if (cause) {
        omitted.add(member);
        job.warn(`${member.coordinate} is left out, since ${cause}. Rename it.`);
      } else earlier.set(key, member);
    }
  };
  const service = [
    schema.type('_Service'),
    schema.root('QUERY')?.fields.find(({ name }) => name === '_service'),
  ];
  for (const element of service) if (element) omitted.add(element);
  // All root fields are methods of one type.
  sift(schema.roots.flatMap(({ fields }) => fields).filter((field) => !omitted.has(field)));
  for (const { rootOf, fields } of schema.types.values()) {
    if (!rootOf) sift(fields);
    for (const field of fields) sift(field.arguments);
  }
  return omitted;
}
