"""What is kept on disk.

Users' own data, which is never lost: `plants` ties a scenario in the `library` to its `logs` and
`uploads`. What can be made again: `solutions`, studies' `answers` and the queue's table.
"""
