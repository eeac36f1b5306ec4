import { describe, expect, test } from 'vitest';
import { renderProject } from '../../../src/engine/template/render.ts';
import { readTemplate } from '../../../src/engine/template/template.ts';
import { planUpgrade } from '../../../src/engine/template/upgrade/plan.ts';
import { planWithoutSecrets, withGivenSecrets } from '../../../src/engine/template/upgrade/secrets.ts';
import { dueSteps, stepsUpTo } from '../../../src/engine/template/upgrade/steps.ts';
import { forRandom } from '../../support/random/dice.ts';
import { executable, templateTree, textsOf, treeOf } from '../../support/templates.ts';

/** Each letter is a line. */
const lines = (letters, end = '\n') => [...letters].map((letter) => letter + end).join('');
const json = (value) => `${JSON.stringify(value, null, 2)}\n`;
const markers = (ours, theirs) => `<<<<<<< your project\n${ours}=======\n${theirs}>>>>>>> starter 2.0.0\n`;

/** A project from `before`, with the user's `edits` (a null deletes), on its way to `after`. */
function prepare(before, edits, after, { actions, variables, answers = {} } = {}) {
  const steps = actions ? [{ version: '2.0.0', description: 'Move on', actions }] : [];
  const from = readTemplate(templateTree({ files: { same: '', ...before }, variables }));
  const to = readTemplate(
    templateTree({ files: { same: '', ...after }, variables, version: '2.0.0', migration: { steps } }),
  );
  const disk = new Map(
    [...renderProject(from, answers), ...treeOf(edits)].filter(([path]) => edits[path] !== null),
  );
  const project = {
    read: (path) => disk.get(path),
    occupants: (path) =>
      [...disk.keys()].filter((each) => `${each}/`.startsWith(`${path}/`) || path.startsWith(`${each}/`)),
  };
  return {
    disk,
    upgrade: {
      from: { template: from, answers },
      to: { template: to, answers },
      steps: to.manifest.migration.steps,
      project,
    },
  };
}

function applied(disk, { changes, outcomes }) {
  for (const { path, after } of changes) after ? disk.set(path, after) : disk.delete(path);
  disk.delete('same');
  return {
    disk,
    files: textsOf(disk),
    statuses: Object.fromEntries(outcomes.map(({ path, status }) => [path, status])),
  };
}

function upgrade(...story) {
  const { disk, upgrade } = prepare(...story);
  return applied(disk, planUpgrade(upgrade));
}

