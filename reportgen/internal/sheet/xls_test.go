package sheet

import (
	"bytes"
	"runtime"
	"slices"
	"testing"
)

// The records of these tests are laid out by MS-XLS; rows and columns count from 0.

// xlsColumn is a sheet with "v" in A1, 1 in A2, 3 in A3, and then the given records.
func xlsColumn(records ...[]byte) []byte {
	return slices.Concat(biff(0x0204, 0, 0, generalXF, 1, "\x00v"), numberAt(1, 1), numberAt(2, 3), slices.Concat(records...))
}

func numberAt(row int, v float64) []byte { return biff(0x0203, row, 0, generalXF, v) }

func formulaAt(row int, result any, tokens ...any) []byte {
	return biff(0x0006, row, 0, generalXF, result, make([]byte, 6), len(packed(tokens...)), packed(tokens...))
}

const (
	relative    = 0xC000
	givesText   = "\x00\x00\x00\x00\x00\x00\xff\xff"
	givesEmpty  = "\x03\x00\x00\x00\x00\x00\xff\xff"
	averageOf1  = "\x42\x01\x05\x00"
	sharedFrom4 = "\x01\x03\x00\x00\x00"
)

var (
	a2ToA3  = packed("\x25", 1, 2, relative, relative)
	b4      = packed("\x44", 3, relative+1)
	byExcel = biff(0x01C1, make([]byte, 8))
)

var xlsCases = []struct {
	name, want     string
	globals, cells []byte
}{
	{"RK", "[1 3 -5 12.34 1.5 0.015]", nil, xlsColumn(biff(0x027E, 3, 0, 0, int32(-5<<2|2)), biff(0x027E, 4, 0, 0, int32(1234<<2|3)),
		biff(0x027E, 5, 0, 0, int32(0x3FF80000)), biff(0x027E, 6, 0, 0, int32(0x3FF80001)))},
	{"any order", "[1 3 4 5]", nil, xlsColumn(numberAt(4, 5), numberAt(3, 4))},
	{"a chart's copy", "[1 3 4]", nil, xlsColumn(substream(0x20, numberAt(1, 9), numberAt(5, 9)), numberAt(3, 4))},
	{"percentage", "Sheet1!A4 percentage", nil, xlsColumn(biff(0x0203, 3, 0, percentXF, 0.5))},
	{"redefined format", "[1 3 0.5]", biff(0x041E, 10, 3, "\x000.0"), xlsColumn(biff(0x0203, 3, 0, percentXF, 0.5))},
	{"error", "Sheet1!A4 error_value", nil, xlsColumn(biff(0x0205, 3, 0, 0, "\x07\x01"))},
	{"replicate's formula", "[1 3 5]", nil, xlsColumn(formulaAt(3, 5.0, b4))},
	{"mean", "[1 3] -4:=AVERAGE(A2:A3)", nil, xlsColumn(formulaAt(3, 2.0, a2ToA3, averageOf1))},
	{"shared mean", "[1 3] -4:=AVERAGE(A2:A3)", nil, xlsColumn(formulaAt(3, 2.0, sharedFrom4),
		biff(0x04BC, 3, 3, 0, 0, 13, "\x2d", -2, -1, relative, relative, averageOf1))},
	{"rare function", "[1 3] -4:=AVERAGE(A2:A3),…(2)", nil, xlsColumn(formulaAt(3, 2.0, a2ToA3, averageOf1, "\x1e", 2, "\x41", 285))},
	{"other sheet", "[1 3 2]", nil, xlsColumn(formulaAt(3, 2.0, "\x3b", 0, a2ToA3[1:], averageOf1))},
	{"text result", "[1 3 4.5]", nil, xlsColumn(formulaAt(3, givesText, sharedFrom4), biff(0x04BC, 3, 3, 0, 0, len(b4), b4),
		biff(0x0207, 3, "\x004,"), biff(0x003C, "\x015\x00"))},
	{"text result lost", "Sheet1!A4 uncomputed", nil, xlsColumn(formulaAt(3, givesText, b4))},
	{"calculated zero", "[1 3 0]", byExcel, xlsColumn(formulaAt(3, 0.0, b4), formulaAt(4, givesEmpty, b4))},
	{"zero among results", "[1 3 0 5]", nil, xlsColumn(formulaAt(3, 0.0, b4), formulaAt(4, 5.0, b4))},
	{"never calculated", "Sheet1!A4 uncomputed", nil, xlsColumn(formulaAt(3, 0.0, b4))},
	{"flagged as not calculated", "Sheet1!A4 uncomputed", byExcel, xlsColumn(biff(0x005E, 0), formulaAt(3, 0.0, b4))},
	// The first string has a run of formatting and a phonetic part, both cut by a CONTINUE.
	// The second starts a record, and changes its width twice.
	{"continued strings", "[1 3 7 20.45]", slices.Concat(biff(0x00FC, uint32(2), uint32(2), 1, "\x0c", 1, uint32(3), "7", "rr"),
		biff(0x003C, "rrppp"), biff(0x003C, 5, "\x0020"), biff(0x003C, "\x01,\x004\x00"), biff(0x003C, "\x005")),
		xlsColumn(biff(0x00FD, 3, 0, 0, uint32(0)), biff(0x00FD, 4, 0, 0, uint32(1)))},
	{"vast merge", "[1 3]", nil, xlsColumn(biff(0x00E5, 1, 2, 0xFFFF, 0, 0xFF))},
	{"vast count of strings", "[1 3]", biff(0x00FC, noEntry, noEntry), xlsColumn()},
	{"far cell", "Sheet1!ALM4 too_many_cells", nil, xlsColumn(biff(0x0203, 3, maxColumns, 0, 1.0))},
	{"password", "password", biff(0x002F, 0), xlsColumn()},
	{"missing string", "damaged", nil, xlsColumn(biff(0x00FD, 3, 0, 0, uint32(0)))},
	{"cell twice", "damaged", nil, xlsColumn(numberAt(2, 4))},
	{"short record", "damaged", nil, xlsColumn(biff(0x0203, 3, 0, 0, "\x00\x00"))},
	{"sheet beyond the end", "damaged", biff(0x0085, noEntry, 0, 1, "x"), xlsColumn()},
}

