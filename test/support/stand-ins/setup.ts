import { Hono } from 'hono';
import { startBucket } from './bucket.ts';
import { carriers, RESEND_API_KEY, TWILIO } from './carriers.ts';
import { endpoints } from './endpoints.ts';
import { githubRepositories } from './github-repositories.ts';
import { startOidcProvider } from './oidc-provider.ts';
import { github, obligingIssuer } from './providers.ts';
import { receivers } from './receivers.ts';
import { serve } from './serve.ts';

/** Starts the outside services on loopback, and gives the Worker under test the settings to reach them. */
export default async function setup(project) {
  const services = await serve(
    new Hono()
      .route('/', carriers())
      .route('/github', github())
      .route('/github-api', githubRepositories())
      .route('/receivers', receivers())
      .route('/endpoints', endpoints())
      .route('/issuer', await obligingIssuer()),
  );
  const bucket = await startBucket();
  const oidcProvider = await startOidcProvider();
  oidcProvider.open('https://loom.example.com/api/v1/auth/oidc/callback');
  project.provide('standIns', {
    TEST_SERVICES: services.url,
    TEST_OIDC_PROVIDER: oidcProvider.url,
    ...bucket.settings,
    GIT_API_URL: `${services.url}/github-api`,
    MAIL_FROM: 'loom@example.com',
    RESEND_API_KEY,
    RESEND_URL: `${services.url}/resend`,
    ...TWILIO,
    TWILIO_URL: `${services.url}/twilio`,
  });
  return async () => {
    await bucket.stop();
    services.stop();
    oidcProvider.stop();
  };
}
