"""Times ifv as whole processes, beside LibreOffice, Typst and NumPy where installed.

Usage: python3 .ci/bench.py PROGRAM. It needs Linux, GNU time and Python 3.11.
A first run warms up and gives the peak memory; the time is the median of the runs after it.

Typst is the npm package that TYPST names below, in out/peers or on NODE_PATH:
npm install --prefix out/peers @myriaddreamin/typst-ts-node-compiler
"""

import html
import json
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
DATA = HERE.parent / "data"
TYPST = "@myriaddreamin/typst-ts-node-compiler"


def run(command, cores=None):
    """Returns one run's seconds and output."""
    pin = (lambda: os.sched_setaffinity(0, cores)) if cores else None
    start = time.perf_counter()
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, preexec_fn=pin)
    seconds = time.perf_counter() - start
    if done.returncode > 1:  # 1 is only a verdict
        sys.exit(f"{command} failed:\n{done.stderr}")
    return seconds, done.stdout


def peak_megabytes(command, cores=None):
    """A child of Python would report Python's memory as its own peak, so GNU time starts it."""
    with tempfile.NamedTemporaryFile("r") as peak:
        run(["/usr/bin/time", "-q", "-f", "%M", "-o", peak.name, *command], cores)
        return int(peak.read()) * 1024 / 1e6


def measure(name, command, runs, cores=None, before=lambda: None):
    before()
    megabytes, results = peak_megabytes(command, cores), []
    for _ in range(runs):
        before()
        results.append(run(command, cores))
    return summarise(name, results, megabytes)


def summarise(name, results, megabytes):
    seconds = statistics.median(r[0] for r in results)
    print(f"  {name:<52}{seconds * 1000:9.0f} ms{megabytes:7.0f} MB", flush=True)
    return seconds, megabytes, [r[1] for r in results]


def render(name, runs, path, *flags, cores=None):
    out = WORK / "out"
    command = [IFV, "render", path, "--out", out, *flags]
    return measure(name, command, runs, cores, lambda: shutil.rmtree(out, ignore_errors=True))


def report():
    print("The COD report")
    ours = render("ifv render", 21, DATA / "cod-colorimetric.toml")
    if not shutil.which("pdftotext"):
        return print("  pdftotext is not installed, so no peer gets the words")
    words = run(["pdftotext", "-layout", next((WORK / "out").glob("*.pdf")), "-"])[1]
    lines = [" ".join(line.split()) for line in words.splitlines() if line.strip()]
    libreoffice(lines, ours[0])
    typst(lines)


def libreoffice(lines, ours):
    if not shutil.which("soffice"):
        return print("  LibreOffice is not installed")
    body = "".join(f"<p>{html.escape(line)}</p>" for line in lines)
    (WORK / "words.html").write_text(f'<html><head><meta charset="utf-8"></head><body>{body}</body></html>', "utf-8")
    office = ["soffice", f"-env:UserInstallation={(WORK / 'profile').as_uri()}", "--headless", "--convert-to"]
    run([*office, "odt:writer8", "--outdir", WORK, "--infilter=HTML (StarWriter)", WORK / "words.html"])
    peer = measure("LibreOffice, the same words as plain paragraphs", [*office, "pdf", "--outdir", WORK, WORK / "words.odt"], 5)
    if not (WORK / "words.pdf").exists():
        sys.exit("LibreOffice wrote no PDF")
    print(f"  LibreOffice takes {peer[0] / ours:.1f} times as long")


def typst(lines):
    """The two programs take turns, so that the machine's changes of pace fall on both."""
    os.environ["NODE_PATH"] = os.pathsep.join(filter(None, [str(HERE.parent / "out/peers/node_modules"), os.environ.get("NODE_PATH")]))
    if not shutil.which("node") or subprocess.run(["node", "-e", f"require('{TYPST}')"], capture_output=True).returncode:
        return print("  Typst is not installed; see the top of .ci/bench.py")
    source, pdf, out = WORK / "words.typ", WORK / "typst.pdf", WORK / "out"
    paragraphs = "\n\n".join("#" + json.dumps(line, ensure_ascii=False) for line in lines)  # as strings, they are no markup
    source.write_text('#set page(paper: "a4")\n#set text(size: 9.5pt)\n' + paragraphs, "utf-8")
    script = f"""const fs = require('fs'), [source, pdf] = process.argv.slice(1);
        fs.writeFileSync(pdf, require('{TYPST}').NodeCompiler.create().pdf({{mainFileContent: fs.readFileSync(source, 'utf8')}}));"""
    commands = [IFV, "render", DATA / "cod-colorimetric.toml", "--out", out], ["node", "-e", script, source, pdf]
    megabytes, pairs = [peak_megabytes(command) for command in commands], []
    for _ in range(21):
        shutil.rmtree(out, ignore_errors=True)
        pairs.append([run(command) for command in commands])
    if not pdf.exists():
        sys.exit("Typst wrote no PDF")
    ours = summarise("ifv render, in turn with Typst", [pair[0] for pair in pairs], megabytes[0])
    peer = summarise("Typst, the same words as plain paragraphs", [pair[1] for pair in pairs], megabytes[1])
    print(f"  ifv takes {ours[0] / peer[0]:.2f} of Typst's time")


def monte_carlo():
    print("A million trials of the ISO 6060 model")
    dataset = DATA / "cod-iso6060.toml"
    ours = measure("ifv check", [IFV, "check", "--json", dataset], 11)
    for python in (sys.executable, "/usr/bin/python3"):
        if subprocess.run([python, "-c", "import numpy, tomllib"], capture_output=True).returncode == 0:
            peer = measure("NumPy", [python, HERE / "bench_numpy.py", dataset], 7)
            alone = statistics.median(float(output.split()[0]) for output in peer[2])
            print(f"  NumPy without starting Python: {alone * 1000:.0f} ms, {alone / ours[0]:.1f} times our whole process")
            return
    print("  NumPy is not installed")


