"""Is this input sensible? Errors for impossible arguments, and warnings about odd scenarios."""
