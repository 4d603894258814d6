"""The public names. `__init__.py` reads this list, and so do type checkers."""

from .case.keys import changed as changed
from .case.loading import load as load
from .case.model import Case as Case
from .errors import InputError as InputError
from .report.data import to_json as to_json
from .report.document import write_report as write_report
from .report.figures import plot as plot
from .report.site_drawing import write_drawing as write_drawing
from .sliding.flexible import Coupled as Coupled
from .sliding.flexible import Decoupled as Decoupled
from .sliding.plane import Rigid as Rigid
from .sliding.rigid import newmark as newmark
from .sliding.rigid import newmark_history as newmark_history
from .sliding.tilting import Tilting as Tilting
from .studies.batch import BatchResult as BatchResult
from .studies.batch import batch as batch
from .studies.calibrate import CalibrateResult as CalibrateResult
from .studies.calibrate import calibrate as calibrate
from .studies.check import CheckResult as CheckResult
from .studies.check import check as check
from .studies.compare import CompareResult as CompareResult
from .studies.compare import compare as compare
from .studies.draw import DrawResult as DrawResult
from .studies.draw import draw as draw
from .studies.dynamic import DynamicResult as DynamicResult
from .studies.dynamic import dynamic as dynamic
from .studies.risk import RiskResult as RiskResult
from .studies.risk import risk as risk
from .studies.select import SelectResult as SelectResult
from .studies.select import select as select
from .studies.site import SiteResult as SiteResult
from .studies.site import site as site
from .studies.size import PisanuResult as PisanuResult
from .studies.size import SizeResult as SizeResult
from .studies.size import size as size
from .studies.slope import SlopeResult as SlopeResult
from .studies.slope import slope as slope

__version__: str
