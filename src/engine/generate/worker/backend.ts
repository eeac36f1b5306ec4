import { isTime } from '../../plan/kinds.ts';
import type { Model } from '../../plan/model.ts';
import { Plan } from '../../plan/plan.ts';
import type { FieldInfo } from '../../structure.ts';
import { Scope } from '../code/names.ts';
import type { Job } from '../job.ts';
import { scalarKindOf } from '../schema/scalars.ts';
import type { Schema } from '../schema/schema.ts';
import { TypeNames } from '../typescript/names.ts';
import { Accounts } from './accounts.ts';
import { Body, RESERVED_LOCALS } from './body.ts';
import { Database } from './database.ts';
import { Symbols } from './symbols.ts';
import type { TypeTable } from './tables.ts';
import { Values } from './values.ts';

/** What a project's README tells of the parts that someone has still to write. */
export interface Gaps {
  /** The reason for each field, by coordinate. */
  notImplemented: Map<string, string>;
  ignored: Map<string, string[]>;
  placeholders: Map<string, string[]>;
}

/** All that is known of the project that is being compiled. */
export class Backend {
  readonly job: Job;
  readonly schema: Schema;
  readonly plan: Plan;
  readonly model: Model;
  readonly names: TypeNames;
  readonly values: Values;
  readonly symbols = new Symbols();
  readonly database: Database;
  readonly accounts: Accounts;
  readonly gaps: Gaps = { notImplemented: new Map(), ignored: new Map(), placeholders: new Map() };
  /** What resolvers pass on for a type, where that is not the schema's shape. */
  readonly models = new Map<string, string>();
  /** What each name means that a table's lists can be sorted by. */
  readonly sortings = new Map<TypeTable, { code: string; entries: Map<string, string> }>();
  /** The functions that read filter inputs, by what they are for. */
  readonly filters = new Map<string, { code: string; text: string; ignored: string[] }>();
  readonly #sharedNames: Scope;

  constructor(job: Job) {
    this.job = job;
    this.schema = job.schema;
    job.schema.requireQueryRoot();
    for (const { name } of job.schema.ofKind('SCALAR')) {
      job.mappingOf(
        name,
        /^(?:string|number|boolean|unknown)$/,
        'string, number, boolean or unknown, which a column can hold',
      );
      const isSomeTime =
        scalarKindOf(name) === 'unknown' && isTime({ name: '', named: name, depth: 0, isRequired: false });
      if (isSomeTime && !job.scalars.has(name)) job.scalars.set(name, 'string');
    }
    this.plan = new Plan(job.schema.outline, job.options.corrections);
    this.model = this.plan.model;
    this.names = new TypeNames(job.schema);
    this.values = new Values(job);
    this.database = new Database(job.schema, this.model, this.values, this.symbols);
    this.accounts = new Accounts(job, this.plan, this.database, this.values);
    this.#sharedNames = new Scope([...RESERVED_LOCALS, ...this.symbols.names]);
  }

  fieldOf(type: string, name: string): FieldInfo {
    return this.schema.type(type)?.fields.find((field) => field.name === name) as FieldInfo;
  }

  newBody(): Body {
    return new Body((name) => this.symbols.has(name));
  }

  /** A name for an export of `src/queries.ts`. */
  sharedName(wanted: string): string {
    return this.symbols.add(this.#sharedNames.claim(wanted), 'src/queries');
  }
}
