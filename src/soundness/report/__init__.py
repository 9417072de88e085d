"""What people read: the report, exports and queries. All of it comes from published marts."""
