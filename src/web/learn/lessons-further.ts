import type { Lesson } from './exercise.ts';

const REVIEWS = `type Query {
  reviews(bookId: ID!): [Review!]!
}

type Mutation {
  addReview(bookId: ID!, stars: Int!): Review!
  deleteReview(id: ID!): Review!
}

type Review {
  id: ID!
  stars: Int!
}
`;

export const SUBSCRIPTIONS: Lesson = {
  slug: 'subscriptions',
  title: 'Subscriptions',
  body: [
    'A query answers once. A field of the `Subscription` type keeps the connection open, and answers each time that something happens.',
    { sdl: 'type Subscription {\n  bookReturned(shelfId: ID!): Book!\n}' },
    'Name it for the event, in the past tense. Its type is one event and not a list of them. Its arguments let a client hear only what it is showing.',
    'Events that happen while a client is offline are not sent later, so clients query again when they reconnect.',
  ],
  start: REVIEWS,
  goals: [
    {
      task: 'Add a subscription `reviewAdded`, which gives each new `Review`.',
      isMet: (attempt) => /^Review!?$/.test(attempt.at('Subscription.reviewAdded')?.type ?? ''),
    },
    {
      task: 'Make it need a `bookId`, so that a page hears only of its own book.',
      isMet: (attempt) => attempt.has({ 'Subscription.reviewAdded(bookId:)': 'ID!' }),
    },
    {
      task: 'Add `reviewDeleted`. The review is gone, so give only its `ID`.',
      isMet: (attempt) => /^ID!?$/.test(attempt.at('Subscription.reviewDeleted')?.type ?? ''),
    },
  ],
  solution: `${REVIEWS}
type Subscription {
  reviewAdded(bookId: ID!): Review!
  reviewDeleted(bookId: ID!): ID!
}
`,
};

const PAGED = `type Book {
  id: ID!
  title: String!
}

type PageInfo {
  hasNextPage: Boolean!
  hasPreviousPage: Boolean!
  startCursor: String
  endCursor: String
}
`;

export const PAGINATION: Lesson = {
  slug: 'pagination',
  title: 'Pagination',
  body: [
    'A list that grows needs pages. With `limit` and `offset`, a row that is added between two requests makes the next page repeat one. A **cursor** marks a place in the list, and stays good.',
    'The usual shape is a **connection**, which client libraries can page by themselves. Each **edge** is an item with its cursor.',
    {
      sdl: 'type AuthorConnection {\n  edges: [AuthorEdge!]!\n  pageInfo: PageInfo!\n}\n\ntype AuthorEdge {\n  node: Author!\n  cursor: String!\n}',
    },
    'A client asks for the `first` 20, and then for the first 20 `after` the `endCursor` that it got, for as long as `hasNextPage` is true.',
  ],
  start: `type Query {
  books: [Book!]!
}

${PAGED}`,
  goals: [
    {
      task: 'Add `BookEdge`, with a `node` and a `cursor`.',
      isMet: (attempt) =>
        /^Book!?$/.test(attempt.at('BookEdge.node')?.type ?? '') &&
        attempt.has({ 'BookEdge.cursor': 'String!' }),
    },
    {
      task: 'Add `BookConnection`, with `edges` and `pageInfo`.',
      isMet: (attempt) =>
        /^\[BookEdge!?\]/.test(attempt.at('BookConnection.edges')?.type ?? '') &&
        attempt.has({ 'BookConnection.pageInfo': 'PageInfo!' }),
    },
    {
      task: 'Make `books` return it.',
      isMet: (attempt) => /^BookConnection!?$/.test(attempt.at('Query.books')?.type ?? ''),
    },
    {
      task: 'Let `books` take `first` and `after`. The first page has no cursor to come after.',
      isMet: (attempt) =>
        attempt.at('Query.books(first:)')?.namedType === 'Int' &&
        attempt.has({ 'Query.books(after:)': 'String' }),
    },
  ],
  solution: `type Query {
  books(first: Int, after: String): BookConnection!
}

type BookConnection {
  edges: [BookEdge!]!
  pageInfo: PageInfo!
}

type BookEdge {
  node: Book!
  cursor: String!
}

${PAGED}`,
};

