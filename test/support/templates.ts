const encode = (content) =>
  content instanceof Uint8Array
    ? content
    : new TextEncoder().encode(typeof content === 'string' ? content : JSON.stringify(content, null, 2));

export const executable = (content) => ({ bytes: encode(content), isExecutable: true });

/** From an object of texts, bytes, JSON values and `executable`s. A null is no file. */
export const treeOf = (files) =>
  new Map(
    Object.entries(files)
      .filter(([, content]) => content !== null)
      .map(([path, content]) => [
        path,
        content.isExecutable ? content : { bytes: encode(content), isExecutable: false },
      ]),
  );

export const textsOf = (tree) =>
  Object.fromEntries(
    Array.from(tree, ([path, { bytes }]) => [
      path,
      new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes),
    ]),
  );

/** A whole template's files. `files` are the project's, `root` the template's own, and the rest is for the manifest. */
export function templateFiles({
  files = { 'a.txt': 'a\n' },
  root = {},
  variables = {},
  computed,
  paths,
  prompts = [],
  ...manifest
} = {}) {
  return {
    'template.json': {
      name: 'starter',
      version: '1.0.0',
      description: 'Something to start from',
      category: 'backend',
      ...manifest,
    },
    'template.vars.json': { variables, computed, paths },
    'template.prompts.json': { prompts },
    'README.md': '# Starter\n',
    'CHANGELOG.md': '# Changes\n',
    ...Object.fromEntries(Object.entries(files).map(([path, content]) => [`files/${path}`, content])),
    ...root,
  };
}

export const templateTree = (parts) => treeOf(templateFiles(parts));

/** A form with every kind of prompt. */
export const QUESTIONS = {
  variables: {
    title: { type: 'string', default: 'night-shift', validation: '^[a-z-]+$' },
    parts: { type: 'array', items: { type: 'string', enum: ['web', 'store', 'jobs'] }, default: ['web'] },
    store: { type: 'string', enum: ['d1', 'kv'], default: 'd1', condition: "parts.includes('store')" },
    owner: {
      type: 'object',
      properties: { name: { type: 'string' }, mail: { type: 'string', validation: '@' } },
    },
    port: { type: 'number', default: 3000, minimum: 1, maximum: 65535 },
  },
  computed: { typeName: "title.split('-').map((word) => word[0].toUpperCase() + word.slice(1)).join('')" },
  prompts: [
    {
      name: 'title',
      type: 'input',
      message: 'Title?',
      validate: '^[a-z]',
      invalidMessage: 'Use small letters.',
    },
    { name: 'parts', type: 'multiselect', message: 'Parts?' },
    {
      name: 'store',
      type: 'select',
      message: 'Store?',
      choices: [
        { name: 'SQL', value: 'd1' },
        { name: 'Keys', value: 'kv' },
      ],
    },
    { name: 'strict', type: 'confirm', message: 'Strict?', when: "parts.includes('web')" },
  ],
};