describe('one file', () => {
  test.each([
    ['unedited, it follows the template', 'abc', 'abc', 'aBc', 'aBc', 'updated'],
    ["the user's edit survives beside the template's", 'abcde', 'Abcde', 'abcdE', 'AbcdE', 'merged'],
    ['an edit to what the template left alone stays', 'abc', 'aXc', 'abc', 'aXc', undefined],
    ['the same edit on both sides is none', 'abc', 'aXc', 'aXc', 'aXc', undefined],
    ['deleted, it stays deleted', 'abc', null, 'aBc', null, 'skipped'],
    ['dropped and unedited, it goes', 'abc', 'abc', null, null, 'removed'],
    ['dropped and edited, it stays', 'abc', 'aXc', null, 'aXc', 'kept'],
    ['new, it is added', null, null, 'abc', 'abc', 'added'],
    ['new, and the user has the same', null, 'abc', 'abc', 'abc', undefined],
  ])('%s', (_, base, ours, theirs, expected, status) => {
    const [before, edits, after] = [base, ours, theirs].map((letters) => ({ f: letters && lines(letters) }));
    const { files, statuses } = upgrade(before, edits, after);
    expect([files.f, statuses.f]).toEqual([expected ? lines(expected) : undefined, status]);
  });

  test.each([
    [
      'both changed a line',
      lines('abcde'),
      lines('aXcdE'),
      lines('aYcde'),
      `a\n${markers('X\n', 'Y\n')}c\nd\nE\n`,
    ],
    ['both added the file', null, 'a\nX', 'a\nY\n', `a\n${markers('X\n', 'Y\n')}`],
  ])('it gets markers when %s', (_, base, ours, theirs, expected) => {
    expect(upgrade({ f: base }, { f: ours }, { f: theirs })).toMatchObject({
      files: { f: expected },
      statuses: { f: 'conflict' },
    });
  });

  test('markers are not piled on markers', () => {
    expect(() => upgrade({ f: 'b\n' }, { f: markers('a\n', 'b\n') }, { f: 'c\n' })).toThrow(
      'still has the conflict markers',
    );
  });

  test("a change of mode alone applies, also to an edited file, and the user's own stays", () => {
    const { disk } = upgrade(
      { on: 'a', off: executable('a'), edited: 'a', mine: 'a' },
      { edited: 'b', mine: executable('a') },
      { on: executable('a'), off: 'a', edited: executable('a'), mine: 'b' },
    );
    expect(disk).toEqual(
      treeOf({ on: executable('a'), off: 'a', edited: executable('b'), mine: executable('b') }),
    );
  });

  test('a binary conflict is reported, and both versions are there', () => {
    const [base, ours, theirs] = [1, 2, 3].map((byte) => Uint8Array.of(0x89, 0, byte));
    const { disk, statuses } = upgrade(
      { a: base, b: base },
      { a: ours, 'a.new': 'mine' },
      { a: theirs, b: theirs },
    );
    expect(statuses).toEqual({ a: 'conflict', b: 'updated' });
    expect(disk).toEqual(treeOf({ a: ours, 'a.new': 'mine', 'a.new.new': theirs, b: theirs }));
  });

  test.each([
    ['CRLF', (text) => new TextEncoder().encode(text.replaceAll('\n', '\r\n'))],
    ['CR', (text) => new TextEncoder().encode(text.replaceAll('\n', '\r'))],
    ['a byte order mark', (text) => new TextEncoder().encode(`\uFEFF${text}`)],
    [
      'UTF-16',
      (text) => new Uint8Array(Uint16Array.from(`\uFEFF${text}`, (each) => each.charCodeAt(0)).buffer),
    ],
    ['Windows-1252', (text) => Uint8Array.from(text, (each) => each.charCodeAt(0))],
  ])('saved with %s, it is no more edited than it was, and stays so', (_, encode) => {
    const { disk } = upgrade(
      { f: lines('aébc'), gone: lines('é') },
      { f: encode(lines('Xébc')), gone: encode(lines('é')) },
      { f: lines('aébü') },
    );
    expect(disk).toEqual(treeOf({ f: encode(lines('Xébü')) }));
  });

  test('a missing last line break stays missing, unless the template adds it', () => {
    expect(
      upgrade(
        { f: 'a\nb\nc', g: 'a\nb\nc' },
        { f: 'X\nb\nc', g: 'X\nb\nc' },
        { f: 'a\nb\nY', g: 'a\nb\nc\n' },
      ).files,
    ).toEqual({ f: 'X\nb\nY', g: 'X\nb\nc\n' });
  });

  test('JSON merges by keys where lines would clash, and never gets a key twice', () => {
    const merged = (...sides) => upgrade(...sides.map((side) => ({ f: json(side) })));
    expect(merged({ a: 1 }, { a: 1, mine: 1 }, { first: 1, a: 2 }).files.f).toBe(
      json({ first: 1, a: 2, mine: 1 }),
    );
    expect(
      merged({ a: 1, b: 1, c: 1 }, { x: 1, a: 1, b: 1, c: 1 }, { a: 1, b: 1, x: 2, c: 1 }).statuses.f,
    ).toBe('conflict');
  });

  test('a lock file of 5,000 lines merges when each side has changed hundreds', () => {
    const lock = (isNewer) =>
      Array.from(
        { length: 1250 },
        (_, index) => `p${index}:\n  version: ${isNewer(index) ? 2 : 1}\n  dev: true\n\n`,
      ).join('');
    const sides = [() => false, (index) => index % 3 === 0, (index) => index % 3 === 1].map((isNewer) => ({
      f: lock(isNewer),
    }));
    expect(upgrade(...sides).files.f).toBe(lock((index) => index % 3 !== 2));
  });

  test('no line that the user added is ever lost', () =>
    forRandom(150, ({ pick }) => {
      const base = [...'abcdefgh'];
      const edited = (side) =>
        base.flatMap((line) => pick([[line], [line], [], [side + line], [line, side + line]]));
      const [ours, theirs] = [edited('ours '), edited('theirs ')];
      const { files } = upgrade(...[base, ours, theirs].map((side) => ({ f: lines(side) })));
      const own = (all) => all.filter((line) => line.startsWith('ours'));
      expect(own(files.f.split('\n'))).toEqual(own(ours));
    }));
});

test("a file can become a folder, but not where the user's is in the way", () => {
  expect(upgrade({ a: '1', 'b/c': '1' }, {}, { 'a/x': '2', b: '2' }).files).toEqual({ 'a/x': '2', b: '2' });
  expect(() => upgrade({ a: '1' }, { a: 'mine' }, { 'a/x': '2' })).toThrow(
    'a/x: The template writes this file, and a is in the way',
  );
});

