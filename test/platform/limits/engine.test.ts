import { test } from 'vitest';
import { generate } from '../../../src/engine/generate/index.ts';
import { Budget } from '../../../src/engine/liquid/budget.ts';
import { Steps } from '../../../src/engine/template/expression/values.ts';
import { Problems } from '../../../src/engine/template/problem.ts';
import { readTemplate } from '../../../src/engine/template/template.ts';
import { validateTemplate } from '../../../src/engine/template/validate.ts';
import { answerHttp } from '../../../src/serving/http.ts';
import { treatmentOf } from '../../../src/serving/options.ts';
import { readRequest } from '../../../src/serving/requests.ts';
import { Service } from '../../../src/serving/service.ts';
import { expectBoundary, letters, listOf, orThrow } from '../../support/boundaries.ts';
import { hostSandbox } from '../../support/hosted-sandbox.ts';
import { NOTE_CREATED, NOTES } from '../../support/notes.ts';
import { mutation, SDL } from '../../support/operations.ts';
import { kitchen, sandboxOf } from '../../support/sandbox.ts';
import { templateTree } from '../../support/templates.ts';
import { signUp } from '../../support/worker.ts';

// The sandbox's, generators' and templates' limits that their own tests do not try on both sides.

const TEXTS = `type Text { id: ID! text: String numbers: [Int!] }
  type Query { texts: [Text!]! }
  type Mutation { createText(text: String): Text! }`;

const withTexts = (rows) => sandboxOf(TEXTS, { data: { Text: rows } });
const custom = (templates) => generate('custom', SDL, { templates });

/** `total` characters in rows that each fit, where every row takes `overhead` more. */
function rowsHolding(total, overhead) {
  const count = Math.ceil(total / 100_000);
  const room = total - count * overhead;
  return listOf(count, (index) => ({
    id: `t${1000 + index}`,
    text: letters(Math.floor(room / count) + (index < room % count ? 1 : 0)),
    numbers: [],
  }));
}

function validate(parts) {
  const problems = new Problems();
  validateTemplate(templateTree(parts), problems);
  problems.throwIfAny();
}

function* nestedTasks(depth) {
  if (depth > 0) yield nestedTasks(depth - 1);
}

test.each([
  ['sandbox.sampleRowsPerType', '10,000 sample rows', (rowsPerType) => sandboxOf(TEXTS, { rowsPerType })],
  [
    'sandbox.rowBytes',
    'A row can hold',
    (size) => withTexts([{ id: 'a', numbers: [], text: letters(size - '{"text":"","numbers":[]}'.length) }]),
  ],
  [
    'sandbox.exportBytes',
    'An export can have',
    (size) =>
      withTexts(rowsHolding(size - 1, '{"id":"t1000","text":"","numbers":[]},'.length)).sandbox.exportData(),
  ],
  [
    'sandbox.responseBytes',
    'at most 8 MiB',
    // A field counts its name, its value as JSON, and 4.
    (size) => orThrow(withTexts(rowsHolding(size - 9, 10)).attempt('{ texts { text } }')),
  ],
  [
    'sandbox.responseFields',
    '200,000 fields',
    (count) => {
      // The list, and for each of its 9 rows the item and its field.
      const items = count - 1 - 9 * 2;
      const sizeOf = (index) => Math.floor(items / 9) + (index < items % 9 ? 1 : 0);
      const rows = listOf(9, (index) => ({ id: `t${index}`, numbers: Array(sizeOf(index)).fill(0) }));
      return orThrow(withTexts(rows).attempt('{ texts { numbers } }'));
    },
  ],
  [
    'sandbox.requestBytes',
    'at most 1 MiB',
    (size) =>
      readRequest(
        new Request('https://sandbox.example.com', {
          method: 'POST',
          headers: { 'Content-Type': 'application/json' },
          body: '{"query":"{ a }"}'.padEnd(size),
        }),
      ),
  ],
  [
    'sandbox.operationTokens',
    '10,000 tokens',
    (count) => {
      const query = `{ recipeCount a: recipes(filter: { tagIds: [${'1 '.repeat(count - 19)}] }) { id } }`;
      return orThrow(kitchen().sandbox.read({ query }));
    },
  ],
  [
    'sandbox.introspectionAliases',
    '10 aliases',
    (count) => orThrow(kitchen().attempt(`{ __schema { ${listOf(count, (at) => `a${at}: description`)} } }`)),
  ],
  [
    'sandbox.filterTerms',
    '50 terms',
    // The filter and its `or` are terms too.
    (count) =>
      orThrow(
        kitchen().attempt(`{ recipes(filter: { or: [${'{ vegan: true }'.repeat(count - 2)}] }) { id } }`),
      ),
  ],
  [
    'sandbox.subscriptions',
    '500 subscriptions',
    (count) => {
      const { sandbox } = sandboxOf(NOTES);
      const service = new Service({ sandbox: () => sandbox, socketListeners: () => Array(count - 1) });
      return orThrow(service.subscribe(sandbox.read({ query: NOTE_CREATED }), { credentials: {} }));
    },
  ],
  ['sandbox.delayMs', '30,000 ms', (delay) => treatmentOf({ 'x-sandbox-delay': `${delay}` })],
  [
    'generator.templates',
    '100 templates',
    (count) => custom(listOf(count, (at) => ({ name: `f${at}`, text: 'a' }))),
  ],
  [
    'generator.templateCharacters',
    '500,000 characters',
    (size) => custom([{ name: 'a', text: letters(size) }]),
  ],
  [
    'generator.files',
    '5000 files',
    (count) =>
      custom([
        { name: 'a.liquid', text: `{% for i in (1..${count}) %}{% file i %}{% endfile %}{% endfor %}` },
      ]),
  ],
  ['template.valueSize', '100,000 characters', (size) => new Steps().reserve(size)],
  ['liquid.depth', 'nested too deeply', (depth) => new Budget().run(nestedTasks(depth))],
  ['liquid.characters', '16,000,000 characters', (size) => new Budget().noteWritten(size)],
  [
    'liquid.steps',
    '10,000,000 steps',
    (steps) => {
      const budget = new Budget();
      // With its end, this text takes 10,000 steps to pass over.
      const text = letters(10_000 * 32 - 1);
      for (let spent = 10_000; spent <= steps; spent += 10_000) budget.chargeWhole(text);
      if (steps % 10_000 > 0) budget.chargeWhole(letters((steps % 10_000) * 32 - 1));
    },
  ],
  [
    'template.jsonNesting',
    'nested more than 32',
    (depth) =>
      readTemplate(templateTree({ extra: JSON.parse('['.repeat(depth - 1) + ']'.repeat(depth - 1)) })),
  ],
  [
    'template.valueChain',
    'Over 20 values',
    (count) => {
      const chain = listOf(count, (index) => [`v${index}`, index + 1 < count ? `v${index + 1}` : '1']);
      validate({ computed: Object.fromEntries(chain) });
    },
  ],
])('%s is exact', (name, refusal, attempt) => expectBoundary(name, attempt, refusal));

