import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { graphql, mutate, usePages } from '../api/graphql.ts';
import { useUser } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Check, Field, Group, Options } from '../ui/form.tsx';
import { Person } from '../ui/person.tsx';
import { Page, Section } from '../ui/section.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { showError, showToast } from '../ui/toast.tsx';
import { type Named, nameOf } from '../ui/words.ts';
import { isOwner, PROJECT_ROLES, type Project, type ProjectRole } from './project.ts';

const MEMBERS = graphql(`
  query ($id: ID!, $after: String) {
    project(id: $id) {
      members(first: 50, after: $after) { nodes { role addedAt user { id email firstName lastName avatarUrl } } pageInfo { hasNextPage endCursor } }
    }
  }
`);
const INVITATIONS = graphql(`
  query ($id: ID!, $after: String) {
    project(id: $id) { invitations(first: 50, after: $after) { nodes { id email role expiresAt } pageInfo { hasNextPage endCursor } } }
  }
`);
const SET_ROLE = graphql(
  `mutation ($input: AddProjectMemberInput!) { addProjectMember(input: $input) { id } }`,
);
const REMOVE = graphql(
  `mutation ($input: RemoveProjectMemberInput!) { removeProjectMember(input: $input) { id } }`,
);
const INVITE = graphql(
  `mutation ($input: InviteProjectMemberInput!) { inviteProjectMember(input: $input) { id } }`,
);
const REVOKE = graphql(
  `mutation ($input: RevokeInvitationInput!) { revokeInvitation(input: $input) { id } }`,
);

const RIGHTS: Record<ProjectRole, string> = {
  VIEWER: 'Reads, watches drafts and uses sandboxes.',
  EDITOR: 'Also edits, saves and publishes schemas.',
  OWNER: 'Also manages members and settings.',
};

export function Members({ project }: { project: Project }): ReactNode {
  const { id: projectId } = project;
  const me = useUser();
  const members = usePages(MEMBERS, { id: projectId }, (result) => result.project?.members);
  const canManage = isOwner(project);
  return (
    <Page
      title="Members"
      about={!canManage && 'An owner can invite people and change roles.'}
      action={
        canManage && (
          <Button look="primary" icon={Plus} onClick={() => invite(projectId)}>
            Invite
          </Button>
        )
      }
    >
      <Table
        {...members}
        keyOf={({ user }) => user.id}
        columns={{
          Member: ({ user }) => <Person {...user} />,
          Role: ({ user, role }) =>
            canManage ? (
              <select
                className="input narrow"
                aria-label={`Role of ${nameOf(user)}`}
                value={role}
                onChange={({ target }) =>
                  mutate(SET_ROLE, { projectId, userId: user.id, role: target.value as ProjectRole }).catch(
                    showError,
                  )
                }
              >
                <Options of={PROJECT_ROLES} />
              </select>
            ) : (
              PROJECT_ROLES[role]
            ),
          Joined: ({ addedAt }) => <Time at={addedAt} />,
        }}
        actions={({ user }) =>
          (canManage || user.id === me.id) && (
            <Button isSmall onClick={() => remove(projectId, user, user.id === me.id)}>
              {user.id === me.id ? 'Leave' : 'Remove'}
            </Button>
          )
        }
      />
      {canManage && <Invitations projectId={projectId} />}
    </Page>
  );
}

function Invitations({ projectId }: { projectId: string }): ReactNode {
  const invitations = usePages(INVITATIONS, { id: projectId }, ({ project }) => project?.invitations);
  return (
    <Section title="Open invitations">
      <Table
        {...invitations}
        keyOf={({ id }) => id}
        columns={{
          Address: ({ email }) => email,
          Role: ({ role }) => PROJECT_ROLES[role],
          Expires: ({ expiresAt }) => <Time at={expiresAt} />,
        }}
        actions={({ id }) => (
          <Button isSmall onClick={() => mutate(REVOKE, { projectId, invitationId: id })}>
            Withdraw
          </Button>
        )}
        empty="None. Invite a teammate, and you can edit a schema together."
      />
    </Section>
  );
}

function invite(projectId: string): Promise<void> {
  return openForm({
    title: 'Invite a teammate',
    submit: 'Invite',
    body: (
      <>
        <Field
          name="email"
          label="Email"
          hint="Or their user id, which adds them at once."
          autoComplete="off"
          required
        />
        <Group label="Role">
          {Object.entries(PROJECT_ROLES).map(([role, label]) => (
            <Check
              key={role}
              type="radio"
              name="role"
              value={role}
              label={label}
              hint={RIGHTS[role as ProjectRole]}
              defaultChecked={role === 'EDITOR'}
            />
          ))}
        </Group>
      </>
    ),
    async onSubmit(values) {
      const [who, role] = [values.email?.trim() ?? '', values.role as ProjectRole];
      const isUserId = /^[\da-f-]{36}$/.test(who);
      await (isUserId
        ? mutate(SET_ROLE, { projectId, userId: who, role })
        : mutate(INVITE, { projectId, email: who, role }));
      showToast(isUserId ? 'They are a member now.' : `An invitation is on its way to ${who}.`);
    },
  });
}

function remove(projectId: string, user: Named & { id: string }, isMe: boolean): Promise<void> {
  return openForm({
    title: isMe ? 'Leave this project?' : `Remove ${nameOf(user)}?`,
    submit: isMe ? 'Leave' : 'Remove',
    isDestructive: true,
    body: (
      <p>
        {isMe
          ? 'You will need an invitation to come back.'
          : 'They lose access at once. Sandbox keys that they know work until you rotate them.'}
      </p>
    ),
    async onSubmit() {
      await mutate(REMOVE, { projectId, userId: user.id });
      if (isMe) navigate('/');
    },
  });
}
