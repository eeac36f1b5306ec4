export { DraftRoom } from './room.ts';
export { draftsInBackups, readDraftText, sweepDrafts } from './rooms.ts';
export { draftRoutes } from './routes.ts';
