import { and, eq, exists } from 'drizzle-orm';
import { RULES, type RuleLevel, type Settings, settingsProblems } from '../../engine/index.ts';
import type { Actor } from '../../platform/actor.ts';
import { assertThat, optimistically } from '../../platform/database/transaction.ts';
import { invalidField } from '../../platform/errors.ts';
import { commit } from '../../platform/events/outbox.ts';
import { authorize } from './access.ts';
import { type Project, projects } from './tables.ts';

const SWITCHES = ['allowUnknownDirectives', 'allowUnusedBreaking', 'dangerousIsBreaking'] as const;

export interface UpdateCheckSettingsInput extends Partial<Record<(typeof SWITCHES)[number], boolean | null>> {
  projectId: string;
  rules?: { rule: string; level: Uppercase<RuleLevel> }[] | null;
}

export function presentSettings(settings: Settings): object {
  return {
    ...Object.fromEntries(SWITCHES.map((name) => [name, settings[name] ?? false])),
    rules: RULES.map(({ name, summary }) => {
      return { rule: name, summary, level: (settings.rules?.[name] ?? 'warning').toUpperCase() };
    }),
  };
}

export function updateCheckSettings(actor: Actor, input: UpdateCheckSettingsInput): Promise<Project> {
  const { db } = actor;
  const { projectId } = input;
  return optimistically(actor, async () => {
    const { project, stillAllowed } = await authorize(actor, projectId, 'edit the project');
    const rules = Object.fromEntries(
      (input.rules ?? []).map(({ rule, level }) => [rule, level.toLowerCase() as RuleLevel]),
    );
    const [problem] = settingsProblems({ rules });
    if (problem) throw invalidField('rules', problem);

    const current = project.checkSettings;
    const checkSettings: Settings = { ...current, rules: { ...current.rules, ...rules } };
    for (const name of SWITCHES) checkSettings[name] = input[name] ?? current[name];

    const asRead = and(eq(projects.id, projectId), eq(projects.checkSettings, current));
    await commit(
      actor,
      [
        stillAllowed(),
        assertThat(db, exists(db.select().from(projects).where(asRead))),
        db.update(projects).set({ checkSettings }).where(eq(projects.id, projectId)),
      ],
      { type: 'project.updated', projectId, data: {} },
    );
    return { ...project, checkSettings };
  });
}
