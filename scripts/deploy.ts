import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { build } from './build.ts';
import { type Project, readProject } from './deploy/project.ts';
import { advise, planSettings } from './deploy/settings.ts';
import { stepsOf, survey } from './deploy/steps.ts';
import { fromRoot } from './paths.ts';

function isDryRun(): boolean {
  const { values } = parseArgs({ options: { 'dry-run': { type: 'boolean' } } });
  // Without the `--`, npm keeps the flag for itself, and still runs the script.
  return values['dry-run'] ?? process.env.npm_config_dry_run === 'true';
}

function rehearse(project: Project): void {
  const bundle = readFileSync(fromRoot('dist/worker/index.js'));
  const mib = ({ length }: Uint8Array): string => `${(length / 2 ** 20).toFixed(1)} MiB`;
  console.log(`The bundle is dist/worker/index.js: ${mib(bundle)}, or ${mib(gzipSync(bundle))} gzipped.`);
  console.log('A dry run asks Cloudflare nothing, so what follows is for a first deploy.');
  const settings = planSettings(project, undefined, undefined);
  console.log('\nIt would sign in, look up the Worker, and then:');
  for (const [index, { title }] of stepsOf(project, settings).entries())
    console.log(`${index + 1}. ${title}`);
  printNotes(advise(project, settings));
}

async function deploy(project: Project): Promise<void> {
  const { site, settings } = await survey(project);
  console.log(
    `${site.worker ? 'Upgrading' : 'Creating'} the Worker ${project.name} in the account ${site.account.id}.`,
  );
  for (const [index, { title, run }] of stepsOf(project, settings).entries()) {
    console.log(`\n${index + 1}. ${title}`);
    await run(site);
  }
  console.log(`\nSchemaloom is deployed at ${site.origins.join(' and ')}`);
  printNotes(advise(project, settings));
}

function printNotes(notes: string[]): void {
  if (notes.length > 0) console.log(`\n${notes.map((note) => `Note: ${note}`).join('\n')}`);
}

try {
  const run = isDryRun() ? rehearse : deploy;
  await build();
  await run(readProject());
} catch (error) {
  console.error(`The deploy stopped. ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
