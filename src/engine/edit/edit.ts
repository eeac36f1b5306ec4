import type { TypeKind } from '../read/definition.ts';

/** Null, which GraphQL clients send for what they leave out, means the same as absent. */
type Optional<Shape> = { [Key in keyof Shape]?: Shape[Key] | null };

/** The name of a neighbour. With neither, the place is the end. */
export type Placement = Optional<{ before: string; after: string }>;

export interface NewElement extends Optional<{ description: string }> {
  name: string;
}

/** Types and values are written as in SDL: `[User!]!`, `{ size: LARGE }`. */
export interface NewInputValue extends NewElement, Optional<{ defaultValue: string }> {
  type: string;
}

/** A field of an input type can have a default, and any other field can have arguments. */
export interface NewField extends NewInputValue, Optional<{ arguments: readonly NewInputValue[] }> {}

export interface NewType
  extends NewElement,
    Optional<{
      fields: readonly NewField[];
      values: readonly NewElement[];
      members: readonly string[];
      interfaces: readonly string[];
    }> {
  kind: Uppercase<TypeKind>;
}

export interface NewDirective
  extends NewElement,
    Optional<{ arguments: readonly NewInputValue[]; repeatable: boolean }> {
  locations: readonly string[];
}

export interface ArgumentValue {
  name: string;
  value: string;
}

/** The schema coordinate of the element to change, or of the one that gains something. */
interface At {
  coordinate: string;
}

/** A union's member, or an interface that a type implements. */
interface Listed extends At {
  name: string;
}

/** `index` picks among the uses of a repeatable directive on one element, counting from 0. */
interface Applied extends Listed, Optional<{ index: number }> {}

/** The file that a new definition goes in, when it has no neighbour. Unless given, the last. */
type InFile = Optional<{ file: string }>;

export interface EditOperations {
  addType: NewType & Placement & InFile;
  addField: At & NewField & Placement;
  addArgument: At & NewInputValue & Placement;
  addEnumValue: At & NewElement & Placement;
  addDirective: NewDirective & Placement & InFile;

  rename: At & { to: string };
  /** `to` is the coordinate of another owner, for a field, an argument or an enum value. */
  move: At & Placement & Optional<{ to: string }>;
  /** `cascade` also removes what refers to the element. Without it, such a removal is refused. */
  remove: At & Optional<{ cascade: boolean }>;

  setType: At & { type: string };
  setKind: At & { kind: Uppercase<TypeKind> };
  setDefault: At & Optional<{ value: string }>;
  setDescription: At & Optional<{ description: string }>;
  setDeprecation: At & Optional<{ reason: string }>;
  setRoot: { operation: 'QUERY' | 'MUTATION' | 'SUBSCRIPTION' } & Optional<{ type: string }>;
  changeDirective: At & Optional<{ locations: readonly string[]; repeatable: boolean }>;

  addUnionMember: Listed & Placement;
  moveUnionMember: Listed & Placement;
  removeUnionMember: Listed;
  addInterface: Listed & Placement;
  moveInterface: Listed & Placement;
  removeInterface: Listed;

  applyDirective: Listed & Placement & Optional<{ arguments: readonly ArgumentValue[] }>;
  /** `to` puts another directive in its place. `arguments` are all that it will have. */
  changeAppliedDirective: Applied & Optional<{ to: string; arguments: readonly ArgumentValue[] }>;
  moveAppliedDirective: Applied & Placement;
  removeAppliedDirective: Applied;
}

/** One operation under its name, such as `{ rename: { coordinate: 'User', to: 'Account' } }`. */
export type Edit = { [Name in keyof EditOperations]: Pick<EditOperations, Name> }[keyof EditOperations];

/** An edit cannot be made. Nothing was changed. */
export class EditError extends Error {
  override readonly name = 'EditError';
  /** Which edit of the list it was, counting from 0. */
  index = 0;
}
