import { pathProblem } from '../../engine/generate/output.ts';
import { withEngine } from '../analysis/engine.ts';
import { refreshPage } from '../api/cache.ts';
import { graphql, mutate } from '../api/graphql.ts';
import { openForm } from '../ui/dialog.tsx';
import { Field } from '../ui/form.tsx';
import type { TextFile } from './generation.ts';

export const SAVE_GENERATOR = graphql(
  `mutation ($input: SaveGeneratorInput!) { saveGenerator(input: $input) { name revision } }`,
);
const DELETE_GENERATOR = graphql(
  `mutation ($input: DeleteGeneratorInput!) { deleteGenerator(input: $input) { id } }`,
);

const EXAMPLE: TextFile = {
  path: 'types.md.liquid',
  text: `{% for type in schema.objects -%}
# {{ type.name }}

{% for field in type.fields -%}
- {{ field.name | snake_case }}: {{ field.type }}
{% endfor %}
{% endfor -%}
`,
};

/** Gives its name. */
export function addGenerator(projectId: string): Promise<string | undefined> {
  return openForm({
    title: 'New generator',
    submit: 'Create generator',
    body: (
      <>
        <Field name="name" label="Name" maxLength={100} autoComplete="off" required />
        <Field
          name="chosen"
          label="Templates"
          type="file"
          multiple
          hint="Without any, it starts from a short example."
        />
      </>
    ),
    async onSubmit({ name = '' }, data) {
      const chosen = (data.getAll('chosen') as File[]).filter((file) => file.name);
      const read = chosen.length > 0 ? await withEngine((engine) => engine.readTextFiles(chosen)) : [];
      const files = read.length > 0 ? read.map(({ name: path, text }) => ({ path, text })) : [EXAMPLE];
      const { saveGenerator } = await mutate(SAVE_GENERATOR, { projectId, name, files, baseRevision: 0 });
      await refreshPage();
      return saveGenerator.name;
    },
  });
}

export async function deleteGenerator(projectId: string, name: string): Promise<boolean> {
  const answer = await openForm({
    title: `Delete ${name}?`,
    submit: 'Delete',
    isDestructive: true,
    body: <p>Its templates will be gone for everyone in the project.</p>,
    onSubmit: () => mutate(DELETE_GENERATOR, { projectId, name }),
  });
  return answer !== undefined;
}

/** `taken` are the paths of the generator's other templates. */
export function askForPath(title: string, taken: string[], current?: string): Promise<string | undefined> {
  return openForm({
    title,
    submit: current ? 'Rename' : 'Add template',
    body: (
      <Field
        name="path"
        label="Path"
        className="mono"
        placeholder="models.ts.liquid"
        defaultValue={current}
        autoComplete="off"
        required
        hint="One that ends in .liquid is rendered, unless its name begins with _. Any other is copied."
      />
    ),
    onSubmit({ path = '' }) {
      const problem = taken.includes(path.trim()) ? 'is taken' : pathProblem(path.trim());
      if (problem) throw new Error(`The path ${problem}.`);
      return path.trim();
    },
  });
}
