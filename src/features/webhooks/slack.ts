import type { Notice } from './notices.ts';

const SHOWN_CHANGES = 10;

/** With these escaped, nobody's text can make a link or mention a channel. */
const plain = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** For a Slack incoming webhook. Markup is off, so that a name with `*` or `_` in it stays as it is. */
export function slackMessage({ type, data }: Notice): object {
  const {
    actor,
    projectName,
    schemaName,
    version,
    member,
    upload,
    message,
    breakingChanges = [],
    breakingCount = 0,
  } = data;
  const who = actor?.name ?? 'Someone';
  const what = `version ${version} of ${schemaName ?? 'a schema'}`;
  const person = member?.name ?? 'A user';
  const file = upload?.fileName ?? 'a file';
  const headlines: Record<Notice['type'], string> = {
    'schema.created': `${who} created ${schemaName ?? 'a schema'}`,
    'schema.saved': `${who} saved ${what}`,
    'schema.published': `${who} published ${what}`,
    'schema.breaking_change': `${who} ${data.stage} ${what} with ${breakingCount} breaking change${breakingCount === 1 ? '' : 's'}`,
    'member.added': `${person} joined`,
    'member.updated': `${person} has a new role${member?.role ? `: ${member.role.toLowerCase()}` : ''}`,
    'member.removed': `${person} is no longer a member`,
    'upload.completed': `${file} was uploaded`,
    'upload.deleted': `${who} deleted ${file}`,
    'webhook.test': `${who} sent a test`,
  };
  const changes = breakingChanges.slice(0, SHOWN_CHANGES).map((change) => `• ${change.message}`);
  const more = breakingCount > SHOWN_CHANGES && `And ${breakingCount - SHOWN_CHANGES} more.`;
  const flaw = data.valid === false && 'It has errors.';
  const details = type === 'schema.breaking_change' ? [...changes, more] : [];
  return {
    text: plain(
      [`${projectName}: ${headlines[type]}.`, message, flaw, ...details].filter(Boolean).join('\n'),
    ),
    mrkdwn: false,
  };
}
