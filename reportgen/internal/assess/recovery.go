package assess

import (
	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// Recovery is the share of a spike that the method finds.
type Recovery struct {
	Reading
	Unspiked, Added float64
	LacksUnspiked   bool    // the series of the unspiked sample has no mean
	Undetected      bool    // the analyte was not detected in that sample, which counts as 0
	unspiked        *Series // may be nil
}

func (e *engine) computeRecovery(source *dataset.Recovery) *Recovery {
	r := &Recovery{Reading: e.reading(&source.Table, source.Series)}
	r.Added, _ = e.quantity(r.Table, source.Added)
	r.Unspiked, _ = e.quantity(r.Table, source.UnspikedValue)
	if r.Series == nil {
		return r
	}
	found, err := figureOf(r.Series.Table, "mean")
	if before := e.series(source.Unspiked); before != nil && before.Undetected > 0 {
		r.Undetected = true
	} else if before != nil {
		level, lack := figureOf(before.Table, "mean")
		r.unspiked, r.Unspiked, r.LacksUnspiked = before, level*e.into(r.Table, before.Unit), lack != nil
		if err == nil {
			err = lack
		}
	}
	if err == nil {
		found, err = calc.Recovery(found, r.Unspiked, r.Added)
	}
	r.try("recovery")(found, err)
	return r
}
