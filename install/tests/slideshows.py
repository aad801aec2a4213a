"""Decks in a browser, as nbconvert and as RISE show them."""

import subprocess
import tarfile

from clients import python

SCREEN = {"width": 1280, "height": 720}
PACKAGES = ["reveal.js@4.0.2", "requirejs@2.3.7", "jquery@2.2.4", "mathjax@2.7.7"]
LOCAL = [
    "--reveal-prefix=reveal.js/package",
    "--HTMLExporter.require_js_url=requirejs/package/require.js",
    "--HTMLExporter.jquery_url=jquery/package/dist/jquery.js",
    "--HTMLExporter.mathjax_url=mathjax/package/MathJax.js?config=TeX-AMS_CHTML-full",
]
SLIDE = ".reveal.ready section.present > section.present"

# Gives the slide once it is shown, with all its fragments.
TURN_TO = """(index) => {
  const stack = document.querySelectorAll(".slides > section")[index];
  if (stack.matches(".present")) return stack.querySelector("section");
  location.hash = `#/${index}/0/9`;
}"""

IS_TYPESET = """(slide) => !slide.innerText.includes("$$") && !window.MathJax?.Hub?.queue.pending
  && [...slide.querySelectorAll("script[type^='math/tex']")]
    .every((source) => source.previousElementSibling?.offsetHeight)"""

# What is wrong with the slide that is shown. Only a view may scroll.
FAULTS = """async (slide) => {
  await Promise.all([...slide.querySelectorAll("img")].map((picture) => picture.decode()));
  const faults = [];
  const all = (selector) => [...slide.querySelectorAll(selector)].filter((it) => it.offsetHeight);
  const name = (part) => part.innerText.trim().replace(/\\s+/g, ' ').slice(0, 40);
  const {top, right, bottom, left} = slide.getBoundingClientRect();
  if (top < -1 || left < 0 || bottom > innerHeight + 1 || right > innerWidth)
    faults.push("it leaves the screen");
  if (slide.scrollHeight > slide.clientHeight + 2)
    faults.push(`it is ${slide.scrollHeight - slide.clientHeight} px too high`);
  for (const part of all(".mjx-math, mjx-math, .jp-MarkdownOutput table, .jp-OutputArea img"))
    if (part.getBoundingClientRect().right > right + 2) faults.push(`too wide: ${name(part)}`);
  for (const view of all(".stackbook-view"))
    if (view.scrollHeight > view.clientHeight + 2 && view.clientHeight < 150)
      faults.push(`a view has only ${view.clientHeight} px`);
  for (const picture of all("img"))
    if (picture.height < 0.5 * picture.naturalHeight)
      faults.push(`${picture.height} px for a picture of ${picture.naturalHeight}`);
  return faults.map((fault) => `${name(slide)}: ${fault}`);
}"""


def fetch_scripts(folder):
    """What nbconvert's slides would get from the internet."""
    done = subprocess.run(["npm", "pack", *PACKAGES], cwd=folder, check=True, capture_output=True)
    for package, file in zip(PACKAGES, done.stdout.decode().split(), strict=True):
        with tarfile.open(folder / file) as packed:
            needed = (it for it in packed if "/unpacked/" not in it.name and "/SVG/" not in it.name)
            packed.extractall(folder / package.partition("@")[0], needed)


def open_converted(page, notebook, folder, *options):
    """Shows what `--to slides` makes of a notebook's file. `folder` has the scripts."""
    python("-m", "nbconvert", "--to", "slides", "--output-dir", folder, *LOCAL, *options, notebook)
    page.set_viewport_size(SCREEN)
    page.goto((folder / f"{notebook.stem}.slides.html").as_uri())


def faults(page, pictures=None):
    """Goes through a deck, and keeps a picture of each slide if it is given a path for them."""
    found = []
    page.locator(SLIDE).wait_for()
    page.add_style_tag(content="* { transition: none !important }")
    for index in range(page.locator(".slides > section").count()):
        slide = page.wait_for_function(TURN_TO, arg=index)
        page.wait_for_function(IS_TYPESET, arg=slide)
        found += slide.evaluate(FAULTS)
        if pictures:
            page.screenshot(path=f"{pictures}-{index:02}.png", animations="disabled")
    return found
