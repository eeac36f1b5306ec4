import { decodeText } from '../../engine/read/decode.ts';
import { graphql, mutate, present, request } from '../api/graphql.ts';
import { openForm } from '../ui/dialog.tsx';
import { download } from '../ui/download.ts';
import { Field } from '../ui/form.tsx';
import { showToast } from '../ui/toast.tsx';

const SEEDING = graphql(`query ($id: ID!) { schema(id: $id) { sandbox { seeding { seed rowsPerType } } } }`);
const DATA = graphql(`query ($id: ID!) { schema(id: $id) { sandbox { data } } }`);
const RESET = graphql(`mutation ($input: ResetSandboxInput!) { resetSandbox(input: $input) { version } }`);
const IMPORT = graphql(
  `mutation ($input: ImportSandboxDataInput!) { importSandboxData(input: $input) { version } }`,
);

export async function reset(schemaId: string): Promise<void> {
  const { seeding } = present((await request(SEEDING, { id: schemaId })).schema).sandbox;
  await openForm({
    title: "Reset the sandbox's data?",
    submit: 'Reset',
    isDestructive: true,
    body: (
      <>
        <p>All that anyone has written to it is replaced by sample data.</p>
        <div className="row top">
          <Field
            name="rowsPerType"
            label="Rows of each type"
            type="number"
            min={0}
            max={10_000}
            defaultValue={seeding.rowsPerType}
            hint="0 starts empty."
            required
          />
          <Field
            name="seed"
            label="Seed"
            min={-(2 ** 31)}
            max={2 ** 31 - 1}
            type="number"
            defaultValue={seeding.seed}
            hint="Another gives other values."
            required
          />
        </div>
      </>
    ),
    async onSubmit({ rowsPerType, seed }) {
      await mutate(RESET, { schemaId, rowsPerType: Number(rowsPerType), seed: Number(seed) });
      showToast('The data is reset.');
    },
  });
}

export async function exportData(id: string, name: string): Promise<void> {
  download(
    `${name}-data.json`,
    JSON.stringify(present((await request(DATA, { id })).schema).sandbox.data, null, 2),
  );
}

export function importData(schemaId: string): Promise<void> {
  return openForm({
    title: 'Import data',
    submit: 'Replace all data',
    isDestructive: true,
    body: (
      <Field
        name="file"
        label="JSON file"
        type="file"
        hint="Lists of rows by type, as in an export. If any of it is wrong, nothing changes."
        required
      />
    ),
    async onSubmit(_, form) {
      const data = decodeText(new Uint8Array(await (form.get('file') as File).arrayBuffer()));
      await mutate(IMPORT, { schemaId, data });
      showToast('The data is imported.');
    },
  });
}
