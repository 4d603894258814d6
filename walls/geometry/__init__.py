"""The outline of a wall, and plane polygons."""
