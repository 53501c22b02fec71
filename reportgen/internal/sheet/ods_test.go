package sheet

import (
	"strings"
	"testing"
)

// odsColumn is a table with "v" in A1, 1 in A2, 3 in A3, and then the given rows. In
// them <r> and <c> stand for a row and a cell, and "n=" for the attributes of a number.
func odsColumn(rows string) string {
	return strings.NewReplacer("<r", "<table:table-row", "</r>", "</table:table-row>", "<c", "<table:table-cell", "</c>", "</table:table-cell>",
		" n=", ` office:value-type="float" office:value=`).Replace(`<table:table table:name="S"><table:table-header-rows>` +
		`<r><c><text:p>v</text:p></c></r></table:table-header-rows><r><c n="1"/></r><r><c n="3"/></r>` + rows + `</table:table>`)
}

var odsCases = []struct{ rows, want string }{
	{`<r><c n="20.4449"><text:p>20,4</text:p></c></r>`, "[1 3 20.4449]"},
	{`<r><c office:value-type="currency" office:value="5"><text:p>5 €</text:p></c></r>`, "[1 3 5]"},
	{`<r table:number-rows-repeated="3"><c n="5" table:number-columns-repeated="1"/></r>`, "[1 3 5 5 5]"},
	{`<r table:number-rows-repeated="1048573"><c table:number-columns-repeated="16384"/></r>`, "[1 3]"},
	{`<table:table-row-group><table:table-row-group><r><c n="5"/></r></table:table-row-group></table:table-row-group>`, "[1 3 5]"},
	{`<r table:number-rows-repeated="7"><c/></r><r table:visibility="filter"><c n="5"/></r>`, "S!A11 hidden_row"},
	{`<r><c><office:annotation><text:p>9</text:p></office:annotation></c></r>`, "[1 3]"},
	{`<r><c><text:p>1<text:span>2</text:span><office:annotation><text:p>9</text:p></office:annotation>,5</text:p></c></r>`, "[1 3 12.5]"},
	{`<r><c><draw:frame><table:table><r><c n="9"/></r></table:table></draw:frame></c></r>`, "[1 3]"},
	{`<table:shapes><table:table><r><c n="9"/></r></table:table></table:shapes>`, "[1 3]"},
	{`<r><c><text:p>5<text:s text:c="999999999"/></text:p></c></r>`, "[1 3 5]"},
	{`<r><c table:formula="of:=AVERAGE([.A2];[.$A$3])" n="2"/></r>`, "[1 3] -4:=AVERAGE(A2,$A$3)"},
	{`<r><c table:formula="of:=AVERAGE([$'a.]b'.A2:.A3])" n="2"/></r>`, "[1 3 2]"},
	{`<r><c table:formula="of:=[.B4]*2"/></r>`, "S!A4 uncomputed"},
	{`<r><c table:formula="of:=[.B4]" office:value-type="string" office:string-value=""/></r>`, "[1 3]"},
	{`<r><c table:formula="oooc:=1/[.B4]" n="0"><text:p>#DIV/0!</text:p></c></r>`, "S!A4 error_value"},
	{`<r><c n="0.985"><text:p>98,5 %</text:p></c></r>`, "S!A4 percentage"},
	{`<r><c n="98.5"><text:p>98,5 %</text:p></c></r>`, "[1 3 98.5]"},
	{`<r><c n="five"/></r>`, "S!A4 error_value"},
	{`<r><c office:value-type="date" office:date-value="1850-01-01"/></r>`, "S!A4 date_for_number"},
	{`<r><c n="5" table:number-columns-repeated="99999999999"/></r>`, "S!ALM4 too_many_cells"},
	{`<r table:number-rows-repeated="1048572"><c/></r><r><c n="5"/></r>`, "S!A1048576 too_many_cells"},
	{`<r table:number-rows-repeated="-1"><c n="5"/></r>`, "damaged"},
	{`<r><c n="5">`, "damaged"},
}

func TestODSTables(t *testing.T) {
	for _, c := range odsCases {
		t.Run("", func(t *testing.T) {
			expectWithin(t, 4<<20, Request{Content: odsAround(t, odsColumn(c.rows)), Columns: wanted("v")}, c.want)
		})
	}
}

func TestRepeatsOutsideTheRangeCostNothing(t *testing.T) {
	const filled = `<r table:number-rows-repeated="999999999"><c n="5" table:number-columns-repeated="999999999"/></r>`
	expectWithin(t, 4<<20, Request{Content: odsAround(t, odsColumn(filled)), Range: "A1:A5"}, "[1 3 5 5]")
}

func TestRepeatsCountTowardsTheWholeWorkbook(t *testing.T) {
	table := odsColumn(`<r table:number-rows-repeated="450"><c n="5" table:number-columns-repeated="1000"/></r>`)
	w, err := openWorkbook(odsAround(t, strings.Repeat(table, 6)))
	for i := 0; err == nil && i < len(w.sheets); i++ {
		_, err = w.sheets[i].read(everywhere)
	}
	if err == nil || asMessage(err).ID() != "sheet.unpacked_too_large" {
		t.Errorf("got %v", err)
	}
}

func TestOtherOpenDocuments(t *testing.T) {
	const encrypted = `<m:manifest><m:file-entry><m:encryption-data/></m:file-entry></m:manifest>`
	for want, content := range map[string][]byte{
		"password":        zipOf(t, map[string]string{"META-INF/manifest.xml": encrypted, "content.xml": "\x8f\x01"}),
		"unknown_format":  zipOf(t, map[string]string{"content.xml": "<office:text>" + odsColumn("") + "</office:text>"}),
		"too_many_sheets": odsAround(t, strings.Repeat("<table:table/>", maxSheets+1)),
		"[1 3]":           odsAround(t, odsColumn("")+"<table:dde-links>"+odsColumn("")+"</table:dde-links>"),
	} {
		if got := outcome(t, Request{Content: content, Columns: wanted("v")}); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
