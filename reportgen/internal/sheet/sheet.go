// Package sheet reads columns of replicates from a laboratory's own workbooks and
// CSV or TSV files. It never guesses: a row under the header is read, filtered
// out, listed as left out, or named in an error.
//
// A file becomes a sparse grid of cells, in which the header locates a table. The
// table's rows are filtered, sorted into data and the rest, and the data converted.
package sheet

import (
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A Request says what to read.
type Request struct {
	File     string // tells files apart, and names one in messages; the content shows the format
	Content  []byte
	Language string // breaks a tie between code pages

	Sheet    string // may be empty if only one visible sheet has the columns
	Range    string // such as "A3:F14" or "B:D"; empty for the whole sheet
	Across   bool   // the headers stand in a column, and the data run to the right
	NoHeader bool   // a column's letter, or with Across a row's number, stands for its header

	Columns  []Wanted // empty for every column of the table, named by its header
	Distinct bool     // two of them in one column are a fault
	ByRow    bool     // columns side by side are read row by row, not one after the other
	Where    []Condition
	Excludes bool // the dataset excludes rows by their number, so it may deal with a nominal value itself

	Decimal string      // "," or "."; empty to go by the file's evidence
	Dates   typed.Order // likewise
}

// Wanted asks for the column under a header. Several that share a Name lie side
// by side: they give one Column, and may differ in length.
type Wanted struct {
	Name, Header string
	Numeric      bool // every cell must be a number
	Censorable   bool // or else a censored result, such as "< 2"
}

// A Table holds the wanted columns, in the order of the request.
type Table struct {
	Sheet     string // empty for a text file
	HasHeader bool
	Rows      int
	Columns   []Column
	Origins   []Origin // one for each row
	LeftOut   []LeftOutRow
	Remarks   []Remark
	Texts     []Text // the words beyond ASCII in its cells, headers and labels, each once
}

// An Origin says where a row of a [Table] lies in the file.
type Origin struct {
	Row  int // with Across, the column
	Side int // which of the columns side by side, from 0
}

// A Column has one entry for each row, in exactly one of Numbers, Dates and Texts.
// These hold the cells plainly: a date has four digits for its year and, where it
// can, its day first. Moments holds what the cells mean.
type Column struct {
	Name    string
	Headers []string // as in the file; several if they lie side by side
	Cells   string   // from the first that was read to the last, such as "C2:C14"
	Filters bool     // a condition names it
	Units   []string // texts under its header or in a column of units, which may name its own

	Numbers []float64
	Dates   []time.Time
	Texts   []string

	Censored map[int]Text // by row, where Numbers then has 0; nil if there is none
	Moments  []time.Time  // see [typed.Days]

	entries []entry
}

// A Text is a cell's text and its place.
type Text struct {
	Text string
	At   problem.Position
	Cell string // such as Sheet1!B7
}

// A LeftOutRow is a row under the header, such as a mean or a note, that is no replicate.
type LeftOutRow struct {
	Row   int    // as a spreadsheet program numbers it
	Label string // its label, or else its formula or first cell
}

// A Remark is a doubt that does not stop the reading.
type Remark struct {
	Code    string
	Message locales.Message
}

// A Reader parses each file once, however many requests name it. The zero Reader
// is ready. It is not for concurrent use.
type Reader struct {
	files map[string]*file
	cells int // of all the grids that it keeps
}

// Read returns the table that the request describes. An error is a [problem.List].
func (r *Reader) Read(request Request) (Table, error) {
	f := r.open(request)
	table, faults := f.read(request)
	if !faults.any() {
		return table, nil
	}
	if request.Across = !request.Across; len(request.Columns) > 0 && !request.NoHeader && f.canTurn() {
		if _, turned := f.read(request); !turned.any() {
			return Table{}, problem.List{{At: problem.Position{File: request.File}, Message: runsOtherWay(request.Across)}}
		}
	}
	return Table{}, faults.err()
}

func runsOtherWay(across bool) locales.Message {
	if across {
		return locales.Msg("sheet.runs_across")
	}
	return locales.Msg("sheet.runs_down")
}

func (f *file) read(request Request) (Table, *faults) {
	faults := &faults{file: request.File}
	t, err := f.locate(request, faults)
	if err != nil {
		faults.addError(err)
	}
	if faults.any() {
		return Table{}, faults
	}
	if t.filter(); faults.any() {
		return Table{}, faults
	}
	t.findMeasured()
	sides, leftOut := t.sortSides()
	for _, s := range sides {
		s.reviewSections(s.data)
	}
	return t.convert(sides, leftOut), faults
}

// locate finds the table. It returns a fault of the whole file, and adds those
// of the header to faults.
func (f *file) locate(request Request, faults *faults) (*table, error) {
	if request.Decimal != "" && request.Decimal != "," && request.Decimal != "." {
		return nil, locales.Msg("sheet.bad_decimal").Text("Text", request.Decimal)
	}
	window, err := parseRange(request.Range)
	if err != nil {
		return nil, err
	}
	if f.err != nil {
		return nil, f.err
	}
	choose := f.chooseDelimiter
	if f.book != nil {
		choose = f.chooseSheet
	}
	g, err := choose(request, window)
	if err != nil {
		return nil, err
	}
	return findTable(g, request, faults), nil
}
