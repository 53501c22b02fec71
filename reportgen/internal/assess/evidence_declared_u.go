package assess

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// declaredAt returns the U, in the method's unit, that a result at a level would get.
func (r *review) declaredAt(level float64) (RoutineResult, bool) {
	result := r.uncertaintyAt(level)
	return result, result.Budget != nil && result.K > 0
}

// biasNotInU notices a significant bias that exceeds the whole u at its level,
// and so cannot be part of it. Beyond U, the declared interval misses the true value.
// Outside a study of trueness a nominal value may be rough, so only a bias beyond U counts, as a reservation.
func biasNotInU(r *review) {
	check := func(t *Table, s *Series, bias, uBias float64, studied bool) {
		level, isResult := r.level(s)
		declared, ok := r.declaredAt(level)
		factor, _ := r.inMethodUnit(s.Unit)
		size := math.Abs(bias * factor)
		if !isResult || !ok || size <= declared.Expanded/declared.K || corrects(declared.Budget, t, s) {
			return
		}
		beyond := size-2*uBias*factor > declared.Expanded
		counts := beyond && !below(level, r.Range.LOQ)
		if studied {
			counts = beyond || !includes(declared.Budget, t, s)
		}
		if counts {
			r.raise(objectionIf(beyond && studied), t, "", r.inMethodsUnit(locales.Msg("finding.bias_not_in_u").
				Number("Bias", bias*factor, 3).Number("Level", level, 3).Number("U", declared.Expanded, 2)))
		}
	}
	for _, t := range Studies[*Trueness](r.Assessment) {
		bias, _ := t.Value("bias")
		if u, _ := t.Value("u_bias"); t.isBiased() {
			check(t.Table, t.Series, bias, u, true)
		}
	}
	for _, spike := range Studies[*Recovery](r.Assessment) {
		if recovery, ok := spike.Figure("recovery"); ok && !recovery.NotRecomputed {
			if bias, u := (recovery.Value/100-1)*spike.Added, r.uOfSpike(spike); math.Abs(bias) > 3*u {
				check(spike.Table, spike.Series, bias, u, true)
			}
		}
	}
	for _, s := range r.materials() {
		nominal, hasNominal := s.Value("nominal")
		mean, _ := s.Value("mean")
		if spread, err := s.ofMean(); hasNominal && err == nil && !s.Assorted && !r.readBy(s, "trueness", "recovery") && math.Abs(mean-nominal) > 3*spread.U() {
			check(s.Table, s, mean-nominal, spread.U(), false)
		}
	}
}

// roundBeyondU holds each round against the declared U, as a ζ score would: ζ = (x − x_pt)/√(u² + u²(x_pt)).
// An unknown u(x_pt) is taken as 0.3·σ_pt, the most that ISO 13528 lets a provider neglect.
func roundBeyondU(r *review) {
	const beyond, farBeyond = 3, 5
	for _, p := range Studies[*Proficiency](r.Assessment) {
		declared, ok := r.declaredAt(p.Assigned)
		if !ok || !p.HasValues || Worst(p.Judged) != Met || below(p.Assigned, r.Range.LOQ) {
			continue
		}
		miss, uAssigned := math.Abs(sum(p.Result, -p.Assigned)), cmp.Or(p.uAssigned, 0.3*p.Sigma)
		if zeta := miss / math.Hypot(declared.Expanded/declared.K, uAssigned); zeta > beyond {
			r.raise(objectionIf(zeta > farBeyond), p.Table, "", r.inMethodsUnit(locales.Msg("finding.round_beyond_u").
				Number("Bias", miss, 3).Number("Level", p.Assigned, 3).Number("U", declared.Expanded, 2)))
		}
	}
}

// rangeWithoutU notices the widest part of the working range that lies in no budget's own range.
func rangeWithoutU(r *review) {
	span, budgets := r.Range.reported(), r.routineBudgets()
	if !span.Known || len(budgets) == 0 || slices.ContainsFunc(budgets, func(b *Budget) bool { return !b.Applies.Known }) {
		return
	}
	covered := []Interval{{true, span.High, span.High}}
	for _, b := range budgets {
		covered = append(covered, b.Applies.times(b.toMethod))
	}
	slices.SortFunc(covered, func(a, b Interval) int { return cmp.Compare(a.Low, b.Low) })
	var widest Interval
	reached := span.Low
	for _, next := range covered {
		if end := min(next.Low, span.High); below(reached, end) && end-reached > widest.High-widest.Low {
			widest = Interval{true, reached, end}
		}
		reached = max(reached, next.High)
	}
	if widest.Known {
		r.onRange(Reservation, locales.Msg("finding.range_without_u").Number("Low", widest.Low, 3).Number("High", widest.High, 3))
	}
}

