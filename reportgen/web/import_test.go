package web

import (
	"fmt"
	"math"
	"net/http"
	"strings"
	"testing"
)

func (b bench) paste(cells string, pairs ...string) answer {
	return b.post(plannedReport+"/import", append([]string{"cells", cells}, pairs...)...)
}

// wantChosen checks the controls of a preview, given as names and values in turn.
func (a answer) wantChosen(pairs ...string) answer {
	a.b.Helper()
	for sent, i := a.asSent(), 0; i < len(pairs); i += 2 {
		if got := sent.Get(pairs[i]); got != pairs[i+1] {
			sent.Del("content")
			a.b.Fatalf("%s is %q, want %q, in %v", pairs[i], got, pairs[i+1], sent)
		}
	}
	return a
}

func TestLevelsByDaysAreProposedAsSuch(t *testing.T) {
	for name, cells := range map[string]string{
		"amounts":  "Level\tDay 1\tDay 2\tDay 3\n1\t1,02\t0,97\t1,05\n1\t0,98\t0,95\t1,01\n10\t10,1\t9,7\t10,4\n10\t9,9\t9,9\t10,2",
		"ordinals": "Nivel\tDía 1\tDía 2\tDía 3\n1\t1.02\t0.97\t1.05\n\t0.98\t0.95\t1.01\n2\t10.1\t9.7\t10.4\n\t9.9\t9.9\t10.2",
		"names":    "\tDay 1\tDay 2\tDay 3\nLow\t1.02\t0.97\t1.05\nLow\t0.98\t0.95\t1.01\nMid\t10.1\t9.7\t10.4\nMid\t9.9\t9.9\t10.2\nMean\t10\t9.8\t10.3",
	} {
		t.Run(name, func(t *testing.T) {
			b := plannedBench(t)
			b.paste(cells).wantChosen("role.0", "level", "role.1", "result", "role.3", "result", "sides", "day").saved()
			b.wantFigures(map[string]float64{"series.level1.n": 6, "series.level2.n": 6, "precision.level2.s_i": math.Sqrt(0.19/3 + 0.01)})
			if len(b.files()) != 1 || b.assessed("p-1.toml").Verdict() != "incomplete" {
				t.Error("pasting left a file, or finished the plan")
			}
		})
	}
}

func TestOtherLayoutsAreProposed(t *testing.T) {
	for name, c := range map[string]struct {
		cells, table string
		want         map[string]float64
	}{
		"one column":    {"0,01\n0,03\n-0,01\n0,05", "series.blank", map[string]float64{"series.blank.mean": 0.02}},
		"one row":       {"0,01\t0,03\t-0,01\t0,05", "series.blank", map[string]float64{"series.blank.mean": 0.02}},
		"days alone":    {"10.1\t9.7\t10.4\n9.9\t9.9\t10.2", "", map[string]float64{"precision.level2.s_r": math.Sqrt(0.02)}},
		"day by row":    {"Day\tRep 1\tRep 2\n1\t10.1\t9.9\n2\t9.7\t9.9\n3\t10.4\t10.2", "", map[string]float64{"precision.level2.s_r": math.Sqrt(0.02)}},
		"a curve":       {"Conc\tAbs\n1\t0.02\n10\t0.2\n20\t0.4\n30\t0.6\n50\t1", "", map[string]float64{"calibration.curve.slope": 0.02}},
		"another unit":  {"Conc (µg/L)\tAbs\n1000\t0.02\n10000\t0.2\n20000\t0.4\n30000\t0.6\n50000\t1", "", map[string]float64{"calibration.curve.slope": 0.02}},
		"other curve":   {"2\t0.1\n4\t0.2\n8\t0.4", "calibration.curve", map[string]float64{"calibration.curve.slope": 0.05}},
		"levels across": {"Replicate\tLow\tHigh\n1\t1.1\t50\n2\t0.9\t52\n3\t1\t51\n4\t1.1\t50\n5\t0.9\t52\n6\t1\t51", "", map[string]float64{"series.level3.mean": 51}},
		"a new level":   {"Level;Result\n25;24\n25;25\n25;29", "", map[string]float64{"trueness.imported1.recovery": 104}},
	} {
		t.Run(name, func(t *testing.T) {
			b := plannedBench(t)
			preview := b.paste(c.cells, "table", c.table)
			if name == "levels across" { // it says nothing of the planned days
				preview = preview.again("mode", "whole")
			}
			preview.saved()
			b.wantFigures(c.want)
		})
	}
}

