"""Charts of what a scenario's inputs mean, before anything is solved, for Plant and Set-up."""
