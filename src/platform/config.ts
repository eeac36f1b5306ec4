import * as z from 'zod';
import type { Bindings } from './bindings.ts';
import { AppError } from './errors.ts';
import { detailsOf } from './validation.ts';

/** `npm start` marks the secrets that it makes with this prefix. */
const LOCAL_SECRET_PREFIX = 'local-';

export interface Config {
  local: boolean;
  /** The first signs new tokens; all of them verify. */
  tokenSecrets: readonly string[];
  corsOrigins: readonly string[];
}

const commaSeparated = (text: string): string[] =>
  text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

const origin = z.string().refine((text) => /^https?:[^*]+$/.test(text) && URL.parse(text)?.origin === text, {
  error: ({ input }) =>
    `"${input}" is not an origin such as https://app.example.com, with no path or wildcard`,
});

const binding = z.custom((value) => value instanceof Object, 'this binding is missing; see wrangler.toml');

const settings = z
  .object({
    SCHEMALOOM_MODE: z.enum(['production', 'local'], 'must be "production" or "local"').default('production'),
    TOKEN_SECRETS: z
      .string('is not set')
      .transform(commaSeparated)
      .pipe(z.array(z.string().min(32, 'each secret needs at least 32 characters')).min(1, 'is empty')),
    CORS_ORIGINS: z.string('must be text').default('').transform(commaSeparated).pipe(z.array(origin)),
    DB: binding,
    BLACKLIST: binding,
    HUBS: binding,
    ASSETS: binding,
  })
  .refine(
    ({ SCHEMALOOM_MODE, TOKEN_SECRETS }) =>
      SCHEMALOOM_MODE === 'local' || !TOKEN_SECRETS.some((secret) => secret.startsWith(LOCAL_SECRET_PREFIX)),
    { path: ['TOKEN_SECRETS'], error: 'holds a secret that was made for local use; make a new one' },
  );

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
  const { data, error } = settings.safeParse(env);
  if (error) {
    const details = detailsOf(error).map(({ field, message }) => ({
      field: field.replace(/\..*/, ''),
      message,
    }));
    const causes = details.map(({ field, message }) => `${field}: ${message}`).join('; ');
    throw new AppError('MISCONFIGURED', `Schemaloom is not configured correctly. ${causes}.`, { details });
  }
  return {
    local: data.SCHEMALOOM_MODE === 'local',
    tokenSecrets: data.TOKEN_SECRETS,
    corsOrigins: data.CORS_ORIGINS,
  };
}
