/** The two readings of a text that has `«old→new»` at the places where they differ. */
export function sidesOf(marked) {
  return ['$1', '$2'].map((side) => marked.replace(/«(.*?)→(.*?)»/gs, side));
}
