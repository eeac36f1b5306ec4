import { readFileSync, writeFileSync } from 'node:fs';
import { buildSchema, introspectionFromSchema } from 'graphql';
import { globSync } from 'tinyglobby';
import { fromRoot } from './paths.ts';

// gql.tada infers the web app's result and variable types from this. Its own generator needs TypeScript 5.
const files = globSync('src/{features,graphql}/**/*.graphql', { cwd: fromRoot(), absolute: true }).sort();
const schema = buildSchema(files.map((path) => readFileSync(path, 'utf8')).join('\n'));
const introspection = JSON.stringify(introspectionFromSchema(schema, { descriptions: false }));
writeFileSync(fromRoot('src/web/api/introspection.d.ts'), `export type Introspection = ${introspection};\n`);
