package assess

import (
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// An LOQCheck tests the method at the adopted limit of quantification.
type LOQCheck struct {
	Reading
	Limits    *Limits // may be nil
	Confirmed bool    // the results bear the adopted limit out
	source    *dataset.LOQCheck
}

func (e *engine) computeLOQCheck(source *dataset.LOQCheck) *LOQCheck {
	c := &LOQCheck{Reading: e.reading(&source.Table, source.Series), source: source}
	if c.Series != nil {
		c.compareWithNominal("recovery", "abs_error")
		c.adopt("rsd", c.Series.Table, "rsd")
	}
	return c
}

// Adopted returns the limit of quantification that the check tests.
func (c *LOQCheck) Adopted() (float64, bool) {
	if c.Series == nil {
		return 0, false
	}
	return c.Series.Value("nominal")
}

// passes reports whether the check has criteria, and meets them or has deviations for them.
func (c *LOQCheck) passes() bool { return len(c.Judged) > 0 && Worst(c.Judged) <= Accepted }

// confirms also asks that what the criteria leave out is not far off.
func confirms(c *LOQCheck) bool {
	farOff := func(figure string, judges ...string) bool {
		value, _ := c.Value(figure)
		return below(mostAtLOQ, value) && len(c.judging(judges...)) == 0
	}
	return c.passes() && !farOff("rsd", "rsd") && !farOff("abs_error", "abs_error", "recovery")
}
