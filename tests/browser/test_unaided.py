"""What a stakeholder does with the page alone."""

import io
import re

import numpy as np
import pandas as pd
import pytest
from PIL import Image
from playwright.sync_api import expect

from benchmarks.browser import settle
from engine.scenario import Scenario
from engine.studies import run_study
from ui.navigation import PAGES

pytestmark = pytest.mark.browser

# The controls in the open sidebar and on the page that are cut off, too small, or under another.
OUT_OF_REACH = """area => [...area.querySelectorAll(
    'input:is([type=text], [type=search]), summary, button[data-testid^="stBaseButton-"], h1, h2'
)].filter(each => {
    if (!each.checkVisibility({visibilityProperty: true}) || each.closest('[inert]')) return false;
    if (each.closest('[data-testid="stElementToolbar"], details:not([open]) > div')) return false;
    each.scrollIntoView({block: 'center'});
    const {left, right, top, bottom} = each.getBoundingClientRect();
    const onTop = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
    return left < 0 || right > innerWidth || right - left < 16 || !each.contains(onTop);
}).map(each => each.outerHTML.slice(0, 200))"""


def figures(page):
    main = page.get_by_test_id("stMain")
    return main.locator('h2, [data-testid="stMetricValue"]').all_inner_texts()


def enter(page, role, name, text):
    box = page.get_by_role(role, name=name)
    box.fill(text)
    box.press("Enter")
    settle(page)


def saved(page, button):
    with page.expect_download() as pending:
        button.click()
    return pending.value.suggested_filename, pending.value.path().read_bytes()


def test_from_a_towns_name_to_a_link_that_a_colleague_opens(page, server, new_browser):
    page.goto(f"{server.url}/cleaning")
    settle(page)
    enter(page, "searchbox", "Site", "sakaka")
    enter(page, "textbox", "Capacity", "300")
    enter(page, "combobox", "Currency", "SAR")
    enter(page, "textbox", "Exact tariff (SAR/kWh)", "0.0878")
    read = figures(page)
    assert re.search(r"Sakakah.*SAR\s\d", read[0])
    assert "$" not in "".join(read)

    name, picture = saved(page, page.get_by_role("button", name="Download plot").first)
    assert re.fullmatch(r"shamal-[a-z-]+\.png", name)
    assert Image.open(io.BytesIO(picture)).width == 1800

    _, table = saved(page, page.get_by_role("button", name="Download CSV").first)
    # The riyal is pegged at 3.75 to the dollar, and the files stay in dollars.
    plant = Scenario(lat=29.97, lon=40.21, capacity_mw=300, tariff=0.0878 / 3.75)
    expected = run_study("cleaning", plant).tables["strategies"]
    costs = pd.read_csv(io.BytesIO(table))["total_cost_usd"]
    assert costs.tolist() == pytest.approx(expected["total_cost_usd"].tolist(), rel=1e-4)

    page.get_by_role("button", name="Copy link").click()
    link = page.get_by_test_id("stCode").inner_text().strip()
    with new_browser() as colleague:
        theirs = colleague.new_page()
        theirs.goto(link)
        settle(theirs)
        assert figures(theirs) == read


def test_a_saved_chart_has_its_title_and_units_on_the_pages_own_paper(page, server):
    page.goto(f"{server.url}/map")
    # The picture is painted from an SVG, in which its words can be read.
    page.evaluate("""() => {
        const source = Object.getOwnPropertyDescriptor(HTMLImageElement.prototype, "src");
        Object.defineProperty(HTMLImageElement.prototype, "src", {
            ...source, set(address) { source.set.call(this, (window.painted = address)) },
        });
        URL.revokeObjectURL = () => {};
    }""")
    for scheme, is_paper in (
        ("light", lambda level: level > 240),
        ("dark", lambda level: level < 40),
    ):
        page.emulate_media(color_scheme=scheme)
        expect(page.locator(".stApp")).to_have_css("color-scheme", scheme)
        settle(page)
        for name in ("Save as a picture", "Download plot"):
            _, content = saved(page, page.get_by_role("button", name=name).first)
            pixels = np.array(Image.open(io.BytesIO(content)).convert("RGBA"), float)
            levels = pixels[..., :3].mean(axis=-1)
            assert pixels[..., 3].min() == 255
            assert is_paper(levels[2, 2])
            assert np.ptp(levels[:70, :400]) > 150  # the title
        svg = page.evaluate("fetch(window.painted).then(answer => answer.text())")
        assert "The named sites, ranked" in svg
        assert "USD/MW" in svg
    assert page.locator(".gtitle").count() == 0


def test_the_pages_can_be_used_without_the_style_sheet(page, server):
    page.goto(server.url)
    settle(page)
    main, sidebar = (page.get_by_test_id(name) for name in ("stMain", "stSidebar"))
    unstyle = """() => [...document.querySelectorAll("style")]
        .filter(style => style.textContent.includes("Polish only"))
        .map(style => style.sheet.disabled = true).length"""
    assert page.evaluate(unstyle) == 1
    enter(page, "textbox", "Exact tilt", "40")
    expect(page).to_have_url(re.compile("tilt=40"))
    assert sidebar.evaluate(OUT_OF_REACH) == []
    for entry in PAGES[:5]:
        page.set_viewport_size({"width": 1366, "height": 900})
        page.get_by_role("link", name=entry.title).first.click()
        settle(page)
        assert page.evaluate(unstyle) == 1
        assert main.evaluate(OUT_OF_REACH) == []
        page.set_viewport_size({"width": 390, "height": 800})
        expect(sidebar).not_to_be_in_viewport()
        page.wait_for_function("main => main.scrollWidth <= 390", arg=main.element_handle())
        assert main.evaluate(OUT_OF_REACH) == []
