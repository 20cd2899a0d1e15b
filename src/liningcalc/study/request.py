"""What a study was asked to do. It is attached to the study's report, so that `verify` can do it again."""

import json
from dataclasses import asdict, dataclass, replace
from typing import Literal

from pydantic import TypeAdapter, ValidationError

from liningcalc.case.mistakes import Mistake
from liningcalc.trace.origin import Attachment, Origin
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

FILE_NAME = "liningcalc-study.json"


@dataclass(frozen=True)
class Request:
    study: Literal["sweep", "size", "route"]
    vary: tuple[str, ...] = ()
    results: tuple[str, ...] = ()
    sheet: str | None = None

    def attached_to(self, origin: Origin, *tables: Attachment) -> Origin:
        request = Attachment(FILE_NAME, json.dumps(asdict(self), ensure_ascii=False).encode())
        return replace(origin, files=(*origin.files, *tables, request))


def request_in(origin: Origin) -> Request | None:
    if len(origin.files) < 2 or origin.files[-1].name != FILE_NAME:
        return None
    try:
        return TypeAdapter(Request).validate_json(origin.files[-1].content)
    except ValidationError:
        raise Mistake(TEXT, "damaged").refusal(file=FILE_NAME) from None
