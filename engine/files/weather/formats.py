"""One parser for each weather format."""

import io
import re
import warnings
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import pandas as pd
import pvlib

from ...errors import InputError
from ...uploads import check_bytes
from .. import limits
from ..encoding import decode, encoding_of
from . import fixed
from .record import VALID_RANGE, WeatherRecord
from .resaved import as_comma_separated

_SAM_COLUMNS = {
    "ghi": ("ghi", "gh", "global", "global horizontal", "global horizontal irradiance"),
    "dni": ("dni", "dn", "beam", "direct normal", "direct normal irradiance"),
    "dhi": ("dhi", "df", "diffuse", "diffuse horizontal", "diffuse horizontal irradiance"),
    "temp_air": ("tdry", "temperature", "temp", "dry bulb", "dry bulb temp", "ambient"),
    "temp_dew": ("tdew", "dew point", "dew point temperature"),
    "relative_humidity": ("rh", "rhum", "relative humidity", "humidity"),
    "wind_speed": ("wspd", "wind speed", "windspeed", "ws"),
    # Not "precipitable water", which is vapour in the air.
    "rain": ("rain", "rainfall", "precipitation", "precip"),
}
_SAM_COLUMNS |= {"month": ("mo",), "hour": ("hr",), "minute": ("min",), "year": ("yr",)}
_SAM_PLACE = {
    "latitude": ("latitude", "lat"),
    "longitude": ("longitude", "lon", "long", "lng"),
    "time zone": ("time zone", "timezone", "tz", "local time zone"),
    "elevation": ("elevation", "elev", "el", "site elevation", "altitude"),
}
_EPW_COMMAS = 34  # older files end before the albedo and the rain
_HEAD_BYTES, _HEAD_ROWS = 24_000, 100
_NAME_AND_UNIT = re.compile(r"(.*?)\s*(?:[(\[](.*)[)\]])?")


def parse_weather(data: bytes) -> WeatherRecord | None:
    """Recognise the format by its first lines, and parse it. None if it is of no known format."""
    check_bytes(len(data))
    head = data[:_HEAD_BYTES].decode(encoding_of(data[:_HEAD_BYTES]), errors="replace")
    head = head.replace("\r\n", "\n").replace("\r", "\n")
    heads = {False: _tidy(head), True: head}
    for source, signature, parser in _FORMATS:
        pattern = re.compile(signature, re.IGNORECASE | re.MULTILINE)
        is_fixed = parser in (fixed.tmy2, fixed.meteonorm)  # where each space counts
        if not pattern.search(heads[is_fixed][:8000]):
            continue
        text = decode(data)
        limits.check_shape(text.count("\n") - _HEAD_ROWS)
        text = text if is_fixed else _tidy(text)
        found = pattern.search(text[:8000])
        try:
            with warnings.catch_warnings(action="ignore", category=pd.errors.DtypeWarning):
                return parser(source, text[found.start() if found else 0 :])  # past any title
        except InputError:
            raise
        except (ValueError, LookupError, TypeError, AttributeError, OverflowError) as error:
            lines = text.count("\n") + 1
            raise InputError(
                f"This {source} file is cut off or damaged: its {lines:,} line(s) do not make "
                "a readable year. Download it again."
            ) from error
    return None


def _tidy(text: str) -> str:
    return text.strip() if text.lstrip().startswith("{") else as_comma_separated(text)


def _record(
    source: str, data: pd.DataFrame, meta: dict[str, Any], stamp_to_sample_h: float
) -> WeatherRecord:
    rows = data[[name for name in VALID_RANGE if name in data]].tz_localize(None)
    return WeatherRecord(
        source=source,
        lat=float(meta["latitude"]),
        lon=float(meta["longitude"]),
        altitude_m=float(meta.get("altitude", meta.get("elevation", 0.0))),
        utc_offset_h=float(meta.get("TZ", 0.0)),
        rows=rows.apply(pd.to_numeric, errors="coerce").astype(float),
        stamp_to_sample_h=stamp_to_sample_h,
    )


def _epw(source: str, text: str) -> WeatherRecord:
    # The aerosol column is left unread: TMYx files carry one placeholder curve everywhere.
    lines = text.split("\n")
    if len(lines) > 9:  # or it is cut off in its first row
        lines[8:] = [line + "," * (_EPW_COMMAS - line.count(",")) for line in lines[8:]]
    data, meta = pvlib.iotools.read_epw(io.StringIO("\n".join(lines)))
    data = data.rename(columns={"liquid_precipitation_depth": "rain"})
    return _record(source, data, meta, 0.5)


def _tmy3(source: str, text: str) -> WeatherRecord:
    data, meta = pvlib.iotools.read_tmy3(io.StringIO(text))
    return _record(source, data.rename(columns={"Lprecip depth (mm)": "rain"}), meta, -0.5)


def _pvgis_csv(source: str, text: str) -> WeatherRecord:
    data, meta = pvlib.iotools.read_pvgis_tmy(io.BytesIO(text.encode()), pvgis_format="csv")
    return _record(source, data, meta["inputs"], meta["inputs"].get("irradiance time offset", 0.0))


def _pvgis_json(source: str, text: str) -> WeatherRecord:
    data, meta = pvlib.iotools.read_pvgis_tmy(io.StringIO(text), pvgis_format="json")
    place = meta["inputs"]["location"]
    return _record(source, data, place, place.get("irradiance_time_offset", 0.0))


