export { deliver } from './deliver.ts';
export { makeDeliveries, sweepWebhooks } from './deliveries.ts';
export { sealedEndpoints } from './endpoint.ts';
export { webhooksModule } from './resolvers.ts';
