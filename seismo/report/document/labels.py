"""What the report calls each key of a case."""

from seismo.case.keys import description_of, path_of
from seismo.case.model import Case
from seismo.messages import joined


def label_of(key: str, case: Case | None = None) -> tuple[str, str]:
    """Return the label and the unit of a key such as `backfill.layers[2].phi`.

    The label of a key in a nested table starts with that of the table.

    >>> label_of("backfill.layers[2].unit_weight"), label_of("column.bedrock.vs")
    (('Unit weight', 'kN/m³'), ('Bedrock: Shear-wave velocity', 'm/s'))
    """
    path = path_of(key)
    description = description_of(path, case)
    label = description.label.text
    if len(path) > 2 and all(isinstance(part, str) for part in path[-2:]):
        label = joined([description_of(path[:-1], case).label.text, label], ": ")
    return label, description.unit_symbol
