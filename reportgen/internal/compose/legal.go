package compose

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

var legalKind = studyKind{
	name:  "legal",
	write: introduced("intro.legal", judgedByLaw, (*composer).legal),
	notations: map[string]notation{
		"limit": {significant: 4}, "level": {significant: 4},
	},
	across: layout{
		results: ofStudy("expanded"), inputs: (*wording).legalTerms, says: (*composer).legalSources,
		void: func(study assess.Study) bool { return !study.(*assess.Legal).Source.Judges() },
	},
}

// judgedByLaw leaves out a law that asks nothing, of which a reservation tells.
func judgedByLaw(a *assess.Assessment) []*assess.Legal {
	return slices.DeleteFunc(assess.Studies[*assess.Legal](a), func(l *assess.Legal) bool { return !l.Source.Judges() })
}

func (c *composer) legal(studies []*assess.Legal) {
	for _, l := range studies {
		var f facts
		f.add(c.say("legal.law"), c.lawCitation(l.Source.Law))
		f.add(c.say("legal.parameter"), c.parameterName(l.Source))
		f.add(c.say("legal.value"), c.parametricValue(l.Source))
		f.add(c.say(limitName(l)), c.legalLimit(l))
		f.add(c.say("legal.asked"), c.legalRules(l))
		if l.Budget != nil {
			f.add(c.say("legal.found"), c.word(locales.Msg("legal.found_text").Markup("U", string(c.quantity(l.Table, "expanded"))).
				Markup("Level", string(c.legalLevel(l))).Markup("Budget", string(c.label(l.Budget.Table)))))
		}
		c.table(f.table())
		c.paragraph(c.legalRemarks(l)...)
	}
	c.criteriaTable(c.titled("caption.criteria", c.say("kind.legal")), tablesOf(studies))
	c.judgement(tablesOf(studies))
	for _, l := range studies {
		c.paragraph(c.lawText(l.Source.Law.Caveat))
	}
}

// lawText words a text of a law. One that lacks the report's language falls back
// on the language of record, then on English, then on any.
func (w *wording) lawText(t dataset.Wording) text {
	if s, ok := t.ByLanguage[w.Language()]; ok {
		return w.marked(s, true)
	}
	for _, language := range append([]string{w.record, "en"}, slices.Sorted(maps.Keys(t.ByLanguage))...) {
		if s, ok := t.ByLanguage[language]; ok {
			return w.prose(dataset.Prose(s))
		}
	}
	return w.prose(t.Prose)
}

func (w *wording) lawCitation(law *dataset.Law) text {
	return join([]text{w.lawText(law.Title), w.lawText(law.Source)}, ", ")
}

func (w *wording) parameterName(l *dataset.Legal) text {
	if l.Parameter == nil {
		return ""
	}
	return cmp.Or(w.lawText(l.Parameter.Name), document.Plain(l.Parameter.ID))
}

// legalLabel names the study by its law alone, which many analytes share.
func (w *wording) legalLabel(l *dataset.Legal) text {
	if l.Law == nil {
		return w.say("legal.no_law")
	}
	return w.lawText(l.Law.Title)
}

// parametricValue prints the value as the law gives it.
func (w *wording) parametricValue(l *dataset.Legal) text {
	p := l.Parameter
	if p == nil || p.Values == nil {
		return ""
	}
	var unit dataset.Name
	if p.Units != nil {
		unit = p.Units[0]
	}
	value := w.valueOrRange(p.Values, unit)
	if p.Forms != nil {
		return w.word(locales.Msg("legal.counted_as").Markup("Value", string(value)).Markup("Form", string(chemical(p.Forms[0].Formula))))
	}
	return value
}

// chemical lowers the digits of a formula.
func chemical(formula string) (t text) {
	for i, r := range formula {
		if i > 0 && r >= '0' && r <= '9' {
			t += "<sub>" + text(r) + "</sub>"
		} else {
			t += document.Plain(string(r))
		}
	}
	return t
}

func (w *wording) valueOrRange(values []float64, unit dataset.Name) text {
	if len(values) > 1 {
		return w.interval(assess.Interval{Known: true, Low: values[0], High: values[1]}, unit)
	}
	return w.withUnit(w.number(values[0], 5), unit)
}

func limitName(l *assess.Legal) string {
	if l.Source.Limit.Set {
		return "legal.own_limit"
	}
	return "legal.converted"
}

// legalLimit prints the limit in the report's unit, unless the parametric value says just that.
func (w *wording) legalLimit(l *assess.Legal) text {
	s := l.Source
	if l.Limits == nil || !s.Limit.Set && s.Factor == 1 {
		return ""
	}
	limit := w.valueOrRange(l.Limits, l.Unit)
	if s.Form == nil || s.Limit.Set {
		return limit
	}
	return inBrackets(limit, w.word(locales.Msg("legal.molar_masses").Exact("Own", s.Form.MolarMass).Exact("Law", s.Parameter.Forms[0].MolarMass)))
}

func (w *wording) legalLevel(l *assess.Legal) text {
	level, _ := l.Value("level")
	return w.withUnit(w.number(level, 5), l.Unit)
}

// legalRules words what the law asks.
func (w *wording) legalRules(l *assess.Legal) text {
	s, level := l.Source, w.legalLevel(l)
	if len(l.Limits) > 1 {
		level = w.list(each(l.Limits, func(end float64) text { return w.withUnit(w.number(end, 5), l.Unit) }))
	}
	var rules []text
	for _, c := range l.Judged {
		m := locales.Msg("legal.rule_u").Markup("Rule", string(w.ruleWithUnit(c))).Markup("Level", string(level))
		if c.Source.Figure == "loq" {
			m = locales.Msg("legal.rule_loq").Exact("Percent", s.LOQPercent).Markup("Level", string(w.withUnit(w.number(l.LOQBase, 5), l.Unit)))
		}
		rules = append(rules, w.word(m))
	}
	return w.enumerate(rules)
}

func (w *wording) legalRemarks(l *assess.Legal) (remarks []text) {
	if p := l.Source.Parameter; p != nil {
		remarks = append(remarks, w.lawText(p.Note))
	}
	if l.Carried {
		remarks = append(remarks, w.say("legal.carried"))
	}
	return remarks
}

// legalBasis is the declaration's line on the law. It is complete in itself,
// since an outline may lack the section.
func (w *wording) legalBasis(l *assess.Legal) text {
	s := l.Source
	if !s.Judges() {
		return ""
	}
	return join([]text{stopped(inBrackets(w.lawCitation(s.Law), w.legalSubject(l)) + ": " + w.legalRules(l)), w.lawText(s.Law.Caveat)}, " ")
}

// legalSubject names the parameter, with its value or the laboratory's own limit.
func (w *wording) legalSubject(l *assess.Legal) text {
	value := w.parametricValue(l.Source)
	if l.Source.Limit.Set {
		value = w.word(locales.Msg("legal.with_own_limit").Markup("Limit", string(w.legalLimit(l))))
	}
	return join([]text{w.parameterName(l.Source), value}, ", ")
}

func (w *wording) lawWithCaveat(law *dataset.Law) text {
	return join([]text{stopped(w.lawCitation(law)), w.lawText(law.Caveat)}, " ")
}
