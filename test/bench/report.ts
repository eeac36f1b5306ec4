export const figure = (value) => (value < 20 ? value.toFixed(1) : value.toFixed(0));
export const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function table(...headings) {
  console.log();
  row(...headings);
  row(...headings.map(() => '---'));
}

export function compare(work, [ours, theirs], goal, unit = 'ms') {
  const ratio = theirs / ours;
  row(
    work,
    `${figure(ours)} ${unit}`,
    `${figure(theirs)} ${unit}`,
    `${ratio.toFixed(1)}×`,
    `${goal}×${ratio < goal ? ', missed' : ''}`,
  );
}

/** For a goal of costing at most so many times what something else does. */
export function compareCost(work, [ours, theirs], goal) {
  const ratio = ours / theirs;
  const verdict = `${goal}× at most: ${ratio > goal ? 'missed' : 'met'}`;
  row(work, `${figure(ours)} ms`, `${figure(theirs)} ms`, `${ratio.toFixed(2)}×`, verdict);
}
