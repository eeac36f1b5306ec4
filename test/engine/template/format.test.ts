import { describe, expect, test } from 'vitest';
import { builtIn } from '../../../src/engine/template/built-in.ts';
import { BUILT_IN_TEXTS } from '../../../src/engine/template/built-in-texts.ts';
import { readAnswers, settleAnswers } from '../../../src/engine/template/form/answers.ts';
import { describeProblem, Problems } from '../../../src/engine/template/problem.ts';
import { createProject } from '../../../src/engine/template/record.ts';
import { renderProject } from '../../../src/engine/template/render.ts';
import { readTemplate } from '../../../src/engine/template/template.ts';
import { validateTemplate } from '../../../src/engine/template/validate.ts';
import { resolveVersion } from '../../../src/engine/template/versions.ts';
import {
  executable,
  QUESTIONS,
  templateFiles,
  templateTree,
  textsOf,
  treeOf,
} from '../../support/templates.ts';

function validate(parts) {
  const problems = new Problems();
  validateTemplate(parts instanceof Map ? parts : templateTree(parts), problems);
  return { errors: problems.all.map(describeProblem), warnings: problems.warnings.map(describeProblem) };
}

function settle(parts, given = {}) {
  const [template, problems] = [readTemplate(templateTree(parts)), new Problems()];
  const answers = settleAnswers(template.form, readAnswers(template.form, given, problems), problems);
  problems.throwIfAny();
  return { template, answers, warnings: problems.warnings };
}

function render(parts, given) {
  const { template, answers } = settle(parts, given);
  return renderProject(template, answers);
}

const show = (parts, text, given) => textsOf(render({ ...parts, files: { 'out.liquid': text } }, given)).out;

describe('validation', () => {
  test('reports every problem at once, each with its place', () => {
    const { errors } = validate({
      name: 'Bad_Name',
      version: 'v1.0',
      description: 'Short',
      category: 'games',
      giseVersion: 'soon',
      migration: {
        steps: [
          { version: '1.0.0', description: 'x', braking: true, actions: [{ type: 'delete', path: '../x' }] },
        ],
      },
      variables: {
        a: { type: 'text' },
        b: { type: 'number', default: 'x' },
        c: { type: 'string', validation: '(', condition: 'a && d' },
      },
      computed: { b: 'eval("1")' },
      prompts: [
        { name: 'b', type: 'confirm', message: 'B?' },
        { name: 'e', type: 'select', message: 'E?' },
      ],
      paths: { gone: 'true' },
      files: { 'x.liquid': 'one\n{% if %}', 'con.txt': '' },
      root: { 'CHANGELOG.md': null },
    });
    expect(errors.map((error) => error.replace(/: [A-Z].*|: confirm.*|: eval.*/, ''))).toEqual([
      'CHANGELOG.md',
      ...[
        'name',
        'version',
        'description',
        'category',
        'giseVersion',
        'migration.steps.0.actions.0.path',
        'migration.steps.0',
      ].map((key) => `template.json: ${key}`),
      ...['a.type', 'b.default', 'c.validation'].map((key) => `template.vars.json: variables.${key}`),
      'template.prompts.json: prompts.0.type',
      'template.prompts.json: prompts.1.choices',
      'template.vars.json: computed.b',
      'template.vars.json: variables.c.condition',
      'template.vars.json: computed.b',
      'template.vars.json: paths.gone',
      'files/con.txt',
      'files/x.liquid:2',
    ]);
  });

  test.each([
    [{ category: undefined }, 'template.json: category: It is required.'],
    [{ giseVersion: '>=2' }, 'template.json: giseVersion: It needs template format >=2, and this is 1.0.0.'],
    [
      { root: { 'template.json': '{\n"name": 1,,\n}' } },
      'template.json:2: It is not JSON: property name expected.',
    ],
    [
      { root: { 'template.vars.json': '['.repeat(5000) } },
      'template.vars.json: It is nested more than 32 deep.',
    ],
    [{ migration: { guide: 'MOVE.md' } }, 'MOVE.md: The template must have this file.'],
    [{ files: { 'a.liquid': '{{ nmae }}' } }, 'files/a.liquid: Undefined variable: nmae.'],
    [{ computed: { a: 'a' } }, 'a, with the defaults: It depends on itself: a → a.'],
    [
      { files: { a: '', 'A.liquid': '' } },
      'files/a: It would be written to a, where files/A.liquid is in the way.',
    ],
    [
      { files: { 'a.liquid': '{% for i in (1..9999) %}{% for j in (1..9999) %}x{% endfor %}{% endfor %}' } },
      /at most|too many/,
    ],
    [{ files: { 'a.liquid': "{% render '/etc/hostname' %}" } }, /There is no template/],
  ])('%j', (parts, expected) => {
    expect(validate(parts).errors).toEqual([
      expected instanceof RegExp ? expect.stringMatching(expected) : expected,
    ]);
  });

  test('reports every value that fails with the defaults', () => {
    const { errors } = validate({
      variables: { none: { type: 'string' } },
      computed: { a: 'none.trim()', b: 'none.length' },
    });
    expect(errors.map((error) => error[0])).toEqual(['a', 'b']);
  });

  test('warns of a slip that the defaults do not meet', () => {
    expect(validate({ keywrods: [], files: { 'a.liquid': '{% if false %}{{ typo }}{% endif %}' } })).toEqual({
      errors: [],
      warnings: [
        'template.json: keywrods: This key means nothing here. Did you mean "keywords"?',
        'files/a.liquid: It reads typo, which the template does not declare.',
      ],
    });
  });

  test('tries a template whose answers have no default', () => {
    const prompts = [{ name: 'org', type: 'input', message: 'Org?', validate: '^\\w+$' }];
    expect(validate({ prompts, computed: { loud: 'org.toUpperCase()' } }).errors).toEqual([]);
    expect(() => settle({ prompts })).toThrow('org: It needs an answer.');
  });

  test('the limits on variables, on a describing file and on an answer are exact', () => {
    const variables = (count) =>
      Object.fromEntries(Array.from({ length: count }, (_, index) => [`v${index}`, { type: 'string' }]));
    expect([200, 201].map((count) => validate({ variables: variables(count) }).errors.length)).toEqual([
      0, 1,
    ]);
    expect(
      [0, 1].map((more) => validate({ root: { 'README.md': 'x'.repeat(128 * 1024 + more) } }).errors.length),
    ).toEqual([0, 1]);
    expect(settle({ variables: variables(1) }, { v0: 'x'.repeat(10_000) }).answers.v0).toHaveLength(10_000);
    expect(() => settle({ variables: variables(1) }, { v0: 'x'.repeat(10_001) })).toThrow(
      'at most 10,000 characters',
    );
  });

  test.each(Object.keys(BUILT_IN_TEXTS))('the built-in %s is stable and has no fault', async (name) => {
    expect(validate(treeOf(BUILT_IN_TEXTS[name]))).toEqual({ errors: [], warnings: [] });
    expect((await builtIn(name)).template.manifest).toMatchObject({ name, stability: 'stable' });
  });
});

