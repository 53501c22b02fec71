package calc

import (
	"math"
	"slices"
)

// An OutlierTest points at the most extreme value or group.
type OutlierTest struct {
	Statistic float64
	Critical  float64
	Index     int // of the suspect, from 0
}

// Significant reports whether the statistic exceeds its critical value.
func (t OutlierTest) Significant() bool { return t.Statistic > t.Critical }

// Grubbs tests the farthest of at least three values: G = |x − mean|/s. The
// critical value is two-sided, as in ISO 5725-2: (n − 1)/√n · √(t²/(n − 2 + t²)),
// where t has n − 2 degrees of freedom and upper tail alpha/2n.
func Grubbs(values []float64, alpha float64) (OutlierTest, error) {
	if !validAlpha(alpha) {
		return OutlierTest{}, ErrArgument
	}
	summary, sd, err := summarizeForTest(values)
	if err != nil {
		return OutlierTest{}, err
	}
	var test OutlierTest
	for i, v := range values {
		if g := math.Abs(v-summary.Mean) / sd; g > test.Statistic {
			test.Statistic, test.Index = g, i
		}
	}
	n := float64(len(values))
	t := studentCritical(alpha/(2*n), n-2)
	test.Critical = (n - 1) / math.Sqrt(n*(1+(n-2)/(t*t)))
	return test, nil
}

// summarizeForTest describes at least three values that are not all equal.
func summarizeForTest(values []float64) (summary Summary, sd float64, err error) {
	if len(values) < 3 {
		return Summary{}, 0, ErrTooFew
	}
	if summary, err = Summarize(values); err != nil {
		return Summary{}, 0, err
	}
	sd, err = summary.spread()
	return summary, sd, err
}

// Cochran tests the largest variance among p ≥ 2 groups of n ≥ 2 values each:
// C = s²max/Σs² (ISO 5725-2). The critical value is 1/(1 + (p − 1)/F), where F
// has n − 1 and (p − 1)(n − 1) degrees of freedom and upper tail alpha/p.
// Empty groups are passed over.
func Cochran(groups [][]float64, alpha float64) (OutlierTest, error) {
	if !validAlpha(alpha) {
		return OutlierTest{}, ErrArgument
	}
	count, size, err := balancedShape(groups)
	if err != nil {
		return OutlierTest{}, err
	}
	floor, err := noiseFloor(groups...)
	if err != nil {
		return OutlierTest{}, err
	}
	var largest, total float64
	var index int
	for i, group := range groups {
		if len(group) == 0 {
			continue
		}
		_, squares := moments(group, floor)
		total += squares
		if squares > largest {
			largest, index = squares, i
		}
	}
	if total == 0 {
		return OutlierTest{}, ErrNoSpread
	}
	p, dof := float64(count), float64(size-1)
	critical := 1 / (1 + (p-1)/fisherCritical(alpha/p, dof, (p-1)*dof))
	return OutlierTest{Statistic: largest / total, Critical: critical, Index: index}, nil
}

// balancedShape returns the number and common size of the non-empty groups.
func balancedShape(groups [][]float64) (count, size int, err error) {
	switch groups = nonEmpty(groups); {
	case len(groups) < 2:
		return 0, 0, ErrTooFew
	case slices.ContainsFunc(groups, func(g []float64) bool { return len(g) != len(groups[0]) }):
		return 0, 0, ErrUnbalanced
	case len(groups[0]) < 2:
		return 0, 0, ErrNoReplicates
	}
	return len(groups), len(groups[0]), nil
}
