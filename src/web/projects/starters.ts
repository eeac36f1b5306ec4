import blog from '../../../templates/blog/files/schema.graphql?raw';
import shop from '../../../templates/shop/files/schema.graphql?raw';
import tasks from '../../../templates/tasks/files/schema.graphql?raw';
import blank from './starters/blank.graphql?raw';

/** All but the blank one are the schemas of the built-in templates. */
export const STARTERS: Record<string, { label: string; hint: string; sdl: string }> = {
  blog: { label: 'Blog', hint: 'Posts, comments and sign-in.', sdl: blog },
  shop: { label: 'Shop', hint: 'Products, orders and paging.', sdl: shop },
  tasks: { label: 'Task tracker', hint: 'Projects, filters and live updates.', sdl: tasks },
  blank: { label: 'Blank', hint: 'One query, and room for yours.', sdl: blank },
};
