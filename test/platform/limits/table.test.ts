import { expect, test } from 'vitest';
import { MAX_DRAFT_LENGTH } from '../../../src/drafting/protocol.ts';
import { MAX_INLINED_FRAGMENTS } from '../../../src/engine/generate/clients/relay.ts';
import { GENERATOR_LIMITS } from '../../../src/engine/generate/custom/custom.ts';
import { MAX_STEPS } from '../../../src/engine/generate/typescript/selections.ts';
import { LIQUID_LIMITS } from '../../../src/engine/liquid/budget.ts';
import { SANDBOX_LIMITS } from '../../../src/engine/sandbox/errors.ts';
import { MAX_INTROSPECTION_ALIASES } from '../../../src/engine/sandbox/operation.ts';
import { TEMPLATE_LIMITS } from '../../../src/engine/template/limits.ts';
import { QUOTAS } from '../../../src/features/accounts/counters.ts';
import { MAX_FAILURES } from '../../../src/features/accounts/lockout.ts';
import { MAX_SESSIONS } from '../../../src/features/accounts/sessions/start.ts';
import { MAX_CORRECTION_LENGTH } from '../../../src/features/sandbox/annotations.ts';
import { variables } from '../../../src/platform/config/variables.ts';
import { LIMITS } from '../../../src/platform/limits.ts';
import { MAX_REDIRECTS } from '../../../src/platform/outbound/guarded-fetch.ts';
import { MAX_BACKLOG } from '../../../src/serving/http.ts';
import { MAX_SUBSCRIPTION_LENGTH } from '../../../src/serving/socket.ts';
import { DOCUMENTED, TABLE_LINES } from '../../support/limits-table.ts';

const prefixed = (prefix, limits) =>
  Object.fromEntries(Object.entries(limits).map(([name, value]) => [`${prefix}.${name}`, value]));

const defaults = Object.entries(variables.shape)
  .filter(([name]) => /LIMIT|QUOTA/.test(name))
  .map(([name, setting]) => [name, setting.parse(undefined)]);

test('docs/limits.md has every limit in the code, with its value, and no other', () => {
  // inputs.test.ts holds the rest to what the code accepts.
  const constants = Object.entries(DOCUMENTED).filter(([name]) => !name.startsWith('input.'));
  expect(Object.fromEntries(constants)).toEqual({
    ...LIMITS,
    ...Object.fromEntries(defaults),
    draftCharacters: MAX_DRAFT_LENGTH,
    sessionsPerUser: MAX_SESSIONS,
    correctionCharacters: MAX_CORRECTION_LENGTH,
    redirects: MAX_REDIRECTS,
    ...prefixed('quota', { ...QUOTAS, 'wrong guesses': MAX_FAILURES }),
    ...prefixed('sandbox', {
      ...SANDBOX_LIMITS,
      subscriptionCharacters: MAX_SUBSCRIPTION_LENGTH,
      introspectionAliases: MAX_INTROSPECTION_ALIASES,
      unreadEvents: MAX_BACKLOG,
    }),
    ...prefixed('generator', {
      ...GENERATOR_LIMITS,
      selectionSteps: MAX_STEPS,
      inlinedFragments: MAX_INLINED_FRAGMENTS,
    }),
    ...prefixed('liquid', LIQUID_LIMITS),
    ...prefixed('template', TEMPLATE_LIMITS),
  });
});

test('the page is one table, and each of its rows has a name of its own and a value', () => {
  expect(Object.keys(DOCUMENTED)).toHaveLength(TABLE_LINES - 2);
});
