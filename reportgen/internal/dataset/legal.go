package dataset

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
	units "github.com/ifv/ifv/reportgen/internal/unit"
)

// Legal is the study legal.method: what a law asks of the method. No dataset
// writes its table, which follows from `regulation`, `parameter` and `limit`.
type Legal struct {
	Table
	Law       *Law       // nil if an analyte has a parameter but no regulation
	Parameter *Parameter // may be nil
	Namesake  *Parameter // another one, which has the analyte's name; may be nil
	Displaced bool       // the regulation has no rule for a limit without a parameter, so Law is another
	Limit     Number     // in the method's unit; it takes the place of the parameter's values

	// The law's figures; 0 where it has none.
	LOQPercent, UncertaintyPercent float64
	Uncertainty, AssessedAt        float64 // in the parameter's unit

	Factor  float64  // from the parameter's unit to the method's; 0 if nothing is to be converted
	Form    *Species // that of the method's unit, if it is not the law's
	Assumed string   // what the method's unit is taken to count, if it does not say and that matters
}

// The law that judges a limit for which the regulation has no rule.
const lawOfLimits = "eu-2009-90"

var legalKind = &kind{
	name: "legal", sections: []string{"legal"},
	figures: slices.Concat(inUnit("limit level loq expanded"), inPercent("expanded_rel")),
}

// legalKeys describes the keys of [method] that make a [Legal].
func legalKeys() []*key {
	l := &Legal{}
	return []*key{
		own("regulation", TextKey).or(FileKey).offering(each(lawFiles(), lawID)...), own("parameter", TextKey),
		number("limit", &l.Limit, positive).in(InUnit).then(l.decode),
	}
}

// Judges reports whether the law has anything to hold the method to.
func (l *Legal) Judges() bool {
	return l.UncertaintyPercent > 0 || l.Uncertainty > 0 || l.LOQPercent > 0
}

func (l *Legal) decode(t *table) {
	regulation, parameter := t.get("regulation"), t.get("parameter")
	// An analyte's or a matrix's empty regulation exempts it from the method's law, though not from a limit of its own.
	isExempt := regulation != nil && isBlank(regulation) && !strings.EqualFold(regulation.Path(), "method.regulation")
	if (isExempt || isBlank(regulation) && isBlank(parameter)) && t.get("limit") == nil {
		return
	}
	l.Table = Table{Kind: legalKind.name, ID: "method", At: t.at(cmp.Or(t.get("limit"), parameter, regulation))}
	def := &definition{kind: legalKind, name: l.Name(), id: l.ID, source: t.source, node: t.node, value: l, record: &record{}, used: true}
	t.byName[def.name], t.definitions = def, append(t.definitions, def)

	if l.Law = t.law(regulation); l.Law != nil && !isBlank(parameter) {
		l.Parameter = t.parameterOf(l.Law, parameter)
	}
	if !t.sound() {
		return
	}
	t.later(func() { l.requireSubject(t) })
	if l.Parameter == nil && l.Limit.Set && (l.Law == nil || l.Law.uncertaintyPercent == 0) {
		l.Law, l.Displaced = builtInLaws()[lawOfLimits], l.Law != nil
	}
	l.findNamesake(t.dataset)
	l.takeFigures()
	if p := l.Parameter; p != nil && l.Judges() && (!l.Limit.Set || l.Uncertainty > 0 || p.Values == nil) {
		l.convert(t)
	}
	l.record(&table{prefix: def.name, record: def.record})
}

// findNamesake looks the analyte up in the law. A bare symbol is too short to go by.
func (l *Legal) findNamesake(d *Dataset) {
	if l.Parameter == nil {
		return
	}
	names := []string{string(d.Method.Analyte)}
	if s := d.Scope; s != nil && s.Analyte != nil {
		names = []string{s.Analyte.ID, string(s.Analyte.Name), string(s.Analyte.Label)}
	}
	for _, name := range names {
		if p := l.Law.byName[nameKey(name)]; p != nil && p != l.Parameter && len([]rune(name)) > longestSymbol {
			l.Namesake = p
		}
	}
}

// law returns the regulation that n names, or nil.
func (t *table) law(n *tomlfile.Node) *Law {
	if isBlank(n) {
		return nil
	}
	name := typed.Trim(n.Text)
	for id, law := range builtInLaws() {
		if n.Kind == tomlfile.Text && nameKey(id) == nameKey(name) && !strings.Contains(name, ".") {
			return law
		}
	}
	if n.Kind == tomlfile.Text && !strings.HasSuffix(strings.ToLower(name), ".toml") {
		t.fail(n, locales.Msg("dataset.unknown_regulation").Text("Name", typed.Excerpt(name)).Text("Known", listed(each(lawFiles(), lawID))))
		return nil
	}
	return t.decodeLaw(t.file(n))
}