const ROLE = `enum Role {
  READER
  LIBRARIAN
}
`;

export const DIRECTIVES: Lesson = {
  slug: 'directives',
  title: 'Directives and authorisation',
  body: [
    'A **directive** is a note on part of a schema, for the server or for tools. You declare it once, with its arguments and the places where it may stand.',
    {
      sdl: 'directive @cached(seconds: Int = 60) on FIELD_DEFINITION\n\ntype Query {\n  openingHours: String @cached(seconds: 3600)\n}',
    },
    'Directives suit access rules, because a reviewer sees each rule beside the field that it guards. A directive does nothing by itself: your server must enforce it. The sandbox enforces `@auth`, so you can try your rules there.',
    'A guarded field inside a public type should be nullable. If it is not, refusing it also wipes out the object around it.',
  ],
  start: `type Query {
  reader(id: ID!): Reader
}

type Mutation {
  banReader(id: ID!): Reader
}

type Reader {
  id: ID!
  email: String!
}

${ROLE}`,
  goals: [
    {
      task: 'Declare `@auth` for fields, with an argument `requires` that is a `Role`.',
      isMet: (attempt) => attempt.at('@auth(requires:)')?.namedType === 'Role',
    },
    {
      task: 'Let only a `LIBRARIAN` call `banReader`.',
      isMet: (attempt) =>
        attempt
          .applied('Mutation.banReader', 'auth')
          ?.arguments.some(({ name, value }) => name === 'requires' && /^\[?LIBRARIAN\]?$/.test(value)),
    },
    {
      task: 'Guard `Reader.email`, so that a refusal leaves the rest of the reader.',
      isMet: (attempt) =>
        attempt.applied('Reader.email', 'auth') && attempt.has({ 'Reader.email': 'String' }),
    },
  ],
  solution: `directive @auth(requires: Role = READER) on FIELD_DEFINITION

type Query {
  reader(id: ID!): Reader
}

type Mutation {
  banReader(id: ID!): Reader @auth(requires: LIBRARIAN)
}

type Reader {
  id: ID!
  email: String @auth
}

${ROLE}`,
};

export const EVOLVING: Lesson = {
  slug: 'evolving',
  title: 'Evolving safely',
  showsBreaking: true,
  body: [
    'A published schema is a promise to clients that you cannot update, such as an app on a phone. Adding a field or an optional argument is safe. Removing, renaming or retyping a field is **breaking**, and so is a new required argument.',
    'So a field is replaced in steps. Add the new one, mark the old one as deprecated, and remove it once no client asks for it.',
    { sdl: 'type Book {\n  price: Float @deprecated(reason: "Use priceInCents.")\n  priceInCents: Int\n}' },
    'Before you save, Schemaloom sorts each change into safe, dangerous and breaking, and proves a breaking one with an operation that stops working. This exercise gets the same check.',
  ],
  start: `type Query {
  books: [Book!]!
}

type Book {
  id: ID!
  author: String!
}
`,
  goals: [
    {
      task: 'A book can have several authors now. Add `authors`, a list of strings.',
      isMet: (attempt) => /^\[String!?\]/.test(attempt.at('Book.authors')?.type ?? ''),
    },
    {
      task: 'Deprecate `author`, with a reason that names its successor.',
      isMet: (attempt) => attempt.at('Book.author')?.deprecationReason?.includes('authors'),
    },
    {
      task: 'Let `books` be filtered by a `language`.',
      isMet: (attempt) => attempt.at('Query.books(language:)'),
    },
    {
      task: 'Break no client on the way.',
      isMet: ({ changes }) => changes.length > 0 && changes.every(({ level }) => level !== 'BREAKING'),
    },
  ],
  solution: `type Query {
  books(language: String): [Book!]!
}

type Book {
  id: ID!
  author: String! @deprecated(reason: "Use authors.")
  authors: [String!]!
}
`,
};
