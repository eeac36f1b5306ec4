export const CATEGORIES = ['frontend', 'backend', 'fullstack', 'mobile', 'desktop'] as const;

export type Category = (typeof CATEGORIES)[number];
