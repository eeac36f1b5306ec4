import type { Context } from '../context.js';
import type { Resolvers } from '../generated/resolvers.js';
import { timeScalar } from '../lib/scalars.js';
import { accountResolvers } from './account.js';
import { commentResolvers } from './comment.js';
import { dateScalar } from './date.js';
import { liveResolvers } from './live.js';
import { memberResolvers } from './member.js';
import { projectResolvers } from './project.js';
import { taskResolvers } from './task.js';

export const resolvers: Resolvers<Context>[] = [
  { Date: dateScalar, DateTime: timeScalar('DateTime') },
  accountResolvers,
  projectResolvers,
  memberResolvers,
  taskResolvers,
  commentResolvers,
  liveResolvers,
];