func TestDaysAreAddedUntilThePlanIsMet(t *testing.T) {
	b := plannedBench(t)
	b.paste("Date\tResult\n2026-03-02\t10.1\n2026-03-02\t9.9").saved()
	b.wantNoResult("p-1.toml")
	second := b.paste("Date\tResult\n2026-03-03 09:00\t9.7\n2026-03-03 11:00\t9.9").wantChosen("mode", "add")
	second.again("mode", "replace").want(200, `<span class="tag bad">2</span>`)
	second.saved()
	b.paste("Date\tResult\n2026-03-03\t9.7\n2026-03-03\t9.9\n2026-03-04\t10.4\n2026-03-04\t10.2").saved()
	b.wantFigures(map[string]float64{"series.level2.n": 6, "precision.level2.s_r": math.Sqrt(0.02)})
	b.paste("50\n49\n51\n52").again("mode", "whole").saved()
	b.wantFigures(map[string]float64{"series.level3.mean": 50.5})
}

func TestAFullTableIsNeverReplacedByDefault(t *testing.T) {
	b := plannedBench(t)
	b.paste("10.1\t9.7\t10.4\n9.9\t9.9\t10.2").want(200, "Check it").saved()
	further := b.paste("Day 4\tDay 5\n10\t10\n10.1\t9.7").want(200, "Choose below", `!id="save"`)
	further.again("mode", "add").want(200, "!Saving replaces").saved()
	b.wantFigures(map[string]float64{"series.level2.n": 10, "series.level2.mean": 10})
	b.paste("Day 1\tDay 2\n9\t9\n9.5\t9.5", "table", "series.level2").again("mode", "replace").want(200, "Saving replaces 10 results").saved()
	if _, computed := b.assessed("p-1.toml").Figures()["series.level2.mean"]; computed {
		t.Error("two days passed for the five that the table had")
	}
}

func TestAStrayLevelTakesNoTableFromItsOwn(t *testing.T) {
	plannedBench(t).paste("Level\tResult\nn/a\t10.2\n10\t10.1\n10\t9.9\n1\t1.1\n1\t0.9").wantChosen("to.level.10", "series.level2", "to.level.n/a", "-")
}

func TestALabelAndAUnitCountForMoreThanSize(t *testing.T) {
	for _, cells := range []string{
		"Muestra\tResultado (µg/L)\nBlanco 1\t900\nBlanco 2\t1100\nBlanco 3\t1000\nBlanco 4\t1200",
		"Muestra\tResultado\tUnidades\nBlanco 1\t900\tµg/L\nBlanco 2\t1100\tµg/L\nBlanco 3\t1\tmg/L\nBlanco 4\t1,2\tmg/L",
		"Muestra\tResultado\n\t(µg/L)\nBlanco 1\t900\nBlanco 2\t1100\nBlanco 3\t1000\nBlanco 4\t1200",
		"Blanco\n0,9\n1,1\n1\n1,2",
	} {
		b := plannedBench(t)
		b.paste(cells).want(200, "!Check it").saved()
		b.wantFigures(map[string]float64{"series.blank.mean": 1.05})
	}
}

func TestBlanksThatShowNothingNameTheWayOut(t *testing.T) {
	plannedBench(t).paste("Level\tResult\nBlank\tND\nBlank\tND\n10\t10.1\n10\t9.9\n10\t10.2", "to.level.Blank", "series.blank").again("mode", "whole").
		want(200, "no result is a number", `!id="save"`, "!every row is excluded")
}

