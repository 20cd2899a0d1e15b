"""The record that attached files give, whether they are a plain case or a study of one."""

from dataclasses import replace

from liningcalc.case.load import load_origin
from liningcalc.case.volume.members import require_single
from liningcalc.design.calculate import calculate
from liningcalc.study.pool import Pool
from liningcalc.study.request import request_in
from liningcalc.study.route import run_route
from liningcalc.study.route_report import route_record
from liningcalc.study.route_table import RouteTable
from liningcalc.study.size import run_size
from liningcalc.study.sweep import run_sweep
from liningcalc.study.sweep_report import size_record, sweep_record
from liningcalc.trace.origin import Origin
from liningcalc.trace.record import Record


def record_of(origin: Origin) -> Record:
    request = request_in(origin)
    loaded, pool = load_origin(origin if request is None else replace(origin, overrides=())), Pool()
    require_single(loaded)
    if request is None:
        return calculate(loaded)
    if request.study == "route":
        return route_record(run_route(RouteTable(loaded, origin.files[-2], request.sheet), pool))
    if request.study == "size":
        return size_record(run_size(loaded, request.vary, pool))
    return sweep_record(run_sweep(loaded, request.vary, request.results, pool))
