import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { relative } from 'node:path';
import config from '../drizzle.config.ts';
import { fromRoot } from './paths.ts';

function sqlFilesIn(folder: string): string[] {
  return readdirSync(folder).filter((name) => name.endsWith('.sql'));
}

/** drizzle-kit copies a table to `__new_…` and drops the old one, and on D1 the drop cascades to its children. */
function rebuilds(): string[] {
  return sqlFilesIn(fromRoot('migrations'))
    .filter((name) => readFileSync(fromRoot('migrations', name), 'utf8').includes('__new_'))
    .map((name) => `${name} rebuilds a table, which on D1 deletes the rows that refer to it.`);
}

/** Generates into a copy, to see whether the tables have moved on from the migrations. */
function drift(): string[] {
  const copy = mkdtempSync(fromRoot('node_modules', '.migrations-'));
  try {
    cpSync(fromRoot('migrations'), copy, { recursive: true });
    const options = {
      dialect: config.dialect,
      casing: config.casing,
      schema: config.schema,
      out: relative(fromRoot(), copy),
    };
    const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
    const output = execFileSync('drizzle-kit', ['generate', ...flags], { cwd: fromRoot(), encoding: 'utf8' });
    return output.includes('No schema changes')
      ? []
      : ['The tables differ from the migrations. Run `npm run migrations`.'];
  } finally {
    rmSync(copy, { recursive: true });
  }
}

const problems = [...rebuilds(), ...drift()];
console.log(problems.join('\n') || 'The migrations match the tables, and none rebuilds one.');
process.exitCode = problems.length > 0 ? 1 : 0;
