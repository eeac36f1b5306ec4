import { type Change, diagnose, diff, isValid, type SchemaFile, SchemaReadError } from '../engine/index.ts';
import { CannotRun, EXIT } from './exit.ts';
import { loadSchema } from './load/load-schema.ts';
import { formatPlace, formatReport } from './report.ts';

export interface CheckOptions {
  against?: string[];
  json?: boolean;
}

export async function check(locations: string[], { against, json }: CheckOptions): Promise<number> {
  if (locations.includes('-') && against?.includes('-')) {
    throw new CannotRun('Standard input can be only one of the two schemas.');
  }
  const schema = await loadSchema(locations);
  const earlier = against && (await loadSchema(against));

  const diagnostics = diagnose(schema);
  const parses = !diagnostics.some(({ rule }) => rule === 'syntax');
  const changes = earlier && parses ? compare(earlier, schema) : undefined;

  console.log(
    json
      ? JSON.stringify({ diagnostics, changes: changes ?? [] }, null, 2)
      : formatReport(diagnostics, changes),
  );
  return isValid(diagnostics) && !changes?.some(({ level }) => level === 'BREAKING')
    ? EXIT.ok
    : EXIT.problems;
}

function compare(earlier: SchemaFile[], schema: SchemaFile[]): Change[] {
  try {
    return diff(earlier, schema);
  } catch (error) {
    if (!(error instanceof SchemaReadError && error.position)) throw error;
    throw new CannotRun(
      `The schema to compare with does not parse. ${formatPlace(error.position)}: ${error.message}`,
    );
  }
}
