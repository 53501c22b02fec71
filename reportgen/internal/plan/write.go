package plan

import (
	"cmp"
	"slices"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A Setting is what a new report takes from where it is started.
type Setting struct {
	Laboratory string // the shared file to include; if empty, the form names the laboratory
	Date       time.Time
	Decimal    string // the sign that the user types
}

// An analyte is a line of the form. It may have a range of its own.
type analyte struct {
	name      string
	low, high float64
}

// Write returns the planned dataset. Faults of the form are a [problem.List] whose keys are its fields.
func Write(form Form, setting Setting) ([]byte, error) {
	words, err := locales.Load(cmp.Or(form.Get("language"), "en"))
	if err != nil {
		return nil, err
	}
	r := &reader{Form: form, decimal: setting.Decimal}
	top := (&table{}).number("format", 1)
	tables := []*table{top}
	if setting.Laboratory != "" {
		top.texts("include", []string{setting.Laboratory})
	} else {
		tables = append(tables, (&table{path: []string{"lab"}}).text("name", r.required("laboratory")))
	}
	method := (&table{path: []string{"method"}}).text("name", r.required("name")).text("reference", r.Get("reference"))
	whole := r.readRange()
	tables = append(tables, r.document(words), method)
	analytes, matrices := r.analytes(whole), r.lines("matrices")
	if len(analytes) == 1 {
		method.text("analyte", analytes[0].name)
	}
	r.describe(method, whole, matrices)
	law := r.law(method, analytes)

	shared := r.design(words, whole, whole)
	if tables = append(tables, shared...); len(shared) == 0 {
		r.fail("study", locales.Msg("plan.fault.no_study"))
	}
	if len(matrices) > 1 {
		for _, matrix := range matrices {
			tables = append(tables, (&table{path: []string{"matrix", matrix}}).text("label", matrix))
		}
	}
	if len(analytes) > 1 {
		for _, a := range analytes {
			tables = append(tables, r.ownTables(words, a, whole, law, shared)...)
		}
	}
	if err := r.problems.Err(); err != nil {
		return nil, err
	}
	return spell(tables, firstVersion(words, setting.Date)), nil
}

func firstVersion(words *locales.Catalogue, day time.Time) *table {
	return (&table{path: []string{"version"}}).text("number", "01").set("date", tomlfile.DateValue(day)).
		text("change", words.Text(locales.Msg("starter.first_version")))
}

func (r *reader) document(words *locales.Catalogue) *table {
	kind := "validation"
	if r.Get("kind") == "verification" {
		kind = "verification"
	}
	t := (&table{path: []string{"document"}}).text("code", r.required("code")).
		text("title", cmp.Or(r.Get("title"), words.Text(locales.Msg("report.title."+kind)))).text("language", words.Language()).text("kind", kind)
	for _, signer := range []string{"prepared_by", "reviewed_by", "approved_by"} {
		t.text(signer, r.Get(signer))
	}
	return t
}

func (r *reader) onInterval() bool { return r.Get("scale") == "interval" }

func (r *reader) readRange() analyte {
	whole := analyte{low: r.number("low"), high: r.number("high")}
	r.checkRange("high", whole)
	return whole
}

func (r *reader) checkRange(name string, a analyte) {
	if a.low >= a.high || a.low < 0 && !r.onInterval() {
		r.fail(name, locales.Msg("plan.fault.range"))
	}
}

func (a analyte) span() value { return list([]float64{a.low, a.high}, tomlfile.NumberValue) }

func (r *reader) describe(method *table, whole analyte, matrices []string) {
	if method.set("unit", tomlfile.TextValue(r.Get("unit"))); r.onInterval() {
		method.text("scale", "interval")
	} else {
		r.required("unit")
	}
	method.set("range", whole.span()).texts("analysts", r.lines("analysts"))
	if len(matrices) == 1 {
		method.texts("matrices", matrices)
	}
}

// analytes reads lines such as "Cd" and "Pb; 1; 100".
func (r *reader) analytes(whole analyte) (analytes []analyte) {
	const longestName = 64
	lines := r.lines("analytes")
	for _, line := range lines {
		a, given := whole, parts(line)
		if a.name = given[0]; len(given) == 3 && len(lines) > 1 && a.name != "" {
			a.low, a.high = r.parse("analytes", given[1]), r.parse("analytes", given[2])
			r.checkRange("analytes", a)
		} else if len(given) > 1 || len(lines) > 1 && len([]rune(a.name)) > longestName {
			r.fail("analytes", locales.Msg("plan.fault.analyte").Text("Text", typed.Excerpt(line)))
		}
		if slices.ContainsFunc(analytes, func(other analyte) bool { return typed.Label(other.name) == typed.Label(a.name) }) {
			r.fail("analytes", locales.Msg("dataset.listed_twice").Text("Text", typed.Excerpt(a.name)))
		}
		analytes = append(analytes, a)
	}
	return analytes
}

// law writes the regulation, and returns it if it lists parameters.
func (r *reader) law(method *table, analytes []analyte) *dataset.Law {
	if r.Get("limit") != "" {
		if method.number("limit", r.positive("limit")); len(analytes) > 1 {
			r.fail("limit", locales.Msg("plan.fault.one_limit"))
		}
	}
	laws := dataset.Laws()
	i := slices.IndexFunc(laws, func(law *dataset.Law) bool { return law.ID == r.Get("regulation") })
	if i < 0 {
		return nil
	}
	law := laws[i]
	if method.text("regulation", law.ID); law.Parameters() == nil {
		r.required("limit")
		return nil
	}
	name := r.Get("parameter")
	if name == "" && len(analytes) > 1 {
		return law
	}
	if name == "" && len(analytes) == 1 {
		name = analytes[0].name
	}
	if p := law.Find(name); p != nil {
		method.text("parameter", p.ID)
	} else {
		r.fail("parameter", locales.Msg("plan.fault.parameter"))
	}
	return law
}

// ownTables returns an analyte's table, and the keys in which its own range makes it differ from the others.
func (r *reader) ownTables(words *locales.Catalogue, a, whole analyte, law *dataset.Law, shared []*table) []*table {
	own := &table{path: []string{"analyte", a.name}}
	if law != nil && law.Find(a.name) != nil {
		own.text("parameter", law.Find(a.name).ID)
	}
	if a.span() == whole.span() || r.problems != nil {
		return []*table{own}
	}
	tables := []*table{own.set("range", a.span())}
	for i, t := range r.design(words, whole, a) {
		t.fields = slices.DeleteFunc(t.fields, func(f field) bool { return slices.Contains(shared[i].fields, f) })
		if t.path = slices.Concat(own.path, t.path); len(t.fields) > 0 {
			tables = append(tables, t)
		}
	}
	return tables
}
