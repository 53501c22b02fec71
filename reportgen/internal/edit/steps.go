package edit

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
)

// A Step is a way forward: an action, or the place where something is mended.
type Step struct {
	Do    Doing
	Label string
	Target
}

// A Doing is a kind of step.
type Doing string

// The actions, which ask for a reason, and then the other steps.
const (
	Exclude      Doing = "exclude"
	Accept       Doing = "accept"
	AddCriterion Doing = "criterion"
	Withdraw     Doing = "withdraw"

	SeeDecisions    Doing = "decisions"
	OpenField       Doing = "field" // of the Target's Key
	BringData       Doing = "import"
	OpenLaboratory  Doing = "lab"
	OpenTranslation Doing = "translations"
	OpenVersions    Doing = "versions"
)

// A Target says what a step concerns, in the format's names. Any may be empty.
type Target struct {
	Scope   string // its key; empty for all that have the concern
	Key     string // the full name of a table, a figure or a field
	Finding string // its code
}

// fieldsOf names where a finding is mended, if not on its table's card alone. One
// that starts with a point is a key of the series that the finding is about.
var fieldsOf = map[string][]string{
	"range_below_loq": {"method.range"}, "range_untested": {"method.range"}, "calibration_gap": {"method.range"},
	"range_beyond_calibration": {"method.range", "method.max_dilution"}, "sweep_mismatch": {"method.range"}, "range_beyond_profile": {"method.range"},
	"mean_used_for_single_result": {"method.replicates"}, "scale_assumed": {"method.scale"}, "legal_form_assumed": {"method.unit"},
	"not_judged_by_law": {"method.regulation", "method.parameter"}, "matrix_without_data": {"method.matrices"},
	"analyst_without_data": {"method.analysts"}, "equipment_not_linked": {"method.equipment"}, "sample_data": {"document.sample_data"},
	"retired_wording": {"document.template"}, "groups_not_runs": {".groups_are"}, "date_order": {".dates"},
	"labels_apart": {".group_labels"}, "blocks_joined": {".range"},
	"missing_characteristic": {""}, "unjudged_characteristic": nil, "no_criteria": nil, "unnamed_analyte": {""},
}

// pagesOf names the page that clears a finding about no table.
var pagesOf = map[string]Doing{
	"changed_since_issue": OpenVersions, "figures_differ": OpenVersions, "superseded": OpenVersions,
	"unused_deviation": SeeDecisions, "deviation_carried_over": SeeDecisions, "all_withdrawn": SeeDecisions,
	"missing_translation": OpenTranslation, "translation_numbers": OpenTranslation, "translation_unreadable": OpenTranslation,
}

// Leaving a result out cannot answer these.
var wantOfResults = []string{assess.NoRows, "few_replicates", "excluded", "known_not_detected", "several_limits"}

func (r reviewer) steps(occurrences []assess.Occurrence) (steps []Step) {
	f, part := occurrences[0].Finding, occurrences[0].In
	target := Target{Key: f.Subject(), Finding: f.Code}
	if len(control.ScopesOf(occurrences)) == 1 {
		target.Scope = part.Dataset.Scope.Key()
	}
	offer := func(do Doing, label string) { steps = append(steps, Step{do, label, target}) }
	acceptable := isOpen(f) && (f.Code == failedCode || f.Bearing == assess.Objection && f.Code != assess.NoRows)
	if series := seriesRead(part, f.Table); r.mayExcludeFrom(series) && (f.Code == "outlier" || acceptable && !slices.Contains(wantOfResults, f.Code)) {
		steps = append(steps, Step{Exclude, r.say("web.action.exclude"), Target{target.Scope, series.Name(), f.Code}})
	}
	if acceptable {
		offer(Accept, r.say("web.action.accept"))
	}
	if acceptable && f.Decisive != "" || f.Code == "no_criteria" || f.Code == "unjudged_characteristic" {
		offer(AddCriterion, r.say("web.action.criterion"))
	}
	if isOpen(f) && part.Dataset.Scope != nil && !part.Withdrawn() {
		offer(Withdraw, r.withdrawal())
	}
	if f.Deviation != nil || f.Code == failedCode && !isOpen(f) || f.Code == "excluded" {
		offer(SeeDecisions, r.say("web.step.decisions"))
	}
	return append(steps, r.places(f, part)...)
}

