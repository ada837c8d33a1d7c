"""Reading temperatures and fuel use from files, as they were downloaded or saved."""
