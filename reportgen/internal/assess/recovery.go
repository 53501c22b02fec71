package assess

import (
	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// Recovery is the share of a spike that the method finds.
type Recovery struct {
	Reading
	Unspiked, Added float64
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
	if source.Unspiked != nil && err == nil {
		r.unspiked = e.series(source.Unspiked)
		r.Unspiked, err = figureOf(r.unspiked.Table, "mean")
		r.Unspiked *= e.into(r.Table, r.unspiked.Unit)
	}
	if err == nil {
		found, err = calc.Recovery(found, r.Unspiked, r.Added)
	}
	r.try("recovery")(found, err)
	return r
}
