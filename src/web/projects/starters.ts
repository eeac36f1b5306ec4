import blank from './starters/blank.graphql?raw';
import blog from './starters/blog.graphql?raw';
import shop from './starters/shop.graphql?raw';
import tasks from './starters/tasks.graphql?raw';

export const STARTERS: Record<string, { label: string; hint: string; sdl: string }> = {
  blog: { label: 'Blog', hint: 'Posts, comments and sign-in.', sdl: blog },
  shop: { label: 'Shop', hint: 'Products, orders and paging.', sdl: shop },
  tasks: { label: 'Task tracker', hint: 'Boards, filters and live updates.', sdl: tasks },
  blank: { label: 'Blank', hint: 'One query, and room for yours.', sdl: blank },
};
