export { mayHear } from './audience.ts';
export { activityModule } from './resolvers.ts';
