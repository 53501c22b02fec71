package chart

import (
	"errors"
	"image/color"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// wording lists every text of d that must be printed.
func wording(d document.Drawing) []document.Text {
	var texts []document.Text
	switch d := d.(type) {
	case document.Plot:
		texts = append(texts, d.X.Title, d.Y.Title, d.Annotation)
		for _, s := range d.Series {
			if len(s.Points) > 0 {
				texts = append(texts, s.Name)
			}
		}
		for _, r := range d.Rules {
			texts = append(texts, r.Name)
		}
	case document.Stack:
		for _, p := range d.Plots {
			texts = append(texts, wording(p)...)
		}
	case document.Bars:
		texts = append(texts, d.Axis.Title)
		for _, b := range d.Bars {
			texts = append(texts, b.Label, b.Printed)
		}
	case document.CauseEffect:
		texts = append(texts, d.Effect)
		for _, c := range d.Branches {
			texts = append(texts, wording(document.CauseEffect{Effect: c.Label, Branches: c.Causes})...)
		}
	case document.Procedure:
		texts = d.Steps
	}
	return texts
}

func checkPrinted(t reporter, printed string, texts []document.Text) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(printed, letters(text)) {
			t.Fatalf("%q is not printed", text)
		}
	}
}

func TestGalleryIsCompleteLegibleAndRepeatable(t *testing.T) {
	for _, s := range gallery() {
		t.Run(s.name, func(t *testing.T) {
			for _, width := range []float64{120, pageWidth, 257} {
				r := record(t, s.drawing, width)
				checkPrinted(t, r.letters(), wording(s.drawing))
				if !reflect.DeepEqual(r, record(t, s.drawing, width)) {
					t.Error("a second drawing differs from the first")
				}
			}
		})
	}
}

func TestDegenerateDrawings(t *testing.T) {
	type points = []document.Point
	for name, data := range map[string]points{
		"no points":      nil,
		"origin":         {{}},
		"all equal":      {{X: 3, Y: -7}, {X: 3, Y: -7}},
		"rounding noise": {{X: 1, Y: 5e7}, {X: 2, Y: math.Nextafter(5e7, 6e7)}},
		"narrow":         {{X: 5e7, Y: 5e7}, {X: 5e7 + 1e-4, Y: 5e7 + 1e-4}},
		"huge":           {{X: -1e300, Y: 1e300}, {X: 1e300, Y: 1}},
		"overflowing":    {{X: -math.MaxFloat64, Y: math.MaxFloat64, Error: math.MaxFloat64}, {X: math.MaxFloat64, Y: -math.MaxFloat64}},
		"subnormal":      {{X: 5e-324, Y: -5e-324}, {X: 1e-320}},
	} {
		t.Run(name, func(t *testing.T) {
			for mark := document.Dots; mark <= document.Columns; mark++ {
				p := document.Plot{Series: []document.PlotSeries{{Mark: mark, Points: data}}}
				record(t, p, pageWidth)
				p.X.Categories = phrases[:3]
				record(t, p, pageWidth)
			}
		})
	}
	for _, empty := range []document.Drawing{document.Plot{}, document.Stack{}, document.Bars{}, document.CauseEffect{}, document.Procedure{}} {
		record(t, empty, pageWidth)
		if pieces := split(t, empty, pageWidth, 0); len(pieces) != 1 {
			t.Errorf("an empty %T has %d pieces", empty, len(pieces))
		}
	}
}

func TestNoRoomStillGivesAFiniteHeight(t *testing.T) {
	for _, s := range gallery() {
		for _, width := range []float64{0, 15} {
			if height := split(t, s.drawing, width, math.Inf(1))[0].Height(); !(height > 0 && height < 1e5) {
				t.Errorf("%s at %g mm is %g mm high", s.name, width, height)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		drawing document.Drawing
		want    locales.Message
	}{
		{scatter(document.Point{Error: math.NaN()}), locales.Msg("chart.not_finite")},
		{document.Stack{Plots: []document.Plot{{Rules: []document.Rule{{At: math.Inf(1)}}}}}, locales.Msg("chart.not_finite")},
		{document.Bars{Bars: []document.Bar{{Value: math.NaN()}}}, locales.Msg("chart.not_finite")},
		{nil, locales.Msg("chart.unknown_kind")},
	} {
		if pieces, err := LayOut(&recorder{}, c.drawing, pageWidth, 200); !errors.Is(err, c.want) || len(pieces) > 0 {
			t.Errorf("%v: got %v and %d pieces, want %v", c.drawing, err, len(pieces), c.want)
		}
	}
}

// discarder is a canvas that only measures.
type discarder struct{ Measurer }

func (discarder) Text(document.Text, float64, float64, float64, color.RGBA, float64) {}
func (discarder) Path([]Point, bool, Style)                                          {}
func (discarder) Circle(Point, float64, Style)                                       {}

func BenchmarkDraw(b *testing.B) {
	for _, s := range gallery() {
		b.Run(s.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				split(b, s.drawing, pageWidth, math.Inf(1))[0].Draw(discarder{&recorder{}}, ",")
			}
		})
	}
}
