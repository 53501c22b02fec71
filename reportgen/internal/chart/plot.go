package chart

import (
	"math"
	"slices"

	"github.com/ifv/ifv/reportgen/internal/document"
)

const (
	frameHeight       = 38.0
	shortFrameHeight  = 21.0
	tallestFrame      = 90.0
	leastTickSpacingY = 4.6
	headroom          = 2.0 // above the frame, for the top label
	titleGap          = 0.8
)

// A plot is a document.Plot with its scales, looks and labels.
type plot struct {
	document.Plot
	x                          *xAxis
	y                          scale
	frameHeight                float64
	xTitle, yTitle, annotation label
	showXTitle                 bool
	seriesLooks, ruleLooks     []look
}

// newPlot lays out all that does not depend on the X axis. The frame grows if
// the Y title needs it.
func newPlot(m Measurer, d document.Plot, st *stylist) plot {
	p := plot{Plot: d, frameHeight: frameHeight}
	if d.Short {
		p.frameHeight = shortFrameHeight
	}
	for ; ; p.frameHeight += 4 {
		p.yTitle = wrapEvenly(m, d.Y.Title, textSize, p.frameHeight+2*(headroom-edge))
		if (len(p.yTitle.lines) <= 2 && !p.yTitle.broken) || p.frameHeight >= tallestFrame {
			break
		}
	}
	p.y = roundScale(extentY(d), d.Y.Whole, p.frameHeight, func(document.Text) float64 { return leastTickSpacingY })
	badges := p.needsBadges()
	for i, s := range d.Series {
		l := st.series(s, len(d.Series) == 1)
		if badges && isCurve(s) {
			l = st.badge(s, l)
		} else if p.isCovered(i) {
			l = l.covered()
		}
		p.seriesLooks = append(p.seriesLooks, l)
	}
	for _, r := range d.Rules {
		p.ruleLooks = append(p.ruleLooks, st.rule(r))
	}
	return p
}

func (p plot) leftMargin(m Measurer) float64 {
	return edge + p.yTitle.heightWith(2*titleGap) + p.y.widestLabel(m) + tickGap
}

func (p *plot) setXAxis(m Measurer, x *xAxis) {
	p.x = x
	p.widenCoveredRules()
	p.xTitle = wrapEvenly(m, p.X.Title, textSize, x.width)
	p.annotation = wrap(m, p.Annotation, textSize, x.width)
}

// legendLooks leaves out series with no points, and shows a cross for one
// whose points are all crossed.
func (p plot) legendLooks() []look {
	var looks []look
	for i, s := range p.Series {
		if len(s.Points) == 0 {
			continue
		}
		l := p.seriesLooks[i]
		if !slices.ContainsFunc(s.Points, func(p document.Point) bool { return !p.Crossed }) {
			l.shape, l.colour = cross, toned(s.Points[0].Tone, l.colour)
		}
		looks = append(looks, l)
	}
	return looks
}

// above is the height over the frame. The annotation goes there, where it can
// hide no data and no grid line runs through it.
func (p plot) above() float64 { return p.annotation.height() + headroom }

func (p plot) height() float64 {
	height := p.above() + p.frameHeight + p.x.depth()
	if p.showXTitle {
		height += p.xTitle.heightWith(titleGap)
	}
	return height
}

// give is the height that the frame can lose, with its ticks still apart and its title within it.
func (p plot) give() float64 {
	const mostLost = 0.25
	return max(min(mostLost*p.frameHeight, p.frameHeight+2*(headroom-edge)-p.yTitle.width), 0)
}

func (p plot) draw(c Canvas, top float64, decimalSign string) {
	f := newFrame(c, Point{p.x.left, top + p.above()}, p.x.width, p.frameHeight, p.x.scale, p.y)
	samples := p.samples(f)
	p.drawLayer(f, samples, drawBand)
	f.drawGrid(p.y, false)
	if p.x.slot == 0 {
		f.drawGrid(p.x.scale, true)
	}
	p.drawLayer(f, samples, drawColumns)
	p.x.draw(f, decimalSign)
	f.drawYAxis(decimalSign)
	p.drawRules(f)
	p.drawLayer(f, samples, p.drawStrokes)
	p.drawBadges(f, samples)
	p.drawLayer(f, samples, drawMarkers)
	if slices.ContainsFunc(samples, func(points []sample) bool { return len(points) >= crowd }) {
		p.drawRules(f) // again, as the crowd may have buried them
	}

	p.annotation.draw(c, f.corner.X, top+edge, flushLeft, ink)
	p.yTitle.drawUpwards(c, edge, f.corner.Y+f.height/2, centred, ink)
	if p.showXTitle {
		p.xTitle.draw(c, f.corner.X+f.width/2, f.bottom()+p.x.depth()+titleGap, centred, ink)
	}
}

func (p plot) drawLayer(f frame, samples [][]sample, draw func(frame, []sample, look)) {
	for i, points := range samples {
		draw(f, points, p.seriesLooks[i])
	}
}

func (p plot) drawRules(f frame) {
	for i, r := range p.Rules {
		at := f.y.reduce(r.At)
		if r.Vertical {
			at = f.x.reduce(r.At)
		}
		f.drawRule(at, r.Vertical, p.ruleLooks[i].stroke())
	}
}

func includeX(e *extent, p document.Plot) {
	for _, s := range p.Series {
		reach := 0.0
		if s.Mark == document.Columns && len(s.Points) > 1 && len(p.X.Categories) == 0 {
			reach = math.Abs(s.Points[1].X/2 - s.Points[0].X/2)
		}
		for _, point := range s.Points {
			e.include(point.X - reach)
			e.include(point.X + reach)
		}
	}
	for _, r := range p.Rules {
		if r.Vertical {
			e.include(r.At)
		}
	}
	if p.X.IncludeZero && len(p.X.Categories) == 0 {
		e.ground()
	}
}

func extentY(p document.Plot) extent {
	var e extent
	for _, s := range p.Series {
		for _, point := range s.Points {
			e.include(point.Y - point.Error)
			e.include(point.Y + point.Error)
		}
		if s.Mark == document.Columns {
			e.ground()
		}
	}
	for _, r := range p.Rules {
		if !r.Vertical {
			e.include(r.At)
		}
	}
	if p.Y.IncludeZero {
		e.ground()
	}
	return e
}
