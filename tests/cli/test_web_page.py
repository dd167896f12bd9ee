"""The page that plays a lesson, in Chromium."""

import tempfile
import unittest
from pathlib import Path

from browser import Browser
from cli import CLIENT_SERVER
from rendering import LOST_CALL, NAMES, RenderTest

# Of the texts in the chart that lie within it: each one's words, and its size in pixels.
NAMES_IN_SIGHT = """{
  const room = document.querySelector("#chart svg").getBoundingClientRect();
  [...document.querySelectorAll("#chart text[font-weight]")]
    .filter((text) => {
      const box = text.getBoundingClientRect();
      return box.left >= room.left && box.right <= room.right
        && box.top >= room.top && box.bottom <= room.bottom;
    })
    .map((text) => [text.textContent, text.getAttribute("font-size") * text.getScreenCTM().a]);
}"""


class WebPage(RenderTest):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        profile = cls.enterClassContext(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        cls.browser = Browser(Path(profile))
        cls.addClassCleanup(cls.browser.close)

    def open(self, model: Path, *words: str) -> None:
        self.page = self.render(model, "lesson.html", *words)
        self.browser.open(self.page, 1280, 800)

    def tearDown(self) -> None:
        requests = self.browser.list_events("Network.requestWillBeSent")
        self.assertEqual([request["request"]["url"] for request in requests], [self.page.as_uri()])
        self.assertEqual(self.browser.list_events("Runtime.exceptionThrown"), [])
        self.assertEqual(self.browser.list_events("Log.entryAdded"), [])

    def read(self, name: str) -> str:
        return str(self.browser.evaluate(f"document.getElementById('{name}').textContent"))

    def test_the_watcher_is_in_the_steps_and_not_in_the_evidence(self) -> None:
        self.open(CLIENT_SERVER, "--formula", "G (call => F resp)")
        self.assertIn("WATCHER", self.read("states"))
        self.assertIn("WATCHER", self.read("cards"))
        self.browser.press("e")
        self.assertIn("but then resp never comes", self.read("headline"))
        self.assertNotIn("WATCHER", self.read("states") + self.read("cards") + self.read("chart"))

    def test_the_keys_are_the_windows(self) -> None:
        self.open(CLIENT_SERVER, *LOST_CALL)
        for key, count in (
            ("ArrowLeft", "step 1 of 22"), ("ArrowRight", "step 2 of 22"), ("i", "step 3 of 22"),
            ("PageUp", "step 2 of 22"), ("End", "step 22 of 22"), ("PageDown", "line 1 of"),
            ("ArrowRight", "line 2 of"), ("e", "step 22 of 22"), ("Home", "step 1 of 22"),
            ("e", "line 2 of"),
        ):
            self.browser.press(key)
            self.assertIn(count, self.read("count"), key)
        self.assertIn("CLIENT", self.read("chart"))
        self.browser.press("v", "v")
        self.assertIn("trap", self.read("legend"))

    def test_pages_say_what_slides_say(self) -> None:
        self.open(CLIENT_SERVER, *LOST_CALL)
        slides = self.call("pdftotext", self.render(CLIENT_SERVER, "s.pdf", *LOST_CALL), "-")
        for slide in slides.split("\f")[:-1]:
            self.assertIn("".join(self.read("sentence").split()), "".join(slide.split()))
            self.assertIn(self.read("count"), slide)
            self.browser.press("ArrowRight")

    def test_it_plays_to_the_verdict(self) -> None:
        self.open(CLIENT_SERVER, "--formula", "EF call")
        self.browser.press(*">>>>", " ")
        self.browser.evaluate("""new Promise((done) => setInterval(() => {
          if (document.getElementById("play").textContent === "Play") done();
        }, 20))""")
        self.assertRegex(self.read("count"), r"step (\d+) of \1$")
        self.assertIn("True", self.read("headline"))

    def test_names_can_be_read_in_a_large_graph(self) -> None:
        self.open(self.family("philosophers", 4), "--formula", "AG !terminal")
        self.browser.press("v", "v")
        for key in ("ArrowRight", "s", "ArrowRight", "e", "ArrowRight"):
            self.browser.press(key)
            sizes = [size for name, size in self.browser.evaluate(NAMES_IN_SIGHT)
                     if not name.isdigit()]
            self.assertGreaterEqual(min(sizes), 14, key)
            self.assertTrue(self.browser.evaluate(
                "document.documentElement.scrollHeight <= innerHeight"))

    def test_text_stays_text(self) -> None:
        markup = "</script><img src=x><!--"
        escaped = markup.replace("<", "&lt;")
        text = self.awkward().read_text("utf-8").replace("100% &lt;i>", escaped)
        model = self.write(
            text.replace("</csm>", f'<property name="{escaped}">AG !s_9</property></csm>'))
        self.open(model)
        self.assertEqual(self.browser.evaluate("document.title"), markup)
        self.assertIn(markup, self.read("states"))
        self.browser.press("e")
        for name in NAMES:
            self.assertIn(name, self.read("cards"))
        self.assertEqual(self.browser.evaluate("document.querySelectorAll('img, b').length"), 0)


if __name__ == "__main__":
    unittest.main()
