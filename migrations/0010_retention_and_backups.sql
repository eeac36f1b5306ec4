CREATE TABLE `transfers` (
	`kind` text PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`user_id` text NOT NULL,
	`touched_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `events_by_time` ON `events` (`created_at`);--> statement-breakpoint
DROP TRIGGER `audit_events_no_delete`;
--> statement-breakpoint
CREATE TRIGGER `audit_events_no_delete` BEFORE DELETE ON `audit_events`
WHEN OLD.`created_at` > (unixepoch() - 365 * 86400) * 1000
BEGIN
	SELECT RAISE(ABORT, 'The audit trail is append-only.');
END;
