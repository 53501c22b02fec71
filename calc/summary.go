package calc

import (
	"math"
	"slices"
)

// A Summary describes replicate results. [Summarize] makes one from values.
// Where the values are lost, write a literal and add [Summary.WithSD].
type Summary struct {
	N    int // 0 if unknown
	Mean float64

	sd, lowest, highest float64
	hasSD, hasRange     bool
}

// Summarize describes at least one value.
func Summarize(values []float64) (Summary, error) {
	if len(values) == 0 {
		return Summary{}, ErrTooFew
	}
	floor, err := noiseFloor(values)
	if err != nil {
		return Summary{}, err
	}
	n := len(values)
	mean, squares := moments(values, floor)
	s := Summary{N: n, Mean: mean, lowest: slices.Min(values), highest: slices.Max(values), hasRange: true}
	if n > 1 {
		s.sd, s.hasSD = math.Sqrt(squares/float64(n-1)), true
	}
	return s, nil
}

// moments returns the mean and the sum of squared deviations, which is zero if
// the values span no more than floor. Working from the first value keeps the
// digits that the values share out of the sums.
func moments(values []float64, floor float64) (mean, squares float64) {
	origin := values[0]
	offset := meanFrom(origin, values)
	if slices.Max(values)-slices.Min(values) > floor {
		for _, v := range values {
			deviation := (v - origin) - offset
			squares += deviation * deviation
		}
	}
	return denoise(origin+offset, floor), squares
}

// meanFrom returns the mean of value − origin.
func meanFrom(origin float64, values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += v - origin
	}
	return sum / float64(len(values))
}

// WithSD returns the summary with a standard deviation taken from a record.
func (s Summary) WithSD(sd float64) (Summary, error) {
	switch {
	case !allFinite(sd):
		return s, ErrOutOfRange
	case sd < 0:
		return s, ErrArgument
	case s.N == 1:
		return s, ErrTooFew
	}
	s.sd, s.hasSD = sd, true
	return s, nil
}

// SD returns the sample standard deviation s, with n − 1 in the denominator.
func (s Summary) SD() (float64, error) {
	switch {
	case s.N == 1:
		return 0, ErrTooFew
	case !s.hasSD:
		return 0, ErrNotGiven
	}
	return s.sd, nil
}

// RSD returns 100·s/|mean|.
func (s Summary) RSD() (float64, error) {
	sd, err := s.SD()
	if err != nil {
		return 0, err
	}
	return RSD(sd, s.Mean)
}

// StandardError returns s/√n, the standard deviation of the mean.
func (s Summary) StandardError() (float64, error) {
	sd, err := s.SD()
	if err != nil {
		return 0, err
	}
	if s.N < 1 {
		return 0, ErrNotGiven
	}
	return sd / math.Sqrt(float64(s.N)), nil
}

// Range returns the lowest and the highest value.
func (s Summary) Range() (lowest, highest float64, err error) {
	if !s.hasRange {
		return 0, 0, ErrNotGiven
	}
	return s.lowest, s.highest, nil
}

// spread returns s for a figure that means nothing when s is zero.
func (s Summary) spread() (float64, error) {
	sd, err := s.SD()
	if err == nil && sd == 0 {
		return 0, ErrNoSpread
	}
	return sd, err
}

// RSD returns the relative standard deviation 100·sd/|mean|.
func RSD(sd, mean float64) (float64, error) {
	if sd < 0 {
		return 0, ErrArgument
	}
	return ratio(100*sd, math.Abs(mean))
}

// GroupMeans returns the mean of each group that is not empty.
func GroupMeans(groups [][]float64) ([]float64, error) {
	floor, err := noiseFloor(groups...)
	if err != nil {
		return nil, err
	}
	means := make([]float64, 0, len(groups))
	for _, group := range nonEmpty(groups) {
		mean, _ := moments(group, floor)
		means = append(means, mean)
	}
	return means, nil
}

func nonEmpty(groups [][]float64) [][]float64 {
	return slices.DeleteFunc(slices.Clone(groups), func(g []float64) bool { return len(g) == 0 })
}
