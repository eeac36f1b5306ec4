/** What every stand-in provider knows us as. The secret has characters that Basic authentication must encode. */
export const CLIENT = { id: 'schemaloom-tests', secret: 'a+secret/with:100%~of-the-characters=' };

/** The settings that switch a provider on. */
export function providerSettings(prefix, issuer, more = {}) {
  const settings = { CLIENT_ID: CLIENT.id, CLIENT_SECRET: CLIENT.secret, ISSUER: issuer, ...more };
  return Object.fromEntries(Object.entries(settings).map(([name, value]) => [`${prefix}_${name}`, value]));
}

export const GITHUB_TOKEN = 'github_pat_for_tests';