def folder_of(count):
    folder = WORK / f"reports-{count}"
    for shared in ("lab", "translations"):
        shutil.copytree(DATA / shared, folder / shared)
    source = (DATA / "cod-colorimetric.toml").read_text("utf-8")
    for i in range(count):
        (folder / f"{i}.toml").write_text(source.replace('code = "IFV-02"', f'code = "IFV-{i}"'), "utf-8")
    return folder


def batch():
    print("A folder of COD reports in three languages")
    cores, languages, folder = sorted(os.sched_getaffinity(0)), ("--lang", "es,el,en"), folder_of(200)
    one = render("200 reports, one core", 3, folder, *languages, cores=cores[:1])
    if len(cores) > 1:
        two = render("200 reports, two cores", 3, folder, *languages, cores=cores[:2])
        render("20 reports, two cores", 3, folder_of(20), *languages, cores=cores[:2])
        print(f"  Two cores are {one[0] / two[0]:.2f} times as fast")


def simulated(studies, replicates):
    draw = random.Random(1)
    text = 'format = 1\n[lab]\nname = "Lab"\n[document]\ncode = "B"\ntitle = "Simulated"\nlanguage = "en"\n'
    text += '[method]\nname = "COD"\nunit = "mg/L"\n[[version]]\nnumber = "01"\ndate = 2026-01-01\nchange = "First"\n'
    for i in range(studies):
        values = [round(draw.gauss(100, 2), 2) for _ in range(replicates)]
        text += f'[series.s{i}]\nnominal = 100\nvalues = {values}\n[precision.s{i}]\ncriteria = {{ rsd_r = "< 7" }}\n'
    path = WORK / f"simulated-{studies}-{replicates}.toml"
    path.write_text(text, "utf-8")
    return path


def scaling():
    print("Ten times the data")
    base = render("50 studies of 100 replicates", 7, simulated(50, 100))
    for name, size in (("50 studies of 1000 replicates", (50, 1000)), ("500 studies of 100 replicates", (500, 100))):
        larger = render(name, 5, simulated(*size))
        print(f"  {larger[0] / base[0]:.1f} times the time, {larger[1] / base[1]:.1f} times the memory")


SCOPES = """format = 1
lab.name = "Lab"
document = { code = "B", title = "Simulated", language = "en" }
method = { name = "Pesticides", unit = "µg/L", range = [0.1, 1] }
version = [{ number = "01", date = 2026-01-01, change = "First" }]
analytes = { file = "results.csv", column = "analyte" }
limits.low.approach = "eurachem"
budget.routine = { control = "low_days", crm = "low_days", criteria.expanded_rel = "<= 50" }
precision = { low.criteria.rsd_r = "<= 20", low_days.criteria.rsd_i = "<= 20", high_days.criteria.rsd_i = "<= 20" }
trueness = { low_days.criteria.recovery = "70..120", high_days.criteria.recovery = "70..120" }
[calibration.curve]
file = "results.csv"
where = { analyte = "{analyte}", test = "curve" }
columns = { x = "level", y = "value" }
weights = "1/x^2"
criteria.r2 = ">= 0.95"
"""


def analytes(count):
    """Each has a curve of 11 standards of its own, three series of five results, six studies and a budget."""
    draw, folder = random.Random(1), WORK / f"analytes-{count}"
    text, rows = SCOPES, ["analyte,test,level,value"]
    levels = {"low": 0.1, "low_days": 0.1, "high_days": 1}
    for test, nominal in levels.items():
        text += f'[series.{test}]\nfile = "results.csv"\nwhere = {{ analyte = "{{analyte}}", test = "{test}" }}\nnominal = {nominal}\n'
        text += 'columns.value = "value"\n' + ('columns.day = "level"\ngroup_by = "day"\n' if test != "low" else "")
    for i in range(count):
        purity, recovery = draw.uniform(0.95, 1), draw.gauss(0.92, 0.12)
        for x in (0.06 * purity * 1.8**n for n in range(11)):
            rows.append(f"Compound {i},curve,{x:.6g},{x * draw.gauss(3e6, 2e5):.0f}")
        for test, nominal in levels.items():
            rows += (f"Compound {i},{test},{day},{nominal * draw.gauss(recovery, 0.05):.5g}" for day in range(1, 6))
    folder.mkdir()
    (folder / "results.csv").write_text("\n".join(rows), "utf-8")
    (folder / "dataset.toml").write_text(text, "utf-8")
    return folder / "dataset.toml"


def scopes():
    print("Many analytes in one simulated report")
    single = render("The COD report", 21, DATA / "cod-colorimetric.toml")
    print(f"  {render('39 analytes', 21, analytes(39))[0] / single[0]:.1f} times the COD report's time")
    base, larger = render("40 analytes", 11, analytes(40)), render("400 analytes", 7, analytes(400))
    print(f"  {larger[0] / base[0]:.1f} times the time, {larger[1] / base[1]:.1f} times the memory")


if __name__ == "__main__":
    if not Path("/usr/bin/time").exists():
        sys.exit("GNU time is needed: install the package time")
    IFV = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as name:
        WORK = Path(name)
        for part in (report, monte_carlo, batch, scaling, scopes):
            if len(sys.argv) == 2 or part.__name__ in sys.argv[2:]:
                part()
