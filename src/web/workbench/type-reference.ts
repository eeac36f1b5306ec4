/** A type as the panel shows it. The items of a list of lists keep their own brackets in `item`. */
export interface TypeShape {
  item: string;
  isList: boolean;
  isRequired: boolean;
  areItemsRequired: boolean;
}

export function shapeOf(type: string): TypeShape {
  const isRequired = type.endsWith('!');
  const bare = type.replace(/!$/, '');
  if (!bare.startsWith('[')) return { item: bare, isList: false, isRequired, areItemsRequired: true };
  return {
    item: bare.slice(1, -1).replace(/!$/, ''),
    isList: true,
    isRequired,
    areItemsRequired: bare.endsWith('!]'),
  };
}

export function typeOf({ item, isList, isRequired, areItemsRequired }: TypeShape): string {
  return (isList ? `[${item}${areItemsRequired ? '!' : ''}]` : item) + (isRequired ? '!' : '');
}

/** Someone who knows SDL can type all of `[Post!]!`, which then counts in place of the checkboxes. */
export function withItem(shape: TypeShape, typed: string): string {
  return /[[!]/.test(typed) ? typed.trim() : typeOf({ ...shape, item: typed.trim() });
}
