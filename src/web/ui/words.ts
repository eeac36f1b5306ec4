export interface Named {
  firstName: string;
  lastName: string;
}

export function nameOf(person: Named | null | undefined): string {
  return person ? `${person.firstName} ${person.lastName}` : 'A deleted user';
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** `Update item` for `UPDATE_ITEM`. */
export function sentenceCase(constant: string): string {
  return constant.charAt(0).toUpperCase() + constant.slice(1).toLowerCase().replaceAll('_', ' ');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
