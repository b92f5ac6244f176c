"""What amendments, dates and assumption changes do to a workspace's reserves."""
