import { describe, expect, test } from 'vitest';
import { generate } from '../../../src/engine/generate/index.ts';

const SDL = `
  type Query { "Finds one.\\nOr none." bookById(id: ID!, shelf: Int = 1): Book @deprecated(reason: "Old") }
  type Book implements Node { id: ID! tags: [String!] }
  interface Node { id: ID! }
  enum Binding { PAPER }
  scalar Money`;

function run(files, options = {}) {
  const templates = Object.entries(files).map(([name, text]) => ({ name, text }));
  return Object.fromEntries(
    generate('custom', SDL, { templates, ...options }).files.map(({ path, text }) => [path, text]),
  );
}

const render = (text, options) => run({ 'out.liquid': text }, options).out;

test('the model has what docs/generate.md says', () => {
  const options = {
    name: 'shelf',
    scalars: { Money: 'Decimal' },
    hints: [{ coordinate: 'Query.bookById', table: 'books' }],
    operations: [{ name: 'a.graphql', text: 'query One { bookById(id: 1) { id } }' }],
  };
  const [name, schema, operations] = JSON.parse(
    render('[{{ name | json }}, {{ schema | json }}, {{ operations | json }}]', options),
  );
  expect(name).toBe('shelf');
  expect(operations).toEqual([{ name: 'One', kind: 'query', text: expect.stringContaining('bookById') }]);
  expect(schema).toMatchObject({
    mutation: null,
    objects: [
      {
        name: 'Book',
        interfaces: ['Node'],
        fields: [{}, { type: '[String!]', namedType: 'String', isList: true, isNonNull: false }],
      },
    ],
    interfaces: [{ possibleTypes: ['Book'] }],
    enums: [{ values: [{ name: 'PAPER' }] }],
    scalars: [{ mappedTo: 'Decimal' }],
    typesByName: { Query: { rootOf: 'QUERY' } },
  });
  expect(schema.query.fields[0]).toMatchObject({
    coordinate: 'Query.bookById',
    kind: 'OBJECT',
    deprecationReason: 'Old',
    hint: { table: 'books', endpoint: null, notes: null },
    arguments: [{ isRequired: true }, { isRequired: false, defaultValue: '1' }],
  });
});

test('filters change case, and keep text as text', () => {
  const text = `{% assign f = schema.query.fields[0] -%}
{{ f.name | snake_case }} {{ f.name | pascal_case }} {{ f.name | constant_case }} {{ f.name | kebab_case }} {{ 'a_b' | camel_case }}
{{ f.description | quote }}
{{ f.description | comment: '#' }}`;
  expect(render(text)).toBe(
    'book_by_id BookById BOOK_BY_ID book-by-id aB\n"Finds one.\\nOr none."\n# Finds one.\n# Or none.',
  );
});

test('a template writes many files with partials, and other files are copied', () => {
  const files = run({
    'each.liquid':
      "{% for type in schema.objects %}{% file type.name | prepend: 'models/' %}\r\n{% render 'parts/_head', type: type %}{% endfile %}{% endfor %}\r\n",
    'parts/_head.liquid': '\uFEFFclass {{ type.name }}\r\n',
    'LICENSE.txt': '{{ untouched }}',
  });
  expect(files).toEqual({ 'LICENSE.txt': '{{ untouched }}', 'models/Book': 'class Book\n' });
});

test('a fault has its template, line and column', () => {
  const files = { 'a.liquid': "{% render '_b' %}", '_b.liquid': '\n  {{ schema.tpyes }}' };
  expect(() => run(files)).toThrow(
    expect.objectContaining({
      message: 'Undefined variable: schema.tpyes.',
      position: { file: '_b.liquid', line: 2, column: 6 },
    }),
  );
});

describe('it cannot', () => {
  const doubled = (start, step) =>
    `{% assign a = ${start} %}{% for i in (1..60) %}${step}{% endfor %}{{ a }}`;

  test.each([
    ['include a file', "{% include 'package.json' %}", 'There is no template "package.json"'],
    ['render one by its full path', "{% render '/package.json' %}", 'There is no template'],
    ['take one as its layout', "{% layout '../README.md' %}", 'There is no template'],
    ['reach a prototype', '{{ schema.constructor }}', 'Undefined variable'],
    ['tell the time', "{{ 'now' | date }}", 'Undefined filter'],
    ['write above its folder', "{% file '../up' %}a{% endfile %}", 'must be relative'],
    ['write to a full path', "{% file '/up' %}a{% endfile %}", 'must be relative'],
    ['write into .git', "{% file 'a/.GIT/config' %}a{% endfile %}", '.git'],
    ['write a file twice', "{% file 'a' %}{% endfile %}{% file 'A/b' %}{% endfile %}", 'written twice'],
    [
      'write endless files',
      '{% for i in (1..9999) %}{% file i %}{% endfile %}{% endfor %}',
      'at most 5000 files',
    ],
    ['loop for ever', '{% for t in schema.types %}'.repeat(14) + '{% endfor %}'.repeat(14), 'steps'],
    ['make a huge range', '{% for i in (1..999999999) %}{% endfor %}', 'too many values'],
    ['render itself', "{% render 'out' %}", 'nested too deeply'],
    ['double a text', doubled("'ab'", '{% assign a = a | append: a %}'), /too large|at most/],
    ['double a capture', doubled("'ab'", '{% capture a %}{{ a }}{{ a }}{% endcapture %}'), 'at most'],
    [
      'put a list in itself',
      doubled('schema.types', "{% assign a = '' | split: '' | push: a | push: a %}"),
      'at most',
    ],
  ])('%s', (_, text, message) => {
    expect(() => render(text)).toThrow(message);
  });

  test('be too long', () => {
    expect(() => render('a'.repeat(500_001))).toThrow('500,000 characters');
  });
});
