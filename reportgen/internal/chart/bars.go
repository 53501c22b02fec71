package chart

import (
	gochart "github.com/wcharczuk/go-chart/v2"

	"github.com/ifv/ifv/reportgen/internal/document"
)

const (
	barThickness = 3.2
	barGap       = 1.5
	valueGap     = 1.2 // between a bar and its printed value
)

// bars is a chart of level bars. Each has its value printed, so there is no grid.
type bars struct {
	rows       []barRow
	labelRight float64
	axis       xAxis
	title      label
}

type barRow struct {
	label, printed label
	value          float64
}

func (r barRow) height() float64 {
	return max(r.label.height(), r.printed.height(), barThickness) + barGap
}

func layOutBars(m Measurer, d document.Bars, width float64) bars {
	b := bars{rows: make([]barRow, len(d.Bars)), labelRight: edge}
	var e extent
	e.ground()
	var before, after float64 // room for the printed values
	for i, bar := range d.Bars {
		row := barRow{wrapEvenly(m, bar.Label, textSize, 0.4*width), wrap(m, bar.Printed, textSize, 0.14*width), bar.Value}
		b.rows[i], b.labelRight = row, max(b.labelRight, edge+row.label.width)
		e.include(bar.Value)
		if bar.Value < 0 {
			before = max(before, row.printed.width+valueGap)
		} else {
			after = max(after, row.printed.width+valueGap)
		}
	}
	b.axis = numberAxis(m, e, d.Axis.Whole, b.labelRight+labelGap+before, width-edge-after, width)
	b.closeUp(m)
	b.title = wrapEvenly(m, d.Axis.Title, textSize, b.axis.width)
	return b
}

// closeUp stretches the axis towards the labels, as far as the values printed
// beside negative bars allow.
func (b *bars) closeUp(m Measurer) {
	a := &b.axis
	limit := b.labelRight + labelGap
	spare := a.left - max(limit, edge+a.widestLabel(m)/2)
	for _, row := range b.rows {
		if row.value < 0 {
			spare = min(spare, a.left+a.offset(row.value)-valueGap-row.printed.width-limit)
		}
	}
	a.left, a.width = a.left-spare, a.width+spare
}

func (b bars) part(from, to int) bars {
	b.rows = b.rows[from:to]
	return b
}

func (b bars) frameHeight() float64 {
	height := barGap
	for _, row := range b.rows {
		height += row.height()
	}
	return height
}

func (b bars) Height() float64 {
	return 2*edge + b.frameHeight() + b.axis.depth() + b.title.heightWith(titleGap)
}

func (b bars) Draw(c Canvas, decimalSign string) {
	f := newFrame(c, Point{b.axis.left, edge}, b.axis.width, b.frameHeight(), b.axis.scale, scale{high: 1})
	top := barGap / 2
	for _, row := range b.rows {
		b.drawRow(f, row, top+row.height()/2)
		top += row.height()
	}
	f.drawRule(0, true, Style{Stroke: slate, Width: hairline})
	b.axis.draw(f, decimalSign)
	b.title.draw(c, f.corner.X+f.width/2, f.bottom()+b.axis.depth()+titleGap, centred, ink)
}

// drawRow draws a bar whose middle lies the given distance below the frame's top.
func (b bars) drawRow(f frame, row barRow, middle float64) {
	value := f.x.reduce(row.value)
	colour, gap, align := navy, valueGap, flushLeft
	if row.value < 0 {
		colour, gap, align = palette[1], -valueGap, flushRight
	}
	gochart.Draw.Box(f.renderer(), gochart.Box{
		Left: f.xRange.Translate(0), Right: f.xRange.Translate(value),
		Top: pixels(middle-barThickness/2, finePixel), Bottom: pixels(middle+barThickness/2, finePixel),
	}, Style{Fill: colour}.forChart())
	y := f.corner.Y + middle
	row.label.draw(f.canvas, b.labelRight, y-row.label.height()/2, flushRight, ink)
	row.printed.draw(f.canvas, f.at(value, 0).X+gap, y-row.printed.height()/2, align, ink)
}
