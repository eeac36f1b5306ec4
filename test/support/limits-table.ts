import page from '../../docs/limits.md?raw';

const UNITS = { KiB: 1024, MiB: 1024 * 1024 };

const rows = page.matchAll(/^\| `([^`]+)` +\| ([\d,]+)(?: ([KM]iB)| in (\d+) minutes| a minute)? +\|/gm);

/** The table in docs/limits.md, by name. A quota is `{ most, period }`, and any other limit a number. */
export const DOCUMENTED = Object.fromEntries(
  Array.from(rows, ([, name, digits, unit, minutes]) => {
    const most = Number(digits.replaceAll(',', '')) * (UNITS[unit] ?? 1);
    return [name, minutes ? { most, period: minutes * 60_000 } : most];
  }),
);

/** Every line of a table on that page, heading and rule included. */
export const TABLE_LINES = page.match(/^\|/gm).length;
