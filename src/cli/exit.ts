export const EXIT = { ok: 0, problems: 1, couldNotRun: 2 } as const;

/** A failure that the user can mend, shown without a stack. */
export class CannotRun extends Error {}
