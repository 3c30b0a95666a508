import csv
import io
import json

import numpy as np
import openpyxl
import pandas as pd
import pvlib
import pytest

from benchmarks.peers import TMY3_FILE
from engine.errors import InputError
from engine.exports import templates
from engine.files.tables import Question
from engine.files.weather import read_weather
from engine.scenario import Scenario
from engine.stages.plant import energy_of
from engine.stages.site import place_of
from engine.studies import run_study
from engine.uploads import NO_UPLOADS, Upload, Uploads

TMY3, META = pvlib.iotools.read_tmy3(TMY3_FILE)
HOURS = pd.DataFrame(
    {"GHI (W/m²)": TMY3["ghi"].to_numpy(), "Temperature (°C)": TMY3["temp_air"].to_numpy()},
    index=pd.date_range("2023-01-01", periods=8760, freq="h", name="time"),
)
GHI_KWH_M2 = TMY3["ghi"].sum() / 1000
GREENSBORO = Scenario(lat=META["latitude"], lon=META["longitude"])


def upload(table, **answers):
    data = table if isinstance(table, bytes) else table.to_csv().encode()
    return Uploads(weather=Upload("mine.csv", data, answers))


def weather(table, scenario=GREENSBORO, **answers):
    return run_study("weather", scenario, upload(table, **answers))


def said(result):
    return " ".join(result.notes)


def epw(rain_mm=0, aerosol=0.1):
    head = ["LOCATION,Greensboro,NC,USA,TMY3,723170,36.1,-79.95,-5,273", "DESIGN CONDITIONS,0"]
    cells = np.zeros((8760, 35))
    cells[:, :4] = np.c_[
        np.full(8760, 2023), HOURS.index.month, HOURS.index.day, HOURS.index.hour + 1
    ]
    cells[:, [6, 8, 13, 14, 15, 21]] = TMY3[
        ["temp_air", "relative_humidity", "ghi", "dni", "dhi", "wind_speed"]
    ]
    cells[:, 29], cells[:, 33] = aerosol, rain_mm
    np.savetxt(body := io.StringIO(), cells, "%g", ",")
    return "\n".join([*head, *["COMMENTS,"] * 6, body.getvalue()]).encode()


@pytest.mark.parametrize(
    ("name", "skipped", "separator", "column"),
    [
        ("weather/ARE_DU_Dubai.Intl.AP.411940_TMYx.2007-2021.epw", 8, ",", 13),
        ("weather/AUS_NT.Alice.Springs.Airport.943260_RMY.epw", 8, ",", 13),
        ("weather/SAU_MK_Jeddah-Abdulaziz.Intl.AP.410240_TMYx.2009-2023.epw", 8, ",", 13),
        ("weather/SAU_RI_Riyadh-Khalid.Intl.AP.404370_TMYx.2009-2023.epw", 8, ",", 13),
        ("weather/phoenix_az_33.450495_-111.983688_psmv3_60_tmy.csv", 3, ",", 7),
        ("weather/tmy_45.000_8.000_2005_2023.csv", 18, ",", 3),
        ("pvsyst/Test_Bifi_Sheds_Project_VC0_HourlyRes_0.CSV", 13, ",", 1),
        ("pvsyst/pvsyst_example_HourlyRes_2_semicolon.csv", 13, ";", 2),
        ("pvsyst/pvsyst_example_day_month_year.csv", 13, ",", 2),
    ],
)
def test_real_files_keep_their_totals(samples, name, skipped, separator, column):
    data = (samples / name).read_bytes()
    rows = [line.split(separator) for line in data.decode("latin-1").splitlines()[skipped:][:8760]]
    summary = weather(data, Scenario()).summary
    assert summary["ghi_kwh_m2"] == pytest.approx(sum(float(r[column]) for r in rows) / 1000, 1e-4)
    if "TMYx" in name:
        assert summary["rain_mm"] == pytest.approx(sum(float(row[33]) for row in rows))


@pytest.mark.parametrize(
    ("separator", "marks"), [(";", ".,"), (";", "\u202f,"), (";", "'."), (",", ",."), (",", ".,")]
)
def test_thousands_marks_in_a_saved_weather_year_keep_its_brightest_hours(separator, marks):
    rows, local = list(csv.reader(epw().decode().splitlines())), str.maketrans(",.", marks)
    for row in rows[8:]:
        row[6:] = [f"{float(cell):,g}".translate(local) for cell in row[6:]]
    csv.writer(saved := io.StringIO(), delimiter=separator).writerows(rows)
    year = read_weather(saved.getvalue().encode())
    assert year.ghi_w_m2.max() == TMY3["ghi"].max() > 1000
    assert (year.lat, year.temp_air_c.max()) == (36.1, TMY3["temp_air"].max())


