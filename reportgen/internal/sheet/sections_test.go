package sheet

import (
	"strings"
	"testing"

	"github.com/ifv/ifv/reportgen/internal/typed"
)

func TestFilteredBlocks(t *testing.T) {
	const one, two = "m;v\nQC;1\nB;9\n", "m;v\nQC;2\n"
	const uppers = ";Zn;Cu\nm;v;v\nQC;1;5\n\n;Cu;Zn\nm;v;v\nQC;5;2\nX;6;3\n"
	qc := Request{Columns: wanted("v"), Where: where("m=QC")}
	runLayouts(t, []layoutCase{
		{"upper headers swapped", uppers, Request{Columns: wanted("Zn v"), Where: where("m=QC")}, "B6 second_table"},
		{"kept only under the swapped ones", uppers, Request{Columns: wanted("Zn v"), Where: where("m=X")}, "B6 second_table"},
		{"upper headers again", strings.Replace(uppers, "Cu;Zn", "Zn;Cu", 1), Request{Columns: wanted("Zn v"), Where: where("m=QC")}, "[1 5]"},
		{"another title", "Iron\n" + one + "\nZinc\n" + two, qc, "A6 other_block"},
		{"with no empty row", "Iron\n" + one + "Zinc\n" + two, qc, "A5 other_block"},
		{"another level", "Level:;1\n" + one + "\nLevel:;5\n" + two, qc, "A6 other_block"},
		{"another level and page", "Level 1, page 1\n" + one + "\nLevel 2, page 2\n" + two, qc, "A6 other_block"},
		{"another unit", "m;v\n;mg/L\nQC;1\n\nm;v\n;µg/L\nQC;990\n", qc, "B6 other_block"},
		{"a title alone", one + "\nRecuperación (%)\nQC;99\n", qc, "A5 other_block"},
		{"subtitles", "m;v\nIron\nQC;1\nZinc\nQC;2\n", qc, "A4 other_block"},
		{"perhaps a subtitle", one + "Zinc\nQC;2\n", qc, "[1 2] ?blocks_joined"},
		{"a word for a result", one + "C;lost\nQC;2\n", qc, "[1 2]"},
		{"a known sample without its result", one + "\nB;\nQC;2\n", qc, "[1 2]"},
		{"pages", "Report\nIron, page 1 of 2\n" + one + "\nIron, page 2 of 2\n" + two, qc, "[1 2]"},
		{"batches and dates", "Batch;A7\n21 March 2026\n" + one + "\nBatch;8\n2 April 2026\n" + two, qc, "[1 2]"},
		{"an untitled page", "Iron\n" + one + "\n" + two, qc, "[1 2]"},
		{"the same title later", "Iron\n" + one + "\nZinc\nm;v\nB;8\n\nIron\n" + two, qc, "[1 2]"},
		{"an untitled page of another block", "Iron\n" + one + "\nZinc\nm;v\nB;8\n\n" + two, qc, "A6 other_block"},
	})
}

func TestNominalRows(t *testing.T) {
	const codes, days = "R1;1,8\nR2;1,9\n", "21/03/2026;1,8\n2-abr-26;1,9\n"
	v := Request{Columns: wanted("v")}
	runLayouts(t, []layoutCase{
		{"added", "m;v\nAñadido;2,5\n" + codes, v, "B2 level_row"},
		{"above dates", "m;v\nCertified value;2,1\n" + days, v, "B2 level_row"},
		{"a round spike", "m;v\nΠροσθήκη;2\n" + codes, v, "B2 level_row"},
		{"perhaps a spiked sample", "m;v\nSpike;2,1\n" + codes, v, "[2.1 1.8 1.9] ?odd_first_row"},
		{"an unknown word", "m;v\nSoll;2\nA;1,8\nB;1,9\n", v, "[2 1.8 1.9] ?odd_first_row"},
		{"among names", "m;v\nExpected;2\nRiver;1,8\nWell;1,9\n", v, "[2 1.8 1.9] ?odd_first_row"},
		{"the dataset may exclude it", "m;v\nAdded;2\n" + codes, Request{Columns: v.Columns, Excludes: true}, "[2 1.8 1.9] ?odd_first_row"},
		{"all are spikes", "m;v\nSpike;2\nSpike 2;1,8\nSpike 3;1,9\n", v, "[2 1.8 1.9]"},
		{"names", "m;v\nTap;2\nRiver;1,8\nWell;1,9\n", v, "[2 1.8 1.9]"},
	})
}

