package chart

import (
	"slices"

	"github.com/ifv/ifv/reportgen/internal/document"
)

// LayOut fits d to a width, in pieces no higher than maxHeight that are drawn in
// order. What cannot be cut, such as one plot or one label, stays whole even if it
// is higher. The pieces of a chart share its axis, so lengths compare from page to page.
func LayOut(m Measurer, d document.Drawing, width, maxHeight float64) ([]Piece, error) {
	whole, err := layOut(m, d, width)
	if err != nil {
		return nil, err
	} else if whole.Height() <= maxHeight {
		return []Piece{whole}, nil
	}
	switch d := d.(type) {
	case document.Stack, document.Ribbon:
		return excerpts(len(whole.(stack).plots), maxHeight, func(from, to int) Piece { return whole.(stack).part(m, from, to) }), nil
	case document.Panels:
		return excerpts(len(whole.(panels)), maxHeight, func(from, to int) Piece { return whole.(panels)[from:to] }), nil
	case document.Bars:
		return excerpts(len(d.Bars), maxHeight, func(from, to int) Piece { return whole.(bars).part(from, to) }), nil
	case document.CauseEffect:
		return splitFishbone(m, d, width, maxHeight), nil
	case document.Procedure:
		return whole.(procedure).split(maxHeight), nil
	}
	return []Piece{whole}, nil
}

func excerpts(rows int, maxHeight float64, cut func(from, to int) Piece) (pieces []Piece) {
	for _, r := range runs(rows, func(from, to int) bool { return cut(from, to).Height() <= maxHeight }) {
		pieces = append(pieces, cut(r.from, r.to))
	}
	return pieces
}

// A run is the items from one index up to, but without, another.
type run struct{ from, to int }

// runs divides n items into the longest runs that fit. An item that does not
// fit alone is a run of its own, and no items make one empty run.
func runs(n int, fits func(from, to int) bool) []run {
	var all []run
	from := 0
	for to := 2; to <= n; to++ {
		if !fits(from, to) {
			all = append(all, run{from, to - 1})
			from = to - 1
		}
	}
	return append(all, run{from, n})
}

func splitFishbone(m Measurer, d document.CauseEffect, width, maxHeight float64) []Piece {
	with := func(branches ...document.Cause) Piece {
		return layOutFishbone(m, document.CauseEffect{Effect: d.Effect, Branches: branches}, width)
	}
	var branches []document.Cause
	for _, branch := range d.Branches {
		branches = append(branches, divide(branch, func(c document.Cause) bool { return with(c).Height() <= maxHeight })...)
	}
	return excerpts(len(branches), maxHeight, func(from, to int) Piece { return with(branches[from:to]...) })
}

// divide shares the causes of c among as many copies of it as are needed.
func divide(c document.Cause, fits func(document.Cause) bool) []document.Cause {
	if fits(c) {
		return []document.Cause{c}
	}
	with := func(causes ...document.Cause) document.Cause { return document.Cause{Label: c.Label, Causes: causes} }
	var causes, copies []document.Cause
	for _, cause := range c.Causes {
		causes = append(causes, divide(cause, func(part document.Cause) bool { return fits(with(part)) })...)
	}
	for _, r := range runs(len(causes), func(from, to int) bool { return fits(with(causes[from:to]...)) }) {
		copies = append(copies, with(causes[r.from:r.to]...))
	}
	return copies
}

// split cuts between steps. A step that is too high by itself is cut between
// lines, and repeats its number.
func (p procedure) split(maxHeight float64) (pieces []Piece) {
	for _, r := range runs(len(p.steps), func(from, to int) bool { return p.part(from, to).Height() <= maxHeight }) {
		piece := p.part(r.from, r.to)
		if len(piece.steps) == 0 || piece.Height() <= maxHeight {
			pieces = append(pieces, piece)
			continue
		}
		room := maxHeight - (piece.Height() - piece.steps[0].height())
		for lines := range slices.Chunk(piece.steps[0].lines, max(int(room/leading(stepSize)), 1)) {
			piece.steps = []label{{lines: lines, size: stepSize}}
			pieces = append(pieces, piece)
		}
	}
	return pieces
}
