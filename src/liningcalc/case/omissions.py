"""Bounds that the designer's standard does not ask for, each switched off by name and with a reason."""

from liningcalc.case.fields import Name
from liningcalc.case.model import Model


class Omissions(Model):
    low_load_factors: Name | None = None
    absent_surcharge: Name | None = None
    below_minimum_height: Name | None = None
    between_water_tables: Name | None = None
    full_without_pressure: Name | None = None
    unaided_tension: Name | None = None
    continuum_gradient: Name | None = None
    second_order: Name | None = None
    closed_joints: Name | None = None
    open_joints: Name | None = None
    stiffer_key: Name | None = None
    first_mode: Name | None = None
    seismic_elements: Name | None = None
    digging_stages: Name | None = None
    shell: Name | None = None
