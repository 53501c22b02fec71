package calc

import (
	"math"
	"slices"
)

// A Variation is one row of an analysis of variance.
type Variation struct {
	SS float64 // sum of squares
	DF int     // degrees of freedom
	MS float64 // mean square SS/DF; without meaning if DF is 0
}

func newVariation(squares float64, dof int) Variation {
	if dof == 0 {
		return Variation{}
	}
	return Variation{SS: squares, DF: dof, MS: squares / float64(dof)}
}

// An ANOVA is a one-way analysis of variance of results grouped by day, run or
// analyst, read as in ISO 5725-2.
type ANOVA struct {
	Mean            float64 // of all results
	Between, Within Variation
	// GroupSize is n₀ = (N − Σnᵢ²/N)/(p − 1), the effective size of p groups
	// that hold N results. With one group it is N.
	GroupSize float64
}

// OneWayANOVA analyses groups of any sizes. Empty groups are passed over.
func OneWayANOVA(groups [][]float64) (ANOVA, error) {
	groups = nonEmpty(groups)
	all := slices.Concat(groups...)
	if len(all) == 0 {
		return ANOVA{}, ErrTooFew
	}
	floor, err := noiseFloor(all)
	if err != nil {
		return ANOVA{}, err
	}
	origin := all[0]
	offset := meanFrom(origin, all)
	var between, within, squaredSizes float64
	for _, group := range groups {
		size := float64(len(group))
		_, squares := moments(group, floor)
		effect := denoise(meanFrom(origin, group)-offset, floor)
		between += size * effect * effect
		within += squares
		squaredSizes += size * size
	}
	total := float64(len(all))
	a := ANOVA{
		Mean:      denoise(origin+offset, floor),
		Between:   newVariation(between, len(groups)-1),
		Within:    newVariation(within, len(all)-len(groups)),
		GroupSize: total,
	}
	if a.Between.DF > 0 {
		a.GroupSize = (total - squaredSizes/total) / float64(a.Between.DF)
	}
	return a, nil
}

// RepeatabilitySD returns s_r = √MS_within.
func (a ANOVA) RepeatabilitySD() (float64, error) {
	if a.Within.DF < 1 {
		return 0, ErrNoReplicates
	}
	return finite(math.Sqrt(a.Within.MS))
}

// BetweenSD returns √((MS_between − MS_within)/n₀), or zero if the groups
// differ by less than repeatability explains.
func (a ANOVA) BetweenSD() (float64, error) {
	if err := a.separable(); err != nil {
		return 0, err
	}
	return finite(math.Sqrt(a.betweenVariance()))
}

// IntermediateSD returns s_I = √(s_r² + s_between²). With one result in each
// group the two parts are unknown, but s_I is the results' standard deviation.
func (a ANOVA) IntermediateSD() (float64, error) {
	if a.Between.DF < 1 {
		return 0, ErrTooFew
	}
	return finite(math.Sqrt(a.Within.MS + a.betweenVariance()))
}

// Test tests whether the groups differ: F = MS_between/MS_within.
func (a ANOVA) Test() (FTest, error) {
	if err := a.separable(); err != nil {
		return FTest{}, err
	}
	return compareVariances(a.Between, a.Within)
}

func (a ANOVA) betweenVariance() float64 {
	return max(denoise(a.Between.MS-a.Within.MS, computedNoise*a.Within.MS), 0) / a.GroupSize
}

// separable says why the variation cannot be split in two, if it cannot.
func (a ANOVA) separable() error {
	switch {
	case a.Between.DF < 1:
		return ErrTooFew
	case a.Within.DF < 1:
		return ErrNoReplicates
	case a.Between.MS < 0 || a.Within.MS < 0:
		return ErrArgument
	}
	return nil
}

// RepeatabilityLimit returns r = 2.8·s_r, within which two results agree 95
// times in 100 (ISO 5725-6).
func RepeatabilityLimit(sd float64) (float64, error) {
	if sd < 0 {
		return 0, ErrArgument
	}
	return finite(2.8 * sd)
}

// RPD returns the relative percent difference of a duplicate, 100·|a − b|/|mean|.
func RPD(a, b float64) (float64, error) {
	floor, err := noiseFloor([]float64{a, b})
	if err != nil {
		return 0, err
	}
	return ratio(100*math.Abs(denoise(a-b, floor)), math.Abs(denoise(a+b, floor))/2)
}

// PairedRPD returns the mean and the largest [RPD] of groups of two results.
// Empty groups are passed over; any other size is [ErrUnbalanced].
func PairedRPD(pairs [][]float64) (mean, largest float64, err error) {
	if pairs = nonEmpty(pairs); len(pairs) == 0 {
		return 0, 0, ErrTooFew
	}
	sum := 0.0
	for _, pair := range pairs {
		if len(pair) != 2 {
			return 0, 0, ErrUnbalanced
		}
		rpd, err := RPD(pair[0], pair[1])
		if err != nil {
			return 0, 0, err
		}
		sum, largest = sum+rpd, max(largest, rpd)
	}
	return sum / float64(len(pairs)), largest, nil
}