def test_real_files_in_json_or_without_global_light_keep_their_totals(samples):
    data = (samples / "weather/tmy_45.000_8.000_2005_2023.json").read_bytes()
    total = sum(hour["G(h)"] for hour in json.loads(data)["outputs"]["tmy_hourly"])
    assert read_weather(data).ghi_w_m2.sum() == pytest.approx(total)
    path = samples / "weather/United_Arab_Emirates_ARE_Abu_Dhabi_(INTL).csv"
    year, columns = read_weather(path.read_bytes()), pd.read_csv(path, skiprows=2).sum()
    assert [year.dni_w_m2.sum(), year.dhi_w_m2.sum()] == columns[["Beam", "Diffuse"]].tolist()


@pytest.mark.parametrize(
    ("name", "lack"),
    [
        ("weather/CR1000n_MinAvg-16.dat", "lacks a month of weather: it holds 7 days"),
        ("pvsyst/Shopping_Rio_Poty_Project_VCA_HourlyRes_0.CSV", "lacks sunlight.*GlobHor"),
    ],
)
def test_real_files_that_lack_something_are_refused_by_naming_it(samples, name, lack):
    with pytest.raises(InputError, match=lack):
        weather((samples / name).read_bytes())


def test_hours_labelled_by_start_middle_or_end_or_in_utc_give_the_same_yield():
    def yield_mwh(minutes, label="time"):
        moved = HOURS.set_axis((HOURS.index + pd.Timedelta(minutes=minutes)).rename(label))
        east = GREENSBORO.changed(azimuth=90)  # where a shift in time shows most
        return energy_of(east, upload(moved)).clean_mwh_per_mw.sum()

    others = [yield_mwh(30), yield_mwh(60), yield_mwh(300, "time (UTC)")]
    assert others == pytest.approx([yield_mwh(0)] * 3, rel=1e-4)


def test_a_clock_far_from_the_sun_gets_a_question():
    utc = HOURS.set_axis(HOURS.index + pd.Timedelta(hours=5))
    with pytest.raises(Question, match="5 hours from noon") as asked:
        weather(utc)
    assert asked.value.key == "time_zone"
    assert weather(utc, time_zone="UTC").summary["ghi_kwh_m2"] == pytest.approx(GHI_KWH_M2)


def test_a_table_from_the_other_hemisphere_gets_a_question():
    with pytest.raises(Question, match="more than the sun can give"):
        weather(HOURS, Scenario(lat=-40, lon=-70))


def test_leap_days_several_years_and_mixed_years():
    times = pd.date_range("2023-01-01", "2024-12-31 23:00", freq="h", name="time")
    leap_year = np.insert(HOURS.to_numpy(), 59 * 24, HOURS.to_numpy()[:24], axis=0)
    two = pd.DataFrame(np.r_[HOURS.to_numpy(), 0.9 * leap_year], times, HOURS.columns)
    two["Rain (mm)"] = 100.0 * (times == "2024-02-29 05:00") + 1.0 * (times.hour == 3)
    summary = weather(two).summary
    assert summary["ghi_kwh_m2"] == pytest.approx(0.95 * GHI_KWH_M2)
    assert summary["rain_mm"] == pytest.approx(two["Rain (mm)"].sum() / 2)
    mixed = HOURS.set_axis([time.replace(year=1990 + 2 * time.month) for time in HOURS.index])
    assert weather(mixed).summary["ghi_kwh_m2"] == pytest.approx(GHI_KWH_M2)


@pytest.mark.parametrize("step", ["15min", "3h", "D", "MS"])
def test_any_time_step_keeps_the_totals(step):
    rows = HOURS.resample(step).mean().ffill()
    rows["Rain (mm)"] = 900 / len(rows)
    summary = weather(rows).summary
    assert summary["ghi_kwh_m2"] == pytest.approx(GHI_KWH_M2, rel=1e-3)
    assert summary["temp_air_c"] == pytest.approx(TMY3["temp_air"].mean(), abs=0.02)
    assert summary["rain_mm"] == pytest.approx(900)


def test_part_of_a_year_is_completed_by_the_atlas_and_says_so():
    result = weather(HOURS.loc["2023-03":"2023-08"])
    own = HOURS["GHI (W/m²)"].resample("MS").sum().to_numpy() / 1000
    atlas = run_study("weather", GREENSBORO, NO_UPLOADS).tables["monthly"]["ghi_kwh_m2"]
    expected = np.r_[atlas[:2], own[2:8], atlas[8:]]
    np.testing.assert_allclose(result.tables["monthly"]["ghi_kwh_m2"], expected, rtol=1e-6)
    assert "covers 50 % of the year" in said(result)


