CREATE INDEX `api_keys_by_expiry` ON `api_keys` (`expires_at`);--> statement-breakpoint
CREATE INDEX `revocations_by_user` ON `revocations` (`user_id`);--> statement-breakpoint
CREATE INDEX `git_links_by_user` ON `git_links` (`linked_by_id`);--> statement-breakpoint
CREATE INDEX `incoming_hooks_by_author` ON `incoming_hooks` (`created_by_id`);--> statement-breakpoint
CREATE INDEX `schema_clients_by_author` ON `schema_clients` (`updated_by_id`);--> statement-breakpoint
CREATE INDEX `schema_publications_by_approver` ON `schema_publications` (`approved_by_id`);--> statement-breakpoint
CREATE INDEX `schema_publications_by_publisher` ON `schema_publications` (`published_by_id`);--> statement-breakpoint
CREATE INDEX `schema_versions_by_author` ON `schema_versions` (`created_by_id`);