"""Planning a district's budget from its own survey."""

from .plan import Plan, plan_district
from .response import Responses
from .settings import FORM, MEASURES

__all__ = ["FORM", "MEASURES", "Plan", "Responses", "plan_district"]
