export { authorizeEdit, authorizeSchema, loadSchema } from './access.ts';
export { reading } from './analysis.ts';
export { describeAuthorship } from './authorship.ts';
export { checkSchema } from './checks.ts';
export { listClients, readClient } from './clients.ts';
export {
  loadLatestValidVersion,
  loadVersion,
  readChanges,
  readDiagnostics,
  readVersionText,
} from './history.ts';
export { historyFiles, schemasOfProject } from './plain-files.ts';
export { loadLastPublication, publishSchema, readBreakingChanges } from './publications.ts';
export { schemasModule } from './resolvers.ts';
export { createSchema, getSchema } from './schemas.ts';
export type { Schema, Version } from './tables.ts';
export { toolsModule } from './tool-resolvers.ts';
export { saveSchema } from './versions.ts';
