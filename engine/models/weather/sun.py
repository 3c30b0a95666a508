"""Where the sun is in each hour of the model year."""

from dataclasses import dataclass
from functools import lru_cache

import pvlib

from ..arrays import Floats
from .year import hour_times


@dataclass(frozen=True, eq=False)
class Sun:
    zenith_deg: Floats
    """Apparent, so with refraction."""
    azimuth_deg: Floats
    dni_extra_w_m2: Floats


@lru_cache(maxsize=64)
def sun_path(lat: float, lon: float, utc_offset_h: float, sample_offset_h: float = 0.5) -> Sun:
    times = hour_times(utc_offset_h, sample_offset_h)
    # Within 0.01° of the full SPA in daylight, and several times faster.
    position = pvlib.solarposition.ephemeris(times, lat, lon)
    return Sun(
        zenith_deg=position["apparent_zenith"].to_numpy(),
        azimuth_deg=position["azimuth"].to_numpy(),
        dni_extra_w_m2=pvlib.irradiance.get_extra_radiation(times.day_of_year.to_numpy()),
    )
