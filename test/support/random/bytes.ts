/** A copy with a few bytes changed, dropped or repeated, or with its end cut off. */
export function damaged(dice, original) {
  let bytes = [...original];
  for (let slips = 1 + dice.below(3); slips > 0; slips--) {
    const at = dice.below(bytes.length);
    const harm = dice.pick([
      () => bytes.toSpliced(at, 1, dice.below(256)),
      () => bytes.toSpliced(at, 1, bytes[at] ^ (1 << dice.below(8))),
      () => bytes.toSpliced(at, 4, ...Array(4).fill(dice.pick([0, 0xff]))),
      () => bytes.toSpliced(at, 1 + dice.below(8)),
      () => bytes.toSpliced(at, 0, ...bytes.slice(at, at + 8)),
      () => bytes.slice(0, at),
    ]);
    bytes = harm();
  }
  return Uint8Array.from(bytes);
}
