import * as z from 'zod';
import { KEY_SCOPES, ROLES } from '../../platform/actor.ts';
import {
  anyObject,
  count,
  creates,
  does,
  flag,
  gives,
  named,
  type Section,
  text,
  time,
} from '../description.ts';

export const user = named(
  'User',
  z.object({
    id: text,
    email: text,
    emailVerified: flag,
    username: text.nullable(),
    firstName: text,
    lastName: text,
    phone: text.nullable(),
    role: z.enum(ROLES),
    organization: text.nullable(),
    hasPassword: flag,
    mfaEnabled: flag,
    createdAt: time,
  }),
);

const tokens = named('Tokens', z.object({ accessToken: text, refreshToken: text, user }));

const challenge = named(
  'Challenge',
  z.object({
    requiresMFA: z.literal(true),
    challenge: z.object({ id: text, methods: z.array(text), setupRequired: flag, expiresAt: time }),
  }),
);

const session = z.object({
  id: text,
  current: flag,
  provider: text,
  address: text.nullable(),
  userAgent: text.nullable(),
  deviceId: text.nullable(),
  mfaVerified: flag,
  createdAt: time,
  lastUsedAt: time,
  expiresAt: time,
});

const passkey = named(
  'Passkey',
  z.object({ id: text, name: text, createdAt: time, lastUsedAt: time.nullable() }),
);

const apiKey = named(
  'ApiKey',
  z.object({
    id: text,
    name: text,
    prefix: text,
    scopes: z.array(z.enum(KEY_SCOPES)),
    projectIds: z.array(text),
    createdAt: time,
    expiresAt: time,
    lastUsedAt: time.nullable(),
  }),
);

const identity = z.object({
  provider: text,
  issuer: text,
  subject: text,
  email: text.nullable(),
  createdAt: time,
});
const factor = z.object({ method: text, phone: text.nullable(), createdAt: time });
const backupCodes = z.array(text);
const signedInOrChallenged = z.union([tokens, challenge]);
const webAuthnOptions = { options: anyObject };
const eitherWay = { credential: 'optional' } as const;

export const ACCOUNTS: Section = {
  tag: 'Accounts',
  base: '/api/v1/auth',
  routes: {
    'POST /register': creates('Create an account', { message: text, userId: text }),
    'POST /login': gives('Sign in with a password', signedInOrChallenged),
    'POST /code/send': does('Send a code to sign in with'),
    'POST /code/login': gives('Sign in with a code', signedInOrChallenged),
    'POST /passkeys/login-options': gives('Begin signing in with a passkey', webAuthnOptions),
    'POST /passkeys/login': gives('Sign in with a passkey', signedInOrChallenged),
    'POST /refresh-token': gives('Trade a refresh token for new tokens', tokens),
    'POST /resume': gives("Resume the refresh cookie's session, if there is one", {
      accessToken: text.nullable(),
      user: user.nullable(),
    }),
    'POST /logout': does('End this session', eitherWay),
    'GET /sessions': gives('List your sessions', { sessions: z.array(session) }),
    'DELETE /sessions': does('End your other sessions'),
    'DELETE /sessions/:id': does('End a session'),
    'POST /confirm': does('Confirm that it is you, for 15 minutes'),

    'GET /me': gives('Get your account', { user }, { credential: 'session or key' }),
    'PATCH /me': gives('Change your profile', { user }),
    'DELETE /me': does('Delete your account'),
    'GET /me/export': gives('Export all that is kept about you', z.looseObject({ exportedAt: time, user })),
    'POST /verify-email': does('Verify an address with a mailed token'),
    'POST /resend-verification': does('Mail a new verification link', eitherWay),
    'POST /change-email': does('Begin changing your address'),
    'POST /forgot-password': does('Mail a link to reset a password'),
    'POST /reset-password': does('Set a password with a mailed token'),
    'POST /change-password': gives('Change your password', tokens.extend({ message: text })),
    'POST /phone': does('Begin adding a phone'),
    'POST /phone/verify': gives('Finish adding a phone', { user }),
    'DELETE /phone': gives('Remove your phone', { user }),

    'GET /mfa': gives('List your second factors', {
      enabled: flag,
      required: flag,
      factors: z.array(factor),
      backupCodesLeft: count,
    }),
    'POST /mfa/setup': gives(
      'Begin setting a second factor up',
      z.union([z.object({ secret: text, otpauthUrl: text, qrCodeUrl: text }), z.object({ message: text })]),
      eitherWay,
    ),
    'POST /mfa/verify': gives('Check a code', { verified: flag }),
    'POST /mfa/enable': gives('Turn a second factor on', tokens.partial().extend({ backupCodes }), eitherWay),
    'POST /mfa/disable': does('Turn one second factor off, or all'),
    'POST /mfa/backup-codes': gives('Replace your backup codes', { backupCodes }),
    'POST /mfa/send-code': does('Send a code by email or SMS', eitherWay),
    'POST /mfa/passkey-options': gives(
      'Begin using a passkey as a second factor',
      webAuthnOptions,
      eitherWay,
    ),
    'POST /mfa/authenticate': gives('Answer a challenge', tokens),

    'GET /passkeys': gives('List your passkeys', { passkeys: z.array(passkey) }),
    'POST /passkeys/options': gives('Begin adding a passkey', webAuthnOptions),
    'POST /passkeys': creates('Add a passkey', { passkey }),
    'DELETE /passkeys/:id': does('Remove a passkey'),

    'GET /api-keys': gives('List your API keys', { apiKeys: z.array(apiKey) }),
    'POST /api-keys': creates('Make an API key, which is shown only now', { key: text, apiKey }),
    'DELETE /api-keys/:id': does('Revoke an API key'),

    'GET /providers': gives('List the ways to sign in', {
      providers: z.array(z.object({ id: text, name: text, url: text })),
      codeMethods: z.array(text),
      registration: text,
      mailbox: text.optional(),
    }),
    'GET /identities': gives('List your linked providers', { identities: z.array(identity) }),
    'DELETE /identities/:provider': does('Unlink a provider'),
    'POST /:provider/link': gives('Begin linking a provider', { url: text }),
    'GET /:provider': {
      summary: 'Begin signing in with a provider',
      query: z.object({ returnTo: text.optional() }),
      answers: { 302: null },
    },
    'GET /:provider/callback': {
      summary: 'Where a provider sends the browser back to',
      query: z.object({ state: text, code: text.optional(), iss: text.optional(), error: text.optional() }),
      answers: { 302: null },
    },
  },
};
