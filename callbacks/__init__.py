"""What happens: the wiring of each page, the job queue and what is kept on disk."""
