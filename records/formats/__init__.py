"""The readers of record files: one module for each format.

Each module is an ObsPy plug-in with two functions. Both take a path or an open binary file.

- `is_format(source)` returns whether the file has this format.
- `read_format(source, **options)` returns an ObsPy Stream. It raises `RecordError` for a damaged
  file, and `NotAccelerationError` for some files that hold another quantity.

A reader returns traces in metres and seconds, and says so in `stats.motion`. The modules `agency`,
`caltech`, `common_errors`, `fortran` and `pairs` are not formats: they hold what readers share.
"""
