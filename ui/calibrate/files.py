"""The file of measurements, and what the study makes of it."""

from collections.abc import Callable

import streamlit as st

from engine.exports import csv_json
from engine.files.measurements.reader import read_measurements
from engine.studies import run_study
from engine.studies.calibrate.examples import TEMPLATES
from engine.studies.result import Result
from engine.uploads import Upload

from .. import markdown, state, tables, understood
from ..files import table_control


def calibration() -> Result | None:
    """None until there is a file of measurements."""
    uploads = state.uploads()
    return run_study("calibrate", state.scenario(), uploads) if uploads.measurements else None


def is_sensor_log(result: Result) -> bool:
    """With no daily record in it."""
    return result.summary["measurements"] == "sensors"


def control(label: str, templates: dict[str, str], example: str) -> None:
    table_control(
        "measurements",
        label,
        read_measurements,
        "CSV, TSV, Excel, ODS or Campbell TOA5. It stays in your own connection.",
    )
    understood.show("measurements", read_measurements)
    if state.uploads().measurements or understood.held("measurements"):
        return

    def try_example() -> None:
        upload = Upload(f"synthetic {example} example.csv", _csv_of(example)())
        understood.offer("measurements", upload, read_measurements)

    with st.container(horizontal=True):
        for name, kind in templates.items():
            tables.file_button(f"{kind} template", f"{name}-template.csv", _csv_of(name))
        st.button("Try a synthetic example", key=f"example.{example}", on_click=try_example)
    markdown.caption("The templates hold synthetic numbers. Put yours in their place.")


def _csv_of(template: str) -> Callable[[], bytes]:
    return lambda: csv_json.excel_csv(TEMPLATES[template]())
