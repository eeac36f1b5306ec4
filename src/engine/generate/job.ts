import { parseCoordinate } from '../model/coordinates.ts';
import type { SchemaSource } from '../read/source.ts';
import type { GenerateOptions, ResolverHint } from './options.ts';
import { GenerateError } from './output.ts';
import { Schema } from './schema/schema.ts';

/** One run of a generator: what it was given, checked, and what it has to say. */
export class Job {
  readonly schema: Schema;
  readonly options: GenerateOptions;
  readonly name: string;
  readonly hints = new Map<string, ResolverHint>();
  readonly scalars = new Map<string, string>();
  readonly warnings = new Set<string>();

  constructor(source: SchemaSource, options: GenerateOptions, isLenient: boolean) {
    this.schema = new Schema(source, isLenient);
    this.options = options;
    this.name = options.name ?? 'api';
    if (!/^[a-z](?:-?[a-z0-9]){0,49}$/.test(this.name)) {
      throw new GenerateError(
        `The name ${JSON.stringify(this.name)} must be like "shop-api": up to 50 small letters and digits, with a letter first and single hyphens between.`,
      );
    }
    for (const [scalar, type] of Object.entries(options.scalars ?? {})) this.#mapScalar(scalar, type);
    for (const hint of options.hints ?? []) this.#takeHint(hint);
  }

  warn(message: string): void {
    this.warnings.add(message);
  }

  /** A mapping goes into code as it is, so it must have the shape that the language's types have. */
  mappingOf(scalar: string, shape: RegExp, example: string): string | undefined {
    const type = this.scalars.get(scalar);
    if (type === undefined || shape.test(type)) return type;
    throw new GenerateError(
      `${scalar} cannot be mapped to ${JSON.stringify(type)}. Give a type such as ${example}.`,
    );
  }

  #mapScalar(scalar: string, type: string): void {
    if (this.schema.type(scalar)?.kind === 'SCALAR') this.scalars.set(scalar, type.trim());
    else this.warn(`The schema has no custom scalar ${JSON.stringify(scalar)}, so its mapping is not used.`);
  }

  #takeHint(hint: ResolverHint): void {
    const { top = '', member, argument } = parseCoordinate(hint.coordinate) ?? {};
    const type = this.schema.type(top);
    const isField = type?.kind === 'OBJECT' && !argument && type.fields.some(({ name }) => name === member);
    if (isField) this.hints.set(hint.coordinate, hint);
    else
      this.warn(`${JSON.stringify(hint.coordinate)} is no field of an object type, so its hint is not used.`);
  }
}