def test_rain_spread_over_twelve_hours_cleans_as_it_does_in_a_day():
    wet = (HOURS.index.day_of_year % 20 == 0) & (HOURS.index.hour < 12)
    hourly = pd.DataFrame({"Rain (mm)": 0.5 * wet}, HOURS.index)
    daily = hourly.resample("D").sum()
    a, b = (place_of(Scenario(), upload(rows)).dated_rain_mm.values for rows in (hourly, daily))
    np.testing.assert_array_equal(a, b)
    assert a.max() == 6


def test_a_list_of_rainy_days_leaves_the_others_dry():
    days = pd.to_datetime(["2023-01-01", "2023-01-02", "2023-02-20", "2023-03-04", "2023-12-31"])
    result = weather(pd.DataFrame({"Rain (mm)": [3, 4, 5, 6, 7]}, days), Scenario())
    assert result.summary["rain_mm"] == pytest.approx(25)
    assert "taken as dry" in said(result)


@pytest.mark.parametrize("code", [-999, 999, 9999])
def test_missing_codes_are_counted_and_not_added(code):
    rows = HOURS.assign(**{"Rain (mm)": 0.1})
    rows.iloc[2:2400:24, [0, 2]] = code
    result = weather(rows)
    assert result.summary["ghi_kwh_m2"] == pytest.approx(GHI_KWH_M2)
    assert result.summary["rain_mm"] == pytest.approx(866)
    assert "100 values of rain" in said(result)
    assert "100 values of global irradiance" in said(result)
    rain_mm = np.where(np.arange(8760) % 100, 0.1, code)
    assert "88 of rain" in said(weather(epw(rain_mm)))


@pytest.mark.parametrize("rain", [0, -999, "", "null"])
def test_an_empty_rain_column_is_no_dry_climate(rain):
    atlas_mm = run_study("weather", GREENSBORO).summary["rain_mm"]
    result = weather(HOURS.assign(Rain=rain))
    assert result.summary["rain_mm"] == pytest.approx(atlas_mm)
    assert "The file has no rain, or only zeros" in said(result)


def test_the_aerosol_column_of_an_epw_is_not_used():
    clear, hazy = (run_study("data", Scenario(), upload(epw(aerosol=a))) for a in (0.01, 0.9))
    assert clear.summary == hazy.summary
    with pytest.raises(InputError, match="aerosol column is not used"):
        run_study("data", Scenario(), Uploads(dust=Upload("a.epw", epw())))


