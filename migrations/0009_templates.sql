CREATE TABLE `template_helpful_votes` (
	`review_id` text NOT NULL,
	`user_id` text NOT NULL,
	PRIMARY KEY(`review_id`, `user_id`),
	FOREIGN KEY (`review_id`) REFERENCES `template_reviews`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `template_helpful_votes_by_user` ON `template_helpful_votes` (`user_id`);--> statement-breakpoint
CREATE TABLE `template_release_contents` (
	`release_id` text PRIMARY KEY NOT NULL,
	`manifest` text NOT NULL,
	`form` text NOT NULL,
	`readme` text NOT NULL,
	`changelog` text NOT NULL,
	`guide` text,
	`archive` text,
	FOREIGN KEY (`release_id`) REFERENCES `template_releases`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `template_releases` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`version` text NOT NULL,
	`stability` text NOT NULL,
	`deprecation` text,
	`category` text NOT NULL,
	`summary` text NOT NULL,
	`is_breaking` integer NOT NULL,
	`folded_text` text NOT NULL,
	`folded_author` text NOT NULL,
	`folded_keywords` text NOT NULL,
	`folded_features` text NOT NULL,
	`checksum` text NOT NULL,
	`size` integer NOT NULL,
	`published_at` integer NOT NULL,
	FOREIGN KEY (`name`) REFERENCES `templates`(`name`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `template_releases_by_version` ON `template_releases` (`name`,`version`);--> statement-breakpoint
CREATE TABLE `template_reviews` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`user_id` text NOT NULL,
	`rating` integer NOT NULL,
	`text` text,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL,
	FOREIGN KEY (`name`) REFERENCES `templates`(`name`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `template_reviews_once` ON `template_reviews` (`name`,`user_id`);--> statement-breakpoint
CREATE INDEX `template_reviews_by_user` ON `template_reviews` (`user_id`);--> statement-breakpoint
CREATE TABLE `template_stars` (
	`name` text NOT NULL,
	`user_id` text NOT NULL,
	PRIMARY KEY(`name`, `user_id`),
	FOREIGN KEY (`name`) REFERENCES `templates`(`name`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `template_stars_by_user` ON `template_stars` (`user_id`);--> statement-breakpoint
CREATE TABLE `template_days` (
	`name` text NOT NULL,
	`day` integer NOT NULL,
	`downloads` integer DEFAULT 0 NOT NULL,
	`successes` integer DEFAULT 0 NOT NULL,
	`failures` integer DEFAULT 0 NOT NULL,
	`duration` integer DEFAULT 0 NOT NULL,
	PRIMARY KEY(`name`, `day`),
	FOREIGN KEY (`name`) REFERENCES `templates`(`name`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `template_sightings` (
	`name` text NOT NULL,
	`kind` text NOT NULL,
	`hash` text NOT NULL,
	`count` integer NOT NULL,
	`last_day` integer NOT NULL,
	PRIMARY KEY(`name`, `kind`, `hash`),
	FOREIGN KEY (`name`) REFERENCES `templates`(`name`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `template_sightings_by_age` ON `template_sightings` (`last_day`);--> statement-breakpoint
CREATE TABLE `templates` (
	`name` text PRIMARY KEY NOT NULL,
	`is_built_in` integer NOT NULL,
	`publisher_id` text,
	`is_private` integer NOT NULL,
	`project_id` text,
	`version` text,
	`downloads` integer DEFAULT 0 NOT NULL,
	`revision` integer DEFAULT 0 NOT NULL,
	`created_at` integer NOT NULL,
	`withdrawn_at` integer,
	FOREIGN KEY (`publisher_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE set null,
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE set null
);
--> statement-breakpoint
CREATE INDEX `templates_by_publisher` ON `templates` (`publisher_id`);--> statement-breakpoint
CREATE INDEX `templates_by_project` ON `templates` (`project_id`);--> statement-breakpoint
CREATE INDEX `templates_without_project` ON `templates` (`name`) WHERE is_private and project_id is null and withdrawn_at is null;--> statement-breakpoint
CREATE INDEX `templates_to_purge` ON `templates` (`name`) WHERE withdrawn_at is not null and version is not null;