import { addTo } from '../../model/lists.ts';
import { fileOf, type Lines, lines } from '../code/layout.ts';
import { type GeneratedFile, starter } from '../output.ts';
import { isNonNull } from '../schema/type-text.ts';
import type { Identification } from './accounts.ts';
import type { Backend } from './backend.ts';
import { usesTokens } from './wiring.ts';

const CALLERS: Record<Identification, string | undefined> = {
  sessions: `Passwords are kept as scrypt hashes. A sign-in gives a JWT that lasts 7 days, to send as \`Authorization: Bearer …\`, or over a
WebSocket as the connection parameter \`authorization\`. It is also in the response's \`extensions.token\`. Signing out ends it at once, and
changing a password ends the user's other sessions.

Nobody chooses their own role: a registration that asks for one is refused. So is any other write to a role, unless the caller is an
administrator.`,
  tokens: `The schema has no sign-in, so tokens come from elsewhere. Send \`Authorization: Bearer …\` with a JWT that is signed with \`JWT_SECRET\`
(HS256) and has an \`exp\`. Its \`sub\` is a user's id, and its \`roles\` add to that user's.`,
  claims: `The schema has no users, so a caller is what their token says. Send \`Authorization: Bearer …\` with a JWT that is signed with
\`JWT_SECRET\` (HS256) and has \`sub\`, \`exp\` and \`roles\`.`,
  open: 'The schema has no sign-in and no `@auth`. Where a resolver needs the caller, `src/auth.ts` gives it the oldest user.',
  none: undefined,
};

const code = (text: string): string => `\`${text}\``;

const section = (heading: string, lead: string, items: string[]): Lines =>
  items.length > 0 && [`### ${heading}`, lead, lines(items.map((item) => `- ${item}`))];

export function readmeFile(backend: Backend, unguarded: string[]): GeneratedFile {
  const { job, gaps, accounts, schema } = backend;
  const hasHub = schema.root('SUBSCRIPTION') !== undefined;
  const callers = CALLERS[accounts.identification];
  const listed = (items: Map<string, string[]>): string[] =>
    [...items].map(([coordinate, some]) => `${code(coordinate)}: ${some.map(code).join(', ')}`);
  return starter(
    'README.md',
    fileOf(
      `# ${job.name}`,
      'A GraphQL API on Cloudflare Workers, with Hono, Yoga, Drizzle and D1. It needs Node 22, and no account until you deploy.',
      '```sh\nnpm install\nnpm start # http://localhost:8787/graphql, or the port in PORT\nnpm test\nnpm run typecheck\n```',
      '## Before you rely on it',
      `The resolvers follow from the names in \`schema.graphql\`, and know no business rules. They will ship a cancelled order, and let anyone
whose role fits edit another's row. An \`@auth\` guards the values of fields: a filter or a count can still tell of what it hides.
Nothing limits how often a caller tries, or how much one query asks for. A failure is a GraphQL error, also where a payload has a field for errors.`,
      section('Mutations with no `@auth`', 'Anyone can call these:', unguarded.map(code)),
      section(
        'Not implemented',
        'These throw `NOT_IMPLEMENTED`:',
        [...gaps.notImplemented].map(([coordinate, reason]) => `${code(coordinate)}: ${reason}.`),
      ),
      section('Arguments that nothing acts on', 'Each has a `TODO` in its resolver:', listed(gaps.ignored)),
      section(
        'Values to work out',
        'These are required and no argument gives them, so they start as a blank, a zero or the present time:',
        listed(gaps.placeholders),
      ),
      section(
        'Deletions that spread',
        'Deleting a row of the first deletes the rows of the others that refer to it:',
        listed(cascadesOf(backend)),
      ),
      callers && ['## Callers', callers, firstUser(backend)],
      '## The code',
      lines(
        '| Path | Has |',
        '| --- | --- |',
        '| `src/resolvers/` | A file for each entity, with its root fields |',
        '| `src/db/` | The tables, and the relations between them |',
        '| `src/lib/` | `Store` reads, and makes one query of the same read for many rows. `Batch` writes whole or not at all |',
        '| `src/generated/` | Types for the schema and its resolvers |',
        hasHub &&
          '| `src/hub.ts` | The Durable Object that runs subscriptions, by `graphql-ws` or server-sent events. One serves all, and is awake while any is open |',
      ),
      `After a change to \`src/db/tables.ts\`, \`npm run migrations\` writes the next migration. One that would lose rows on D1, or
fail there, stops that command, \`npm start\` and \`npm run deploy\` until you have mended it.`,
      '## Deploying',
      lines(
        '```sh',
        'npm run deploy',
        usesTokens(backend) && 'npx wrangler secret put JWT_SECRET # 32 characters or more',
        '```',
      ),
      accounts.identification === 'sessions' &&
        'Hashing a password takes more CPU time than the free plan allows.',
    ),
  );
}

function cascadesOf({ database }: Backend): Map<string, string[]> {
  const cascades = new Map<string, string[]>();
  for (const { type, columns } of database.typeTables) {
    const holders = columns.flatMap(
      ({ references }) => (references?.onDelete === 'cascade' && references.table.type) || [],
    );
    for (const holder of new Set(holders)) addTo(cascades, holder, type);
  }
  return cascades;
}

function firstUser({
  accounts: { identification, users, roleColumn, loginColumns },
  model,
}: Backend): string | undefined {
  if (identification !== 'sessions' || !users) return undefined;
  const needed = users.columns.filter(
    (column) =>
      loginColumns.includes(column) ||
      (isNonNull(column.type) && !column.initial && (column.key !== 'id' || column.storage === 'integer')),
  );
  const values = model.valuesOf(roleColumn?.slot?.named ?? '');
  const admin = values.find((value) => /admin/i.test(value)) ?? values[0] ?? 'ADMIN';
  const role = roleColumn && `${roleColumn.name}=${roleColumn.storage === 'json' ? `'["${admin}"]'` : admin}`;
  const pairs = [...needed.map(({ name }) => `${name}=…`), role].filter(Boolean).join(' ');
  return `To add a user by hand, such as the first administrator, start the server once and then run this. \`--remote\` is for the deployed database.

\`\`\`sh
npm run add-user -- ${pairs}
\`\`\``;
}
