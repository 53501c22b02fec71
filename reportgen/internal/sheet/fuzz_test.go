package sheet

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// Whatever the layout, a CSV file and a workbook both give back the values that went in.
func TestLayoutNeverChangesTheValues(t *testing.T) {
	if err := flag.Set("rapid.seed", "5"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(r *rapid.T) {
		hundredths := rapid.SliceOfN(rapid.IntRange(-500, 200_000), 1, 12).Draw(r, "hundredths")
		delimiter := rapid.SampledFrom([]string{",", ";", "\t"}).Draw(r, "delimiter")
		decimal := rapid.SampledFrom([]string{",", "."}).Draw(r, "decimal")
		var rows [][]any
		if rapid.Bool().Draw(r, "title") {
			rows = append(rows, []any{"Validación, 2026"}, nil)
		}
		rows = append(rows, []any{"Muestra", "DQO"})
		var want []float64
		for i, h := range hundredths {
			if rapid.Bool().Draw(r, "empty row") {
				rows = append(rows, nil)
			}
			rows, want = append(rows, []any{fmt.Sprint("S", i), float64(h) / 100}), append(want, float64(h)/100)
		}
		if rapid.Bool().Draw(r, "summary") {
			rows = append(rows, []any{"PROMEDIO", 1.5}, []any{"S", 0.5})
		}
		for _, content := range [][]byte{delimited(rows, delimiter, decimal), newBook(t, rows...).bytes()} {
			table, err := Read(Request{Content: content, Columns: wanted("dqo")})
			if err != nil || !slices.Equal(table.Columns[0].Numbers, want) {
				r.Fatalf("got %+v, %v; want %v", table, err, want)
			}
		}
	})
}

func delimited(rows [][]any, delimiter, decimal string) (content []byte) {
	for _, r := range rows {
		var fields []string
		for _, value := range r {
			field := fmt.Sprint(value)
			if number, ok := value.(float64); ok {
				field = strings.Replace(strconv.FormatFloat(number, 'f', 2, 64), ".", decimal, 1)
			}
			if strings.Contains(field, delimiter) {
				field = `"` + field + `"`
			}
			fields = append(fields, field)
		}
		content = append(content, strings.Join(fields, delimiter)+"\r\n"...)
	}
	return content
}

// checkSound fails on a panic, a ragged table or a number that is not finite.
func checkSound(t *testing.T, request Request) {
	table, err := Read(request)
	if err != nil {
		faultsOf(t, err)
		return
	}
	for _, c := range table.Columns {
		if table.Rows == 0 || len(c.Numbers)+len(c.Dates)+len(c.Texts) != table.Rows || slices.ContainsFunc(c.Numbers, isNotFinite) {
			t.Errorf("got %+v", table)
		}
	}
}

func isNotFinite(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }

func FuzzText(f *testing.F) {
	f.Add(numbered+";X;20,37\n;S;0,75\n", "DQO|~T", "")
	f.Add("sep=,\nn,Bajo,\n,a,b\n,mg/L\n1,\"2,5\",1.234\n\nNota: x", "", "A1:C")
	f.Add("a\tb\n2/3/2026\t< 2\nMedia\t#N/A", "b", "2:9")
	f.Fuzz(func(t *testing.T, text, headers, cells string) {
		checkSound(t, Request{Content: []byte(text), Columns: wanted(headers), Range: cells})
		checkSound(t, Request{Content: []byte(text)})
		groups, _, err := ReadPasted(text, "")
		if err == nil && (len(groups) == 0 || slices.ContainsFunc(slices.Concat(groups...), isNotFinite)) {
			t.Errorf("pasted: got %v", groups)
		}
	})
}

func FuzzWorksheet(f *testing.F) {
	for _, c := range worksheetCases {
		f.Add(underHeader(c.rows))
	}
	f.Fuzz(func(t *testing.T, worksheet string) {
		content := rawBook(t, worksheet)
		checkSound(t, Request{Content: content, Columns: wanted("v")})
		checkSound(t, Request{Content: content})
	})
}

// checkWorkbook reads every sheet, and fails unless its cells are in order and its numbers finite.
func checkWorkbook(t *testing.T, content []byte) {
	checkSound(t, Request{Content: content, Columns: wanted("v")})
	w, err := openWorkbook(content)
	if err != nil {
		return
	}
	for _, s := range w.sheets {
		g, err := s.read(everywhere)
		if err != nil {
			continue
		}
		for i, r := range g.rows {
			for j, c := range r.cells {
				if r.number < 1 || c.column < 1 || isNotFinite(c.number) ||
					i > 0 && r.number <= g.rows[i-1].number || j > 0 && c.column <= r.cells[j-1].column {
					t.Fatalf("row %d: %+v", r.number, c)
				}
			}
		}
	}
}

func FuzzXLSXFile(f *testing.F) {
	f.Add(saved(f, "calc1904.xlsx"))
	f.Add(rawBook(f, underHeader("")))
	f.Fuzz(checkWorkbook)
}

func FuzzXLSXParts(f *testing.F) {
	f.Add(`<workbook><workbookPr date1904="1"/><sheet name="S" id="s"/><sheet name="T" state="hidden" id="s"/></workbook>`,
		`<Relationship Id="s" Type="worksheet" Target="s"/><Relationship Id="t" Type="sharedStrings" Target="/t"/>`+
			`<Relationship Id="y" Type="styles" Target="%79"/>`,
		`<si><r><t>5_x000D_</t></r></si>`, `<numFmts><numFmt numFmtId="9" formatCode="[$-C0A]d\ &quot;m&quot;"/></numFmts><cellXfs><xf/><xf numFmtId="9"/></cellXfs>`)
	f.Fuzz(func(t *testing.T, book, related, texts, styles string) {
		checkWorkbook(t, zipOf(t, map[string]string{"_rels/.rels": `<Relationship Type="officeDocument" Target="w"/>`,
			"w": book, "_rels/w.rels": related, "t": texts, "y": styles,
			"s": underHeader(`<row><c t="s"><v>0</v></c><c s="1"><v>46083.5</v></c></row>`)}))
	})
}

func FuzzXLSFile(f *testing.F) {
	f.Add(saved(f, "calc1904.xls"))
	f.Add(saved(f, "xlwt.xls"))
	f.Add(xlsAround(nil, xlsColumn()))
	f.Fuzz(checkWorkbook)
}

func FuzzXLSRecords(f *testing.F) {
	for _, c := range xlsCases {
		f.Add(c.globals, c.cells)
	}
	f.Fuzz(func(t *testing.T, globals, cells []byte) { checkWorkbook(t, xlsAround(globals, cells)) })
}

func FuzzODSFile(f *testing.F) {
	f.Add(saved(f, "calc1904.ods"))
	f.Add(odsAround(f, odsColumn("")))
	f.Fuzz(checkWorkbook)
}

func FuzzODSTables(f *testing.F) {
	for _, c := range odsCases {
		f.Add(odsColumn(c.rows))
	}
	f.Add(odsColumn(`<r><c office:value-type="time" office:time-value="PT10H30M00.5S" table:number-rows-spanned="2"/></r>`))
	f.Fuzz(func(t *testing.T, tables string) { checkWorkbook(t, odsAround(t, tables)) })
}
