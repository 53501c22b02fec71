package compose

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// quotedFigures says which of a message's placeholders hold figures of the finding's table.
var quotedFigures = map[string]map[string]string{
	"finding.significant_bias":   {"Bias": "bias", "T": "t", "P": "p"},
	"finding.significant_factor": {"Effect": "effect"},
	"finding.outlier":            {"G": "grubbs", "Critical": "grubbs_critical"},
	"finding.not_normal":         {"W": "shapiro_w", "P": "shapiro_p"},
	"finding.mandel":             {"F": "mandel_f", "P": "mandel_p"},
	"finding.lack_of_fit":        {"F": "lof_f", "P": "lof_p"},
}

// measured returns a finding's message with the report's own words for the tables
// and names that it quotes, and with the report's digits and units for the figures.
func (w *wording) measured(f assess.Finding) locales.Message {
	m := f.Message
	if f.Other != nil {
		m = m.Markup("Other", string(w.label(f.Other)))
	}
	if f.Names != nil {
		name := w.prose
		if f.Code == "analyst_without_data" {
			name = func(p dataset.Prose) text { return w.name(dataset.Name(p)) }
		}
		m = m.Markup("Names", string(w.listOf(each(f.Names, name))))
	}
	if f.Criterion != nil {
		return w.aboutCriterion(m, f.Criterion)
	}
	for placeholder, name := range quotedFigures[m.ID()] {
		if hasFigures(f.Table, name) {
			m = m.Markup(placeholder, string(w.value(f.Table, name)))
		}
	}
	switch m.ID() {
	case "finding.stated_mismatch", "finding.stated_mismatch_illustrative", "finding.stated_rounding", "finding.stated_refuted", "finding.not_recomputed":
		if figure, ok := f.Table.Figure(f.Figure); ok && figure.Contradicted() {
			m = m.Markup("Computed", string(w.recomputed(f.Table, figure, *figure.Stated)))
		}
		return m.Markup("Unit", string(appendUnit("", w.unitOf(f.Table, f.Figure))))
	case "finding.outlier": // as its row has it
		if s := w.series[f.Table]; s != nil && !isDerived(s) {
			mean, _ := s.Value("mean")
			farthest := slices.MaxFunc(s.Kept, func(a, b float64) int { return cmp.Compare(math.Abs(a-mean), math.Abs(b-mean)) })
			return m.Markup("Value", string(w.column(s.Kept, allDecimals)(farthest)))
		}
	case "finding.bias_not_in_u":
		if f.Table.Kind == "trueness" && string(f.Table.Unit) == w.unit && hasFigures(f.Table, "bias") {
			return m.Markup("Bias", string(w.value(f.Table, "bias")))
		}
	case "finding.significant_bias":
		return m.Markup("Unit", string(appendUnit("", w.unitOf(f.Table, "bias"))))
	}
	return m
}

// printedFinding words a finding for the report's reader, to whom the dataset's keys mean nothing.
func (w *wording) printedFinding(f assess.Finding) text {
	m := w.measured(f)
	if f.Code == "groups_not_runs" || f.Code == "scale_assumed" {
		m = m.WithID("web.instead." + m.ID())
	}
	return w.inWords(m)
}

func (w *wording) aboutCriterion(m locales.Message, c *assess.Criterion) locales.Message {
	name := c.Source.Figure
	if c.Outcome == assess.NotEvaluated || !hasFigures(c.Table, name) {
		return m.Nested("Why", c.Why)
	}
	failure, bound, source := c.Crossed()
	failure = failure.Markup("Value", strings.TrimSuffix(string(w.quantity(c.Table, name)), dagger)).
		Markup("Bound", string(appendUnit(w.bound(c, source, bound), w.unitOf(c.Table, name))))
	if c.Level != nil {
		failure = locales.Msg("failure.at_level").Markup("Failure", string(w.word(failure))).
			Markup("Level", string(w.number(*c.Level, 3))).Markup("Unit", string(w.name(c.Table.Unit)))
	}
	return m.Markup("Failure", string(w.word(failure)))
}

// inWords words a message of the assessment, which calls tables and figures by their names in the dataset.
func (w *wording) inWords(m locales.Message) text {
	inName := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("._-", r) }
	var worded strings.Builder
	rest := string(w.word(m))
	for word := range strings.FieldsFuncSeq(rest, func(r rune) bool { return !inName(r) }) {
		before, after, _ := strings.Cut(rest, word)
		name := strings.TrimRight(word, ".")
		said := text(name)
		if t := w.tables[name]; t != nil {
			said = w.quoted(w.label(t))
		} else if t, figure := w.figureNamed(name); t != nil && w.Has("figure."+figure) {
			said = w.figureInWords(name)
		}
		worded.WriteString(before + string(said) + word[len(name):])
		rest = after
	}
	return text(worded.String() + rest)
}

// findingSubject names a finding's table and its figure.
func (w *wording) findingSubject(f assess.Finding) text {
	if f.Table == nil {
		return w.say("findings.whole_report")
	}
	return w.withFigure(w.subject(f.Table), f)
}

func (w *wording) withFigure(subject text, f assess.Finding) text {
	if f.Figure == "" {
		return subject
	}
	return subject + ", " + w.lower(w.figureName(f.Figure))
}

// needsFigure reports whether a finding is about one figure, which its message does not name.
func needsFigure(f assess.Finding) bool {
	return f.Figure != "" && slices.Contains([]string{"stated_mismatch", "stated_refuted", "not_computable", "questionable_score"}, f.Code)
}