describe('actions', () => {
  test("a rename takes the user's edits, their own files and their deletions along", () => {
    const actions = [{ type: 'rename', from: 'lib', to: 'src' }];
    const { files } = upgrade(
      { 'lib/a': lines('abcd'), 'lib/b': 'b' },
      { 'lib/a': lines('Abcd'), 'lib/b': null, 'lib/mine': 'm' },
      { 'src/a': lines('abcD'), 'src/b': 'B' },
      { actions },
    );
    expect(files).toEqual({ 'src/a': lines('AbcD'), 'src/mine': 'm' });
    expect(() => upgrade({ 'lib/a': 'a' }, { 'src/a': 'mine' }, {}, { actions })).toThrow(
      'where you have a file',
    );
  });

  test('create and delete spare what is the user’s', () => {
    const actions = [
      ...['new', 'taken'].map((path) => ({ type: 'create', path, content: '{{ 1 | plus: 1 }}' })),
      ...['old', 'edited', 'lock'].map((path) => ({ type: 'delete', path })),
    ];
    const { files } = upgrade(
      { 'old/a': 'a', edited: 'a' },
      { taken: 'mine', edited: 'mine', 'old/mine': 'mine', lock: 'x' },
      {},
      { actions },
    );
    expect(files).toEqual({ new: '2', taken: 'mine', edited: 'mine', 'old/mine': 'mine' });
  });

  test('an update reaches the user’s lines, is not undone by the merge, and is not made twice', () => {
    const actions = ['own', 'both', 'step'].map((path) => ({
      type: 'update',
      path,
      find: 'run(',
      replace: 'run($&, ',
    }));
    const { files } = upgrade(
      { both: 'run(1)\n-\n', step: 'run(1)\n-\n' },
      { own: 'run(2)\r\n', both: 'run(1)\n-\nrun(3)\n' },
      { both: 'run($&, 4)\n-\n', step: 'run(1)\n+\n' },
      { actions },
    );
    expect(files).toEqual({
      own: 'run($&, 2)\r\n',
      both: 'run($&, 4)\n-\nrun($&, 3)\n',
      step: 'run($&, 1)\n+\n',
    });
  });

  test('a JSON edit keeps comments and layout', () => {
    const actions = [
      {
        type: 'json',
        path: 'f',
        set: { '/a/x~1y': true, '/list/-': 2, '/__proto__/x': 1 },
        remove: ['/old', '/never/was'],
      },
    ];
    const { files } = upgrade(
      {},
      { f: '{\n\t"old": 1,\n\t"a": {},\n\t// Why\n\t"list": [\n\t\t1\n\t]\n}\n' },
      {},
      { actions },
    );
    expect(files.f).toBe(
      '{\n\t"a": {\n\t\t"x/y": true\n\t},\n\t// Why\n\t"list": [\n\t\t1,\n\t\t2\n\t],\n\t"__proto__": {\n\t\t"x": 1\n\t}\n}\n',
    );
    expect({}.x).toBeUndefined();
    expect(() => upgrade({}, { f: '{ oops' }, {}, { actions })).toThrow(
      'It edits f, which is not valid JSON',
    );
  });

  test('a JSON edit spares a value that the user has changed, which is then a conflict if the template changed it too', () => {
    const actions = [{ type: 'json', path: 'f', set: { '/main': 'src', '/last': 2 } }];
    const sides = (main) =>
      [
        { main: 'lib', gap: 0, last: 1 },
        { main: 'mine', gap: 0, last: 1 },
        { main, gap: 0, last: 1 },
      ].map((side) => ({ f: json(side) }));
    expect(upgrade(...sides('lib'), { actions })).toMatchObject({
      files: { f: json({ main: 'mine', gap: 0, last: 2 }) },
      statuses: { f: 'skipped' },
    });
    expect(upgrade(...sides('src'), { actions }).statuses.f).toBe('conflict');
  });

  test('a JSON edit that the template has gone past since leaves no conflict', () => {
    const actions = [{ type: 'json', path: 'f', set: { '/v': 2, '/extra': 1 } }];
    const { files } = upgrade(
      { f: json({ v: 1 }) },
      { f: json({ v: 1, mine: 1 }) },
      { f: json({ v: 3 }) },
      { actions },
    );
    expect(JSON.parse(files.f)).toEqual({ v: 3, mine: 1, extra: 1 });
  });
});

