import type { Description } from './description.ts';
import { ACCOUNTS } from './routes/accounts.ts';
import { ADMINISTRATION, BACKUPS } from './routes/administration.ts';
import { FILES, INSTANCE, INTEGRATIONS } from './routes/projects.ts';
import { TEMPLATES } from './routes/templates.ts';

/** By method and whole path. */
export const DESCRIPTIONS = new Map<string, Description & { tag: string }>(
  [ACCOUNTS, ADMINISTRATION, BACKUPS, FILES, TEMPLATES, INTEGRATIONS, INSTANCE].flatMap(
    ({ tag, base, routes }) =>
      Object.entries(routes).map(
        ([line, description]) => [line.replace(' ', ` ${base}`), { ...description, tag }] as const,
      ),
  ),
);
