"""Every calm-water method, in the order in which a comparison lists them."""

from shared.resistance._blend import Blend
from shared.resistance._blount_fox import BlountFox
from shared.resistance._ntua import Ntua
from shared.resistance._series_62 import Series62
from shared.resistance._southampton import SouthamptonCatamaran
from shared.resistance._wolfson import Wolfson
from shared.resistance.guldhammer_harvald import GuldhammerHarvald
from shared.resistance.hollenbach import Hollenbach
from shared.resistance.holtrop import Holtrop1982, Holtrop1984
from shared.resistance.mercier_savitsky import MercierSavitsky
from shared.resistance.predictor import Predictor
from shared.resistance.round_bilge import Npl, Series64
from shared.resistance.savitsky import Savitsky
from shared.resistance.series_60 import Series60
from shared.resistance.table import Table
from shared.resistance.van_oortmerssen import VanOortmerssen

_IN_ORDER: tuple[type[Predictor], ...] = (
    Table,
    Blend,
    SouthamptonCatamaran,
    Savitsky,
    BlountFox,
    Series62,
    Wolfson,
    Ntua,
    VanOortmerssen,
    Holtrop1984,
    Hollenbach,
    GuldhammerHarvald,
    Series60,
    Series64,
    Npl,
    MercierSavitsky,
    Holtrop1982,
)

PREDICTORS = {predictor.method.name: predictor for predictor in _IN_ORDER}
