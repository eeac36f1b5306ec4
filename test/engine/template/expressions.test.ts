import { expect, test } from 'vitest';
import { compileExpression } from '../../../src/engine/template/expression/compile.ts';
import { ExpressionError, Steps } from '../../../src/engine/template/expression/values.ts';
import { forRandom } from '../../support/random/dice.ts';

const VALUES = { name: 'my-big-app', list: ['api', 'db'], n: 3, owner: { name: 'Ada' }, nothing: null };
const run = (source) => compileExpression(source, Object.keys(VALUES), new Steps())((name) => VALUES[name]);

test.each([
  ["list.includes('db') && !list.includes('x')", true],
  ["name.toLowerCase().replace(/[^a-z]/g, '_')", 'my_big_app'],
  [
    'name.replace(/-([a-z])/g, (g) => g[1].toUpperCase()).replace(/^[a-z]/, g => g.toUpperCase())',
    'MyBigApp',
  ],
  ['name.replace(/-(\\w)/g, (_, letter, at) => { return letter + at })', 'myb2iga6pp'],
  ["name.replace(/(?<first>\\w+)-(\\w+)/, '$2 $<first> $& $$ $3 $10')", 'big my my-big $ $3 my0-app'],
  ["name.replace('-', '+') + name.replaceAll('-', '')", 'my+big-appmybigapp'],
  ["'ab'.replace(/x*/g, '-') + 'ab'.replaceAll('', '.')", '-a-b-.a.b.'],
  ["'a1b22'.split(/(\\d+)/)", ['a', '1', 'b', '22', '']],
  ["'aBC'.split(/(?:)/, 2).concat(name.match(/[mb]\\w/g), name.match(/z/))", ['a', 'B', 'my', 'bi', null]],
  ["/^MY/i.test(name) && !/^b$/.test('a\\nb') && /^b$/m.test('a\\nb')", true],
  [`list.map((each, i) => \`\${i}:\${each}\`).filter(Boolean).join(' ')`, '0:api 1:db'],
  ['[...list, n].reverse().sort().concat(list)', [3, 'api', 'db', 'api', 'db']],
  ['[1, 2, 3].reduce((sum, each) => sum + each * n, 0) % 5', 3],
  ["({ api: 80, db: 5432 })[list.at(-1)] ?? 'none'", 5432],
  [
    'Object.fromEntries(Object.entries({ ...owner, n }).map(([key, value]) => [value, key]))',
    { Ada: 'name', 3: 'n' },
  ],
  [
    "[owner].map(({ name: who }) => encodeURIComponent(who + '/')).concat('name' in owner, 'toString' in owner)",
    ['Ada%2F', true, false],
  ],
  ["['b', 'Ä', 'a'].sort((a, b) => a.localeCompare(b))", ['a', 'Ä', 'b']],
  ['nothing?.name.length ?? owner?.name.length', 3],
  ["n == '3' && nothing == undefined && n !== '3' && typeof name === 'string'", true],
  [
    "Math.max(n, 10).toString(2).padStart(6, '0') + Object.keys(owner) + JSON.stringify(list);",
    '001010name["api","db"]',
  ],
  [
    '[name.toString, list.map, owner.hasOwnProperty, n.toFixed]',
    [undefined, undefined, undefined, undefined],
  ],
])('%s', (source, expected) => {
  expect(run(source)).toEqual(expected);
});

test.each([
  ['name.constructor', 'cannot use constructor'],
  ["name['const' + 'ructor']", 'cannot use constructor'],
  ["owner[['__proto__']]", 'cannot use __proto__'],
  ['({ __proto__: list })', 'cannot use __proto__'],
  ['globalThis', 'There is no variable globalThis'],
  ['false && process.exit()', 'not a function that an expression can call'],
  ['Math.random()', 'not a function that an expression can call'],
  ['Object', 'There is no variable Object'],
  ["name['trim']()", 'not a function that an expression can call'],
  ['list.push(1)', 'not a function that an expression can call'],
  ['((f) => f(f))((f) => f(f))', 'is not a function that an expression can call'],
  ['[() => 1]', 'cannot have () => 1'],
  ['this', 'cannot have this'],
  ['new Date()', 'cannot have new Date()'],
  ["import('fs')", 'cannot have import'],
  ['n = 1', 'cannot have n = 1'],
  ['name.trim`x`', 'cannot have'],
  ['owner instanceof name', 'cannot have'],
  ['list.map(({ constructor }) => 1)', 'cannot use constructor'],
  ['list.map(function () { return 1 })', 'cannot have function'],
  ['list.map(() => { while (true); })', 'cannot have {'],
  ['({ toString: 1 }) + 1', 'An object cannot be used as text'],
  ['nmae', 'Did you mean "name"?'],
  ['n; n', 'This is not an expression'],
  ['nothing.name', 'name cannot be read from null'],
  ['n.trim()', 'trim() cannot be called on a number'],
  ['name.repeat(-1)', 'Invalid count'],
  ['/(?=a)/.test(name)', 'cannot look ahead'],
  ['/(a)\\1/.test(name)', 'refer back'],
])('%s is refused', (source, message) => {
  expect(() => run(source)).toThrow(ExpressionError);
  expect(() => run(source)).toThrow(message);
});

