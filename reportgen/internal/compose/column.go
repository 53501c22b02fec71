package compose

import (
	"math"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// column returns a printer that gives numbers as many decimals as the longest
// of them has, up to most.
func (w *wording) column(values []float64, most int) func(float64) text {
	decimals, largest := 0, 0.0
	for _, v := range values {
		decimals, largest = max(decimals, exactDecimals(v)), max(largest, math.Abs(v))
	}
	if decimals == 0 && largest >= 1e10 && most == allDecimals {
		return func(v float64) text { return text(w.Exact(v)) }
	}
	decimals = max(min(decimals, most), 0)
	const mostPlain = 8
	if decimals > mostPlain {
		return func(v float64) text { return w.rounded(v, min(decimals, exactDecimals(v))) }
	}
	return func(v float64) text { return text(w.Fixed(v, decimals)) }
}

// alike returns a printer for one figure of several tables. It gives back the
// trailing zeros that typed values lose, where their neighbours are as large.
func (w *wording) alike(tables []*assess.Table, name string) func(*assess.Table) text {
	type scale struct {
		unit      dataset.Name
		magnitude int
	}
	scaleOf := func(t *assess.Table) scale {
		mean, _ := t.Value("mean")
		return scale{t.Unit, calc.Decimals(mean, 1)}
	}
	decimals := map[scale]int{}
	for _, t := range tables {
		if f, ok := t.Figure(name); ok && isRound(f) {
			decimals[scaleOf(t)] = max(decimals[scaleOf(t)], exactDecimals(f.Value))
		}
	}
	return func(t *assess.Table) text {
		if f, ok := t.Figure(name); ok && isRound(f) {
			return w.rounded(f.Value, decimals[scaleOf(t)])
		}
		return w.value(t, name)
	}
}

// heading is a figure's symbol over its unit.
func (w *wording) heading(t *assess.Table, name string) document.Column {
	return decimal(overUnit(w.symbol(kind(t), name), w.unitOf(t, name)))
}

func overUnit(heading, unit text) text {
	switch unit {
	case "":
		return heading
	case "%":
		return heading + " (%)"
	}
	return heading + "\n(" + unbroken(unit) + ")"
}
