package sheet

import (
	"archive/zip"
	"bytes"
	"io"
	"path"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// A book writes fixtures with excelize, which shares no code with our reader.
type book struct {
	*excelize.File
	t testing.TB
}

const first = "Sheet1"

func newBook(t testing.TB, rows ...[]any) book {
	b := book{excelize.NewFile(), t}
	b.fill(first, rows...)
	return b
}

func (b book) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b book) fill(sheet string, rows ...[]any) {
	_, err := b.NewSheet(sheet)
	b.must(err)
	for i, r := range rows {
		b.must(b.SetSheetRow(sheet, address(1, i+1), &r))
	}
}

func (b book) style(from, to string, style excelize.Style) {
	id, err := b.NewStyle(&style)
	b.must(err)
	b.must(b.SetCellStyle(first, from, to, id))
}

func (b book) format(from, to, code string) { b.style(from, to, excelize.Style{CustomNumFmt: &code}) }

func (b book) bytes(options ...excelize.Options) []byte {
	var content bytes.Buffer
	b.must(b.Write(&content, options...))
	return content.Bytes()
}

func (b book) expect(t *testing.T, headers, want string) {
	t.Helper()
	if got := outcome(t, Request{Content: b.bytes(), Columns: wanted(headers)}); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func zipOf(t testing.TB, parts map[string]string) []byte {
	var content bytes.Buffer
	w := zip.NewWriter(&content)
	for name, text := range parts {
		header := zip.FileHeader{Name: name}
		if len(text) > 1<<16 { // compressing the small ones would slow fuzzing down
			header.Method = zip.Deflate
		}
		part, err := w.CreateHeader(&header)
		if err == nil {
			_, err = io.WriteString(part, text)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return content.Bytes()
}

// rawBook wraps a worksheet's XML, for what excelize does not write: cached results and faults.
func rawBook(t testing.TB, worksheet string) []byte {
	return zipOf(t, map[string]string{
		"_rels/.rels":                `<Relationships><Relationship Id="a" Type="x/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="b" Type="x/worksheet" Target="/xl/s.xml"/></Relationships>`,
		"xl/workbook.xml":            `<workbook><sheets><sheet name="S" r:id="b"/></sheets><calcPr fullCalcOnLoad="1"/></workbook>`,
		"xl/s.xml":                   worksheet,
	})
}

// underHeader is a worksheet with "v" in A1, 1 in A2, 3 in A3, and then the given XML.
func underHeader(rows string) string {
	return `<worksheet><sheetData><row><c t="inlineStr"><is><r><t>v</t></r><rPh><t>x</t></rPh></is></c></row>` +
		`<row><c><v>1</v></c></row><row><c><v>3</v></c></row>` + rows + `</sheetData></worksheet>`
}

func TestStoredValues(t *testing.T) {
	b := newBook(t, []any{"v"}, []any{20.4449}, []any{0.30000000000000004}, []any{1.234}, []any{" 19,6 "}, []any{1e-7})
	b.format("A2", "A4", `0.0 "mg/day %"`)
	b.expect(t, "v", "[20.4449 0.3 1.234 19.6 1e-07]")
	newBook(t, []any{"v"}, []any{1.5}, []any{"1,234"}, []any{true}, []any{2}).expect(t, "v", "Sheet1!A3 ambiguous_number, Sheet1!A4 not_number")
}

func TestDatesTimesAndPercentages(t *testing.T) {
	day := time.Date(2026, 3, 2, 23, 30, 0, 0, time.UTC)
	for _, from1904 := range []bool{false, true} {
		b := newBook(t)
		b.must(b.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
		b.fill(first, []any{"d", "h", "p", "v"}, []any{day, 0.4375, 0.07, 1}, []any{day.AddDate(0, 0, 1), 0.5, 0.985, 2})
		b.format("A3", "A3", `[$-C0A]d\ "de"\ mmmm`)
		b.format("B2", "B3", "h:mm")
		b.style("C2", "C3", excelize.Style{NumFmt: 10})
		b.expect(t, "~d|~h|~p|v", `[2026-03-02 2026-03-03] ["10:30" "12:00"] ["7%" "98.5%"] [1 2]`)
		b.expect(t, "p", "Sheet1!C2 percentage, Sheet1!C3 percentage")
		b.expect(t, "d|v", "Sheet1!A2 date_for_number, Sheet1!A3 date_for_number")
	}
}

func TestMergedCells(t *testing.T) {
	b := newBook(t, []any{"Título"},
		[]any{"Día", "Blanco", "Réplica", nil, "DQO"},
		[]any{nil, nil, 1, 2},
		[]any{"lunes", 0.2, 1, 5, 9}, []any{nil, nil, 2, 6}, []any{"martes", 0.3, 3, 7, 8}, []any{nil, nil, 4, 8})
	for _, cells := range [][2]string{{"A1", "E1"}, {"A2", "A3"}, {"B2", "B3"}, {"C2", "D2"}, {"E2", "E3"},
		{"A4", "A5"}, {"A6", "A7"}, {"B4", "B5"}, {"B6", "B7"}, {"E4", "E5"}, {"E6", "E7"}} {
		b.must(b.MergeCell(first, cells[0], cells[1]))
	}
	b.expect(t, "~Día|Blanco|Réplica 2", `["lunes" "lunes" "martes" "martes"] [0.2 0.2 0.3 0.3] [5 6 7 8]`)
	b.expect(t, "Réplica", "Sheet1!C2 spanning_header")
	b.expect(t, "DQO", "[9 8]") // one result to two rows is one replicate
	b.expect(t, "", `["lunes" "lunes" "martes" "martes"] [0.2 0.2 0.3 0.3] [1 2 3 4] [5 6 7 8] [9 9 8 8]`)
}

func TestHiddenRow(t *testing.T) {
	b := newBook(t, []any{"v"}, []any{1}, []any{2}, []any{3})
	b.must(b.SetRowVisible(first, 3, false))
	b.expect(t, "v", "Sheet1!A3 hidden_row")
}

func TestChoosingTheSheet(t *testing.T) {
	b := newBook(t, []any{"Portada"})
	b.fill("Rango bajo", []any{"DQO", "T"}, []any{20, 1}, []any{nil, 2})
	b.fill("Rango alto", []any{"DQO", "Abs"}, []any{750, 0.25})
	b.fill("Copia", []any{"Abs"}, []any{9})
	b.must(b.SetSheetVisible("Copia", false))
	for _, c := range []struct{ sheet, headers, want string }{
		{"", "Abs", "[0.25]"},
		{"", "DQO", "which_sheet"},
		{"", "DBO", "no_sheet_matches"},
		{"RANGO ALTO", "DQO", "[750]"},
		{"Rango bajo", "DQO|T", "'Rango bajo'!A3 gap"},
		{"Copia", "Abs", "[9]"},
		{"Rango bjo", "DQO", "no_sheet_near"},
		{"Hoja1", "DQO", "no_sheet"},
	} {
		if got := outcome(t, Request{Content: b.bytes(), Sheet: c.sheet, Columns: wanted(c.headers)}); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestPassword(t *testing.T) {
	content := newBook(t, []any{"v"}, []any{1}).bytes(excelize.Options{Password: "test"})
	if got := outcome(t, Request{Content: content}); got != "password" {
		t.Errorf("got %s", got)
	}
}

var worksheetCases = []struct{ rows, want string }{
	{`<row><c><f>B4*2</f><v>5</v></c></row>`, "[1 3 5]"},
	{`<row><c><f>A3+2</f><v>5</v></c></row>`, "[1 3 5]"},
	{`<row><c><f>AVERAGE(B4:D4)</f><v>5</v></c></row>`, "[1 3 5]"},
	{`<row><c><f>AVERAGE(Raw!A2:A3)</f><v>5</v></c></row>`, "[1 3 5]"},
	{`<row><c><f>LOG10(B4)-AVERAGE($C$2:$C$3)</f><v>5</v></c></row>`, "[1 3 5]"},
	{`<row><c><f>AVERAGE(A2:A3)</f><v>2</v></c></row><row><c><f>_xlfn.STDEV.S(A$2:A$3)</f><v>1.41</v></c></row><row><c><f>A5/A4</f><v>0.7</v></c></row>`,
		"[1 3] -4:=AVERAGE(A2:A3) -5:=_xlfn.STDEV.S(A$2:A$3) -6:=A5/A4"},
	{`<row><c><f>(A2+A3)/2</f><v>2</v></c></row>`, "[1 3] -4:=(A2+A3)/2"},
	{`<row><c><f>SUBTOTAL(101,Tabla1[v])</f><v>2</v></c></row>`, "[1 3] -4:=SUBTOTAL(101,Tabla1[v])"},
	{`<row><c><f>AVERAGE(A2:A3)</f></c></row>`, "[1 3] -4:=AVERAGE(A2:A3)"},
	{`<row><c><f>AVERAGE(A2:A3)</f><v>2</v></c></row><row><c><v>4</v></c></row>`, "S!A5 data_after_summary"},
	{`<row><c><f>B4*2</f></c></row><row><c><f>B5*2</f><v/></c></row>`, "S!A4 uncomputed, S!A5 uncomputed"},
	{`<row><c><f>B4*2</f><v>0</v></c></row>`, "S!A4 uncomputed"},
	{`<row><c t="str"><f>B4*2</f></c></row>`, "S!A4 uncomputed"},
	{`<row><c t="str"><f>IF(B4="","",B4)</f><v></v></c></row>`, "[1 3]"},
	{`<row><c t="e"><f>1/B4</f><v>#DIV/0!</v></c></row>`, "S!A4 error_value"},
	{`<row><c><v>NaN</v></c></row>`, "S!A4 error_value"},
	{`<row r="1048576"><c r="XFD1048576" s="1"/></row>`, "[1 3]"},
	{`<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`, "S!XFD1048576 too_many_cells"},
	{`</sheetData><mergeCells><mergeCell ref="A3:XFD1048576"/></mergeCells><sheetData>`, "[1 3]"},
	{`<row r="2"><c><v>5</v></c></row>`, "damaged"},
	{`<row><c t="s"><v>7</v></c></row>`, "damaged"},
	{`<row><c><v>5</v>`, "damaged"},
}

func TestWorksheets(t *testing.T) {
	for _, c := range worksheetCases {
		if got := outcome(t, Request{Content: rawBook(t, underHeader(c.rows)), Columns: wanted("v")}); got != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", c.rows, got, c.want)
		}
	}
}

func TestSharedSummaryFormula(t *testing.T) {
	const worksheet = `<worksheet><sheetData><row><c t="str"><v>a</v></c><c r="C1" t="str"><v>b</v></c></row>` +
		`<row><c><v>1</v></c><c r="C2"><v>5</v></c></row><row><c><v>3</v></c><c r="C3"><v>7</v></c></row>` +
		`<row><c><f t="shared" si="0" ref="A4:C4">AVERAGE(A2:A3)</f><v>2</v></c><c r="C4"><f t="shared" si="0"/><v>6</v></c></row></sheetData></worksheet>`
	if got := outcome(t, Request{Content: rawBook(t, worksheet), Columns: wanted("b")}); got != "[5 7] -4:=AVERAGE(A2:A3)" {
		t.Errorf("got %s", got)
	}
}

func TestPartsAreFoundThroughRelationships(t *testing.T) {
	related := func(kind, target string) string {
		return `<Relationships><Relationship Id="a" Type="http://purl.oclc.org/ooxml/officeDocument/relationships/` +
			kind + `" Target="` + target + `"/></Relationships>`
	}
	const list = `<x:workbook><x:sheets><x:sheet name="S" r:id="a"/></x:sheets></x:workbook>`
	for _, c := range []struct{ toBook, book, content, toSheet, sheet, want string }{
		{"workbook.xml", "workbook.xml", list, "sheet1.xml", "sheet1.xml", "[1 3]"},
		{"/Libro/Main", "libro/main", list, "../Hojas/UNO.xml", "hojas/uno.XML", "[1 3]"},
		{"./a/b/w.xml", "a/b/w.xml", list, "/hoja%201.xml", "hoja 1.xml", "[1 3]"},
		{"a/w.xml", "a/w.xml", list, `\b\hoja%201.xml`, `b\hoja%201.xml`, "[1 3]"},
		{"a/w.xml", "a/w.xml", list, "lost.xml", "s.xml", "damaged"},
		{"xl/workbook.bin", "xl/workbook.bin", "\x83\x01", "s.bin", "xl/s.bin", "unknown_format"},
		{"word/document.xml", "word/document.xml", "<w:document/>", "s.xml", "word/s.xml", "unknown_format"},
	} {
		folder, name := path.Split(c.book)
		content := zipOf(t, map[string]string{"_rels/.rels": related("officeDocument", c.toBook), c.book: c.content,
			folder + "_rels/" + name + ".rels": related("worksheet", c.toSheet), c.sheet: underHeader("")})
		if got := outcome(t, Request{Content: content, Columns: wanted("v")}); got != c.want {
			t.Errorf("%s, %s: got %s", c.toBook, c.toSheet, got)
		}
	}
}
