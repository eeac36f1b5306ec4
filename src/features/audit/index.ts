export { type AuditEntry, auditRecord, auditRecordForEach, integrationRecord } from './record.ts';
export { sweepAudit } from './retention.ts';
export {
  auditFilter,
  auditOfUser,
  auditPeriod,
  countFailures,
  presentAuditEvent,
  searchAudit,
} from './search.ts';
export type { FailureType } from './types.ts';
