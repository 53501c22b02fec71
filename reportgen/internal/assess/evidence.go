package assess

import (
	"cmp"
	"slices"

	"github.com/ifv/ifv/locales"
)

// A rule holds one kind of evidence against what the report would declare.
type rule struct {
	code     string
	severity Severity // of its findings, unless they are objections, which are warnings
	check    func(*review)
}

// evidenceRules is every rule that can raise an objection or a reservation,
// gravest first. docs/evidence.md has the same list, with each threshold.
var evidenceRules = []rule{
	{NoRows, Warning, noRows},
	{"unit_in_file", Warning, unitInFile},

	// The results contradict the declaration.
	{"large_bias", Warning, largeBias},
	{"not_equivalent", Warning, notEquivalent},
	{"significant_difference", Warning, significantDifference},
	{"groups_not_runs", Warning, groupsNotRuns},
	{"large_spread", Warning, largeSpread},
	{"claim_not_met", Warning, claimNotMet},
	{"out_of_control", Warning, outOfControl},
	{"questionable_score", Warning, questionableScore},
	{"back_error", Warning, backError},
	{"spikes_not_detected", Warning, spikesNotDetected},
	{"known_not_detected", Warning, knownNotDetected},

	// The range and the limits claim more than was tested.
	{"several_limits", Warning, severalLimits},
	{"replicates_differ", Warning, replicatesDiffer},
	{"range_below_loq", Warning, rangeBelowLOQ},
	{"loq_below_calculated", Warning, loqBelowCalculated},
	{"range_beyond_calibration", Warning, rangeBeyondCalibration},
	{"range_beyond_profile", Warning, rangeBeyondProfile},
	{"profile_gaps", Warning, profileGaps},
	{"holding_time", Warning, holdingTime},
	{"range_untested", Note, rangeUntested},
	{"calibration_gap", Warning, calibrationGap},
	{"limit_extrapolated", Warning, limitExtrapolated},
	{"blank_level", Warning, blankLevel},

	// U is smaller than the data allow, or holds elsewhere than it is used.
	{"several_budgets", Warning, severalBudgets},
	{"mean_used_for_single_result", Warning, meanUsedForSingleResult},
	{"nonlinear_model", Warning, nonlinearModel},
	{"gum_not_validated", Warning, gumNotValidated},
	{"bias_not_in_u", Warning, biasNotInU},
	{"round_beyond_u", Warning, roundBeyondU},
	{"u_below_precision", Warning, uBelowPrecision},
	{"target_not_met", Warning, targetNotMet},
	{"sweep_mismatch", Warning, sweepMismatch},
	{"u_at_one_level", Note, uAtOneLevel},
	{"range_without_u", Warning, rangeWithoutU},
	{"sampling_level", Warning, samplingLevel},
	{"sampling_not_in_u", Note, samplingNotInU},
	{"sampling_unresolved", Warning, samplingUnresolved},
	{"low_coverage", Warning, lowCoverage},
	{"zero_uncertainty", Warning, asComputed},
	{"unused_input", Warning, asComputed},
	{"figure_taken_as_exact", Warning, asComputed},
	{"series_at_other_level", Warning, asComputed},
	{"extrapolated", Warning, asComputed},
	{"implausible_recovery", Warning, asComputed},
	{"no_control", Warning, asComputed},
	{"undefined_trials", Warning, asComputed},
	{"sweep_undefined", Warning, asComputed},
	{"reference_taken_as_exact", Note, referenceTakenAsExact},
	{"scale_assumed", Warning, scaleAssumed},

	// Something that a validation shows is missing, or was not judged.
	{"missing_characteristic", Note, missingCharacteristic},
	{"unjudged_characteristic", Note, unjudgedCharacteristic},
	{"not_judged_by_law", Note, notJudgedByLaw},
	{"legal_form_assumed", Warning, legalFormAssumed},
	{"same_data", Warning, sameData},
	{"matrix_without_data", Note, matrixWithoutData},
	{"analyst_without_data", Note, analystWithoutData},
	{"not_carried_out", Note, notCarriedOut},
	{"not_computable", Warning, asComputed},
	{"unit_mismatch", Warning, unitMismatch},

	// The data show something that the criteria do not ask about.
	{"trend", Warning, trend},
	{"control_changed", Warning, controlChanged},
	{"drift", Warning, drift},
	{"nonlinear", Warning, nonlinear},
	{"origin_r2", Warning, originR2},
	{"significant_bias", Note, significantBias},
	{"zero_spread", Warning, zeroSpread},

	// The evidence is thin, or is not the laboratory's own data.
	{"own_control_limits", Note, ownControlLimits},
	{"no_blanks", Note, noBlanks},
	{"unspiked_not_detected", Note, unspikedNotDetected},
	{"excluded", Note, excluded},
	{"few_levels", Note, fewLevels},
	{"few_runs", Note, fewRuns},
	{"few_replicates", Note, fewReplicates},
	{"weak_design", Note, weakDesign},
	{"calibration_overdue", Warning, calibrationOverdue},
	{"illustrative_input", Warning, illustrativeInput},
	{"stated_refuted", Warning, statedRefuted},
	{"stated_mismatch", Warning, statedMismatch},
	{"judged_on_record", Note, judgedOnRecord},
}

