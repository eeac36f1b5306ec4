/** One file of a schema. Its name appears in diagnostics. */
export interface SchemaFile {
  name: string;
  text: string;
  /** The text was made from introspection, so it cannot say which directives are applied. */
  introspected?: boolean;
}

/** SDL or introspection JSON, as one text or as the files that together make one schema. */
export type SchemaSource = string | readonly SchemaFile[];

/** Lines and columns count from 1. */
export interface Position {
  file: string | null;
  line: number;
  column: number;
}
