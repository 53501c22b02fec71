package compose

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// A sheet is the readings of one series or calibration in the scopes that have the same ones.
type sheet struct {
	scopes  []*assess.Assessment
	strands []strand
	notes   []text
}

// A strand is a column of readings.
type strand struct {
	heading    text
	align      document.Align
	cells      []document.Cell
	own        bool            // never shared with another sheet
	statistics map[string]text // by figure
}

// strandsOf returns a table's columns after the first, which numbers the rows.
func strandsOf(t document.Table) []strand {
	strands := make([]strand, len(t.Columns)-1)
	for i, column := range t.Columns[1:] {
		strands[i] = strand{heading: column.Heading, align: column.Align, cells: make([]document.Cell, len(t.Rows))}
		for j, r := range t.Rows {
			strands[i].cells[j] = r.Cells[i+1]
		}
	}
	return strands
}

func (s strand) isBlank() bool {
	return !slices.ContainsFunc(s.cells, func(cell document.Cell) bool { return cell.Text != absent })
}

// content spells a strand's words, so that equal ones can be found.
func (s strand) content() string {
	var words strings.Builder
	words.WriteString(string(s.heading))
	for _, cell := range s.cells {
		words.WriteByte(0)
		words.WriteString(string(cell.Text))
	}
	return words.String() + "\x01"
}

// distinct joins the sheets that would print alike.
func distinct(sheets []*sheet) (joined []*sheet) {
	for _, alike := range alikeIn(sheets, func(s *sheet) string {
		content := fmt.Sprint(s.notes) // which give the exclusions
		for _, strand := range s.strands {
			content += strand.content() + fmt.Sprint(strand.statistics)
		}
		return content
	}) {
		for _, other := range alike[1:] {
			alike[0].scopes = append(alike[0].scopes, other.scopes...)
		}
		joined = append(joined, alike[0])
	}
	return joined
}

// A band is as many sheets as go side by side on a page.
type band struct {
	strands []strand
	sheets  []*sheet
	shares  bool // some strands serve several sheets
}

// readingsGrid sets sheets side by side, a row of readings to a line, in as many bands as they need.
func (c *composer) readingsGrid(caption text, sheets []*sheet, notes []text) {
	if sheets = distinct(sheets); len(sheets) == 0 {
		return
	}
	if heading := soleHeading(sheets); heading != "" {
		caption += " " + stopped(text(strings.ReplaceAll(string(heading), "\n", " ")))
	}
	bands := c.bands(sheets)
	var general []text
	if len(sheets) == 1 {
		general = append(general, c.holdsFor(sheets[0].scopes))
	}
	if slices.ContainsFunc(bands, func(b band) bool { return b.shares }) {
		general = append(general, c.say("note.shared_columns"))
	}
	everywhere := slices.DeleteFunc(slices.Clone(sheets[0].notes), func(note text) bool {
		return slices.ContainsFunc(sheets, func(s *sheet) bool { return !slices.Contains(s.notes, note) })
	})
	caption = c.numbered(caption)
	for i, b := range bands {
		t := c.bandTable(b)
		t.Caption, t.Sequel, t.Notes = caption, i > 0, c.ownNotes(b.sheets, everywhere)
		if i == len(bands)-1 {
			t.Notes = slices.Concat(t.Notes, everywhere, general, notes)
		}
		c.add(t)
	}
}

// soleHeading is the heading of the sheets' own strands if they all have the same, which the caption can then say once.
func soleHeading(sheets []*sheet) (heading text) {
	shared := sharedContents(sheets)
	for _, s := range sheets {
		for _, strand := range s.strands {
			if strand.isShared(shared) {
				continue
			} else if heading != "" && strand.heading != heading || len(sheets) == 1 {
				return ""
			}
			heading = strand.heading
		}
	}
	return heading
}

// sharedContents finds what several sheets have alike, such as their days or their standards.
func sharedContents(sheets []*sheet) map[string]bool {
	shared := map[string]bool{}
	for _, s := range sheets {
		for _, strand := range s.strands {
			content := strand.content()
			_, shared[content] = shared[content]
		}
	}
	return shared
}

func (s strand) isShared(shared map[string]bool) bool { return !s.own && shared[s.content()] }

