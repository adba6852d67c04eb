"""A table under other letters, as points or as a function; and one with no order given."""

from fractions import Fraction
from math import degrees, isnan

from question_bank.authoring.values import entries
from question_bank.maths import numbers
from question_bank.maths.arithmetic import as_fraction, places_in, to_places
from question_bank.maths.function import Function
from question_bank.maths.typed import read_matrix
from question_bank.records.errors import MethodError, Unreadable
from question_bank.solving.locating import value
from question_bank.solving.notation import spaced
from question_bank.solving.request import Request, counted, shown
from question_bank.solving.stopping import stop_when_right

FULL_PLACES = 13


def read(request: Request) -> None:
    read_columns(request)
    if request.spare("f") and request.takes("y") and not request.has("y"):
        if not request.has("x"):
            _find_points(request)
        if request.has("x"):
            request.tabulated = request.read("f", Function)
            request.given["y"] = _tabulated(request, request.tabulated, FULL_PLACES)
            del request.given["f"]


def read_columns(request: Request) -> None:
    if request.spare("points"):
        try:
            rows = read_matrix(str(request.given.pop("points")), False)
        except Unreadable as cause:
            raise request.method.cannot_use("points", cause) from None
        if any(len(row) != 2 for row in rows):
            raise request.fault('points must be pairs, as in points="(1,2),(3,10)"')
        for name, column in zip("xy", zip(*rows, strict=True), strict=True):
            request.put(name, [as_fraction(number.value) for number in column], "points")
    columns = [name for name, raw in request.given.items() if len(name) == 1 and _is_list(raw)]
    if len(columns) == 2 and set(columns) != {"x", "y"} and request.takes("x", "y"):
        columns.sort(key=lambda name: name == "y" or (name == "x" and "t" in columns))
        lists = [request.given.pop(name) for name in columns]
        for ours, theirs, column in zip("xy", columns, lists, strict=True):
            request.put(ours, column, theirs)
            if ours != theirs and theirs.isalpha():
                request.letters[ours] = theirs


def _is_list(raw: object) -> bool:
    return isinstance(raw, list | tuple | range) or (isinstance(raw, str) and "," in raw)


def _find_points(request: Request) -> None:
    if all(map(request.spare, "abh")):
        request.given["x"] = spaced(request, *map(request.number, "abh"))
        for name in "abh":
            del request.given[name]
    elif request.has("at", "h") and request.takes("h"):
        f, at, h = request.read("f", Function), request.number("at"), request.number("h")
        near = sorted({at + n * h for n in range(-2, 3)})
        request.given["x"] = [x for x in near if not isnan(value(f, float(x)))]
    else:
        raise request.fault("give x, the points at which to tabulate f")


def _tabulated(request: Request, f: Function, places: int) -> list[Fraction]:
    return [to_places(as_fraction(f(float(x))), places) for x in request.numbers("x")]


def choose(request: Request) -> None:
    if request.takes("origin") and not request.has("origin") and request.has("x", "at"):
        _choose_origin(request)
    if request.lacks("order"):
        _choose_order(request)
    if request.lacks("steps"):
        stop_when_right(request)
    if request.tabulated is not None:
        _shorten_table(request, request.tabulated)
    if request.in_degrees and (slope := request.values().get("first")) is not None:
        request.closing.append(
            "These derivatives are per degree. Multiply by $180/\\pi$ for each order to have them "
            f"per radian: the first is then ${numbers.fixed(degrees(slope), request.decimals)}$."
        )


def _orders(request: Request) -> range:
    """From the highest down."""
    limits = request.method.givens["order"].limits
    return range(min(limits.most, len(request.numbers("x")) - 1), limits.least - 1, -1)


def _choose_origin(request: Request) -> None:
    """Only where the method's own choice fails, as for a derivative between the x's."""
    if not request.takes("order") or not request.has("y"):
        return
    orders = [request.given["order"]] if request.has("order") else _orders(request)
    at, x = request.number("at"), request.numbers("x")
    if at in x or not min(x) < at < max(x) or any(request.works(order=order) for order in orders):
        return
    for order in orders:
        for origin in sorted(x, key=lambda node: abs(node - at)):
            if request.works(order=order, origin=origin):
                request.choose(
                    {"origin": origin},
                    f"${shown(at)}$ is not in the table, so the origin is ${shown(origin)}$: the "
                    "nearest $x$ from which the table has all the differences needed.",
                    f"Take the origin at ${shown(origin)}$.",
                )
                return


def _choose_order(request: Request) -> None:
    if not request.has("x"):
        return
    order = next((order for order in _orders(request) if request.works(order=order)), 1)
    capped = order == request.method.givens["order"].limits.most
    request.choose(
        {"order": order},
        f"No order is given, so use the differences up to order ${order}$, which is "
        + ("the most that is ever used." if capped else "all that the table allows."),
        f"Use the differences up to order ${order}$.",
    )


def _shorten_table(request: Request, f: Function) -> None:
    """To the fewest places that leave the result as it is."""

    def result(places: int) -> list[str]:
        found = request.method.result(request.values(y=_tabulated(request, f, places)))
        return [numbers.fixed(entry, request.decimals) for entry in entries(found)]

    right = result(FULL_PLACES)
    for places in range(request.decimals, FULL_PLACES + 1):
        try:
            if result(places) == right:
                break
        except MethodError:  # two y's may round to the same
            continue
    y = request.given["y"] = _tabulated(request, f, places)
    if all(places_in(each, places) is not None for each in _tabulated(request, f, FULL_PLACES)):
        request.opening.insert(0, f"First tabulate $y = {f.math}$.")
    else:
        to = counted(places, "decimal place")
        more = ", which the result needs" if places > request.decimals else ""
        request.opening.insert(0, f"First tabulate $y = {f.math}$ to {to}{more}.")
        request.instructions.append(f"Tabulate the ${len(y)}$ values to {to}.")
