package sheet

import (
	"strings"
	"testing"

	"github.com/ifv/ifv/reportgen/internal/typed"
)

// where reads "Element=Cd,Pb|Type!=Blank".
func where(text string) (conditions []Condition) {
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '|' }) {
		header, values, _ := strings.Cut(part, "=")
		var c Condition
		c.Header, c.Not = strings.CutSuffix(header, "!")
		for value := range strings.SplitSeq(values, ",") {
			c.Values = append(c.Values, Value{Text: value})
		}
		conditions = append(conditions, c)
	}
	return conditions
}

func sideBySide(headers string) []Wanted {
	columns := wanted(headers)
	for i := range columns {
		if columns[i].Numeric {
			columns[i].Name = "value"
		}
	}
	return columns
}

type layoutCase struct {
	name, content string
	request       Request
	want          string
}

func runLayouts(t *testing.T, cases []layoutCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			c.request.Content = []byte(c.content)
			if got := outcome(t, c.request); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}

const long = "Run;Element;Level;Conc\n13/03/26 9:00;Cd;0,5;0,51\n13/03/26 9:05;Pb;0,5;#N/A\n13/03/26 9:10; CD ;0,50;0,49\n" +
	"14/03/26 9:00;Cd;5;5,1\n14/03/26 9:05;Pb;5;lost\n14/03/26 9:10;Zn;;7\n"

func TestFilters(t *testing.T) {
	conc := func(filter string) Request { return Request{Columns: wanted("Conc"), Where: where(filter)} }
	runLayouts(t, []layoutCase{
		{"case and spacing", long, conc("element=cd"), "[0.51 0.49 5.1]"},
		{"numbers by value", long, conc("Element=Cd|Level=0.5"), "[0.51 0.49]"},
		{"a list", long, conc("Element=Zn,Cd|Level!=0.5"), "[5.1 7]"},
		{"not alone", long, conc("Element!=Pb,Cd"), "[7]"},
		{"empty", long, conc("Level="), "[7]"},
		{"a day", long, conc("Run=2026-03-14|Element=Cd"), "[5.1]"},
		{"a moment", long, conc("Run=13/03/26 9:10"), "[0.49]"},
		{"kept rows are checked", long, conc("Element=Pb"), "D3 error_value, D6 not_number"},
		{"nothing", long, conc("Element=Hg"), "B1 no_rows"},
		{"nothing left", long, conc("Element=Zn|Level=5"), "C1 no_rows_left"},
		{"no such column", long, conc("Analyte=Cd"), "no_column"},
		{"every column", "E;v\nCd;1\nPb;x\nCd;2\n", Request{Where: where("E=Cd")}, `["Cd" "Cd"] [1 2]`},
		{"a summary's word as a value", "Level;Conc\nLOQ;1\nMedia;5\nLOQ;2\nMedia;6\n", conc("Level=Media"), "[5 6]"},
		{"a mean among the kept rows", "m;E;Conc\nA;Cd;1\nA;Pb;9\nB;Cd;3\nMean;Cd;2\n", conc("E=Cd"), "[1 3] -5:Mean"},
		{"rows in turns are not set apart", "E;Conc\nCd;1\nCd;3\nCd;2\nPb;9\nCd;2\n", conc("E=Cd"), "[1 3 2 2]"},
		{"the sign from other rows", "E;Conc\nCd;1,234\nPb;0,5\n", conc("E=Cd"), "[1.234]"},
		{"the header again", "E;Conc\nCd;1\n\nE;Conc\nCd;2\n", conc("E=Cd"), "[1 2]"},
		{"another header", "E;Conc\nCd;1\n\nE;Area\nCd;2000\n", conc("E=Cd"), "B4 second_table"},
		{"a picked row without its result", "E;Conc\nCd;s/m\nCd;1\nPb;1\nCd;\n", conc("E=Cd"), "B2 not_number, B5 gap"},
		{"a stray sign", "E;Conc\nCd;1\nCd.;2\n", conc("E=Cd"), "[1] ?filter_near_miss"},
		{"named once", "E;Conc\nCd;1\n;2\nPb;3\n;4\n", conc("E=Cd"), "A3 named_once"},
		{"named once, and not wanted", "E;Conc\nCd;1\n;2\nPb;3\n;4\n", conc("E!=Pb"), "A5 named_once"},
		{"named once in each block", "E;Conc\nCd;1\n;2\nPb;3\n;4\nCd;5\n;6\n", conc("E=Cd"), "[1 5] ?filter_on_gaps"},
		{"shifted out of the filter", "m,E,Conc\nA,Cd,1.5\nB, bis,Cd,2.5\nC,Cd,3.5\n", conc("E=Cd"), "D3 extra_fields"},
		{"another analyte is shifted", "m,E,Conc\nA,Cd,1.5\nB,2,4-D,2.5\nC,Cd,3.5\n", conc("E=Cd"), "[1.5 3.5]"},
	})
}

