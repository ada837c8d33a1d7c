// Arithmetic on vectors, which are plain arrays of two or three numbers.
fuelyard.vectors = {
  dot: (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0),

  minus: (a, b) => a.map((value, axis) => value - b[axis]),

  // Returns point + length × direction.
  moved: (point, direction, length) => point.map((value, axis) => value + direction[axis] * length),

  // Returns the vector of length 1 in the same direction. A zero vector stays as it is.
  normalised: (vector) => vector.map((value) => value / (Math.hypot(...vector) || 1)),

  clamp: (value, low, high) => Math.min(Math.max(value, low), high),
};
