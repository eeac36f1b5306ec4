import * as z from 'zod';
import type { Bindings } from '../bindings.ts';
import { AppError, type ErrorDetail } from '../errors.ts';
import { detailsOf } from '../validation.ts';
import { type Provider, readProviders } from './providers.ts';
import { type REGISTRATION_MODES, variables } from './variables.ts';

/** `npm start` marks the secrets that it makes with this prefix. */
const LOCAL_SECRET_PREFIX = 'local-';

/** The first is used for what is new; all of them are accepted. */
type KeyRing = readonly [string, ...string[]];

export interface Config {
  local: boolean;
  publicOrigin: string | undefined;
  tokenSecrets: KeyRing;
  encryptionKeys: KeyRing;
  corsOrigins: readonly string[];
  adminEmails: readonly string[];
  /** Holds until an admin sets it. */
  registration: { mode: (typeof REGISTRATION_MODES)[number]; domains: string[] };
  /** Requests a minute. */
  rateLimits: { address: number; credential: number; signIn: number };
  mail: { from: string; resend: { url: string; apiKey: string } | undefined } | undefined;
  twilio: { url: string; accountSid: string; authToken: string; from: string } | undefined;
  providers: readonly Provider[];
  bucket: { url: string; region: string; accessKeyId: string; secretAccessKey: string } | undefined;
  /** For each user, in bytes. */
  uploadQuota: number;
  scanner: { url: string; secret: string } | undefined;
  gitApiUrl: string;
}

const binding = z.custom((value) => value instanceof Object, 'this binding is missing; see wrangler.toml');

const settings = variables.extend({
  DB: binding,
  BLACKLIST: binding,
  RATE_LIMITS: binding,
  HUBS: binding,
  SANDBOXES: binding,
  DRAFTS: binding,
  JOBS: binding,
  ASSETS: binding,
  EMAIL: binding.optional(),
});

type Settings = z.output<typeof settings>;

const SET_TOGETHER: Record<string, (keyof Settings)[]> = {
  Twilio: ['TWILIO_ACCOUNT_SID', 'TWILIO_AUTH_TOKEN', 'TWILIO_FROM'],
  'the bucket': ['S3_BUCKET_URL', 'S3_ACCESS_KEY_ID', 'S3_SECRET_ACCESS_KEY'],
  'the scanner': ['SCANNER_URL', 'SCANNER_SECRET'],
};

const parsedByEnv = new WeakMap<Bindings, Config>();

/** @throws AppError MISCONFIGURED, naming each wrong setting and never a secret's value. */
export function configOf(env: Bindings): Config {
  let config = parsedByEnv.get(env);
  if (!config) {
    config = parse(env);
    parsedByEnv.set(env, config);
  }
  return config;
}

function parse(env: Bindings): Config {
  const given = Object.fromEntries(
    Object.entries(env).filter(([, value]) => value !== undefined && value !== ''),
  );
  const { data, error } = settings.safeParse(given);
  const problems = error ? detailsOf(error) : [...conflicts(data)];
  const providers = readProviders(given, problems);
  if (data && problems.length === 0) return toConfig(data, providers);

  const details = problems.map(({ field: path, message }) => {
    const [field = path, index] = path.split('.');
    return { field, message: index ? `entry ${Number(index) + 1}: ${message}` : message };
  });
  const causes = details.map(({ field, message }) => `${field}: ${message}`).join('; ');
  throw new AppError('MISCONFIGURED', `Schemaloom is not configured correctly. ${causes}.`, { details });
}

/** What is wrong between settings that are each well-formed. */
function* conflicts(data: Settings): Generator<ErrorDetail> {
  for (const field of ['TOKEN_SECRETS', 'ENCRYPTION_KEYS'] as const) {
    if (
      data.SCHEMALOOM_MODE !== 'local' &&
      data[field].some((secret) => secret.startsWith(LOCAL_SECRET_PREFIX))
    ) {
      yield { field, message: 'holds a secret that was made for local use; make a new one' };
    }
  }
  if (data.REGISTRATION === 'domains' && data.REGISTRATION_DOMAINS.length === 0) {
    yield { field: 'REGISTRATION_DOMAINS', message: 'is not set, and REGISTRATION is "domains"' };
  }
  if (Boolean(data.MAIL_FROM) !== Boolean(data.RESEND_API_KEY ?? data.EMAIL)) {
    yield { field: 'MAIL_FROM', message: 'must be set together with RESEND_API_KEY or an EMAIL binding' };
  }
  for (const [service, fields] of Object.entries(SET_TOGETHER)) {
    for (const field of fields) {
      if (!data[field] && fields.some((other) => data[other]))
        yield { field, message: `is not set, and ${service} needs it` };
    }
  }
}

function toConfig(data: Settings, providers: Provider[]): Config {
  const {
    MAIL_FROM,
    RESEND_API_KEY: apiKey,
    TWILIO_ACCOUNT_SID: accountSid,
    TWILIO_AUTH_TOKEN: authToken,
    TWILIO_FROM,
    S3_ACCESS_KEY_ID: accessKeyId,
    S3_SECRET_ACCESS_KEY: secretAccessKey,
  } = data;
  return {
    local: data.SCHEMALOOM_MODE === 'local',
    publicOrigin: data.PUBLIC_ORIGIN,
    tokenSecrets: data.TOKEN_SECRETS,
    encryptionKeys: data.ENCRYPTION_KEYS,
    corsOrigins: data.CORS_ORIGINS,
    adminEmails: data.ADMIN_EMAILS,
    registration: { mode: data.REGISTRATION, domains: data.REGISTRATION_DOMAINS },
    rateLimits: {
      address: data.RATE_LIMIT_ADDRESS,
      credential: data.RATE_LIMIT_CREDENTIAL,
      signIn: data.RATE_LIMIT_SIGN_IN,
    },
    mail: MAIL_FROM
      ? { from: MAIL_FROM, resend: apiKey ? { url: data.RESEND_URL, apiKey } : undefined }
      : undefined,
    twilio:
      accountSid && authToken && TWILIO_FROM
        ? { url: data.TWILIO_URL, accountSid, authToken, from: TWILIO_FROM }
        : undefined,
    providers,
    bucket:
      data.S3_BUCKET_URL && accessKeyId && secretAccessKey
        ? { url: data.S3_BUCKET_URL, region: data.S3_REGION, accessKeyId, secretAccessKey }
        : undefined,
    uploadQuota: data.UPLOAD_QUOTA_MIB * 2 ** 20,
    scanner:
      data.SCANNER_URL && data.SCANNER_SECRET
        ? { url: data.SCANNER_URL, secret: data.SCANNER_SECRET }
        : undefined,
    gitApiUrl: data.GIT_API_URL,
  };
}