func TestXLSRecords(t *testing.T) {
	for _, c := range xlsCases {
		if got := outcome(t, Request{Content: xlsAround(c.globals, c.cells), Columns: wanted("v")}); got != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestXLSContainers(t *testing.T) {
	stream := xlsStream(nil, xlsColumn())
	for name, c := range map[string]struct {
		content []byte
		want    string
	}{
		"capitals":     {compoundFile("WORKBOOK", stream), "[1 3]"},
		"no container": {stream, "[1 3]"},
		"cut short":    {stream[:len(stream)-4], "damaged"},
		"Excel 95":     {compoundFile("Book", biff(0x0809, 0x0500, 5, 0, 0)), "legacy_xls"},
		"Excel 2":      {biff(0x0009, 2, 0x10), "legacy_xls"},
		"Word":         {compoundFile("WordDocument", stream), "unknown_format"},
		"vast stream":  {compoundFileOf(stream, directoryEntry("Workbook", 2, noEntry, 1<<30)), "damaged"},
	} {
		if got := outcome(t, Request{Content: c.content, Columns: wanted("v")}); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestWorkbookOfXlwt(t *testing.T) {
	for headers, want := range map[string]string{
		"v|w|~d": "[1 -2 20.45 0.1234567890123] [5.36870912e+08 -0.07 1e-07 3] [2026-03-01 2026-03-02 2026-03-03 2026-03-04]",
		"f":      "Hoja!C5 uncomputed",
	} {
		if got := outcome(t, Request{Content: saved(t, "xlwt.xls"), Columns: wanted(headers)}); got != want {
			t.Errorf("%s: got %s", headers, got)
		}
	}
}

// expectWithin also bounds the bytes that reading allocates in all.
func expectWithin(t *testing.T, allocation uint64, request Request, want string) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got := outcome(t, request)
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; got != want || used > allocation {
		t.Errorf("got %s with %d bytes, want %s", got, used, want)
	}
}

func TestNestedStoragesAreRefusedInLittleMemory(t *testing.T) {
	var entries []byte
	for child := range uint32(8000) {
		entries = append(entries, directoryEntry("s", 1, child+2, 0)...)
	}
	expectWithin(t, 4<<20, Request{Content: compoundFileOf(nil, entries)}, "too_complex")
}

func TestASharedFormulaCountsForEachOfItsCells(t *testing.T) {
	tokens := append(bytes.Repeat([]byte("\x19\x40\x00\x01"), 2000), b4...) // spaces
	cells := xlsColumn(formulaAt(3, 1.0, sharedFrom4), biff(0x04BC, 3, 3, 0, 0, len(tokens), tokens))
	for row := 4; row < 10_000; row++ {
		cells = append(cells, formulaAt(row, 1.0, sharedFrom4)...)
	}
	expectWithin(t, 32<<20, Request{Content: xlsAround(nil, cells)}, "unpacked_too_large")
}
