package chart

import (
	"image/color"
	"slices"
	"strings"

	"github.com/ifv/ifv/reportgen/internal/document"
)

// A panel is laid out like any plot, in these lengths, and then drawn smaller.
const (
	panelScale    = 0.82
	panelWidth    = 50.0 // at least
	upperHeight   = 18.0
	lowerHeight   = 10.0
	panelGap      = 3.0
	betweenFrames = 4.2
)

// panels are rows of small charts.
type panels []panelRow

type panelRow struct {
	panels       []panel
	width, title float64 // of each panel; the height of the tallest title, so that the frames are level
}

type panel struct {
	upper, lower plot
	title        label
}

func layOutPanels(m Measurer, all []document.Panel, width float64) (rows panels) {
	width /= panelScale
	columns := max(min(int(width/panelWidth), max(len(all), 3)), 1)
	for some := range slices.Chunk(all, columns) {
		row := panelRow{width: width / float64(columns)}
		for _, d := range some {
			p := layOutPanel(m, d, row.width-panelGap)
			row.panels, row.title = append(row.panels, p), max(row.title, p.title.height())
		}
		rows = append(rows, row)
	}
	return rows
}

func layOutPanel(m Measurer, d document.Panel, width float64) panel {
	p := panel{title: wrap(m, d.Upper.Annotation, textSize, width-2*edge)}
	d.Upper.Annotation, d.Lower.X = "", d.Upper.X
	st := newStylist()
	p.upper, p.lower = smallPlot(m, d.Upper, st, upperHeight), smallPlot(m, d.Lower, st, lowerHeight)
	var e extent
	includeX(&e, d.Upper)
	includeX(&e, d.Lower)
	left, right := max(p.upper.leftMargin(m), p.lower.leftMargin(m)), width-rightMargin
	room := func(t document.Text) float64 { return m.TextWidth(t, textSize) + 3 }
	x := xAxis{scale: roundScale(e, d.Upper.X.Whole, right-left, room), left: left}
	p.lower.X.Title += x.takeFactor()
	x.width = min(right, width-edge-x.widestLabel(m)/2) - left
	p.lower.setXAxis(m, &x)
	p.lower.showXTitle = true

	bare := x
	bare.ticks = slices.Clone(x.ticks)
	for i := range bare.ticks {
		bare.ticks[i].Label = ""
	}
	p.upper.x = &bare
	return p
}

func smallPlot(m Measurer, d document.Plot, st *stylist, height float64) plot {
	title := d.Y.Title
	d.Y.Title = ""
	p := newPlot(m, d, st)
	p.frameHeight = height
	p.y = roundScale(extentY(d), d.Y.Whole, height, func(document.Text) float64 { return leading(textSize) })
	p.yTitle = wrapEvenly(m, title+p.y.takeFactor(), textSize, height+2*(betweenFrames-edge))
	return p
}

// takeFactor moves the labels' common power of ten out of them, as a divisor for the axis's title.
func (s *scale) takeFactor() (divisor document.Text) {
	for i, tick := range s.ticks {
		if digits, factor, found := strings.Cut(tick.Label, "×"); found {
			s.ticks[i].Label, divisor = digits, document.Text(" /\u00a0"+factor)
		}
	}
	return divisor
}

// lowerTop is how far below the upper plot the lower one starts.
const lowerTop = upperHeight + betweenFrames

func (r panelRow) height() float64 {
	lower := 0.0
	for _, p := range r.panels {
		lower = max(lower, p.lower.height())
	}
	return (r.title + lowerTop + lower + panelGap) * panelScale
}

func (rows panels) Height() (height float64) {
	for _, row := range rows {
		height += row.height()
	}
	return height
}

func (rows panels) Draw(c Canvas, decimalSign string) {
	top := 0.0
	for _, row := range rows {
		for i, p := range row.panels {
			small := inset{c, Point{float64(i) * row.width * panelScale, top}, panelScale}
			left := min(p.lower.x.left, row.width-panelGap-edge-p.title.width)
			p.title.draw(small, left, row.title-p.title.height(), flushLeft, ink)
			p.upper.draw(small, row.title, decimalSign)
			p.lower.draw(small, row.title+lowerTop, decimalSign)
		}
		top += row.height()
	}
}

// An inset is a part of a canvas with an origin and a scale of its own.
type inset struct {
	Canvas
	origin Point
	scale  float64
}

func (in inset) at(p Point) Point {
	return Point{in.origin.X + p.X*in.scale, in.origin.Y + p.Y*in.scale}
}

func (in inset) Text(t document.Text, x, y, size float64, colour color.RGBA, rotation float64) {
	p := in.at(Point{x, y})
	in.Canvas.Text(t, p.X, p.Y, size*in.scale, colour, rotation)
}

func (in inset) Path(points []Point, closed bool, style Style) {
	moved := make([]Point, len(points))
	for i, p := range points {
		moved[i] = in.at(p)
	}
	style.Width *= in.scale
	in.Canvas.Path(moved, closed, style)
}

func (in inset) Circle(centre Point, radius float64, style Style) {
	style.Width *= in.scale
	in.Canvas.Circle(in.at(centre), radius*in.scale, style)
}