// bands brings together the sheets that share strands, and puts those before them in each band.
func (c *composer) bands(sheets []*sheet) []band {
	shared, sole := sharedContents(sheets), soleHeading(sheets)
	bands, used := []band{{}}, 0.0
	for _, kin := range alikeIn(sheets, func(s *sheet) (key string) {
		for _, strand := range s.strands {
			if strand.isShared(shared) {
				key += strand.content()
			}
		}
		return key
	}) {
		for i, s := range kin {
			var common, own []strand
			for _, strand := range s.strands {
				switch {
				case len(sheets) == 1:
				case strand.isShared(shared) && len(kin) > 1:
					common = append(common, strand.unstruck())
					continue
				case strand.heading == sole:
					strand.heading = c.among(s.scopes)
				default:
					strand.heading = c.among(s.scopes) + "\n" + strand.heading
				}
				own = append(own, strand)
			}
			b, added := &bands[len(bands)-1], own
			if i == 0 {
				added = slices.Concat(common, own)
			}
			// Strands that are shared must not seem to serve a sheet that has none.
			if len(b.sheets) > 0 && (used+widthOf(added) > bandWidth || i == 0 && b.shares && common == nil) {
				bands, used, added = append(bands, band{}), 0, slices.Concat(common, own)
				b = &bands[len(bands)-1]
			}
			b.strands, b.sheets, b.shares = append(b.strands, added...), append(b.sheets, s), b.shares || common != nil
			used += widthOf(added)
		}
	}
	return bands
}

// unstruck is a strand as it serves several sheets, each with exclusions of its own.
func (s strand) unstruck() strand {
	s.cells = slices.Clone(s.cells)
	for i := range s.cells {
		s.cells[i].Struck = false
	}
	return s
}

// bandWidth is the digits that a line holds after the rows' numbers, in a compact
// table's type. It is an estimate: the page's layout absorbs what it is out by.
const bandWidth = 104

// widthOf counts in digits, and lets a heading break between its words.
func widthOf(strands []strand) (width float64) {
	const padding, boldLetter = 2, 1.05
	for _, s := range strands {
		widest := 0.0
		for word := range strings.FieldsSeq(s.heading.String()) {
			widest = max(widest, boldLetter*float64(utf8.RuneCountInString(word)))
		}
		for _, cell := range s.cells {
			widest = max(widest, float64(utf8.RuneCountInString(string(cell.Text))))
		}
		for _, statistic := range s.statistics {
			widest = max(widest, float64(utf8.RuneCountInString(statistic.String())+1))
		}
		width += widest + padding
	}
	return width
}

func (c *composer) bandTable(b band) document.Table {
	t := document.Table{Compact: true, Columns: []document.Column{centred(c.say("column.row"))}}
	rows := 0
	for _, s := range b.strands {
		t.Columns, rows = append(t.Columns, document.Column{Heading: s.heading, Align: s.align}), max(rows, len(s.cells))
	}
	for i := range rows {
		r := document.Row{Cells: make([]document.Cell, len(t.Columns))}
		r.Cells[0].Text = text(c.Int(i + 1))
		for j, s := range b.strands {
			if i < len(s.cells) {
				r.Cells[j+1] = s.cells[i]
			}
		}
		t.Rows = append(t.Rows, r)
	}
	for _, name := range seriesStatistics {
		cells := each(b.strands, func(s strand) text { return s.statistics[name] })
		if join(cells, "") == "" {
			continue
		}
		heading := c.symbol("series", name)
		if name == "rsd" {
			heading += "\u00a0(%)"
		}
		t.Rows = append(t.Rows, row(append([]text{heading.Bold()}, cells...)...))
	}
	if len(t.Rows) > rows {
		t.Rows[rows].Style = document.Summary
	}
	return t
}

// ownNotes gives the sheets' notes that do not hold everywhere, each once, after those that it concerns.
func (c *composer) ownNotes(sheets []*sheet, everywhere []text) []text {
	var notes []text
	concerned := map[text][]*assess.Assessment{}
	for _, s := range sheets {
		for _, note := range s.notes {
			if concerned[note] == nil && !slices.Contains(everywhere, note) {
				notes = append(notes, note)
			}
			concerned[note] = append(concerned[note], s.scopes...)
		}
	}
	return each(notes, func(note text) text { return c.among(concerned[note]).Bold() + ": " + note })
}
