import { block, fileOf, lines } from '../code/layout.ts';
import { type GeneratedFile, starter } from '../output.ts';
import { arrayOf } from '../typescript/syntax.ts';
import type { Backend } from './backend.ts';
import { lib } from './body.ts';
import { rowType } from './read/fields.ts';
import { imported, unmarked } from './symbols.ts';
import { columnCode } from './tables.ts';

const AUTH_ARGUMENTS = {
  sessions: 'store, env.JWT_SECRET, token',
  tokens: 'store, env.JWT_SECRET, token',
  claims: 'env.JWT_SECRET, token',
  open: 'store',
  none: undefined,
};

/** The files that put the Worker together. They differ by whether there are subscriptions, and by how a caller is known. */
export function wiringFiles(backend: Backend): GeneratedFile[] {
  const hasHub = backend.schema.root('SUBSCRIPTION') !== undefined;
  return [
    starter('wrangler.toml', configuration(backend, hasHub)),
    starter('src/index.ts', entryPoint(hasHub)),
    starter('src/api.ts', api(backend, hasHub)),
    starter('src/context.ts', context(backend, hasHub)),
    ...accountsFile(backend),
  ];
}

export const usesTokens = ({ accounts }: Backend): boolean =>
  AUTH_ARGUMENTS[accounts.identification]?.includes('token') ?? false;

function configuration({ job }: Backend, hasHub: boolean): string {
  return fileOf(
    lines(
      `name = "${job.name}"`,
      'main = "src/index.ts"',
      'compatibility_date = "2026-08-15"',
      'compatibility_flags = ["nodejs_compat"]',
    ),
    '[observability]\nenabled = true',
    '[[rules]]\ntype = "Text"\nglobs = ["**/*.graphql"]\nfallthrough = true',
    `[[d1_databases]]\nbinding = "DB"\ndatabase_name = "${job.name}"`,
    hasHub && [
      '[[durable_objects.bindings]]\nname = "HUB"\nclass_name = "Hub"',
      '[[migrations]]\ntag = "v1"\nnew_sqlite_classes = ["Hub"]',
    ],
  );
}

function entryPoint(hasHub: boolean): string {
  const serve = 'yoga.fetch(req.raw, { env })';
  return fileOf(
    lines(
      "import { Hono } from 'hono';",
      "import { yoga } from './api.js';",
      "import type { Env } from './context.js';",
      hasHub && "import { hubOf, isSubscription } from './lib/events.js';",
    ),
    hasHub && "export { Hub } from './hub.js';",
    'const app = new Hono<{ Bindings: Env }>();',
    lines(
      "app.get('/', (context) => context.redirect('/graphql'));",
      "app.get('/health', (context) => context.json({ status: 'ok' }));",
      hasHub
        ? block(
            "app.all('/graphql', async ({ req, env }) =>",
            `(await isSubscription(req.raw)) ? hubOf(env).fetch(req.raw) : ${serve},`,
            ');',
          )
        : `app.all('/graphql', ({ req, env }) => ${serve});`,
    ),
    'export default app;',
  );
}

function api(backend: Backend, hasHub: boolean): string {
  const { identification } = backend.accounts;
  const hasTokens = usesTokens(backend);
  const given = [
    'env',
    (hasTokens || hasHub) && "request.headers.get('authorization')",
    hasHub && 'listeners',
  ]
    .filter(Boolean)
    .join(', ');
  const taken = ['env', (hasTokens || hasHub) && 'request', hasHub && 'listeners'].filter(Boolean).join(', ');
  return fileOf(
    lines(
      `import { createSchema, createYoga${identification === 'sessions' ? ', type Plugin' : ''} } from 'graphql-yoga';`,
      "import typeDefs from '../schema.graphql';",
      "import { type Context, createContext, type Env } from './context.js';",
      hasTokens && "import { enforceAccess } from './lib/access.js';",
      hasHub && "import type { Listeners } from './lib/events.js';",
      "import { resolvers } from './resolvers/index.js';",
    ),
    lines(
      '/** What Yoga is given with each request. */',
      block('interface Served {', ['env: Env;', hasHub && 'listeners?: Listeners;']),
    ),
    lines(
      '// The schema was checked when this was generated, and may apply @auth without declaring it.',
      'export const schema = createSchema<Served & Context>({ typeDefs, resolvers, assumeValidSDL: true });',
      hasTokens && 'enforceAccess(schema);',
    ),
    identification === 'sessions' &&
      lines(
        '/** For a sign-in whose result has no field for the token. */',
        block(
          'const tokenInExtensions: Plugin<Context> = {',
          block(
            'onExecute: ({ args }) => ({',
            block(
              'onExecuteDone({ result, setResult }) {',
              [
                'const token = args.contextValue.auth.issuedToken;',
                'if (token && !(Symbol.asyncIterator in result)) setResult({ ...result, extensions: { token } });',
              ],
              '},',
            ),
            '}),',
          ),
          '};',
        ),
      ),
    block(
      'export const yoga = createYoga<Served, Context>({',
      [
        'schema,',
        `context: ({ ${taken} }) => createContext(${given}),`,
        identification === 'sessions' && 'plugins: [tokenInExtensions],',
        'cors: { credentials: false },',
        "logging: 'warn',",
        hasHub && "graphiql: { subscriptionsProtocol: 'WS' },",
      ],
      '});',
    ),
  );
}

