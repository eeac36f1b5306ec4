import { expect, test } from 'vitest';
import { withoutUnusedCode } from '../../scripts/build/unused-code.ts';

const pruned = (files) =>
  Object.fromEntries(withoutUnusedCode(new Map(Object.entries(files)), (path) => path.startsWith('lib/')));

test('what only unused code uses goes too, with its comments, its imports and a file left empty', () => {
  const main = "import { kept } from './lib/a.js';\nconst spare = kept;\n";
  const files = {
    'main.ts': main,
    'lib/a.ts':
      "import { one, two } from 'numbers';\nimport { helper } from './b.js';\n\n/** Café. */\nexport const kept = one;\n\n/** Gone. */\nexport function gone() {\n  return gone() + helper + two;\n}\n",
    'lib/b.ts': 'export const helper = 1;\n',
  };
  expect(pruned(files)).toEqual({
    'main.ts': main,
    'lib/a.ts': "import { one } from 'numbers';\n\n/** Café. */\nexport const kept = one;\n",
  });
});

test('a method stays if it is called or destructured', () => {
  const box = (...methods) => `export class Box {\n${methods.map((each) => `  ${each}\n`).join('')}}\n`;
  const used = ['constructor() {}', 'open() { this.#unlock(); }', '#unlock() {}', 'get size() {}'];
  const files = {
    'main.ts': "import { Box } from './lib/box.js';\nconst { size } = new Box().open();\n",
    'lib/box.ts': box(...used, 'close() { this.#lock(); }', '#lock() {}'),
  };
  expect(pruned(files)['lib/box.ts']).toBe(box(...used));
});
