import { index, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import type { MemberRole, Priority, TaskStatus } from '../generated/schema.js';
import { now } from '../lib/values.js';
import { CURRENT_TIME } from './columns.js';
import { users } from './users.js';

export { authPasswords, authSessions } from './sign-in.js';
export { users };

export const projects = sqliteTable('projects', {
  id: text('id').primaryKey(),
  name: text('name').notNull(),
  description: text('description'),
  createdAt: text('created_at').notNull().default(CURRENT_TIME),
});

export const members = sqliteTable(
  'members',
  {
    id: text('id').primaryKey(),
    role: text('role').$type<MemberRole>().notNull(),
    userId: text('user_id')
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    projectId: text('project_id')
      .notNull()
      .references(() => projects.id, { onDelete: 'cascade' }),
  },
  (table) => [
    uniqueIndex('members__user_id_project_id').on(table.userId, table.projectId),
    index('members__project_id').on(table.projectId, table.id),
  ],
);

export const tasks = sqliteTable(
  'tasks',
  {
    id: text('id').primaryKey(),
    title: text('title').notNull(),
    description: text('description'),
    status: text('status').$type<TaskStatus>().notNull().default('TODO'),
    priority: text('priority').$type<Priority>().notNull(),
    dueDate: text('due_date'),
    createdAt: text('created_at').notNull().default(CURRENT_TIME),
    updatedAt: text('updated_at').notNull().default(CURRENT_TIME).$onUpdate(now),
    projectId: text('project_id')
      .notNull()
      .references(() => projects.id, { onDelete: 'cascade' }),
    creatorId: text('creator_id')
      .notNull()
      .references(() => users.id),
    assigneeId: text('assignee_id').references(() => users.id, { onDelete: 'set null' }),
  },
  (table) => [
    index('tasks__project_id').on(table.projectId, table.id),
    index('tasks__assignee_id').on(table.assigneeId, table.id),
  ],
);

export const comments = sqliteTable(
  'comments',
  {
    id: text('id').primaryKey(),
    body: text('body').notNull(),
    createdAt: text('created_at').notNull().default(CURRENT_TIME),
    authorId: text('author_id')
      .notNull()
      .references(() => users.id),
    taskId: text('task_id')
      .notNull()
      .references(() => tasks.id, { onDelete: 'cascade' }),
  },
  (table) => [index('comments__task_id').on(table.taskId, table.id)],
);

export const tablesByType = {
  User: users,
  Project: projects,
  Member: members,
  Task: tasks,
  Comment: comments,
};
