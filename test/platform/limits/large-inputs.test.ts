import { runInDurableObject } from 'cloudflare:test';
import { env } from 'cloudflare:workers';
import { test } from 'vitest';
import * as Y from 'yjs';
import { positionsOf } from '../../../src/drafting/document.ts';
import { generate } from '../../../src/engine/generate/index.ts';
import { StoredDraft } from '../../../src/features/drafts/stored-draft.ts';
import { expectBoundary, listOf } from '../../support/boundaries.ts';

test('draftBytes is exact', () => {
  function updateWith(padding) {
    const doc = new Y.Doc();
    doc.clientID = 1;
    positionsOf(doc).set('Query', new Uint8Array(padding));
    return Y.encodeStateAsUpdate(doc);
  }
  const store = (bytes) =>
    runInDurableObject(env.DRAFTS.getByName(crypto.randomUUID()), (_, { storage }) => {
      const overhead = updateWith(bytes).length - bytes;
      new StoredDraft(storage).createFrom(updateWith(bytes - overhead));
    });
  return expectBoundary('draftBytes', store, 'A draft can take at most');
});

test('generator.selectionSteps is exact', () => {
  // Each selection under `any` is a step for each of the union's members.
  const members = listOf(1000, (index) => `T${index}`);
  const sdl = `type Query { any: Any } union Any = ${members.join(' | ')} ${members.map((name) => `type ${name} { id: ID }`).join(' ')}`;
  const skipped = (count) => listOf(count, (index) => `s${index}: __typename @skip(if: true)`).join(' ');
  const select = (steps) => {
    const text = `query Wide { any { ${skipped(999)} } ${skipped(steps - 999 * members.length - 1)} }`;
    return generate('typescript', sdl, { operations: [{ name: 'wide.graphql', text }] });
  };
  return expectBoundary('generator.selectionSteps', select, 'select too much');
});
