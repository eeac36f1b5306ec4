export { authorizeEdit, authorizeSchema, loadSchema } from './access.ts';
export { describeAuthorship } from './authorship.ts';
export { listClients, readClient } from './clients.ts';
export { loadLatestValidVersion, loadVersion, readVersionText } from './history.ts';
export { schemasModule } from './resolvers.ts';
export { getSchema } from './schemas.ts';
export type { Schema } from './tables.ts';
export { toolsModule } from './tool-resolvers.ts';
