import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createSchema, createYoga } from 'graphql-yoga';
import { type Context, createContext } from './context.js';
import { resolvers } from './resolvers/index.js';

const typeDefs = readFileSync(new URL('../schema.graphql', import.meta.url), 'utf8');
const yoga = createYoga({ schema: createSchema<Context>({ typeDefs, resolvers }), context: createContext });

const { PORT = '4000', HOST = '127.0.0.1' } = process.env;
createServer(yoga).listen(Number(PORT), HOST, () => console.log(`Serving http://${HOST}:${PORT}/graphql`));