function context(backend: Backend, hasHub: boolean): string {
  const auth = AUTH_ARGUMENTS[backend.accounts.identification];
  const hasTokens = usesTokens(backend);
  const parameters = [
    'env: Env',
    (hasTokens || hasHub) && `${hasTokens ? '' : '_'}token: string | null`,
    hasHub && 'listeners?: Listeners',
  ]
    .filter(Boolean)
    .join(', ');
  return fileOf(
    lines(
      auth && "import { Auth } from './auth.js';",
      hasHub && "import type { Hub } from './hub.js';",
      "import { Batch } from './lib/batch.js';",
      hasHub && "import { type Listeners, listen, publish } from './lib/events.js';",
      "import { Store } from './lib/store.js';",
      hasHub && "import type { Write } from './lib/write.js';",
    ),
    block('export interface Env {', [
      'DB: D1Database;',
      hasHub && 'HUB: DurableObjectNamespace<Hub>;',
      hasTokens && 'JWT_SECRET?: string;',
    ]),
    lines(
      '/** What every resolver gets. */',
      block('export interface Context {', [
        'store: Store;',
        auth && 'auth: Auth;',
        'newBatch(): Batch;',
        hasHub && [
          "/** `hear` gives a subscription's events for one write. */",
          'listen<Event>(hear: (write: Write) => AsyncIterable<Event>): AsyncIterable<Event>;',
        ],
      ]),
    ),
    block(`export function createContext(${parameters}): Context {`, [
      'const store = new Store(env.DB);',
      auth && `const auth = new Auth(${auth});`,
      block(
        'return {',
        [
          'store,',
          auth && 'auth,',
          `newBatch: () => new Batch(store${hasHub ? ', (write) => publish(env, write)' : ''}),`,
          hasHub && [
            'listen: (hear) =>',
            block(
              '  listen(listeners, (write) => {',
              [auth && '  auth.forget();', '  store.rememberDeletions(write);', '  return hear(write);'],
              '  }),',
            ),
          ],
        ],
        '};',
      ),
    ]),
  );
}

function accountsFile({ accounts, symbols }: Backend): GeneratedFile[] {
  const { users, roleColumn, roleRows, loginColumns, identification } = accounts;
  if (!users) return [];
  const isAdmin = users.columns.find(
    ({ key, storage }) => storage === 'boolean' && /^(?:is_?)?admin$/i.test(key),
  );
  const roles = [
    roleColumn && `...${lib('listOf', `user.${roleColumn.key}`)}`,
    roleRows &&
      `...(await store.related(${roleRows.relation.code}, user.id).rows()).flatMap((role) => role.${roleRows.name.key} ?? [])`,
    isAdmin && `...(user.${isAdmin.key} ? ['ADMIN'] : [])`,
  ].filter(Boolean) as string[];
  const held = roles.length === 1 && !isAdmin ? (roles[0] as string).slice(3) : arrayOf(roles);
  symbols.add('Store', 'src/lib/store', true);
  symbols.add('SQLiteColumn', 'drizzle-orm/sqlite-core', true);
  const text = symbols.file(
    'src/db/accounts',
    `/** Those who can be callers. */\nexport ${unmarked(users.code) === 'accounts' ? `{ ${users.code} }` : `const accounts = ${users.code}`};`,
    `export type Account = ${rowType(users)};`,
    identification === 'sessions' &&
      `/** What a user can sign in by. */\nexport const LOGIN_COLUMNS: ${imported('SQLiteColumn')}[] = ${arrayOf(loginColumns.map((column) => columnCode(users, column)))};`,
    block(
      `export async function rolesOf(${roles.length > 0 ? '' : '_'}user: Account, ${roleRows ? '' : '_'}store: ${imported('Store')}): Promise<string[]> {`,
      `return ${held};`,
    ),
  );
  return [starter('src/db/accounts.ts', text)];
}
