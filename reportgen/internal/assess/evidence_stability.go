package assess

import (
	"maps"
	"math"
	"slices"

	"github.com/ifv/ifv/locales"
)

// holdingTime notices a study that supports no storage, one that starts late or
// drops a time, and means within the holding time that a straight line hides.
func holdingTime(r *review) {
	for _, s := range Studies[*Stability](r.Assessment) {
		holding, known := s.Value("holding_time")
		if !known || !s.Limits.Known {
			continue
		} else if holding == 0 {
			r.reserve(s.Table, "", locales.Msg("finding.no_holding_time"))
			continue
		}
		if s.startsAfter(promptStart) {
			r.reserve(s.Table, "", locales.Msg("finding.late_start").Exact("Time", asLevel(s.Trend.First)))
		}
		if time, dropped := s.excludedTime(); dropped {
			r.reserve(s.Table, "", locales.Msg("finding.time_excluded").Exact("Time", asLevel(time)))
		}
		means := s.meansUpTo(holding)
		if bearing, m := s.strayMean(means); bearing != "" {
			r.raise(bearing, s.Table, "", m.Text("Unit", string(s.Unit)))
		}
	}
}

// excludedTime returns the first time at which there are results, and all of them are excluded.
func (s *Stability) excludedTime() (float64, bool) {
	kept := s.meansUpTo(math.Inf(1))
	for row, time := range s.Source.Times {
		if own := s.Series.Rows[row]; own.HasResult && !own.kept() && !slices.ContainsFunc(kept, func(m timedMean) bool { return m.time == time }) {
			return time, true
		}
	}
	return 0, false
}

type timedMean struct{ time, mean float64 }

func (m timedMean) in(id string) locales.Message {
	return locales.Msg(id).Exact("Time", asLevel(m.time)).Number("Mean", m.mean, 4)
}

func (s *Stability) meansUpTo(last float64) (means []timedMean) {
	rows := map[float64][]int{}
	for row, time := range s.Source.Times {
		rows[time] = append(rows[time], row)
	}
	for _, time := range slices.Sorted(maps.Keys(rows)) {
		if mean, ok := s.Series.meanOf(rows[time]); ok && time <= last {
			means = append(means, timedMean{time, mean})
		}
	}
	return means
}

// strayMean holds the means against the tolerance, and against the same tolerance
// about the first of them: a fast loss and then a plateau draw the line down at time zero.
func (s *Stability) strayMean(means []timedMean) (bearing Bearing, m locales.Message) {
	if i := slices.IndexFunc(means, func(m timedMean) bool { return !s.Limits.Contains(m.mean) }); i >= 0 {
		bearing, m = objectionIf(s.Trend.Bent), means[i].in("finding.unstable_early")
	}
	if len(means) < 2 || bearing == Objection {
		return bearing, m
	}
	limits, later := s.toleratedAbout(means[0].mean), means[1:]
	moved := slices.DeleteFunc(slices.Clone(later), func(m timedMean) bool { return limits.Contains(m.mean) })
	if len(moved) == 0 || !limits.Known {
		return bearing, m
	}
	lasting := len(moved) > 1 && 2*len(moved) > len(later) // shows without replicates, which lack of fit needs
	return objectionIf(!s.hasNominal() && (s.Trend.Bent || lasting)), moved[0].in("finding.moved_from_initial").Number("Initial", means[0].mean, 4)
}
