package reportgen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/control"
)

// A ScopeCheck is the part of a [Check] for one analyte in one matrix. Its fields
// hold what they would for a dataset written for that scope alone.
type ScopeCheck struct {
	Analyte   string             `json:"analyte"` // as the sheets spell it; empty if the report names none
	Matrix    string             `json:"matrix"`
	Key       string             `json:"key"` // goes before its names in the Check, as "analyte.Cd.matrix.waste"
	Verdict   Verdict            `json:"verdict"`
	Withdrawn string             `json:"withdrawn,omitempty"` // the reason
	Declared  Declared           `json:"declared"`
	Figures   map[string]float64 `json:"figures"`
	Results   map[string]string  `json:"results"`
	Criteria  []Criterion        `json:"criteria"`
	Findings  []Finding          `json:"findings"`
	Sheets    []SheetReading     `json:"sheets"`

	Text          ScopeText     `json:"-"`
	Uncertainties []Uncertainty `json:"-"`
}

// A ScopeText is a scope in words, rounded and with units. What is unknown is empty.
type ScopeText struct {
	AnalyteID, MatrixID       string // which choose it without fail
	Name, Conclusion          string
	Range, LOD, LOQ, Expanded string
	CriteriaMet               string // as "7/8"
}

// CheckScopes is [Assessment.Check] with only the scopes of an analyte, of a matrix, or
// of both, each given by id, name or label. The verdict stays that of the whole report.
func (a *Assessment) CheckScopes(analyte, matrix string, words *locales.Catalogue) (Check, error) {
	parts, err := a.inner().Choose(analyte, matrix)
	if err != nil {
		return Check{}, err
	}
	return a.checkParts(parts, words), nil
}

// addScopes also lists, under qualified names, every scope's figures and what
// the declared ones bring to the verdict.
func (k checkMaker) addScopes(c *Check, scopes []*assess.Assessment) {
	clear(c.Figures)
	var declared []*assess.Assessment
	for _, scope := range scopes {
		s := k.scope(scope)
		c.Scopes = append(c.Scopes, s)
		for name, value := range s.Figures {
			c.Figures[s.Key+"."+name] = value
		}
		if scope.Withdrawn() {
			continue
		}
		declared = append(declared, scope)
		for name, result := range s.Results {
			c.Results[s.Key+"."+name] = result
		}
		for _, criterion := range s.Criteria {
			criterion.Figure, criterion.Text.Study = s.Key+"."+criterion.Figure, s.Text.Name+": "+criterion.Text.Study
			c.Criteria = append(c.Criteria, criterion)
		}
		for _, f := range s.Findings {
			f.Figure, f.Subject = strings.TrimSuffix(s.Key+"."+f.Figure, "."), strings.TrimSuffix(s.Text.Name+": "+f.Subject, ": ")
			c.Findings = append(c.Findings, f)
		}
	}
	for _, occurrences := range assess.Recurring(declared, func(s *assess.Assessment) []assess.Finding { return s.Findings }) {
		first := occurrences[0]
		f := k.finding(first.Finding, k.plain.Of(first.In), control.ScopesOf(occurrences)...)
		f.AppliesTo = k.words.Text(k.assessment.AppliesTo(occurrences, k.plain))
		c.Digest = append(c.Digest, f)
	}
}

func (k checkMaker) scope(scope *assess.Assessment) ScopeCheck {
	s, of, plain := k.part(scope, scope.Findings), scope.Dataset.Scope, k.plain.Of(scope)
	s.Key, s.Withdrawn, s.Text.Name = of.Key(), plain.Prose(of.Withdrawn), plain.Scope(of)
	if of.Analyte != nil {
		s.Analyte, s.Text.AnalyteID = string(of.Analyte.Name), of.Analyte.ID
	}
	if of.Matrix != nil {
		s.Matrix, s.Text.MatrixID = string(of.Matrix.Name), of.Matrix.ID
	}
	s.Text.Range, s.Text.LOD, s.Text.LOQ, s.Text.Expanded = plain.Declared()
	unmet := slices.DeleteFunc(slices.Clone(s.Criteria), func(c Criterion) bool { return c.Met })
	s.Text.CriteriaMet = fmt.Sprintf("%d/%d", len(s.Criteria)-len(unmet), len(s.Criteria))
	return s
}