func TestAFilterThatKeepsNothingListsTheValues(t *testing.T) {
	_, err := Read(Request{Content: []byte(long), Columns: wanted("Conc"), Where: where("Level=5|Element=Hg")})
	if err == nil || !strings.HasSuffix(err.Error(), `the column has "Cd", "Pb", "CD", "Zn"`) {
		t.Errorf("got %v", err)
	}
}

func TestFilterOnMergedCells(t *testing.T) {
	b := newBook(t, []any{"Day", "Element", "v"}, []any{"lunes", "Cd", 1}, []any{nil, nil, 2}, []any{nil, "Pb", 3}, []any{nil, nil, 4})
	for _, cells := range [][2]string{{"A2", "A5"}, {"B2", "B3"}, {"B4", "B5"}} {
		b.must(b.MergeCell(first, cells[0], cells[1]))
	}
	if got := outcome(t, Request{Content: b.bytes(), Columns: wanted("~Day|v"), Where: where("Element=Pb")}); got != `["lunes" "lunes"] [3 4]` {
		t.Errorf("got %s", got)
	}
}

func TestColumnsSideBySide(t *testing.T) {
	days := Request{Columns: sideBySide("D1|D2")}
	runLayouts(t, []layoutCase{
		{"by column", "n;D1;D2\n1;1;5\n2;2;6\n", days, "[1 2 5 6]"},
		{"by row", "m;D1;D2\nA;1;5\nB;2;\n", Request{Columns: sideBySide("~m|D1|D2"), ByRow: true}, `["A" "A" "B"] [1 5 2]`},
		{"unequal, ending in the mean", "D1;D2\n1;5\n2;7\n3;6\n;6\n", days, "[1 2 3 5 7 6 6]"},
		{"a summary", "n;D1;D2\n1;1;5\n2;3;6\n3;;7\nMean;2;6\n", days, "[1 3 5 6 7] -5:Mean"},
		{"a gap", "n;D1;D2\n1;1;5\n2;;6\n3;3;7\n", days, "[1 3 5 6 7] ?empty_cell"},
		{"an empty row of data", "n;D1;D2\n1;1;5\n2;;\n3;3;7\n", days, "B3 gap, C3 gap"},
		{"a bare mean after a gap", "D1;D2\n1;5\n2;7\n6;6\n;8\n3;9\n", days, "A6 unlabelled_mean"},
		{"an empty column", "n;D1;D2\n1;1;\n2;2;\n", days, "empty_column"},
		{"a dash among the units", "n;D1;D2\n-;mg/L;-\n1;1;5\n", days, "[1 5]"},
		{"one twice", "n;D1\n1;1\n", Request{Columns: sideBySide("D1|d1")}, "B1 same_column"},
		{"one sign for all", "D1;D2\n1,234;0,5\n", days, "[1.234 0.5]"},
		{"bare decimal commas", "D1,D2\n1,5,2,5\n", days, "D2 extra_fields"},
	})
}

