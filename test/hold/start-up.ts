// How long workerd takes to load the bundle that would be deployed. docs/performance.md has the method.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fromRoot } from '../../scripts/paths.ts';
import { median } from '../bench/measure.ts';
import { figure, row, table } from '../bench/report.ts';
import { runScript, sizesFrom, times } from './support/script.ts';

const { starts } = sizesFrom({ starts: 9 });
const GOAL_MS = 400;
const OFFLINE = {
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
};

function wrangler(...args) {
  return execFileSync(process.execPath, [fromRoot('node_modules/wrangler/bin/wrangler.js'), ...args], {
    cwd: fromRoot(),
    env: { ...process.env, ...OFFLINE, NO_COLOR: '1', WRANGLER_LOG: 'log' },
    encoding: 'utf8',
    timeout: 120_000,
  });
}

function millisecondsOf(label, report) {
  const [, ms] = new RegExp(`${label}: ([\\d.]+) ms`).exec(report) ?? [];
  assert(ms, `wrangler's report has no "${label}":\n${report}`);
  return Number(ms);
}

await runScript(async ({ folder }) => {
  const bundle = join(folder, 'worker.bundle');
  wrangler('deploy', '--dry-run', '--outfile', bundle);
  const reports = times(starts, () =>
    wrangler('check', 'startup', '--worker', bundle, '--outfile', join(folder, 'start-up.cpuprofile')),
  );

  console.log(`\n${/Bundle: .*/.exec(reports[0])}`);
  table(`Start-up, ${starts} times`, 'Median', 'Slowest', 'Goal');
  for (const [name, label] of [
    ['Running its code', 'Active'],
    ['The whole profile', 'Profile window'],
  ]) {
    const ms = reports.map((report) => millisecondsOf(label, report));
    const verdict = `${GOAL_MS} ms: ${median(ms) < GOAL_MS ? 'met' : 'missed'}`;
    row(name, `${figure(median(ms))} ms`, `${figure(Math.max(...ms))} ms`, verdict);
  }
});
