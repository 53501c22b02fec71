package chart

import (
	"slices"

	"github.com/ifv/ifv/reportgen/internal/document"
)

const (
	narrowestColumn = 33.0
	widestColumn    = 72.0
	boxPadding      = 1.3
	neckLength      = 8.0 // from the last branch to the effect
	neckGap         = 3.0 // from the last branch to where spines join
	spineGap        = 5.0 // between the branches of one spine and the next
)

// A fishbone has branches in pairs above and below a spine that points at the
// effect. Branches too many for one spine go on several, which join at the neck.
type fishbone struct {
	effect       label
	spines       []spine
	left, column float64
	columns      int
}

// A spine has its even branches above and its odd ones below.
type spine struct {
	branches []branch
	sides    [2]side
}

// A side is the room that the branches take on one side of a spine.
type side struct{ bone, head float64 }

func (s side) height() float64  { return s.bone + s.head }
func (s spine) height() float64 { return s.sides[0].height() + s.sides[1].height() }

// layOutFishbone uses as few spines as leave every word whole.
func layOutFishbone(m Measurer, d document.CauseEffect, width float64) fishbone {
	effect := wrapEvenly(m, d.Effect.Bold(), textSize, 0.14*width)
	if effect.broken || len(effect.lines) > 5 {
		effect = wrapEvenly(m, d.Effect.Bold(), textSize, 0.22*width)
	}
	room := width - 2*edge - neckLength - effect.width - 4*boxPadding
	pairs := max((len(d.Branches)+1)/2, 1)
	for most := max(int(room/narrowestColumn), 1); ; most-- {
		spines := (pairs + most - 1) / most
		f := fishbone{effect: effect, columns: (pairs + spines - 1) / spines}
		f.column = min(room/float64(f.columns), widestColumn)
		f.left = edge + (room-f.column*float64(f.columns))/2
		if whole := f.addBranches(m, d.Branches); whole || f.columns <= 2 {
			return f
		}
	}
}

// addBranches reports whether every word stayed whole.
func (f *fishbone) addBranches(m Measurer, causes []document.Cause) bool {
	whole := true
	for causes := range slices.Chunk(causes, 2*f.columns) {
		var s spine
		for i, cause := range causes {
			b := layOutBranch(m, cause, f.column)
			side := &s.sides[i%2]
			side.bone, side.head = max(side.bone, b.boneHeight()), max(side.head, b.headHeight())
			s.branches, whole = append(s.branches, b), whole && !b.broken
		}
		f.spines = append(f.spines, s)
	}
	return whole
}

func (f fishbone) effectHeight() float64 { return f.effect.height() + 4*boxPadding }

// levels returns how far below the top each spine and the effect lie, and the whole height.
func (f fishbone) levels() (spines []float64, effect, height float64) {
	for i, s := range f.spines {
		if i > 0 {
			height += spineGap
		}
		spines = append(spines, height+s.sides[0].height())
		height += s.height()
	}
	if len(spines) > 0 {
		effect = (spines[0] + spines[len(spines)-1]) / 2
	}
	reach := f.effectHeight() / 2
	shift := edge + max(reach-effect, 0)
	for i := range spines {
		spines[i] += shift
	}
	return spines, effect + shift, shift + max(height, effect+reach) + edge
}

func (f fishbone) Height() float64 {
	_, _, height := f.levels()
	return height
}

func (f fishbone) Draw(c Canvas, _ string) {
	levels, middle, _ := f.levels()
	style := Style{Stroke: navy, Width: 0.6}
	neck := f.left + f.column*float64(f.columns) + neckGap
	for i, s := range f.spines {
		start := neck - neckGap - f.column*float64((len(s.branches)+1)/2)
		c.Path([]Point{{start + f.column/4, levels[i]}, {neck, levels[i]}, {neck, middle}}, false, style)
		for j, b := range s.branches {
			b.draw(c, Point{start + f.column*float64(j/2), levels[i]}, f.column, s.sides[j%2], j%2 == 0)
		}
	}
	head := neck - neckGap + neckLength
	drawArrow(c, Point{neck - style.Width/2, middle}, Point{head, middle}, 3, style)
	width := f.effect.width + 4*boxPadding
	drawRectangle(c, Point{head, middle - f.effectHeight()/2}, width, f.effectHeight(), Style{Fill: navy})
	f.effect.draw(c, head+width/2, middle-f.effect.height()/2, centred, white)
}
