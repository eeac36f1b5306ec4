// Times the merge of a lock file in an upgrade beside Git's. docs/performance.md has the method.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mergeFile } from '../../src/engine/template/upgrade/merge-file.ts';
import { temporaryFolder } from '../support/server.ts';
import { race } from './measure.ts';
import { figure, row, table } from './report.ts';

const entries = (isNewer) =>
  Array.from({ length: 1000 }, (_, index) => {
    const version = isNewer(index) ? '2.0.0' : '1.0.0';
    return [`node_modules/p${index}`, { version, integrity: `sha512-${index}-${version}`, dev: true }];
  });

const FORMATS = {
  'as JSON': (isNewer) => `${JSON.stringify(Object.fromEntries(entries(isNewer)), null, 2)}\n`,
  'as YAML': (isNewer) =>
    entries(isNewer)
      .map(
        ([name, { version, integrity }]) =>
          `${name}:\n  version: ${version}\n  integrity: ${integrity}\n  dev: true\n\n`,
      )
      .join(''),
};

const folder = temporaryFolder();
try {
  table('A lock file of 5,000 lines', 'Ours', 'git merge-file', 'Goal');
  for (const [format, lock] of Object.entries(FORMATS)) {
    const sides = {
      ours: lock((index) => index % 3 === 0),
      base: lock(() => false),
      theirs: lock((index) => index % 3 === 1),
    };
    for (const [name, text] of Object.entries(sides)) writeFileSync(join(folder.path, name), text);
    const [ours, base, theirs] = Object.values(sides).map((text) => Buffer.from(text));
    const expected = Buffer.from(lock((index) => index % 3 !== 2));
    const [time, peer] = await race(
      21,
      () => () => assert(expected.equals(mergeFile(base, ours, theirs, 'new').bytes)),
      () => () =>
        assert(
          expected.equals(
            spawnSync('git', ['merge-file', '-p', ...Object.keys(sides)], { cwd: folder.path }).stdout,
          ),
        ),
    );
    row(format, `${figure(time)} ms`, `${figure(peer)} ms`, `well under 1 s${time > 500 ? ', missed' : ''}`);
  }
} finally {
  folder.remove();
}
