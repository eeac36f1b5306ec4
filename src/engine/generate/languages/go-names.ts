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

  /** Leaves out each member that the library would take for an earlier one. */
  distinct<Member extends ElementInfo>(members: readonly Member[]): Member[] {
    const earlier = new Map<string, Member>();
    for (const member of members) {
      const key = flat(exported(member.name));
      const twin = earlier.get(key);
      if (!twin) earlier.set(key, member);
      else
        this.#job.warn(
          `graphql-go cannot tell ${member.coordinate} from ${twin.coordinate}, so they share one member. Rename one.`,
        );
      if (key !== flat(member.name))
        this.#job.warn(
          `No exported name in Go matches ${member.coordinate}, so graphql-go will refuse the schema. Rename it.`,
        );
    }
    return [...earlier.values()];
  }
}
