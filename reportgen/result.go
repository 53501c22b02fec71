package reportgen

import (
	"errors"
	"math"
	"strings"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A Standing is where a routine result falls.
type Standing string

// The standings. Only a quantified result has an uncertainty.
const (
	Quantified Standing = "quantified"
	BelowLOD   Standing = "below_lod"
	BelowLOQ   Standing = "below_loq"
	BelowRange Standing = "below_range"
	AboveRange Standing = "above_range"
)

// A Result is a routine result with what the validation says about it.
type Result struct {
	Value    float64  `json:"value"`
	Unit     string   `json:"unit"`
	Standing Standing `json:"standing"`
	Rounded  string   `json:"result"` // "393 ± 15", "< LOQ" or the bare value, with a decimal point

	// Those of the analyte and matrix, as in a [ScopeCheck], if the report has any.
	Analyte   string  `json:"analyte,omitempty"`
	Matrix    string  `json:"matrix,omitempty"`
	Withdrawn string  `json:"withdrawn,omitempty"`
	Verdict   Verdict `json:"-"`

	// All are zero if U is unknown.
	Expanded float64 `json:"expanded,omitempty"`
	K        float64 `json:"k,omitempty"`
	Budget   string  `json:"budget,omitempty"`

	// These answer a [Specification].
	Conformity       string            `json:"conformity,omitempty"` // "conforms", "does_not_conform" or, outside the range, "undecided"
	Rule             string            `json:"rule,omitempty"`
	Probability      *float64          `json:"probability,omitempty"` // of conformity, in percent; nil without U
	AcceptanceLimits *AcceptanceLimits `json:"acceptance_limits,omitempty"`
	Statement        string            `json:"statement,omitempty"` // all of that in words

	Text  string   `json:"text"`  // for a test report: with the unit and the language's decimal sign
	Notes []string `json:"notes"` // what else its reader must know; never nil
}

// Result gives a value, typed with a decimal comma or point, the uncertainty for
// its level, rounded together with it. A point is always a decimal sign, as in a
// dataset; 1,234 is refused in a language that groups thousands with a comma.
func (a *Assessment) Result(value string, words *locales.Catalogue) (Result, error) {
	return a.ResultIn("", "", value, words)
}

// ResultIn is [Assessment.Result] for one analyte in one matrix, each given by id,
// name or label. Either may be empty only if the report has no more than one.
func (a *Assessment) ResultIn(analyte, matrix, value string, words *locales.Catalogue) (Result, error) {
	part, err := a.inner().ChooseOne(analyte, matrix)
	if err != nil {
		return Result{}, err
	}
	r := Result{Unit: a.translated(string(part.Dataset.Method.Unit), words), Verdict: Verdict(part.Verdict), Notes: []string{}}
	note := func(m locales.Message) { r.Notes = append(r.Notes, words.Text(m)) }
	digits, doubtful, err := r.read(value, words)
	if err != nil {
		return Result{}, err
	}
	if doubtful {
		note(locales.Msg("control.result_read_as").Text("Typed", value).Decimal("Value", digits))
	}
	routine, span := part.Routine(r.Value), part.Range
	r.Standing, r.Rounded, r.Text = Standing(routine.Standing), digits, r.withUnit(words.Decimal(digits))
	switch r.Standing {
	case BelowLOD:
		r.Rounded, r.Text = "< LOD", "< LOD"
		note(locales.Msg("control.result_below_lod").Text("Limit", r.withUnit(limit(span.LOD, r.Value, words))))
	case BelowLOQ:
		r.Rounded, r.Text = "< LOQ", "< LOQ"
		note(locales.Msg("control.result_below_loq").Text("Limit", r.withUnit(limit(span.LOQ, r.Value, words))))
	case BelowRange, AboveRange:
		note(locales.Msg("control.result_outside").Exact("Low", span.Low).Text("High", r.withUnit(words.Exact(span.High))))
	case Quantified:
		r.quantify(routine, words, note)
	}
	if scope := part.Dataset.Scope; scope != nil {
		if r.Analyte, r.Matrix = nameOf(scope.Analyte), nameOf(scope.Matrix); part.Withdrawn() {
			r.Withdrawn = a.translated(string(scope.Withdrawn), words)
			note(locales.Msg("control.result_withdrawn").Text("Scope", a.inner().Plain(words).Scope(scope)).Text("Reason", r.Withdrawn))
		}
	}
	if top := span.Calibrated.High * span.MaxDilution; !span.Known && span.Calibrated.Known && r.Value > top {
		note(locales.Msg("control.result_untested").Text("High", r.withUnit(words.Exact(top))))
	}
	if part.Verdict != assess.Suitable {
		note(locales.Msg("control.result_unsuitable").Nested("Verdict", r.Verdict.Message()))
	}
	a.noteState(words, note)
	return r, nil
}

// noteState tells where the data are not those of a version that is in force and sound.
func (a *Assessment) noteState(words *locales.Catalogue, note func(locales.Message)) {
	d := a.inner().Dataset()
	id := identityOf(d.Identity())
	if d.HasSamples() {
		note(locales.Msg("control.result_samples"))
	} else if id.State == StateChanged {
		note(locales.Msg("control.result_changed").Text("Version", id.Version))
	}
	if later := d.Successor(); later != nil {
		note(locales.Msg("control.result_superseded").Text("Version", id.Version).Text("Later", later.Version))
	}
	if a.inner().ReasonsToRevise(words) != nil {
		note(locales.Msg("control.result_revise").Text("Version", id.Version))
	}
}

func (a *Assessment) translated(source string, words *locales.Catalogue) string {
	if target, ok := a.inner().Dataset().Translations().Glossary([]string{source}, words.Language()).Lookup(source); ok {
		return target
	}
	return source
}

func nameOf(m *dataset.Member) string {
	if m == nil {
		return ""
	}
	return string(m.Name)
}

// read sets the value. It is doubtful if the user may have meant thousands.
func (r *Result) read(text string, words *locales.Catalogue) (digits string, doubtful bool, err error) {
	r.Value, digits, err = typed.Number(text)
	if !errors.Is(err, typed.ErrAmbiguous) {
		return digits, false, err
	}
	own, sign := words.Decimal("."), "."
	if strings.Contains(text, ",") {
		sign = ","
	}
	if sign == "," && own != "," {
		return "", false, err
	}
	r.Value, digits, err = typed.NumberWith(text, sign)
	return digits, sign != own, err
}

func (r *Result) withUnit(number string) string { return strings.TrimSpace(number + " " + r.Unit) }

// limit prints a limit with the digits that it takes to stand above the value.
func limit(v, value float64, words *locales.Catalogue) string {
	decimals := max(0, calc.Decimals(v, 3))
	for decimals < calc.Decimals(v, 12) && v-value < math.Pow10(-decimals) {
		decimals++
	}
	if fixed, exact := words.Fixed(v, decimals), words.Exact(v); len(fixed) < len(exact) {
		return fixed
	}
	return words.Exact(v)
}

func (r *Result) quantify(routine assess.RoutineResult, words *locales.Catalogue, note func(locales.Message)) {
	if routine.Budget == nil {
		note(locales.Msg("control.result_unknown"))
		return
	}
	r.Expanded, r.K, r.Budget = routine.Expanded, routine.K, routine.Budget.Name()
	value, expanded := calc.RoundTogether(r.Value, r.Expanded)
	k := strings.TrimSuffix(calc.Fixed(r.K, 2), ".00")
	r.Rounded = value + " ± " + expanded
	r.Text = r.withUnit(words.Decimal(value)+" ± "+words.Decimal(expanded)) + " (k = " + words.Decimal(k) + ")"
	if routine.Carried {
		note(locales.Msg("control.result_carried").Text("Budget", r.Budget))
	}
}
