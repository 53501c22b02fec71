package chart

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/ifv/ifv/reportgen/internal/document"
)

func through(name document.Text, mark document.Mark, ys ...float64) document.PlotSeries {
	s := document.PlotSeries{Name: name, Mark: mark}
	for i, y := range ys {
		s.Points = append(s.Points, document.Point{X: float64(10 * i), Y: y})
	}
	return s
}

// markers returns the middles of the discs and squares of a drawing, legend included.
func (r *recorder) markers() (discs, squares []Point) {
	for _, c := range r.circles {
		discs = append(discs, c.centre)
	}
	for _, p := range r.paths {
		if p.closed && len(p.points) == 4 {
			squares = append(squares, p.box().centre())
		}
	}
	return discs, squares
}

func TestCurvesThatCoincideBothShow(t *testing.T) {
	for _, mark := range []document.Mark{document.Line, document.DotsAndLine, document.Dots} {
		p := document.Plot{Series: []document.PlotSeries{through("a", mark, 1, 5, 6), through("b", mark, 1, 5, 6)}}
		discs, squares := record(t, p, pageWidth).markers()
		if len(discs) < 4 || len(squares) != len(discs) {
			t.Fatalf("mark %d: %d discs and %d squares", mark, len(discs), len(squares))
		}
		for _, disc := range discs {
			if slices.ContainsFunc(squares, func(s Point) bool { return math.Hypot(s.X-disc.X, s.Y-disc.Y) < 2*dotRadius }) {
				t.Errorf("mark %d: a square covers the disc at %v", mark, disc)
			}
		}
	}
}

func TestCurvesApartOrAmongResultsStayPlain(t *testing.T) {
	line := through("a", document.Line, 1, 5, 6)
	for want, series := range map[int][]document.PlotSeries{
		0: {line, through("b", document.Line, 6, 2, 1)},
		3: {line, through("b", document.Line, 1, 5, 6), through("", document.Dots, 1, 2, 3)},
	} {
		if discs, squares := record(t, document.Plot{Series: series}, pageWidth).markers(); len(discs)+len(squares) != want {
			t.Errorf("%d markers, want %d", len(discs)+len(squares), want)
		}
	}
}

func TestNamesDifferWithoutColour(t *testing.T) {
	st, seen := newStylist(), map[string]document.Text{}
	check := func(l look) {
		grey := fmt.Sprint(l.hasLine(), l.hasDots(), l.mark == document.Columns, l.mark == document.Band, l.shape, l.dash, l.hatching, l.width == boldLine)
		if other, ok := seen[grey]; ok {
			t.Errorf("%q looks like %q", l.name, other)
		}
		seen[grey] = l.name
	}
	for _, tone := range []document.Tone{document.Neutral, document.Warning, document.Bad} {
		check(st.rule(document.Rule{Name: document.Text(fmt.Sprint("rule ", tone)), Tone: tone}))
	}
	for _, mark := range []document.Mark{document.Dots, document.Line, document.Dashes, document.Columns, document.Band} {
		for _, tone := range []document.Tone{document.Neutral, document.Good} {
			check(st.series(document.PlotSeries{Name: document.Text(fmt.Sprint(mark, tone)), Mark: mark, Tone: tone}, false))
		}
	}
}

func TestABandCoversItsInterval(t *testing.T) {
	p := scatter(document.Point{X: 0, Y: 0}, document.Point{X: 10, Y: 10})
	p.Series = append(p.Series, document.PlotSeries{Mark: document.Band, Points: []document.Point{{X: 0, Y: 5, Error: 1}, {X: 10, Y: 5, Error: 3}}})
	r := record(t, p, pageWidth)
	top, foot, area := r.circles[1].centre.Y, r.circles[0].centre.Y, r.paths[0]
	for i, want := range []float64{6, 8, 2, 4} {
		near(t, "a corner", 10*(foot-area.points[i].Y)/(foot-top), want, 0.01)
	}
}

