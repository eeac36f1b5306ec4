CREATE TABLE `schema_clients` (
	`schema_id` text NOT NULL,
	`name` text NOT NULL,
	`document_hash` text NOT NULL,
	`document_bytes` integer NOT NULL,
	`operation_count` integer NOT NULL,
	`updated_by_id` text,
	`updated_at` integer NOT NULL,
	PRIMARY KEY(`schema_id`, `name`),
	FOREIGN KEY (`schema_id`) REFERENCES `schemas`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`updated_by_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE set null
);
--> statement-breakpoint
ALTER TABLE `projects` ADD `check_settings` text DEFAULT '{}' NOT NULL;