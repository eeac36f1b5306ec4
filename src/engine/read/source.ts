/** One file of a schema. Its name appears in diagnostics. */
export interface SchemaFile {
  name: string;
  text: string;
}

/** SDL as one text, or as the files that together make one schema. */
export type SchemaSource = string | readonly SchemaFile[];

/** Lines and columns count from 1. */
export interface Position {
  file: string | null;
  line: number;
  column: number;
}
