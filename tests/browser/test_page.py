import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

SIGNED = Path(__file__).parents[2] / "inf-verify/tests/fixtures/acme"
DRIVER = """[Version]
Signature = "$Windows NT$"
Class = "{text}"
Provider = "{text}"
DriverVer = 01/02/2024,1.0
[Manufacturer]
Acme = Models, NTamd64
[Models.NTamd64]
"{text}" = Install, "{text}"
[Install]
AddReg = Keys
[Keys]
HKLM, Software\\Microsoft\\Windows\\CurrentVersion\\Run, "{text}",, "{text}"
[Install.Services]
AddService = "{text}", 2, Service
[Service]
ServiceType = 1
StartType = {start}
ErrorControl = 1
ServiceBinary = "{text}"
"""
HOSTILE = [
    "</script><script>alert(1)</script>",
    '"><img src=x onerror=alert(1)>',
    "<!--<script></td></table><svg onload=alert(1)>",
    "' autofocus onfocus=alert(1) &lt; ${alert(1)}",
    "__proto__",
]


def write_driver(path, text, start=3):
    path.parent.mkdir(exist_ok=True)
    path.write_text(DRIVER.format(text=text.replace('"', '""'), start=start), encoding="utf-16")


def column(page, table, index=1):
    return page.locator(f"#{table} tbody td:nth-child({index})")


def tab_to(page, target):
    for _ in range(100):
        page.keyboard.press("Tab")
        if target.evaluate("element => element === document.activeElement"):
            return
    pytest.fail("the Tab key does not reach it")


def test_search_sort_and_filter(visit, example):
    page = visit(example)
    page.get_by_label("Search services").fill("KERNEL acmenet.inf")
    expect(column(page, "services")).to_have_text(["acmetrace", "acmebus", "acmenet"])
    page.locator("#services").get_by_role("button", name="Service").click()
    expect(column(page, "services")).to_have_text(["acmebus", "acmenet", "acmetrace"])
    page.get_by_label("Search services").fill("")
    page.locator("#services").get_by_role("button", name="Start").click()
    expect(column(page, "services", 3)).to_have_text(["boot", "system", "auto", *["demand"] * 3])
    page.locator("#services").get_by_label("Start").select_option("boot")
    expect(column(page, "services")).to_have_text(["acmedisk"])


def test_a_bar_filters_its_table(visit, example):
    page = visit(example)
    page.locator("figure a", has_text="weak-service-acl").click()
    expect(column(page, "findings", 2)).to_have_text(["weak-service-acl"])
    page.locator("figure a", has_text="2025").click()
    expect(column(page, "packages")).to_contain_text(["acmetrace.inf"])
    expect(column(page, "packages")).to_have_count(1)


def test_a_package_opens_and_closes_by_keyboard(visit, example):
    page = visit(example)
    tab_to(page, page.get_by_label("Search packages"))
    page.keyboard.type("acmesensor")
    link = page.locator("#packages tbody a")
    tab_to(page, link)
    for _ in range(2):
        page.keyboard.press("Enter")
        dialog = page.get_by_role("dialog", name="acmesensor.inf")
        expect(dialog.locator("pre .hit").first).to_contain_text("(A;;GRGW;;;AU)")
        expect(dialog.get_by_role("table", name="Files")).to_contain_text("acmeagent.exe")
        page.keyboard.press("Escape")
        expect(dialog).to_be_hidden()
        expect(link).to_be_focused()
        expect(page).not_to_have_url(re.compile("#package-"))


def test_a_finding_leads_to_its_lines_and_its_reason(visit, example):
    page = visit(example)
    page.locator("#rules").get_by_role("link", name="unquoted-service-path").click()
    page.keyboard.press("/")
    expect(page.get_by_label("Search findings")).to_be_focused()
    tab_to(page, page.locator("#findings tbody a"))
    page.keyboard.press("Enter")
    finding = page.locator("dialog details:has(summary:focus)")
    expect(finding.locator(".hit")).to_contain_text("ServiceBinary")
    expect(finding).to_contain_text("Why: Windows tries each prefix")


def test_a_signer_does_not_vouch_for_a_changed_package(visit, report, tmp_path):
    for name in ("changed", "whole"):
        shutil.copytree(SIGNED, tmp_path / "store" / name)
    with (tmp_path / "store/changed/acme.inf").open("ab") as inf:
        inf.write(b"\r\n")
    page = visit(report(tmp_path / "store"))
    expect(column(page, "packages", 6)).to_have_text(["Acme Devices"] * 2)
    expect(column(page, "packages", 7)).to_have_text(["changed", "ok"])
    page.locator("#packages").get_by_label("Status").select_option("changed")
    expect(column(page, "packages")).to_have_text(["acme.inf changed/"])
    page.locator("#packages tbody a").click()
    expect(page.locator("dialog dl div", has_text="Status")).to_have_text("Statuschanged")
    page = visit(report(tmp_path / "store/changed", "--against", tmp_path / "store/whole"))
    expect(column(page, "changes")).to_have_text(["not as signed"])


