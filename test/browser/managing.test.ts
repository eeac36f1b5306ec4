import { beforeAll, expect, test } from 'vitest';
import {
  answer,
  audit,
  button,
  choose,
  dialogOf,
  downloadOf,
  field,
  link,
  see,
  soon,
  submit,
  withApp,
} from '../support/app.ts';
import { post, runAt } from '../support/server.ts';
import { totp } from '../support/totp.ts';
import { BOOKS } from '../support/workbench.ts';

const app = withApp();
let admin;
beforeAll(async () => {
  // Locally, the first to register.
  admin = await app.signUp('Admin');
});

test('an owner invites a stranger, changes their role, sets the checks, and archives and deletes', async () => {
  const owner = await app.signUp('Owner');
  const { projectId, path } = await app.host(owner, BOOKS);
  const page = await app.visit(owner, `/projects/${projectId}/members`);
  await button(page, 'Invite').click();
  await answer(page, 'Invite', { Email: 'invited@example.com' });
  await button(page, 'Withdraw').waitFor();
  await audit(page);

  const guest = await app.visit(null, await app.mailed('invited@example.com', /\/accept-invitation\S+/));
  await link(guest, 'Create an account').click();
  await submit(guest, 'Create account', {
    'First name': '<b>Invited',
    'Last name': 'User',
    Email: 'invited@example.com',
    Password: 'correct horse battery',
  });
  await button(guest, 'Accept the invitation').click();
  await button(guest, 'New schema').waitFor();
  await audit(guest);
  await field(page, 'Role of <b>Invited User').selectOption('Viewer');
  await button(guest, 'New schema').waitFor({ state: 'detached' });

  await guest.goto(app.url + path);
  await guest.getByRole('button', { name: /^\d+ warnings$/ }).waitFor();
  await link(page, 'Checks').click();
  await field(page, 'Level of no-unreachable-types').selectOption('Error');
  await audit(page);
  await guest.getByRole('button', { name: /^1 error,/ }).waitFor();

  await link(page, 'Settings').click();
  await button(page, 'Archive project').click();
  await see(guest, 'This project is archived');
  await audit(page);
  await button(page, 'Delete project').click();
  await answer(page, 'Delete for good', { "Type the project's name to confirm": 'Library' });
  await see(page, 'Welcome, Owner');
  await see(guest, 'Nothing here');
});

test('a user edits their profile, makes and revokes a key, ends a session, exports, and deletes the account', async () => {
  const user = await app.signUp();
  await app.host(user, BOOKS, [admin, 'VIEWER']);
  const page = await app.visit(user, '/account');
  page.tolerate(/status of 409/);
  await submit(page, 'Save', { 'First name': 'Renamed' });
  await button(page, 'Account of Renamed User').waitFor();
  await audit(page);

  await link(page, 'API keys').click();
  await button(page, 'New key').click();
  await answer(page, 'Create key', { Name: 'CI' });
  const key = { token: await dialogOf(page).getByText(/^slk_/).innerText() };
  await answer(page, 'Done');
  const projectsWith = (credential) => runAt(app.url, credential, '{ projects { totalCount } }');
  expect(await projectsWith(key)).toEqual({ totalCount: 1 });
  await audit(page);
  await button(page, 'Revoke').click();
  await answer(page, 'Revoke');
  await expect(projectsWith(key)).rejects.toThrow('UNAUTHENTICATED');

  await link(page, 'Sessions').click();
  await see(page, 'This one');
  await audit(page);
  await button(page, 'End').click();
  await button(page, 'End').waitFor({ state: 'detached' });
  await expect(projectsWith(user)).rejects.toThrow('UNAUTHENTICATED');

  await link(page, 'Your data').click();
  expect(String(await downloadOf(page, () => button(page, 'Export my data').click()))).toContain(user.email);
  await button(page, 'Delete account').click();
  await submit(page, 'Delete for good', { Password: user.password });
  await see(page, 'You are the only owner of Library');
  await page.getByRole('checkbox', { name: 'Hand over' }).check();
  await answer(page, 'Delete for good');
  await page.waitForURL(`${app.url}/sign-in`);
  expect((await post(`${app.url}/api/v1/auth/login`, user.credentials)).code).toBe('UNAUTHENTICATED');
});

test('an admin suspends and restores a user, reads that in the audit trail, and requires a second factor of their role', async () => {
  const user = await app.signUp('Managed');
  const page = await app.visit(admin, '/admin');
  await field(page, 'Search by name or address').fill('managed');
  await soon(() => page.getByRole('row').count()).toBe(2);
  await choose(page, 'Actions for Managed User', 'Suspend');
  await answer(page, 'Suspend');
  expect((await post(`${app.url}/api/v1/auth/login`, user.credentials)).reason).toBe('SUSPENDED');
  await audit(page);
  await choose(page, 'Actions for Managed User', 'Restore');
  await see(page.getByRole('table'), 'Active');
  await field(page, 'Role of Managed User').selectOption('Manager');
  await soon(() => field(page, 'Role of Managed User').inputValue()).toBe('manager');

  await choose(page, 'Actions for Managed User', 'Show audit trail');
  await soon(() => page.getByRole('row', { name: /account\.suspended/ }).innerText()).toMatch(
    /Managed User\s+Admin User/,
  );
  await audit(page);
  await link(page, 'Policy').click();
  await field(page, 'Managers').check();
  await button(page, 'Save').click();
  await see(page, 'The policy is saved');
  await audit(page);

  const theirs = await app.visit(user, '/admin');
  await see(theirs, 'An admin requires a second factor');
  await submit(theirs, 'Continue');
  await submit(theirs, 'Turn on', { Code: totp(await theirs.getByText(/^[A-Z2-7]{32}$/).innerText()) });
  await button(theirs, 'Done').click();
  await see(theirs, admin.email);
  expect(await button(theirs, 'Invite').count()).toBe(0);
});
