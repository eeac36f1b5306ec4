import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromRoot } from '../paths.ts';

const WRANGLER = fromRoot('node_modules/wrangler/bin/wrangler.js');

type Credentials = { token: string } | { key: string; email: string };

/** The headers for whatever wrangler itself would use: an API token, a key, or `wrangler login`. */
export function authorization(): Record<string, string> {
  const { CLOUDFLARE_API_TOKEN: token, CLOUDFLARE_API_KEY: key } = process.env;
  if (token && !key) return { Authorization: `Bearer ${token}` };

  const { status, stdout, stderr } = spawnSync(process.execPath, [WRANGLER, 'auth', 'token', '--json'], {
    cwd: fromRoot(),
    // wrangler would copy what it prints, the token, to its log file.
    env: environment({ WRANGLER_WRITE_LOGS: 'false', WRANGLER_LOG: 'log' }),
    encoding: 'utf8',
  });
  const json = /^\{$.*^\}$/ms.exec(stdout)?.[0];
  if (status !== 0 || !json)
    throw new Error(
      `Run \`npx wrangler login\`, or set CLOUDFLARE_API_TOKEN. wrangler said:\n${stderr.trim()}`,
    );
  const credentials: Credentials = JSON.parse(json);
  return 'token' in credentials
    ? { Authorization: `Bearer ${credentials.token}` }
    : { 'X-Auth-Key': credentials.key, 'X-Auth-Email': credentials.email };
}

export function applyMigrations(config: object, binding: string): void {
  inPrivateFolder((folder) =>
    run(folder, config, ['d1', 'migrations', 'apply', binding, '--remote', '--force']),
  );
}

/** The secrets go up with the code, so that no version ever runs without them. */
export function uploadWorker(config: object, secrets: Record<string, string>): void {
  inPrivateFolder((folder) => {
    const [secretsFile, report] = [join(folder, 'secrets.json'), join(folder, 'report.ndjson')];
    const hasSecrets = Object.keys(secrets).length > 0;
    if (hasSecrets) writeFileSync(secretsFile, JSON.stringify(secrets), { mode: 0o600 });
    writeFileSync(report, '');
    run(folder, config, ['deploy', '--keep-vars', ...(hasSecrets ? ['--secrets-file', secretsFile] : [])], {
      WRANGLER_OUTPUT_FILE_PATH: report,
    });
    // wrangler also exits 0 when it declines to replace what is there.
    const entries = readFileSync(report, 'utf8')
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    if (!entries.some((entry) => entry.type === 'deploy' && entry.version_id))
      throw new Error('wrangler deployed no new version, for the reason above.');
  });
}

function run(folder: string, config: object, args: string[], env: Record<string, string> = {}): void {
  const file = join(folder, 'wrangler.json');
  writeFileSync(file, JSON.stringify(config));
  const { status } = spawnSync(process.execPath, [WRANGLER, ...args, '--config', file], {
    cwd: fromRoot(),
    env: environment(env),
    // With no input it asks no questions, and so does the same here as in CI.
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  if (status === 0) return;
  const command = args
    .slice(
      0,
      args.findIndex((arg) => arg.startsWith('--')),
    )
    .join(' ');
  throw new Error(`\`wrangler ${command}\` failed, for the reason above. Mend that, and deploy again.`);
}

function inPrivateFolder(work: (folder: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), 'schemaloom-deploy-'));
  // Ctrl-C then ends only wrangler, and the secrets are still removed.
  const outlast = (): void => {};
  process.on('SIGINT', outlast);
  try {
    work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
    process.off('SIGINT', outlast);
  }
}

function environment(more: Record<string, string>): NodeJS.ProcessEnv {
  return { ...process.env, WRANGLER_SEND_METRICS: 'false', WRANGLER_HIDE_BANNER: 'true', ...more };
}
