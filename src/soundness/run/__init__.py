"""A build from start to finish: folders, settings, publishing, history and the summary."""
