import { runAt, signUpAt } from '../../support/server.ts';

/** The limits are still counted, and set out of reach: every client here has the same address. */
export const HIGH_RATE_LIMITS = {
  RATE_LIMIT_ADDRESS: '1000000',
  RATE_LIMIT_CREDENTIAL: '1000000',
  RATE_LIMIT_SIGN_IN: '1000000',
};

/** A new user. `site.url` is read at each call, since a restart changes it. */
export async function newUser(site) {
  const user = await signUpAt(site.url);
  return Object.assign(user, { run: (...operation) => runAt(site.url, user, ...operation) });
}

/** A small schema. Texts with different marks differ, and none breaks another's clients. */
export function markedSdl(mark) {
  return `"Revision ${mark}"
type Query { product(id: ID!): Product, products(first: Int = 20): [Product!]! }
type Product { id: ID!, name: String!, price: Int, maker: Maker }
type Maker { id: ID!, name: String! }`;
}

/** Every node of a connection. `pageAfter` reads one page. */
export async function allNodes(pageAfter) {
  const all = [];
  for (let after = null; ; ) {
    const { nodes, pageInfo } = await pageAfter(`first: 100, after: ${JSON.stringify(after)}`);
    all.push(...nodes);
    if (!pageInfo.hasNextPage) return all;
    after = pageInfo.endCursor;
  }
}

export const PAGE_INFO = 'pageInfo { hasNextPage endCursor }';

export const loggedErrors = (server) =>
  server
    .output()
    .split('\n')
    .filter((line) => line.includes('"level":"error"'));
