import { isUsedIn } from '../../model/search.ts';
import type { Slot } from '../../plan/catalogue.ts';
import { flat } from '../../plan/names.ts';
import type { Plan } from '../../plan/plan.ts';
import { ACCESS_DIRECTIVES, AccessRules } from '../../sandbox/access.ts';
import type { FieldInfo } from '../../structure.ts';
import type { Job } from '../job.ts';
import type { Database } from './database.ts';
import { type Column, idOf, type StoredRelation, type TypeTable } from './tables.ts';
import { defaultOf, type Given, type Values } from './values.ts';

/**
 * How a caller is known: by the schema's own sign-in, by a token from elsewhere that names a user or only has roles, or not at all.
 * All but `none` name a folder of scaffolds.
 */
export type Identification = 'sessions' | 'tokens' | 'claims' | 'open' | 'none';

const PRIVILEGE =
  /^(?:(?:user)?roles?|permissions|scopes|(?:is)?(?:admin|superuser|superadmin|staff|moderator|verified)|(?:is)?emailverified)$/;
const ADMIN = /admin|owner|super|root/i;
const POWERFUL = /admin|owner|super|root|moderator|manager|staff|editor|operator/i;
const HUMBLE = ['user', 'member', 'customer', 'viewer', 'reader', 'subscriber', 'basic', 'student', 'guest'];

export const LOGIN_ARGUMENT = /^(?!.*pass).*(?:email|user|login|name|identifier|phone|handle|account)/i;

/** Who signs in, and what they may not decide for themselves. */
export class Accounts {
  readonly identification: Identification;
  readonly users: TypeTable | undefined;
  readonly roleColumn: Column | undefined;
  /** Where roles are rows of their own: the relation to them, and the column that names one. */
  readonly roleRows: { relation: StoredRelation; name: Column } | undefined;
  readonly loginColumns: Column[] = [];
  readonly #plan: Plan;
  readonly #rules: AccessRules;

  constructor(job: Job, plan: Plan, database: Database, values: Values) {
    const { model, outline } = plan;
    this.#plan = plan;
    this.#rules = new AccessRules(outline);
    this.users = database.tableOf(model.user ?? '');
    const root = job.schema.root('MUTATION');
    const leavesOf = (...actions: string[]): Given[][] =>
      (root?.fields ?? [])
        .filter(({ name }) => actions.includes(plan.intentOf(root?.name ?? '', name).action))
        .map((field) => values.leavesIn(values.argumentsIn(field.arguments)));
    const isGuarded = ACCESS_DIRECTIVES.some((name) => isUsedIn(outline, `@${name}`));
    const signsIn = leavesOf('login', 'register').length > 0;
    this.identification = this.users
      ? signsIn
        ? 'sessions'
        : isGuarded
          ? 'tokens'
          : 'open'
      : isGuarded
        ? 'claims'
        : 'none';

    const columns = this.users?.columns.slice(1) ?? [];
    const isText = ({ storage, references }: Column): boolean => storage === 'text' && !references;
    const roles = columns.filter(
      (column) => column.slot && !column.references && this.isPrivilege(column.slot),
    );
    this.roleColumn = roles.find(({ type }) => /^(?:enum|string)$/.test(values.holdingOf(type)));
    if (this.roleColumn) this.#chooseFirstRole(job, this.roleColumn, leavesOf('register').flat());
    this.roleRows = this.users && this.#findRoleRows(database, this.users);
    if (!signsIn) return;
    const asked = leavesOf('login').flatMap(
      (leaves) => leaves.find(({ slot }) => LOGIN_ARGUMENT.test(slot.name)) ?? [],
    );
    const isLogin = (key: string): boolean =>
      /^(?:email|username|login)$/.test(key) || asked.some(({ slot }) => flat(slot.name) === key);
    this.loginColumns = columns.filter((column) => isText(column) && isLogin(flat(column.key)));
    if (this.loginColumns.length === 0)
      this.loginColumns = columns.filter(
        (column) => isText(column) && /^(?:name|handle)$|email/i.test(column.key),
      );
    for (const column of this.loginColumns) column.isUnique = true;
  }