test('sandbox.dataBytes is exact', () =>
  expectBoundary(
    'sandbox.dataBytes',
    (bytes) => {
      const { store, attempt } = withTexts([]);
      const size = store.size.bind(store);
      // The first row is made to weigh all of it.
      store.size = () => ({ ...size(), bytes: size().rows > 0 ? bytes : 0 });
      return orThrow(attempt('mutation { createText(text: "a") { id } }'));
    },
    'at most 256 MiB',
  ));

test('sandbox.subscriptionCharacters is exact', async () => {
  const sandbox = await hostSandbox(await signUp());
  await expectBoundary(
    'sandbox.subscriptionCharacters',
    async (size) => {
      const padding = ' '.repeat(size - JSON.stringify({ query: NOTE_CREATED }).length - 'id'.length);
      const [refusal] = await (await sandbox.connect()).subscribe(NOTE_CREATED + padding, undefined, 'id');
      await orThrow({ errors: refusal?.payload });
    },
    'subscription',
  );
});

test('sandbox.unreadEvents is exact', () =>
  expectBoundary(
    'sandbox.unreadEvents',
    async (count) => {
      const { sandbox } = sandboxOf(NOTES);
      const service = new Service({ sandbox: () => sandbox, socketListeners: () => [] });
      const request = new Request(`https://sandbox.example.com/?query=${NOTE_CREATED}`);
      const reader = (await answerHttp(service, request)).body.getReader();
      await reader.read();
      const [listener] = service.streams;
      for (let sent = 0; sent < count; sent++) listener.next({ data: {} });
      await reader.read();
      await reader.cancel();
    },
    'stopped reading',
  ));

test('correctionCharacters is exact', async () => {
  const owner = await signUp();
  const { schemaId } = await hostSandbox(owner);
  await expectBoundary(
    'correctionCharacters',
    (size) => {
      const text = letters(size - '{"action":"create","entity":"Note","values":{"text":""}}'.length);
      const correction = {
        coordinate: 'Mutation.createNote',
        action: 'CREATE',
        entity: 'Note',
        values: { text },
      };
      return orThrow(owner.attempt(...mutation('correctPlan', { schemaId, ...correction })));
    },
    'at most 4000',
  );
});

test('generator.inlinedFragments is exact', () =>
  expectBoundary(
    'generator.inlinedFragments',
    (count) => {
      // A spread of Many counts as a hundred, itself included.
      const text = `query Wide { ${'...Many '.repeat(Math.floor(count / 100))} ${'...One '.repeat(count % 100)} }
        fragment Many on Query { ${'...One '.repeat(99)} }
        fragment One on Query { name }`;
      generate('relay', SDL, { operations: [{ name: 'a.graphql', text }] });
    },
    'too many fragments',
  ));