// A review is one rule at work on an assessment.
type review struct {
	*Assessment
	*engine
	rule    rule
	gravity int
	readers map[*Series][]Study // the studies of each series' own results
	texts   []string            // of [review.textsOfData], once asked for
}

func newReview(a *Assessment) *review {
	r := &review{Assessment: a, engine: a.engine, readers: map[*Series][]Study{}}
	for _, study := range a.Studies {
		if reading, ok := study.(interface{ Base() *Reading }); ok && reading.Base().Series != nil {
			r.readers[reading.Base().Series] = append(r.readers[reading.Base().Series], study)
		}
	}
	return r
}

func reviewEvidence(a *Assessment) {
	r := newReview(a)
	for r.gravity, r.rule = range evidenceRules {
		r.rule.check(r)
	}
	for _, t := range a.Tables {
		r.reviewReading(t)
	}
}

// raise records the rule's finding on a table or, with none, on the method. The
// result may be adjusted until the next is raised.
func (r *review) raise(bearing Bearing, t *Table, figure string, m locales.Message) *Finding {
	f := Finding{Code: r.rule.code, Severity: r.rule.severity, At: r.Dataset.Method.At, Table: t, Figure: figure, Message: m, Bearing: bearing}
	if f.gravity = r.gravity; t != nil {
		f.At = t.At
	}
	if bearing == Objection {
		f.Severity = Warning
	}
	r.findings = append(r.findings, f)
	return &r.findings[len(r.findings)-1]
}

func (r *review) reserve(t *Table, figure string, m locales.Message) *Finding {
	return r.raise(Reservation, t, figure, m)
}

// onRange raises a finding on the working range.
func (r *review) onRange(bearing Bearing, m locales.Message) {
	r.raise(bearing, nil, "", r.inMethodsUnit(m)).At = cmp.Or(r.Dataset.Method.Range.Low.At, r.Dataset.Method.At)
}

func (r *review) inMethodsUnit(m locales.Message) locales.Message {
	return m.Text("Unit", string(r.Dataset.Method.Unit))
}

// objectionIf grades a finding, given the criteria that judge its figure. One
// that is met is the laboratory's decision, and leaves a reservation. One that is
// not met already tells the declaration all.
func objectionIf(grave bool, judging ...*Criterion) Bearing {
	switch {
	case Worst(judging) != Met:
		return ""
	case grave && len(judging) == 0:
		return Objection
	}
	return Reservation
}

// yieldsTo notes the first of some figures that one of the tables has as decisive.
func (f *Finding) yieldsTo(tables []*Table, figures ...string) {
	for _, figure := range figures {
		for _, t := range tables {
			if _, ok := t.Figure(figure); ok {
				f.Decisive = t.Name() + "." + figure
				return
			}
		}
	}
}

// yieldsToOwn is yieldsTo for the finding's own table.
func (f *Finding) yieldsToOwn(figures ...string) { f.yieldsTo([]*Table{f.Table}, figures...) }

// asComputed makes reservations of the findings that computing has come upon.
func asComputed(r *review) {
	for i, f := range r.findings {
		if f.Code == r.rule.code {
			r.findings[i].Bearing, r.findings[i].gravity = Reservation, r.gravity
		}
	}
}

// raised reports whether an earlier rule has something to declare on a table.
func (r *review) raised(code string, t *Table) bool {
	return slices.ContainsFunc(r.findings, func(f Finding) bool { return f.Code == code && f.Table == t && f.Bearing != "" })
}

// criteriaOn returns the criteria on some figures, of a series or of any study that reads it.
func (r *review) criteriaOn(s *Series, figures ...string) []*Criterion {
	var criteria []*Criterion
	for _, t := range r.tablesOn(s) {
		criteria = append(criteria, t.judging(figures...)...)
	}
	return criteria
}

// tablesOn returns the studies that read a series, and then the series.
func (r *review) tablesOn(s *Series) []*Table {
	var tables []*Table
	for _, study := range r.readers[s] {
		tables = append(tables, study.Common())
	}
	return append(tables, s.Table)
}

// readBy reports whether a study of one of some kinds reads a series.
func (r *review) readBy(s *Series, kinds ...string) bool {
	return slices.ContainsFunc(r.readers[s], func(study Study) bool { return slices.Contains(kinds, study.Common().Kind) })
}

// A list words as "a, b and c".
type list []locales.Message

func (l list) Error() string { return l.In(locales.English()) }

// In words the list in a language.
func (l list) In(c *locales.Catalogue) string {
	items := make([]string, len(l))
	for i, m := range l {
		items[i] = c.Text(m)
	}
	return c.List(items)
}
