export { loadUpload } from './access.ts';
export { describeUploads, readUpload } from './reading.ts';
export { sweepUploads } from './removal.ts';
export { uploadsModule } from './resolvers.ts';
export { uploadRoutes } from './routes.ts';
export { scanUpload } from './scanning.ts';