// uOfSpike returns that of the amount found; it is infinite without replicates.
func (r *review) uOfSpike(spike *Recovery) float64 {
	found, err := spike.Series.ofMean()
	if err != nil {
		return math.Inf(1)
	} else if spike.unspiked == nil {
		return found.U()
	}
	before, err := spike.unspiked.ofMean()
	if err != nil {
		return math.Hypot(found.U(), found.S)
	}
	return math.Hypot(found.U(), before.U()*r.into(spike.Table, spike.unspiked.Unit))
}

// includes reports whether a study is among those from which Nordtest's u(bias) comes.
func includes(b *Budget, study *Table, s *Series) bool {
	return b.TopDown != nil && b.TopDown.CRM != nil && b.TopDown.CRM.Table == study ||
		slices.ContainsFunc(b.Source.Recoveries, func(spike dataset.SpikeRecovery) bool {
			return spike.Series == s.Source || spike.Study != nil && spike.Study.Name() == study.Name()
		})
}

// corrects reports whether a model takes a study's bias out of its results.
func corrects(b *Budget, study *Table, s *Series) bool {
	uses := func(n dataset.Number) bool {
		return names(n, study, "bias", "error", "recovery") || names(n, s.Table, "mean")
	}
	return b.Source.Model != nil && (uses(dataset.Number{Formula: b.Source.Model}) ||
		slices.ContainsFunc(b.Inputs, func(input *Input) bool { return uses(input.Source.Component.Value) }))
}

// uBelowPrecision holds u against the scatter of routine results at each level
// tested, at the lower 99 % confidence limit of that scatter.
func uBelowPrecision(r *review) {
	const confidence = 0.99
	for _, s := range r.materials() {
		level, isResult := r.level(s)
		declared, ok := r.declaredAt(level)
		spread, err := s.routine(r.Replicates, 0)
		if !isResult || !ok || err != nil || s.Assorted || below(level, r.Range.LOQ) ||
			slices.ContainsFunc(declared.Budget.Inputs, func(i *Input) bool { return r.raised("mean_used_for_single_result", i.Table) }) {
			continue
		}
		factor, _ := r.inMethodUnit(s.Unit)
		if ratio := factor * spread.atLeast(confidence) / (declared.Expanded / declared.K); ratio > understated {
			r.raise(objectionIf(ratio > nearby && !r.readBy(s, "loq_check")), s.Table, "", r.inMethodsUnit(locales.Msg("finding.u_below_precision").
				Number("S", factor*spread.S, 2).Number("Level", level, 3).Number("U", declared.Expanded/declared.K, 2)))
		}
	}
}

// targetNotMet holds U to its target at the budget's value and over the working range.
func targetNotMet(r *review) {
	for _, b := range r.computed() {
		target, hasTarget := b.Value("target")
		expanded, _ := b.Value("expanded")
		bearing := ifRoutine(b, objectionIf(true, capping(b.judging(magnitudesOfUncertainty...))...))
		if hasTarget && below(target, expanded) {
			r.raise(bearing, b.Table, "expanded", locales.Msg("finding.target_not_met").
				Decimal("U", apart(expanded, target, 3)).Number("Target", target, 3).Text("Unit", string(b.Unit)))
			continue
		}
		missed := slices.DeleteFunc(r.pointsAcross(b), SweepPoint.meetsTarget)
		if hasTarget && len(missed) > 0 {
			p := slices.MinFunc(missed, byResult)
			r.raise(bearing, b.Table, "target", locales.Msg("finding.target_missed_at").Number("Level", p.Result, 3).
				Decimal("U", apart(p.Expanded, p.Target, 3)).Number("Target", p.Target, 3).Text("Unit", string(b.Unit)))
		}
	}
}

// sweepMismatch notices a sweep that leaves part of the working range out.
func sweepMismatch(r *review) {
	const slack = 0.02 // a sweep is typed as an input's values, which seldom give round results
	for _, b := range r.routineBudgets() {
		served := r.served(b)
		if b.Sweep == nil || !served.Known {
			continue
		}
		swept := Interval{true, b.Sweep.Points[0].Result, b.Sweep.Points[len(b.Sweep.Points)-1].Result}
		if far := max(r.beyond(served, swept), served.High/swept.High); far > 1+slack {
			r.raise(objectionIf(far > 2), b.Table, "", locales.Msg("finding.sweep_mismatch").Number("From", swept.Low, 3).Number("To", swept.High, 3).
				Number("Low", served.Low, 3).Number("High", served.High, 3).Text("Unit", string(b.Unit)))
		}
	}
}

