"""The thesis that the community, non-endemic and textbook models come from."""

from ..model import Source

THESIS = Source(
    "Ramalho EFR (2019). Mathematical Models in Epidemiology: Simulating Chagas Disease Transmission "
    "and Evaluating the Control Measures. Doctoral thesis, Universidade Federal Rural de Pernambuco."
)
