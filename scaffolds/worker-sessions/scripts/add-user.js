// npm run add-user -- [--remote] column=value …, with the password on standard input.
import { randomBytes, randomUUID, scryptSync } from 'node:crypto';
import { createInterface } from 'node:readline';
import { wrangler } from './wrangler.js';

const given = process.argv.slice(2);
const pairs = given.filter((each) => each !== '--remote').map((each) => /^(\w+)=(.*)$/s.exec(each)?.slice(1));
if (pairs.length === 0 || pairs.includes(undefined)) {
  console.error('Give the columns of __TABLE__ as column=value.');
  process.exit(2);
}

console.error('Password:');
const input = createInterface({ input: process.stdin });
const { value: password } = await input[Symbol.asyncIterator]().next();
input.close();
if (!password) {
  console.error('No password was given.');
  process.exit(2);
}

// As src/lib/passwords.ts stores it.
const salt = randomBytes(16).toString('hex');
const key = scryptSync(password.normalize('NFKC'), salt, 32, { N: 16384, r: 8, p: 5 }).toString('hex');
const text = (value) => `'${value.replaceAll("'", "''")}'`;
const row = { id: randomUUID(), ...Object.fromEntries(pairs) };
const statements = [
  `insert into "__TABLE__" ("${Object.keys(row).join('", "')}") values (${Object.values(row).map(text).join(', ')})`,
  `insert into auth_passwords (id, hash) values (${text(row.id)}, 'scrypt$16384$8$5$${salt}$${key}')`,
];
await wrangler([
  'd1',
  'execute',
  'DB',
  given.includes('--remote') ? '--remote' : '--local',
  '--command',
  statements.join('; '),
]);
