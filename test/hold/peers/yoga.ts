// The least that a read can be: Yoga with no log, and a resolver that makes one D1 query.
import { createSchema, createYoga } from 'graphql-yoga';

const yoga = createYoga({
  logging: false,
  schema: createSchema({
    typeDefs: `
      type Query { project(id: ID!): Project }
      type Project { id: ID!, name: String!, description: String }`,
    resolvers: {
      Query: {
        project: (_, { id }, { DB }) => DB.prepare('select * from projects where id = ?').bind(id).first(),
      },
    },
  }),
});

export default { fetch: (request, env) => yoga.fetch(request, env) };
