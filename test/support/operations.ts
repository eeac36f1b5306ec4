export const SDL = 'type Query { name: String, price: Int }';
export const SDL_WITHOUT_PRICE = 'type Query { name: String }';

/** The text and the variables of a mutation, to spread into `run`, `fail` or `attempt`. */
export function mutation(name, input, selection = '{ __typename }') {
  const inputType = `${name[0].toUpperCase()}${name.slice(1)}Input`;
  return [`mutation ($input: ${inputType}!) { ${name}(input: $input) ${selection} }`, { input }];
}

export function projectQuery(id, selection) {
  return [`query ($id: ID!) { project(id: $id) ${selection} }`, { id }];
}

export function schemaQuery(id, selection) {
  return [`query ($id: ID!) { schema(id: $id) ${selection} }`, { id }];
}

export async function createProject(owner, input = {}) {
  return (await owner.run(...mutation('createProject', { name: 'Shop', ...input }, '{ id }'))).id;
}

export function addMember(owner, projectId, user, role) {
  return owner.run(...mutation('addProjectMember', { projectId, userId: user.id, role }));
}

/** In a project of its own unless `projectId` is given. */
export async function createSchema(owner, input = {}) {
  const projectId = input.projectId ?? (await createProject(owner));
  const created = await owner.run(
    ...mutation('createSchema', { projectId, name: 'api', sdl: SDL, ...input }, '{ id }'),
  );
  return { projectId, schemaId: created.id };
}

export function save(schemaId, baseVersion, sdl = SDL, selection = '{ number }') {
  return mutation('saveSchema', { schemaId, baseVersion, sdl }, selection);
}

export function publish(schemaId, version, approveBreaking = false, selection = '{ number }') {
  return mutation('publishSchema', { schemaId, version, approveBreaking }, selection);
}

export function setOperations(schemaId, client, text) {
  return mutation('setClientOperations', { schemaId, client, files: [{ name: 'app.graphql', text }] });
}
