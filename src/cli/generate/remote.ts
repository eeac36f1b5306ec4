import type { FileKind, Generated, GenerateOptions, Target } from '../../engine/generate/index.ts';
import { findSchemaId } from '../remote/find-schema.ts';
import { connect } from '../remote/session.ts';

const GENERATE = `query ($id: ID!, $input: GenerateInput!) {
  schema(id: $id) { generate(input: $input) { files { path text kind } warnings } }
}`;

export async function generateOnServer(
  remote: string,
  target: Target,
  sdl: string,
  { name, scalars = {}, operations, templates }: GenerateOptions,
  generator: string | undefined,
): Promise<Generated> {
  const request = await connect();
  const input = {
    target: target.replace('-', '_').toUpperCase(),
    sdl,
    name,
    operations,
    generator,
    scalars: Object.entries(scalars).map(([scalar, type]) => ({ scalar, type })),
    templates: templates?.map(({ name: path, text }) => ({ path, text })),
  };
  const variables = { id: await findSchemaId(request, remote), input };
  const { files, warnings } = (await request<{ schema: { generate: Generated } }>(GENERATE, variables)).schema
    .generate;
  return { warnings, files: files.map((file) => ({ ...file, kind: file.kind.toLowerCase() as FileKind })) };
}
