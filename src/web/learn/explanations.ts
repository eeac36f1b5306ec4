export interface Explanation {
  /** Markdown. */
  why: string;
  /** The rule finds fault with this, and none with `good`. */
  bad: string;
  good: string;
}

const POST = 'type Post {\n  id: ID!\n}';
const query = (field: string, ...types: string[]): string =>
  [`type Query {\n  ${field}\n}`, ...types].join('\n\n');
const mutation = (field: string): string => `type Mutation {\n  ${field}\n}`;
const CONNECTION = 'type PostConnection {\n  edges: [PostEdge!]!\n  pageInfo: PageInfo!\n}';
const EDGE = 'type PostEdge {\n  node: Post!\n  cursor: String!\n}';
const PAGE_INFO =
  'type PageInfo {\n  hasNextPage: Boolean!\n  hasPreviousPage: Boolean!\n  startCursor: String\n  endCursor: String\n}';

/** One for each rule whose level can be set. */
export const EXPLANATIONS: Record<string, Explanation> = {
  'naming-convention': {
    why: 'Clients turn your names into their own types and properties. With one style throughout, a name can be guessed, and generated code reads like the code around it.',
    bad: 'type blog_post {\n  Published_At: String\n}',
    good: 'type BlogPost {\n  publishedAt: String\n}',
  },
  'no-needless-affixes': {
    why: 'Every field of `Query` gets something, and the schema says that `Role` is an enum. Repeating it makes each operation longer, and the name wrong if the kind ever changes.',
    bad: query('getPost(id: ID!): Post'),
    good: query('post(id: ID!): Post'),
  },
  'no-type-name-prefix': {
    why: 'A field is always read through its type, so a client would write `post.postTitle`. Plain names also let several types share an interface.',
    bad: 'type Post {\n  postTitle: String\n}',
    good: 'type Post {\n  title: String\n}',
  },
  'require-description': {
    why: 'Descriptions are your documentation: editors, GraphiQL and generated code all show them. A `#` comment is not sent to clients.',
    bad: '# An article.\ntype Post {\n  id: ID!\n}',
    good: `"An article."\n${POST}`,
  },
  'require-field-description': {
    why: 'A name and a type seldom give the unit, the format or what null means. Say those, and leave out what the name says already.',
    bad: 'type Product {\n  price: Int\n}',
    good: 'type Product {\n  "In cents. Null until it is on sale."\n  price: Int\n}',
  },
  'require-deprecation-reason': {
    why: "A client's author sees the reason in their editor, and needs to know what to use in its place. Without one, the field stays in use and can never be removed.",
    bad: 'type User {\n  name: String @deprecated\n}',
    good: 'type User {\n  name: String @deprecated(reason: "Use fullName.")\n  fullName: String\n}',
  },
  'no-unreachable-types': {
    why: 'No operation can get at such a type. Either it is left over and can go, or the field that should return it is missing.',
    bad: query('greeting: String', POST),
    good: query('post(id: ID!): Post', POST),
  },
  'require-entity-id': {
    why: 'Apollo Client, Relay and urql cache objects by id. Without one, a mutation cannot update the copies that other queries have shown.',
    bad: query('post(id: ID!): Post', 'type Post {\n  title: String\n}'),
    good: query('post(id: ID!): Post', 'type Post {\n  id: ID!\n  title: String\n}'),
  },
  'no-enum-case-twins': {
    why: 'Code generators change the case of enum values to suit their language. Two that differ only by case then become one name, and the code does not compile.',
    bad: 'enum Status {\n  OPEN\n  Open\n}',
    good: 'enum Status {\n  OPEN\n  REOPENED\n}',
  },
  'input-name': {
    why: 'Inputs and objects share one set of names, and cannot stand in for each other. The ending shows which a type is, and keeps the plain name free for the object.',
    bad: 'input NewPost {\n  title: String!\n}',
    good: 'input CreatePostInput {\n  title: String!\n}',
  },
  'mutation-input': {
    why: 'With one input object a client declares one variable, and need not change its operation when you add an optional field.',
    bad: mutation('createPost(title: String!, body: String!, slug: String): Post'),
    good: mutation('createPost(input: CreatePostInput!): Post'),
  },
  'mutation-payload': {
    why: "A Boolean can never say more. An object can later gain the changed row or a list of errors, and changing a field's type breaks every client.",
    bad: mutation('deletePost(id: ID!): Boolean'),
    good: `${mutation('deletePost(id: ID!): DeletePostPayload')}\n\ntype DeletePostPayload {\n  deletedId: ID!\n}`,
  },
  'relay-connection': {
    why: 'Clients know a connection by its name, and their paging helpers then look for exactly these two fields.',
    bad: 'type PostConnection {\n  items: [Post!]!\n}',
    good: CONNECTION,
  },
  'relay-edge': {
    why: 'An edge pairs an item with its place in the list. Without a cursor, a client cannot continue from that item.',
    bad: `${CONNECTION}\n\ntype PostEdge {\n  node: Post!\n}`,
    good: `${CONNECTION}\n\n${EDGE}`,
  },
  'relay-page-info': {
    why: 'Relay asks for these fields by itself when it pages, so its operations are invalid if one is missing. The cursors are null on an empty page.',
    bad: 'type PageInfo {\n  hasMore: Boolean!\n}',
    good: PAGE_INFO,
  },
  'relay-arguments': {
    why: 'A connection says whether there is a next page. Without these arguments, a client has no way to ask for it.',
    bad: query('posts: PostConnection!', CONNECTION),
    good: query('posts(first: Int, after: String): PostConnection!', CONNECTION),
  },
  'connection-nodes-match': {
    why: 'Connections are made by copying one another, and a type that was not changed is still valid. Clients then get the wrong thing from a field with the right name.',
    bad: query('tags(first: Int): PostConnection!', 'type Tag {\n  id: ID!\n}', POST, CONNECTION, EDGE),
    good: query('posts(first: Int): PostConnection!', POST, CONNECTION, EDGE),
  },
  'no-unbounded-lists': {
    why: 'A list that is short today grows. Adding a limit later silently cuts what clients expect to be whole, so have one from the start.',
    bad: query('posts: [Post!]!', POST),
    good: query('posts(limit: Int = 20): [Post!]!', POST),
  },
  'n-plus-one': {
    why: 'A resolver runs once for each item. For 50 posts, a plain `author` resolver makes 50 database queries after the first. The schema is not at fault: batch those loads in the server, as DataLoader does, and then silence the reminder.',
    bad: query(
      'posts(limit: Int): [Post!]!',
      'type Post {\n  id: ID!\n  author: User!\n}',
      'type User {\n  id: ID!\n}',
    ),
    good: query(
      '# schemaloom-ignore n-plus-one - authors are batched\n  posts(limit: Int): [Post!]!',
      'type Post {\n  id: ID!\n  author: User!\n}',
      'type User {\n  id: ID!\n}',
    ),
  },
  'no-exposed-secrets': {
    why: 'Any client that can read a type can ask for all its fields, whether or not your own app does. This mostly comes from copying a database table into the schema.',
    bad: 'type User {\n  email: String!\n  passwordHash: String!\n}',
    good: 'type User {\n  email: String!\n}',
  },
  'deprecated-implementation': {
    why: 'A client that reads the field through the interface is never warned, and the type cannot drop it while the interface has it. graphql-js 17 refuses such a schema.',
    bad: 'interface Named {\n  name: String\n}\n\ntype User implements Named {\n  name: String @deprecated(reason: "Gone soon.")\n}',
    good: 'interface Named {\n  name: String @deprecated(reason: "Gone soon.")\n}\n\ntype User implements Named {\n  name: String @deprecated(reason: "Gone soon.")\n}',
  },
  'distinct-root-types': {
    why: 'Mutations run one after another and queries may not, so one type for both lets a query write. graphql-js 17 refuses such a schema.',
    bad: 'schema {\n  query: Root\n  mutation: Root\n}\n\ntype Root {\n  ping: String\n}',
    good: `${query('ping: String')}\n\n${mutation('wake: String')}`,
  },
  'valid-default-values': {
    why: 'Older servers ignore a default that does not fit, so the resolver gets nothing where the docs promise a value. graphql-js 17 refuses such a schema.',
    bad: query('greeting(times: Int = "once"): String'),
    good: query('greeting(times: Int = 1): String'),
  },
  'valid-directive-arguments': {
    why: 'Few servers check these values when they start. The mistake shows only when the directive is read, which for access rules is too late.',
    bad: `directive @cost(weight: Int!) on FIELD_DEFINITION\n\n${query('report: String @cost(weight: "high")')}`,
    good: `directive @cost(weight: Int!) on FIELD_DEFINITION\n\n${query('report: String @cost(weight: 10)')}`,
  },
  'known-rule-names': {
    why: 'A comment with a misspelt rule silences nothing, and tells the next reader that it does.',
    bad: `# schemaloom-ignore require-descriptions\n${POST}`,
    good: `# schemaloom-ignore require-description\n${POST}`,
  },
};