func TestBarsWithRulesAndHatching(t *testing.T) {
	r := record(t, document.Bars{
		Bars:  []document.Bar{{Label: "a", Value: -4, Tone: document.Bad}, {Label: "b", Value: 1}},
		Rules: []document.Rule{{Name: "Critical", At: -2, Tone: document.Bad}, {Name: "Critical", At: 6, Tone: document.Bad}},
	}, pageWidth)
	x, bar := readOff(t, r, "0", "4", alongX), r.paths[0].box()
	near(t, "the bar's end", x(Point{X: bar.left}), -4, 0.01)
	rules := r.pathsWhere(func(s Style) bool { return s.Width == boldLine })
	near(t, "the lower rule", x(rules[0].points[0]), -2, 0.01)
	near(t, "the upper rule", x(rules[1].points[0]), 6, 0.01)
	r.find(t, "Critical")
	hatched := slices.DeleteFunc(r.paths[1:], func(p recordedPath) bool { return !bar.holds(p.box()) })
	if len(hatched) < 20 {
		t.Errorf("the bar has %d lines of hatching", len(hatched))
	}
}

func TestALoweredPlotStaysClear(t *testing.T) {
	piece := split(t, scatter(document.Point{X: 1, Y: 0.1}, document.Point{X: 2, Y: 0.8}), pageWidth, math.Inf(1))[0]
	lowered := Lowered(piece, 100)
	if Give(piece) < 5 || math.Abs(piece.Height()-Give(piece)-lowered.Height()) > 1e-9 {
		t.Errorf("from %g mm with a give of %g to %g", piece.Height(), Give(piece), lowered.Height())
	}
	recordPiece(t, lowered, pageWidth)
}

func TestAFishboneShowsEveryPart(t *testing.T) {
	diagram, labels := document.CauseEffect{Effect: "y"}, []document.Text{}
	cause := func(causes ...document.Cause) document.Cause {
		labels = append(labels, document.Text(fmt.Sprint("Cause ", len(labels))))
		return document.Cause{Label: labels[len(labels)-1], Causes: causes}
	}
	for range 5 {
		input := func() document.Cause { return cause(cause(), cause(cause(cause(cause()))), cause()) }
		diagram.Branches = append(diagram.Branches, cause(input(), input(), input()))
	}
	r := record(t, diagram, pageWidth)
	for _, label := range labels {
		if !slices.ContainsFunc(r.texts, func(text recordedText) bool { return text.text.String() == string(label) }) {
			t.Errorf("%s is missing", label)
		}
	}
}

func TestARuleShowsOnBothSidesOfOneThatCoversIt(t *testing.T) {
	p := scatter(document.Point{X: 0, Y: 0}, document.Point{X: 10, Y: 10})
	p.Rules = []document.Rule{{Name: "under", At: 5, Vertical: true}, {Name: "over", At: 5.01, Vertical: true, Dashed: true}}
	rules := record(t, p, pageWidth).pathsWhere(func(s Style) bool { return s.Width >= ruleLine })
	if under, over := rules[0].style, rules[1].style; under.Width < over.Width+0.8 || under.Stroke.G < over.Stroke.G+80 {
		t.Errorf("%v lies under %v", under, over)
	}
}

func TestACurveAmongResultsShowsOnBothSidesOfOneThatCoversIt(t *testing.T) {
	p := document.Plot{Series: []document.PlotSeries{
		through("under", document.DashedLine, 1, 5, 6), through("", document.Dots, 1, 2, 3), through("over", document.Line, 1, 5, 6),
	}}
	curves := record(t, p, pageWidth).pathsWhere(func(s Style) bool { return s.Width >= dataLine })
	if under, over := curves[0].style, curves[1].style; under.Width < over.Width+0.8 {
		t.Errorf("%v lies under %v", under, over)
	}
}
