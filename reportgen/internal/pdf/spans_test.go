package pdf

import (
	"fmt"
	"slices"
	"testing"

	d "github.com/ifv/ifv/reportgen/internal/document"
)

func TestASequelHasItsCaptionOnlyAtTheTopOfAPage(t *testing.T) {
	band := func(name d.Text, sequel bool) d.Table {
		return d.Table{
			Caption: "Readings", Sequel: sequel, Columns: []d.Column{{Heading: "x", Over: name}, {Heading: "y", Over: name}},
			Rows: []d.Row{{Cells: []d.Cell{{Text: "one"}, {Text: "two"}}}},
		}
	}
	atEveryHeight(t, func(f *printedFile) error {
		first, _ := f.pagesWith("Lead")
		second, counts := f.pagesWith("Zinc")
		captioned, captions := f.pagesWith("Readings")
		if want := slices.Compact(append(first, second...)); !slices.Equal(captioned, want) || slices.Max(captions) != 1 || counts[0] != 1 {
			return fmt.Errorf("bands on pages %v have %v captions on %v, and the heading %v times", want, captions, captioned, counts)
		}
		return nil
	}, band("Lead", false), band("Zinc", true))
}

func TestATableCutForItsWidthRepeatsItsStubAndItsSpans(t *testing.T) {
	table := d.Table{Stub: 2, Columns: []d.Column{{Heading: "Analyte"}, {Heading: "Matrix"}}, Rows: []d.Row{{Cells: []d.Cell{{Text: "Lead"}, {Text: "Sea"}}}}}
	for range 20 {
		table.Columns = append(table.Columns, d.Column{Heading: "Measurement", Over: "Runs"})
	}
	f := render(t, blank(table))
	_, bands := f.pagesWith("Lead")
	for _, text := range []string{"Sea", "Runs"} {
		if _, counts := f.pagesWith(text); bands[0] < 2 || !slices.Equal(counts, bands) {
			t.Errorf("%q is printed %v times in %v bands", text, counts, bands)
		}
	}
}
