package assess

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// A U that should be larger by the first factor gets a reservation, and by the second an objection.
const understated, muchUnderstated = 1.1, 1.25

// A leaf is one of the evaluations that an input rests on.
type leaf struct {
	*Component
	input *Input
}

func (b *Budget) leaves() []leaf {
	var leaves []leaf
	for _, input := range b.Inputs {
		if input.Component != nil {
			for _, c := range input.Component.Leaves() {
				leaves = append(leaves, leaf{c, input})
			}
		}
	}
	return leaves
}

func (l leaf) series() *Series {
	if l.Source.Form != dataset.FromSeries {
		return nil
	}
	return l.Evaluated[l.Chosen].Series
}

// computed returns the budgets whose U follows from their inputs.
func (r *review) computed() []*Budget {
	return slices.DeleteFunc(Studies[*Budget](r.Assessment), func(b *Budget) bool { return b.quantity == nil })
}

// ifRoutine grades a finding on a budget; one that serves no result bears on no declaration.
func ifRoutine(b *Budget, bearing Bearing) Bearing {
	if !b.Routine {
		return ""
	}
	return bearing
}

// withU puts a U into a message, in the terms in which its budget is declared.
func withU(m locales.Message, b *Budget, name string, expanded float64) locales.Message {
	if b.Source.Approach == dataset.Model || b.Absolute {
		return m.Number(name, expanded, 3).Text("Unit", string(b.Unit))
	}
	return m.Number(name, 100*expanded/math.Abs(b.value), 3).Text("Unit", "%")
}

// meanUsedForSingleResult gives the U of a routine result, where an input has
// the spread of a mean of all replicates. That is right for a bias or a blank, in
// a budget that has a result's own spread elsewhere.
func meanUsedForSingleResult(r *review) {
	for _, b := range r.computed() {
		for _, l := range b.leaves() {
			if l.series() == nil || !l.Source.OfMean {
				continue
			}
			s := r.newScenario(b.Source)
			s.single, s.replicates = l.Source, r.Replicates
			_, isResult := r.inMethodUnit(l.series().Unit)
			result, err := s.result()
			if err != nil || !isResult || !below(b.quantity.U(), result.U()) {
				continue
			}
			_, declared, _ := b.expand(b.quantity) // the budget has been recorded
			_, expanded, _ := b.expand(result)
			m := locales.Msg("finding.mean_used_for_single_result")
			if r.Replicates > 1 {
				m = locales.Msg("finding.mean_used_for_fewer").Int("Replicates", r.Replicates)
			}
			var bearing Bearing
			if ratio := max(expanded/declared, result.U()/b.quantity.U()); ratio > understated && !r.hasSpreadOfResult(b) {
				// A series that names no unit may hold a titre or a mass; its level tells.
				mean := l.Evaluated[l.Chosen].Mean
				elsewhere := l.unitImplied && b.Source.Model != nil && max(math.Abs(mean/b.value), math.Abs(b.value/mean)) > remote*remote
				bearing = ifRoutine(b, objectionIf(ratio > muchUnderstated && !elsewhere))
			}
			r.raise(bearing, l.input.Table, "u", withU(m.Int("N", l.Evaluated[l.Chosen].N), b, "U", expanded))
		}
	}
}

// hasSpreadOfResult reports whether some input of a budget is the scatter of one result.
func (r *review) hasSpreadOfResult(b *Budget) bool {
	return slices.ContainsFunc(b.leaves(), func(l leaf) bool {
		if s := l.series(); s != nil {
			_, isResult := r.inMethodUnit(s.Unit)
			return isResult && !l.Source.OfMean
		}
		for name := range l.Figures {
			if strings.HasPrefix(name, "precision.") || strings.HasSuffix(name, ".rsd") {
				return true
			}
		}
		return l.Source.Form == dataset.FromCalibration
	})
}

// nonlinearModel adds the second-order terms of GUM 5.1.2 to u, by differences
// over ±u of each input: ½·(f₊ + f₋ − 2f₀)², and for two inputs (Δ²f/4)². It needs
// no simulation, and finds an input that drops out where its derivative is zero.
func nonlinearModel(r *review) {
	for _, b := range r.computed() {
		if b.Source.Model == nil {
			continue
		}
		second := r.secondOrder(b)
		if u := b.quantity.U(); math.Hypot(u, second) > understated*u {
			k, _ := b.Value("k")
			r.raise(ifRoutine(b, objectionIf(math.Hypot(u, second) > 1.5*u)), b.Table, "expanded", locales.Msg("finding.nonlinear_model").
				Number("Declared", k*u, 2).Number("U", k*math.Hypot(u, second), 2).Text("Unit", string(b.Unit)))
		}
	}
}

func (r *review) secondOrder(b *Budget) (u float64) {
	const mostPaired = 20
	values := map[string]float64{}
	var wide []*Input // only an input that is poorly known, against its value, has a cross term
	for _, input := range b.Inputs {
		if values[input.ID] = input.Component.Value * input.toModel; input.Component.U > 0.1*math.Abs(input.Component.Value) && len(wide) < mostPaired {
			wide = append(wide, input)
		}
	}
	at := func(x *Input, i float64, y *Input, j float64) float64 {
		value, err := b.Source.Model.Eval(func(name string) (float64, bool) {
			value, isInput := values[name]
			if !isInput {
				value, _ = r.figure(name) // the budget has been computed with it
			} else if name == x.ID {
				value += i * x.Component.U * x.toModel
			} else if name == y.ID {
				value += j * y.Component.U * y.toModel
			}
			return value, true
		})
		if err != nil {
			return math.NaN()
		}
		return value
	}
	add := func(term float64) {
		if math.Abs(term) > differenceNoise*math.Abs(b.value) { // and not NaN
			u = math.Hypot(u, term)
		}
	}
	for _, x := range b.Inputs {
		add((at(x, 1, x, 0) + at(x, -1, x, 0) - 2*b.value) / math.Sqrt2)
	}
	for i, x := range wide {
		for _, y := range wide[:i] {
			add((at(x, 1, y, 1) - at(x, 1, y, -1) - at(x, -1, y, 1) + at(x, -1, y, -1)) / 4)
		}
	}
	return u
}

