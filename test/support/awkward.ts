// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are a user's words, which must stay words.

/** Would end a comment, a string or an element in some language, and leaves a mark if it ever runs. */
export const HOSTILE =
  'Ends */ here; "double" \'single\' `tick` ${escaped()} \\u000a \\ </script><img src=x onerror=escaped()> {{ 7 | plus: 1 }} ]]> --> """ @ts-expect-error\n' +
  '// @ts-expect-error\u2028escaped();\r\n# Not a heading | [link](javascript:escaped()) \u202e\0 ends in a backslash \\';

const hostile = JSON.stringify(HOSTILE);

/** What breaks generators: names that collide or are reserved, types named like a language's own, and hostile text. */
export const AWKWARD = `
  schema { query: RootQuery mutation: root_mutation subscription: Live }
  ${hostile} scalar Date
  scalar Money
  scalar JSON
  scalar DateTime
  ${hostile} directive @note(${hostile} text: String = ${hostile}) repeatable on FIELD_DEFINITION | OBJECT

  enum order_by { asc desc }
  enum OrderBy { _createdAt_ASC createdAt_ASC CREATED_AT_ASC ${hostile} title @deprecated(reason: ${hostile}) }
  enum Keyword { class default new None import }

  interface Node { id: ID! }
  interface Named implements Node { id: ID! name(upper: Boolean = false): String }
  interface Unused { nobody: Int }
  union Promise = Record | Error | class

  ${hostile}
  type Record implements Node & Named @note(text: ${hostile}) {
    id: ID!
    name(upper: Boolean = false): String!
    ${hostile} class: String @deprecated(reason: ${hostile})
    default: Int!
    from: Keyword
    type: OrderBy
    constructor: String
    toString: String
    self: Record
    record: String
    on: Date
    at: DateTime
    price: Money
    grid: [[Int!]]
    errors(order_by: order_by, first: Int = 10): [Error!]!
  }
  type Error implements Node { id: ID! message: String! record: Record! }
  type class { string: string }
  type string { object: Object list: List }
  type Object { function: Array }
  type Array { length: Int! }
  type List { items: [String] }
  type Task { con: Con }
  type Con { map: Map }
  type Map { keys: [String!] }
  type Scalars { model: Model }
  type Model { resolvers: Resolvers }
  type Resolvers { context: Context }
  type Context { schema: Schema }
  type Schema { query: Query }
  type Query { notTheRoot: Boolean }

  input By @oneOf { id: ID ${hostile} name: String nested: By }
  input RecordInput { name: String! class: String default: Int! = 1 from: Keyword = new on: Date extra: JSON }
  input Where { and: [Where!] not: Where name: String = ${hostile} }

  type RootQuery {
    ${hostile} record(id: ID!): Record
    records(where: Where, sort: OrderBy = createdAt_ASC, in: [ID!], first: Int! = 5): [Record!]!
    find(by: By!): Promise
    node(id: ID!): Node
    named: [Named]
    import(from: String!, self: Int, parent: Int, info: Int, args: Int, context: Int, values: Int, func: Int): Task
    then: Scalars
    constructor: String
    con: Unused
  }
  type root_mutation {
    createRecord(input: RecordInput!): Record!
    delete(id: ID!): Boolean
    deleteRecord(id: ID!): Boolean!
    new(package: String, lambda: Float = 1.5): RootQuery
  }
  type Live { recordCreated(name: String): Record! yield: Int }`;

/** Members that differ only in case or underscores. Go's library cannot tell them apart, so they stand on their own. */
export const TWINS = `
  extend type Record { created_at: String createdAt: Int CreatedAt: Boolean _id: ID }
  extend type RootQuery { twins(order_by: order_by, orderBy: OrderBy): Int Twins: Int record_by: Int recordBy: Int }
  extend type root_mutation { record(id: ID!): Record }
  type RECORD { id: ID! }`;

export const HINTS = [
  { coordinate: 'RootQuery.record', endpoint: '/records/:id', notes: HOSTILE },
  { coordinate: 'RootQuery.records', table: `my "table" */ \\u000a`, notes: 'Newest first.' },
  { coordinate: 'RootQuery.import', endpoint: `/import/{from}?x="\${escaped()}'\\` },
  { coordinate: 'Record.price', endpoint: 'GET /prices/{id}/{class}' },
  { coordinate: 'root_mutation.createRecord', endpoint: '/records' },
  { coordinate: 'Live.yield', endpoint: 'wss://example.com/\nescaped()' },
];