describe('answers', () => {
  const ALL =
    '{{ typeName }} {{ parts | join: "+" }} [{{ store }}] {{ strict }} [{{ owner.name }}] {{ port | plus: 1 }}';

  test('come from the defaults, and a variable whose condition fails is empty', () => {
    expect(show(QUESTIONS, ALL)).toBe('NightShift web [] false [] 3001');
  });

  test('are typed as text, or given as values', () => {
    const typed = {
      title: 'a-b',
      parts: 'store, web',
      store: 'kv',
      strict: 'yes',
      'owner.name': 'Zoë',
      port: '80',
    };
    const valued = {
      title: 'a-b',
      parts: ['store', 'web'],
      store: 'kv',
      strict: true,
      owner: { name: 'Zoë' },
      port: 80,
    };
    for (const given of [typed, valued])
      expect(show(QUESTIONS, ALL, given)).toBe('AB store+web [kv] true [Zoë] 81');
  });

  test('are all checked at once', () => {
    const given = {
      title: 'No',
      parts: 'web,mail',
      strict: 'maybe',
      'owner.mail': 'x',
      port: '0',
      typeName: 'x',
      titel: 'x',
    };
    expect(() => settle(QUESTIONS, given)).toThrow(
      [
        'typeName: It is computed, and cannot be set.',
        'titel: The template has no such variable. Did you mean "title"?',
        'title: Use small letters.',
        'parts: "mail": It must be one of: web, store, jobs.',
        'owner.mail: It must match @.',
        'port: It must be 1 or more.',
        'strict: It must be true or false.',
      ].join('\n'),
    );
  });

  test('one that is not used is warned of, and not kept', () => {
    const { answers, warnings } = settle(QUESTIONS, { store: 'kv' });
    expect(answers).toEqual({ title: 'night-shift', parts: ['web'], strict: null });
    expect(warnings).toEqual([
      { place: 'store', message: "It is not used, since it needs parts.includes('store')." },
    ]);
  });

  test("a property's condition can read the ones before it", () => {
    const properties = {
      kind: { type: 'string' },
      port: { type: 'number', default: 5432, condition: "db.kind === 'pg'" },
    };
    const variables = { db: { type: 'object', default: { kind: 'pg' }, properties } };
    expect([{}, { 'db.kind': 'file' }].map((given) => show({ variables }, '{{ db | json }}', given))).toEqual(
      ['{"kind":"pg","port":5432}', '{"kind":"file","port":null}'],
    );
  });

  test('stay text', () => {
    const text = '{{ 1 | plus: 1 }} {% raw %} $& <b>';
    expect(show({ variables: { a: { type: 'string' } } }, '{{ a }}', { a: text })).toBe(text);
  });

  test('are recorded, but for secrets', () => {
    const variables = {
      name: { type: 'string' },
      apiKey: { type: 'string' },
      pin: { type: 'string', secret: true },
      token: { type: 'string', secret: false },
    };
    const { template, answers } = settle(
      { variables },
      { name: 'a', apiKey: 'hush', pin: 'hush', token: 'b' },
    );
    const edition = { template, archive: new Uint8Array(), source: { type: 'built-in' } };
    const record = textsOf(createProject(edition, answers, 'id'))['.schemaloom/template.json'];
    expect(JSON.parse(record)).toMatchObject({
      template: 'starter',
      version: '1.0.0',
      answers: { name: 'a', token: 'b' },
      secrets: ['apiKey', 'pin'],
    });
    expect(record).not.toContain('hush');
  });
});

