package assess

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A characteristic is something that a declaration of suitability is taken to cover.
type characteristic struct {
	name           string
	kinds          []string // of the studies that show it
	validationOnly bool
	ratioOnly      bool
	described      bool // it may be reported without a requirement
}

// After the list of ISO/IEC 17025, 7.2.2.3. A verification leaves selectivity to the standard method.
var characteristics = []characteristic{
	{name: "precision", kinds: []string{"precision", "profile"}},
	{name: "trueness", kinds: []string{"trueness", "recovery", "proficiency", "profile"}},
	{name: "selectivity", kinds: []string{"recovery", "interference"}, validationOnly: true, ratioOnly: true},
	{name: "limits", kinds: []string{"limits", "loq_check"}, ratioOnly: true, described: true},
	{name: "uncertainty", kinds: []string{"budget"}, described: true},
}

func (r *review) tablesOf(c characteristic) []*Table {
	return slices.DeleteFunc(slices.Clone(r.Tables), func(t *Table) bool {
		b, isBudget := r.results[t.Name()].(*Budget)
		return !slices.Contains(c.kinds, t.Kind) || isBudget && !b.Routine
	})
}

func missingCharacteristic(r *review) {
	var missing list
	for _, c := range characteristics {
		exempt := c.validationOnly && r.Dataset.Document.Purpose == dataset.Verification || c.ratioOnly && r.Dataset.Method.IntervalScale
		if !exempt && len(r.tablesOf(c)) == 0 {
			missing = append(missing, locales.Msg("characteristic."+c.name))
		}
	}
	if !r.Range.Known {
		missing = append(missing, locales.Msg("characteristic.range"))
	}
	if len(missing) > 0 {
		r.reserve(nil, "", locales.Msg("finding.missing_characteristic").Nested("Characteristics", missing))
	}
}

func unjudgedCharacteristic(r *review) {
	var unjudged list
	for _, c := range characteristics {
		tables := r.tablesOf(c)
		if len(tables) > 0 && !c.described && !slices.ContainsFunc(tables, func(t *Table) bool { return len(t.Criteria) > 0 || t.Kind == "profile" }) {
			unjudged = append(unjudged, locales.Msg("characteristic."+c.name))
		}
	}
	if len(unjudged) > 0 {
		r.reserve(nil, "", locales.Msg("finding.unjudged_characteristic").Nested("Characteristics", unjudged))
	}
}

func matrixWithoutData(r *review) {
	r.unnamed("finding.matrix_without_data", r.Dataset.Method.Matrices)
}

func analystWithoutData(r *review) {
	var analysts []dataset.Prose
	for _, name := range r.Dataset.Method.Analysts {
		analysts = append(analysts, dataset.Prose(name))
	}
	r.unnamed("finding.analyst_without_data", analysts)
}

// unnamed notices those of several declared names that no table of data bears.
// Where only one is declared, all the data are taken to be its.
func (r *review) unnamed(id string, declared []dataset.Prose) {
	if len(declared) < 2 {
		return
	}
	texts := r.textsOfData()
	missing := slices.DeleteFunc(slices.Clone(declared), func(name dataset.Prose) bool {
		wanted := words(string(name))
		return slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(text, wanted) })
	})
	if len(missing) > 0 {
		var names []string
		for _, name := range missing {
			names = append(names, string(name))
		}
		r.reserve(nil, "", locales.Msg(id).Text("Names", strings.Join(names, "; "))).Names = missing
	}
}

// words folds a text, and keeps its words apart so that "Ana" is not found in "analyst".
func words(text string) string {
	folded := " "
	for _, word := range strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(" \n_-,.:;()/", c) }) {
		folded += typed.Fold(word) + " "
	}
	return folded
}

// textsOfData returns all that describes a series or a study, as [words].
func (r *review) textsOfData() []string {
	if r.texts != nil {
		return r.texts
	}
	seen := map[string]bool{}
	add := func(text string) {
		if !seen[text] {
			seen[text], r.texts = true, append(r.texts, words(text))
		}
	}
	for _, t := range r.Tables {
		add(t.ID + "\n" + string(t.Label) + "\n" + string(t.Note))
	}
	for _, s := range r.Series {
		for _, g := range s.Groups {
			add(string(g.Source.Label))
		}
		for _, column := range s.Source.Columns {
			for _, text := range column.Texts {
				add(string(text))
			}
		}
	}
	for _, c := range Studies[*Capability](r.Assessment) {
		add(string(c.Analyst))
	}
	return r.texts
}

