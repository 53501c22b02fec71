package compose

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"sync"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

var ruggednessKind = design[*assess.Ruggedness]{
	results: []string{"max_effect", "critical", "significant"},
	ofParts: true, sources: ruggednessSources,
	table: (*composer).factorsTable, before: (*composer).designsAcross, inputs: (*wording).effectEntries, basis: (*wording).ruggednessBasis,
	charts: (*composer).effectsChart, conclusion: (*wording).ruggednessConclusion, restsOn: "significant",
	notable: func(r *assess.Ruggedness) bool { return len(significantFactors(r)) > 0 },
}.kind(studyKind{
	name: "ruggedness", headlines: []string{"significant"},
	notations: map[string]notation{"max_effect": threeDigits, "critical": threeDigits, "effect": threeDigits, "significant": {}},
})

var (
	sourceYouden = work{"Youden", "W. J. Youden, E. H. Steiner. <i>Statistical Manual of the AOAC</i>. AOAC, 1975."}
	sourceLenth  = work{"Lenth", "R. V. Lenth. Quick and easy analysis of unreplicated factorials. <i>Technometrics</i> 31 (1989) 469–473."}
)

func ruggednessSources(r *assess.Ruggedness) []work {
	if r.S == 0 {
		return []work{sourceLenth}
	}
	return []work{sourceYouden}
}

func significantFactors(r *assess.Ruggedness) []*assess.Factor {
	return slices.DeleteFunc(slices.Clone(r.Factors), func(f *assess.Factor) bool { return !f.Significant })
}