describe('files', () => {
  test('only .liquid is rendered, and the rest is copied byte for byte', () => {
    const copied = {
      'ci.yml': 'a: $'.concat('{{ secrets.X }}\r\n'),
      'a.jsx': '<a style={{ b: 1 }} />',
      'a.png': Uint8Array.of(0x89, 0, 0xff, 13, 10),
      run: executable('#!/bin/sh\n'),
    };
    const files = {
      ...copied,
      'a.bat.liquid': 'echo {{ title }}\r\n{% if true %}b\r\n{% endif %}',
      'go.liquid': executable('{{ port }}'),
      'empty.liquid': '',
    };
    expect(Object.fromEntries(render({ ...QUESTIONS, files }))).toEqual(
      Object.fromEntries(
        treeOf({ ...copied, 'a.bat': 'echo night-shift\r\nb\r\n', go: executable('3000'), empty: '' }),
      ),
    );
  });

  test("without files/, they are all but the template's own", () => {
    const root = {
      'src/a.ts': '',
      'README.md.liquid': 'mine',
      'MOVE.md': '',
      'x.tar.gz': '',
      '.schemaloom/template.json': '',
    };
    expect(textsOf(render({ files: {}, root, migration: { guide: 'MOVE.md' } }))).toEqual({
      'README.md': 'mine',
      'src/a.ts': '',
    });
  });

  test('paths can use variables and be conditional', () => {
    const files = {
      '{{ title }}/{{ typeName }}.ts': '',
      "{% if parts contains 'jobs' %}jobs{% endif %}/run.ts": '',
      'db/a.sql': '',
      'kv.ts.liquid': '',
    };
    const parts = { ...QUESTIONS, files, paths: { 'db/': "store === 'd1'", 'kv.ts': "store === 'kv'" } };
    expect([...render(parts).keys()]).toEqual(['night-shift/NightShift.ts']);
    expect([...render(parts, { parts: 'jobs,store' }).keys()]).toEqual([
      'db/a.sql',
      'jobs/run.ts',
      'night-shift/NightShift.ts',
    ]);
  });

  test.each(['..', '../x', '/etc/x', '.git/hooks', '.schemaloom', 'a\\b', 'C:x'])(
    'an answer cannot lead a path to %s',
    (a) => {
      expect(() =>
        render({ variables: { a: { type: 'string' } }, files: { '{{ a }}/x': '' } }, { a }),
      ).toThrow('The path');
    },
  );

  test.each([
    [
      'a byte order mark and CRLF',
      (text) => new TextEncoder().encode(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
    ],
    [
      'UTF-16',
      (text) => new Uint8Array(Uint16Array.from(`\uFEFF${text}`, (each) => each.charCodeAt(0)).buffer),
    ],
    ['Windows-1252', (text) => Uint8Array.from(text, (each) => each.charCodeAt(0))],
  ])('its description reads the same in %s', (_, encode) => {
    const parts = { ...QUESTIONS, description: 'Für das Café um die Ecke' };
    const root = Object.entries(textsOf(treeOf(templateFiles({ ...parts, files: {} })))).map(
      ([path, text]) => [path, encode(text)],
    );
    expect(readTemplate(templateTree({ root: Object.fromEntries(root) }))).toEqual(
      readTemplate(templateTree(parts)),
    );
  });
});

test.each([
  [undefined, '1.10.0'],
  ['^1.2', '1.11.0'],
  ['~1.9', '1.9.0'],
  ['1.12.0', '1.12.0'],
  ['>=2.0.0-a', '2.0.0-rc.10'],
  ['2', undefined],
])('%s resolves to %s', (wanted, expected) => {
  const releases = Object.entries({
    '1.9.0': 'stable',
    '1.10.0': 'stable',
    '1.11.0': 'beta',
    '1.12.0': 'deprecated',
    '2.0.0-rc.9': 'stable',
    '2.0.0-rc.10': 'stable',
  });
  expect(
    resolveVersion(
      releases.map(([version, stability]) => ({ version, stability })),
      wanted,
    )?.version,
  ).toBe(expected);
});
