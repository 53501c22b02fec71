package reportgen

import (
	"slices"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// A SheetReading says what a series or a calibration read from a spreadsheet.
type SheetReading struct {
	Table   string          `json:"table"` // such as "series.low"
	File    string          `json:"file"`
	Sheet   string          `json:"sheet,omitempty"`
	Count   int             `json:"count"` // of rows or points, excluded ones too
	Groups  int             `json:"groups,omitempty"`
	Columns []ColumnReading `json:"columns"`
}

// A ColumnReading says which cells gave a column, and the span of what they hold.
type ColumnReading struct {
	Name    string   `json:"name"`
	Headers []string `json:"headers"` // several if they lie side by side
	Cells   string   `json:"cells"`   // from the first that was read to the last
	Min     *float64 `json:"min,omitempty"`
	Max     *float64 `json:"max,omitempty"`
	First   string   `json:"first,omitempty"` // of dates, the earliest, as 2026-03-02
	Last    string   `json:"last,omitempty"`
	Span    string   `json:"-"` // in words
}

func sheetReadings(d *dataset.Dataset, words *locales.Catalogue) []SheetReading {
	readings := []SheetReading{}
	for _, use := range d.SheetUses() {
		r := SheetReading{Table: use.Name(), File: use.Sheet.File, Sheet: use.Sheet.Name, Count: use.Rows, Groups: use.Groups}
		for i, from := range use.Sheet.Columns {
			c := ColumnReading{Name: from.Name, Headers: from.Headers, Cells: from.Cells}
			c.describe(use.Columns[i], use.Rows, words)
			r.Columns = append(r.Columns, c)
		}
		readings = append(readings, r)
	}
	return readings
}

func (r *ColumnReading) describe(c dataset.Column, rows int, words *locales.Catalogue) {
	var days []time.Time
	var numbers []float64
	texts := map[dataset.Name]bool{}
	for row := range rows {
		_, censored := c.Censored[row]
		switch moment, isDate := c.Moment(row); {
		case isDate:
			days = append(days, moment)
		case c.Texts != nil:
			texts[c.Texts[row]] = true
		case !censored:
			numbers = append(numbers, c.Numbers[row])
		}
	}
	span := locales.Msg("cli.span")
	switch {
	case days != nil:
		first, last := slices.MinFunc(days, time.Time.Compare), slices.MaxFunc(days, time.Time.Compare)
		r.First, r.Last, r.Span = first.Format(time.DateOnly), last.Format(time.DateOnly), words.Text(span.Date("From", first).Date("To", last))
	case numbers != nil:
		r.Min, r.Max = new(slices.Min(numbers)), new(slices.Max(numbers))
		r.Span = words.Text(span.Exact("From", *r.Min).Exact("To", *r.Max))
	case len(texts) > 0:
		r.Span = words.Text(locales.Msg("cli.distinct_texts").Count(len(texts)))
	}
}
