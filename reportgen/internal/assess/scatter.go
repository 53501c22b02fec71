package assess

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/ifv/ifv/calc"
)

// Design is how the results of a series hang together.
type Design int

// The designs.
const (
	Independent Design = iota
	Runs               // one material in several runs, whose results share each run's error
	Samples            // replicates of different samples, whose spread between groups means nothing
)

func designOf(s *Series) Design {
	groups := s.groupedResults()
	switch {
	case s.Source.OfSamples:
		return Samples
	case len(groups) > 1 && len(groups) < len(s.Kept):
		return Runs
	}
	return Independent
}

// A Spread is a standard deviation S, of which a mean of N has S/√N.
type Spread struct {
	S   float64
	N   int     // 1 for a single result
	DOF float64 // infinite if unknown
}

// U returns S/√N.
func (s Spread) U() float64 { return s.S / math.Sqrt(float64(s.N)) }

// atLeast returns the lower confidence limit of U at a probability: U·√(ν/χ²).
func (s Spread) atLeast(probability float64) float64 {
	if math.IsInf(s.DOF, 1) {
		return s.U()
	}
	return s.U() * math.Sqrt(s.DOF/distuv.ChiSquared{K: s.DOF}.Quantile(probability))
}

// single returns the spread of one result. Over runs it is s_I (ISO 5725-3), with
// Satterthwaite's degrees of freedom for s_I² = MS_b/n₀ + (1 − 1/n₀)·MS_w. Over
// samples it is pooled within them.
func (s *Series) single() (Spread, error) {
	if s.Design == Independent {
		sd, err := figureOf(s.Table, "s")
		spread := Spread{S: sd, N: 1, DOF: math.Inf(1)}
		if n, _ := s.Value("n"); n > 1 {
			spread.DOF = n - 1
		}
		return spread, err
	}
	anova, err := calc.OneWayANOVA(s.groupedResults())
	if err != nil {
		return Spread{}, err
	}
	if between, _ := anova.BetweenSD(); s.Design == Samples || between == 0 {
		sd, err := anova.RepeatabilitySD()
		return Spread{sd, 1, float64(anova.Within.DF)}, err
	}
	sd, err := anova.IntermediateSD()
	b := anova.Between.MS / anova.GroupSize / (sd * sd) // the share of the first term
	return Spread{sd, 1, 1 / (b*b/float64(anova.Between.DF) + (1-b)*(1-b)/float64(anova.Within.DF))}, err
}

// singleRSD is single in percent. Samples differ in level, so there it is the
// root mean square of their own RSDs (Nordtest TR 537).
func (s *Series) singleRSD() (float64, error) {
	spread, err := s.single()
	mean, _ := s.Value("mean")
	if err != nil {
		return 0, err
	} else if s.Design != Samples {
		return calc.RSD(spread.S, mean)
	}
	squares := 0.0
	for _, group := range s.replicated() {
		summary, _ := calc.Summarize(group) // single has passed them
		rsd, err := summary.RSD()
		if err != nil {
			return 0, err
		}
		squares += float64(len(group)-1) * rsd * rsd
	}
	return math.Sqrt(squares / spread.DOF), nil
}

// replicated returns the groups that hold two results or more.
func (s *Series) replicated() [][]float64 {
	return slices.DeleteFunc(s.groupedResults(), func(group []float64) bool { return len(group) < 2 })
}

// observations describes what is independent in a series: its results, or its groups' means.
func (s *Series) observations() (calc.Summary, error) {
	if s.Design == Independent {
		return s.summary()
	}
	return s.groupMeans()
}

func (s *Series) groupMeans() (calc.Summary, error) {
	means, err := calc.GroupMeans(s.groupedResults())
	if err != nil {
		return calc.Summary{}, err
	}
	return calc.Summarize(means)
}

// ofMean returns the spread of the mean: that of the p groups' means over √p.
// Where these agree better than repeatability allows, it is s_r/√N.
func (s *Series) ofMean() (Spread, error) {
	spread, err := s.single()
	if err != nil {
		return spread, err
	}
	if s.Design == Independent {
		n, err := figureOf(s.Table, "n")
		spread.N = int(n)
		return spread, err
	}
	means, err := s.groupMeans()
	if err != nil {
		return spread, err
	}
	sd, err := means.SD()
	anova, _ := calc.OneWayANOVA(s.groupedResults()) // single has passed it
	ofMeans := Spread{sd, means.N, float64(means.N - 1)}
	if floor := (Spread{math.Sqrt(anova.Within.MS), len(s.Kept), float64(anova.Within.DF)}); err == nil && below(ofMeans.U(), floor.U()) {
		return floor, nil
	}
	return ofMeans, err
}

// routine returns the spread of a routine result that averages replicates of one
// run, less the mean of any blanks of that run: √(s_between² + s_r²·(1/m + 1/m_b)).
func (s *Series) routine(replicates, blanks int) (Spread, error) {
	spread, err := s.single()
	share := 1 / float64(replicates)
	if blanks > 0 {
		share += 1 / float64(blanks)
	}
	within := spread.S * spread.S
	if anova, err := calc.OneWayANOVA(s.groupedResults()); err == nil && s.Design == Runs {
		within = anova.Within.MS
	}
	spread.S = math.Sqrt(max(spread.S*spread.S-within, 0) + within*share)
	return spread, err
}
