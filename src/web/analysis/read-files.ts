import {
  decodeText,
  graphqlIn,
  joinFiles,
  type SchemaFile,
  SchemaReadError,
  toSdl,
} from '../../engine/index.ts';

/** Files of SDL or introspection JSON, in any usual encoding, as one text. */
export async function readSchemaFiles(files: File[]): Promise<string> {
  const texts = await readTextFiles(files);
  const asSdl = texts.map(({ name, text }) => ({ name, text: naming(name, () => toSdl(text)) }));
  return naming(texts[0]?.name ?? '', () => joinFiles(asSdl));
}

/** Of source files only the GraphQL is kept, so a client's code never leaves the browser. */
export async function readOperationFiles(files: File[]): Promise<SchemaFile[]> {
  const texts = await readTextFiles(files);
  return texts.map((file) => ({ name: file.name, text: graphqlIn(file) })).filter(({ text }) => text.trim());
}

export function readTextFiles(files: File[]): Promise<SchemaFile[]> {
  return Promise.all(
    files.map(async (file, index) => {
      const bytes = new Uint8Array(await file.arrayBuffer());
      // A browser gives no folders, so two files can have one name.
      const name =
        files.findIndex((other) => other.name === file.name) < index
          ? `${index + 1}/${file.name}`
          : file.name;
      return { name, text: naming(name, () => decodeText(bytes)) };
    }),
  );
}

function naming<Result>(name: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SchemaReadError)) throw error;
    const { position, message } = error;
    throw new Error(
      position
        ? `${position.file ?? name}, line ${position.line}, column ${position.column}: ${message}`
        : `${name}: ${message}`,
    );
  }
}
