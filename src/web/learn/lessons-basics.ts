import type { Lesson } from './exercise.ts';

const BOOK = `type Book {
  id: ID!
  title: String!
}
`;

const ONE_BOOK = `type Query {
  book(id: ID!): Book
}

${BOOK}`;

export const TYPES: Lesson = {
  slug: 'types',
  title: 'Types',
  body: [
    'A schema lists what a server can answer. It is made of **object types**, each with named fields. A field holds another object, or a scalar: `String`, `Int`, `Float`, `Boolean` or `ID`.',
    { sdl: 'type Shelf {\n  id: ID!\n  label: String\n  books: [Book!]!\n}' },
    'Any field can be null unless its type ends in `!`. Brackets make a list, so `[Book!]!` is a list that is always there and has no gaps. It can still be empty.',
    'An **enum** is a scalar with a fixed set of values.',
    { sdl: 'enum Format {\n  PAPER\n  AUDIO\n}' },
  ],
  start: `type Query {
  featured: Book
}

${BOOK}`,
  goals: [
    {
      task: 'Give `Book` a whole number `pages`, which may be null.',
      isMet: (attempt) => attempt.has({ 'Book.pages': 'Int' }),
    },
    {
      task: 'Add a type `Author`, with a `name` that is always there.',
      isMet: (attempt) => attempt.type('Author', 'OBJECT') && attempt.has({ 'Author.name': 'String!' }),
    },
    {
      task: 'Give `Book` a list of `authors`. Neither it nor its items can be null.',
      isMet: (attempt) => attempt.has({ 'Book.authors': '[Author!]!' }),
    },
    {
      task: 'Add an enum `Genre` with two values or more, and use it in `Book.genre`.',
      isMet: (attempt) =>
        attempt.type('Genre', 'ENUM')?.values[1] && attempt.at('Book.genre')?.namedType === 'Genre',
    },
  ],
  solution: `type Query {
  featured: Book
}

type Book {
  id: ID!
  title: String!
  pages: Int
  authors: [Author!]!
  genre: Genre
}

type Author {
  name: String!
}

enum Genre {
  FICTION
  HISTORY
}
`,
};

export const QUERIES: Lesson = {
  slug: 'queries',
  title: 'Queries and arguments',
  body: [
    'Every read starts at a field of the `Query` type. From there a client follows fields as far as it likes, and gets only those that it names.',
    'A field can take **arguments**. One with `!` must be given. One with a default can be left out.',
    { sdl: 'type Query {\n  author(id: ID!): Author\n  authors(limit: Int = 10): [Author!]!\n}' },
    'A client would send `{ author(id: "7") { name } }`. That field can be null, because there may be no such author. A list need not be: with nothing to give, it is empty.',
  ],
  start: `type Query {
  books: [Book!]!
}

${BOOK}`,
  goals: [
    {
      task: 'Add `Query.book`, which needs an `id` and may find nothing.',
      isMet: (attempt) => attempt.has({ 'Query.book': 'Book', 'Query.book(id:)': 'ID!' }),
    },
    {
      task: 'Let `books` take a text to `search` for, which can be left out.',
      isMet: (attempt) => attempt.has({ 'Query.books(search:)': 'String' }),
    },
    {
      task: 'Let `books` take a `limit`, which is 20 unless given.',
      isMet: (attempt) =>
        attempt.at('Query.books(limit:)')?.namedType === 'Int' &&
        attempt.at('Query.books(limit:)')?.defaultValue === '20',
    },
  ],
  solution: `type Query {
  books(search: String, limit: Int = 20): [Book!]!
  book(id: ID!): Book
}

${BOOK}`,
};

export const MUTATIONS: Lesson = {
  slug: 'mutations',
  title: 'Mutations and inputs',
  body: [
    'Writes are the fields of the `Mutation` type. Name each for what it does, and return what it changed, so that a client can update its screen without asking again.',
    'An argument cannot be an object type. Several values travel together in an **input** type, whose fields are scalars, enums and other inputs.',
    {
      sdl: 'type Mutation {\n  addAuthor(input: AddAuthorInput!): Author!\n}\n\ninput AddAuthorInput {\n  name: String!\n  country: String\n}',
    },
    'The input has no `id`, since the server chooses that. It can gain optional fields later without breaking anyone.',
  ],
  start: ONE_BOOK,
  goals: [
    {
      task: 'Add an input `AddBookInput` with a required `title`, and no `id`.',
      isMet: (attempt) =>
        attempt.type('AddBookInput', 'INPUT') &&
        attempt.has({ 'AddBookInput.title': 'String!' }) &&
        !attempt.at('AddBookInput.id'),
    },
    {
      task: 'Add a mutation `addBook`, which needs it as `input`.',
      isMet: (attempt) => attempt.has({ 'Mutation.addBook(input:)': 'AddBookInput!' }),
    },
    {
      task: 'Have it return the new `Book`.',
      isMet: (attempt) => /^Book!?$/.test(attempt.at('Mutation.addBook')?.type ?? ''),
    },
  ],
  solution: `${ONE_BOOK}
type Mutation {
  addBook(input: AddBookInput!): Book!
}

input AddBookInput {
  title: String!
}
`,
};

export const INTERFACES: Lesson = {
  slug: 'interfaces',
  title: 'Interfaces and unions',
  body: [
    'Some fields can hold one of several types. If those have fields in common, name them in an **interface**. Each type that implements it repeats those fields, and a client can read them without knowing which type it has.',
    {
      sdl: 'interface Person {\n  name: String!\n}\n\ntype Reader implements Person {\n  name: String!\n  cardNumber: ID!\n}',
    },
    'If they have nothing in common, list them in a **union**. A client then says what it wants from each: `... on Reader { cardNumber }`.',
    { sdl: 'union Visitor = Reader | Courier' },
  ],
  start: `${ONE_BOOK}
type Film {
  id: ID!
  title: String!
  minutes: Int!
}

type Author {
  name: String!
}
`,
  goals: [
    {
      task: 'Add an interface `Item`, with the fields that books and films share.',
      isMet: (attempt) =>
        attempt.type('Item', 'INTERFACE') && attempt.has({ 'Item.id': 'ID!', 'Item.title': 'String!' }),
    },
    {
      task: 'Make `Book` and `Film` implement it.',
      isMet: (attempt) =>
        ['Book', 'Film'].every((name) => attempt.type(name, 'OBJECT')?.interfaces.includes('Item')),
    },
    {
      task: 'Add a union `SearchResult` of `Book`, `Film` and `Author`.',
      isMet: (attempt) =>
        attempt.type('SearchResult', 'UNION')?.members.toSorted().join() === 'Author,Book,Film',
    },
    {
      task: 'Add `Query.search`, which returns a list of them.',
      isMet: (attempt) => /^\[SearchResult!?\]/.test(attempt.at('Query.search')?.type ?? ''),
    },
  ],
  solution: `type Query {
  book(id: ID!): Book
  search(text: String!): [SearchResult!]!
}

interface Item {
  id: ID!
  title: String!
}

type Book implements Item {
  id: ID!
  title: String!
}

type Film implements Item {
  id: ID!
  title: String!
  minutes: Int!
}

type Author {
  name: String!
}

union SearchResult = Book | Film | Author
`,
};
