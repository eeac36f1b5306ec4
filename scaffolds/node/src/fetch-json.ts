/** Each `{name}` in the URL takes that value. The others go into the query string, or into the body of a write. */
export async function fetchJson<Result>(method: string, template: string, values: object): Promise<Result> {
  const rest = new Map(Object.entries(values).filter(([, value]) => value !== undefined));
  const path = template.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = String(Reflect.get(values, name) ?? '');
    if (/^\.{0,2}$/.test(value))
      throw new Error(`${JSON.stringify(value)} cannot stand for {${name}} in a URL.`);
    rest.delete(name);
    return encodeURIComponent(value);
  });
  const url = new URL(/^https?:/.test(path) ? path : (process.env.API_BASE_URL ?? '') + path);
  const hasBody = method !== 'GET' && method !== 'DELETE';
  for (const [name, value] of hasBody ? [] : rest) {
    if (value !== null) url.searchParams.set(name, typeof value === 'object' ? JSON.stringify(value) : value);
  }
  const response = await fetch(url, {
    method,
    headers: { accept: 'application/json', 'content-type': 'application/json' },
    body: hasBody ? JSON.stringify(Object.fromEntries(rest)) : null,
  });
  if (!response.ok) throw new Error(`${method} ${url.pathname} answered ${response.status}.`);
  return JSON.parse((await response.text()) || 'null');
}
