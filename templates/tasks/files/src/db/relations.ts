import { Relation } from '../lib/relation.js';
import { comments, members, projects, tasks } from './tables.js';

export const relations = {
  Project: {
    members: new Relation(projects, members, [members.projectId, members.id]),
    tasks: new Relation(projects, tasks, [tasks.projectId, tasks.id]),
  },
  Task: { comments: new Relation(tasks, comments, [comments.taskId, comments.id]) },
};
