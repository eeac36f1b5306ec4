import type { Intent } from '../../../plan/intent.ts';
import { LOGIN_ARGUMENT } from '../accounts.ts';
import { lib, Unsupported } from '../body.ts';
import type { Outcome } from '../read/answers.ts';
import { AUTH } from '../symbols.ts';
import type { TypeTable } from '../tables.ts';
import { depthOf, type Given } from '../values.ts';
import type { RowWriter } from './rows.ts';

/** For `login`, `logout` and `refresh`. */
export function changeSession(
  { backend, body }: RowWriter,
  { action }: Intent,
  table: TypeTable,
  leaves: Given[],
): Outcome {
  const { accounts, values } = backend;
  if (accounts.identification !== 'sessions' || table !== accounts.users)
    throw new Unsupported('the schema has no way to sign in');
  const texts = leaves.filter(({ type }) => values.holdingOf(type) === 'string' && depthOf(type) === 0);
  const use = (...used: (Given | undefined)[]): void => {
    for (const given of leaves) if (!used.includes(given)) body.ignored.add(given.path);
  };
  if (action === 'login') {
    const password = texts.find(({ slot }) => /pass/i.test(slot.name));
    const logins = texts.filter(({ slot }) => LOGIN_ARGUMENT.test(slot.name));
    if (!password || logins.length === 0 || accounts.loginColumns.length === 0)
      throw new Unsupported('it takes no login and password, and nothing else that it takes can be checked');
    use(password, ...logins);
    // A second factor that is not checked must not pass for one that is.
    if ([...body.ignored].some((path) => /code|otp|mfa|captcha/i.test(path)))
      backend.job.warn('A sign-in takes a code that nothing checks.');
    const last = logins.findIndex(({ type }) => type.endsWith('!'));
    const login = logins
      .slice(0, last < 0 ? undefined : last + 1)
      .map(({ code }) => code)
      .join(' ?? ');
    return signedIn(
      table,
      body.declare(table.type, `await ${AUTH}.checkPassword(${login}, ${password.code})`),
      'signed in',
    );
  }
  const token = texts.find(({ slot }) => /token/i.test(slot.name));
  use(token);
  const user = body.declare(table.type, `await ${AUTH}.signOut(${token?.code ?? ''})`);
  if (action === 'logout') return { rows: { table, code: user, shape: 'maybe' }, verbs: ['signed out'] };
  body.add(
    `if (!${user}) return ${lib('fail', "'UNAUTHENTICATED'", "'The token is wrong, or its session has ended.'")};`,
  );
  return signedIn(table, user, 'signed in');

  function signedIn(users: TypeTable, code: string, verb: string): Outcome {
    return {
      rows: { table: users, code, shape: 'one' },
      verbs: [verb],
      token: body.declare('token', `await ${AUTH}.signIn(${code})`),
    };
  }
}
