export { asAdmin } from './admin/users.ts';
export { createApiKey, isApiKey, listApiKeys, revokeApiKey } from './api-keys.ts';
export {
  authenticate,
  authenticateQuickly,
  callerOf,
  credentialEnded,
  delegateOf,
  requireToken,
} from './authenticate.ts';
export { requirePasswordIfAny, requireRecentSignIn } from './confirmation.ts';
export { prepareInvitation } from './invitations.ts';
export { sealedTotpKeys } from './mfa/totp-factor.ts';
export { requirePermission } from './permissions.ts';
export { describeAccount, eraseAccount } from './personal-data.ts';
export { accountsModule } from './resolvers.ts';
export { accountRoutes } from './routes.ts';
export { signedIn, signedInOrKey } from './sessions/http.ts';
export { endEverySession, spreadPendingRevocations } from './sessions/revocation.ts';
export { asHolder } from './sessions/sessions.ts';
export { sweepAccounts } from './sweep.ts';
export type { User } from './tables.ts';
export { deleteTicket, findTicket, sealedTickets } from './tickets.ts';
export { findUserByEmail, loadUser, loadUserIfAny, requireVerifiedEmail } from './users.ts';
