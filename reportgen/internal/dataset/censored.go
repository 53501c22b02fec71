package dataset

import (
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A CensoredCell is a result such as "ND" or ">300" in a column of numbers, or one that is [Unmeasured].
type CensoredCell struct {
	Text string // as typed
	At   problem.Position
	Key  string // its key or its cell's address, for an error
}

// results reads a list of numbers of which some may be censored, as rows from
// the given one on, into a column.
func (t *table) results(c *Column, n *tomlfile.Node) {
	list := tomlfile.Items(n)
	amongCommas := slices.ContainsFunc(list, provesDecimalComma)
	for _, entry := range list {
		switch {
		case isBlank(entry):
			c.addCensored(CensoredCell{Text: Unmeasured})
		case entry.Kind == tomlfile.Text && typed.Censored(entry.Text) != typed.Uncensored:
			c.addCensored(CensoredCell{Text: t.textOf(entry), At: t.at(entry), Key: excerptPath(n)})
		default:
			value, _ := t.literal(entry, amongCommas)
			c.Numbers = append(c.Numbers, value)
		}
	}
}

func (c *Column) addCensored(cell CensoredCell) {
	if c.Censored == nil {
		c.Censored = map[int]CensoredCell{}
	}
	c.Censored[len(c.Numbers)], c.Numbers = cell, append(c.Numbers, 0)
}

// noteResults records the rows of a column of numbers from the given one on.
func (t *table) noteResults(slot, key string, c Column, from int) {
	if c.Censored == nil {
		t.noteNumbers(slot, key, c.Numbers[from:])
		return
	}
	e := entry{key: t.path(key), kind: NumberEntry}
	for row := from; row < len(c.Numbers); row++ {
		e.items = append(e.items, c.cell(row))
	}
	t.record.add(slot, e)
}

// CensoredIn returns the first censored cell of a row, if it has one.
func (s *Series) CensoredIn(row int) (CensoredCell, bool) {
	for _, c := range s.Columns {
		if cell, ok := c.Censored[row]; ok {
			return cell, true
		}
	}
	return CensoredCell{}, false
}

// checkCensored allows a censored result to be excluded, or to be undetected where
// a study can count it so. No other figure can be drawn from one.
func (s *Series) checkCensored(t *table) {
	const mostReported = 5
	if !slices.ContainsFunc(s.Columns, func(c Column) bool { return c.Censored != nil }) {
		return
	}
	t.later(func() {
		countsUndetected, reported := s.servesOnlyUndetected(t), 0
		for row := 0; row < s.Rows && reported < mostReported; row++ {
			cell, censored := s.CensoredIn(row)
			if !censored || cell.Text == Unmeasured || countsUndetected && typed.Censored(cell.Text) == typed.Below || s.excludes(row) {
				continue
			}
			if t.dataset.Scope != nil && t.dataset.Scope.Withdrawn != "" {
				s.Unusable = true
				return
			}
			reported++
			t.report(cell.At, cell.Key, locales.Msg("dataset.censored").Text("Text", typed.Excerpt(cell.Text)).Int("Row", row+1).Text("Series", t.dataset.Scope.Heading(s.Name())))
		}
	})
}

// servesOnlyUndetected reports whether all that reads the series can take undetected results: the
// EPA's MDL as its blanks, or a recovery as its unspiked sample, if the analyte was never detected in it.
func (s *Series) servesOnlyUndetected(t *table) bool {
	serves := false
	for _, def := range t.definitions {
		if !slices.ContainsFunc(def.needs, func(need dependency) bool { return need.on == t.owner }) {
			continue
		}
		switch study := def.value.(type) {
		case *Limits:
			serves = study.Blanks == s && study.Series != s
		case *Recovery:
			serves = study.Unspiked == s && study.Series != s && !s.hasNumber()
		default:
			serves = false
		}
		if !serves {
			break
		}
	}
	return serves
}

// hasNumber reports whether a row is neither censored nor excluded.
func (s *Series) hasNumber() bool {
	for row := range s.Rows {
		if _, censored := s.CensoredIn(row); !censored && !s.excludes(row) {
			return true
		}
	}
	return false
}

func (s *Series) excludes(row int) bool {
	_, found := slices.BinarySearchFunc(s.Exclusions, row, func(e Exclusion, row int) int { return e.Row - row })
	return found
}
