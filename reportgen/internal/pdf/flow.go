package pdf

import (
	"github.com/johnfercher/maroto/v2/pkg/components/row"
	"github.com/johnfercher/maroto/v2/pkg/core"
	"github.com/johnfercher/maroto/v2/pkg/core/entity"
	"github.com/johnfercher/maroto/v2/pkg/props"

	"github.com/ifv/ifv/reportgen/internal/document"
)

// A flow turns the blocks of a section into strips.
type flow struct {
	*frame
	index  *index
	strips []strip
	next   strip // the gap, space and bond that the next strip gets
	fault  error // of the first figure that cannot be drawn
}

func (f *flow) block(block document.Block) {
	first := len(f.strips)
	f.set(block)
	if first < len(f.strips) {
		f.strips[first].place = placeOf(block)
	}
}

func (f *flow) set(block document.Block) {
	switch b := block.(type) {
	case document.Heading:
		f.heading()
	case document.Paragraph:
		f.paragraph(b)
	case document.List:
		f.list(b)
	case document.Callout:
		f.callout(b)
	case document.Equation:
		f.equation(b)
	case document.Figure:
		f.figure(b)
	case document.Table:
		f.table(b)
	case document.Contents:
		f.contents(b)
	case document.Signatures:
		f.signatures(b)
	case document.Space:
		f.next.space += max(b.Height, 0)
	}
}

// skip asks for a gap before the next strip; of several, the largest counts.
func (f *flow) skip(gap float64) { f.next.gap = max(f.next.gap, gap) }

// open is skip for the start of a block, which stays close to its heading.
func (f *flow) open(gap float64) {
	if f.next.bond == fused {
		gap /= 2
	}
	f.skip(gap)
}

// hold binds the next strip to the last.
func (f *flow) hold(b bond) { f.next.bond = max(f.next.bond, b) }

func (f *flow) add(strips ...strip) {
	for _, s := range strips {
		s.gap, s.space, s.bond = max(s.gap, f.next.gap), f.next.space, max(s.bond, f.next.bond)
		f.strips, f.next = append(f.strips, s), strip{}
	}
}

// strip has maroto measure a row of columns.
func (f *frame) strip(style *props.Cell, columns ...core.Col) strip {
	r := row.New().Add(columns...).WithStyle(style)
	r.SetConfig(grid)
	return strip{row: r, height: r.GetHeight(nil, &entity.Cell{Width: f.width})}
}

// wide makes a strip of one column.
func (f *frame) wide(components ...core.Component) strip {
	return f.strip(nil, f.column(f.width, components...))
}

// lineBond holds the first two and the last two of count lines together.
func lineBond(line, count int) bond {
	if line > 0 && (line == 1 || line == count-1) {
		return near
	}
	return free
}

// bind strengthens the bonds within a run of strips.
func bind(strips []strip, b bond) []strip {
	for i := 1; i < len(strips); i++ {
		strips[i].bond = max(strips[i].bond, b)
	}
	return strips
}
