"""The steps by which `columns` reads a table that a person or a program has saved.

One rule holds in all of them: every line of text and every column is accounted for, and where
two interpretations remain, the file is refused with an error that gives both.

| module | its job |
|---|---|
| `cells` | lines into cells, and cells into numbers |
| `panels` | tables that stand side by side, and the notes beside them |
| `table` | blocks of numbers, each with the text that belongs to it |
| `sampling`, `unit_words` | what the text says of the step, the count and the unit |
| `direction_words`, `header`, `title_subject` | what it says of the direction and the quantity |
| `time_column` | the unit and the rounding of a time column |
| `headings` | what each column is called |
| `layout` | which numbers are time, which are counters, and which are samples |
| `screening` | signs in the numbers that they are no acceleration |
| `contents`, `direction` | what each series holds, and which way it points |
"""
