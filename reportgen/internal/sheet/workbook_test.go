package sheet

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// saved returns a workbook that another program wrote; make.py beside it shows its cells.
func saved(t testing.TB, name string) []byte {
	content, err := os.ReadFile(filepath.Join("testdata", "workbooks", name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// cellsOf lists all that the reader of a format hands on.
func cellsOf(t *testing.T, content []byte) (lines []string) {
	t.Helper()
	w, err := openWorkbook(content)
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range w.sheets {
		g, err := s.read(everywhere)
		if err != nil {
			t.Fatal(s.name, err)
		}
		lines = append(lines, fmt.Sprint(s.name, " ", s.hidden, " ", g.from1904))
		for _, r := range g.rows {
			for _, c := range r.cells {
				f := c.formula
				c.formula = nil
				lines = append(lines, fmt.Sprintf("%s %v %+v %+v", address(c.column, r.number), r.hidden, c, f))
			}
		}
	}
	return lines
}

func expectSameCells(t *testing.T, name string, content, xlsx []byte) {
	t.Helper()
	got, want := append(cellsOf(t, content), "end"), append(cellsOf(t, xlsx), "end")
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Errorf("%s:\ngot  %.200s\nwant %.200s", name, got[i], want[i])
			return
		}
	}
}

func TestFormatsGiveTheSameCells(t *testing.T) {
	for _, name := range []string{"calc.xls", "calc.ods", "calc1904.xls", "calc1904.ods"} {
		expectSameCells(t, name, saved(t, name), saved(t, strings.TrimSuffix(name, filepath.Ext(name))+".xlsx"))
	}
	rows := [][]any{{"Día", nil, "a < b\nΔ 𝑥"}, nil, {time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC), 0.30000000000000004, -7, true, " 1,5 "}}
	expectSameCells(t, "xlsOf", xlsOf(t, rows...), newBook(t, rows...).bytes())
	expectSameCells(t, "odsOf", odsOf(t, rows...), newBook(t, rows...).bytes())
}

func TestWorkbooksOfLibreOffice(t *testing.T) {
	const values = `[20.4449 0.3] [2026-03-02 2026-03-03] ["10:30" "12:00:30"] ["98.5%" "7%"] ["TRUE" "FALSE"]`
	for _, extension := range []string{".xlsx", ".xls", ".ods"} {
		for _, c := range []struct{ file, sheet, headers, want string }{
			{"calc", "Valores", "v|~d|~h|~p|~b", values},
			{"calc1904", "", "v|~d|~h|~p|~b", values},
			{"calc", "Valores", "v|e", "Valores!G2 error_value, Valores!G3 error_value"},
			{"calc", "", "a", "[1 2 3] -5:=AVERAGE(A2:A4) -6:=_xlfn.STDEV.S(A$2:A$4)"},
			{"calc", "", "c", "[-1 -2 -3] -5:=AVERAGE(A2:A4) -6:=_xlfn.STDEV.S(A$2:A$4)"},
			{"calc", "", "~Día|Réplica 2", `["lunes" "lunes" "martes"] [5 5 7]`},
			{"calc", "Filas", "v", "Filas!A3 hidden_row"},
			{"calc", "Copia", "v", "[7 9]"},
		} {
			request := Request{File: "misnamed.csv", Content: saved(t, c.file+extension), Sheet: c.sheet, Columns: wanted(c.headers)}
			if got := outcome(t, request); got != c.want {
				t.Errorf("%s%s %s:\ngot  %s\nwant %s", c.file, extension, c.headers, got, c.want)
			}
		}
		if !slices.Contains(cellsOf(t, saved(t, "calc"+extension)), "Copia true false") {
			t.Errorf("%s: the sheet is not hidden", extension)
		}
	}
}

func TestFormatsThatShowWords(t *testing.T) {
	for code, want := range map[string]numberStyle{
		`0 "mg/L"`: asLabelled, `"Επίπεδο "0`: asLabelled, `0\ \µ`: asLabelled, `0.0" %"`: asNumber,
		`[Red]0.00E+00_x`: asNumber, `General`: asNumber, `d "de" mmmm`: asDate,
	} {
		if got := styleOfCode(code); got != want {
			t.Errorf("%s: got %d, want %d", code, got, want)
		}
	}
}

func TestASheetCountsOnceHoweverOftenItIsRead(t *testing.T) {
	a := &allowance{}
	fill := func(*grid) error { return a.spend(maxUnpackedSize/2 + 1) }
	one, other := a.sheet("one", false, &calendar{}, fill), a.sheet("other", false, &calendar{}, fill)
	for range 3 {
		if _, err := one.read(everywhere); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := other.read(everywhere); err == nil {
		t.Error("two sheets exceed the limit unnoticed")
	}
}
