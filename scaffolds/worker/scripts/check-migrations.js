// Stops at the two kinds of migration that drizzle-kit writes and that go wrong on a database with rows in it.
import { readdirSync, readFileSync } from 'node:fs';

const HAZARDS = [
  [
    /CREATE TABLE `__new_(\w+)`/,
    (table) =>
      `rebuilds ${table}. On D1, dropping the old table deletes or clears every row that refers to it. In its place, add a column, copy the values over, and drop the old one.`,
  ],
  [
    /ADD `(\w+)`(?![^;]*DEFAULT)[^;]*NOT NULL/,
    (column) => `adds ${column} as NOT NULL with no default, which SQLite refuses. Give it a DEFAULT there.`,
  ],
];

const problems = readdirSync('migrations')
  .filter((name) => name.endsWith('.sql'))
  .flatMap((name) => {
    const sql = readFileSync(`migrations/${name}`, 'utf8');
    return HAZARDS.flatMap(([pattern, explain]) => {
      const [, subject] = (!sql.includes('-- reviewed') && pattern.exec(sql)) || [];
      return subject ? `migrations/${name} ${explain(subject)}` : [];
    });
  });

if (problems.length > 0) {
  console.error(`${problems.join('\n')}\nTo apply a migration as it is, add the line "-- reviewed" to it.`);
  process.exit(1);
}
