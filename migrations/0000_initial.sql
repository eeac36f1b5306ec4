CREATE TABLE `sessions` (
	`id` text PRIMARY KEY NOT NULL,
	`user_id` text NOT NULL,
	`provider` text NOT NULL,
	`address` text,
	`user_agent` text,
	`device_id` text,
	`mfa_verified` integer NOT NULL,
	`refresh_version` integer NOT NULL,
	`refreshed_at` integer NOT NULL,
	`created_at` integer NOT NULL,
	`expires_at` integer NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `sessions_by_user` ON `sessions` (`user_id`,`created_at`);--> statement-breakpoint
CREATE TABLE `users` (
	`id` text PRIMARY KEY NOT NULL,
	`email` text NOT NULL,
	`email_verified_at` integer,
	`password_hash` text,
	`first_name` text NOT NULL,
	`last_name` text NOT NULL,
	`role` text NOT NULL,
	`organization` text,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `users_email_unique` ON `users` (`email`);--> statement-breakpoint
CREATE TABLE `project_members` (
	`project_id` text NOT NULL,
	`user_id` text NOT NULL,
	`role` text NOT NULL,
	`added_at` integer NOT NULL,
	PRIMARY KEY(`project_id`, `user_id`),
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `project_members_by_user` ON `project_members` (`user_id`,`project_id`);--> statement-breakpoint
CREATE TABLE `projects` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`description` text,
	`folded_name` text NOT NULL,
	`folded_description` text NOT NULL,
	`created_at` integer NOT NULL,
	`archived_at` integer
);
--> statement-breakpoint
CREATE TABLE `schema_document_parts` (
	`schema_id` text NOT NULL,
	`hash` text NOT NULL,
	`part` integer NOT NULL,
	`data` text NOT NULL,
	PRIMARY KEY(`schema_id`, `hash`, `part`),
	FOREIGN KEY (`schema_id`) REFERENCES `schemas`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `schema_publications` (
	`schema_id` text NOT NULL,
	`number` integer NOT NULL,
	`version` integer NOT NULL,
	`previous_version` integer,
	`breaking_changes_hash` text NOT NULL,
	`breaking_changes_bytes` integer NOT NULL,
	`approved_by_id` text,
	`published_by_id` text,
	`published_at` integer NOT NULL,
	PRIMARY KEY(`schema_id`, `number`),
	FOREIGN KEY (`schema_id`) REFERENCES `schemas`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`approved_by_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE set null,
	FOREIGN KEY (`published_by_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE set null
);
--> statement-breakpoint
CREATE INDEX `schema_publications_by_version` ON `schema_publications` (`schema_id`,`version`);--> statement-breakpoint
CREATE TABLE `schemas` (
	`id` text PRIMARY KEY NOT NULL,
	`project_id` text NOT NULL,
	`name` text NOT NULL,
	`folded_name` text NOT NULL,
	`latest_version` integer NOT NULL,
	`published_version` integer,
	`publication_count` integer NOT NULL,
	`created_at` integer NOT NULL,
	`archived_at` integer,
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `schemas_by_name` ON `schemas` (`project_id`,`folded_name`);--> statement-breakpoint
CREATE TABLE `schema_versions` (
	`schema_id` text NOT NULL,
	`number` integer NOT NULL,
	`sdl_hash` text NOT NULL,
	`sdl_bytes` integer NOT NULL,
	`diagnostics_hash` text NOT NULL,
	`diagnostics_bytes` integer NOT NULL,
	`changes_hash` text NOT NULL,
	`changes_bytes` integer NOT NULL,
	`valid` integer NOT NULL,
	`message` text,
	`reverted_to` integer,
	`created_by_id` text,
	`created_at` integer NOT NULL,
	PRIMARY KEY(`schema_id`, `number`),
	FOREIGN KEY (`schema_id`) REFERENCES `schemas`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`created_by_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE set null
);
--> statement-breakpoint
CREATE TABLE `event_listeners` (
	`project_id` text NOT NULL,
	`hub_id` text NOT NULL,
	PRIMARY KEY(`project_id`, `hub_id`)
);
--> statement-breakpoint
CREATE TABLE `events` (
	`sequence` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`id` text NOT NULL,
	`project_id` text NOT NULL,
	`type` text NOT NULL,
	`data` text NOT NULL,
	`actor_id` text,
	`created_at` integer NOT NULL,
	`announced_at` integer
);
--> statement-breakpoint
CREATE INDEX `events_by_project` ON `events` (`project_id`,`sequence`);--> statement-breakpoint
CREATE INDEX `events_unannounced` ON `events` (`project_id`,`sequence`) WHERE "events"."announced_at" is null;