func (r reviewer) withdrawal() string {
	if r.data.Analytes == nil {
		return r.say("web.action.withdraw_matrix")
	}
	return r.say("web.action.withdraw")
}

// places returns the cards, fields or pages on which a finding is mended.
func (r reviewer) places(f assess.Finding, part *assess.Assessment) (steps []Step) {
	if page, listed := pagesOf[f.Code]; listed {
		return []Step{{Do: page, Label: r.say("web.step." + string(page))}}
	}
	scope := part.Dataset.Scope.Key()
	fields, listed := fieldsOf[f.Code]
	for _, key := range fields {
		if series := seriesRead(part, f.Table); strings.HasPrefix(key, ".") && series != nil {
			steps = append(steps, r.fieldStep(scope, series.Name()+key))
		} else if !strings.HasPrefix(key, ".") {
			steps = append(steps, r.fieldStep(scope, key))
		}
	}
	switch {
	case f.Table != nil && f.Table.Kind == "legal":
		steps = append(steps, r.fieldStep(scope, "method.regulation"))
	case f.Table != nil && strings.HasPrefix(f.Code, "criterion_"):
		steps = append(steps, Step{OpenField, r.say("web.step.card"), Target{Scope: scope, Key: f.Table.Name() + ".criteria." + f.Figure}})
	case f.Table != nil:
		steps = append(steps, Step{OpenField, r.say("web.step.card"), Target{Scope: scope, Key: cardShowing(part, f.Table)}})
	case !listed:
		steps = append(steps, r.stepTo(f.At, scope))
	}
	return slices.Compact(steps)
}

// cardShowing names, for a series, the first study that reads it, whose card has the criteria beside the results.
func cardShowing(part *assess.Assessment, t *assess.Table) string {
	for _, study := range part.Tables {
		reads := slices.ContainsFunc(study.Needs, func(needed dataset.Study) bool { return needed.Common().Name() == t.Name() })
		if t.Kind == "series" && reads && study.Kind != "series" && !strings.HasPrefix(study.Kind, "budget") {
			return study.Name()
		}
	}
	return t.Name()
}

// fieldStep leads to a field or, without a key, to the studies.
func (r reviewer) fieldStep(scope, key string) Step {
	label := r.say("web.page.studies")
	if _, k := r.describe(key); k.Name != "" {
		label = k.Label(r.words)
	}
	return Step{OpenField, label, Target{Scope: scope, Key: key}}
}

// stepTo leads to the field of a line of the dataset. What other files say is the laboratory's.
func (r reviewer) stepTo(at problem.Position, scope string) Step {
	if at.File != r.data.File && strings.HasSuffix(at.File, ".toml") {
		return Step{Do: OpenLaboratory, Label: r.say("web.page.lab")}
	}
	key := ""
	if n := nodeOnLine(r.file.Root, at.Line); n != nil && at.File == r.data.File {
		key = n.Path()
	}
	if key == "include" {
		return Step{Do: OpenLaboratory, Label: r.say("web.page.lab")}
	}
	return r.fieldStep(scope, key)
}

// nodeOnLine returns the innermost key or header that a line starts with.
func nodeOnLine(n *tomlfile.Node, line int) *tomlfile.Node {
	for _, child := range n.Children {
		if found := nodeOnLine(child, line); found != nil && (child.Line != line || len(child.Children) == 1 || child.Children[0].Line == line) {
			return found
		} else if child.Line == line {
			return child
		}
	}
	return nil
}

// seriesRead returns a table that is a series, or the series that a study reads, or nil.
func seriesRead(part *assess.Assessment, t *assess.Table) *assess.Series {
	for _, s := range part.Series {
		if s.Table == t {
			return s
		}
	}
	for _, study := range part.Studies {
		if reading, ok := study.(interface{ Base() *assess.Reading }); ok && study.Common() == t {
			return reading.Base().Series
		}
	}
	return nil
}

func (r reviewer) mayExcludeFrom(s *assess.Series) bool {
	return s != nil && s.At.File == r.data.File && s.Source.Rows-len(s.Source.Exclusions) > 1
}
