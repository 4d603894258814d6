"""What the codes that cover a wall with stages ask of its anchors and its steel."""

from typing import NamedTuple


class StagedRules(NamedTuple):
    """The factors that a wall with stages needs beside those of its combinations."""

    correlation: tuple[tuple[float, float], ...]
    """xi on the mean and on the least bond, for 1, 2... soil profiles. The last is for any more."""
    permanent_bond: float
    temporary_bond: float
    steel: float
    """gamma_M0."""
    structural_combination: str | None = None
    """The combination that gives forces alone, and no F."""
    geotechnical_combination: str | None = None
    """The combination in which the bond is not checked."""
    bond_clause: str = ""
    steel_clause: str = ""
    service_clause: str = ""

    def correlation_factors(self, profile_count: int) -> tuple[float, float]:
        """Return xi on the mean and on the least bond."""
        return self.correlation[min(profile_count, len(self.correlation)) - 1]


STAGED_RULES = {
    "ntc2018": StagedRules(
        correlation=((1.80, 1.80), (1.75, 1.70), (1.70, 1.65), (1.65, 1.60), (1.60, 1.55)),
        permanent_bond=1.2,
        temporary_bond=1.1,
        steel=1.05,
        structural_combination="A1+M1+R1",
        geotechnical_combination="A2+M2+R1",
        bond_clause="6.6.2, Tab. 6.6.I, Tab. 6.6.III",
        steel_clause="4.2.4.1.2",
        service_clause="6.5.3.2",
    ),
    "none": StagedRules(((1.0, 1.0),), 1.0, 1.0, 1.0),
}
"""By the code's name. Any other code is refused."""
