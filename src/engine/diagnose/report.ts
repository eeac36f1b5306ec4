import type { Outline } from '../model/outline.ts';
import { suggest } from '../model/suggest.ts';
import { positionOf } from '../read/positions.ts';
import { isConfigurable, RULE_NAMES, type Settings, severityOf } from '../settings.ts';
import type { Diagnostic, Finding, PlacedFinding } from './diagnostic.ts';
import { place } from './place.ts';
import { findSilences, isSilenced, type Silence } from './silence.ts';

/** Nobody reads further, and every version stores its own. By rule, so that a noisy one hides no other. */
const MAX_PER_RULE = 500;

export const NOWHERE = { file: null, line: null, column: null, coordinate: null, fix: null };

/** Collects findings, leaving out those that are turned off, silenced or too many. */
export class Report {
  readonly #outline: Outline;
  readonly #settings: Settings;
  readonly #silences: Silence[];
  readonly #findings: PlacedFinding[] = [];
  readonly #counts = new Map<string, number>();
  readonly #cutShort = new Set<string>();

  constructor(outline: Outline, settings: Settings) {
    this.#outline = outline;
    this.#settings = settings;
    this.#silences = findSilences(outline);
    for (const { rules, at } of this.#silences) {
      for (const rule of rules.filter((name) => !isConfigurable(name))) {
        const message = `"${rule}" is not a rule that can be silenced.${suggest(rule, RULE_NAMES).question}`;
        this.add({ rule: 'known-rule-names', message, offset: at, coordinate: null });
      }
    }
  }

  /** The schema is so far from valid that checking more of it would help nobody. */
  get isFlooded(): boolean {
    return this.#cutShort.size > 0 && [...this.#cutShort].some((rule) => !isConfigurable(rule));
  }

  hasRoomFor(rule: string): boolean {
    return (this.#counts.get(rule) ?? 0) < MAX_PER_RULE;
  }

  noteCutShort(rule: string): void {
    this.#cutShort.add(rule);
  }

  add(finding: PlacedFinding): void {
    const { rule } = finding;
    if (!severityOf(rule, this.#settings) || this.#isSilenced(finding)) return;
    if (!this.hasRoomFor(rule)) {
      this.noteCutShort(rule);
      return;
    }
    this.#counts.set(rule, (this.#counts.get(rule) ?? 0) + 1);
    this.#findings.push(finding);
  }

  addAll(findings: Iterable<Finding>): void {
    for (const finding of findings) {
      if (!this.#cutShort.has(finding.rule)) this.add(place(this.#outline, finding));
    }
  }

  /** Errors first, and otherwise in the order of the text. */
  toDiagnostics(exceptRules: readonly string[]): Diagnostic[] {
    const isWanted = (rule: string): boolean => !exceptRules.includes(rule);
    const listed = this.#findings
      .filter(({ rule }) => isWanted(rule))
      .sort((a, b) => (a.offset ?? -1) - (b.offset ?? -1))
      .map(({ rule, message, offset, coordinate, fix = null }): Diagnostic => {
        const severity = severityOf(rule, this.#settings) ?? 'INFO';
        const { file, line, column } = offset === null ? NOWHERE : positionOf(this.#outline.files, offset);
        return { rule, severity, message, file, line, column, coordinate, fix };
      });
    const notes = [...this.#cutShort]
      .filter(isWanted)
      .sort()
      .map((rule): Diagnostic => {
        const message = `There are more ${rule} problems than the ${MAX_PER_RULE} listed.`;
        return { rule: 'too-many-problems', severity: 'INFO', message, ...NOWHERE };
      });
    const rank = ({ severity }: Diagnostic): number => Number(severity !== 'ERROR');
    return [...listed.sort((a, b) => rank(a) - rank(b)), ...notes];
  }

  #isSilenced({ rule, offset }: PlacedFinding): boolean {
    return offset !== null && isConfigurable(rule) && isSilenced(this.#silences, rule, offset);
  }
}
