import { expect } from 'vitest';
import { app } from '../../src/app.ts';
import { errorShape } from '../../src/openapi/description.ts';
import { DESCRIPTIONS } from '../../src/openapi/descriptions.ts';

/** Holds every REST answer in these tests to /openapi.json: its status, and each of its fields, with none left out. */
export async function expectAsDescribed({ method, url }, response) {
  const [matches] = app.router.match(method, new URL(url).pathname);
  const line = matches
    .map(([[, route]]) => `${route.method} ${route.path}`)
    .find((each) => DESCRIPTIONS.has(each));
  if (!line || method !== line.split(' ')[0] || response.headers.get('Content-Type')?.includes('text/html'))
    return;
  const shape = response.status >= 400 ? errorShape : DESCRIPTIONS.get(line).answers[response.status];
  expect(shape, `${line} is not described as answering ${response.status}`).toBeDefined();
  // A stream is left for the test to read at its own pace.
  if (typeof shape !== 'object' || shape === null || response.headers.has('Content-Disposition')) return;
  const body = await response.clone().json();
  const { data, error } = shape.safeParse(body);
  expect(error?.issues ?? data, `${line} is not as described`).toEqual(body);
}
