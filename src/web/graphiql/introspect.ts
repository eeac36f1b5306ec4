import { getIntrospectionQuery, type IntrospectionQuery } from 'graphql';

/**
 * A sandbox's schema, in a form that GraphiQL's own graphql 17 accepts. That refuses a deprecated field whose interface
 * does not deprecate it, as GitHub's and Shopify's schemas have, and would then complete nothing.
 */
export async function introspect(path: string, key: string): Promise<IntrospectionQuery> {
  const response = await fetch(path, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', 'X-Sandbox-Key': key },
    body: JSON.stringify({ query: getIntrospectionQuery({ inputValueDeprecation: true, oneOf: true }) }),
  });
  const { data } = (await response.json()) as { data: IntrospectionQuery };
  const types = data.__schema.types.flatMap((type) =>
    type.kind === 'OBJECT' || type.kind === 'INTERFACE' ? type : [],
  );
  const inUse = new Set(
    types.flatMap(({ name, fields }) =>
      fields.flatMap((field) => (field.isDeprecated ? [] : `${name}.${field.name}`)),
    ),
  );
  for (const { fields, interfaces } of types) {
    for (const field of fields) {
      if (interfaces?.some(({ name }) => inUse.has(`${name}.${field.name}`)))
        Object.assign(field, { isDeprecated: false, deprecationReason: null });
    }
  }
  return data;
}
