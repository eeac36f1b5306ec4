export { describeTemplateUse } from './reviews.ts';
export { publishingRoutes, templateRoutes } from './routes.ts';
export { sweepTemplates } from './sweep.ts';
