package pdf

import (
	"slices"

	"github.com/johnfercher/maroto/v2/pkg/consts/border"
	"github.com/johnfercher/maroto/v2/pkg/core"
	"github.com/johnfercher/maroto/v2/pkg/props"

	"github.com/ifv/ifv/reportgen/internal/document"
)

// A span is a heading over the columns from its cell's up to, but without, end.
type span struct {
	cell
	end int
}

// spansOf joins neighbouring columns that have the same heading over them.
func spansOf(columns []document.Column, measure func(over document.Text, column int) cell) (spans []span) {
	for i, column := range columns {
		switch {
		case column.Over == "":
		case i > 0 && columns[i-1].Over == column.Over:
			spans[len(spans)-1].end++
		default:
			spans = append(spans, span{measure(column.Over, i), i + 1})
		}
	}
	return spans
}

// spansOver returns what is left of spans over some of the columns, which are in order.
func spansOver(spans []span, columns []int) (left []span) {
	for _, s := range spans {
		s.column, _ = slices.BinarySearch(columns, s.column)
		if s.end, _ = slices.BinarySearch(columns, s.end); s.end > s.column {
			left = append(left, s)
		}
	}
	return left
}

// demand asks each column for an equal share of the span's words.
func (s span) demand(demands []demand) {
	count := float64(s.end - s.column)
	for i := s.column; i < s.end; i++ {
		d := &demands[i]
		d.words, d.all = max(d.words, s.word/count), max(d.all, s.line/count)
	}
}

// spanRow sets the spans, each on a rule that shows its reach.
func (t *tableLook) spanRow() []strip {
	if t.spans == nil {
		return nil
	}
	plain := props.Cell{BackgroundColor: headTint}
	ruled := props.Cell{BackgroundColor: headTint, BorderType: border.Bottom, BorderColor: accent, BorderThickness: boxLine}
	style, inset := t.style(cellLook{ink: tones[document.Neutral].ink, centred: true}), 0.9*cellPadding*t.size
	labels, tallest := make([]label, len(t.spans)), 1
	for i, s := range t.spans {
		labels[i] = label{lines: atLeastOne(s.phrase.Wrap(t.size, t.widthOf(s.column, s.end)-2*inset)), style: style, bottom: t.padding}
		tallest = max(tallest, len(labels[i].lines))
	}
	var columns []core.Col
	gap := func(width float64) {
		columns = append(columns, t.column(width, &label{lines: atLeastOne(nil), style: style}).WithStyle(&plain))
	}
	next, pending := 0, 0.0
	for i, s := range t.spans {
		gap(pending + t.widthOf(next, s.column) + inset)
		labels[i].top = t.padding + float64(tallest-len(labels[i].lines))*style.lineHeight()
		columns = append(columns, t.column(t.widthOf(s.column, s.end)-2*inset, &labels[i]).WithStyle(&ruled))
		next, pending = s.end, inset
	}
	gap(pending + t.widthOf(next, len(t.widths)))
	return []strip{t.strip(nil, columns...)}
}
