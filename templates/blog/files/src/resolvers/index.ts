import type { Context } from '../context.js';
import type { Resolvers } from '../generated/resolvers.js';
import { timeScalar } from '../lib/scalars.js';
import { accountResolvers } from './account.js';
import { commentResolvers } from './comment.js';
import { postResolvers } from './post.js';
import { postListResolvers } from './post-lists.js';
import { profileResolvers } from './profile.js';
import { topicResolvers } from './topics.js';
import { userResolvers } from './user.js';

export const resolvers: Resolvers<Context>[] = [
  { DateTime: timeScalar('DateTime') },
  accountResolvers,
  userResolvers,
  profileResolvers,
  postResolvers,
  postListResolvers,
  commentResolvers,
  topicResolvers,
];