func TestAcross(t *testing.T) {
	const points = "Curva;;\nConc;0;1;2;Media\nAbs;0,01;0,11;0,21;0,11\n"
	runLayouts(t, []layoutCase{
		{"read", points, Request{Columns: wanted("Conc|Abs"), Across: true}, "[0 1 2] [0.01 0.11 0.21] -2:Media (E2)"},
		{"in a range", points, Request{Columns: wanted("Abs"), Across: true, Range: "A3:C3"}, "[0.01 0.11]"},
		{"right of its header", points, Request{Columns: wanted("Abs"), Across: true, Range: "C3:D3"}, "[0.11 0.21]"},
		{"not said", points, Request{Columns: wanted("Conc|Abs")}, "runs_across"},
		{"said wrongly", "x;y\n1;2\n3;4\n", Request{Columns: wanted("x|y"), Across: true}, "runs_down"},
		{"a fault's cell", "x;1;2\ny;3;lost\n", Request{Columns: wanted("x|y"), Across: true}, "C2 not_number"},
		{"days in rows", "D1,1,2\nD2,3,4,5\n", Request{Columns: sideBySide("D1|D2"), Across: true}, "[1 2 3 4 5]"},
		{"filtered", "E;Cd;Pb;Cd\nv;1;2;3\n", Request{Columns: wanted("v"), Across: true, Where: where("E=Cd")}, "[1 3]"},
		{"bare decimal commas", "m,A,B\nv,20,4,19,6\n", Request{Columns: wanted("v"), Across: true}, "E2 longer_row"},
	})
}

func TestNoHeader(t *testing.T) {
	bare := func(letters string) Request { return Request{NoHeader: true, Columns: wanted(letters)} }
	runLayouts(t, []layoutCase{
		{"letters", "A;1;20,4\nB;1;19,6\nMean;;20\n", bare("c"), "[20.4 19.6] -3:Mean"},
		{"one column", "20,4\n19,6\n20\n", bare("A"), "[20.4 19.6 20]"},
		{"two whole numbers", "1,20\n2,19\n", bare("A|B"), "[1 2] [20 19]"},
		{"bare decimal commas", "A,20,4\nB,19,6\n", bare("B"), "B1 bare_comma"},
		{"a longer row", "A,1,20.4\nB, bis,1,19.6\nC,1,20.1\n", bare("C"), "D2 longer_row"},
		{"every column", "A\t20.4\nB\t19.6\n", bare(""), `["A" "B"] [20.4 19.6]`},
		{"filtered", "Cd;1\nPb;2\nCd;3\n", Request{NoHeader: true, Columns: wanted("B"), Where: where("A=Cd")}, "[1 3]"},
		{"across", "0;1;2\n0,1;0,2;0,3\n", Request{NoHeader: true, Across: true, Columns: wanted("2")}, "[0.1 0.2 0.3]"},
		{"a header after all", "v\n1\n2\n", bare("A"), "A1 not_number"},
		{"no letter", "1\n2\n", bare("Result"), "want_letter"},
		{"an empty column", "1;2\n", bare("F"), "empty_column"},
	})
}

func TestABlockUnderItsFirstHeader(t *testing.T) {
	const blocks = "n;DQO\n;mg/L\nBajo\n1;20\n2;21\nMedia;20,5\nAlto\n1;750\n2;748\n\nn;DBO\n1;5\n2;6\n"
	runLayouts(t, []layoutCase{
		{"named", blocks, Request{Columns: wanted("DQO"), Range: "A8:B9"}, "[750 748]"},
		{"with its unit", blocks, Request{Columns: wanted("DQO (mg/L)"), Range: "8:9"}, "[750 748]"},
		{"every column", blocks, Request{Range: "B8:B9"}, "[750 748]"},
		{"under another header", blocks, Request{Columns: wanted("DQO"), Range: "A12:B13"}, "no_header"},
	})
}

func TestLinesQuotedWhole(t *testing.T) {
	runText(t, []textCase{
		{"all", "\"Meter,1.0\"\n\"ID,v,Unit\"\n\"A,  20.4,mg/L\"\n\"B,  19.6,mg/L\"\n", "v", "[20.4 19.6]"},
		{"with inner quotes and spare delimiters", "\"ID,v\";;\n\"A,\"\"20,4\"\"\";;\n\"B,\"\"19,6\"\"\";;\n", "v", "[20.4 19.6]"},
		{"only those with a quoted field", "ID,v\nA,20\n\"B,\"\"19,6\"\"\"\n", "v", "[20 19.6]"},
		{"one quoted column", "\"DQO, mg/L\"\n\"20,4\"\n", "DQO, mg/L", "[20.4]"},
		{"a quoted note", "n,v\n1,2\n\"Note: warm, 20\"\n", "v", "[2] -3:Note: warm, 20"},
	})
}

