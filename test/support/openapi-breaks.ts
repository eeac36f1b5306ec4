/** What would break a program that was written against the `before` of two OpenAPI documents. */
export function openApiBreaks(before, after) {
  const operations = (document) =>
    new Map(
      Object.entries(document.paths).flatMap(([path, methods]) =>
        Object.entries(methods).map(([method, operation]) => [
          `${method} ${path}`,
          inlined(operation, document),
        ]),
      ),
    );
  const now = operations(after);
  return [...operations(before)].flatMap(([name, old]) =>
    (now.has(name) ? breaksOf(old, now.get(name)) : ['is gone']).map((what) => `${name}: ${what}`),
  );
}

const inlined = (value, document) =>
  JSON.parse(JSON.stringify(value), (_, each) =>
    each?.$ref ? inlined(document.components.schemas[each.$ref.split('/').at(-1)], document) : each,
  );

function breaksOf(old, now) {
  const ways = ({ security }) =>
    security.length > 0 ? security.map((way) => Object.keys(way).join()) : [''];
  const asObject = ({ parameters }) => ({
    type: 'object',
    properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  });
  const contents = (place, was = {}, is = {}, compare) =>
    Object.entries(was).flatMap(([type, { schema = {} }]) =>
      is[type] ? compare(schema, is[type].schema ?? {}) : [`${place} is no longer ${type}`],
    );
  return [
    ...(ways(now).includes('') || ways(old).every((way) => ways(now).includes(way))
      ? []
      : ['needs other credentials']),
    ...misfits(asObject(old), asObject(now), 'parameters', true),
    ...(now.requestBody?.required && !old.requestBody?.required ? ['needs a body'] : []),
    ...contents('body', old.requestBody?.content, now.requestBody?.content, (was, is) =>
      misfits(was, is, 'body', true),
    ),
    ...Object.entries(old.responses).flatMap(([status, { content }]) =>
      now.responses[status]
        ? contents(status, content, now.responses[status].content, (was, is) =>
            misfits(is, was, status, false),
          )
        : [`no longer answers ${status}`],
    ),
  ];
}

const BOUNDS = {
  minimum: 1,
  exclusiveMinimum: 1,
  minLength: 1,
  minItems: 1,
  maximum: -1,
  exclusiveMaximum: -1,
  maxLength: -1,
  maxItems: -1,
};

/** Where a value that fits `sent` might not fit `taken`. An answer may gain fields, and values of an enum. */
function misfits(sent, taken, place, isRequest) {
  const options = (schema) =>
    schema.anyOf ??
    schema.oneOf ??
    (Array.isArray(schema.type) ? schema.type.map((type) => ({ ...schema, type })) : undefined);
  if (options(sent)) return options(sent).flatMap((each) => misfits(each, taken, place, isRequest));
  if (options(taken))
    return options(taken)
      .map((each) => misfits(sent, each, place, isRequest))
      .sort((a, b) => a.length - b.length)[0];
  if (taken.type && taken.type !== sent.type && !(taken.type === 'number' && sent.type === 'integer'))
    return [`${place} has another type`];

  const values = (schema) => schema.enum ?? ('const' in schema ? [schema.const] : undefined);
  const isNarrowed =
    (isRequest || 'const' in taken) &&
    values(taken) &&
    !values(sent)?.every((value) => values(taken).includes(value));
  const tightened = [
    ...Object.keys(BOUNDS).filter(
      (bound) => bound in taken && !(BOUNDS[bound] * (sent[bound] - taken[bound]) >= 0),
    ),
    ...['pattern', 'format', 'allOf'].filter(
      (rule) => rule in taken && JSON.stringify(taken[rule]) !== JSON.stringify(sent[rule]),
    ),
    ...(taken.additionalProperties === false && sent.additionalProperties !== false
      ? ['additionalProperties']
      : []),
  ];
  const [old, now] = (isRequest ? [sent, taken] : [taken, sent]).map(({ properties = {} }) => properties);
  return [
    ...(isNarrowed ? [`${place} has lost a value`] : []),
    ...tightened.map((rule) => `${place} has another ${rule}`),
    ...(taken.required ?? [])
      .filter((name) => !sent.required?.includes(name) && name in now)
      .map((name) => `${place}.${name} is ${isRequest ? 'required' : 'optional'} now`),
    ...Object.keys(old).flatMap((name) =>
      name in now
        ? misfits(sent.properties[name], taken.properties[name], `${place}.${name}`, isRequest)
        : [`${place}.${name} is gone`],
    ),
    ...['items', 'additionalProperties'].flatMap((key) =>
      typeof taken[key] === 'object' ? misfits(sent[key] ?? {}, taken[key], `${place}[]`, isRequest) : [],
    ),
  ];
}