test('a pattern that would backtrack for ever gives its answer', () => {
  expect(run("/^(a+)+$/.test('a'.repeat(5000) + '!')")).toBe(false);
});

test.each([
  ["[...'x'.repeat(999)].map(() => [...'x'.repeat(999)].map(() => [...name].length).length)", 'steps'],
  ["'a'.repeat(9000).replace(/a*b|a/g, '')", 'steps'],
  ["'x'.repeat(1e9)", 'A value can hold'],
  ['name.padEnd(1e9)', 'A value can hold'],
  ["[...'x'.repeat(40)].reduce((all) => [all, all], []).length", 'A value can hold'],
  ["[...'x'.repeat(40)].reduce((all) => all + all, name)", 'A value can hold'],
  ["'x'.repeat(9000).replace(/x/, `$'`.repeat(9000))", 'A value can hold'],
])('%s ends at a limit', (source, message) => {
  expect(() => run(source)).toThrow(message);
});

test('the limits on length and size are exact', () => {
  expect(run('1'.padEnd(1000))).toBe(1);
  expect(() => run('1'.padEnd(1001))).toThrow('at most 1,000 characters');
  expect(run("'x'.repeat(99999).length")).toBe(99_999);
  expect(() => run("'x'.repeat(100001).length")).toThrow('at most 100,000 characters');
  const steps = new Steps();
  steps.spend(1_000_000);
  expect(() => steps.spend(1)).toThrow('at most 1,000,000 steps');
});

test('replace, split and match agree with JavaScript', () =>
  forRandom(400, ({ pick, below }) => {
    const atom = () =>
      pick(['a', 'b', '-', '.', '\\w', '[^a]', '(a|b)', '(-)']) + pick(['', '', '*', '+', '?', '+?']);
    const pattern = new RegExp(pick(['', '', '^']) + atom() + pick(['', atom(), '$']), pick(['', 'g', 'gi']));
    const text = Array.from({ length: below(8) }, () => pick([...'abA- '])).join('');
    const replacement = pick(['', '<$&>', '$1', '$`', "$'"]);
    const [given, by] = [JSON.stringify(text), JSON.stringify(replacement)];
    expect(
      run(`[${given}.replace(${pattern}, ${by}), ${given}.split(${pattern}), ${given}.match(${pattern})]`),
      `${given} ${pattern}`,
    ).toEqual([
      text.replace(pattern, replacement),
      text.split(pattern),
      text.match(pattern)?.slice() ?? null,
    ]);
  }));

test('any expression gives plain data or a clear error', async () => {
  let results = 0;
  await forRandom(1500, ({ pick, chance }) => {
    const METHODS =
      'map filter reduce join split replace repeat concat flat sort at slice test match toString padEnd valueOf'.split(
        ' ',
      );
    const any = (depth) =>
      depth === 0
        ? pick([
            ...Object.keys(VALUES),
            '1e9',
            '-1',
            "''",
            "'constructor'",
            '/a|/g',
            '[]',
            '({})',
            'Boolean',
            '"',
            ')',
          ])
        : pick([
            () => `${any(depth - 1)} ${pick(['+', '==', '&&', '<', '**', '??'])} ${any(depth - 1)}`,
            () =>
              `(${any(depth - 1)})${pick(['.', '?.'])}${pick(METHODS)}(${chance(0.5) ? '(n, list) => ' : ''}${any(depth - 1)})`,
            () => `(${any(depth - 1)})[${any(depth - 1)}]`,
            () => `[${pick(['', '...'])}${any(depth - 1)}]`,
            () => any(0),
          ])();
    const before = JSON.stringify(VALUES);
    try {
      const value = run(any(3));
      expect(structuredClone(value)).toEqual(value);
      results++;
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
    }
    expect(JSON.stringify(VALUES)).toBe(before);
  });
  expect(results).toBeGreaterThan(200);
});