// requireSubject refuses keys that would judge nothing. Among several analytes
// or matrices some may lie outside the law, and get a finding instead.
func (l *Legal) requireSubject(t *table) {
	switch {
	case t.dataset.Scope != nil:
	case isBlank(t.get("regulation")) && !isBlank(t.get("parameter")):
		t.fail(t.get("parameter"), locales.Msg("dataset.only_with").Text("Key", "parameter").Text("Needs", "regulation"))
	case l.Parameter == nil && !l.Limit.Set:
		t.missingOneOf("parameter", "limit")
	}
}

func (l *Legal) takeFigures() {
	p := l.Parameter
	if p == nil && !l.Limit.Set || p != nil && p.exempt {
		return
	}
	if l.UncertaintyPercent = l.Law.uncertaintyPercent; p != nil {
		l.UncertaintyPercent, l.AssessedAt = cmp.Or(p.uncertaintyPercent, l.UncertaintyPercent), p.assessedAt
		if l.Uncertainty = p.uncertainty; l.Uncertainty > 0 {
			l.UncertaintyPercent = 0
		}
	}
	if p == nil || p.Units != nil && (l.Limit.Set || len(p.Values) == 1) {
		l.LOQPercent = l.Law.loqPercent
	}
}

// convert finds what turns the parameter's figures into the method's unit.
func (l *Legal) convert(t *table) {
	p, to := l.Parameter, string(t.dataset.Method.Unit)
	if p.Units == nil && !units.Known(to) {
		l.Factor = 1
		return
	}
	for _, from := range p.Units {
		c, ok := units.Convert(string(from), to)
		form, counted := p.formOf(units.Substance(to))
		if !ok || !counted && units.Substance(string(from)) == "" {
			continue
		}
		switch l.Factor = c.Factor; {
		case form > 0:
			l.Form, l.Factor = &p.Forms[form], c.Factor*p.Forms[form].MolarMass/p.Forms[0].MolarMass
		case units.Substance(to) != "":
		case c.Assumed:
			l.Assumed = string(from)
		case len(p.Forms) > 1:
			l.Assumed = p.Forms[0].Formula
		}
		return
	}
	m := locales.Msg("dataset.law_unit")
	if p.Units == nil || l.Uncertainty > 0 || p.Values == nil { // which `limit` does not replace
		m = locales.Msg("dataset.law_unit_only")
	}
	from := strings.Join(spelt(p.Units), `" / "`)
	if p.Forms != nil && p.Units != nil {
		from += " " + p.Forms[0].Formula
	}
	t.fail(t.get("parameter"), m.Text("Parameter", p.ID).Text("From", cmp.Or(from, p.ID)).Text("To", typed.Excerpt(to)))
}

// formOf returns which form a unit's substance is, and whether it is the
// parameter at all. Of the two in "NO3-N", the later in the law's list counts.
func (p *Parameter) formOf(substance string) (form int, ok bool) {
	isIon := strings.HasSuffix(substance, "+") || strings.HasSuffix(substance, "-")
	for part := range strings.FieldsFuncSeq(substance, func(r rune) bool { return r == '-' || r == '+' }) {
		isMeant := func(name string) bool {
			name, part := nameKey(name), nameKey(part)
			charge, hasStem := strings.CutPrefix(part, name) // as in SO₄²⁻
			return name != "" && hasStem && (charge == "" || isIon && (charge == "2" || charge == "3"))
		}
		i := slices.IndexFunc(p.Forms, func(f Species) bool { return isMeant(f.Formula) })
		if i < 0 && !slices.ContainsFunc(p.names(), isMeant) {
			return 0, false
		}
		form = max(form, i)
	}
	return form, true
}

// record puts into the fingerprint the figures that the report takes from the
// law. A built-in law's words are the program's, and stay out like its messages.
func (l *Legal) record(t *table) {
	if l.Law == nil {
		return
	}
	figure := func(key string, v float64) {
		if v != 0 {
			t.note(key, NumberEntry, canonical(v))
		}
	}
	t.note("regulation", WordEntry, l.Law.ID)
	figure("loq_percent", l.LOQPercent)
	figure("uncertainty_percent", l.UncertaintyPercent)
	figure("uncertainty", l.Uncertainty)
	figure("assessed_at", l.AssessedAt)
	words := map[string]Wording{"title": l.Law.Title, "source": l.Law.Source, "caveat": l.Law.Caveat}
	if p := l.Parameter; p != nil {
		words["name"], words["note"] = p.Name, p.Note
		t.note("parameter", WordEntry, p.ID)
		t.noteNumbers("value", "value", p.Values)
		t.noteList("unit", NameEntry, spelt(p.Units[:min(len(p.Units), 1)]))
		if p.Forms != nil {
			t.note("counted_as", WordEntry, p.Forms[0].Formula)
		}
		if l.Form != nil {
			t.noteNumbers("molar_masses", "molar_masses", []float64{p.Forms[0].MolarMass, l.Form.MolarMass})
		}
	}
	if l.Law.ID != "" {
		return
	}
	for _, key := range slices.Sorted(maps.Keys(words)) {
		t.note(key, ProseEntry, string(words[key].Prose))
		for _, language := range slices.Sorted(maps.Keys(words[key].ByLanguage)) {
			t.note(key+"."+language, WordEntry, words[key].ByLanguage[language])
		}
	}
}
