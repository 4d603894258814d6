"""The workbench as an engineer uses it, in headless Chromium."""

import json
import re
import zipfile

import pytest
from playwright.sync_api import expect

from seismo.examples import EXAMPLES
from seismo.report import words
from tests.made import esm, shaking

pytestmark = pytest.mark.browser
TIMEOUT = 120_000  # ms: Numba may have to compile first
expect.set_options(timeout=TIMEOUT)
MARKUP = "<img src=x onerror=alert(1)> {{7*7}} ${7*7} $x^$"
DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
    document.querySelector(".drop").dispatchEvent(event);
}"""


@pytest.fixture
def tab(browser, address):
    """Opens tabs. None may meet an error, run a user's text, or ask another host."""
    context, trouble = (
        browser.new_context(locale="en-GB", viewport={"width": 1400, "height": 900}),
        [],
    )
    context.set_default_timeout(TIMEOUT)
    own = (address + "/", "data:", "blob:")
    context.on("request", lambda r: r.url.startswith(own) or trouble.append(r.url))
    context.on("console", lambda m: m.type == "error" and trouble.append(m.text))
    context.on("weberror", lambda e: trouble.append(str(e.error)))
    context.on("dialog", lambda d: (trouble.append(d.message), d.dismiss()))

    def opened():
        page = context.new_page()
        page.goto(address)
        expect(page.locator(".verdict")).to_contain_text("Passes")
        return page

    yield opened
    context.close()
    assert trouble == []


def field(page, key):
    return page.locator(f'[data-key="{key}"]')


def enter(page, key, text):
    field(page, key).locator("input, textarea").fill(text)


def downloaded(page, menu, item, folder):
    page.get_by_role("button", name=menu, exact=True).click()
    with page.expect_download() as event:
        page.get_by_text(item, exact=True).click()
    event.value.save_as(path := folder / event.value.suggested_filename)
    return path


def test_from_an_edit_to_a_saved_case_and_a_report(tab, tmp_path, run):
    page = tab()
    verdict = page.locator(".verdict")
    enter(page, "wall.heel", "90 cm")
    expect(verdict).to_contain_text("Fails")
    enter(page, "wall.heel", "2 kg")
    expect(field(page, "wall.heel").locator(".fault")).to_contain_text("is not a unit")
    expect(verdict).to_contain_text("No result")
    expect(page.locator(".margins td, .fact, .drawing:not(.stale)")).to_have_count(0)
    expect(page.get_by_role("button", name="Report")).to_be_disabled()
    enter(page, "wall.heel", "2,35")
    expect(verdict).to_contain_text("Passes")
    expect(page.locator(".drawing:not(.stale)")).to_be_visible()

    texts = [esm(100 * motion.acceleration) for motion in shaking(7)]
    with zipfile.ZipFile(tmp_path / "six.zip", "w") as archive:
        for number, text in enumerate(texts[1:], 1):
            archive.writestr(f"{number}.ASC", text)
    page.get_by_role("tab", name="Accelerograms").click()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Choose files").click()
    chooser.value.set_files(tmp_path / "six.zip")
    expect(page.locator(".body tr")).to_have_count(1 + 6)
    page.evaluate(DROP, ["0.ASC", texts[0]])
    expect(page.get_by_role("cell", name="0.ASC")).to_be_visible()
    expect(page.locator(".picture img")).to_be_visible()

    page.get_by_role("tab", name="Checks").click()
    expect(page.locator(".facts")).to_contain_text("Largest ag")
    factors = page.locator(".margins td:nth-child(2)").all_inner_texts()
    facts = page.locator(".facts").inner_text()
    with zipfile.ZipFile(downloaded(page, "Save", "The case with its files (.zip)", tmp_path)) as z:
        z.extractall(tmp_path / "saved")
    status, out, _ = run("check", case := tmp_path / "saved/cantilever.toml", "--json")
    result = json.loads(out)
    assert (status, len(result["displacement"]["records"])) == (0, 7)
    assert factors == [words.fixed(check["factor"], 3) for check in result["checks"]]
    assert f"{words.cm(result['displacement']['design'])} cm" in facts
    assert "heel = 2.35              # behind the stem" in case.read_text("utf-8")

    report = downloaded(page, "Report", "HTML", tmp_path).read_text("utf-8")
    assert "0.ASC" in report
    assert words.cm(result["displacement"]["design"]) in report


def test_an_opened_case_keeps_its_keys_and_its_tab_and_its_text_stays_text(tab, tmp_path):
    page, other = tab(), tab()
    text = EXAMPLES["gravity"].read_text("utf-8") + "\n[selection]  # not in the form\ncount = 9\n"
    text = re.sub('title = ".*"', f'title = "{MARKUP}"', text)
    (tmp_path / "mine.toml").write_text(text, "utf-8")
    page.locator(".upload-case input").set_input_files(tmp_path / "mine.toml")
    expect(page.locator(".case-name")).to_have_text("mine.toml")
    enter(page, "wall.base", MARKUP)
    expect(page.locator(".verdict")).to_contain_text(MARKUP)
    enter(page, "wall.base", "0,9")
    expect(page.locator(".verdict")).to_contain_text("Fails")
    saved = downloaded(page, "Save", "The case alone (.toml)", tmp_path).read_text("utf-8")
    assert saved == text.replace("base = 1.7", "base = 0.9")
    expect(other.locator(".verdict")).to_contain_text("Passes")

    page.get_by_role("tab", name="Calibration").click()
    page.get_by_role("button", name="Run the study").click()
    expect(page.locator(".body")).to_contain_text("Calibrated for 5.00 cm")
    enter(page, "backfill.phi", "35")
    expect(page.locator(".body")).not_to_contain_text("Calibrated for")

    page.get_by_role("tab", name="Sizing").click()
    page.get_by_role("button", name="Run the study").click()
    page.get_by_role("button", name="Use this wall: by the checks").click()
    expect(page.locator(".verdict")).to_contain_text("Passes")
    page.get_by_role("button", name="IT", exact=True).click()
    expect(page.locator(".verdict .word")).to_have_text("Verificato con riserve")
    expect(field(page, "wall.height").locator("input")).to_have_value("3,5")

    # Each tab keeps its own language, in what a later edit shows too.
    for edited in (page, other):
        enter(edited, "backfill.phi", "abc")
    expect(page.locator(".verdict .word")).to_have_text("Nessun risultato")
    expect(page.locator(".body")).to_contain_text("Correggi i dati")
    expect(other.locator(".verdict .word")).to_have_text("No result")
    expect(other.locator(".body")).to_contain_text("Correct the case")


def test_text_that_is_not_applied_yet_survives_an_edit_in_the_form(tab):
    page = tab()
    page.get_by_role("tab", name="Case file").click()
    source = page.locator(".source textarea")
    source.fill(typed := source.input_value() + "# mine\n")
    page.get_by_role("tab", name="Checks").click()
    enter(page, "wall.heel", "2.75")
    page.get_by_role("tab", name="Case file").click()
    expect(page.get_by_text("The case has changed since")).to_be_visible()
    expect(source).to_have_value(typed)
    page.get_by_role("button", name="Discard the edits").click()
    expect(source).to_have_value(re.compile(r"heel = 2\.75"))
    source.fill(source.input_value().replace("heel = 2.75", "heel = 2.5"))
    page.get_by_role("button", name="Apply").click()
    expect(field(page, "wall.heel").locator("input")).to_have_value("2.5")
    expect(page.get_by_text("The case has changed since")).to_be_hidden()
