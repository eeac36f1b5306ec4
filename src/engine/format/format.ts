import { toSdl } from '../read/introspection.ts';
import { splitFile } from '../read/split.ts';
import { Printer } from './printer.ts';

/**
 * Lays out one file in the usual style, with LF line endings. Every comment stays, and so does the order.
 * @throws SchemaReadError when it does not parse.
 */
export function format(source: string): string {
  const text = toSdl(source)
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n');
  const { definitions, errors } = splitFile({ name: null, text, base: 0 });
  if (errors[0]) throw errors[0];
  return new Printer(text).file(definitions);
}