def test_a_long_table_is_cut_on_screen_and_whole_on_paper(visit, report, tmp_path):
    for number in range(30):
        write_driver(tmp_path / f"store/{number}.inf", f"driver{number}")
    page = visit(report(tmp_path / "store"), color_scheme="dark")
    expect(column(page, "services")).to_have_count(20)
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(column(page, "services")).to_have_count(30)
    expect(page.locator(".appendix article:visible")).to_have_count(30)
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    page.emulate_media(media="screen")
    expect(column(page, "services")).to_have_count(20)
    page.locator("#services").get_by_role("button", name="Show more").click()
    expect(column(page, "services")).to_have_count(30)


def contrast(page, selector):
    """The contrast ratio of WCAG 2 between an element's text and the page."""

    def luminance(selector, name):
        color = page.locator(selector).first.evaluate(f"it => getComputedStyle(it).{name}")
        parts = [int(part) / 255 for part in re.findall(r"\d+", color)[:3]]
        linear = [it / 12.92 if it <= 0.04045 else ((it + 0.055) / 1.055) ** 2.4 for it in parts]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05

    return luminance(selector, "color") / luminance("body", "backgroundColor")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_both_themes_are_legible_and_can_be_switched(visit, example, scheme):
    page = visit(example, color_scheme=scheme)
    for is_dark in (scheme == "dark", scheme != "dark"):
        for selector in ("h1", "nav a", "small", "mark.error", "mark.warning", "mark.note"):
            ratio = contrast(page, selector)
            assert (ratio if is_dark else 1 / ratio) >= 4.5, selector
        page.get_by_role("button", name="Dark").click()


def test_a_narrow_screen_scrolls_only_its_tables(visit, example):
    page = visit(example, viewport={"width": 375, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_the_summary_and_tables_need_no_script(visit, example):
    page = visit(example, java_script_enabled=False)
    expect(page.locator("figure:visible")).to_have_count(4)
    expect(page.locator("#services tbody tr:visible")).to_have_count(6)


def test_changes_come_risky_first(visit, report, tmp_path):
    write_driver(tmp_path / "old/a.inf", "acme", start=3)
    write_driver(tmp_path / "new/a.inf", "acme", start=0)
    page = visit(report(tmp_path / "new", "--against", tmp_path / "old"))
    cells = page.locator("#changes tbody tr").first.locator("td")
    wanted = ["earlier start", "changed", "service", "acme start type"]
    expect(cells).to_have_text([*wanted, "demand line 18 boot line 18", "a.inf"])


@pytest.mark.parametrize("text", [*HOSTILE, "sys\u202e\x1b.exe"])
def test_text_from_a_package_stays_text(visit, report, tmp_path, text):
    name = "<img src=x onerror=alert(1)>.inf"
    write_driver(tmp_path / "old" / name, "plain")
    write_driver(tmp_path / "new" / name, text)
    page = visit(report(tmp_path / "new", "--against", tmp_path / "old", "--title", text))
    shown = text.replace("\u202e", "<U+202E>").replace("\x1b", "<U+001B>")
    for place in ("h1", "#summary", "#changes", "#findings", "#packages", "#services"):
        expect(page.locator(place)).to_contain_text(shown)
    page.locator("figure a", has_text=shown).click()
    page.locator("#packages").get_by_role("link", name=name).click()
    expect(page.get_by_role("dialog").get_by_role("table", name="Registry")).to_contain_text(shown)
    expect(page.get_by_role("dialog").locator("pre").first).to_be_attached()
    expect(page.locator("img, [onerror], [onload], [onfocus]")).to_have_count(0)
    expect(page.locator("script")).to_have_count(2)


def test_the_policy_stops_markup_that_got_in(visit, example):
    injected = "<script>document.title = 'ran'</script><style>h1 { display: none }</style></main>"
    example.write_text(example.read_text("utf-8").replace("</main>", injected), "utf-8")
    page = visit(example, allow_errors=True)
    assert page.title() == "Driver report"
    expect(page.locator("h1")).to_be_visible()
    with pytest.raises(Exception, match="TrustedHTML"):
        page.evaluate("document.body.innerHTML = '<b>markup</b>'")