  /** A field of a user, or an argument for one, that gives rights. */
  isPrivilege({ name, named }: Slot): boolean {
    const values = this.#plan.model.valuesOf(named);
    return PRIVILEGE.test(flat(name)) || /Role$/.test(named) || values.some((value) => /admin/i.test(value));
  }

  /** The roles that a field admits: any, if it is empty. Undefined when it admits everyone. */
  rolesFor({ coordinate }: FieldInfo): readonly string[] | undefined {
    const rule = this.#rules.ruleFor(...(coordinate.split('.') as [string, string]));
    return rule === 'open' ? undefined : rule;
  }

  /** Whether only administrators can call it or, where no role is called that, only those whom a role has been given. */
  isRestricted(field: FieldInfo): boolean {
    const initial = this.roleColumn?.initial;
    const first = [initial && 'value' in initial ? initial.value : []]
      .flat()
      .map((role) => String(role).toUpperCase());
    const roles = this.rolesFor(field) ?? [];
    const hasAdmins = [...this.#plan.model.valuesOf(this.roleColumn?.slot?.named ?? ''), ...roles].some(
      (role) => ADMIN.test(role),
    );
    return roles.length > 0 && roles.every((role) => (hasAdmins ? ADMIN.test(role) : !first.includes(role)));
  }

  /** The value that a new user gets: the argument's default, unless that gives rights. */
  usualFor(column: Column, given: Given | undefined): unknown {
    const byDefault = given && defaultOf(given);
    const isHarmless = byDefault !== undefined && byDefault !== true && !ADMIN.test(String(byDefault));
    if (isHarmless) return column.storage === 'json' ? [byDefault].flat() : byDefault;
    return column.initial && 'value' in column.initial ? column.initial.value : undefined;
  }

  addTables(database: Database, hasPasswords: boolean): void {
    if (!this.users) return;
    const { storage, type } = idOf(this.users);
    const user = { storage, type, references: { table: this.users, onDelete: 'cascade' } } as const;
    if (hasPasswords) {
      database.addTable('authPasswords', 'Apart from the users, so that no query or event can show a hash.', [
        { key: 'id', ...user },
        { key: 'hash', storage: 'text', type: 'String!' },
      ]);
    }
    if (this.identification !== 'sessions') return;
    database.addTable('authSessions', 'A token works for as long as its session is here.', [
      { key: 'id', storage: 'text', type: 'ID!' },
      { key: 'userId', ...user },
      { key: 'expiresAt', storage: 'integer', type: 'Int!' },
    ]);
  }

  /** Whether whoever can write to a table can decide what a user may do. */
  givesRights(table: TypeTable): boolean {
    return table === this.roleRows?.relation.target;
  }

  #findRoleRows(database: Database, users: TypeTable): Accounts['roleRows'] {
    const field = this.#plan.model
      .relationsOf(users.type)
      .find(({ name }) => /^(?:user)?roles?$/.test(flat(name)));
    const [relation] = field ? database.relationsOf(users, field) : [];
    const name = relation?.target.columns.find(
      ({ key, storage }) => storage === 'text' && /^(?:name|key|slug|code|role)$/.test(key),
    );
    return relation && name && { relation, name };
  }

  #chooseFirstRole(job: Job, column: Column, registration: Given[]): void {
    const values = this.#plan.model.valuesOf(column.slot?.named ?? '');
    const modest = values.filter((value) => !POWERFUL.test(value));
    const others = values.filter((value) => !ADMIN.test(value));
    const least = (some: string[]): string | undefined => some.at(POWERFUL.test(values[0] ?? '') ? -1 : 0);
    const named = HUMBLE.flatMap((name) => values.filter((value) => value.toLowerCase() === name))[0];
    const role = values.length === 0 ? 'user' : (named ?? least(modest) ?? least(others));
    const isList = column.storage === 'json';
    if (!role && !isList && column.type.endsWith('!'))
      job.warn(
        `${column.slot?.named} has no role without rights, so every new user is ${values[0]}. Add one.`,
      );
    else column.initial = role || isList ? { value: isList ? [role ?? []].flat() : role } : undefined;
    const given = registration.find(
      ({ slot }) => slot.named === column.slot?.named && flat(slot.name) === flat(column.key),
    );
    const usual = this.usualFor(column, given);
    if (usual !== undefined) column.initial = { value: usual };
  }
}
