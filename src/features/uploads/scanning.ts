import * as z from 'zod';
import { Bucket } from '../../platform/bucket.ts';
import { optimistically } from '../../platform/database/transaction.ts';
import { parseJsonBytes } from '../../platform/http/body.ts';
import { type JobHandler, waitAfter } from '../../platform/jobs/jobs.ts';
import { callService } from '../../platform/outbound/service.ts';
import type { Scope } from '../../platform/scope.ts';
import { signedHeaders, verifySignature } from '../../platform/signatures.ts';
import { MINUTE } from '../../platform/time.ts';
import { oneOf, parseInput, requiredText, singleLine } from '../../platform/validation.ts';
import { assertAsRead, loadUpload } from './access.ts';
import { releaseUpload } from './complete.ts';
import { rejectUpload } from './removal.ts';

/** A scanner that has taken a file on has this long, before it is asked again. */
const SCAN_TIME = 15 * MINUTE;

const finding = z.object({ verdict: oneOf(['clean', 'infected']), reason: singleLine(200).nullish() });

// The id is in the body, which is signed, and not in the path, which is not.
export const report = finding.extend({ uploadId: requiredText() });

/** The scanner gives its verdict in its answer, or later to `takeVerdict`. With none in a day, the file is rejected. */
export const scanUpload: JobHandler = async (scope, uploadId, attempt) => {
  const { scanner } = scope.config;
  const upload = await loadUpload(scope, uploadId);
  if (upload?.status !== 'scanning') return undefined;
  if (!scanner) return settle(scope, uploadId, undefined);

  const { key, fileName, fileType, fileSize, sha256 } = upload;
  const url = await new Bucket(scope).presign(key, { method: 'GET', lifetime: SCAN_TIME });
  const body = JSON.stringify({
    type: 'upload.scan',
    timestamp: new Date(),
    data: { uploadId, fileName, fileType, fileSize, sha256, url },
  });
  const headers = signedHeaders([scanner.secret], `scan_${uploadId}_${attempt}`, body);
  const response = await callService(scanner.url, { method: 'POST', headers, body }).catch(() => undefined);
  const answer = finding.safeParse(await response?.json().catch(() => undefined));
  if (response?.ok && answer.success) return settle(scope, uploadId, rejectionFor(answer.data));

  const wait = waitAfter(attempt);
  if (wait === undefined) return settle(scope, uploadId, 'The scanner gave no verdict within a day.');
  if (!response?.ok)
    scope.logger.info('The scanner did not take a file', { uploadId, status: response?.status });
  return response?.ok ? Math.max(wait, SCAN_TIME) : wait;
};

export async function takeVerdict(scope: Scope, headers: Headers, body: Uint8Array): Promise<void> {
  verifySignature(scope.config.scanner?.secret, headers, body);
  const { uploadId, ...found } = parseInput(report, parseJsonBytes(body));
  await settle(scope, uploadId, rejectionFor(found));
}

function rejectionFor({ verdict, reason }: z.output<typeof finding>): string | undefined {
  return verdict === 'clean' ? undefined : `The scanner found it infected${reason ? ` (${reason})` : ''}.`;
}

/** A file that has passed can still be found infected, and one that was rejected is gone. */
async function settle(scope: Scope, uploadId: string, rejection: string | undefined): Promise<undefined> {
  await optimistically(scope, async () => {
    const upload = await loadUpload(scope, uploadId);
    if (!(upload?.status === 'scanning' || (upload?.status === 'uploaded' && rejection))) return;
    const guards = [assertAsRead(scope, upload)];
    await (rejection ? rejectUpload(scope, upload, guards, rejection) : releaseUpload(scope, upload, guards));
  });
}
