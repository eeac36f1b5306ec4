import type { Actor } from '../../platform/actor.ts';
import type { Schema } from '../schemas/index.ts';
import type { GitHub } from './github.ts';
import type { GitLink, Side } from './tables.ts';

/** One look at both sides. All that it reads of the repository is at one commit. */
export interface Run {
  /** Follows what `record` writes. */
  link: GitLink;
  schema: Schema;
  github: GitHub;
  head: string;
  file: { bytes: Uint8Array; text: string } | undefined;
  /** The side that a user has chosen, if the branch is as they saw it. */
  keep: Side | null;
  /** Whoever made the link, with a fresh allowance. */
  actor(): Actor;
  record(changes: Partial<GitLink>): Promise<void>;
}

/** Both sides have changed. Nothing is written until a user chooses one. */
export class GitConflict extends Error {}
