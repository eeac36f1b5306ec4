// Times the `typescript` target beside GraphQL Code Generator. docs/performance.md has the method.
import assert from 'node:assert/strict';
import { codegen } from '@graphql-codegen/core';
import * as typescript from '@graphql-codegen/typescript';
import { parse } from 'graphql';
import { generate } from '../../dist/library/generate/index.js';
import { NEW } from './inputs.ts';
import { fresh, race } from './measure.ts';
import { compare, table } from './report.ts';

const fromText = (work) => () => {
  const sdl = fresh(NEW);
  return async () => assert.match(await work(sdl), /export (?:type|interface) WorkflowRun\b/);
};

const ours = (sdl) => generate('typescript', sdl).files.find(({ path }) => path === 'schema.ts').text;

const theirs = (sdl) =>
  codegen({
    filename: 'schema.ts',
    schema: parse(sdl),
    documents: [],
    config: {},
    plugins: [{ typescript: {} }],
    pluginMap: { typescript },
  });

table('Work', 'Schemaloom', 'GraphQL Code Generator', 'Ratio', 'Goal');
compare("TypeScript for GitHub's schema", await race(21, fromText(ours), fromText(theirs)), 3);
