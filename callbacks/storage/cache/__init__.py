"""What can be made again: solutions, the answers of studies, and the queue's table."""
