"""The report as Chromium lays it out."""
import html
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import h5py

from support import lacas

ATTACK = '</title></svg><img src=x onerror="document.title=1"><script>window.ran=1</script>'

# The report forbids scripts, so a page beside it looks into its frame.
INSPECTOR = """<iframe src="report.html" width="1100" height="900"></iframe><pre id="found"></pre>
<script>onload = () => {
  const page = frames[0].document, all = name => [...page.querySelectorAll(name)];
  const box = item => item.getBoundingClientRect();
  const texts = all("svg text").filter(text => text.textContent);
  const within = (a, b) => a.left >= b.left - 1 && a.right <= b.right + 1 &&
                           a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
  const overlap = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 &&
                            a.top < b.bottom - 2 && b.top < a.bottom - 2;
  found.textContent = JSON.stringify({
    title: page.title,
    headings: all("h2").map(heading => heading.textContent),
    rows: all(".figures tbody tr").map(row => [...row.cells].map(cell => cell.textContent)),
    figures: all("figure").filter(figure => box(figure).height > 100).map(f => f.className),
    keys: all(".figures .marker").map(key => key.getAttribute("d") +
                                              (key.getAttribute("fill") == "#fff")),
    dashes: all(".anytime polyline").map(line => line.getAttribute("stroke-dasharray")),
    scrolls: all(".scroll").some(part => part.scrollWidth > part.clientWidth),
    foreign: all("script, img, link, iframe, [src]").length,
    fetched: frames[0].performance.getEntriesByType("resource").length,
    too_wide: page.documentElement.scrollWidth > frames[0].innerWidth,
    cut_off: texts.filter(t => !within(box(t), box(t.ownerSVGElement))).map(t => t.textContent),
    overlapping: texts.filter(a => texts.some(b => a !== b && overlap(box(a), box(b))))
                      .map(text => text.textContent)});
}</script>"""


def inspect_report():
    Path("inspector.html").write_text(INSPECTOR)
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
             "--disable-background-networking", "--disable-component-update",
             "--host-resolver-rules=MAP * ~NOTFOUND", "--allow-file-access-from-files",
             f"--user-data-dir={Path('profile').resolve()}", "--dump-dom"]
    flags += ["--no-sandbox"] * (os.geteuid() == 0)
    page = subprocess.run([shutil.which("chromium"), *flags, Path("inspector.html").resolve()],
                          check=True, capture_output=True, text=True, timeout=120).stdout
    return json.loads(html.unescape(re.search('<pre id="found">(.*?)</pre>', page, re.S)[1]))


def test_the_report_lays_out_cleanly_and_keeps_text_as_text():
    lacas("generate gateways -o in.h5 --count 12 --points 400")
    with h5py.File("in.h5", "r+") as file:
        file.attrs["scenario"] = ATTACK
    methods = ["auto", "rrt", "astar-k"] + [f"lacat-star --batch-size {n}" for n in (1, 10, 100)]
    for index, flags in enumerate(methods):
        lacas(f"solve in.h5 -o {index}.h5 --max-iterations 30000 --algorithm {flags}")
    lacas("report -o report.html --title", ATTACK, *(f"{i}.h5" for i in range(len(methods))))
    page = inspect_report()
    assert page["title"] == ATTACK and page["headings"] == [ATTACK]
    assert page["figures"] == ["overview", "anytime", "sweep", "sample"]
    assert len(page["rows"]) == len(methods) and page["rows"][3][0] == "lacat-star batch-size=10"
    assert page["rows"][0][-2] in lacas("summary", *Path().glob("?.h5")).stdout
    assert (page["foreign"], page["fetched"], page["too_wide"]) == (0, 0, False)
    assert page["cut_off"] == [] and page["overlapping"] == []


def test_seventeen_methods_differ_without_colour():
    lacas("generate scatter-1k -o in.h5 --count 8")
    names = re.search("choices: (.*) [(]", lacas("solve --algorithm ?", code=2).stderr)[1]
    for name in names.split(", "):
        lacas(f"solve in.h5 -o m-{name}.h5 --max-iterations 4000 --neighbors 6 --algorithm {name}")
    lacas("report -o report.html", *sorted(Path().glob("m-*.h5")))
    page = inspect_report()
    assert len(set(page["keys"])) == len(page["rows"]) >= 17
    assert len(set(page["dashes"])) == len(page["dashes"]) / 2 >= 4
    assert [row[0] for row in page["rows"][-3:]] == [
        f"{name} (sampler)" for name in ("informed-rrt-star", "rrt-connect", "rrt")]
    assert page["cut_off"] == [] and page["overlapping"] == [] and not page["scrolls"]