describe('steps', () => {
  const manifestOf = (version, ...steps) =>
    readTemplate(
      templateTree({
        version,
        migration: {
          steps: steps.map((each) => ({ version: each.split(' ')[0], description: each.split(' ')[1] })),
        },
      }),
    ).manifest;

  /** The steps that each upgrade along some releases runs. */
  function journey(first, ...releases) {
    let [current, done] = [first, stepsUpTo(first)];
    return releases.map((release) => {
      const steps = dueSteps(current.version, done, release, []);
      [current, done] = [release, [...done, ...stepsUpTo(release)]];
      return steps.map(({ description }) => description).join('');
    });
  }

  const STEPS = [
    '1.10.0 c',
    '1.0.0 x',
    '1.9.0 a',
    '1.9.0 b',
    '2.0.0-rc.10 e',
    '2.0.0-rc.9 d',
    '2.0.0 f',
    '2.1.0 y',
  ];

  test('run in semver order, where current < step ≤ target', () => {
    expect(journey(manifestOf('1.0.0'), manifestOf('2.0.0', ...STEPS))).toEqual(['abcdef']);
  });

  test('a prerelease neither skips nor repeats one', () => {
    const stops = ['1.0.0', '2.0.0-rc.9', '2.0.0-rc.10', '2.0.0'].map((version) =>
      manifestOf(version, ...STEPS),
    );
    expect(journey(...stops)).toEqual(['abcd', 'e', 'f']);
    const relabelled = [manifestOf('2.0.0-rc.1', '2.0.0-rc.1 a'), manifestOf('2.0.0', '2.0.0 a', '2.0.0 b')];
    expect(journey(manifestOf('1.0.0'), ...relabelled)).toEqual(['a', 'b']);
    expect(journey(...relabelled)).toEqual(['b']);
    expect(journey(relabelled[0], manifestOf('2.0.0', '2.0.0-rc.1 a', '2.0.0 a'))).toEqual(['a']);
  });

  test('those of the releases that are passed over count, unless a newer one restates them', () => {
    const between = [manifestOf('3.0.0', '3.0.0 old'), manifestOf('2.0.0', '2.0.0 a')];
    expect(
      dueSteps('1.0.0', [], manifestOf('4.0.0', '4.0.0 c', '3.0.0 b'), between).map(
        ({ description }) => description,
      ),
    ).toEqual(['a', 'b', 'c']);
  });
});

test.each([
  ['another line of its file changes', 'KEY={{ apiKey | upcase }}\n-\nB\n', 'KEY=HUSH\n-\nB\n'],
  ['its line changes', 'TOKEN={{ apiKey }}\n-\nb\n', undefined],
  [
    'it chooses a branch',
    "KEY={{ apiKey | upcase }}\n-\nb\n{% if apiKey contains 'hu' %}x{% endif %}",
    undefined,
  ],
  [
    'only its presence does',
    'KEY={{ apiKey | upcase }}\n-\n{% if apiKey %}x{% endif %}\n',
    'KEY=HUSH\n-\nx\n',
  ],
  ['its line goes', '-\nb\n', undefined],
  ['it is written somewhere new', 'KEY={{ apiKey | upcase }}\n-\nb\n{{ apiKey | size }}\n', undefined],
])('a secret is needed again only if it must be: %s', (_, next, expected) => {
  const options = { variables: { apiKey: { type: 'string' } }, answers: { apiKey: 'hush' } };
  const { disk, upgrade } = prepare(
    { 'f.liquid': 'KEY={{ apiKey | upcase }}\n-\nb\n' },
    {},
    { 'f.liquid': next },
    options,
  );
  const plan = planWithoutSecrets(upgrade, ['apiKey']);
  expect(plan && applied(disk, plan).files.f).toBe(expected);
});

test.each([
  ['hush', 'KEY=hush\n'],
  ['other', markers('KEY=hush\n', 'KEY=other\n')],
])('a secret that is given again as %s is not lost', (apiKey, expected) => {
  const files = { 'f.liquid': 'KEY={{ apiKey }}\n' };
  const { disk, upgrade } = prepare(files, {}, files, {
    variables: { apiKey: { type: 'string' } },
    answers: { apiKey: 'hush' },
  });
  const plan = planUpgrade({
    ...upgrade,
    from: withGivenSecrets(upgrade, { apiKey }),
    to: { ...upgrade.to, answers: { apiKey } },
  });
  expect(applied(disk, plan).files.f).toBe(expected);
});
