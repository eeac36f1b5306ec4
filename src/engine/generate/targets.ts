export interface TargetDescription {
  name: string;
  group: 'Types' | 'Clients' | 'Servers' | 'Other languages' | 'More';
  summary: string;
  takesOperations?: true;
}

export const TARGETS = [
  {
    name: 'typescript',
    group: 'Types',
    summary: 'Types for the schema, its resolvers and your operations',
    takesOperations: true,
  },
  { name: 'operations', group: 'Types', summary: 'An example operation for every root field' },
  { name: 'fetch', group: 'Clients', summary: 'A typed client with no dependencies', takesOperations: true },
  { name: 'apollo-react', group: 'Clients', summary: 'React hooks on Apollo Client', takesOperations: true },
  { name: 'apollo-vue', group: 'Clients', summary: 'Vue composables on Vue Apollo', takesOperations: true },
  { name: 'relay', group: 'Clients', summary: 'React hooks on Relay', takesOperations: true },
  { name: 'worker', group: 'Servers', summary: 'A complete backend on Cloudflare Workers and D1' },
  { name: 'yoga', group: 'Servers', summary: 'A GraphQL Yoga server with typed stubs' },
  { name: 'apollo-server', group: 'Servers', summary: 'An Apollo Server with typed stubs' },
  { name: 'nestjs', group: 'Servers', summary: 'A NestJS application with typed stubs' },
  { name: 'graphene', group: 'Other languages', summary: 'Python classes and stubs for Graphene' },
  { name: 'ariadne', group: 'Other languages', summary: 'Python types and stubs for Ariadne' },
  { name: 'go', group: 'Other languages', summary: 'Go types and stubs for graph-gophers/graphql-go' },
  { name: 'java', group: 'Other languages', summary: 'Records and controllers for Spring for GraphQL' },
  { name: 'hotchocolate', group: 'Other languages', summary: 'C# classes and stubs for Hot Chocolate' },
  { name: 'docs', group: 'More', summary: 'Markdown, a static HTML reference and a Mermaid diagram' },
  { name: 'custom', group: 'More', summary: 'Your own Liquid templates', takesOperations: true },
] as const satisfies readonly TargetDescription[];

export type Target = (typeof TARGETS)[number]['name'];
