"""Long solves and studies: the queue that they wait in, and the workers that run them."""