func TestRowsWithMoreFields(t *testing.T) {
	const head = "m,Dil,v,Obs\n"
	runText(t, []textCase{
		{"shifted", head + "A,1,12.3,\nB, bis,1,12.9,\n", "v", "D3 extra_fields"},
		{"shifted, without its result", head + "A,1,12.3,\nB, bis,1,,\n", "v", "C3 extra_fields"},
		{"shifted among shorter rows", head + "A,1,12.3\nB, bis,1,12.9\nC,1,12.1\n", "v", "D3 extra_fields"},
		{"shifted among spare delimiters", head + "A,1,12.3,,\nB, bis,1,12.9,,\nC,1,12.1,,\n", "v", "D3 extra_fields"},
		{"shifted by a number", "m;Dil;v;Obs\nA;1;12,3;\nB;2;1;12,9;\n", "v", "D3 extra_fields"},
		{"every row shifted", head + "QC, a,1,12.3,\nQC, b,1,12.9,\n", "v", "D2 extra_fields, D3 extra_fields"},
		{"one spare delimiter", head + "A,1,12.3,\nB,1,12.9,,\n", "v", "[12.3 12.9]"},
		{"a spare delimiter after a remark", head + "A,1,12.3,\nB,1,12.9,turbid,\n", "v", "[12.3 12.9]"},
		{"spare delimiters but for the last row", "m,v,T\nA,12.3,20.1,\nB,12.9,20.2,\nC,12.1,20.3\n", "v", "[12.3 12.9 12.1]"},
		{"an optional last number", "m,v,T\nA,12.3\nB,12.9,20.2\nC,12.1\n", "v", "[12.3 12.9 12.1]"},
	})
}

func TestTheFirstRow(t *testing.T) {
	const rest = "1;5,7\n2;5,3\n3;5,8\n"
	runText(t, []textCase{
		{"a limit in brackets", "m;v\nB1;(<LOD)\nB2;0,5\n", "v", "B2 not_number"},
		{"a remark in brackets", "m;v\nB1;(lost)\nB2;0,5\n", "v", "B2 not_number"},
		{"a remark that may be a unit", "m;v\nRiver;(lost)\nWell;0,5\n", "v", "[0.5] -2:(lost)"},
		{"a code that reads like a unit", "m;v\nRiver;N/F\nWell;0,5\n", "v", "[0.5] -2:N/F"},
		{"a number in brackets", "m;v\nB1;[0,4]\nB2;0,5\n", "v", "B2 not_number"},
		{"no result, for every column", "m;v\nRiver;\nWell;0,5\n", "", "B2 gap"},
		{"a row of units with a name", "m;v\nUnit;(mg/L)\nWell;0,5\n", "v", "[0.5]"},
		{"no header for every column", "m;v\nB1;lost\nB2;0,5\nB3;0,6\n", "", "B2 not_number"},
		{"a level without a number", "n;v\n;5\n" + rest, "v", "B2 level_row"},
		{"a level with a name", "n;v\nNivel;5\n" + rest, "v", "B2 level_row"},
		{"perhaps a level", "n;v\n;5,5\n" + rest, "v", "[5.5 5.7 5.3 5.8] ?odd_first_row"},
		{"a blank", "n;x;y\n;0;0,01\n1;1;0,1\n2;2;0,2\n", "x|y", "[0 1 2] [0.01 0.1 0.2]"},
	})
	rows := [][]any{{"n", "Low"}, {nil, 5.5}, {1, 5.7}, {2, 5.3}}
	merged, formatted := newBook(t, rows...), newBook(t, rows...)
	merged.must(merged.MergeCell(first, "A1", "A2"))
	merged.expect(t, "Low", "[5.7 5.3] -2:5.5")
	formatted.format("B2", "B2", `0.0 "mg/L"`)
	formatted.expect(t, "Low", "[5.7 5.3] -2:5.5")
}