// gumNotValidated grades a failure of JCGM 101, clause 8, by how far the
// simulated interval reaches beyond the GUM's, against that one's half-width.
func gumNotValidated(r *review) {
	for _, b := range r.computed() {
		if b.MonteCarlo == nil || b.MonteCarlo.Validation.Validated {
			continue
		}
		v, simulated := b.MonteCarlo.Validation, b.MonteCarlo.Interval
		worded := func(id string) locales.Message {
			return locales.Msg(id).Decimal("Distance", apart(max(v.DLow, v.DHigh), v.Tolerance, 2)).Number("Tolerance", v.Tolerance, 1)
		}
		if !v.Conclusive {
			r.find("gum_inconclusive", Note, b.Table, "expanded", worded("finding.gum_inconclusive"))
			continue
		}
		var bearing Bearing
		if ratio := max(b.value-simulated.Low, simulated.High-b.value) / (v.GUM.High - b.value); ratio > understated {
			bearing = ifRoutine(b, objectionIf(ratio > 1.5))
		}
		r.raise(bearing, b.Table, "expanded", worded("finding.gum_not_validated"))
	}
}

// declaredAt returns the U, in the method's unit, that a result at a level would get.
func (r *review) declaredAt(level float64) (RoutineResult, bool) {
	result := r.uncertaintyAt(level)
	return result, result.Budget != nil && result.K > 0
}

// biasNotInU notices a significant bias that exceeds the whole u at its level,
// and so cannot be part of it. Beyond U, the declared interval misses the true value.
func biasNotInU(r *review) {
	check := func(t *Table, s *Series, bias, uBias float64) {
		level, isResult := r.level(s)
		declared, ok := r.declaredAt(level)
		factor, _ := r.inMethodUnit(s.Unit)
		if size := math.Abs(bias * factor); isResult && ok && size > declared.Expanded/declared.K && !corrects(declared.Budget, t, s) {
			r.raise(objectionIf(size-2*uBias*factor > declared.Expanded), t, "", r.inMethodsUnit(locales.Msg("finding.bias_not_in_u").
				Number("Bias", bias*factor, 3).Number("Level", level, 3).Number("U", declared.Expanded, 2)))
		}
	}
	for _, t := range Studies[*Trueness](r.Assessment) {
		bias, _ := t.Value("bias")
		if u, _ := t.Value("u_bias"); t.isBiased() {
			check(t.Table, t.Series, bias, u)
		}
	}
	for _, spike := range Studies[*Recovery](r.Assessment) {
		if recovery, ok := spike.Figure("recovery"); ok && !recovery.NotRecomputed {
			if bias, u := (recovery.Value/100-1)*spike.Added, r.uOfSpike(spike); math.Abs(bias) > 3*u {
				check(spike.Table, spike.Series, bias, u)
			}
		}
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
		bearing := ifRoutine(b, objectionIf(true, b.judging(magnitudesOfUncertainty...)...))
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

// uAtOneLevel notices a model that was evaluated at one result and serves many.
// It objects where the U that is carried to a remote end would fail a criterion.
func uAtOneLevel(r *review) {
	for _, b := range r.computed() {
		served := r.served(b)
		if b.Source.Model == nil || b.Sweep != nil || b.Absolute || !served.Known {
			continue
		}
		var far, grave bool
		for _, end := range []float64{served.Low, served.High} {
			distance := max(end/b.value, b.value/end)
			if r.budgetFor(end*b.toMethod) != b || distance <= nearby {
				continue
			}
			expanded, k, _ := r.expandedAt(b, end)
			far, grave = true, grave || distance > remote && slices.ContainsFunc(b.judging(magnitudesOfUncertainty...), func(own *Criterion) bool {
				return own.Outcome == Met && r.criterionAt(b, SweepPoint{Result: end, Expanded: expanded, K: k}, own).Outcome == Failed
			})
		}
		if far {
			r.raise(objectionIf(grave), b.Table, "", locales.Msg("finding.u_at_one_level").Number("Level", b.value, 3).
				Number("Low", served.Low, 3).Number("High", served.High, 3).Text("Unit", string(b.Unit)))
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

// lowCoverage notices a fixed k that covers much less at few degrees of freedom than it does of a normal distribution.
func lowCoverage(r *review) {
	const shortfall = 0.05
	for _, b := range r.routineBudgets() {
		dof, finite := b.Value("dof")
		if !finite || b.quantity == nil || b.Source.Coverage.Set {
			continue
		}
		coverage := 1 - 2*distuv.StudentsT{Sigma: 1, Nu: dof}.Survival(b.k)
		if normal := 1 - 2*distuv.UnitNormal.Survival(b.k); coverage < normal-shortfall {
			r.reserve(b.Table, "k", locales.Msg("finding.low_coverage").Exact("K", b.k).Number("DOF", dof, 2).
				Number("Coverage", 100*coverage, 2).Number("Normal", 100*normal, 3))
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