// These kinds may concern other quantities than results.
var inAnyUnit = []string{"qc", "interference", "budget", "ruggedness", "stability"}

// unitMismatch tells what a unit has kept from being compared with the method's
// results, and what computing had to assume about units.
func unitMismatch(r *review) {
	hasU := len(r.routineBudgets()) > 0
	for _, study := range r.Studies {
		t := study.Common()
		b, isBudget := study.(*Budget)
		concerns := !slices.Contains(inAnyUnit, t.Kind) || isBudget && !b.Source.Auxiliary && !hasU
		if c, ok := r.rules.compare(string(t.Unit), string(r.Dataset.Method.Unit)); concerns && !ok {
			r.reserve(t, "", aboutUnits("finding.other_unit", t.Unit, r.Dataset.Method.Unit))
		} else if concerns && c.Assumed {
			r.reserve(t, "", aboutUnits("finding.same_substance", t.Unit, r.Dataset.Method.Unit))
		}
	}
	for _, doubt := range r.unitDoubts {
		if i := slices.IndexFunc(r.Tables, func(t *Table) bool { return t.Name() == doubt.table }); i >= 0 && !r.raised(r.rule.code, r.Tables[i]) {
			r.reserve(r.Tables[i], "", doubt.message).At = doubt.at
		}
	}
	for _, s := range r.materials() {
		if level, ok := r.level(s); ok && r.Range.Known && !s.Absolute && level > 0 && (level*remote < r.Range.Low || level > remote*r.Range.High) {
			r.reserve(s.Table, "", r.inMethodsUnit(locales.Msg("finding.level_outside_range").Number("Level", level, 3)))
		}
	}
}

func calibrationOverdue(r *review) {
	for _, equipment := range r.Dataset.Equipment {
		if due := equipment.Due; !due.IsZero() && due.Before(r.Dataset.Current().Date) {
			r.reserve(nil, "", locales.Msg("finding.calibration_overdue").
				Text("Equipment", cmp.Or(string(equipment.Code), equipment.ID)).Date("Due", due)).At = equipment.At
		}
	}
}

func statedRefuted(r *review) {
	for _, t := range r.Tables {
		for _, refused := range t.refused {
			r.reserve(t, refused.stated.Figure, locales.Msg("finding.stated_refuted").
				Text("Unit", "").Decimal("Stated", refused.stated.Digits).Nested("Why", refused.why)).At = refused.stated.At
		}
	}
}

// statedMismatch keeps a difference that rounding explains apart from a real one.
func statedMismatch(r *review) {
	var nudged []*engine
	for _, n := range []nudge{{1, 1}, {1, -1}, {-1, 1}, {-1, -1}} {
		nudged = append(nudged, newEngine(r.Dataset, r.rules))
		nudged[len(nudged)-1].nudge = n
	}
	for _, t := range r.Tables {
		for i, f := range t.Figures {
			if !f.Contradicted() {
				continue
			}
			decimals := max(calc.Decimals(f.Stated.Step, 1), calc.Decimals(f.Value, 3), 0)
			if math.Abs(f.Value-f.Stated.Value) < 1.5*f.Stated.Step {
				decimals++ // or the two would look one unit apart, which agrees
			}
			m, bearing, severity := locales.Msg("finding.stated_mismatch"), Reservation, Warning
			if t.Figures[i].Rounding = r.rules.rounding(t, f, nudged); t.Figures[i].Rounding {
				m, bearing, severity = locales.Msg("finding.stated_rounding"), "", Note
			} else if r.assumes(t) && f.Name != "value" {
				m = locales.Msg("finding.stated_mismatch_illustrative")
			}
			found := r.raise(bearing, t, f.Name, m.Text("Unit", "").Decimal("Stated", f.Stated.Digits).Decimal("Computed", calc.Fixed(f.Value, decimals)))
			found.At, found.Severity = f.Stated.At, severity
		}
	}
}

func judgedOnRecord(r *review) {
	count := 0
	for _, t := range r.Tables {
		for _, c := range t.Judged {
			if isQuoted(c.Table, c.Source.Figure) {
				count++
			}
		}
	}
	if count > 0 {
		r.reserve(nil, "", locales.Msg("declaration.not_recomputed").Count(count))
	}
}
