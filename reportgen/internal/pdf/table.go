package pdf

import (
	"slices"

	"github.com/ifv/ifv/reportgen/internal/document"
)

func (f *flow) table(t document.Table) {
	look := tableLook{frame: f.frame, size: 8.5, leading: 1.27, padding: 0.85}
	if t.Compact {
		look.size, look.leading, look.padding = 7.5, 1.2, 0.42
	}
	m := measureTable(t, f.setter)
	if t.OnePage {
		look = look.within(f.room-heightOf(f.strips)-displayGap, m, t)
	}
	parts := []matrix{m}
	demands := m.demands()
	if _, fits := typeSize(demands, look.size, f.width); !fits {
		parts = nil
		for _, columns := range bands(demands, t.Stub, f.width/(look.size-1)) {
			parts = append(parts, m.only(columns))
		}
	}
	caption := t.Caption
	for i, part := range parts {
		fitted := look.fitted(part)
		if t.Sequel {
			caption = ""
		}
		strips := fitted.strips(caption, f.continued(t.Caption))
		if t.Sequel && len(strips) > 0 {
			strips[0].reopen = fitted.opening(f.continued(t.Caption), nil)
		}
		if i == len(parts)-1 {
			strips = append(strips, fitted.notes(t.Notes, len(strips) > 0)...)
		}
		f.open(displayGap)
		f.add(f.wholeIfShort(strips)...)
		f.skip(displayGap)
		caption = f.continued(t.Caption)
	}
}

// within returns the largest look in which a table is no taller than height, or
// the usual one if even the smallest type would not do.
func (t tableLook) within(height float64, m matrix, table document.Table) tableLook {
	const step, leastPadding, tightLeading = 0.5, 0.12, 1.12
	if float64(len(m.rows))*smallestType*em > height {
		return t
	}
	for look := t; look.size >= smallestType; look.size -= step {
		fitted := look.fitted(m)
		if heightOf(fitted.strips(table.Caption, ""))+heightOf(fitted.notes(table.Notes, true)) <= height {
			return look
		}
		look.padding, look.leading = max(look.padding*0.6, leastPadding), tightLeading
	}
	return t
}

func (t *tableLook) notes(notes []document.Text, underRows bool) (strips []strip) {
	const heldNoteLines = 6 // notes that start within so many lines stay with the table
	style := smallText
	style.size = min(style.size, max(t.size, 7))
	for _, note := range notes {
		lines := t.text(note, style)
		if len(lines) == 0 {
			continue
		}
		lines[0].gap = 0.4
		if len(strips) > 0 && len(strips) < heldNoteLines {
			lines[0].bond = near
		}
		if len(strips) == 0 && underRows {
			lines[0].gap, lines[0].bond = 1.3, near
		}
		strips = append(strips, lines...)
	}
	return strips
}

// A tableLook is a table with its type size and its columns' widths.
type tableLook struct {
	*frame
	matrix
	size, leading, padding float64
	demands                []demand
	widths                 []float64
	styles                 map[cellLook]*textStyle
}

func (t tableLook) fitted(m matrix) *tableLook {
	t.matrix, t.demands, t.styles = m, m.demands(), map[cellLook]*textStyle{}
	t.size, _ = typeSize(t.demands, t.size, t.width)
	t.widths = columnWidths(t.demands, t.width/t.size)
	for i := range t.widths {
		t.widths[i] *= t.size
	}
	return &t
}

func (t *tableLook) strips(caption, continued document.Text) []strip {
	var head []strip
	if t.head != nil {
		head = append(t.spanRow(), t.row(tableRow{cells: t.head}, headRow)...)
	}
	reopen := t.opening(continued, head)
	if heightOf(reopen) > t.room/3 { // it would crowd out the rows
		reopen = nil
	}
	strips := slices.Grow(t.opening(caption, head), len(t.rows))
	for i, row := range t.rows {
		role := t.roleOf(i)
		below, differs := row.withoutDittos()
		lines := t.row(below, role)
		if differs && len(lines) == 1 {
			lines[0].atTop = func() []strip { return t.row(row, role) }
		}
		switch {
		case i == 0 && len(strips) > 0, i > 0 && t.rows[i-1].style == document.Group:
			lines[0].bond = fused
		case i > 0 && (row.style == document.Total || row.style == document.Summary):
			lines[0].bond = near
		default:
			lines[0].bond = lineBond(i, len(t.rows))
		}
		for n := range lines {
			if i > 0 || n > 0 {
				lines[n].reopen = reopen
			}
		}
		strips = append(strips, lines...)
	}
	return strips
}

// opening is a caption over the header row.
func (t *tableLook) opening(caption document.Text, head []strip) []strip {
	lines := t.wrap(caption, captionText, t.width)
	strips := t.lines(lines, captionText, 0)
	if last := len(lines) - 1; last >= 0 {
		strips[last] = t.wide(&label{lines: lines[last:], style: &captionText, bottom: 1.2})
	}
	return bind(append(strips, head...), fused)
}