func TestOnlyWhatWasPreviewedIsSaved(t *testing.T) {
	b := plannedBench(t)
	planned := b.read("p-1.toml")
	preview := b.paste("Result\n1.234\n1.236\n1.238\nbroken 7\n1.240", "table", "series.blank").want(200, "Choose the decimal sign", `!id="save"`)
	preview = preview.again("decimal", "point").want(200, `id="save"`)
	preview.again("decimal", "comma", "save", "yes").want(422, "after the last preview")
	b.write("p-1.toml", planned+"# someone else\n")
	preview = preview.again("save", "yes").want(422, "after the last preview")
	if b.read("p-1.toml") != planned+"# someone else\n" {
		t.Fatal("it saved")
	}
	preview.again("save", "yes").want(http.StatusSeeOther)
	b.wantFigures(map[string]float64{"series.blank.mean": 1.237})
	b.paste("no <numbers>").want(422, "no table of numbers", "no <numbers></textarea>")
	b.upload(plannedReport+"/import", map[string][]byte{"file": []byte("PK\x03\x04cut short")}).want(422, "damaged")
	b.upload(plannedReport+"/import", map[string][]byte{"file": make([]byte, maxImport+1)}).want(422, "10 MB")
}

func TestAnExclusionStaysWithItsResult(t *testing.T) {
	b := plannedBench(t)
	b.write("p-1.toml", strings.Replace(b.read("p-1.toml"), `groups = [["", ""], ["", ""], ["", ""]]`,
		"groups = [[1, 1.1], [7, 0.9]]\nexclude = [{ row = 3, reason = \"Spilt\" }]", 1))
	b.paste("Day 1\tDay 2\n1\t7\n1.1\t0.9\n1.2\t1", "table", "series.level1").again("mode", "whole").want(200, "!exclusion").saved()
	b.wantFigures(map[string]float64{"series.level1.mean": 5.2 / 5})
	b.paste("Day 1\tDay 2\n1\t1.3\n1.1\t0.9", "table", "series.level1").again("mode", "whole").want(200, "loses 1 exclusion").saved()
	b.wantFigures(map[string]float64{"series.level1.mean": 4.3 / 4})
}

// metalsExport is simulated. Each result is its level times 1 + (day − 2)/100 + replicate/50 + analyte/1000.
func metalsExport() []byte {
	export := "Instrument export;;;;;\nSample;Acquired;Element;Level;Type;Conc\n"
	for a, analyte := range []string{"Cd", "Pb", "Rh"} {
		for _, level := range []float64{1, 10, 50} {
			for n := range 6 {
				result := level * (1 + float64(n/2-1)/100 + float64(n%2)/50 + float64(a)/1000)
				export += fmt.Sprintf("S%d;%d/03/2026 1%d:00;%s;%v;QC;%s\n", n, 20+n/2, n, analyte, level, strings.Replace(fmt.Sprintf("%.4f", result), ".", ",", 1))
			}
		}
		export += "R1;20/03/2026 08:00;" + analyte + ";10;Rinse;0,01\n"
	}
	return []byte(export)
}

// Within a day the two results are 0.2 apart at level 10, so s_r = 0.2/√2. The mean is the level times 1.01 + analyte/1000.
var metalsFigures = map[string]float64{
	"analyte.Cd.series.level2.n": 6, "analyte.Cd.precision.level2.s_r": 0.2 / math.Sqrt2,
	"analyte.Cd.trueness.level1.recovery": 101, "analyte.Pb.trueness.level3.recovery": 101.1,
}

func TestAnExportCreatesOrFeedsTheAnalytes(t *testing.T) {
	for analytes, rhodium := range map[string]string{"": "+", "Cd\nPb": "-"} {
		b := plannedBench(t, "analytes", analytes)
		b.write("P-1_file.dat", "another report's")
		b.upload(plannedReport+"/import", map[string][]byte{"file": metalsExport()}).
			wantChosen("role.1", "day", "role.2", "analyte", "role.3", "level", "role.5", "result", "to.analyte.Rh", rhodium, "to.level.10", "series.level2").
			again("keep.4", "0", "to.analyte.Rh", "-").saved()
		b.wantFigures(metalsFigures)
		if b.read("P-1_file.dat") != "another report's" || b.read("p-1_file_2.dat") != string(metalsExport()) || strings.Contains(b.read("p-1.toml"), "Rh") {
			t.Errorf("the folder has %d files, and the dataset:\n%s", len(b.files()), b.read("p-1.toml"))
		}
	}
}

