export { DraftRoom } from './room.ts';
export { sweepDrafts } from './rooms.ts';
export { draftRoutes } from './routes.ts';
