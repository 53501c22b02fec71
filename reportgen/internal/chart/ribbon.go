package chart

import (
	"slices"

	"github.com/ifv/ifv/reportgen/internal/document"
)

// leastSlot is the width of a category whose name is turned and whose dot has a ring.
const leastSlot = 3.4

// layOutRibbon shares the categories evenly among plots that have the whole's Y scale and looks.
func layOutRibbon(m Measurer, d document.Plot, width float64) stack {
	whole := newPlot(m, d, newStylist())
	left, right, count := whole.leftMargin(m), width-rightMargin, max(len(d.X.Categories), 1)
	var s stack
	for each := max(int((right-left)/leastSlot), 1); s.plots == nil; each = each * 2 / 3 {
		rows := (count + each - 1) / each
		each = (count + rows - 1) / rows
		for first := 0; first < count; first += each {
			p := whole
			p.Plot = excerptOf(d, first, each)
			x := categoryAxis(m, p.X.Categories, extent{low: 1, high: float64(each), filled: true}, left, right)
			if len(x.names) < len(p.X.Categories) && each > 1 { // names so long that they need wider slots
				s.plots = nil
				break
			}
			p.setXAxis(m, &x)
			s.plots = append(s.plots, p)
		}
	}
	return s.part(m, 0, len(s.plots))
}

// excerptOf leaves out the first categories, and has at most count of the rest.
func excerptOf(d document.Plot, first, count int) document.Plot {
	d.X.Categories = d.X.Categories[first:min(first+count, len(d.X.Categories))]
	d.Series = slices.Clone(d.Series)
	for i, s := range d.Series {
		d.Series[i].Points = nil
		for _, p := range s.Points {
			if p.X -= float64(first); p.X >= 0.5 && p.X < float64(count)+0.5 {
				d.Series[i].Points = append(d.Series[i].Points, p)
			}
		}
	}
	return d
}
