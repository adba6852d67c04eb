"""When a form was sent. `01/02/2026` is given both of its readings, never one by a guess."""

import re
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)  # a time that lost its format is days since then
_CLOCK = re.compile(
    r"(?P<date>.+?)[\st,]+(?P<hour>\d\d?)[:.](?P<minute>\d\d)(?:[:.](?P<second>\d\d)(?:\.\d+)?)?"
    r"\s*(?:(?P<half>[ap])\.?m\.?)?\s*"
    r"(?P<zone>(?:gmt|utc|z)?(?:(?P<sign>[+-])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?)[a-z ]*"
)
_NUMERIC_DATE = re.compile(r"(\d\d?)[/.-](\d\d?)[/.-](\d{4}|\d\d)\b")


def day_comes_first(times: Iterable[str]) -> bool | None:
    """What a sheet's dates show of their order, if anything."""
    dates = [found for time in times if (found := _NUMERIC_DATE.match(time))]
    day_first = any(int(date[1]) > 12 for date in dates)
    return None if day_first == any(int(date[2]) > 12 for date in dates) else day_first


def order_in_time(times: Sequence[tuple[str, bool | None]]) -> list[int] | None:
    """Positions from earliest to latest, given each time and whether its day comes first.

    None if a time cannot be read, or if the order hangs on which number is the day.
    """
    orders = []
    for assumed in (False, True):
        read = [_read(text, assumed if known is None else known) for text, known in times]
        moments = [moment for moment in read if moment]
        if len(moments) < len(times):
            return None
        # Without a zone for every time, they are taken to be on the same clock.
        zoned = all(offset is not None for _, offset in moments)
        clock = [wall - offset if zoned and offset else wall for wall, offset in moments]
        orders.append(sorted(range(len(clock)), key=clock.__getitem__))
    return orders[0] if orders[0] == orders[1] else None


def _read(text: str, day_first: bool) -> tuple[datetime, timedelta | None] | None:
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):
        return _SPREADSHEET_EPOCH + timedelta(days=float(text.replace(",", "."))), None
    text = text.lower().replace("−", "-")
    found = _CLOCK.fullmatch(text) or _CLOCK.fullmatch(f"{text} 0:00")
    if not found:
        return None
    hour = int(found["hour"])
    if found["half"]:
        hour = hour % 12 + 12 * (found["half"] == "p")
    offset = timedelta(hours=int(found["hours"] or 0), minutes=int(found["minutes"] or 0))
    try:
        year, month, day = _date(found["date"], day_first)
        wall = datetime(year, month, day, hour, int(found["minute"]), int(found["second"] or 0))
    except (ValueError, OverflowError):
        return None
    return wall, (-offset if found["sign"] == "-" else offset) if found["zone"] else None


def _date(text: str, day_first: bool) -> tuple[int, int, int]:
    numbers = [int(number) for number in re.findall(r"\d+", text)]
    named = [month for month, name in enumerate(_MONTHS, 1) if name in text]
    if named:
        (day, year), month = numbers, named[0]
    elif re.match(r"\d{4}", text):
        year, month, day = numbers
    elif day_first:
        day, month, year = numbers
    else:
        month, day, year = numbers
    return year + 2000 * (year < 100), month, day
