import { Relation } from '../lib/relation.js';
import { categories, comments, posts, postTags, tags, users } from './tables.js';

export const relations = {
  Post: {
    tags: new Relation(posts, tags, [postTags.postId, postTags.tagId]).orderedBy(postTags.position),
    comments: new Relation(posts, comments, [comments.postId, comments.id]),
  },
  Category: { posts: new Relation(categories, posts, [posts.categoryId, posts.id]) },
  Tag: { posts: new Relation(tags, posts, [postTags.tagId, postTags.postId]) },
  User: { posts: new Relation(users, posts, [posts.authorId, posts.id]) },
};
