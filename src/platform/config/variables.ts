import * as z from 'zod';
import { emailAddress, emailDomain, phoneNumber } from '../validation.ts';
import { isSecureUrl, listOf, origin, secureUrl, text } from './fields.ts';
import { isProviderSetting } from './providers.ts';

export const REGISTRATION_MODES = ['open', 'domains', 'invitation'] as const;

const keyRing = listOf(text.min(32, 'needs at least 32 characters')).refine(
  (secrets): secrets is [string, ...string[]] => secrets.length > 0,
  'is empty',
);
const WHOLE_NUMBER = 'must be a whole number above 0';
const positive = z.coerce.number(WHOLE_NUMBER).int(WHOLE_NUMBER).positive(WHOLE_NUMBER);

/** docs/configuration.md explains each. */
export const variables = z.object({
  SCHEMALOOM_MODE: z.enum(['production', 'local'], 'must be "production" or "local"').default('production'),
  TOKEN_SECRETS: keyRing,
  ENCRYPTION_KEYS: keyRing,
  PUBLIC_ORIGIN: origin.refine(isSecureUrl, 'must use https').optional(),
  CORS_ORIGINS: listOf(origin).prefault(''),
  ADMIN_EMAILS: listOf(emailAddress).prefault(''),
  REGISTRATION: z.enum(REGISTRATION_MODES, 'must be "open", "domains" or "invitation"').default('open'),
  REGISTRATION_DOMAINS: listOf(emailDomain).prefault(''),
  RATE_LIMIT_ADDRESS: positive.default(12_000),
  RATE_LIMIT_CREDENTIAL: positive.default(3000),
  RATE_LIMIT_SIGN_IN: positive.default(600),
  MAIL_FROM: emailAddress.optional(),
  RESEND_API_KEY: text.optional(),
  RESEND_URL: secureUrl.default('https://api.resend.com'),
  TWILIO_ACCOUNT_SID: text.optional(),
  TWILIO_AUTH_TOKEN: text.optional(),
  TWILIO_FROM: phoneNumber.optional(),
  TWILIO_URL: secureUrl.default('https://api.twilio.com'),
  S3_BUCKET_URL: secureUrl.optional(),
  S3_REGION: text.default('auto'),
  S3_ACCESS_KEY_ID: text.optional(),
  S3_SECRET_ACCESS_KEY: text.optional(),
  UPLOAD_QUOTA_MIB: positive.default(500),
  SCANNER_URL: secureUrl.optional(),
  SCANNER_SECRET: text
    .regex(/^whsec_[A-Za-z0-9+/]{32,}=*$/, 'must be whsec_ and the base64 of 24 bytes or more')
    .optional(),
  GIT_API_URL: secureUrl.default('https://api.github.com'),
});

export function isSetting(name: string): boolean {
  return Object.hasOwn(variables.shape, name) || isProviderSetting(name);
}