// Three decimals are left alone, since 1.000 rpm may be a thousand.
var startsWithDecimal = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(-?(?:0\.\d+|\d+\.(?:\d\d?|\d{4,})))([ \x{a0}]\D*)?$`)
})

// setting prints a factor's level; a number, with or without a unit, takes the language's decimal sign.
func (w *wording) setting(f *assess.Factor, high bool) text {
	setting, sign := f.Source.Low, text("−")
	if high {
		setting, sign = f.Source.High, "+"
	}
	name := string(cmp.Or(w.name(setting), sign))
	if parts := startsWithDecimal().FindStringSubmatch(name); parts != nil {
		return text(w.Decimal(parts[1]) + parts[2])
	}
	return text(name)
}

func signs(f *assess.Factor) text {
	return join(each(f.Source.Levels, func(high bool) text {
		if high {
			return "+"
		}
		return "−"
	}), "\u00a0")
}

// placeEffects gives all of a study's effects the place of the critical one, or else of the largest.
func (w *wording) placeEffects(r *assess.Ruggedness) {
	critical, _ := r.Value("critical")
	largest, _ := r.Value("max_effect")
	if largest == 0 {
		return
	}
	decimals := calc.Decimals(cmp.Or(critical, largest), 3)
	w.places[placed{"max_effect", sizeOf(largest)}] = decimals
	for _, f := range r.Factors {
		effect, _ := f.Value("effect")
		w.places[placed{"effect", sizeOf(effect)}] = decimals
	}
}

func (w *wording) factorEntries(r *assess.Ruggedness) (rows [][]entry) {
	for _, f := range r.Factors {
		var low, high text
		if f.Source.Low != "" || f.Source.High != "" {
			low, high = w.setting(f, false), w.setting(f, true)
		}
		outcome := verbal(w.say("ruggedness.significant"), "")
		if f.Significant {
			outcome.Text, outcome.Tone = w.say("ruggedness.yes").Bold(), document.Warning
		} else if r.SE > 0 {
			outcome.Text = w.say("ruggedness.no")
		}
		rows = append(rows, []entry{
			verbal(w.say("kind.factor"), w.label(f.Table)), verbal(w.say("key.factor.low"), low), verbal(w.say("key.factor.high"), high),
			verbal(w.say("ruggedness.signs"), signs(f)).centred(), w.figureEntry(f.Table, "effect"), outcome,
		})
	}
	return rows
}

func (c *composer) factorsTable(r *assess.Ruggedness) document.Table {
	const mostAcross = 7
	if len(r.Factors) == 0 {
		return c.figuresTable(r.Table)
	} else if !r.ToCarryOut() || len(r.Factors) > mostAcross {
		var rows []studyRow
		for i, entries := range c.factorEntries(r) {
			rows = append(rows, studyRow{r.Factors[i].Table, entries})
		}
		return c.judgedTable("", rows)
	}
	t := document.Table{Columns: []document.Column{centred(c.say("ruggedness.run"))}}
	for _, f := range r.Factors {
		t.Columns = append(t.Columns, centred(c.label(f.Table)))
	}
	t.Columns = append(t.Columns, centred(overUnit(c.say("column.result"), c.name(r.Unit))))
	for run := range r.Factors[0].Source.Levels {
		settings := each(r.Factors, func(f *assess.Factor) text { return c.setting(f, f.Source.Levels[run]) })
		t.Rows = append(t.Rows, row(slices.Concat([]text{text(c.Int(run + 1))}, settings, []text{"…………"})...))
	}
	return t
}

// designsAcross prints each design once, with the scopes that share it.
func (c *composer) designsAcross(study []inScope[*assess.Ruggedness]) {
	designOf := func(s inScope[*assess.Ruggedness]) (t document.Table) {
		c.within(s.scope, func() {
			rows := c.factorEntries(s.study)
			for i, entries := range rows {
				rows[i] = entries[:len(entries)-2] // the effects follow, side by side
			}
			if t = c.entriesTable(rows); s.study.ToCarryOut() {
				t = c.factorsTable(s.study)
			}
		})
		return t
	}
	for _, alike := range alikeIn(study, func(s inScope[*assess.Ruggedness]) string { return fmt.Sprint(designOf(s)) }) {
		t := designOf(alike[0])
		t.Caption, t.Notes = c.titled("caption.design_ruggedness", c.sharedLabel(commonTables(study))), []text{c.holdsFor(scopesIn(alike))}
		c.table(t)
	}
}

// effectEntries gives each factor's effect a column, in which a significant one is bold.
func (w *wording) effectEntries(r *assess.Ruggedness) (entries []entry) {
	for _, f := range r.Factors {
		e := w.judged(f.Table, f.Judged, []entry{w.figureEntry(f.Table, "effect")})[0]
		if e.heading, e.key = w.label(f.Table), f.Name(); f.Significant {
			e.Text, e.Tone = e.Text.Bold(), cmp.Or(e.Tone, document.Warning)
		}
		entries = append(entries, e)
	}
	return entries
}

func (w *wording) ruggednessBasis(r *assess.Ruggedness) text {
	var m locales.Message
	switch {
	case r.SE == 0:
		return ""
	case r.S == 0:
		m = locales.Msg("ruggedness.by_lenth").Markup("DOF", w.Fixed(r.DOF, min(exactDecimals(r.DOF), 1)))
	case math.IsInf(r.DOF, 1):
		m = locales.Msg("ruggedness.by_known_s")
	default:
		m = locales.Msg("ruggedness.by_s").Markup("DOF", string(w.number(r.DOF, 3)))
	}
	return w.word(m.Markup("Critical", string(w.quantity(r.Table, "critical"))).Markup("S", string(w.withUnit(w.number(cmp.Or(r.S, r.SE), 3), r.Unit))))
}

func (c *composer) effectsChart(r *assess.Ruggedness, label text) {
	if r.SE == 0 {
		return
	}
	critical, _ := r.Value("critical")
	rule := document.Rule{Name: c.figureName("critical"), At: critical, Dashed: true, Tone: document.Bad}
	bars := document.Bars{Axis: document.Axis{Title: inBrackets(c.figureName("effect"), c.name(r.Unit))}, Rules: []document.Rule{rule, rule}}
	bars.Rules[0].At = -critical
	for _, f := range r.Factors {
		effect, _ := f.Value("effect")
		bar := document.Bar{Label: c.label(f.Table), Value: effect, Printed: c.value(f.Table, "effect")}
		if f.Significant {
			bar.Tone = document.Warning
		}
		bars.Bars = append(bars.Bars, bar)
	}
	slices.SortStableFunc(bars.Bars, func(a, b document.Bar) int { return cmp.Compare(math.Abs(b.Value), math.Abs(a.Value)) })
	c.figure(c.titled("caption.effects", label), bars)
}

func (w *wording) ruggednessConclusion(r *assess.Ruggedness) text {
	switch significant := significantFactors(r); {
	case r.ToCarryOut():
		return w.say("ruggedness.to_carry_out")
	case r.SE == 0:
		return ""
	case len(significant) == 0:
		return w.say("ruggedness.none")
	default:
		names := each(significant, func(f *assess.Factor) text { return w.quoted(w.label(f.Table)) })
		return w.word(locales.Msg("ruggedness.some").Count(len(names)).Markup("Factors", string(w.list(names))))
	}
}

// factorsToControl words each significant factor as a condition of the declaration.
func (w *wording) factorsToControl(r *assess.Ruggedness) []text {
	if count, _ := r.Figure("significant"); count.NotRecomputed && count.Value > 0 {
		return []text{w.about(r.Table, w.say("ruggedness.stated"))}
	}
	return each(significantFactors(r), func(f *assess.Factor) text {
		m := locales.Msg("ruggedness.control_unnamed")
		if f.Source.Low != "" && f.Source.High != "" {
			m = locales.Msg("ruggedness.control").Markup("Low", string(w.setting(f, false))).Markup("High", string(w.setting(f, true)))
		}
		return w.word(m.Markup("Factor", string(w.quoted(unstopped(w.label(f.Table))))).Markup("Effect", string(w.withUnit(w.value(f.Table, "effect"), r.Unit))))
	})
}