def _pvgis_series_csv(source: str, text: str) -> WeatherRecord:
    # pvlib finds the end of the rows by an empty line, and a spreadsheet may leave none.
    text = re.sub(r"(?m)^(\d{8}:.*\n)(?=\D)", r"\1\n", text, count=1)
    text = re.sub(r"(?m)^(?!time,|\d{8}:)(.*:),", r"\1", text)
    data, meta = pvlib.iotools.read_pvgis_hourly(io.StringIO(text), pvgis_format="csv")
    plane = [meta["inputs"].get(angle, "-").split()[0] for angle in ("Slope", "Azimuth")]
    return _pvgis_series(source, data, meta["inputs"], "-" if "-" in plane else plane[0])


def _pvgis_series_json(source: str, text: str) -> WeatherRecord:
    data, meta = pvlib.iotools.read_pvgis_hourly(io.StringIO(text), pvgis_format="json")
    fixed_plane = meta["inputs"]["mounting_system"].get("fixed")
    slope = str(fixed_plane["slope"]["value"]) if fixed_plane else "-"
    return _pvgis_series(source, data, meta["inputs"]["location"], slope)


def _pvgis_series(
    source: str, data: pd.DataFrame, place: dict[str, Any], slope: str
) -> WeatherRecord:
    if slope == "-" or float(slope):
        plane = "a tracker" if slope == "-" else f"a plane tilted by {float(slope):g}°"
        raise InputError(
            f"This {source} file gives light on {plane}, not on the ground. Download it with a "
            "fixed slope of 0, or take PVGIS's typical meteorological year (TMY)."
        )
    if "poa_global" in data:
        data = data.assign(ghi=data["poa_global"])
    else:
        data = data.assign(dhi=data["poa_sky_diffuse"] + data["poa_ground_diffuse"])
        data = data.assign(ghi=data["poa_direct"] + data["dhi"])
    return replace(_record(source, data, place, 0.0), may_be_actual=True)


def _sam(source: str, text: str) -> WeatherRecord:
    # pvlib's NSRDB reader takes neither SAM's other column names nor a half-hour time zone.
    keys, values, table = text.split("\n", 2)
    header = dict(zip(keys.lower().split(","), values.split(","), strict=False))
    meta = {}
    for name, spellings in _SAM_PLACE.items():
        given = [header[key] for key in spellings if header.get(key)]
        if not given and name != "elevation":
            raise InputError(f"This {source} file's first two lines do not give its {name}.")
        meta["TZ" if name == "time zone" else name] = float(given[0]) if given else 0.0

    data = pd.read_csv(io.StringIO(table), index_col=False, low_memory=False)
    data, units = _with_sam_names(data, header)
    parts = [part for part in ("year", "month", "day", "hour", "minute") if part in data]
    stamps = data[parts].apply(pd.to_numeric, errors="coerce").dropna()
    data = data.loc[stamps.index]
    data.index = pd.DatetimeIndex(pd.to_datetime(stamps))
    # SAM takes a stamp with minutes as the instant itself, and one without as the hour's start.
    record = _record(source, data, meta, 0.0 if "minute" in parts else 0.5)
    return replace(record, loose_units=units, may_be_actual=True)


def _with_sam_names(
    data: pd.DataFrame, header: dict[str, str]
) -> tuple[pd.DataFrame, dict[str, tuple[str, str]]]:
    """Columns under our names. With them the titles and units of rain, which is no part of the
    format, and of any variable for which the file states a unit."""
    ours = {spelling: name for name, spellings in _SAM_COLUMNS.items() for spelling in spellings}
    columns: dict[str, pd.Series] = {}
    units = {}
    for title, values in data.items():
        parts = _NAME_AND_UNIT.fullmatch(str(title).lower().replace("_", " "))
        assert parts is not None  # the pattern matches any line
        name = ours.get(parts[1], parts[1])
        unit = parts[2] or header.get(f"{parts[1]} units", "")
        if name not in columns and name in VALID_RANGE and (unit or name == "rain"):
            units[name] = str(title), unit
        columns.setdefault(name, values)
    return pd.DataFrame(columns), units


_FORMATS: tuple[tuple[str, str, Callable[[str, str], WeatherRecord]], ...] = (
    ("EPW", r"^LOCATION,.*\nDESIGN CONDITIONS|\ALOCATION,([^,\n]*,){5}-?\d+(\.\d+)?,-?\d", _epw),
    ("TMY3", r"^.*\nDate \(MM/DD/YYYY\),", _tmy3),
    ("TMY2", fixed.TMY2_PLACE, fixed.tmy2),
    ("Meteonorm", fixed.METEONORM_PLACE, fixed.meteonorm),
    ("PVGIS hourly", r"^Latitude \(decimal degrees\)(.*\n){1,9}Slope", _pvgis_series_csv),
    ("PVGIS hourly", r'\A\{(?=(?s:.*)"mounting_system")', _pvgis_series_json),
    ("PVGIS", r"^Latitude \(decimal degrees\)(?!(?s:.*)\nyear,month)", _pvgis_csv),
    ("PVGIS", r'\A\{\s*"(inputs|outputs|meta)"', _pvgis_json),
    (
        "SAM or NSRDB",
        r"^(.*,)?lat(itude)?,(.*,)?(lon|long|lng|longitude)(,.*)?\n.*\n(.*,)?(year|yr),",
        _sam,
    ),
)
