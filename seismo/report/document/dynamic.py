"""The chapter of the dynamic analysis."""

from seismo.messages import phrase
from seismo.report import dynamic
from seismo.report.document import pictures
from seismo.report.document.contents import Contents
from seismo.report.document.draft import Draft
from seismo.report.dynamic_figures import draw_deformed_mesh, draw_histories
from seismo.studies.dynamic.result import DynamicResult
from seismo.studies.dynamic.warnings import SCATTER

TITLE = phrase("Full dynamic analysis")


def dynamic_chapter(draft: Draft, result: DynamicResult) -> None:
    """Write the model, each run's movements and forces, and the figures of the largest run."""
    draft.chapter(TITLE)
    draft.text(
        phrase(
            "The ground is modelled by plane-strain finite elements, with unfactored strengths "
            "and no dilation. The wall is a rigid body, on contacts that slip and open. The sides "
            "move as the free field. Gravity is applied first. Each record then shakes the base "
            "horizontally, in both polarities. kc is the least steady kh with no equilibrium."
        )
    )
    draft.summary(dynamic.headline(result))
    draft.bullets(dynamic.summary_lines(result))
    draft.text(phrase("Warning: {warning}.", warning=SCATTER), tone="note")
    caption = phrase("Permanent movements, positive outwards")
    draft.long_table(caption, *dynamic.movements_table(result))
    draft.long_table(dynamic.FORCES_CAPTION, *dynamic.forces_table(result))
    figure = pictures.page(3.8)
    draw_deformed_mesh(figure, result)
    draft.picture(figure, phrase("The deformed mesh after the run with the largest displacement"))
    figure = pictures.page(6.0)
    draw_histories(figure, result)
    draft.picture(figure, phrase("The time histories of that run"))


DYNAMIC = Contents(subject=TITLE, chapters=dynamic_chapter, headline=dynamic.headline)
