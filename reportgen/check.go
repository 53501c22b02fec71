package reportgen

import (
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/compose"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// A Check is an assessment in words of one language. Its JSON is that of
// `ifv check --json`, and no map or slice of it is nil.
type Check struct {
	Format      int                `json:"format"`
	Code        string             `json:"code"`
	Version     string             `json:"version"`
	Fingerprint string             `json:"fingerprint"`
	Verdict     Verdict            `json:"verdict"`
	Figures     map[string]float64 `json:"figures"`
	Declared    Declared           `json:"declared"`
	Results     map[string]string  `json:"results"` // each budget's value ± U, with a decimal point
	Criteria    []Criterion        `json:"criteria"`
	Findings    []Finding          `json:"findings"`
	Sheets      []SheetReading     `json:"sheets"`

	// Scopes is nil unless the report has analytes or matrices. Then the names above are
	// qualified by their scope's Key, and only Figures covers those that are withdrawn.
	Scopes []ScopeCheck `json:"scopes,omitempty"`
	// Digest is Findings for a reader: one that recurs in several scopes is there once.
	Digest []Finding `json:"-"`

	Conclusion    string        `json:"-"` // the verdict as a sentence
	Uncertainties []Uncertainty `json:"-"`

	// ReasonsToRevise are as in a [Verification]. They are also the finding "figures_differ".
	ReasonsToRevise []string `json:"reasons_to_revise,omitempty"`
}

// Declared holds the limits and the range that the declaration prints, unrounded. What is unknown is zero.
type Declared struct {
	LOD   float64   `json:"lod,omitempty"`
	LOQ   float64   `json:"loq,omitempty"`
	Range []float64 `json:"range,omitempty"` // low and high
}

// An Uncertainty is a budget's name and its expanded uncertainty, in words.
type Uncertainty struct{ Budget, Expanded string }

// An Outcome is what became of a criterion.
type Outcome string

// The outcomes.
const (
	OutcomeMet          Outcome = "met"
	OutcomeFailed       Outcome = "failed"
	OutcomeAccepted     Outcome = "accepted" // failed, but covered by a deviation
	OutcomeNotEvaluated Outcome = "not_evaluated"
)

var outcomes = map[assess.Outcome]Outcome{
	assess.Met: OutcomeMet, assess.Failed: OutcomeFailed, assess.Accepted: OutcomeAccepted, assess.NotEvaluated: OutcomeNotEvaluated,
}

// A Criterion is a rule on a figure, with its outcome.
type Criterion struct {
	Figure  string        `json:"figure"`
	Rule    string        `json:"rule"`
	Value   *float64      `json:"value,omitempty"` // nil if the data cannot give the figure
	Level   *float64      `json:"level,omitempty"` // the result at which a criterion on U is at its worst
	Met     bool          `json:"met"`
	Outcome Outcome       `json:"outcome"`
	Text    CriterionText `json:"-"`
}

// A CriterionText is a criterion as the report prints it, rounded and with units.
type CriterionText struct{ Study, Figure, Result, Rule, Outcome string }

// A Severity is how much a finding matters.
type Severity string

// The severities.
const (
	SeverityError   Severity = "error"
	SeverityWarning Severity = "warning"
	SeverityNote    Severity = "note"
)

// Message words the severity.
func (s Severity) Message() locales.Message { return locales.Msg("severity." + string(s)) }

// A Bearing is what a finding means for the declaration. Mere advice has none.
type Bearing string

// The bearings.
const (
	BearingObjection   Bearing = "objection"   // unless accepted, it makes the verdict incomplete at best
	BearingReservation Bearing = "reservation" // the verdict stands, and the declaration prints it
)

// A Finding is what a careful auditor would notice. It never changes a figure.
type Finding struct {
	Code     string   `json:"code"`
	Severity Severity `json:"severity"`
	Figure   string   `json:"figure,omitempty"` // or the table, by its full name
	File     string   `json:"file,omitempty"`
	Line     int      `json:"line,omitempty"`
	Message  string   `json:"message"`
	Subject  string   `json:"-"` // what it is about, in words

	AppliesTo string `json:"-"` // in a Digest, a sentence that names its scopes

	Bearing  Bearing `json:"bearing,omitempty"`
	Accepted bool    `json:"accepted,omitempty"` // an objection that a deviation covers
	Remedy   string  `json:"remedy,omitempty"`   // how to clear an objection: a sentence, then lines of TOML
}

// Label words the finding's bearing, or else its severity.
func (f Finding) Label() locales.Message {
	switch {
	case f.Accepted:
		return locales.Msg("control.bearing_accepted")
	case f.Bearing != "":
		return locales.Msg("bearing." + string(f.Bearing))
	}
	return f.Severity.Message()
}

// Check words the criteria, the findings and the verdict, by today's rules. The findings
// include those on each translation file, and on a change since the version was issued.
func (a *Assessment) Check(words *locales.Catalogue) Check {
	return a.checkParts(a.inner().Today().Parts(), words)
}

func (a *Assessment) checkParts(parts []*assess.Assessment, words *locales.Catalogue) Check {
	c := a.checkMaker(words, func(file string) string { return file }).check(parts, a.inner().Findings())
	c.ReasonsToRevise = a.inner().ReasonsToRevise(words)
	return c
}

// A checkMaker words an assessment in one language.
type checkMaker struct {
	assessment *control.Assessment
	words      *locales.Catalogue
	plain      compose.Plain
	place      func(file string) string // names a finding's file
}

func (a *Assessment) checkMaker(words *locales.Catalogue, place func(string) string) checkMaker {
	return checkMaker{a.inner(), words, a.inner().Plain(words), place}
}

func (k checkMaker) check(parts []*assess.Assessment, findings []assess.Finding) Check {
	id, result := k.assessment.Dataset().Identity(), k.assessment.Today()
	whole := k.part(result, findings)
	c := Check{
		Format: dataset.Format, Code: id.Code, Version: id.Version, Fingerprint: id.Fingerprint, Verdict: whole.Verdict,
		Figures: whole.Figures, Declared: whole.Declared, Results: whole.Results, Criteria: whole.Criteria, Findings: whole.Findings,
		Digest: slices.Clone(whole.Findings), Sheets: whole.Sheets, Conclusion: whole.Text.Conclusion, Uncertainties: whole.Uncertainties,
	}
	if result.Scopes != nil {
		k.addScopes(&c, parts)
	}
	return c
}

// part words what a report and a scope both have.
func (k checkMaker) part(result *assess.Assessment, findings []assess.Finding) ScopeCheck {
	plain := k.plain.Of(result)
	c := ScopeCheck{
		Verdict: Verdict(result.Verdict), Figures: result.Figures(), Results: map[string]string{}, Criteria: []Criterion{}, Findings: []Finding{},
		Declared: Declared{LOD: result.Range.LOD, LOQ: result.Range.LOQ}, Sheets: sheetReadings(result.Dataset, k.words),
		Text: ScopeText{Conclusion: plain.Verdict(result.Verdict)},
	}
	if span := result.Range; span.Known {
		c.Declared.Range = []float64{span.Low, span.High}
	}
	for _, budget := range assess.Studies[*assess.Budget](result) {
		if value, expanded, ok := budget.Result(); ok {
			c.Results[budget.Name()] = value + " ± " + expanded
		}
		c.Uncertainties = append(c.Uncertainties, Uncertainty{plain.Label(budget.Table), plain.Expanded(budget)})
	}
	for _, criterion := range result.Criteria {
		c.Criteria = append(c.Criteria, criterionOf(criterion, plain))
	}
	for _, f := range findings {
		c.Findings = append(c.Findings, k.finding(f, plain, result.Dataset.Scope))
	}
	return c
}

func (k checkMaker) finding(f assess.Finding, plain compose.Plain, scopes ...*dataset.Scope) Finding {
	finding := Finding{
		Code: f.Code, Severity: Severity(f.Severity), Figure: f.Subject(), File: k.place(f.At.File), Line: f.At.Line,
		Message: plain.Message(f), Subject: plain.Subject(f), Bearing: Bearing(f.Bearing), Accepted: f.Deviation != nil,
	}
	if f.Bearing == assess.Objection && f.Deviation == nil {
		finding.Remedy = k.words.Explain(control.Remedy(f, scopes...))
	}
	return finding
}

func criterionOf(judged *assess.Criterion, plain compose.Plain) Criterion {
	c := Criterion{
		Figure: judged.Name(), Rule: judged.Source.Rule, Met: judged.Outcome == assess.Met, Outcome: outcomes[judged.Outcome],
		Level: judged.Level, Text: CriterionText(plain.Criterion(judged)),
	}
	if figure, ok := judged.Figure(); ok {
		c.Value = &figure.Value
	}
	return c
}
