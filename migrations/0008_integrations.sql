CREATE TABLE `artifact_keys` (
	`id` text PRIMARY KEY NOT NULL,
	`schema_id` text NOT NULL,
	`name` text NOT NULL,
	`hash` text NOT NULL,
	`created_at` integer NOT NULL,
	`last_used_at` integer,
	FOREIGN KEY (`schema_id`) REFERENCES `schemas`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `artifact_keys_hash_unique` ON `artifact_keys` (`hash`);--> statement-breakpoint
CREATE INDEX `artifact_keys_by_schema` ON `artifact_keys` (`schema_id`);--> statement-breakpoint
CREATE TABLE `git_links` (
	`schema_id` text PRIMARY KEY NOT NULL,
	`repository` text NOT NULL,
	`branch` text NOT NULL,
	`path` text NOT NULL,
	`outputs` text NOT NULL,
	`sealed` text NOT NULL,
	`linked_by_id` text,
	`revision` integer NOT NULL,
	`base_blob` text,
	`base_version` integer,
	`written` text NOT NULL,
	`pushed_publications` integer NOT NULL,
	`conflict_commit` text,
	`keep` text,
	`status` text NOT NULL,
	`problem` text,
	`last_commit` text,
	`synced_at` integer,
	FOREIGN KEY (`schema_id`) REFERENCES `schemas`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`linked_by_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE set null
);
--> statement-breakpoint
CREATE TABLE `incoming_hooks` (
	`id` text PRIMARY KEY NOT NULL,
	`schema_id` text NOT NULL,
	`name` text NOT NULL,
	`actions` text NOT NULL,
	`sealed_secret` text NOT NULL,
	`created_by_id` text,
	`created_at` integer NOT NULL,
	`last_called_at` integer,
	FOREIGN KEY (`schema_id`) REFERENCES `schemas`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`created_by_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE set null
);
--> statement-breakpoint
CREATE INDEX `incoming_hooks_by_schema` ON `incoming_hooks` (`schema_id`);--> statement-breakpoint
CREATE TABLE `hook_receipts` (
	`hook_id` text NOT NULL,
	`message_id` text NOT NULL,
	`body_hash` text NOT NULL,
	`status` integer,
	`answer` text,
	`created_at` integer NOT NULL,
	PRIMARY KEY(`hook_id`, `message_id`),
	FOREIGN KEY (`hook_id`) REFERENCES `incoming_hooks`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `hook_receipts_by_time` ON `hook_receipts` (`created_at`);--> statement-breakpoint
CREATE TABLE `avatars` (
	`user_id` text PRIMARY KEY NOT NULL,
	`upload_id` text NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`upload_id`) REFERENCES `uploads`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `avatars_by_upload` ON `avatars` (`upload_id`);--> statement-breakpoint
CREATE TABLE `uploads` (
	`id` text PRIMARY KEY NOT NULL,
	`key` text NOT NULL,
	`user_id` text,
	`project_id` text,
	`in_project` integer NOT NULL,
	`file_name` text NOT NULL,
	`file_type` text NOT NULL,
	`file_size` integer NOT NULL,
	`sha256` text,
	`status` text NOT NULL,
	`reason` text,
	`created_at` integer NOT NULL,
	`purge_at` integer,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE set null,
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE set null
);
--> statement-breakpoint
CREATE INDEX `uploads_by_user` ON `uploads` (`user_id`,`created_at`);--> statement-breakpoint
CREATE INDEX `uploads_by_project` ON `uploads` (`project_id`,`created_at`);--> statement-breakpoint
CREATE INDEX `uploads_to_purge` ON `uploads` (`purge_at`) WHERE "uploads"."purge_at" is not null;--> statement-breakpoint
CREATE INDEX `uploads_without_owner` ON `uploads` (`id`) WHERE (case when in_project then project_id else user_id end) is null;--> statement-breakpoint
CREATE TABLE `webhook_deliveries` (
	`id` text PRIMARY KEY NOT NULL,
	`webhook_id` text NOT NULL,
	`position` text NOT NULL,
	`type` text NOT NULL,
	`body` text NOT NULL,
	`status` text NOT NULL,
	`failures` integer NOT NULL,
	`attempts` text NOT NULL,
	`next_attempt_at` integer,
	`created_at` integer NOT NULL,
	FOREIGN KEY (`webhook_id`) REFERENCES `webhooks`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `webhook_deliveries_by_webhook` ON `webhook_deliveries` (`webhook_id`,`position`);--> statement-breakpoint
CREATE INDEX `webhook_deliveries_by_time` ON `webhook_deliveries` (`created_at`);--> statement-breakpoint
CREATE TABLE `webhooks` (
	`id` text PRIMARY KEY NOT NULL,
	`project_id` text NOT NULL,
	`sealed` text NOT NULL,
	`events` text,
	`format` text NOT NULL,
	`enabled` integer NOT NULL,
	`after_sequence` integer NOT NULL,
	`resting_until` integer,
	`created_at` integer NOT NULL,
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `webhooks_by_project` ON `webhooks` (`project_id`);--> statement-breakpoint
CREATE TABLE `event_cursors` (
	`project_id` text PRIMARY KEY NOT NULL,
	`sequence` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `jobs` (
	`kind` text NOT NULL,
	`subject` text NOT NULL,
	`due_at` integer NOT NULL,
	`leased_until` integer,
	`attempts` integer DEFAULT 0 NOT NULL,
	`requests` integer DEFAULT 1 NOT NULL,
	PRIMARY KEY(`kind`, `subject`)
);
--> statement-breakpoint
CREATE INDEX `jobs_by_time` ON `jobs` (`due_at`);