// uAtOneLevel notices a model that was evaluated at one result and serves many, or
// whose U, carried to an end, would fail a criterion. At a remote end that is an objection.
func uAtOneLevel(r *review) {
	for _, b := range r.computed() {
		ends := r.ends(b)
		if b.Source.Model == nil || b.Sweep != nil || b.Absolute || ends == nil {
			continue
		}
		m := locales.Msg("finding.u_at_one_level").Number("Low", ends[0], 3).Number("High", ends[len(ends)-1], 3)
		var far, fails, grave bool
		for _, end := range ends {
			distance := max(end/b.value, b.value/end)
			expanded, k, _ := r.expandedAt(b, end)
			far = far || distance > nearby
			if slices.ContainsFunc(b.judging(magnitudesOfUncertainty...), func(own *Criterion) bool {
				return own.Outcome == Met && r.criterionAt(b, SweepPoint{Result: end, Expanded: expanded, K: k}, own).Outcome == Failed
			}) {
				m = locales.Msg("finding.u_carried_fails").Number("End", end, 3).Number("U", expanded, 2)
				fails, grave = true, grave || distance > remote
			}
		}
		if far || fails {
			r.raise(objectionIf(grave), b.Table, "", m.Number("Level", b.value, 3).Text("Unit", string(b.Unit)))
		}
	}
}

// severalBudgets notices routine budgets that nothing tells apart, of which the first serves every result.
func severalBudgets(r *review) {
	budgets := r.routineBudgets()
	for i, b := range budgets {
		level, hasLevel := b.Value("value")
		if !hasLevel && b.Applies.Known {
			level = (b.Applies.Low + b.Applies.High) / 2
		} else if !hasLevel {
			level = 1
		}
		own, _, _ := r.expandedAt(b, level)
		first := slices.IndexFunc(budgets[:i], func(other *Budget) bool {
			return sameNumber(other.remoteness(level*b.toMethod/other.toMethod), b.remoteness(level)) && other.Applies.Known == b.Applies.Known
		})
		if first < 0 || own == 0 {
			continue
		}
		used, _, _ := r.expandedAt(budgets[first], level*b.toMethod/budgets[first].toMethod)
		if ratio := own * b.toMethod / (used * budgets[first].toMethod); ratio > understated && used > 0 {
			r.raise(objectionIf(ratio > 2), b.Table, "", locales.Msg("finding.several_budgets").
				Text("Other", budgets[first].Name()).Number("Ratio", ratio, 2)).Other = budgets[first].Table
		}
	}
}

// lowCoverage notices a fixed k that is small, or that covers much less at few
// degrees of freedom than it does of a normal distribution.
func lowCoverage(r *review) {
	const least, shortfall = 0.89, 0.05
	for _, b := range r.routineBudgets() {
		if b.quantity == nil || b.Source.Coverage.Set {
			continue
		}
		normal := 1 - 2*distuv.UnitNormal.Survival(b.k)
		if dof, finite := b.Value("dof"); normal < least {
			r.reserve(b.Table, "k", locales.Msg("finding.small_k").Exact("K", b.k).Number("Normal", 100*normal, 2))
		} else if finite {
			if coverage := 1 - 2*(distuv.StudentsT{Sigma: 1, Nu: dof}).Survival(b.k); coverage < normal-shortfall {
				r.reserve(b.Table, "k", locales.Msg("finding.low_coverage").Exact("K", b.k).Number("DOF", dof, 2).
					Number("Coverage", 100*coverage, 2).Number("Normal", 100*normal, 3))
			}
		}
	}
}

func referenceTakenAsExact(r *review) {
	for _, b := range r.routineBudgets() {
		if t := b.TopDown; t != nil && t.CRM != nil && !t.CRM.hasUNominal {
			r.reserve(b.Table, "u_bias", locales.Msg("finding.nominal_taken_as_exact"))
		} else if t != nil && len(b.Source.Recoveries) > 0 && !b.Source.UAdded.Set {
			r.reserve(b.Table, "u_bias", locales.Msg("finding.spike_taken_as_exact"))
		}
	}
}

// scaleAssumed notices relative figures of a quantity that seems to have no true zero.
func scaleAssumed(r *review) {
	method := r.Dataset.Method
	unit := strings.ToLower(string(method.Unit))
	isPH := func(text string) bool {
		return slices.Contains(strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(" ,.:;()", c) }), "pH")
	}
	seemsInterval := unit == "" && isPH(string(method.Name+" "+method.Analyte)) || isPH(string(method.Unit)) || unit == "ph" || unit == "uph" ||
		strings.HasPrefix(unit, "log") || strings.ContainsAny(unit, "°º℃")
	if seemsInterval && !method.IntervalScale {
		r.reserve(nil, "", locales.Msg("finding.scale_assumed"))
	}
}
