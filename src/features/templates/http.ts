import type { Context, MiddlewareHandler } from 'hono';
import { createActor } from '../../platform/actor.ts';
import { invalidField } from '../../platform/errors.ts';
import { bearerToken } from '../../platform/http/bearer.ts';
import type { AppEnv } from '../../platform/http/context.ts';
import { withTraits } from '../../platform/http/traits.ts';
import { forReading } from '../../platform/scope.ts';
import { authenticate } from '../accounts/index.ts';
import type { Reader } from './access.ts';
import { keepStocked } from './built-ins.ts';
import type { Submission } from './publish.ts';

export interface ReaderEnv extends AppEnv {
  Variables: AppEnv['Variables'] & { reader: Reader };
}

const SUBMISSION_FIELDS = ['template', 'manifest', 'projectId'];

export const stocked: MiddlewareHandler<AppEnv> = async (c, next) => {
  await keepStocked(c.var.scope);
  return next();
};

/** A token that is sent must be good, so that an expired one does not make private templates seem to be gone. */
export const anyone = withTraits<MiddlewareHandler<ReaderEnv>>(
  { credential: 'optional' },
  async (c, next) => {
    const { scope } = c.var;
    const header = c.req.header('Authorization');
    const reader = header ? createActor(scope, await authenticate(scope, bearerToken(header))) : scope;
    c.set(
      'reader',
      c.req.method === 'GET' && !c.req.path.endsWith('/download') ? forReading(reader) : reader,
    );
    return next();
  },
);

export async function readSubmission({ req }: Context): Promise<Submission> {
  const isMultipart = /^multipart\/form-data\b/i.test(req.header('Content-Type') ?? '');
  const form = isMultipart ? await req.formData().catch(() => undefined) : undefined;
  if (!form)
    throw invalidField('body', 'must be multipart/form-data, as curl -F template=@x.tar.gz sends it');
  // A misspelt projectId must not publish to everyone what was meant to be private.
  const unknown = [...form.keys()].find((field) => !SUBMISSION_FIELDS.includes(field));
  if (unknown) throw invalidField(unknown, `is not one of the fields: ${SUBMISSION_FIELDS.join(', ')}`);

  const [archive, manifest, projectId] = SUBMISSION_FIELDS.map((field) => form.get(field) ?? undefined);
  if (!(archive instanceof File))
    throw invalidField('template', 'must be a file, as curl -F template=@x.tar.gz sends it');
  if (projectId instanceof File) throw invalidField('projectId', 'must be text');
  return {
    archive: await archive.bytes(),
    manifest: manifest === undefined ? undefined : await new Blob([manifest]).bytes(),
    projectId,
  };
}

/** `name` is safe in a header: a template's name and a version have only letters, digits and `.+-`. */
export function attachment(c: Context, bytes: Uint8Array, name: string, type: string): Response {
  return c.body(bytes as Uint8Array<ArrayBuffer>, 200, {
    'Content-Type': type,
    'Content-Disposition': `attachment; filename="${name}"`,
  });
}