@pytest.mark.parametrize("whole", [epw(), TMY3_FILE.read_bytes()], ids=["EPW", "TMY3"])
def test_empty_and_cut_off_files_are_refused(whole):
    assert read_weather(whole).ghi_w_m2.sum() == TMY3["ghi"].sum()
    for size, cause in ((0, "empty"), (150, "cut off"), (len(whole) // 2, "cut off")):
        with pytest.raises(InputError, match=cause):
            read_weather(whole[:size])


def test_a_sam_file_saved_as_a_workbook():
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(["Latitude", "Longitude", "Time Zone"])
    sheet.append([36.1, -79.95, -5])
    sheet.append(["Year", "Month", "Day", "Hour", "GHI"])
    for time, ghi in HOURS.iloc[:, 0].items():
        sheet.append([time.year, time.month, time.day, time.hour, ghi])
    book.save(out := io.BytesIO())
    assert read_weather(out.getvalue()).ghi_w_m2.sum() == TMY3["ghi"].sum()


@pytest.mark.parametrize(
    "title",
    [
        "Location: latitude  36.1   longitude -79.95 \n",
        "Latitude: 36,1 N\nLongitude: 79,95 W\n",
        "latitude,longitude,elevation,utc_offset_seconds,timezone\n36.1,-79.95,270,-18000,EST\n\n",
    ],
)
def test_a_table_that_gives_its_position_sets_the_site(title):
    summary = weather((title + HOURS.to_csv()).encode(), Scenario(site="doha")).summary
    assert (summary["lat"], summary["lon"]) == (36.1, -79.95)


def test_the_templates_are_read_without_a_question():
    for template, rain_mm in ((templates.weather_template(), 4), (templates.rain_template(), 15.8)):
        monthly = weather(template, Scenario()).tables["monthly"]
        assert monthly["rain_mm"][2] == pytest.approx(rain_mm)


def lines(form, index=HOURS.index):
    rows = TMY3[["ghi", "dni", "dhi", "temp_air", "wind_speed"]].to_dict("records")
    return "".join(form(t, **row) + "\n" for t, row in zip(index, rows, strict=True))


def tmy2(t, ghi, dni, dhi, temp_air, wind_speed):
    light = "".join(f"{value:04.0f}?0" for value in (ghi, dni, dhi))
    air = f"{10 * temp_air:04.0f}A70000A7050A71000A7000A7{10 * wind_speed:03.0f}A7"
    return f" 62{t:%m%d}{t.hour + 1:02}{'0' * 8}{light}{'0' * 32}{air}"


PVGIS = (
    "Latitude (decimal degrees):\t36.100\nLongitude (decimal degrees):\t-79.950\n"
    "Elevation (m):\t273\nRadiation database:\tPVGIS-ERA5\n\n\nSlope: 0 deg.\nAzimuth: 0 deg.\n"
)
IN_UTC = HOURS.index + pd.Timedelta(hours=5.5)
FORMS = {
    "TMY2": lambda: " 13723 GREENSBORO             NC  -5 N 36  6 W  79 57   273\n" + lines(tmy2),
    "Meteonorm for PVsyst": lambda: (
        '"Greensboro"\n36.1,79.95,273,5,-30,1,1,"SYN"\n\n'
        + ("1," * 11 + "1\n") * 3
        + lines(lambda t, ghi, dhi, temp_air, **_: f"{ghi}\t{dhi}\t{temp_air}\t3")
    ),
    "Meteonorm for PV*SOL": lambda: (
        '"Greensboro"\n36.1,79.95,273,5,-30\n\nTa\tGh\tFF\tRH\n'
        + lines(lambda t, ghi, temp_air, **_: f"{temp_air}\t{ghi}\t3\t60".replace(".", ","))
    ),
    "PVGIS series": lambda: (
        f"{PVGIS}time,G(i),T2m,Int\n"
        + lines(lambda t, ghi, temp_air, **_: f"{t:%Y%m%d:%H%M},{ghi},{temp_air},0", IN_UTC)
        + "\nG(i): Global irradiance on the inclined plane (W/m2)\n"
    ),
    "SAM's short names, with only a local zone": lambda: (
        "Latitude,Longitude,Time Zone,Local Time Zone\n36.1,-79.95,,-5\nyear,mo,day,hr,gh,tdry\n"
        + lines(lambda t, ghi, temp_air, **_: f"{t:%Y,%m,%d,%H},{ghi},{temp_air}")
    ),
    "EPW without its last fields": lambda: "\n".join(
        ",".join(line.split(",")[:32]) for line in epw().decode().split("\n")
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_format_gives_the_same_place_and_hours(form):
    year = read_weather(FORMS[form]().encode())
    assert [year.lat, year.lon, year.utc_offset_h] == pytest.approx([36.1, -79.95, -5])
    np.testing.assert_allclose(year.ghi_w_m2, TMY3["ghi"], atol=1e-9)
    np.testing.assert_allclose(year.temp_air_c, TMY3["temp_air"], atol=1e-9)


def test_a_tilted_pvgis_series_is_refused_by_its_slope():
    text = PVGIS.replace("Slope: 0", "Slope: 30") + "time,G(i),Int\n20230101:0010,0,0\n"
    with pytest.raises(InputError, match="tilted by 30°"):
        read_weather(text.encode())


def test_rain_in_a_sam_file_is_checked_against_the_place():
    head = "Latitude,Longitude,Time Zone\n36.1,-79.95,-5\nYear,Month,Day,Hour,GHI,Rain\n"
    rows = lines(lambda t, ghi, **_: f"{t:%Y,%m,%d,%H},{ghi},{0.5 * (t.day % 4 == t.hour == 0)}")
    with pytest.raises(Question, match="likely unit is inches"):
        weather((head + rows).encode())
    rain_mm = weather((head + rows).encode(), **{"rain.unit": "in"}).summary["rain_mm"]
    assert rain_mm == pytest.approx(12 * 7 * 12.7)


def test_a_table_that_starts_with_a_location_is_no_epw():
    rows = "".join(f"Kuwait,{day:%F},{8 * (day.day == 9)}\n" for day in HOURS.index[::24])
    summary = weather(f"location,date,rain\n{rows}".encode(), Scenario()).summary
    assert summary["rain_mm"] == pytest.approx(96)


def test_a_year_knows_where_its_sunlight_came_from():
    def origin(table):
        year = place_of(GREENSBORO, upload(table)).weather
        return year.sunlight_from, year.sunlight_years

    days = HOURS.resample("D").mean()
    two = pd.concat([days, days.shift(365, "D")])
    assert origin(two) == ("record", 2)
    assert origin(b"# Solargis\n" + days.to_csv().encode()) == ("typical", 1)
    assert origin(epw()) == ("typical", 0)
    assert origin(days.drop(columns="GHI (W/m²)").assign(rain=0)) == ("atlas", 0)
