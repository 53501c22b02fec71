// Package export sets a report's figures and criteria in one table, a row for
// each scope, and writes it as CSV or XLSX. Headers, verdicts and outcomes are
// the same in every language, since programs read them.
package export

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// A Report is what is exported.
type Report struct {
	Code, Version, State, Fingerprint string
	Date                              time.Time
	Result                            *assess.Assessment
	Figures                           map[string]float64  // by qualified name, as they were issued if they were
	Translate                         func(string) string // a text of the dataset
}

// A Table is a header, and rows that may be shorter than it.
type Table struct {
	Header []string
	Rows   [][]Cell
}

// A Cell is a number, or else a text, which may be empty.
type Cell struct {
	Text   string
	Number *float64
}

// signature is how every export's header starts.
var signature = []string{"code", "version", "state", "date", "fingerprint"}

var outcomes = map[assess.Outcome]string{
	assess.Met: "met", assess.Failed: "failed", assess.Accepted: "accepted", assess.NotEvaluated: "not_evaluated",
}

// A filler makes a column for each name, when a row first uses it.
type filler struct {
	Table
	columns map[string]int
	row     int
}

func (f *filler) set(name string, cell Cell) {
	column, known := f.columns[name]
	if !known {
		column, f.columns[name], f.Header = len(f.Header), len(f.Header), append(f.Header, name)
	}
	for len(f.Rows[f.row]) <= column {
		f.Rows[f.row] = append(f.Rows[f.row], Cell{})
	}
	f.Rows[f.row][column] = cell
}

func (f *filler) text(name, text string) { f.set(name, Cell{Text: text}) }

func (f *filler) number(name string, value float64, known bool) {
	var cell Cell
	if known {
		cell.Number = &value
	}
	f.set(name, cell)
}

// Table gives the identity and the declaration, then the criteria, then the figures.
func (r Report) Table() Table {
	parts := r.Result.Parts()
	f := &filler{Table: Table{Rows: make([][]Cell, len(parts))}, columns: map[string]int{}}
	for _, fill := range []func(*filler, *assess.Assessment){r.identity, r.declared, criteria, r.figures} {
		for f.row = range parts {
			fill(f, parts[f.row])
		}
	}
	return f.Table
}

func (r Report) identity(f *filler, part *assess.Assessment) {
	for i, text := range []string{r.Code, r.Version, r.State, r.Date.Format(time.DateOnly), r.Fingerprint} {
		f.text(signature[i], text)
	}
	f.text("method", r.Translate(string(part.Dataset.Method.Name)))
	member := func(role string, m *dataset.Member) {
		m = cmp.Or(m, &dataset.Member{})
		f.text(role, string(m.Name))
		f.text(role+"_label", r.Translate(m.Caption()))
	}
	scope := cmp.Or(part.Dataset.Scope, &dataset.Scope{})
	member("analyte", scope.Analyte)
	member("matrix", scope.Matrix)
	f.text("verdict", string(part.Verdict))
	f.text("withdrawn", r.Translate(string(scope.Withdrawn)))
	var codes []string
	for _, objection := range part.Objections() {
		codes = append(codes, objection.Code)
	}
	f.text("objections", strings.Join(slices.Compact(codes), " "))
}

func (r Report) declared(f *filler, part *assess.Assessment) {
	span := part.Range
	f.text("unit", string(part.Dataset.Method.Unit))
	f.number("range_low", span.Low, span.Known)
	f.number("range_high", span.High, span.Known)
	f.number("lod", span.LOD, span.LOD > 0)
	f.number("loq", span.LOQ, span.LOQ > 0)

	budget, name, unit := widestBudget(part), "", ""
	if budget != nil {
		name, unit = budget.Name(), string(budget.Unit)
	}
	figure := func(column, short string) {
		value, known := r.Figures[dataset.Qualify(part.Dataset.Scope.Key(), name+"."+short)]
		f.number(column, value, known && (value > 0 || short == "value")) // a U of zero is unknown
	}
	figure("expanded_rel", "expanded_rel")
	figure("expanded", "expanded")
	figure("expanded_at", "value")
	f.text("expanded_unit", unit)
	figure("k", "k")
	f.text("budget", name)
}

// widestBudget returns, of those that describe routine results, the one with the largest U, or nil.
func widestBudget(part *assess.Assessment) *assess.Budget {
	budgets := slices.DeleteFunc(assess.Studies[*assess.Budget](part), func(b *assess.Budget) bool { return !b.Routine })
	if len(budgets) == 0 {
		return nil
	}
	return slices.MaxFunc(budgets, func(a, b *assess.Budget) int {
		by := func(figure string) int {
			x, _ := a.Value(figure)
			y, _ := b.Value(figure)
			return cmp.Compare(x, y)
		}
		return cmp.Or(by("expanded_rel"), by("expanded"))
	})
}

// criteria numbers the further criteria on one figure from 2.
func criteria(f *filler, part *assess.Assessment) {
	count := map[string]int{}
	for _, c := range part.Criteria {
		suffix := ""
		if count[c.Name()]++; count[c.Name()] > 1 {
			suffix = "_" + strconv.Itoa(count[c.Name()])
		}
		f.text(c.Name()+".rule"+suffix, c.Source.Rule)
		f.text(c.Name()+".outcome"+suffix, outcomes[c.Outcome])
	}
}

func (r Report) figures(f *filler, part *assess.Assessment) {
	scope := part.Dataset.Scope.Key()
	for _, t := range part.Tables {
		for _, figure := range t.Figures {
			name := t.Name() + "." + figure.Name
			if value, known := r.Figures[dataset.Qualify(scope, name)]; known {
				f.number(name, value, true)
			}
		}
	}
}
