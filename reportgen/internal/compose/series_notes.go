package compose

import (
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

var seriesStatistics = []string{"nominal", "n", "mean", "s", "rsd", "grubbs", "grubbs_critical", "shapiro_p"}

// seriesNotes gives the statistics, how results follow from readings, and the exclusions.
func (c *composer) seriesNotes(s *assess.Series) []text {
	var statistics []text
	for _, name := range seriesStatistics {
		if isTelling(s, name) {
			statistics = append(statistics, c.symbol("series", name)+"\u00a0=\u00a0"+c.quantity(s.Table, name))
		}
	}
	if statistics == nil {
		return c.readingNotes(s)
	}
	return append([]text{c.enumerate(statistics) + "."}, c.readingNotes(s)...)
}

func (c *composer) readingNotes(s *assess.Series) []text {
	notes := c.derivation(s)
	if s.Design == assess.Samples {
		notes = append(notes, c.design(s))
	}
	for _, exclusion := range s.Source.Exclusions {
		notes = append(notes, c.word(locales.Msg("series.excluded").Int("Row", exclusion.Row+1).Markup("Reason", string(c.prose(exclusion.Reason)))))
	}
	return notes
}

// isTelling reports whether a series has a statistic that means something for its kind of data.
func isTelling(s *assess.Series, name string) bool {
	if _, ok := s.Figure(name); !ok {
		return false
	}
	switch name {
	case "rsd":
		return s.Design == assess.Samples || !s.Assorted && !s.NearZero()
	case "grubbs", "grubbs_critical", "shapiro_p":
		return !s.Assorted
	}
	return true
}

// derivation gives the formula of a series, what its names stand for, and the calibration.
func (c *composer) derivation(s *assess.Series) []text {
	var notes, names []text
	f := s.Source.Formula
	if f != nil {
		notes = append(notes, c.word(locales.Msg("series.formula").Markup("Formula", string(c.inWords(f.String(), f)))))
	}
	for _, column := range s.Source.Columns {
		var meaning []text
		if column.Heading != "" && (column.Formula.Set || (f != nil && slices.Contains(f.Names(), column.Name))) {
			meaning = append(meaning, c.prose(column.Heading))
		}
		if column.Formula.Set {
			meaning = append(meaning, c.asTyped(column.Formula))
		}
		if len(meaning) > 0 {
			names = append(names, document.Plain(column.Name)+"\u00a0=\u00a0"+join(meaning, " = "))
		}
	}
	if len(names) > 0 {
		notes = append(notes, stopped(c.word(locales.Msg("series.names").Markup("Names", string(c.enumerate(names))))))
	}
	if s.Curve != nil {
		notes = append(notes, c.word(locales.Msg("series.calibration").Markup("Label", string(c.label(s.Curve.Table)))))
	}
	return notes
}

// design says what a series' s is, where its results are not independent.
func (c *composer) design(s *assess.Series) text {
	groups := 0
	for _, g := range s.Groups {
		groups += min(len(g.Kept), 1)
	}
	switch s.Design {
	case assess.Runs:
		return c.word(locales.Msg("series.runs").Int("Groups", groups))
	case assess.Samples:
		return c.word(locales.Msg("series.samples").Int("Groups", groups))
	}
	return ""
}
