"""A tab of Chromium and one of Firefox, with the same few methods.

Playwright drives only its own build of Firefox, so the system's is driven by Mozilla's Marionette.
"""

import contextlib
import json
import os
import shutil
import subprocess

from marionette_driver import By, errors
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette
from playwright.sync_api import Error

from clients import TIMEOUT, wait_until

SIZES = {"laptop": (1366, 768), "tablet": (820, 1180)}


class Tab:
    def until(self, condition):
        """Waits until an expression of JavaScript is true, and gives its value."""

        def value():
            # The page may be left meanwhile.
            with contextlib.suppress(Error, errors.JavascriptException):
                return self.value(f"(async () => ({condition}))().catch(() => null)")

        return wait_until(value)

    def wait_for(self, selector, text=""):
        self.until(
            f"[...document.querySelectorAll({json.dumps(selector)})]"
            f".some(it => it.textContent.includes({json.dumps(text)}))"
        )


class ChromiumTab(Tab):
    def __init__(self, browser, device="laptop"):
        width, height = SIZES[device]
        self.touches = device == "tablet"
        self.context = browser.new_context(
            viewport={"width": width, "height": height},
            has_touch=self.touches,
            is_mobile=self.touches,
        )
        self.context.set_default_timeout(TIMEOUT * 1000)
        self.errors, self.requests = [], []
        self.context.on("console", self._hear)
        self.context.on("weberror", lambda fault: self.errors.append(str(fault.error)))
        self.context.on("request", lambda request: self.requests.append(request.url))
        self.page = self.context.new_page()

    def _hear(self, message):
        if message.type == "error":
            self.errors.append(f"{message.text} ({message.location['url']})")

    def go(self, url):
        self.page.goto(url)

    def reload(self):
        self.page.reload()

    def replace(self):
        """Closes the tab, and opens an empty one."""
        self.page.close()
        self.page = self.context.new_page()

    def value(self, expression):
        late = f"new Promise((_, fail) => setTimeout(fail, {TIMEOUT * 1000}, 'waited in vain'))"
        return self.page.evaluate(f"Promise.race([{expression}, {late}])")

    def click(self, selector):
        target = self.page.locator(selector).first
        target.tap() if self.touches else target.click()

    def type(self, text):
        self.page.keyboard.type(text)

    def download(self, selector, folder):
        with self.page.expect_download() as started:
            self.click(selector)
        file = folder / started.value.suggested_filename
        started.value.save_as(file)
        return file

    def close(self):
        self.context.close()


class FirefoxTab(Tab):
    def __init__(self, profile, device="laptop"):
        executable = shutil.which("firefox-esr") or shutil.which("firefox")
        assert executable, "install Firefox"
        self.touches = device == "tablet"
        self.downloads = profile / "downloads"
        self.downloads.mkdir(parents=True)
        preferences = {
            "marionette.port": 0,
            "browser.download.folderList": 2,
            "browser.download.dir": str(self.downloads),
            "browser.download.alwaysOpenPanel": False,
            "devtools.console.stdout.content": True,
            "dom.w3c_touch_events.enabled": int(self.touches),
            # It reaches this machine only.
            "network.dns.disabled": True,
        }
        lines = [f"user_pref({json.dumps(k)}, {json.dumps(v)});" for k, v in preferences.items()]
        (profile / "user.js").write_text("\n".join(lines))
        self.log = profile / "console.log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [executable, "--headless", "--marionette", "--no-remote", "--profile", profile],
                env=os.environ | {"HOME": str(profile)},
                stdout=log,
                stderr=log,
            )
        port = profile / "MarionetteActivePort"
        self.driver = Marionette(port=int(wait_until(lambda: port.exists() and port.read_text())))
        self.driver.start_session()
        self.driver.timeout.script = self.driver.timeout.implicit = TIMEOUT
        width, height = SIZES[device]
        self.driver.set_window_rect(width=width, height=height)

    def go(self, url):
        self.driver.navigate(url)

    def reload(self):
        """Marionette's own reload is that with Shift, which passes the service worker by."""
        self.value("void (window.isOld = true, location.reload())")
        self.until("!window.isOld && document.readyState === 'complete'")

    def replace(self):
        other = self.driver.open(type="tab")["handle"]
        self.driver.close()
        self.driver.switch_to_window(other)

    def value(self, expression):
        return self.driver.execute_script(f"return {expression}", sandbox=None)

    def click(self, selector):
        def clicked():
            hindrances = errors.ElementClickInterceptedException, errors.StaleElementException
            with contextlib.suppress(*hindrances, errors.ElementNotInteractableException):
                self.driver.find_element(By.CSS_SELECTOR, selector).click()
                return True

        wait_until(clicked)

    def type(self, text):
        keys = self.driver.actions.sequence("key", "keyboard")
        keys.send_keys(text.replace("\n", Keys.RETURN)).perform()

    def download(self, selector, folder):
        self.click(selector)
        [file] = wait_until(lambda: [f for f in self.downloads.glob("*.ipynb") if f.stat().st_size])
        return file.rename(folder / file.name)

    def close(self):
        self.driver.delete_session()
        self.process.terminate()
        self.process.wait(TIMEOUT)
