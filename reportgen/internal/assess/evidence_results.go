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
// study of performance reads, and unread ones with a nominal value. Blanks, samples
// that were spoilt or stored on purpose, and levels that a profile rejects, are not among them.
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
		if s.EmptyFile != "" || !s.Absolute && nominal == 0 && (hasNominal || r.readBy(s, "limits")) {
			return true
		}
		if level := r.levelOf(s); level != nil && !level.Valid || r.readBy(s, "ruggedness", "stability") {
			spoilt[s] = true
		}
		return !r.readBy(s, "precision", "trueness", "recovery", "loq_check", "capability") && (!hasNominal || !isResult || spoilt[s])
	})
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
		if bearing := objectionIf(true, capping(r.criteriaOn(s, "s_i", "rsd_i", "s_between"))...); bearing != "" &&
			(named || wide || within > 0 && between > vastly*within && anova.Between.DF+1 >= manyGroups) {
			r.raise(bearing, s.Table, "", locales.Msg("finding.groups_not_runs").
				Number("Between", between, 3).Number("Within", within, 3).Text("Unit", string(s.Unit))).yieldsTo(r.tablesOn(s), "rsd_i", "s_i")
		}
	}
}

func (r *review) usesSpreadBetweenGroups(s *Series) bool {
	return r.inBudget(s) || !s.Assorted && r.readBy(s, "precision", "limits")
}

// inBudget reports whether some budget takes a spread from a series.
func (r *review) inBudget(s *Series) bool {
	return slices.ContainsFunc(Studies[*Budget](r.Assessment), func(b *Budget) bool {
		return b.Source.Control == s.Source || slices.ContainsFunc(b.leaves(), func(l leaf) bool { return l.series() == s })
	})
}

// controlsWithoutNominal returns the charted series that are no materials, but whose level shows them to be no blanks.
func (r *review) controlsWithoutNominal() []*Series {
	materials := r.materials()
	return slices.DeleteFunc(slices.Clone(r.Series), func(s *Series) bool {
		level, isResult := r.level(s)
		lowest := max(r.Range.LOQ, r.Range.Low)
		return !r.readBy(s, "qc") || slices.Contains(materials, s) || !isResult || lowest <= 0 || level < lowest
	})
}

// largeSpread notices an RSD that no criterion judges and few would allow.
func largeSpread(r *review) {
	for _, s := range slices.Concat(r.materials(), r.controlsWithoutNominal()) {
		rsd, err := s.singleRSD()
		if s.Design == Samples && s.Source.Nominal.Set { // spikes of one level, whatever they were added to
			all, _ := calc.Summarize(s.Kept)
			rsd, err = all.RSD()
		}
		if err != nil || s.Absolute || s.Assorted && s.Design != Samples || !below(r.mostFor(s), rsd) || r.raised("groups_not_runs", s.Table) {
			continue
		}
		judges := []string{"rsd_i", "rsd", "s_i", "s"}
		if s.Design == Independent || s.Design == Samples && !s.Source.Nominal.Set {
			judges = append([]string{"rsd_r", "s_r", "r_limit", "rpd", "rpd_max"}, judges...)
		}
		if bearing := objectionIf(!r.acceptedByProfile(s), capping(r.criteriaOn(s, judges...))...); bearing != "" {
			r.raise(bearing, s.Table, "", locales.Msg("finding.large_spread").Decimal("RSD", apart(rsd, r.mostFor(s), 3)).Exact("Most", r.mostFor(s))).
				yieldsTo(r.tablesOn(s), judges...)
		}
	}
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
		if hasSD && sd == 0 && (r.inBudget(s) || r.readBy(s, "precision", "trueness", "loq_check", "capability") || len(s.judging("s", "rsd")) > 0) {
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

// knownNotDetected notices results that were not detected in a sample that has the analyte.
// It objects to any at an LOQ or among the EPA's spikes, and elsewhere to more than a quarter.
func knownNotDetected(r *review) {
	spikes := map[*Series]bool{}
	for _, l := range Studies[*Limits](r.Assessment) {
		spikes[l.Series] = spikes[l.Series] || l.Source.Approach == dataset.ByEPA
	}
	for _, study := range Studies[*Recovery](r.Assessment) {
		spikes[study.Series] = true
	}
	for _, s := range r.Series {
		missed := 0
		for row := range s.Rows {
			if cell, censored := s.Source.CensoredIn(row); censored && typed.Censored(cell.Text) == typed.Below {
				missed++
			}
		}
		if nominal, _ := s.Value("nominal"); missed > 0 && (spikes[s] || nominal > 0) {
			r.raise(objectionIf(r.readBy(s, "loq_check", "limits") || 4*missed > len(s.Rows)), s.Table, "",
				locales.Msg("finding.known_not_detected").Int("Missed", missed).Int("Total", len(s.Rows)))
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
			r.raise(objectionIf(n < fewest && declares[s], onSide(s.judging("n"), -1)...), s.Table, "n",
				locales.Msg("finding.few_replicates").Count(int(n)).Int("Usual", usual[s]))
		}
	}
}
