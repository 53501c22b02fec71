// Package sheet reads columns of replicates from a laboratory's own XLSX, CSV
// and TSV files. It never guesses: a row under the header is read, or listed as
// left out, or named in an error.
//
// A file becomes a sparse grid of cells, in which the header locates a table.
// The table's rows are sorted into data and the rest, and the data cells converted.
package sheet

import (
	"time"

	"github.com/ifv/ifv/locales"
)

// A Request says what to read.
type Request struct {
	File     string // for messages only: the content shows the format
	Content  []byte
	Sheet    string   // may be empty if only one visible sheet has the columns
	Range    string   // such as "A3:F14" or "B:D", header included; empty for the whole sheet
	Language string   // breaks a tie between code pages
	Decimal  string   // "," or "."; empty to go by the file's evidence
	Columns  []Wanted // empty for every column of the table, named by its header
}

// Wanted asks for the column under a header.
type Wanted struct {
	Name, Header string
	Numeric      bool // every cell must be a number
}

// A Table holds the wanted columns, in the order of the request.
type Table struct {
	Rows    int
	Columns []Column
	LeftOut []LeftOutRow
}

// A Column has one entry for each row, in exactly one of its three lists.
type Column struct {
	Name    string
	Header  string // as in the file
	Numbers []float64
	Dates   []time.Time
	Texts   []string
}

// A LeftOutRow is a row under the header, such as a mean or a note, that is no replicate.
type LeftOutRow struct {
	Row   int    // as a spreadsheet program numbers it
	Label string // its label, or else its formula or first cell
}

// Read returns the table that the request describes. An error is a problem.List.
func Read(request Request) (Table, error) {
	faults := &faults{file: request.File}
	t, err := locate(request, faults)
	if err != nil {
		faults.addError(err)
	}
	if faults.any() {
		return Table{}, faults.err()
	}
	data, leftOut := t.sortRows()
	columns := t.convert(data)
	if faults.any() {
		return Table{}, faults.err()
	}
	return Table{Rows: len(data), Columns: columns, LeftOut: leftOut}, nil
}

// locate finds the table. It returns a fault of the whole file, and adds those
// of the header to faults.
func locate(request Request, faults *faults) (*table, error) {
	if request.Decimal != "" && request.Decimal != "," && request.Decimal != "." {
		return nil, locales.Msg("sheet.bad_decimal").Text("Text", request.Decimal)
	}
	window, err := parseRange(request.Range)
	if err != nil {
		return nil, err
	}
	if len(request.Content) > MaxFileSize {
		return nil, tooLargeFile()
	}
	read := readDelimited
	if isWorkbook(request.Content) {
		read = readWorkbook
	}
	g, err := read(request, window)
	if err != nil {
		return nil, err
	}
	t := findTable(g, request.Columns, faults)
	if t != nil {
		t.decimal = request.Decimal
	}
	return t, nil
}
