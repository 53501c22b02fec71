package chart

import (
	"math"
	"slices"

	"github.com/ifv/ifv/reportgen/internal/document"
)

// Curves that run together would show as one. So plain curves carry badges, each
// at places of its own, and the dots of different series step aside for each other.
// A rule that lies under another is wide and pale, and so is such a curve without badges.

const (
	badgesPerCurve = 5
	touching       = 0.7 // the distance within which two lines look like one
)

func isCurve(s document.PlotSeries) bool {
	return s.Name != "" && len(s.Points) > 1 && (s.Mark == document.Line || s.Mark == document.DashedLine)
}

// needsBadges reports whether the curves are many, or one runs along another or
// along a rule. Beside dots a badge would be taken for a result.
func (p plot) needsBadges() bool {
	if slices.ContainsFunc(p.Series, func(s document.PlotSeries) bool { return s.Mark == document.Dots && len(s.Points) > 0 }) {
		return false
	}
	curves := slices.DeleteFunc(slices.Clone(p.Series), func(s document.PlotSeries) bool { return !isCurve(s) })
	names := map[document.Text]bool{}
	for _, s := range curves {
		if s.Tone == document.Neutral {
			names[s.Name] = true
		}
	}
	if len(names) > 2 {
		return true
	}
	for i, s := range curves {
		for _, other := range curves[i+1:] {
			if other.Name != s.Name && p.runTogether(s.Points, other.Points) {
				return true
			}
		}
		for _, r := range p.Rules {
			level := []document.Point{{X: s.Points[0].X, Y: r.At}, {X: s.Points[len(s.Points)-1].X, Y: r.At}}
			if !r.Vertical && p.runTogether(s.Points, level) {
				return true
			}
		}
	}
	return false
}

// runTogether reports whether two curves touch on paper for a quarter of either.
func (p plot) runTogether(a, b []document.Point) bool {
	const probes = 24
	along := func(a, b []document.Point) bool {
		count := 0
		for i := range probes {
			share := (float64(i) + 0.5) / probes
			x := a[0].X*(1-share) + a[len(a)-1].X*share
			if math.Abs(p.levelAt(a, x)-p.levelAt(b, x)) < touching {
				count++
			}
		}
		return count >= probes/4
	}
	return along(a, b) || along(b, a)
}

// levelAt is a curve's height on paper at x, or NaN where it does not reach.
func (p plot) levelAt(curve []document.Point, x float64) float64 {
	for i, to := range curve[1:] {
		from := curve[i]
		if share := (x - from.X) / (to.X - from.X); share >= 0 && share <= 1 {
			return (p.y.reduce(from.Y)*(1-share) + p.y.reduce(to.Y)*share) / (p.y.high - p.y.low) * p.frameHeight
		}
	}
	return math.NaN()
}

// isCovered reports whether a later curve runs along that of the given series.
func (p plot) isCovered(series int) bool {
	s := p.Series[series]
	return isCurve(s) && slices.ContainsFunc(p.Series[series+1:], func(later document.PlotSeries) bool {
		return isCurve(later) && later.Name != s.Name && p.runTogether(s.Points, later.Points)
	})
}

// covered shows on both sides of a line that is drawn over it.
func (l look) covered() look {
	l.width, l.colour = 2*touching, tint(l.colour, 28)
	return l
}

// widenCoveredRules changes the look of each name that has a rule under a later one.
func (p *plot) widenCoveredRules() {
	onPaper := func(r document.Rule) float64 {
		if r.Vertical {
			return p.x.offset(r.At)
		}
		return p.y.reduce(r.At) / (p.y.high - p.y.low) * p.frameHeight
	}
	covered := map[document.Text]bool{}
	for i, r := range p.Rules {
		for _, later := range p.Rules[i+1:] {
			if r.Name != "" && later.Name != "" && later.Name != r.Name && later.Vertical == r.Vertical && math.Abs(onPaper(r)-onPaper(later)) < touching {
				covered[r.Name] = true
			}
		}
	}
	p.ruleLooks = slices.Clone(p.ruleLooks)
	for i, l := range p.ruleLooks {
		if covered[l.name] {
			p.ruleLooks[i] = l.covered()
		}
	}
}

// drawBadges staggers the badges, so that curves which coincide take turns.
func (p plot) drawBadges(f frame, samples [][]sample) {
	var badged []int
	for i, l := range p.seriesLooks {
		if l.badged && len(samples[i]) > 1 {
			badged = append(badged, i)
		}
	}
	for turn, i := range badged {
		points, l := samples[i], p.seriesLooks[i]
		for n := range badgesPerCurve {
			share := (float64(n) + (float64(turn)+0.5)/float64(len(badged))) / badgesPerCurve
			if at, ok := pointAlong(points, share); ok {
				l.shape.draw(f.canvas, f.at(at.x, at.y), dotRadius, l.colour)
			}
		}
	}
}

// pointAlong is the point of a curve at a share of its run along X.
func pointAlong(points []sample, share float64) (sample, bool) {
	x := points[0].x + share*(points[len(points)-1].x-points[0].x)
	for i, to := range points[1:] {
		from := points[i]
		if part := (x - from.x) / (to.x - from.x); part >= 0 && part <= 1 {
			return sample{x: x, y: from.y + part*(to.y-from.y)}, true
		}
	}
	return sample{}, false
}

// stepAside sets side by side the dots that several series have at one X, if any
// of them touch. The dots of a category are spread already.
func (p plot) stepAside(f frame, all [][]sample) {
	groups, last := map[float64][]*sample{}, map[float64]int{} // the series that last had a dot there
	for i, s := range p.Series {
		if s.Mark != document.DotsAndLine && (s.Mark != document.Dots || s.Tone != document.Neutral || p.x.slot > 0) {
			continue
		}
		for j, point := range s.Points {
			if from, taken := last[point.X]; !taken || from != i {
				groups[point.X], last[point.X] = append(groups[point.X], &all[i][j]), i
			}
		}
	}
	const pitch = 2.4 * dotRadius
	for _, group := range groups {
		slices.SortStableFunc(group, func(a, b *sample) int { return int(math.Round((f.at(0, a.y).Y - f.at(0, b.y).Y) / finePixel)) })
		for len(group) > 0 {
			n := 1
			for n < len(group) && f.at(0, group[n].y).Y-f.at(0, group[n-1].y).Y < 2*dotRadius {
				n++
			}
			span := min(f.across(pitch)*float64(n-1), f.across(4*clearance))
			first := max(min(group[0].x-span/2, f.x.high-span), f.x.low)
			for i := 0; n > 1 && i < n; i++ {
				group[i].x = first + span*float64(i)/float64(n-1)
			}
			group = group[n:]
		}
	}
}
