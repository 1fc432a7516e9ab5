"""Results for people to read: checks folded by stage, and self-contained HTML pages."""
