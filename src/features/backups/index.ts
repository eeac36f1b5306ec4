export { backupRoutes } from './routes.ts';
export { sweepTransfers } from './transfers.ts';
