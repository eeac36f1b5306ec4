import { env } from 'cloudflare:workers';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { writeName } from '../../../src/engine/edit/write.ts';
import { generate } from '../../../src/engine/generate/index.ts';
import { diagnose } from '../../../src/engine/index.ts';
import { readTemplate } from '../../../src/engine/template/template.ts';
import { typedCode } from '../../../src/features/accounts/codes.ts';
import { newPassword } from '../../../src/features/accounts/passwords/hashing.ts';
import { deviceId } from '../../../src/features/accounts/sessions/http.ts';
import { personName, username } from '../../../src/features/accounts/users.ts';
import { grant } from '../../../src/features/api-keys/grant.ts';
import { linkInput } from '../../../src/features/git/link-input.ts';
import { announcement } from '../../../src/features/uploads/initiate.ts';
import { signedHeaders, verifySignature } from '../../../src/platform/signatures.ts';
import { DAY, fromNow } from '../../../src/platform/time.ts';
import { emailAddress } from '../../../src/platform/validation.ts';
import { signUpAs, signUpVerified } from '../../support/accounts.ts';
import { expectBoundary, letters, listOf, orThrow } from '../../support/boundaries.ts';
import { localSite } from '../../support/jobs.ts';
import { DOCUMENTED } from '../../support/limits-table.ts';
import { createSchema, mutation, SDL } from '../../support/operations.ts';
import { publish, registry } from '../../support/registry.ts';
import { templateTree } from '../../support/templates.ts';

let owner;
let reviewer;
let projectId;
let schemaId;
let template;
beforeAll(async () => {
  [owner, reviewer] = [await signUpAs('admin'), await signUpVerified()];
  ({ projectId, schemaId } = await createSchema(owner));
  template = await publish(owner, { version: '1.0.0' });
});

const mutate = (name, input) => orThrow(owner.attempt(...mutation(name, input), localSite().options));
const parsing = (field) => (size) => field.parse(letters(size));
const hint = (more) => mutate('setResolverHint', { schemaId, coordinate: 'Query.name', ...more });
const manifest = (parts) => readTemplate(templateTree(parts));
const operations = (client, name) =>
  mutate('setClientOperations', { schemaId, client, files: [{ name, text: '{ name }' }] });
const importing = (headers) =>
  mutate('importSchema', {
    projectId,
    name: crypto.randomUUID(),
    url: `${env.TEST_SERVICES}/endpoints/modern`,
    headers,
  });

function nestedList(levels) {
  const [problem] = diagnose(`type Query { a: ${'['.repeat(levels - 1)}Int${']'.repeat(levels - 1)} }`, {
    lint: false,
  });
  if (problem) throw new Error(problem.message);
}

function allowDomains(count) {
  onTestFinished(() => env.DB.exec('delete from account_policy'));
  const domains = listOf(count, (index) => `d${index}.example.com`);
  return orThrow(owner.call('PATCH admin/policy', { registration: { mode: 'open', domains } }));
}

function signedCall(idLength) {
  const secret = `whsec_${btoa('a secret that both sides know')}`;
  verifySignature(secret, new Headers(signedHeaders([secret], letters(idLength), '')), new Uint8Array());
}

/** A limit, something that it applies to, and words of the refusal unless they are "at most" and the value. */
const CASES = [
  ['name', parsing(personName)],
  ['name', parsing(grant.shape.name)],
  ['name', (size) => mutate('createProject', { name: letters(size) })],
  ['name', (size) => mutate('createSchema', { projectId, name: letters(size), sdl: SDL })],
  ['name', (size) => mutate('createArtifactKey', { schemaId, name: letters(size) })],
  ['name', (size) => operations(letters(size), 'a.graphql')],
  ['description', (size) => mutate('createProject', { name: 'Shop', description: letters(size) })],
  [
    'description',
    (size) => mutate('createSchema', { projectId, name: `${size}`, sdl: SDL, message: letters(size) }),
  ],
  ['description', (size) => hint({ notes: letters(size) })],
  ['search', (size) => orThrow(owner.attempt(`{ projects(search: "${letters(size)}") { totalCount } }`))],
  ['search', (size) => orThrow(registry(null, `GET ?q=${letters(size)}`))],
  ['email', (size) => emailAddress.parse('@example.com'.padStart(size, 'x'))],
  ['password', parsing(newPassword)],
  ['username', parsing(username), '3 to 32'],
  ['deviceId', parsing(deviceId), '1 to 128'],
  ['code', parsing(typedCode)],
  ['domains', allowDomains, 'registration.domains'],
  ['keyProjects', (size) => grant.shape.projectIds.parse(listOf(size, String))],
  ['keyDays', (days) => grant.shape.expiresAt.parse(fromNow(days * DAY).toISOString()), 'next 366 days'],
  ['schemaNesting', nestedList, 'deeper than the limit'],
  ['editedName', (size) => writeName(letters(size)), 'longer than'],
  ['operationFileName', (size) => operations('app', letters(size))],
  ['hintTable', (size) => hint({ table: letters(size) })],
  ['url', (size) => mutate('createWebhook', { projectId, url: `${env.TEST_SERVICES}/`.padEnd(size, 'x') })],
  ['importHeaders', (size) => importing(listOf(size, (index) => ({ name: `x-${index}`, value: 'a' })))],
  ['headerName', (size) => importing([{ name: letters(size), value: 'a' }]), 'headers.0.name'],
  ['headerValue', (size) => importing([{ name: 'x', value: letters(size) }])],
  ['fileName', parsing(announcement.shape.fileName)],
  ['path', parsing(linkInput.shape.path)],
  ['packageName', (size) => generate('typescript', SDL, { name: letters(size) }), 'name'],
  ['branch', parsing(linkInput.shape.branch), 'name of a branch'],
  ['gitToken', parsing(linkInput.shape.token), 'GitHub token'],
  [
    'gitOutputs',
    (size) => linkInput.shape.outputs.parse(listOf(size, (at) => ({ target: '', folder: `f${at}` }))),
  ],
  ['webhookId', signedCall],
  [
    'review',
    (size) => orThrow(registry(reviewer, `PUT ${template}/review`, { rating: 5, text: letters(size) })),
  ],
  [
    'deprecation',
    (size) =>
      orThrow(registry(owner, `PUT ${template}/versions/1.0.0/deprecation`, { message: letters(size) })),
  ],
  ['templateName', (size) => manifest({ name: letters(size) })],
  ['templateDescription', (size) => manifest({ description: letters(size) })],
  ['templateLabel', (size) => manifest({ license: letters(size) })],
  ['templateKeywords', (size) => manifest({ keywords: listOf(size, String) })],
  ['templateKeywords', (size) => manifest({ features: [letters(size)] })],
].map(([name, ...rest]) => [`input.${name}`, ...rest]);

for (const [index, [name, attempt, refusal = `at most ${DOCUMENTED[name]}`]] of CASES.entries())
  test(`${name} is exact (${index})`, () => expectBoundary(name, attempt, refusal));

test('every input in docs/limits.md is tried here', () => {
  const documented = Object.keys(DOCUMENTED).filter((name) => name.startsWith('input.'));
  expect(new Set(CASES.map(([name]) => name))).toEqual(new Set(documented));
});
