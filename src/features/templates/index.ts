export { archivesInBackups, projectArchives } from './archives.ts';
export { stockBuiltIns } from './built-ins.ts';
export { describeTemplateUse } from './reviews.ts';
export { publishingRoutes, templateRoutes } from './routes.ts';
export { sweepTemplates } from './sweep.ts';