func TestRowsWithoutAMatrixServeEveryOne(t *testing.T) {
	b := plannedBench(t, "matrices", "Tap\nRiver", "blanks", "3")
	b.paste("Type\tMatrix\tExpected\tConc\nStandard\t\t10\t\nBlank\t\t\t0.01\nBlank\t\t\t0.02\nBlank\t\t\t0.06\n" +
		"Spike\triver\t\t7\nSpike\triver\t\t8\nSpike\tRiver\t\t9").saved()
	b.paste("Conc\tAbs\n1\t0.02\n10\t0.2\n20\t0.4\n30\t0.6\n50\t1").saved()
	b.wantFigures(map[string]float64{"matrix.Tap.series.blank.mean": 0.03, "matrix.River.series.blank.mean": 0.03,
		"matrix.River.series.spiked.mean": 8, "matrix.Tap.calibration.curve.slope": 0.02, "matrix.River.calibration.curve.slope": 0.02})
}

func TestAShiftedRowIsNotRead(t *testing.T) {
	b := plannedBench(t)
	export := "Sample,Dilution,Result,Comment\nA,1,10.1,\nRiver, north,2,9.9,\nC,1,10.3,\n"
	b.upload(plannedReport+"/import", map[string][]byte{"file": []byte(export)}, "table", "series.level2").want(200, "Row 3 has more fields", `!id="save"`)
}

func TestNewAnalytesNeverInheritResults(t *testing.T) {
	b := plannedBench(t)
	b.paste("0.01\n0.03\n0.02\n0.05", "table", "series.blank").saved()
	b.upload(plannedReport+"/import", map[string][]byte{"file": metalsExport()}).want(200, "for its own", `!id="save"`)
}

func TestAKeptFileStaysInTheFolder(t *testing.T) {
	b := plannedBench(t)
	b.paste("0.01\n0.03\n0.02\n0.05", "table", "series.blank").again("name", `..\..\other.toml`).saved()
	if files := b.files(); len(files) != 2 || files["p-1_other.dat"] == "" {
		t.Errorf("the folder has %d files", len(files))
	}
}

func TestAMultiAnalyteExportInABrowser(t *testing.T) {
	u := newUser(newBench(t))
	u.opens("/new")
	for field, text := range map[string]string{"#code": "P-1", "#name": "Metals", "#unit": "µg/L", "#low": "1", "#high": "50", "#laboratory": "Test laboratory"} {
		u.types(field, text)
	}
	u.await(`document.getElementById("levels").value == "1; 7.1; 50" && document.getElementById("added").value == "7.1"`)
	u.types("#levels", "1; 10; 50")
	u.types("#days", "3")
	for _, kind := range []string{"calibration", "recovery", "limits"} {
		u.await(fmt.Sprintf(`(box => (box.click(), !box.checked))(document.getElementById("study-%s"))`, kind))
	}
	u.presses("#create")
	u.sees("0 / 6")
	u.chooses("#file", "export.csv", metalsExport())
	u.sees("Where the results go")
	const changes = `document.querySelector("#changes").innerText`
	u.await(`typeof watch == "function" && ` + changes + `.includes("Rh")`)
	u.await(`(box => (box.click(), true))(document.getElementById("keep.4.1"))`)
	u.await(`!` + changes + `.includes("0.01")`)
	u.await(`(select => (select.value = "-", select.dispatchEvent(new Event("change", { bubbles: true }))))(document.querySelector('[name="to.analyte.Rh"]'))`)
	u.sees("Not read: Analyte: Rh")
	u.presses("#save")
	u.sees("a copy of the file is kept")
	u.wantFigures(metalsFigures)
	if verdict := u.assessed("p-1.toml").Verdict(); verdict != "suitable" || u.read("p-1_export.csv") == "" {
		t.Errorf("the verdict is %s", verdict)
	}
}