func TestWhatAFilterMeans(t *testing.T) {
	const days, commas, open = "d;v\n05/06/2026;1\n06/05/2026;2\n", "n;v\n2;2,1\n2.000;1990,5\n", "n;v\n2;3\n2.000;1990\n"
	v := func(filter string) Request { return Request{Columns: wanted("v"), Where: where(filter)} }
	runLayouts(t, []layoutCase{
		{"an open order", days, v("d=2026-06-05"), "[1] ?date_order"},
		{"a given order", days, Request{Columns: wanted("v"), Where: where("d=2026-06-05"), Dates: typed.MonthFirst}, "[2]"},
		{"a proven order", days + "13/05/2026;3\n", v("d=2026-06-05"), "[1]"},
		{"units", commas, v("n=2"), "[2.1]"},
		{"thousands", commas, v("n=2000"), "[1990.5]"},
		{"no evidence for units", open, v("n=2"), "A3 ambiguous_number"},
		{"no evidence for thousands", open, v("n=2000"), "A3 ambiguous_number"},
		{"another level", open + "50;49\n", v("n=50"), "[49]"},
	})
}

func TestTallHeaders(t *testing.T) {
	const tall = "Name;Area;Amount\n;µS*min;mg/L\n;Sulfate;Sulfate\n;ECD;ECD\nQC;0,3;5\nQC;0,4;6\n"
	runLayouts(t, []layoutCase{
		{"filtered", tall, Request{Columns: wanted("Amount Sulfate"), Where: where("Name=QC")}, "[5 6]"},
		{"whole", tall, Request{Columns: wanted("Amount Sulfate|~Name")}, `[5 6] ["QC" "QC"] -4:ECD`},
		{"an analyte twice", tall, Request{Columns: wanted("Sulfate")}, "C3 duplicate_header"},
		{"apart", "Name;Amount\n\n;Sulfate\nQC;5\n", Request{Columns: wanted("Sulfate"), Where: where("Name=QC")}, "header_apart"},
	})
}

func TestSurveyProposesSingleResults(t *testing.T) {
	for content, want := range map[string]string{
		"Día;R1;R2;Promedio;% CV\n1;5,1;5,3;5,2;2,7\n2;5,0;5,4;5,2;5,4\n":                       "R1|R2|Día",
		"Réplica;1;2;3;Media\nBajo;1,1;1,2;1,3;1,2\nAlto;5,1;5,2;5,3;5,2\n":                     "1|2|3",
		"m;Zn [He] Conc;Zn [He] Conc RSD\nBlanco;0,1;9,5\nQC;5,1;1,5\nQC;5,2;1,1\nQC;5,0;1,2\n": "Zn [He] Conc|m=QC",
		"Name;Amount;Amount\n;mg/L;mg/L\n;Br;Cl\nQC;1,5;2,5\nQC;1,6;2,6\n":                      "Cl|?Br",
		"m;Mean;SD\nA;5,1;0,1\nB;5,2;0,2\n":                                                     "only_summaries",
		"v\nl.02\n1.01\n1.03\n":                                                                 "A2 not_number",
		"m;v\nR1;lost\nR2;1,1\nR3;1,2\n":                                                        "B2 not_number",
	} {
		surveys, err := new(Reader).Survey(Request{Content: []byte(content)})
		if err != nil {
			t.Fatal(err)
		}
		table := surveys[0].Tables[0]
		var got []string
		for _, c := range table.Start.Request.Columns {
			got = append(got, c.Header)
		}
		for _, c := range table.Start.Request.Where {
			got = append(got, c.Header+"="+c.Values[0].Text)
		}
		for _, other := range table.Start.Others {
			got = append(got, "?"+other)
		}
		if table.Err != nil {
			got = []string{faultsOf(t, table.Err)}
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%q: got %q, want %s", content, got, want)
		}
	}
}
