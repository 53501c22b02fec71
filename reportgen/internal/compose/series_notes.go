package compose

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

var seriesStatistics = []string{"nominal", "n", "mean", "s", "rsd", "grubbs", "grubbs_critical", "shapiro_p"}

// seriesNotes gives the statistics, how results follow from readings, and the exclusions.
func (c *composer) seriesNotes(s *assess.Series) []text {
	var statistics []text
	for _, name := range seriesStatistics {
		if isTelling(s, name) {
			statistics = append(statistics, c.lowerAfter(statistics, c.symbol("series", name))+"\u00a0=\u00a0"+c.quantity(s.Table, name))
		}
	}
	if statistics == nil {
		return c.readingNotes(s)
	}
	return []text{join(append([]text{c.enumerateNumbers(statistics) + "."}, c.readingNotes(s)...), " ")}
}

func (c *composer) readingNotes(s *assess.Series) []text {
	notes := c.derivation(s)
	if s.Design == assess.Samples {
		notes = append(notes, c.design(s))
	}
	for _, exclusion := range s.Source.Exclusions {
		notes = append(notes, c.word(locales.Msg("series.excluded").Int("Row", exclusion.Row+1).Markup("Reason", string(unstopped(c.prose(exclusion.Reason))))))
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
		return s.Design == assess.Samples || !s.Assorted && (!s.NearZero() || isStandard(s))
	case "grubbs", "grubbs_critical", "shapiro_p":
		return !s.Assorted
	}
	return true
}

// isStandard tells a material of a known level from a blank.
func isStandard(s *assess.Series) bool {
	nominal, _ := s.Value("nominal")
	return nominal > 0
}

// whyNotTelling says why a series does not print a statistic.
func whyNotTelling(s *assess.Series, name string) locales.Message {
	switch {
	case !hasFigures(s.Table, name):
		return s.WhyAbsent(name)
	case s.Assorted:
		return locales.Msg("note.why_assorted")
	}
	return locales.Msg("note.why_near_zero")
}

// derivation says, in the words of its headings, how a series' results follow from its readings.
func (c *composer) derivation(s *assess.Series) (notes []text) {
	names := map[string]text{}
	var constants []text
	for _, column := range s.Source.Columns {
		name := text(unitInHeading().ReplaceAllString(string(c.columnHeading(column)), ""))
		if column.Formula.Set {
			constants = append(constants, name+" = "+c.asTyped(column.Formula))
		}
		if strings.ContainsAny(name.String(), "+−–/") || strings.Contains(string(name), " - ") {
			name = "(" + name + ")"
		}
		names[column.Name] = name
	}
	for _, column := range s.Source.Columns { // "Volume (mL)" and "Volume (L)" need their units
		namesakes := slices.DeleteFunc(slices.Clone(s.Source.Columns), func(other dataset.Column) bool {
			return unitInHeading().ReplaceAllString(string(c.columnHeading(other)), "") != string(names[column.Name])
		})
		if len(namesakes) > 1 {
			names[column.Name] = c.columnHeading(column)
		}
	}
	if f := s.Source.Formula; f != nil {
		gives, spelling := c.say("column.result"), c.speller(f)
		if s.Curve != nil {
			gives = c.say("column.signal")
		}
		constants = slices.Insert(constants, 0, gives+" = "+spelling.explained(spelling.spell(f, names)))
	}
	if constants != nil {
		notes = append(notes, join(each(constants, stopped), " "))
	}
	if s.Curve != nil && c.sharedCurve() == nil {
		notes = append(notes, c.convertedBy(s.Curve))
	}
	return notes
}

// sharedCurve returns the calibration of all the series that have one, if those are many: the annex names it once.
func (c *composer) sharedCurve() *assess.Calibration {
	const fewest = 3
	converted := slices.DeleteFunc(slices.Clone(c.a.Series), func(s *assess.Series) bool { return s.Curve == nil })
	if c.scoped || len(converted) < fewest || slices.ContainsFunc(converted, func(s *assess.Series) bool { return s.Curve != converted[0].Curve }) {
		return nil
	}
	return converted[0].Curve
}

// convertedBy is empty without a curve.
func (w *wording) convertedBy(curve *assess.Calibration) text {
	if curve == nil {
		return ""
	}
	return w.word(locales.Msg("series.calibration").Markup("Label", string(w.label(curve.Table))))
}

// design says what a series' s is, where its results are not independent.
func (c *composer) design(s *assess.Series) text {
	groups := keptGroups(s)
	switch s.Design {
	case assess.Runs:
		return c.word(locales.Msg("series.runs").Int("Groups", groups))
	case assess.Samples:
		return c.word(locales.Msg("series.samples").Int("Groups", groups))
	}
	return ""
}

func keptGroups(s *assess.Series) (count int) {
	for _, g := range s.Groups {
		count += min(len(g.Kept), 1)
	}
	return count
}

// lowerAfter keeps the capital of a name that begins a list.
func (w *wording) lowerAfter(earlier []text, name text) text {
	if earlier == nil {
		return name
	}
	return w.lower(name)
}
