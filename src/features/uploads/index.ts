export { loadUpload } from './access.ts';
export { projectUploads, uploadsInBackups } from './copies.ts';
export { describeUploads, readUpload } from './reading.ts';
export { sweepUploads } from './removal.ts';
export { uploadsModule } from './resolvers.ts';
export { uploadRoutes } from './routes.ts';
export { report as scannerVerdict, scanUpload } from './scanning.ts';
