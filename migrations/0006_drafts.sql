CREATE TABLE `drafts` (
	`id` text PRIMARY KEY NOT NULL,
	`schema_id` text,
	FOREIGN KEY (`schema_id`) REFERENCES `schemas`(`id`) ON UPDATE no action ON DELETE set null
);
--> statement-breakpoint
CREATE UNIQUE INDEX `drafts_schemaId_unique` ON `drafts` (`schema_id`);