func TestWordsOfOtherColumns(t *testing.T) {
	runText(t, []textCase{
		{"in every row", "m;Mode;v\nA;Average;5\nB;Average;6\n", "v", "[5 6]"},
		{"and a true summary", "m;F;v\nA;Total;5\nB;Total;6\nMean;Total;5,5\n", "v", "[5 6] -4:Mean"},
		{"in turns", "m;F;v\nA;Dissolved;5\nA;Total;5,4\nB;Dissolved;5,2\nB;Total;5,5\n", "v", "[5 5.4 5.2 5.5]"},
		{"subtotals", "d;m;v\nA;R1;5\nA;R3;5,2\nA;Total;10,2\nB;R1;5\nB;R3;5\nB;Total;10\n", "v", "A5 data_after_summary"},
		{"a nominal value first", "m;v\nNominal;5\nA;5,1\nB;5,2\n", "v", "A3 data_after_summary"},
	})
}

func TestUpperHeadersThatAreNotMerged(t *testing.T) {
	b := newBook(t, []any{"Solvent", nil, nil, "Matrix"}, []any{"C (mg/L)", "Area", nil, "Added (mg/L)", "Area"},
		[]any{1, 10, nil, 1, 30}, []any{2, 20, nil, 2, 35})
	b.expect(t, "Added (mg/L)|Matrix Area", "[1 2] [30 35]")
	b.expect(t, "Matrix", "Sheet1!D1 spanning_header")
	b.expect(t, "", "[1 2] [10 20] [1 2] [30 35]")
	runLayouts(t, []layoutCase{
		{"over the middle", ";Low;;;High;\nAbs;C;T;Abs;C;T\n1;2;3;4;5;6\n", Request{Columns: wanted("Low Abs")}, "D2 centred_header"},
		{"x as y", "C;A\n1;2\n", Request{Columns: wanted("C|c"), Distinct: true}, "A1 same_column"},
	})
}

func TestAHintNeverLeadsToAnotherColumn(t *testing.T) {
	const content = "Day 1;Cu;Nitrite;Ethanol;Conc (mg/L);Conc RSD;Area ratio;Absorbance\n1;2;3;4;5;6;7;8\n"
	for _, headers := range []string{"Day 4", "Cd", "Nitrate", "Methanol", "Conc", "Area", "Absorbance|Absorbace"} {
		if got := outcome(t, Request{Content: []byte(content), Columns: wanted(headers)}); got != "no_column" {
			t.Errorf("%s: got %s", headers, got)
		}
	}
}

func TestTheOrderOfDates(t *testing.T) {
	for _, c := range []struct {
		kept, other string
		order       typed.Order
		want        string
	}{
		{"3/2/2026 1:20 PM", "", "", "2026-03-02 ?"},
		{"3/2/2026", "", typed.MonthFirst, "2026-03-02"},
		{"3/2/2026 1:20 PM", "", typed.DayFirst, "2026-02-03"},
		{"3/2/26", "3/4/26", "", "2026-02-03 ?"},
		{"3/2/26", "3/13/26", "", "2026-03-02"},
		{"46083", "", "", "2026-03-02"},
	} {
		content := "Fecha;E;v\n" + c.kept + ";Cd;1\n" + c.other + ";Pb;2\n"
		table, err := Read(Request{Content: []byte(content), Columns: wanted("~Fecha|v"), Dates: c.order, Where: where("E=Cd")})
		if err != nil {
			t.Fatal(err)
		}
		if got := table.Columns[0].Moments[0].Format("2006-01-02") + strings.Repeat(" ?", len(table.Remarks)); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestAReaderParsesAFileOnce(t *testing.T) {
	var r Reader
	content := newBook(t, []any{"E", "v"}, []any{"Cd", 1}, []any{"Pb", 2}).bytes()
	for _, request := range []Request{{}, {Columns: wanted("v"), Where: where("E=Pb")}, {Columns: wanted("v"), Range: "A1:B2"}} {
		request.Content = content
		if _, err := r.Read(request); err != nil || r.cells != 6 {
			t.Errorf("%d cells were parsed: %v", r.cells, err)
		}
	}
}
