export interface Coordinate {
  /** A type's name, or a directive's with its `@`. */
  top: string;
  member: string | undefined;
  argument: string | undefined;
}

export function parseCoordinate(coordinate: string): Coordinate | undefined {
  const [, top, member, argument] = /^(@?\w+)(?:\.(\w+))?(?:\((\w+):\))?$/.exec(coordinate) ?? [];
  const isWellFormed = top?.startsWith('@') ? !member : member || !argument;
  return top && isWellFormed ? { top, member, argument } : undefined;
}

/** `Query.user` for `Query.user(id:)`, and `Query` for that. */
export function ownerOf(coordinate: string): string {
  return coordinate.replace(/\(\w+:\)$|\.\w+$/, '');
}

/** `Query` for `Query.user(id:)`. */
export function topOf(coordinate: string): string {
  return coordinate.replace(/[.(].*/, '');
}

/** The coordinate that an element has once it is renamed. */
export function renamed(coordinate: string, name: string): string {
  return coordinate.replace(/\w+(?=(:\))?$)/, name.replace(/^@/, ''));
}
