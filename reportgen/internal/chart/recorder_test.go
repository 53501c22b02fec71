package chart

import (
	"image/color"
	"math"
	"slices"
	"strings"
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavusanscondensed"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/ifv/ifv/reportgen/internal/document"
)

const pageWidth = 170.0

// advances holds the widths, in ems, of the characters up to the mathematical signs.
var advances = sync.OnceValue(func() []float64 {
	face, err := sfnt.Parse(dejavusanscondensed.TTF)
	if err != nil {
		panic(err)
	}
	var buffer sfnt.Buffer
	widths := make([]float64, 0x2300)
	for char := range widths {
		index, _ := face.GlyphIndex(&buffer, rune(char))
		advance, _ := face.GlyphAdvance(&buffer, index, fixed.I(1000), font.HintingNone)
		widths[char] = float64(advance) / 64 / 1000
	}
	return widths
})

// A recorder is a canvas that keeps what it is given.
type recorder struct {
	texts   []recordedText
	paths   []recordedPath
	circles []recordedCircle
}

type recordedText struct {
	text document.Text
	box  box
}

type recordedPath struct {
	points []Point
	closed bool
	style  Style
}

type recordedCircle struct {
	centre Point
	radius float64
	style  Style
}

type box struct{ left, top, right, bottom float64 }

func (b box) centre() Point { return Point{(b.left + b.right) / 2, (b.top + b.bottom) / 2} }

func (b box) overlaps(o box) bool {
	return b.left < o.right && o.left < b.right && b.top < o.bottom && o.top < b.bottom
}

func (b box) holds(o box) bool {
	const slack = 0.011
	return o.left >= b.left-slack && o.right <= b.right+slack && o.top >= b.top-slack && o.bottom <= b.bottom+slack
}

// crossedBy clips a segment to b, by Liang and Barsky's method.
func (b box) crossedBy(from, to Point) bool {
	enter, leave := 0.0, 1.0
	for _, axis := range [][4]float64{{from.X, to.X, b.left, b.right}, {from.Y, to.Y, b.top, b.bottom}} {
		t1, t2 := (axis[2]-axis[0])/(axis[1]-axis[0]), (axis[3]-axis[0])/(axis[1]-axis[0])
		enter, leave = max(enter, min(t1, t2)), min(leave, max(t1, t2))
	}
	return enter < leave
}

func (p recordedPath) box() box {
	b := box{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}
	for _, at := range p.points {
		b = box{min(b.left, at.X), min(b.top, at.Y), max(b.right, at.X), max(b.bottom, at.Y)}
	}
	return b
}

func (c recordedCircle) box() box {
	return box{c.centre.X - c.radius, c.centre.Y - c.radius, c.centre.X + c.radius, c.centre.Y + c.radius}
}

func (*recorder) TextWidth(t document.Text, size float64) float64 {
	ems, widths := 0.0, advances()
	for _, span := range t.Spans() {
		factor := 1.0
		if span.Bold {
			factor = 1.13
		}
		if span.Sub || span.Sup {
			factor *= 0.7
		}
		for _, char := range span.Text {
			ems += factor * widths[char]
		}
	}
	return ems * size * 25.4 / 72
}

func (r *recorder) Text(t document.Text, x, y, size float64, _ color.RGBA, rotation float64) {
	em, width := size*25.4/72, r.TextWidth(t, size)
	b := box{x, y - 0.95*em, x + width, y + 0.22*em}
	if rotation == 90 {
		b = box{x - 0.95*em, y - width, x + 0.22*em, y}
	}
	r.texts = append(r.texts, recordedText{t, b})
}

func (r *recorder) Path(points []Point, closed bool, style Style) {
	r.paths = append(r.paths, recordedPath{slices.Clone(points), closed, style})
}

func (r *recorder) Circle(centre Point, radius float64, style Style) {
	r.circles = append(r.circles, recordedCircle{centre, radius, style})
}

// letters is t without styles and white space, which wrapping may change.
func letters(t document.Text) string {
	var all strings.Builder
	for _, span := range t.Spans() {
		all.WriteString(strings.Join(strings.Fields(span.Text), ""))
	}
	return all.String()
}

func (r *recorder) letters() string {
	var all strings.Builder
	for _, t := range r.texts {
		all.WriteString(letters(t.text))
	}
	return all.String()
}

// reporter is what testing.T and rapid.T share.
type reporter interface {
	Helper()
	Fatalf(format string, arguments ...any)
}

// find returns the box of the first text that is exactly text.
func (r *recorder) find(t reporter, text document.Text) box {
	t.Helper()
	i := slices.IndexFunc(r.texts, func(rt recordedText) bool { return rt.text == text })
	if i < 0 {
		t.Fatalf("no text %q in %v", text, r.texts)
	}
	return r.texts[i].box
}

// record draws d, and fails unless all is within its box and all text is clear
// of other text, of lines and of dots.
func record(t reporter, d document.Drawing, width float64) *recorder {
	t.Helper()
	return recordPiece(t, split(t, d, width, math.Inf(1))[0], width)
}

func split(t reporter, d document.Drawing, width, maxHeight float64) []Piece {
	t.Helper()
	pieces, err := LayOut(&recorder{}, d, width, maxHeight)
	if err != nil {
		t.Fatalf("LayOut: %v", err)
	}
	return pieces
}

func recordPiece(t reporter, piece Piece, width float64) *recorder {
	t.Helper()
	r := &recorder{}
	piece.Draw(r, ",")
	bounds := box{0, 0, width, piece.Height()}
	for _, p := range r.paths {
		if !bounds.holds(p.box()) {
			t.Fatalf("a path over %v leaves %v", p.box(), bounds)
		}
	}
	for _, c := range r.circles {
		if !bounds.holds(c.box()) {
			t.Fatalf("a circle over %v leaves %v", c.box(), bounds)
		}
	}
	for i, text := range r.texts {
		if !bounds.holds(text.box) {
			t.Fatalf("%v leaves %v", text, bounds)
		}
		r.checkClear(t, text, r.texts[:i])
	}
	return r
}

func (r *recorder) checkClear(t reporter, text recordedText, earlier []recordedText) {
	t.Helper()
	for _, other := range earlier {
		if text.box.overlaps(other.box) {
			t.Fatalf("%v overlaps %v", text, other)
		}
	}
	for _, c := range r.circles {
		if text.box.overlaps(c.box()) {
			t.Fatalf("%v overlaps the circle at %v", text, c.centre)
		}
	}
	for _, p := range r.paths {
		for i := 1; i < len(p.points); i++ {
			if text.box.crossedBy(p.points[i-1], p.points[i]) {
				t.Fatalf("%v is crossed by the line from %v to %v", text, p.points[i-1], p.points[i])
			}
		}
	}
}
