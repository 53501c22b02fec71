package assess

import (
	"math"
	"slices"
	"strings"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// Few methods are allowed a larger error or RSD than these, in percent, so
// beyond them a laboratory must say by a criterion that it accepts one.
const mostUsual, mostAtLOQ = 20, 30

func (r *review) mostFor(s *Series) float64 {
	if r.readBy(s, "loq_check", "limits") {
		return mostAtLOQ
	}
	return mostUsual
}

// materials returns the series that show how the method performs: those that a
// study of performance reads, and unread ones with a nominal value. Blanks, and
// samples that were spoilt with an interferent on purpose, are not among them.
func (r *review) materials() []*Series {
	spoilt := map[*Series]bool{}
	for _, study := range Studies[*Interference](r.Assessment) {
		for _, c := range study.Cases {
			spoilt[c.Series] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(r.Series), func(s *Series) bool {
		nominal, hasNominal := s.Value("nominal")
		_, isResult := r.inMethodUnit(s.Unit)
		if !s.Absolute && nominal == 0 && (hasNominal || r.readBy(s, "limits")) {
			return true
		}
		return !r.readBy(s, "precision", "trueness", "recovery", "loq_check", "capability") && (!hasNominal || !isResult || spoilt[s])
	})
}

// onSide keeps the criteria that bound a deviation of that sign.
func onSide(criteria []*Criterion, deviation float64) []*Criterion {
	return slices.DeleteFunc(criteria, func(c *Criterion) bool {
		bound := c.High
		if deviation < 0 && c.Source.Figure != "abs_error" {
			bound = c.Low
		}
		return math.IsInf(bound, 0)
	})
}

// largeBias notices a mean, a recovery or an unscored round that is far off.
func largeBias(r *review) {
	object := func(tables []*Table, relative, most float64, judging []*Criterion) {
		if bearing := objectionIf(true, onSide(judging, relative)...); bearing != "" && below(most, math.Abs(relative)) {
			r.raise(bearing, tables[len(tables)-1], "", locales.Msg("finding.large_bias").
				Decimal("Error", apart(relative, math.Copysign(most, relative), 3)).Exact("Most", most)).
				yieldsTo(tables, "abs_error", "error", "recovery", "mean")
		}
	}
	for _, s := range r.materials() {
		mean, hasMean := s.Value("mean")
		nominal, hasNominal := s.Value("nominal")
		judging := r.criteriaOn(s, "bias", "error", "abs_error", "recovery", "mean")
		if !hasMean || !hasNominal || r.readBy(s, "recovery") && !r.readBy(s, "trueness") {
			continue
		} else if s.Absolute {
			r.largeAbsoluteBias(s, sum(mean, -nominal), judging)
		} else if relative, err := calc.RelativeError(mean, nominal); err == nil {
			object(r.tablesOn(s), relative, r.mostFor(s), judging)
		}
	}
	for _, t := range r.Tables {
		if recovery, ok := t.Value("recovery"); ok && (t.Kind == "recovery" || isQuoted(t, "recovery")) {
			object([]*Table{t}, recovery-100, mostUsual, t.judging("recovery", "error", "abs_error"))
		} else if relative, ok := t.Value("error"); ok && (t.Kind == "proficiency" && len(t.Figures) == 1 || t.Kind == "trueness" && isQuoted(t, "error")) {
			object([]*Table{t}, relative, mostUsual, t.judging("error", "abs_error"))
		}
	}
}

func isQuoted(t *Table, figure string) bool {
	f, _ := t.Figure(figure)
	return f.NotRecomputed
}

// largeAbsoluteBias has no percentage to go by, and takes ten standard deviations.
func (r *review) largeAbsoluteBias(s *Series, bias float64, judging []*Criterion) {
	const most = 10
	spread, err := s.single()
	if bearing := objectionIf(true, onSide(judging, bias)...); err == nil && bearing != "" && math.Abs(bias) > most*spread.S {
		r.raise(bearing, s.Table, "", locales.Msg("finding.large_absolute_bias").
			Number("Bias", bias, 3).Number("S", spread.S, 3).Int("Most", most).Text("Unit", string(s.Unit))).yieldsTo(r.tablesOn(s), "bias", "mean")
	}
}

var sampleHeadings = strings.Fields("sample samples muestra muestras δειγμα δειγματα")

// groupsNotRuns notices groups without a nominal value that differ as different
// samples do, and whose differences would pass for those between days.
func groupsNotRuns(r *review) {
	const clearly, vastly, manyGroups = 3, 10, 5
	for _, s := range r.Series {
		anova, _ := calc.OneWayANOVA(s.groupedResults())
		between, err := anova.BetweenSD()
		within := math.Sqrt(anova.Within.MS)
		if s.Design != Runs || s.Source.Nominal.Set || err != nil || between <= clearly*within || !r.usesSpreadBetweenGroups(s) {
			continue
		}
		named := slices.ContainsFunc(sampleHeadings, func(word string) bool { return strings.Contains(typed.Fold(s.Source.GroupBy), word) })
		wide := !r.readBy(s, "limits") && between > mostUsual/100.0*math.Abs(anova.Mean)
		if bearing := objectionIf(true, r.criteriaOn(s, "s_i", "rsd_i", "s_between")...); bearing != "" &&
			(named || wide || within > 0 && between > vastly*within && anova.Between.DF+1 >= manyGroups) {
			r.raise(bearing, s.Table, "", locales.Msg("finding.groups_not_runs").
				Number("Between", between, 3).Number("Within", within, 3).Text("Unit", string(s.Unit)))
		}
	}
}

func (r *review) usesSpreadBetweenGroups(s *Series) bool {
	for _, b := range Studies[*Budget](r.Assessment) {
		if b.Source.Control == s.Source || slices.ContainsFunc(b.leaves(), func(l leaf) bool { return l.series() == s }) {
			return true
		}
	}
	return !s.Assorted && r.readBy(s, "precision", "limits")
}

// largeSpread notices an RSD that no criterion judges and few would allow.
func largeSpread(r *review) {
	for _, s := range r.materials() {
		rsd, err := s.singleRSD()
		if err != nil || s.Absolute || s.Assorted && s.Design != Samples || !below(r.mostFor(s), rsd) || r.raised("groups_not_runs", s.Table) {
			continue
		}
		judges := []string{"rsd_i", "rsd", "s_i", "s"}
		if s.Design != Runs {
			judges = append([]string{"rsd_r", "s_r", "r_limit", "rpd", "rpd_max"}, judges...)
		}
		if bearing := objectionIf(true, r.criteriaOn(s, judges...)...); bearing != "" {
			r.raise(bearing, s.Table, "", locales.Msg("finding.large_spread").Decimal("RSD", apart(rsd, r.mostFor(s), 3)).Exact("Most", r.mostFor(s))).
				yieldsTo(r.tablesOn(s), judges...)
		}
	}
}

// significantBias leaves out a bias within the uncertainty of the nominal value, which proves nothing.
func significantBias(r *review) {
	for _, t := range Studies[*Trueness](r.Assessment) {
		if !t.isBiased() {
			continue
		}
		bias, _ := t.Value("bias")
		statistic, _ := t.Value("t")
		p, _ := t.Value("p")
		bearing := objectionIf(false, t.judging("bias", "error", "abs_error", "recovery", "t", "p")...)
		if r.raised("bias_not_in_u", t.Table) || r.raised("large_bias", t.Series.Table) {
			bearing = ""
		}
		r.raise(bearing, t.Table, "p", locales.Msg("finding.significant_bias").
			Text("Unit", "").Number("Bias", bias, 3).Number("T", statistic, 3).Number("P", p, 2))
	}
}

func (t *Trueness) isBiased() bool {
	p, tested := t.Figure("p")
	bias, _ := t.Value("bias")
	u, _ := t.Value("u_bias")
	return tested && !p.NotRecomputed && p.Value < significance && math.Abs(bias) > 2*u
}

// drift tests the slope of the results, or of their runs' means, in the order given.
func drift(r *review) {
	const fewest, level = 5, 0.01
	materials := r.materials()
	for _, s := range r.Series {
		values := s.Kept
		if s.Design == Runs {
			values, _ = calc.GroupMeans(s.groupedResults())
		}
		charted := slices.ContainsFunc(r.readers[s], func(study Study) bool { return r.raised("trend", study.Common()) })
		if len(values) < fewest || s.Assorted || charted || !slices.Contains(materials, s) && !r.readBy(s, "qc", "limits") {
			continue
		}
		order := make([]float64, len(values))
		for i := range order {
			order[i] = float64(i)
		}
		line, err := calc.FitCurve(order, values, calc.CurveModel{})
		if err != nil {
			continue
		}
		slope := line.Coefficients()[1]
		if u, err := line.StandardErrors(); err == nil && slices.Min(values) < slices.Max(values) &&
			math.Abs(slope) > calc.StudentQuantile(1-level/2, float64(len(values)-2))*u[1] {
			r.reserve(s.Table, "", locales.Msg("finding.drift").Number("Change", slope*order[len(order)-1], 3).Text("Unit", string(s.Unit)))
		}
	}
}

// zeroSpread notices replicates that were written with too few digits to differ.
func zeroSpread(r *review) {
	for _, s := range r.Series {
		sd, hasSD := s.Value("s")
		if anova, err := calc.OneWayANOVA(s.replicated()); err == nil {
			sd, hasSD = anova.Within.MS, true
		}
		inBudget := slices.ContainsFunc(Studies[*Budget](r.Assessment), func(b *Budget) bool {
			return b.Source.Control == s.Source || slices.ContainsFunc(b.leaves(), func(l leaf) bool { return l.series() == s })
		})
		if hasSD && sd == 0 && (inBudget || r.readBy(s, "precision", "trueness", "loq_check", "capability") || len(s.judging("s", "rsd")) > 0) {
			r.reserve(s.Table, "", locales.Msg("finding.zero_spread"))
		}
	}
}

// excluded objects where more than a quarter of the numerical results, and at least two, are left out.
func excluded(r *review) {
	for _, s := range r.Series {
		chosen := 0
		for _, row := range s.Rows {
			if row.HasResult && row.Exclusion != nil {
				chosen++
			}
		}
		if count := len(s.Source.Exclusions); count > 0 {
			r.raise(objectionIf(chosen > 1 && 3*chosen > len(s.Kept)), s.Table, "n",
				locales.Msg("finding.excluded").Count(count).Int("Total", len(s.Rows)))
		}
	}
}

// fewRuns notices a spread between runs that rests on few of them.
func fewRuns(r *review) {
	const usual = 5
	for _, s := range r.Series {
		if runs := len(s.groupedResults()); s.Design == Runs && runs < usual && (r.readBy(s, "trueness") || r.usesSpreadBetweenGroups(s)) {
			r.reserve(s.Table, "", locales.Msg("finding.few_runs").Int("Runs", runs).Int("Usual", usual))
		}
	}
}

// fewReplicates holds each series to the number that its uses call for. Two
// results, or one, show no spread on which to declare anything.
func fewReplicates(r *review) {
	const (
		eurachem, epa, capability, rounds = 10, 7, 4, 6
		fewest                            = 3
	)
	usual, declares := map[*Series]int{}, map[*Series]bool{}
	needs := func(s *Series, n int) { usual[s] = max(usual[s], n) }
	for _, study := range r.Studies {
		switch s := study.(type) {
		case *Precision:
			needs(s.Series, eurachem)
			declares[s.Series] = declares[s.Series] || len(s.judging("rpd", "rpd_max")) == 0
		case *Trueness:
			needs(s.Series, eurachem)
		case *LOQCheck:
			needs(s.Series, eurachem)
			declares[s.Series] = true
		case *Capability:
			needs(s.Series, capability)
		case *Limits:
			declares[s.Series] = true
			if needs(s.Series, epa); s.Source.Approach != dataset.ByEPA {
				needs(s.Series, eurachem)
			}
			needs(s.Blanks, epa)
		case *Budget:
			if t := s.TopDown; t != nil {
				if needs(t.Control, eurachem); t.CRM == nil && len(t.Bias.Each) < rounds {
					r.reserve(s.Table, "u_bias", locales.Msg("finding.few_rounds").Count(len(t.Bias.Each)).Int("Usual", rounds))
				}
			}
		}
	}
	for _, s := range r.Series {
		if n, ok := s.Value("n"); ok && int(n) < usual[s] {
			r.raise(objectionIf(n < fewest && declares[s], s.judging("n")...), s.Table, "n",
				locales.Msg("finding.few_replicates").Count(int(n)).Int("Usual", usual[s]))
		}
	}
}
