import type { Corrections } from '../plan/intent.ts';
import type { SchemaFile } from '../read/source.ts';

/** Where a field's value is to come from. */
export interface ResolverHint {
  /** Such as `Post.author`. */
  coordinate: string;
  table?: string | null;
  /** A URL or a path, in which `{id}` or `:id` stands for an argument or for a field of the parent. */
  endpoint?: string | null;
  notes?: string | null;
}

export interface GenerateOptions {
  /** Of the package or the site. It is `api` unless given. */
  name?: string;
  /** Texts of GraphQL. Without any, a client gets an example operation for each root field. */
  operations?: readonly SchemaFile[];
  /** The type of each custom scalar, in the target's language. */
  scalars?: Readonly<Record<string, string>>;
  hints?: readonly ResolverHint[];
  /** To the plan, for `worker`. */
  corrections?: Corrections;
  /** For `custom`, each named by its path. */
  templates?: readonly SchemaFile[];
}
