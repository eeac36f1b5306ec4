import type { Change, TypeInfo } from '../../engine/index.ts';
import { type Definitions, locate, type Member } from '../../engine/language/definitions.ts';

/** What the engine makes of a learner's text. */
export class Attempt {
  readonly #definitions: Definitions;
  /** Against the text that the lesson starts with. */
  readonly changes: readonly Change[];

  constructor(definitions: Definitions, changes: readonly Change[]) {
    this.#definitions = definitions;
    this.changes = changes;
  }

  at(coordinate: string): Member | undefined {
    return locate(this.#definitions, coordinate)?.element;
  }

  type(name: string, kind: TypeInfo['kind']): TypeInfo | undefined {
    const definition = this.#definitions.get(name);
    return definition?.kind === kind ? definition : undefined;
  }

  /** Whether each of these fields and arguments has exactly this type. */
  has(types: Record<string, string>): boolean {
    return Object.entries(types).every(([coordinate, type]) => this.at(coordinate)?.type === type);
  }

  applied(coordinate: string, directive: string): Member['directives'][number] | undefined {
    return this.at(coordinate)?.directives.find(({ name }) => name === directive);
  }
}

export interface Goal {
  /** With code between backticks. */
  task: string;
  isMet(attempt: Attempt): unknown;
}

export interface Lesson {
  slug: string;
  title: string;
  /** Paragraphs of Markdown, and examples of SDL. */
  body: (string | { sdl: string })[];
  start: string;
  goals: Goal[];
  solution: string;
  /** Whether the exercise names a change that would break clients. */
  showsBreaking?: boolean;
}
