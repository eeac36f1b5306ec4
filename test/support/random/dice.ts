import * as fc from 'fast-check';

/** Choices from a seed, for generators whose later choices depend on their earlier ones. */
export function diceFrom(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const chance = (odds) => below(1000) < odds * 1000;
  return {
    below,
    chance,
    pick: (items) => items[below(items.length)],
    some: (items, odds = 0.5) => items.filter(() => chance(odds)),
  };
}

/** Runs a check with that many seeds, the same ones every time. */
export function forRandom(numRuns, check) {
  const seeds = fc.noShrink(fc.noBias(fc.nat()));
  return fc.assert(
    fc.property(seeds, (seed) => void check(diceFrom(seed))),
    { seed: 1, numRuns },
  );
}
