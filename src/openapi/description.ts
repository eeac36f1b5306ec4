import * as z from 'zod';
import type { Traits } from '../platform/http/traits.ts';

/** JSON of a shape, a file of a media type, or no body. */
export type Answer = z.ZodType | string | null;

/** What a route's middleware cannot tell. `credential`, `json` and `query` are for a route that reads those by itself. */
export interface Description extends Traits {
  summary: string;
  answers: Record<number, Answer>;
  /** A body that is not JSON, by its media type. */
  sends?: Record<string, z.ZodType | null>;
  /** That it must be sent. */
  headers?: string[];
}

/** By method and path, as Hono has them, less a common start. */
export interface Section {
  tag: string;
  base: string;
  routes: Record<string, Description>;
}

/** The shapes that get a name of their own in the document. */
export const components = z.registry<{ id: string }>();

export function named<Shape extends z.ZodType>(id: string, shape: Shape): Shape {
  components.add(shape, { id });
  return shape;
}

export const text = z.string();
export const flag = z.boolean();
export const count = z.int();
export const time = z.string().meta({ format: 'date-time' });
export const nextCursor = text.nullable();
export const anyObject = z.looseObject({});

export const message = named('Message', z.object({ message: text }));

export const errorShape = named(
  'Error',
  z.looseObject({
    status: z.literal('error'),
    message: text,
    code: text,
    statusCode: count,
    details: z.array(z.object({ field: text, message: text })),
  }),
);

/** A route that answers 200 with an object. */
export function gives(
  summary: string,
  shape: z.ZodRawShape | z.ZodType,
  more?: Partial<Description>,
): Description {
  return { summary, answers: { 200: shape instanceof z.ZodType ? shape : z.object(shape) }, ...more };
}

/** A route that answers 201 with an object. */
export const creates = (summary: string, shape: z.ZodRawShape, more?: Partial<Description>): Description => ({
  summary,
  answers: { 201: z.object(shape) },
  ...more,
});

/** A route that answers with a sentence. */
export const does = (summary: string, more?: Partial<Description>): Description =>
  gives(summary, message, more);
