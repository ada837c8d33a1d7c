"""What users have saved, logged and uploaded, which must never be lost."""
