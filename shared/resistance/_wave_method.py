"""The methods that give one residuary resistance, to be added to flat-plate friction."""

from abc import abstractmethod

from shared.arrays import Floats
from shared.resistance._flow import Flow, Residuary
from shared.resistance.predictor import Components, Predictor


class WaveMethod(Predictor):
    @abstractmethod
    def wave_resistance(self, flow: Flow) -> Floats: ...

    def components(self, speed: Floats) -> Components:
        return self.with_friction(self.wave_resistance(Flow(self, speed)), speed)

    def residuary(self, flow: Flow) -> Residuary:
        return Residuary(self.wave_resistance(flow))
