"""From checked bars to bars that can be cut and bent, and the quantities of a wall."""
